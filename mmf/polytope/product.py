"""A polytope kept as (independent blocks) × (a box of free intervals), so most vertices are only counted."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from mmf.model.budget import Budget
from mmf.model.integers import Points
from mmf.polytope.block import Block, Constraint
from mmf.polytope.cutting import cut_product


@dataclass(frozen=True, eq=False)
class Polytope:
    """Immutable: a cut gives a new polytope, which shares the blocks that it did not touch.

    >>> square = Polytope.box([Fraction(2), Fraction(2)])
    >>> corner_off = square.cut(Constraint((0, 1), (), "<=", Fraction(3)), Budget())
    >>> sorted(tuple(map(int, vertex)) for vertex in corner_off.vertices())
    [(0, 0), (0, 2), (1, 2), (2, 0), (2, 1)]
    """

    upper: Points  # one row: the far corner of the box
    free: np.ndarray  # per coordinate, whether it is in no block
    blocks: tuple[Block, ...] = ()
    new_share: Fraction = Fraction(0)  # of the vertices, those that the last cut created
    cut_factor: int = 0  # the factor that it changed, whose new vertices come last

    @classmethod
    def box(cls, upper: Sequence[Fraction]) -> "Polytope":
        return cls(Points.of(upper), np.ones(len(upper), dtype=bool))

    @property
    def width(self) -> int:
        return len(self.free)

    @property
    def intervals(self) -> np.ndarray:
        """The free coordinates that can vary."""
        return np.flatnonzero(self.free & (self.upper.numerators[0] > 0))

    @cached_property
    def count(self) -> int:
        """The number of vertices."""
        return math.prod(map(len, self.blocks)) << len(self.intervals)

    @property
    def new_count(self) -> int:
        """The number of vertices that the last cut created."""
        return int(self.count * self.new_share)

    @cached_property
    def denominator(self) -> int:
        return math.lcm(self.upper.denominator, *(block.vertices.denominator for block in self.blocks))

    @property
    def factors(self) -> list[Block]:
        """The blocks, and the intervals as blocks. A coordinate in none of them is 0."""
        return [*self.blocks, *map(self._interval, self.intervals.tolist())]

    def _interval(self, column: int) -> Block:
        return Block.interval(column, int(self.upper.numerators[0, column]), self.upper.denominator)

    def cut(self, constraint: Constraint, budget: Budget) -> "Polytope":
        named = constraint.coefficients(self.width) != 0
        joining = [j for j in np.flatnonzero(named & self.free).tolist() if self.upper.numerators[0, j]]
        touched = [block for block in self.blocks if named[block.columns].any()]
        budget.store(self.free.nbytes + 3 * self.upper.numerators.nbytes + 8 * len(self.blocks))
        if not touched and not joining:
            return replace(self, new_share=Fraction(0))
        if not touched and len(joining) == 1 and (end := self._shortened(joining[0], constraint)) is not None:
            upper = self.upper.numerators.copy()
            old_end = int(upper[0, joining[0]])
            upper[0, joining[0]] = min(end, old_end)
            return replace(
                self,
                upper=Points(upper, self.upper.denominator),
                new_share=Fraction(0 < end < old_end, 2),
                cut_factor=len(self.blocks) + int(np.searchsorted(self.intervals, joining[0])),
            )
        merged, kept = cut_product([*map(self._interval, joining), *touched], constraint, self.width, budget)
        budget.store(merged.size)
        free = self.free.copy()
        free[joining] = False
        blocks = (*(block for block in self.blocks if block not in touched), merged)
        return Polytope(self.upper, free, blocks, 1 - Fraction(kept, len(merged)), len(blocks) - 1)

    def _shortened(self, column: int, constraint: Constraint) -> int | None:
        """The interval's new end, if this constraint on it alone leaves an interval from 0."""
        end = constraint.rhs * self.upper.denominator
        from_zero = not end if constraint.relation == "=" else column in constraint.plus
        return end.numerator if from_zero and end.denominator == 1 else None

    def assembled(self, raised: np.ndarray, picks: Sequence[np.ndarray]) -> Points:
        """Vertices from their parts: a row of `raised` coordinates for the box, and a number for each block."""
        upper = self.upper.over(self.denominator)
        points = upper * raised
        for block, pick in zip(self.blocks, picks, strict=True):
            points[:, block.columns] = block.vertices.take(pick).over(self.denominator)
        return Points(points, self.denominator)

    def vertices(self, numbers: Sequence[int] | np.ndarray | None = None) -> Points:
        """The vertices with these numbers, from 0 to count − 1; by default all of them."""
        kind = np.int64 if self.count < 2**62 else object
        rest = np.arange(self.count) if numbers is None else np.asarray(numbers, dtype=kind)
        picks = []
        for block in self.blocks:
            picks.append((rest % len(block)).astype(np.int64))
            rest = rest // len(block)
        raised = np.zeros((len(rest), self.width), dtype=bool)
        raised[:, self.intervals] = rest[:, None] >> np.arange(len(self.intervals)).astype(kind) & 1
        return self.assembled(raised, picks)

    def scattered(self, most: int) -> np.ndarray:
        """Return the numbers of all vertices; or, if they are more than `most`, of so many, the same every time."""
        if self.count <= most:
            return np.arange(self.count)
        stride = self.count * 618_034 // 10**6  # the golden ratio scatters best
        while math.gcd(stride, self.count) > 1:
            stride += 1
        return np.array(
            [i * stride % self.count for i in range(most)], dtype=np.int64 if self.count < 2**62 else object
        )

    def spread(self, most: int) -> Points:
        """Return the vertices whose numbers `scattered` gives."""
        return self.vertices(self.scattered(most))

    def is_new(self, numbers: np.ndarray) -> np.ndarray:
        """Tell for each of these vertices whether the last cut created it."""
        if not self.new_share:
            return np.zeros(len(numbers), dtype=bool)
        sizes = [*map(len, self.blocks), *[2] * len(self.intervals)]
        size = sizes[self.cut_factor]
        return (numbers // math.prod(sizes[: self.cut_factor]) % size >= int(size * (1 - self.new_share))).astype(bool)

    def number(self, point: Sequence[Fraction]) -> int | None:
        """The number of this vertex, or None if the point is no vertex."""
        exact = [x * self.denominator for x in point]
        if len(point) != self.width or any(x.denominator > 1 for x in exact):
            return None
        row = np.array([x.numerator for x in exact], dtype=object)
        upper = self.upper.over(self.denominator)[0]
        if ((row < 0) | (row > upper) | (self.free & (row != 0) & (row != upper))).any():
            return None
        number = sum(1 << i for i, j in enumerate(self.intervals) if row[j])
        for block in reversed(self.blocks):
            own = row[block.columns].astype(upper.dtype)
            found = np.flatnonzero((block.vertices.over(self.denominator) == own).all(axis=1))
            if not len(found):
                return None
            number = number * len(block) + int(found[0])
        return number

    def farthest(self, weights: np.ndarray, most: int = 1) -> Points:
        """Up to `most` of the vertices that maximise weights·x, beginning with the one of least sum."""
        choices = []
        for block in self.blocks:
            height = block.vertices.times(weights[block.columns])
            best = np.flatnonzero(height == height.max())
            choices.append(best[np.argsort(block.vertices.take(best).sums(), kind="stable")] if len(best) > 1 else best)
        return self.combinations(weights > 0, choices, range(min(most, math.prod(map(len, choices)))))

    def combinations(self, raised: np.ndarray, choices: Sequence[np.ndarray], numbers: range) -> Points:
        """Some of the vertices that take one of its `choices` from each block, and one corner of the box."""
        rest, picks = np.array(numbers, dtype=np.int64), []
        for choice in choices:
            rest, own = np.divmod(rest, len(choice))
            picks.append(choice[own])
        return self.assembled(np.broadcast_to(raised, (len(numbers), self.width)), picks)

    def merged_sizes(self, groups: np.ndarray, columns: np.ndarray, count: int) -> np.ndarray:
        """For `count` groups of columns, about log₂ of the number of vertices that a cut on the group would meet."""
        owner, weight = np.arange(self.width), np.zeros(self.width)
        weight[self.intervals] = 256
        for block in self.blocks:
            # Whole numbers, so that the ties fall the same way on every machine.
            owner[block.columns], weight[block.columns[0]] = block.columns[0], (len(block) ** 256).bit_length() - 1
        groups, owners = np.divmod(np.unique(groups * self.width + owner[columns]), max(1, self.width))
        return np.bincount(groups, weight[owners], count)
