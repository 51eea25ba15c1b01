"""Cut one flat slice through all the polytopes of Algorithm II. They meet it in nested polygons, which are exact."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np

from mmf.model import flows
from mmf.model.auxiliary import violated_parts
from mmf.model.budget import MOST_VISITORS
from mmf.model.network import Network, Point
from mmf.polytope import Constraint
from mmf.solvers.choices import cut_row
from mmf.solvers.tracing import Trace
from mmf.views.polytope.axes import open_edges
from mmf.views.polytope.caching import cached_for_a_class
from mmf.views.polytope.slice_search import best_plane

MOST_SEARCHED_TRIMS = 40
MOST_SEARCHED_EDGES = 40
GRID = 512  # the plane's numbers are rounded to this fraction of each capacity

Corner = tuple[Fraction, Fraction]
Polygon = list[Corner]  # convex, and perhaps only a segment or a point


class Slice(NamedTuple):
    """A slice is the plane of the points p + x·u + y·v."""

    p: Point
    u: Point
    v: Point

    def point_at(self, corner: Corner) -> Point:
        """Return the point, with an amount for each edge, that lies at (x, y) in the slice."""
        x, y = corner
        return tuple(p + x * u + y * v if u or v else p for p, u, v in zip(*self, strict=True))

    def inequality(self, constraint: Constraint) -> tuple[Fraction, Fraction, Fraction]:
        """Return a, b and the limit, such that within the slice a constraint reads a·x + b·y ≤ limit."""
        return constraint.lhs(self.u), constraint.lhs(self.v), constraint.rhs - constraint.lhs(self.p)

    def trimmed(self, polygon: Polygon, constraint: Constraint) -> Polygon:
        """Return the part of a polygon whose points obey an inequality."""
        return clipped(polygon, *self.inequality(constraint))


class SlicedRun(NamedTuple):
    """This holds the polygons in which a run's polytopes, and its target, meet one slice."""

    plane: Slice
    polygons: list[Polygon]  # the box's, and then one after each trim
    target: Polygon  # that of L


@cached_for_a_class
def sliced_run(trace: Trace) -> SlicedRun:
    """Slice a run. Until it has ended, the plane depends on the network alone, so that no new iteration moves it."""
    constraints = tuple(iteration.constraint for iteration in trace.iterations)
    plane, box, target = _frame(trace.network, constraints[:MOST_SEARCHED_TRIMS] if trace.result else None)
    polygons = [box]
    for constraint in constraints:
        polygons.append(plane.trimmed(polygons[-1], constraint))
    return SlicedRun(plane, polygons, target)


def clipped(polygon: Polygon, a: Fraction, b: Fraction, limit: Fraction) -> Polygon:
    """Return the part of a convex polygon where a·x + b·y ≤ limit."""
    excesses = [a * x + b * y - limit for x, y in polygon]
    if all(excess <= 0 for excess in excesses):
        return polygon
    kept = []
    for i, j in pairwise([*range(len(polygon)), 0]):
        if excesses[i] <= 0:
            kept.append(polygon[i])
        if excesses[i] * excesses[j] < 0:
            share = excesses[i] / (excesses[i] - excesses[j])
            x, y = polygon[i]
            next_x, next_y = polygon[j]
            kept.append((x + share * (next_x - x), y + share * (next_y - y)))
    return list(dict.fromkeys(kept))


def area(polygon: Polygon) -> Fraction:
    twice = sum((x * next_y - next_x * y for (x, y), (next_x, next_y) in pairwise([*polygon, polygon[0]])), Fraction())
    return abs(twice) / 2


@lru_cache(maxsize=2 * MOST_VISITORS)
def _frame(network: Network, trims: tuple[Constraint, ...] | None) -> tuple[Slice, Polygon, Polygon]:
    """Choose the plane, and return it with the polygons of the box and of L."""
    plane = _plane(network, trims)
    far = Fraction(10**6)
    box = [(-far, -far), (far, -far), (far, far), (-far, far)]
    for p, u, v, capacity in zip(*plane, network.capacities, strict=True):
        if u or v:
            box = clipped(clipped(box, u, v, capacity - p), -u, -v, p)
    target = box
    for constraint in trims or ():
        target = plane.trimmed(target, constraint)
    return plane, box, _within_l(network, plane, target)


def _within_l(network: Network, plane: Slice, polygon: Polygon) -> Polygon:
    """Close in on L's polygon by the method itself: find a corner with no flow above it, and trim by its cut."""
    feasible: set[Corner] = set()
    while corner := next((corner for corner in polygon if corner not in feasible), None):
        violated = violated_parts(network, plane.point_at(corner))
        if not violated:
            feasible.add(corner)
        for far_side in violated:
            polygon = plane.trimmed(polygon, cut_row(network, far_side))
    return polygon


def _plane(network: Network, trims: tuple[Constraint, ...] | None) -> Slice:
    """Choose a plane that passes through L. With no trims to go by, the cuts round single nodes stand in for them."""
    usable = _usable_edges(network)
    if len(usable) < 2:  # L has no inside, so any plane through its corner at 0 will do
        edges = open_edges(network)
        halves = [edges[::2], edges[1::2]]
        return Slice(network.zero, *(_scaled(network, half, np.ones(len(half))) for half in halves))
    node_cuts = _node_cuts(network)
    edges = _searched_edges([*(trims or node_cuts), *node_cuts], usable)

    def cuts_the_box(constraint: Constraint) -> bool:
        """Tell whether a constraint takes anything off the box on the searched edges."""
        return sum(network.capacities[e] for e in constraint.plus if e in edges) > constraint.rhs

    shown = [cut for cut in trims or node_cuts if cuts_the_box(cut)][:MOST_SEARCHED_TRIMS]
    cuts = shown + [cut for cut in filter(cuts_the_box, node_cuts) if cut not in shown][:MOST_SEARCHED_TRIMS]
    capacities = np.array([float(network.capacities[e]) for e in edges])
    rows = np.reshape([cut.coefficients(len(network.edges))[edges] * capacities for cut in cuts], (-1, len(edges)))
    totals = rows.sum(axis=1)
    found = best_plane(rows / totals[:, None], np.array([float(cut.rhs) for cut in cuts]) / totals, len(shown))
    p = _scaled(network, edges, found.p)
    u = _scaled(network, edges, found.u)
    v = _scaled(network, edges, found.v)
    # The search knows only some of L's cuts. L is closed downwards, so a p that breaks another moves towards 0.
    while violated := violated_parts(network, p):
        cut = cut_row(network, violated[0])
        p = tuple(x * min(Fraction(7, 8), cut.rhs / cut.lhs(p)) for x in p)
    return Slice(p, u, v)


def _usable_edges(network: Network) -> list[int]:
    """Return the edges that some flow uses: those on a cycle, once the source and the sink are one node."""
    graph = flows.merge_terminals(network, flows.room_graph(network, network.zero))
    component = {v: i for i, nodes in enumerate(nx.strongly_connected_components(graph)) for v in nodes}
    component[network.sink] = component[network.source]
    return [e for e in open_edges(network) if component[network.edges[e].source] == component[network.edges[e].target]]


def _node_cuts(network: Network) -> list[Constraint]:
    """Return, for each inner node, the two inequalities of the cut round it alone."""
    everything = frozenset(network.nodes)
    nodes = network.inner_nodes[:MOST_SEARCHED_EDGES]
    return [cut_row(network, far_side) for v in nodes for far_side in (frozenset({v}), everything - {v})]


def _searched_edges(constraints: Sequence[Constraint], usable: Sequence[int]) -> list[int]:
    """Return the edges along which the plane may run: first those that the constraints name. The others stay at 0."""
    named = [e for constraint in constraints for e in constraint.plus if e in usable]
    return sorted(list(dict.fromkeys([*named, *usable]))[:MOST_SEARCHED_EDGES])


def _scaled(network: Network, edges: Sequence[int], shares: np.ndarray) -> Point:
    """Turn shares of these edges' capacities into exact amounts, with 0 on every other edge."""
    amounts = list(network.zero)
    for e, share in zip(edges, shares.tolist(), strict=True):
        amounts[e] = network.capacities[e] * Fraction(round(share * GRID), GRID)
    return tuple(amounts)
