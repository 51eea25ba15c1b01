"""Step 2 of both algorithms: the least γ over all vertices, found without visiting them all.

γ and γ̂ never rise with l, and L is closed downwards. So a few vertices decide for the rest: those that no
other lies above, or just those that load some cut the most.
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
SAMPLED, CUTS_FOLLOWED = 256, 3


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Vertices of a polytope, among them some of least γ and of least γ̂, and a flow of least γ if there is one."""

    polytope: Polytope
    seen: PointsWithGamma

    @property
    def gamma(self) -> Fraction | None:
        """γ_k. None stands for −∞."""
        return self.lower_bound if self.seen.feasible.all() else None

    @property
    def lower_bound(self) -> Fraction:
        return self.seen.estimate(int(self.seen.estimates.argmin()))

    @property
    def least_estimate(self) -> Points:
        return self.seen.points.take(np.flatnonzero(self.seen.estimates == self.seen.estimates.min()))

    @property
    def least_gamma(self) -> Points:
        """Part of Γ_k, which Algorithm II calls W_k. It holds a flow if Γ_k does."""
        outside = np.flatnonzero(~self.seen.feasible)
        return self.seen.points.take(outside) if len(outside) else self.least_estimate

    @property
    def best_feasible(self) -> PointsWithGamma:
        """The vertices in L whose γ is least there."""
        inside = self.seen.take(np.flatnonzero(self.seen.feasible))
        return inside.take(np.flatnonzero(inside.estimates == inside.estimates.min())) if len(inside) else inside


class Evaluator:
    """Evaluates one polytope after another, and remembers its work on the blocks that they share."""

    def __init__(self, network: Network, budget: Budget) -> None:
        self.network, self.budget, self.table = network, budget, cut_table(network)
        self._batch_size = batch_size(network)
        self._tops: dict[Block, np.ndarray] = {}
        self._loads: dict[Block, np.ndarray] = {}

    def __call__(self, polytope: Polytope) -> Evaluation:
        self._tops = {b: self._tops[b] if b in self._tops else tops(b, self.budget) for b in polytope.blocks}
        parts = self._loading_most(polytope, self.table) if self.table else [self._all_tops(polytope)]
        if polytope.count <= self._batch_size:
            parts.append(polytope.vertices())
        elif self.table:
            parts.append(polytope.spread(SAMPLED))
        return Evaluation(polytope, evaluate(self.network, Points.joined(parts), self.budget))

    def _all_tops(self, polytope: Polytope) -> Points:
        count = math.prod(map(len, self._tops.values()))
        self.budget.check(24 * count * polytope.width)
        return polytope.combinations(polytope.free, list(self._tops.values()), range(count))

    def _loading_most(self, polytope: Polytope, table: CutTable) -> list[Points]:
        """The vertices that violate the cuts which are cheapest to add, and then those of least γ̂."""
        estimates, slack = np.split(self._least_slack(polytope, table), [len(table.separating.capacities)])
        violated = _cheapest_first(polytope, table.limiting.take(np.flatnonzero(slack < 0)))
        binding = table.separating.take(np.flatnonzero(estimates == estimates.min()))
        return [
            *(polytope.farthest(edges) for edges in violated.entering[:1]),
            *(polytope.farthest(edges, SAMPLED) for edges in binding.entering[:CUTS_FOLLOWED]),
            self._farthest_tops(polytope, np.concatenate([violated.entering[:64], binding.entering[:64]])),
        ]

    def _least_slack(self, polytope: Polytope, table: CutTable) -> np.ndarray:
        """For each cut, the least c(X, X̄) − l(X̄, X) over the polytope. The blocks add up independently."""
        entering = np.concatenate([cuts.entering for cuts in table])
        self._loads = {b: self._loads[b] if b in self._loads else self._load(b, entering) for b in polytope.blocks}
        finer = polytope.denominator // self.network.scale
        kind = integer_type(2 * (int(self.network.scaled_capacities.sum()) + 1) * finer)
        box = entering @ (polytope.upper.numerators[0] * polytope.free).astype(np.int64)
        slack = (np.concatenate([cuts.capacities for cuts in table]) - box).astype(kind) * finer
        for block, load in self._loads.items():
            slack -= load.astype(kind) * (polytope.denominator // block.vertices.denominator)
        return slack

    def _load(self, block: Block, entering: np.ndarray) -> np.ndarray:
        points = block.vertices.numerators[self._tops[block]]
        largest = magnitude(points) * len(block.columns)
        kind = product_type(largest)
        rows, load = entering[:, block.columns].T.astype(kind), np.zeros(len(entering), dtype=kind)
        for part in chunks(len(points), 4 * len(entering)):
            self.budget.check()
            np.maximum(load, multiply(points[part].astype(kind), rows).max(axis=0), out=load)
        return load.astype(integer_type(largest))

    def _farthest_tops(self, polytope: Polytope, entering: np.ndarray) -> Points:
        """For each cut, a vertex that loads it most and that no point of the polytope lies above."""
        picks = [
            numbers[block.vertices.take(numbers).times(entering[:, block.columns].T).argmax(axis=0)]
            for block, numbers in self._tops.items()
        ]
        return polytope.assembled(np.broadcast_to(polytope.free, entering.shape), picks)


def tops(block: Block, budget: Budget) -> np.ndarray:
    """The numbers of some vertices, largest sum first, including every vertex that no point lies above."""
    points = block.vertices.numerators
    if len(block) <= 32:
        found = np.flatnonzero((points[:, None] <= points).all(axis=2).sum(axis=1) == 1)
    else:
        parts = chunks(len(block), max(block.rows.shape))
        found = np.flatnonzero(np.concatenate([_cannot_rise(block, part, budget) for part in parts]))
    return found[np.argsort(-block.vertices.take(found).sums(), kind="stable")]


def _cannot_rise(block: Block, part: slice, budget: Budget) -> np.ndarray:
    """Edges held by a tight inequality cannot rise. Nor can those whose node has no way to pass the rise on."""
    loose = multiply((block.rows > 0).T.astype(np.float32), block.tight_rows(part).T.astype(np.float32)) == 0
    place = {column: i for i, column in enumerate(block.columns.tolist())}
    nodes = [[[place[j] for j in side if j in place] for side in (row.plus, row.minus)] for row in block.equations]
    before = -1
    while before != (before := int(np.count_nonzero(loose))):
        budget.check()
        nodes.reverse()  # sweeping both ways carries news along a chain in few rounds
        for leaving, entering in nodes:
            loose[leaving] &= loose[entering].any(axis=0)
            loose[entering] &= loose[leaving].any(axis=0)
    return ~loose.any(axis=0)


def _cheapest_first(polytope: Polytope, cuts: Cuts) -> Cuts:
    rows, edges = np.nonzero(cuts.entering)
    sizes = polytope.merged_sizes(rows, edges, len(cuts.capacities))
    return cuts.take(np.lexsort((cuts.capacities, cuts.entering.sum(axis=1), sizes)))
