"""Chapter 6 shows that flow which circles or runs backwards can jam a network at no value. A u-flow does neither."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any, ClassVar, Self

import networkx as nx

from mmf.model import flows
from mmf.model.network import Network, Point
from mmf.screens.learn.events import Begin, SectionEvent, SetAmount
from mmf.screens.learn.networks import network_of, sample_network
from mmf.screens.learn.section import Section
from mmf.screens.learn.unit_figure import unit_figure
from mmf.solvers import solve
from mmf.views.amounts import flow_view

_WAY_BACK = network_of("A way back", {"s": (0, 200), "a": (200, 0), "t": (400, 200)}, sa=1, at=1, ts=2)


@cache
def routes_of(network: Network, u_flow: bool) -> list[flows.Route]:
    """List the simple routes that a flow or a u-flow may take, each with the most that it can carry alone.

    No two of the network's edges may have the same ends.
    """
    graph = flows.room_graph(network, network.zero)
    ends = [edge[:2] for edge in network.edges]
    walks = sorted(nx.all_simple_paths(graph, network.source, network.sink), key=lambda nodes: (len(nodes), nodes))
    if not u_flow:
        walks += nx.all_simple_paths(graph, network.sink, network.source)
        for cycle in nx.simple_cycles(graph.subgraph(network.inner_nodes)):
            first = cycle.index(min(cycle))
            walks.append([*cycle[first:], *cycle[: first + 1]])
    routes = []
    for nodes in walks:
        edges = tuple(map(ends.index, pairwise(nodes)))
        routes.append(flows.Route(tuple(nodes), edges, min(network.capacities[e] for e in edges)))
    return routes


@cache
def least_value(network: Network, u_flow: bool) -> Fraction:
    """Return the value of the network's worst jam, among its u-flows or among all its flows."""
    return Fraction(solve(network, "exact" if u_flow else 1, u_flow=u_flow).value)


@dataclass(frozen=True)
class Cycles(Section):
    networks: ClassVar = {"street": sample_network("two-way-street"), "way-back": _WAY_BACK}
    u_flow: ClassVar = False
    unit: ClassVar = Fraction(1)

    example: str = "street"
    sent: tuple[Fraction, ...] = ()  # on each route; nothing at first
    overfull: int | None = None  # the edge that stood in the way of the last press
    mastered: frozenset[str] = frozenset()

    template = "cycles.html"

    @property
    def network(self) -> Network:
        return self.networks[self.example]

    @property
    def routes(self) -> list[flows.Route]:
        return routes_of(self.network, self.u_flow)

    @property
    def amounts(self) -> tuple[Fraction, ...]:
        """Return the amount that the student sends on each route."""
        return self.sent or (Fraction(),) * len(self.routes)

    @property
    def flow(self) -> Point:
        sent = (route._replace(amount=x) for route, x in zip(self.routes, self.amounts, strict=True))
        return flows.added(self.network.zero, *sent)

    @property
    def value(self) -> Fraction:
        return flows.flow_value(self.network, self.flow)

    @property
    def least(self) -> Fraction:
        """Return the value of the worst jam, which the student is to reach."""
        return least_value(self.network, self.u_flow)

    @property
    def open_routes(self) -> list[flows.Route]:
        """Return the routes that still have room on every edge."""
        flow = self.flow
        capacities = self.network.capacities
        return [route for route in self.routes if all(flow[e] < capacities[e] for e in route.edges)]

    def offered(self, route: flows.Route) -> list[Fraction]:
        """Return the amounts that the student may choose for a route."""
        return [units * self.unit for units in range(int(route.amount / self.unit) + 1)]

    def after(self, event: SectionEvent) -> Self:
        match event:
            case Begin(example) if example in self.networks:
                return type(self)(example, mastered=self.mastered)
            case SetAmount(route, units) if 0 <= route < len(self.routes) and units >= 0:
                sent = tuple(units * self.unit if i == route else x for i, x in enumerate(self.amounts))
                moved = replace(self, sent=sent, overfull=None)
                for e, (x, capacity) in enumerate(zip(moved.flow, self.network.capacities, strict=True)):
                    if x > capacity:
                        return replace(self, overfull=e)
                won = not moved.open_routes and moved.value == self.least
                return replace(moved, mastered=self.mastered | {self.example}) if won else moved
        return self

    def figures(self) -> dict[str, Any]:
        if self.u_flow:
            return {"drawn": unit_figure(self.network, self.flow)}
        return {"drawn": flow_view(self.network, self.flow)}

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(self.networks)]


class UFlows(Cycles):
    networks: ClassVar = {"street": sample_network("two-way-street"), "halves": sample_network("halves")}
    u_flow: ClassVar = True
    unit: ClassVar = Fraction(1, 2)
