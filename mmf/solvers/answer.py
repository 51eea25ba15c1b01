"""Every solver returns an answer, which checks itself when it is made, so that a wrong one is never shown."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import networkx as nx

from mmf.model import flows, u_flows
from mmf.model.displayed import Displayed
from mmf.model.matching import Pair, free_pairs, maximum_matching, pair_routes, shared_node
from mmf.model.network import Graph, Network, Point


class _AnswerWithBound(Displayed):
    lower_bound: Fraction

    @property
    def value(self) -> Fraction:
        raise NotImplementedError

    @property
    def status(self) -> str:
        """Return "optimal" once the proved lower bound reaches the value, and "limit" before."""
        return "optimal" if self.lower_bound == self.value else "limit"


@dataclass(frozen=True)
class FlowAnswer(_AnswerWithBound):
    """The answer for a network holds a maximal flow, and a proved lower bound on γ*."""

    network: Network
    flow: Point
    lower_bound: Fraction

    def __post_init__(self) -> None:
        if not flows.is_flow(self.network, self.flow) or any(flows.routes_with_room(self.network, self.flow)):
            raise ArithmeticError("The solver's answer is not a maximal flow.")
        if self.lower_bound > self.value:
            raise ArithmeticError("The solver's lower bound exceeds its own answer.")

    @cached_property
    def value(self) -> Fraction:
        return flows.flow_value(self.network, self.flow)

    @cached_property
    def maximum(self) -> Point:
        """Return a maximum flow, as its amount on each edge."""
        return flows.max_flow(self.network)

    @property
    def max_flow(self) -> Fraction:
        """Return the value of a maximum flow."""
        return flows.flow_value(self.network, self.maximum)

    @cached_property
    def cut(self) -> frozenset[str]:
        """Return the source's side of an s–t cut whose forward edges are all full, so that no s–t path has room."""
        source = self.network.source
        return frozenset({source, *nx.descendants(flows.room_graph(self.network, self.flow), source)})

    @cached_property
    def order(self) -> tuple[str, ...]:
        """Return the nodes in an order in which every edge with room points forward, so that no cycle has room.

        The source stands for the sink too.
        """
        room = flows.merge_terminals(self.network, flows.room_graph(self.network, self.flow))
        return tuple(nx.lexicographical_topological_sort(room, key=self.network.index.get))

    @cached_property
    def routes(self) -> tuple[flows.Route, ...]:
        """Return the paths and cycles that add up to the flow."""
        return tuple(flows.routes(self.network, self.flow))

    @property
    def paths(self) -> list[flows.Route]:
        """Return the flow's paths from s to t, and those from t to s, which count against the value."""
        return [route for route in self.routes if route.nodes[0] != route.nodes[-1]]

    @property
    def cycles(self) -> list[flows.Route]:
        return [route for route in self.routes if route.nodes[0] == route.nodes[-1]]

    @cached_property
    def solves_u_flow(self) -> bool:
        """Tell whether this also answers Iri's problem, as it does with no cycle and no path from t to s."""
        return u_flows.cycle_or_way_back(self.network) is None


@dataclass(frozen=True)
class UFlowAnswer(FlowAnswer):
    """This answer holds a u-flow that blocks every path, and a proved lower bound on the least maximal one.

    If it is not maximal itself, a maximal u-flow of the same value lies above it. Either may leave room on a cycle, so
    it has no `order`.
    """

    simple_paths: tuple[flows.Route, ...]
    proved_maximal: bool

    @classmethod
    def of(cls, network: Network, paths: tuple[flows.Route, ...], bound: Fraction, maximal: bool) -> "UFlowAnswer":
        """Make the answer whose flow is the sum of these paths. `maximal` says whether it is proved maximal."""
        return cls(network, flows.added(network.zero, *paths), bound, paths, maximal)

    def __post_init__(self) -> None:
        network = self.network
        paths = self.simple_paths
        simple = all(u_flows.is_simple_path(network, path) and path.amount > 0 for path in paths)
        if not simple or flows.added(network.zero, *paths) != self.flow:
            raise ArithmeticError("The solver's answer is not a sum of simple paths.")
        if not flows.is_flow(network, self.flow) or network.sink in self.cut:
            raise ArithmeticError("The solver's answer is not a flow that blocks every path.")
        if self.lower_bound > self.value:
            raise ArithmeticError("The solver's lower bound exceeds its own answer.")

    @property
    def status(self) -> str:
        return super().status if self.proved_maximal else "limit"

    @cached_property
    def routes(self) -> tuple[flows.Route, ...]:
        return self.simple_paths


@dataclass(frozen=True)
class MatchingAnswer(_AnswerWithBound):
    """The answer for a graph holds a maximal matching, and a proved lower bound on the size of the smallest."""

    graph: Graph
    matching: tuple[Pair, ...]
    lower_bound: Fraction

    def __post_init__(self) -> None:
        foreign = set(self.matching) - set(self.graph.pairs)
        if foreign or shared_node(self.matching) is not None or free_pairs(self.graph, self.matching):
            raise ArithmeticError("The solver's answer is not a maximal matching.")
        if self.lower_bound > self.value:
            raise ArithmeticError("The solver's lower bound exceeds its own answer.")

    @property
    def value(self) -> Fraction:
        return Fraction(len(self.matching))

    @property
    def routes(self) -> tuple[flows.Route, ...]:
        """Return each matched pair as a route of one edge."""
        return pair_routes(self.graph, self.matching)

    @cached_property
    def maximum(self) -> tuple[Pair, ...]:
        """Return the pairs of a maximum matching."""
        return maximum_matching(self.graph)

    @property
    def maximum_matching(self) -> int:
        """Return the number of pairs in a maximum matching."""
        return len(self.maximum)


Answer = FlowAnswer | MatchingAnswer
