"""Compute γ and γ̂ at many points at once.

γ̂(l) is the least c(X, X̄) − l(X̄, X) over the s–t cuts. It is finite everywhere, and equals γ(l) on L.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mmf.model.auxiliary import auxiliary
from mmf.model.budget import Budget
from mmf.model.integers import Points, chunks, integer_type, multiply, product_type
from mmf.model.network import Network, Point

MOST_TABLE_NODES = 14
MOST_TABLE_ENTRIES = 2**20


@dataclass(frozen=True, eq=False)
class PointsWithGamma:
    """This holds points, their γ̂ as numerators over the points' denominator, and whether each lies in L."""

    points: Points
    estimates: np.ndarray
    feasible: np.ndarray

    def __len__(self) -> int:
        return len(self.points)

    def estimate(self, i: int) -> Fraction:
        """Return γ̂ at the point in row i."""
        return Fraction(int(self.estimates[i]), self.points.denominator)

    def gamma(self, i: int) -> Fraction | None:
        """Return γ at the point in row i. None stands for −∞."""
        return self.estimate(i) if self.feasible[i] else None

    def row_of(self, point: Point) -> int | None:
        """Return the first row that holds this point, or None if none does."""
        wanted = Points.of(point)
        if self.points.denominator % wanted.denominator:
            return None
        found = np.flatnonzero((self.points.numerators == wanted.over(self.points.denominator)).all(axis=1))
        return int(found[0]) if len(found) else None

    def take(self, rows: np.ndarray) -> "PointsWithGamma":
        """Return only the points in these rows, with their γ̂."""
        return PointsWithGamma(self.points.take(rows), self.estimates[rows], self.feasible[rows])


class Cuts(NamedTuple):
    """These arrays describe cuts (X, X̄) of a network, with one row for each cut."""

    far_sides: np.ndarray  # X̄, as a flag per node
    entering: np.ndarray  # the edges of (X̄, X), as 0 or 1 per edge
    capacities: np.ndarray  # c(X, X̄), times the network's scale

    def take(self, rows: np.ndarray) -> "Cuts":
        """Return only the cuts in these rows."""
        return Cuts(*(column[rows] for column in self))


class CutTable(NamedTuple):
    """These are all the cuts of a network that are needed to find γ at any point."""

    separating: Cuts  # the s–t cuts that can attain γ̂
    limiting: Cuts  # cuts with s and t on one side whose inequalities describe L


def evaluate(network: Network, points: Points, budget: Budget | None = None) -> PointsWithGamma:
    """Find γ̂ at each point, and whether the point lies in L.

    That takes matrix products if the network has a table of cuts, and otherwise two maximum flows for each point.
    """
    denominator = math.lcm(points.denominator, network.scale)
    points = Points(points.over(denominator), denominator)
    finer = denominator // network.scale
    largest = 2 * (int(network.scaled_capacities.sum()) + 1) * finer
    estimates = np.empty(len(points), integer_type(largest))
    feasible = np.empty(len(points), dtype=bool)
    if table := cut_table(network):
        kind = product_type(largest)
        first_limiting = len(table.separating.capacities)
        entering = np.concatenate([cuts.entering for cuts in table]).astype(kind)
        capacities = np.concatenate([cuts.capacities for cuts in table]).astype(kind)[:, None] * finer
        for part in chunks(len(points), max(entering.shape)):
            slack = capacities - multiply(entering, points.numerators[part].T.astype(kind))
            estimates[part] = slack[:first_limiting].min(axis=0)
            feasible[part] = slack[first_limiting:].min(axis=0, initial=0) >= 0
    else:
        for i in range(len(points)):
            if budget:
                budget.check()
            split = auxiliary(network, points.take([i]), split_terminals=True)
            estimates[i] = split.solution.value - int(split.lower.sum())
            feasible[i] = auxiliary(network, points.take([i])).feasible
    return PointsWithGamma(points, estimates, feasible)


def batch_size(network: Network) -> int:
    """Return how many points one call of `evaluate` can take without a wait."""
    return 2048 if cut_table(network) else min(64, 4096 // max(1, len(network.edges)))


def cut_table(network: Network) -> CutTable | None:
    """Return the table of every cut that matters to γ, or None if there are too many nodes to list them."""
    s = network.index[network.source]
    t = network.index[network.sink]
    inner = tuple(sorted({*network.tails.tolist(), *network.heads.tolist()} - {s, t}))
    if len(inner) > MOST_TABLE_NODES or max(len(network.edges), len(network.nodes)) << len(inner) > MOST_TABLE_ENTRIES:
        return None
    return listed_cuts(network, s, t, inner)


@lru_cache(maxsize=8)
def listed_cuts(network: Network, s: int, t: int, inner: tuple[int, ...]) -> CutTable:
    """Make the table of cuts, given the indices of the terminals and of the other nodes that have edges."""
    bits = np.zeros(len(network.nodes), dtype=np.int32)  # sets of nodes are bit masks, the terminals sharing a bit
    bits[list(inner)] = 1 << np.arange(len(inner))
    bits[[s, t]] = 1 << len(inner)

    sink_sides = np.arange(1 << len(inner), dtype=np.int32)[:, None] & bits > 0
    sink_sides[:, t] = True
    separating = _cuts(network, sink_sides)
    least_possible = separating.capacities - separating.entering @ network.scaled_capacities
    bonds = _bonds(bits[network.tails], bits[network.heads], len(inner) + 1)
    limiting = _cuts(network, bonds[:, None] & bits > 0)
    return CutTable(
        separating.take(np.flatnonzero(least_possible <= separating.capacities.min())),
        limiting.take(np.flatnonzero(limiting.entering @ network.scaled_capacities > limiting.capacities)),
    )


def _cuts(network: Network, far_sides: np.ndarray) -> Cuts:
    """Describe the cuts that have these sides X̄, each given as a row with a flag for each node."""
    tail_is_far = far_sides[:, network.tails]
    head_is_far = far_sides[:, network.heads]
    entering = tail_is_far & ~head_is_far
    leaving = head_is_far & ~tail_is_far
    return Cuts(far_sides, entering.astype(np.int8), leaving @ network.scaled_capacities)


def _bonds(tails: np.ndarray, heads: np.ndarray, nodes: int) -> np.ndarray:
    """Return, as bit masks, the connected sets of nodes that leave the rest of their component connected.

    Every other cut is a sum of these. `tails` and `heads` give each edge's ends as single bits.
    """
    around = np.zeros(1, dtype=np.int32)  # for each set, its nodes and their neighbours
    for bit in (1 << v for v in range(nodes)):
        neighbours = np.bitwise_or.reduce((tails | heads)[(tails == bit) | (heads == bit)], initial=bit)
        around = np.concatenate([around, around | neighbours])
    sets = np.arange(len(around), dtype=np.int32)
    reached = sets & -sets  # each set's first node, from which a search spreads within the set
    component = sets
    for _ in range(nodes):
        reached = around[reached] & sets
        component = around[component]
    connected = (reached == sets) & (sets > 0)
    return sets[connected & connected[component & ~sets]]
