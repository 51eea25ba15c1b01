"""Random networks, flows, lower bounds and runs, for the exercises to be made of.

A link promises the same exercises for ever. So every choice is thrown by the dice from a list in a fixed order,
and none is left to a solver, to a set's order or to the way a polytope numbers its vertices.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

import networkx as nx

from mmf.model import flows
from mmf.model.budget import Budget
from mmf.model.gamma import evaluate
from mmf.model.generate import Dice, random_network
from mmf.model.integers import Points
from mmf.model.network import Edge, Network, Point
from mmf.polytope import Polytope
from mmf.solvers.choices import is_violated_cut
from mmf.solvers.evaluation import Evaluation, Evaluator
from mmf.solvers.tracing import ALGORITHMS, Algorithm
from mmf.solvers.trim import Trim
from mmf.teaching.questions.violated_cut import far_sides

BOUNDS_DRAWN = 24

Edges = tuple[int, ...]  # of a path or a cycle, by their indices in rising order


class NetworkSize(NamedTuple):
    nodes: int
    edges: int
    largest_capacity: int
    cyclic: bool = False  # whether one of the edges leads back


def networks(size: NetworkSize, dice: Dice) -> Iterator[Network]:
    """Yield random networks without end. In none of them do the capacities form a flow."""
    forward_edges = size.edges - 1 if size.cyclic else size.edges
    while True:
        network = random_network(size.nodes, forward_edges, dice, size.largest_capacity)
        if size.cyclic:
            graph = flows.room_graph(network, network.zero)
            pairs = combinations(network.inner_nodes, 2)
            ways_back = [(v, u) for u, v in pairs if nx.has_path(graph, u, v) and not graph.has_edge(u, v)]
            if not ways_back:
                continue
            tail, head = dice.pick(ways_back)
            capacity = Fraction(dice.between(1, size.largest_capacity))
            network = replace(network, edges=(*network.edges, Edge(tail, head, capacity)))
        if not flows.is_flow(network, network.capacities):
            yield network


def paths_and_cycles(network: Network) -> tuple[list[Edges], list[Edges]]:
    """List every s–t path and every cycle of a network that has no parallel edges."""
    graph = flows.room_graph(network, network.zero)
    index = {edge[:2]: e for e, edge in enumerate(network.edges)}
    paths = nx.all_simple_paths(graph, network.source, network.sink)
    cycles = ([*cycle, cycle[0]] for cycle in nx.simple_cycles(graph))

    def as_edges(walks: Iterator[list[str]]) -> list[Edges]:
        return sorted(tuple(sorted(index[step] for step in pairwise(walk))) for walk in walks)

    return as_edges(paths), as_edges(cycles)


def pushed(flow: Point, route: Edges, amount: Fraction) -> Point:
    """Add the amount, which may be negative, on each edge of the route."""
    return tuple(x + amount if e in route else x for e, x in enumerate(flow))


def jammed(network: Network, routes: list[Edges], unit: Fraction, dice: Dice) -> Point:
    """Build a flow that leaves no room on these routes. Each first gets up to `unit`, so that several are in use."""
    flow = network.zero
    unlimited = sum(network.capacities, Fraction())
    for limit in unit, unlimited:
        for route in dice.shuffled(routes):
            room = min(network.capacities[e] - flow[e] for e in route)
            flow = pushed(flow, route, min(limit, room))
    return flow


def lower_bounds(network: Network, raised: int, unit: Fraction, dice: Dice) -> dict[Point, Fraction | None]:
    """Draw some lower bounds that are positive on `raised` edges, and map each to its γ."""
    bounds = []
    for _ in range(BOUNDS_DRAWN):
        edges = dice.shuffled(e for e, capacity in enumerate(network.capacities) if capacity)[:raised]
        l = list(network.zero)
        for e in sorted(edges):
            l[e] = unit * dice.between(1, network.capacities[e] // unit)
        bounds.append(tuple(l))
    return with_gamma(network, bounds)


def with_gamma(network: Network, points: list[Point]) -> dict[Point, Fraction | None]:
    """Map each point to its γ, with None for −∞."""
    evaluated = evaluate(network, Points.of(*points))
    return {point: evaluated.gamma(i) for i, point in enumerate(points)}


@dataclass
class DiceChooser:
    """This makes every choice of Algorithms I and II by the dice."""

    network: Network
    dice: Dice

    def row(self, C: Polytope, w: Points) -> str:
        return self.dice.pick(flows.unbalanced_nodes(self.network, w[0]))

    def vertex_and_row(self, W: Evaluation) -> tuple[Points, str]:
        w = self.vertex(W)
        return w, self.row(W.polytope, w)

    def vertex(self, W: Evaluation) -> Points:
        vertices = with_gamma(self.network, sorted(W.polytope.vertices()))
        return Points.of(self.dice.pick([w for w, gamma in vertices.items() if gamma is None]))

    def cut(self, L: Polytope, l: Points) -> frozenset[str]:
        violated = [side for _, side in far_sides(self.network) if is_violated_cut(self.network, side, l[0])]
        return self.dice.pick(violated)


def trims_of(network: Network, algorithm: Algorithm, dice: Dice) -> Iterator[Trim]:
    """Run an algorithm with no time limit and with choices by the dice, and yield its trims."""
    budget = Budget(seconds=float("inf"))
    return ALGORITHMS[algorithm](network, Evaluator(network, budget), DiceChooser(network, dice), budget)
