"""Send traffic along paths until nothing fits. To unjam, a path may also go against traffic, and turn it back."""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

import networkx as nx

from mmf.model import flows
from mmf.model.network import Network
from mmf.teaching.games.game import Game
from mmf.teaching.notation import name, say, walk


class Arc(NamedTuple):
    """Of the residual network: along an edge that has room, or against one that has traffic."""

    tail: str
    head: str
    edge: int
    room: Fraction
    forward: bool


class Traffic(Game[Network]):
    @cached_property
    def value(self) -> Fraction:
        return flows.flow_value(self.problem, self.amounts)

    @property
    def visited(self) -> tuple[str, ...]:
        return self.trail or (self.problem.source,)

    @cached_property
    def arcs(self) -> list[Arc]:
        arcs = []
        for e, ((u, v, capacity), amount) in enumerate(zip(self.problem.edges, self.amounts, strict=True)):
            if amount < capacity and u != v:
                arcs.append(Arc(u, v, e, capacity - amount, True))
            if amount and self.unjamming:
                arcs.append(Arc(v, u, e, amount, False))
        return arcs

    @cached_property
    def side(self) -> frozenset[str]:
        """What the source still reaches. Once the game is over, the cut round it is full."""
        return frozenset({self.problem.source, *nx.descendants(self._graph, self.problem.source)})

    @property
    def room(self) -> Fraction:
        """On the path so far."""
        return self._route(self.trail, self.taken).amount

    def against(self, move: flows.Route) -> list[int]:
        return [e for e, v in zip(move.edges, move.nodes, strict=False) if self.problem.edges[e].source != v]

    def to_node(self, node: str) -> Self:
        """On to a neighbour, or back to a node of the path: nothing is sent before the path is whole."""
        here = self.visited[-1]
        if node in self.visited:
            return self.back_to(self.visited.index(node) + 1 if node != self.problem.source else 0)
        if self._graph.has_edge(here, node):
            return self.along(self._graph[here][node]["edge"])
        for ends in (here, node), (node, here):
            if joining := [e for e, edge in enumerate(self.problem.edges) if edge[:2] == ends]:
                return self.along(joining[0])
        return self._refusing(say("Your path is at {}, and no road leads from there to {}.", name(here), name(node)))

    def along(self, e: int) -> Self:
        (tail, head, capacity), here = self.problem.edges[e], self.visited[-1]
        there, road = head if tail == here else tail, walk((tail, head))
        if e in self.ways_on:
            longer = replace(self, trail=(*self.visited, there), taken=(*self.taken, e), refusal=None)
            return longer._sending() if there == self.problem.sink else longer
        if e in self.taken:
            return self.to_node(self.trail[self.taken.index(e)])
        has_room = any(arc[:3] == (here, there, e) for arc in self.arcs)
        if here not in (tail, head):
            reason = say("Your path is at {}, and {} does not start there.", name(here), road)
        elif there in self.visited:
            reason = say("Your path has been at {} already.", name(there))
        elif has_room and nx.has_path(self._graph, there, self.problem.sink):
            reason = say("From {}, every way on with room passes a stop that your path has visited.", name(there))
        elif has_room:
            reason = say("{} is a dead end: no way with room leads on to {}.", name(there), name(self.problem.sink))
        elif tail == here and not capacity:
            reason = say("{} is closed.", road)
        elif tail == here:
            reason = say("{} is full: it carries {} of {}.", road, self.amounts[e], capacity)
        elif self.amounts[e]:
            reason = say("Going against {} would turn traffic back, and traffic that is sent stays.", road)
        else:
            reason = say("{} is one-way, and has no traffic to turn back.", road)
        return self._refusing(reason)

    @cached_property
    def _graph(self) -> nx.DiGraph:
        """Of parallel arcs, the one that turns nothing back, or else the widest."""
        graph = nx.DiGraph()
        graph.add_nodes_from(self.problem.nodes)
        for arc in sorted(self.arcs, key=lambda arc: (arc.forward, arc.room)):
            graph.add_edge(arc.tail, arc.head, edge=arc.edge)
        return graph

    def _ways_on(self) -> dict[int, str]:
        sink, rest = self.problem.sink, nx.restricted_view(self._graph, self.visited, ())
        leading_on = {sink, *nx.ancestors(rest, sink)}
        return {arc.edge: arc.head for arc in self.arcs if arc.tail == self.visited[-1] and arc.head in leading_on}

    def _some_move(self) -> flows.Route | None:
        if self.problem.sink not in self.side:
            return None
        nodes = nx.shortest_path(self._graph, self.problem.source, self.problem.sink)
        return self._route(tuple(nodes), tuple(self._graph[u][v]["edge"] for u, v in pairwise(nodes)))

    def _route(self, nodes: tuple[str, ...], edges: tuple[int, ...]) -> flows.Route:
        """With all that fits."""
        steps = set(zip(nodes, edges, strict=False))
        return flows.Route(nodes, edges, min(arc.room for arc in self.arcs if (arc.tail, arc.edge) in steps))

    def _sending(self) -> Self:
        return self.moved(flows.Route(self.trail, self.taken, min(self.room, self.load or self.room)))
