"""Do exact integer arithmetic in NumPy: each array gets the fastest type that cannot round or overflow."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

CHUNK = 2**20  # numbers worked on at a time, which bounds both memory and the wait for a time limit


def integer_type(largest: int) -> np.dtype:
    """Return the narrowest type for numbers up to ±largest, or Python's own integers when none is wide enough."""
    return np.min_scalar_type(-largest - 1)


def product_type(largest: int) -> np.dtype:
    """Return a type that is exact for matrix products whose partial sums stay within ±largest.

    Floats hold such integers exactly, and only floats are multiplied by BLAS.
    """
    if largest < 2**24:
        return np.dtype(np.float32)
    if largest < 2**53:
        return np.dtype(np.float64)
    return integer_type(largest)


def multiply(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Return left @ right, without the false warning that BLAS can raise from vector lanes that it does not use."""
    with np.errstate(invalid="ignore"):
        return left @ right


def magnitude(array: np.ndarray) -> int:
    """Return the greatest absolute value in the array, or 0 if it is empty."""
    return max(int(array.max(initial=0)), -int(array.min(initial=0)))


def scaled(array: np.ndarray, factor: int, headroom: int = 1) -> np.ndarray:
    """Return the array times the factor, in a type that would also hold `headroom` times as much."""
    kind = integer_type(max(magnitude(array), 1) * factor * headroom)
    return array.astype(kind, copy=False) if factor == 1 else array.astype(kind) * factor


def chunks(count: int, width: int) -> Iterator[slice]:
    """Split `count` rows of `width` numbers each into slices that are small enough to work on at once."""
    step = max(1, CHUNK // max(1, width))
    return (slice(start, start + step) for start in range(0, count, step))


@dataclass(frozen=True, eq=False)
class Points:
    """This holds exact points, one in each row of numerators, over one denominator."""

    numerators: np.ndarray
    denominator: int

    @classmethod
    def of(cls, *points: Sequence[Fraction]) -> "Points":
        """Put points that are given as fractions over their least common denominator."""
        denominator = math.lcm(*{x.denominator for point in points for x in point})
        rows = [[x.numerator * (denominator // x.denominator) for x in point] for point in points]
        return cls(scaled(np.array(rows, dtype=object), 1), denominator)

    @classmethod
    def joined(cls, parts: Sequence["Points"]) -> "Points":
        """Put the rows of all the parts one after the other, over a common denominator."""
        denominator = math.lcm(*(part.denominator for part in parts))
        return cls(np.concatenate([part.over(denominator) for part in parts]), denominator)

    def __len__(self) -> int:
        return len(self.numerators)

    def __getitem__(self, row: int) -> tuple[Fraction, ...]:
        numerators = self.numerators[row].tolist()
        fractions = {x: Fraction(x, self.denominator) for x in set(numerators)}
        return tuple(map(fractions.__getitem__, numerators))

    def __iter__(self) -> Iterator[tuple[Fraction, ...]]:
        return map(self.__getitem__, range(len(self)))

    def take(self, rows: np.ndarray | Sequence[int]) -> "Points":
        """Return only the points in these rows."""
        return Points(self.numerators[rows], self.denominator)

    @cached_property
    def largest(self) -> int:
        """Return the greatest absolute value of a numerator, but at least 1."""
        return max(magnitude(self.numerators), 1)

    def over(self, denominator: int) -> np.ndarray:
        """Return the numerators that the points have over another denominator, which is a multiple of their own."""
        finer = denominator // self.denominator
        return self.numerators if finer == 1 else scaled(self.numerators, finer)

    def sums(self) -> np.ndarray:
        """Return the sum of each point's numerators."""
        return self.numerators.sum(axis=1, dtype=integer_type(self.largest * max(1, self.numerators.shape[1])))

    def times(self, weights: np.ndarray) -> np.ndarray:
        """Return the numerators of points @ weights, for integer weights: a vector, or one column per result."""
        largest = self.largest * max(1, magnitude(weights) * len(weights))
        kind = product_type(largest)
        weights = weights.astype(kind)
        if self.numerators.size <= CHUNK:
            return multiply(self.numerators.astype(kind), weights).astype(integer_type(largest))
        parts = [multiply(self.numerators[rows].astype(kind), weights) for rows in chunks(len(self), len(weights))]
        return np.concatenate(parts).astype(integer_type(largest))
