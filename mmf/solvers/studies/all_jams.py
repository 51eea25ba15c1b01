"""List all jams of a network without cycles, as the s–t cuts that can be filled, each with its range of values."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import networkx as nx

from mmf.model import flows
from mmf.model.auxiliary import auxiliary
from mmf.model.budget import Budget
from mmf.model.network import Network, Point
from mmf.solvers.studies import Study

MOST_CUTS = 50  # one more is sought, to tell whether the list is partial


class FilledCut(NamedTuple):
    """The jams that fill one s–t cut have every value from `least` to `greatest`."""

    least: Fraction
    greatest: Fraction
    side: frozenset[str]  # the source's
    flow: Point  # a jam of the least value


@dataclass(frozen=True)
class AllJams(Study[FilledCut]):
    def items(self, problem: Network, budget: Budget) -> Iterator[FilledCut]:
        for side in islice(_fillable_cuts(problem, budget), MOST_CUTS + 1):
            yield filled_cut(problem, side)


def full_roads(network: Network, side: frozenset[str]) -> Point:
    """Return the capacity of each edge that leaves the source's side, and 0 for every other edge."""
    return tuple(c if u in side and v not in side else Fraction(0) for u, v, c in network.edges)


def filled_cut(network: Network, side: frozenset[str]) -> FilledCut:
    """Find the least and the greatest value of the flows that fill this cut. There must be one."""
    full = full_roads(network, side)
    least = flows.extreme_flow(network, full, least=True)
    greatest = flows.extreme_flow(network, full)
    assert least is not None and greatest is not None
    return FilledCut(flows.flow_value(network, least), flows.flow_value(network, greatest), side, least)


def _fillable_cuts(network: Network, budget: Budget) -> Iterator[frozenset[str]]:
    """Yield the source's side of each cut that a flow can fill.

    Nodes are placed one by one, and a branch ends once the edges between its two sides cannot all be full. A node on
    no s–t path has one place only, since its edges carry nothing.
    """
    s, t = network.source, network.sink
    graph = flows.room_graph(network, network.zero)
    reached = nx.descendants(graph, s)
    reaching = nx.ancestors(graph, t)
    undecided = [v for v in nx.lexicographical_topological_sort(graph, network.index.get) if v in reached & reaching]
    near = frozenset({s, *(reached - reaching - {t})})
    far = frozenset(network.nodes) - near - set(undecided)
    branches = [(near, far, 0)]
    while branches:
        budget.check()
        near, far, placed = branches.pop()
        full = tuple(c if u in near and v in far else Fraction(0) for u, v, c in network.edges)
        if not auxiliary(network, full).feasible:
            continue
        if placed == len(undecided):
            yield near
        else:
            node = {undecided[placed]}
            branches.append((near | node, far, placed + 1))
            branches.append((near, far | node, placed + 1))
