"""Random networks, flows, lower bounds and runs, for the exercises to be made of.

A link promises the same exercises for ever. So every choice is thrown by the dice from a list in a fixed order,
and none is left to a solver, to a set's order or to the way a polytope numbers its vertices.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

import networkx as nx

from mmf.model import flows
from mmf.model.auxiliary import connected_parts
from mmf.model.budget import Budget
from mmf.model.gamma import evaluate
from mmf.model.generate import Dice, random_network
from mmf.model.integers import Points
from mmf.model.network import Edge, Network, Point
from mmf.polytope import Polytope
from mmf.teaching.questions.survivors import added_row
from mmf.teaching.questions.violated_cut import far_sides

Edges = tuple[int, ...]


class Shape(NamedTuple):
    nodes: int
    edges: int
    largest_capacity: int
    cyclic: bool = False  # whether one of the edges leads back


def networks(shape: Shape, dice: Dice) -> Iterator[Network]:
    """Without end. In none of them is c a flow."""
    while True:
        network = random_network(shape.nodes, shape.edges - shape.cyclic, dice, shape.largest_capacity)
        if shape.cyclic:
            graph = flows.room_graph(network, network.zero)
            pairs = combinations(network.inner_nodes, 2)
            ways_back = [(v, u) for u, v in pairs if nx.has_path(graph, u, v) and not graph.has_edge(u, v)]
            if not ways_back:
                continue
            back = Edge(*dice.pick(ways_back), Fraction(dice.between(1, shape.largest_capacity)))
            network = replace(network, edges=(*network.edges, back))
        if not flows.is_flow(network, network.capacities):
            yield network


def paths_and_cycles(network: Network) -> tuple[list[Edges], list[Edges]]:
    graph, index = flows.room_graph(network, network.zero), {edge[:2]: e for e, edge in enumerate(network.edges)}
    paths = nx.all_simple_paths(graph, network.source, network.sink)
    cycles = ([*cycle, cycle[0]] for cycle in nx.simple_cycles(graph))

    def as_edges(walks: Iterator[list[str]]) -> list[Edges]:
        return sorted(tuple(sorted(index[step] for step in pairwise(walk))) for walk in walks)

    return as_edges(paths), as_edges(cycles)


def pushed(flow: Point, route: Edges, amount: Fraction) -> Point:
    return tuple(x + amount * (e in route) for e, x in enumerate(flow))


def jammed(network: Network, routes: list[Edges], unit: Fraction, dice: Dice) -> Point:
    """A flow that leaves no room on these routes, spread over several of them."""
    flow = network.zero
    for most in unit, sum(network.capacities, Fraction()):
        for route in dice.shuffled(routes):
            flow = pushed(flow, route, min(most, *(network.capacities[e] - flow[e] for e in route)))
    return flow


def lower_bounds(network: Network, raised: int, unit: Fraction, dice: Dice) -> dict[Point, Fraction | None]:
    """Some lower bounds that are positive on `raised` edges, each with its γ."""
    bounds = []
    for _ in range(24):
        edges = dice.shuffled(range(len(network.edges)))[:raised]
        bounds.append(
            tuple(unit * (dice.between(1, c // unit) if e in edges else 0) for e, c in enumerate(network.capacities))
        )
    return with_gamma(network, bounds)


def with_gamma(network: Network, points: list[Point]) -> dict[Point, Fraction | None]:
    valued = evaluate(network, Points.of(*points))
    return {point: valued.gamma(i) for i, point in enumerate(points)}


class Stage(NamedTuple):
    vertices: dict[Point, Fraction | None]  # with their γ
    nodes: frozenset[str]  # the node or X̄ of the next cut; empty where the algorithm stops


def run(network: Network, algorithm: int, dice: Dice) -> list[Stage]:
    """The polytopes of Algorithm I or II, from the box on, with the dice making the algorithm's choices."""
    if algorithm == 1:
        choices = [frozenset({v}) for v in network.inner_nodes]
    else:
        choices = [side for _, side in far_sides(network) if len(connected_parts(network, side)) == 1]
    rows = {nodes: added_row(network, algorithm, nodes) for nodes in choices}
    polytope, stages = Polytope.box(network.capacities), list[Stage]()
    while True:
        vertices = with_gamma(network, sorted(polytope.vertices()))
        outside = [w for w, gamma in vertices.items() if gamma is None]
        if not outside:
            return [*stages, Stage(vertices, frozenset())]
        w = dice.pick(outside) if stages else network.capacities
        nodes = dice.pick([nodes for nodes, row in rows.items() if not row.holds(w)])
        stages.append(Stage(vertices, nodes))
        polytope = polytope.cut(rows[nodes], Budget(seconds=float("inf")))
