"""A polytope is kept as (independent blocks) × (a box of free intervals), so most vertices are only counted."""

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

LOG_SCALE = 256  # logarithms are whole multiples of 1/256, so that ties fall the same way on every machine


@dataclass(frozen=True, eq=False)
class Polytope:
    """A polytope never changes: a cut gives a new one, which shares the blocks that the cut did not touch.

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
        """Return the box 0 ≤ x ≤ upper."""
        return cls(Points.of(upper), np.ones(len(upper), dtype=bool))

    @property
    def width(self) -> int:
        """Return the number of coordinates."""
        return len(self.free)

    @property
    def intervals(self) -> np.ndarray:
        """Return the coordinates that are in no block, and can be more than 0."""
        return np.flatnonzero(self.free & (self.upper.numerators[0] > 0))

    @cached_property
    def count(self) -> int:
        """Return the number of vertices."""
        return math.prod(map(len, self.blocks)) << len(self.intervals)

    @property
    def new_count(self) -> int:
        """Return the number of vertices that the last cut created."""
        return int(self.count * self.new_share)

    @cached_property
    def denominator(self) -> int:
        """Return a denominator over which all vertices can be written."""
        return math.lcm(self.upper.denominator, *(block.vertices.denominator for block in self.blocks))

    @property
    def factors(self) -> list[Block]:
        """Return the blocks, and then the intervals as blocks. A coordinate in none of them is 0."""
        return [*self.blocks, *map(self._interval, self.intervals.tolist())]

    def _interval(self, column: int) -> Block:
        return Block.interval(column, int(self.upper.numerators[0, column]), self.upper.denominator)

    def cut(self, constraint: Constraint, budget: Budget) -> "Polytope":
        """Return the part of the polytope that obeys the constraint.

        The blocks and intervals that the constraint names merge into one block, unless it only shortens one interval.
        """
        named = constraint.coefficients(self.width) != 0
        joining = [j for j in np.flatnonzero(named & self.free).tolist() if self.upper.numerators[0, j]]
        touched = [block for block in self.blocks if named[block.columns].any()]
        budget.store(self.free.nbytes + 3 * self.upper.numerators.nbytes + 8 * len(self.blocks))
        if not touched and not joining:
            return replace(self, new_share=Fraction(0))
        if not touched and len(joining) == 1:
            end = self._new_end(joining[0], constraint)
            if end is not None:
                return self._with_shorter_interval(joining[0], end)
        merged, kept = cut_product([*map(self._interval, joining), *touched], constraint, self.width, budget)
        budget.store(merged.size)
        free = self.free.copy()
        free[joining] = False
        blocks = (*(block for block in self.blocks if block not in touched), merged)
        return Polytope(self.upper, free, blocks, new_share=1 - Fraction(kept, len(merged)), cut_factor=len(blocks) - 1)

    def _new_end(self, column: int, constraint: Constraint) -> int | None:
        """Return the numerator of an interval's end under a constraint on it alone.

        Return None if what is left does not start at 0, or needs a larger denominator.
        """
        end = constraint.rhs * self.upper.denominator
        from_zero = not end if constraint.relation == "=" else column in constraint.plus
        return end.numerator if from_zero and end.denominator == 1 else None

    def _with_shorter_interval(self, column: int, end: int) -> "Polytope":
        """Return the polytope in which this free coordinate's numerator is at most `end`."""
        upper = self.upper.numerators.copy()
        old_end = int(upper[0, column])
        upper[0, column] = min(end, old_end)
        return replace(
            self,
            upper=Points(upper, self.upper.denominator),
            new_share=Fraction(1, 2) if 0 < end < old_end else Fraction(0),
            cut_factor=len(self.blocks) + int(np.searchsorted(self.intervals, column)),
        )

    def assembled(self, raised: np.ndarray, picks: Sequence[np.ndarray]) -> Points:
        """Put vertices together from their parts.

        Each has a row in `raised`, which tells the free coordinates that are at their upper end. `picks` has an array
        for each block, with the number of the block's own vertex that each takes.
        """
        upper = self.upper.over(self.denominator)
        points = upper * raised
        for block, pick in zip(self.blocks, picks, strict=True):
            points[:, block.columns] = block.vertices.take(pick).over(self.denominator)
        return Points(points, self.denominator)

    def vertices(self, numbers: Sequence[int] | np.ndarray | None = None) -> Points:
        """Return the vertices with these numbers, which run from 0 to count − 1. By default, return them all."""
        kind = np.int64 if self.count < 2**62 else object
        rest = np.arange(self.count) if numbers is None else np.asarray(numbers, dtype=kind)
        picks = []
        for block in self.blocks:
            picks.append((rest % len(block)).astype(np.int64))
            rest = rest // len(block)
        raised = np.zeros((len(rest), self.width), dtype=bool)
        # What is left of a number has one bit for each interval.
        bit_places = np.arange(len(self.intervals)).astype(kind)
        raised[:, self.intervals] = (rest[:, None] >> bit_places) & 1
        return self.assembled(raised, picks)

    def sample_numbers(self, most: int) -> np.ndarray:
        """Return the numbers of up to `most` vertices, spread evenly over all and the same every time."""
        if self.count <= most:
            return np.arange(self.count)
        stride = self.count * 618_034 // 10**6  # the golden ratio scatters best
        while math.gcd(stride, self.count) > 1:
            stride += 1
        kind = np.int64 if self.count < 2**62 else object
        return np.array([i * stride % self.count for i in range(most)], dtype=kind)

    def sample_vertices(self, most: int) -> Points:
        """Return the vertices whose numbers `sample_numbers` gives."""
        return self.vertices(self.sample_numbers(most))

    def is_new(self, numbers: np.ndarray) -> np.ndarray:
        """Tell for each of these vertices whether the last cut created it."""
        if not self.new_share:
            return np.zeros(len(numbers), dtype=bool)
        sizes = [*map(len, self.blocks), *[2] * len(self.intervals)]
        size = sizes[self.cut_factor]
        number_in_factor = numbers // math.prod(sizes[: self.cut_factor]) % size
        first_new = int(size * (1 - self.new_share))
        return (number_in_factor >= first_new).astype(bool)

    def number(self, point: Sequence[Fraction]) -> int | None:
        """Return the number of this vertex, or None if the point is no vertex."""
        exact = [x * self.denominator for x in point]
        if len(point) != self.width or any(x.denominator > 1 for x in exact):
            return None
        row = np.array([x.numerator for x in exact], dtype=object)
        upper = self.upper.over(self.denominator)[0]
        outside_box = (row < 0) | (row > upper)
        within_interval = self.free & (row != 0) & (row != upper)
        if (outside_box | within_interval).any():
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
        """Return up to `most` of the vertices that maximise weights·x, beginning with the one of least sum."""
        choices = []
        for block in self.blocks:
            height = block.vertices.times(weights[block.columns])
            best = np.flatnonzero(height == height.max())
            if len(best) > 1:
                best = best[np.argsort(block.vertices.take(best).sums(), kind="stable")]
            choices.append(best)
        count = min(most, math.prod(map(len, choices)))
        return self.combinations(weights > 0, choices, range(count))

    def combinations(self, raised: np.ndarray, choices: Sequence[np.ndarray], numbers: range) -> Points:
        """Return vertices that take one of its `choices` from each block, and the corner `raised` of the box.

        All such combinations are numbered from 0, and `numbers` says which of them are wanted.
        """
        rest = np.array(numbers, dtype=np.int64)
        picks = []
        for choice in choices:
            rest, own = np.divmod(rest, len(choice))
            picks.append(choice[own])
        return self.assembled(np.broadcast_to(raised, (len(numbers), self.width)), picks)

    def merged_sizes(self, groups: np.ndarray, columns: np.ndarray, count: int) -> np.ndarray:
        """Return for each of `count` groups of columns how large a product a cut on those columns would merge.

        `columns[i]` belongs to the group `groups[i]`. A size is about LOG_SCALE × log₂ of the product's vertex count.
        """
        owner = np.arange(self.width)  # a block goes by its first column
        log_size = np.zeros(self.width)
        log_size[self.intervals] = LOG_SCALE
        for block in self.blocks:
            owner[block.columns] = block.columns[0]
            log_size[block.columns[0]] = (len(block) ** LOG_SCALE).bit_length() - 1
        distinct_pairs = np.unique(groups * self.width + owner[columns])
        groups, owners = np.divmod(distinct_pairs, max(1, self.width))
        return np.bincount(groups, log_size[owners], count)
