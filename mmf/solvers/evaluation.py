"""Step 2 of both algorithms finds the least γ over all vertices, without visiting them all.

γ and γ̂ never rise with l, and L is closed downwards. So a few vertices decide for the rest: those that no
other lies above, called the tops, or just those that give some cut its greatest load, l(X̄, X).
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mmf.model.budget import Budget
from mmf.model.gamma import Cuts, CutTable, PointsWithGamma, batch_size, cut_table, evaluate
from mmf.model.integers import Points, chunks, integer_type, magnitude, multiply, product_type
from mmf.model.network import Network
from mmf.polytope import Block, Polytope

# Where the vertices are too many to evaluate, the upper bound sees this many scattered ones, and as many of least γ̂
# for each of a few cuts that attain it.
SAMPLED = 256
CUTS_FOLLOWED = 3
MOST_CUTS_WITH_TOP = 64  # so many violated cuts, and as many of least γ̂, each add the top that loads them most


@dataclass(frozen=True, eq=False)
class Evaluation:
    """An evaluation holds the few vertices of a polytope that Step 2 has seen.

    Among them are some of least γ, some of least γ̂, and a flow of least γ if there is one.
    """

    polytope: Polytope
    seen: PointsWithGamma

    @property
    def gamma(self) -> Fraction | None:
        """Return γ_k, the least γ of any vertex. None stands for −∞."""
        return self.lower_bound if self.seen.feasible.all() else None

    @property
    def lower_bound(self) -> Fraction:
        """Return the least γ̂ of any vertex, which is a lower bound on γ*."""
        return self.seen.estimate(int(self.seen.estimates.argmin()))

    @property
    def least_estimate(self) -> Points:
        """Return the vertices seen whose γ̂ is least."""
        return self.seen.points.take(np.flatnonzero(self.seen.estimates == self.seen.estimates.min()))

    @property
    def least_gamma(self) -> Points:
        """Return a part of Γ_k, which Algorithm II calls W_k. It holds a flow if Γ_k does."""
        outside = np.flatnonzero(~self.seen.feasible)
        return self.seen.points.take(outside) if len(outside) else self.least_estimate

    @property
    def best_feasible(self) -> PointsWithGamma:
        """Return those of the vertices seen in L whose γ is least. There may be none."""
        inside = self.seen.take(np.flatnonzero(self.seen.feasible))
        if not len(inside):
            return inside
        return inside.take(np.flatnonzero(inside.estimates == inside.estimates.min()))


class Evaluator:
    """An evaluator takes one polytope after another, and remembers its work on the blocks that they share."""

    def __init__(self, network: Network, budget: Budget) -> None:
        self.network = network
        self.budget = budget
        self.table = cut_table(network)
        self._batch_size = batch_size(network)
        self._tops: dict[Block, np.ndarray] = {}
        self._loads: dict[Block, np.ndarray] = {}

    def __call__(self, polytope: Polytope) -> Evaluation:
        self._tops = {b: self._tops[b] if b in self._tops else tops(b, self.budget) for b in polytope.blocks}
        parts = self._deciding_vertices(polytope, self.table) if self.table else [self._all_tops(polytope)]
        if polytope.count <= self._batch_size:
            parts.append(polytope.vertices())
        elif self.table:
            parts.append(polytope.sample_vertices(SAMPLED))
        return Evaluation(polytope, evaluate(self.network, Points.joined(parts), self.budget))

    def _all_tops(self, polytope: Polytope) -> Points:
        """Return every vertex that is made of one top from each block, with all free edges full."""
        count = math.prod(map(len, self._tops.values()))
        self.budget.check(24 * count * polytope.width)
        return polytope.combinations(polytope.free, list(self._tops.values()), range(count))

    def _deciding_vertices(self, polytope: Polytope, table: CutTable) -> list[Points]:
        """Return the vertices that violate the cuts which are cheapest to add, and then those of least γ̂."""
        estimates, slack = np.split(self._least_slack(polytope, table), [len(table.separating.capacities)])
        violated = _cheapest_first(polytope, table.limiting.take(np.flatnonzero(slack < 0)))
        binding = table.separating.take(np.flatnonzero(estimates == estimates.min()))
        entering = np.concatenate([violated.entering[:MOST_CUTS_WITH_TOP], binding.entering[:MOST_CUTS_WITH_TOP]])
        return [
            *(polytope.farthest(edges) for edges in violated.entering[:1]),
            *(polytope.farthest(edges, SAMPLED) for edges in binding.entering[:CUTS_FOLLOWED]),
            self._farthest_tops(polytope, entering),
        ]

    def _least_slack(self, polytope: Polytope, table: CutTable) -> np.ndarray:
        """Return for each cut the least c(X, X̄) − l(X̄, X) over the polytope. The blocks add up independently."""
        entering = np.concatenate([cuts.entering for cuts in table])
        self._loads = {
            b: self._loads[b] if b in self._loads else self._greatest_loads(b, entering) for b in polytope.blocks
        }
        finer = polytope.denominator // self.network.scale
        kind = integer_type(2 * (int(self.network.scaled_capacities.sum()) + 1) * finer)
        box_load = entering @ (polytope.upper.numerators[0] * polytope.free).astype(np.int64)
        slack = (np.concatenate([cuts.capacities for cuts in table]) - box_load).astype(kind) * finer
        for block, load in self._loads.items():
            slack -= load.astype(kind) * (polytope.denominator // block.vertices.denominator)
        return slack

    def _greatest_loads(self, block: Block, entering: np.ndarray) -> np.ndarray:
        """Return for each cut the most that the block's own edges can add to l(X̄, X)."""
        points = block.vertices.numerators[self._tops[block]]
        largest = magnitude(points) * len(block.columns)
        kind = product_type(largest)
        rows = entering[:, block.columns].T.astype(kind)
        load = np.zeros(len(entering), dtype=kind)
        for part in chunks(len(points), 4 * len(entering)):
            self.budget.check()
            np.maximum(load, multiply(points[part].astype(kind), rows).max(axis=0), out=load)
        return load.astype(integer_type(largest))

    def _farthest_tops(self, polytope: Polytope, entering: np.ndarray) -> Points:
        """Return for each cut the top that loads it most. `entering` has a row of edges for each cut."""
        picks = []
        for block, numbers in self._tops.items():
            loads = block.vertices.take(numbers).times(entering[:, block.columns].T)
            picks.append(numbers[loads.argmax(axis=0)])
        return polytope.assembled(np.broadcast_to(polytope.free, entering.shape), picks)


def tops(block: Block, budget: Budget) -> np.ndarray:
    """Return the numbers of the block's vertices that no point lies above, and perhaps others, largest sum first."""
    points = block.vertices.numerators
    if len(block) <= 32:
        at_or_above = (points[:, None] <= points).all(axis=2).sum(axis=1)
        found = np.flatnonzero(at_or_above == 1)  # only the vertex itself
    else:
        parts = chunks(len(block), max(block.rows.shape))
        found = np.flatnonzero(np.concatenate([_cannot_rise(block, part, budget) for part in parts]))
    return found[np.argsort(-block.vertices.take(found).sums(), kind="stable")]


def _cannot_rise(block: Block, part: slice, budget: Budget) -> np.ndarray:
    """Tell for each of the block's vertices in `part` whether every edge is proved unable to rise.

    An edge cannot rise if a tight inequality holds it, or if a balanced node has no way to pass the rise on.
    """
    holds_down = (block.rows > 0).T.astype(np.float32)
    can_rise = multiply(holds_down, block.tight_rows(part).T.astype(np.float32)) == 0  # by edge and vertex
    place = {column: i for i, column in enumerate(block.columns.tolist())}
    balanced_nodes = []
    for equation in block.equations:
        leaving = [place[j] for j in equation.plus if j in place]
        entering = [place[j] for j in equation.minus if j in place]
        balanced_nodes.append((leaving, entering))

    count_before = -1
    while (count := int(np.count_nonzero(can_rise))) != count_before:
        count_before = count
        budget.check()
        balanced_nodes.reverse()  # sweeping both ways carries news along a chain in few rounds
        for leaving, entering in balanced_nodes:
            can_rise[leaving] &= can_rise[entering].any(axis=0)
            can_rise[entering] &= can_rise[leaving].any(axis=0)
    return ~can_rise.any(axis=0)


def _cheapest_first(polytope: Polytope, cuts: Cuts) -> Cuts:
    """Sort cuts by how large a product they would merge, then by their number of edges, and then by capacity."""
    rows, edges = np.nonzero(cuts.entering)
    sizes = polytope.merged_sizes(rows, edges, len(cuts.capacities))
    return cuts.take(np.lexsort((cuts.capacities, cuts.entering.sum(axis=1), sizes)))
