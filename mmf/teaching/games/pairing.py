"""Pair nodes until no edge is free. To unjam, a path may alternate, and so part pairs to make more."""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Self

import networkx as nx
from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.matching import Pair, free_pairs, maximum_matching
from mmf.model.network import Graph
from mmf.teaching.games.game import Game
from mmf.teaching.notation import name, say, sentences


class Pairing(Game[Graph]):
    @property
    def value(self) -> Fraction:
        return sum(self.amounts, Fraction())

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return tuple(edge[:2] for edge, amount in zip(self.problem.edges, self.amounts, strict=True) if amount)

    @cached_property
    def mates(self) -> dict[str, str]:
        """Return the partner of each node that is paired."""
        return dict(self.pairs) | {v: u for u, v in self.pairs}

    @property
    def starts(self) -> list[str]:
        """Return the nodes at which a path can begin."""
        return [v for v in self.problem.nodes if v not in self.mates and self._ways_from((v,))]

    def against(self, move: Route) -> list[int]:
        return list(move.edges[1::2])

    def to_node(self, node: str) -> Self:
        if self.trail == (node,):
            return self.back_to(0)
        if node in self.trail:
            # The path takes a pair's two nodes in one step, so it can only go back to an even place.
            place = self.trail.index(node)
            return self.back_to(place - place % 2 + 1)
        if self.trail and (e := self.problem.edge_between.get((self.trail[-1], node))) is not None:
            return self.along(e)
        if self.taken:
            return self._refusing(say("No edge joins {here} to {there}.", here=name(self.trail[-1]), there=name(node)))
        if node in self.mates:
            return self._refusing(sentences(self._say_paired(node), "Begin at a free node."))
        return replace(self, trail=(node,), refusal=None)

    def along(self, e: int) -> Self:
        u, v, _ = self.problem.edges[e]
        if u == v:
            return self._refusing(say("A node cannot be paired with itself."))
        e = self.problem.edge_between[u, v]
        trail = self.trail
        if self.taken[-1:] == (e,):  # the paired edge, which the path has followed by itself
            return replace(self, refusal=None)
        if not self.taken and not {u, v} & set(trail):
            trail = (v if u in self.mates else u,)
        if trail[0] not in self.mates and (node := self._ways_from(trail).get(e)) is not None:
            if node not in self.mates:
                return self.moved(Route((*trail, node), (*self.taken, e), Fraction(1)))
            mate = self.mates[node]
            taken = (*self.taken, e, self.problem.edge_between[node, mate])
            return replace(self, trail=(*trail, node, mate), taken=taken, refusal=None)
        if self.taken:
            return self._refusing(
                say("Your path is at {here}. Take an edge from there to a new node.", here=name(trail[-1]))
            )
        paired = u if u in self.mates else v
        rule = "Begin at a free node." if self.unjamming else "A pair that is made stays."
        return self._refusing(sentences(self._say_paired(paired), rule))

    def _say_paired(self, node: str) -> Markup:
        return say("{node} is paired with {mate}.", node=name(node), mate=name(self.mates[node]))

    def _ways_from(self, trail: tuple[str, ...]) -> dict[int, str]:
        """Return the edges that could continue this path, each with the node that it leads to."""
        ways = {e: v for (u, v), e in self.problem.edge_between.items() if u == trail[-1] and v not in trail}
        return {e: v for e, v in ways.items() if self.unjamming or v not in self.mates}

    def _ways_on(self) -> dict[int, str]:
        if self.trail:
            return self._ways_from(self.trail)
        return {self.problem.edge_between[pair]: pair[1] for pair in free_pairs(self.problem, self.pairs)}

    def _some_move(self) -> Route | None:
        """Return a free edge or, when unjamming, an augmenting path. Return None if there is neither.

        The edges in which this matching and a maximum one differ form cycles, and paths that alternate.
        """
        paths = [list(pair) for pair in free_pairs(self.problem, self.pairs)]
        if self.unjamming:
            differing = set(map(frozenset, self.pairs)) ^ self._maximum_matching
            difference = nx.Graph(list(map(tuple, differing)))
            for start in self.problem.nodes:
                if start in difference and start not in self.mates:
                    paths.append(list(nx.dfs_preorder_nodes(difference, start)))
        augmenting = [path for path in paths if len(path) % 2 == 0]
        if not augmenting:
            return None
        nodes = min(augmenting, key=len)
        edges = tuple(self.problem.edge_between[step] for step in pairwise(nodes))
        return Route(tuple(nodes), edges, Fraction(1))

    @property
    def _maximum_matching(self) -> set[frozenset[str]]:
        return set(map(frozenset, maximum_matching(self.problem)))
