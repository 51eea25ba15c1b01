"""Send traffic along paths until nothing fits. To unjam, a path may also go against traffic, and turn it back."""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

import networkx as nx
from markupsafe import Markup

from mmf.model import flows
from mmf.model.network import Network
from mmf.teaching.games.game import Game
from mmf.teaching.notation import name, say, walk


class Arc(NamedTuple):
    """An arc of the residual network runs along an edge that has room, or against one that has traffic."""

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
        """Return the nodes of the path being chosen, or just the source before it is begun."""
        return self.trail or (self.problem.source,)

    @cached_property
    def arcs(self) -> list[Arc]:
        """Return the arcs that a path may take. They run against traffic only when unjamming."""
        arcs = []
        for e, ((u, v, capacity), amount) in enumerate(zip(self.problem.edges, self.amounts, strict=True)):
            if amount < capacity and u != v:
                arcs.append(Arc(u, v, e, capacity - amount, forward=True))
            if amount and self.unjamming:
                arcs.append(Arc(v, u, e, amount, forward=False))
        return arcs

    @cached_property
    def side(self) -> frozenset[str]:
        """Return the nodes that the source still reaches. Once the game is over, the cut round them is full."""
        return frozenset({self.problem.source, *nx.descendants(self._residual, self.problem.source)})

    @property
    def room(self) -> Fraction:
        """Return how much would fit along the path chosen so far."""
        return self._fullest_route(self.trail, self.taken).amount

    def against(self, move: flows.Route) -> list[int]:
        return [e for e, v in zip(move.edges, move.nodes, strict=False) if self.problem.edges[e].source != v]

    def to_node(self, node: str) -> Self:
        """Take the path on to a neighbour, or back to one of its own nodes. Nothing is sent before it is whole."""
        here = self.visited[-1]
        if node == self.problem.source:
            return self.back_to(0)
        if node in self.visited:
            return self.back_to(self.visited.index(node) + 1)
        if self._residual.has_edge(here, node):
            return self.along(self._residual[here][node]["edge"])
        for ends in (here, node), (node, here):
            if joining := [e for e, edge in enumerate(self.problem.edges) if edge[:2] == ends]:
                return self.along(joining[0])
        reason = "Your path is at {here}, and no road leads from there to {there}."
        return self._refusing(say(reason, here=name(here), there=name(node)))

    def along(self, e: int) -> Self:
        if e in self.ways_on:
            there = self.ways_on[e]
            longer = replace(self, trail=(*self.visited, there), taken=(*self.taken, e), refusal=None)
            return longer._sending() if there == self.problem.sink else longer
        if e in self.taken:
            return self.to_node(self.trail[self.taken.index(e)])
        return self._refusing(self._why_not_along(e))

    def _why_not_along(self, e: int) -> Markup:
        """Say why the path cannot take the edge e next."""
        tail, head, capacity = self.problem.edges[e]
        here = self.visited[-1]
        there = head if tail == here else tail
        has_room = any(arc[:3] == (here, there, e) for arc in self.arcs)
        if here not in (tail, head):
            reason = "Your path is at {here}, and {road} does not start there."
        elif there in self.visited:
            reason = "Your path has been at {there} already."
        elif has_room and nx.has_path(self._residual, there, self.problem.sink):
            reason = "From {there}, every way on with room passes a stop that your path has visited."
        elif has_room:
            reason = "{there} is a dead end: no way with room leads on to {sink}."
        elif tail == here and not capacity:
            reason = "{road} is closed."
        elif tail == here:
            reason = "{road} is full: it carries {amount} of {capacity}."
        elif self.amounts[e]:
            reason = "Going against {road} would turn traffic back, and traffic that is sent stays."
        else:
            reason = "{road} is one-way, and has no traffic to turn back."
        return say(
            reason,
            here=name(here),
            there=name(there),
            sink=name(self.problem.sink),
            road=walk((tail, head)),
            amount=self.amounts[e],
            capacity=capacity,
        )

    @cached_property
    def _residual(self) -> nx.DiGraph:
        """Return the `arcs` as a graph. Of parallel arcs it keeps one that turns nothing back, and then the widest."""
        graph = nx.DiGraph()
        graph.add_nodes_from(self.problem.nodes)
        for arc in sorted(self.arcs, key=lambda arc: (arc.forward, arc.room)):
            graph.add_edge(arc.tail, arc.head, edge=arc.edge)
        return graph

    def _ways_on(self) -> dict[int, str]:
        sink = self.problem.sink
        rest = nx.restricted_view(self._residual, self.visited, ())
        leading_on = {sink, *nx.ancestors(rest, sink)}
        return {arc.edge: arc.head for arc in self.arcs if arc.tail == self.visited[-1] and arc.head in leading_on}

    def _some_move(self) -> flows.Route | None:
        if self.problem.sink not in self.side:
            return None
        nodes = nx.shortest_path(self._residual, self.problem.source, self.problem.sink)
        return self._fullest_route(tuple(nodes), tuple(self._residual[u][v]["edge"] for u, v in pairwise(nodes)))

    def _fullest_route(self, nodes: tuple[str, ...], edges: tuple[int, ...]) -> flows.Route:
        """Return the route along these nodes and edges that carries all that fits."""
        steps = set(zip(nodes, edges, strict=False))
        return flows.Route(nodes, edges, min(arc.room for arc in self.arcs if (arc.tail, arc.edge) in steps))

    def _sending(self) -> Self:
        """Return the game after sending all that fits along the chosen path, or the `load` if that is less."""
        amount = min(self.room, self.load) if self.load else self.room
        return self.moved(flows.Route(self.trail, self.taken, amount))
