"""Where all the vertices of a polytope land on a few linear axes, found without listing them.

The polytope is a product, so its shadow is the Minkowski sum of its factors' shadows, and the counts multiply.
"""

from collections.abc import Sequence
from numbers import Rational
from typing import NamedTuple

import numpy as np

from mmf.model.integers import Points, integer_type, magnitude
from mmf.polytope import Block, Polytope
from mmf.views.polytope.caching import cached_per_object
from mmf.views.polytope.hull import Hull, hull

MOST_DOTS = 72  # more would hide each other, and the body
MOST_PAIRS = 2**14  # of dots added up at once; past that, only corners are followed

Weights = tuple[tuple[int, ...], ...]  # for each axis, a whole number for each edge


class Shadow(NamedTuple):
    places: Points  # the dots, all different
    counts: list[int]  # how many vertices land on each
    examples: Points  # one of them
    body: Hull
    complete: bool  # if not, the dots were too many, and these are the body's corners
    tally: dict[tuple[Rational, ...], int] | None  # the count at every dot, drawn or not, by its numerators; if known


class _Dots(NamedTuple):
    places: np.ndarray
    counts: np.ndarray
    numbers: np.ndarray  # what the factors so far add to the number of an example

    def take(self, rows: np.ndarray) -> "_Dots":
        return _Dots(*(column[rows] for column in self))


def projected(points: Points, weights: Weights | np.ndarray) -> Points:
    matrix = np.asarray(weights, dtype=np.int8)
    used = np.flatnonzero(matrix.any(axis=0))
    return Points(Points(points.numerators[:, used], 1).times(matrix[:, used].T), points.denominator)


def grouped(columns: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """An order that sorts the rows, by the first column first, and where in it each run of equal rows starts."""
    order = np.lexsort(columns[::-1])
    starts = np.zeros(len(order), dtype=bool)
    starts[:1] = True
    for column in columns:
        ordered = column[order]
        starts[1:] |= ordered[1:] != ordered[:-1]
    return order, np.flatnonzero(starts)


@cached_per_object
def shadow(polytope: Polytope, weights: Weights) -> Shadow:
    matrix = np.array(weights, dtype=np.int8)
    seen = np.count_nonzero(matrix, axis=0)
    dots = _Dots(np.zeros((1, len(matrix)), dtype=np.int8), np.array([1], dtype=object), np.array([0], dtype=object))
    all_known, radix, hidden_count, hidden_number = True, 1, 1, 0
    for factor in polytope.factors:
        if seen[factor.columns].any():
            own = _factor_dots(factor, matrix, polytope.denominator)
            if len(dots.places) * len(own.places) > MOST_PAIRS:
                dots, own, all_known = _corners(dots), _corners(own), False
            dots = _sum(dots, own, radix)
        else:
            # For an interval the last vertex is its upper end, where γ is least.
            hidden_count, hidden_number = hidden_count * len(factor), hidden_number + (len(factor) - 1) * radix
        radix *= len(factor)
    dots = dots._replace(counts=dots.counts * hidden_count)
    tally = dict(zip(map(tuple, dots.places.tolist()), dots.counts.tolist(), strict=True)) if all_known else None
    if not (complete := all_known and len(dots.places) <= MOST_DOTS):
        # A corner of a sum is a sum of corners in one way only, so its count is exact even if others were dropped.
        dots = _corners(dots)
    places, examples = Points(dots.places, polytope.denominator), polytope.vertices(dots.numbers + hidden_number)
    return Shadow(places, dots.counts.tolist(), examples, hull(places), complete, tally)


def _factor_dots(factor: Block, matrix: np.ndarray, denominator: int) -> _Dots:
    places = projected(factor.vertices, matrix[:, factor.columns]).over(denominator)
    order, starts = grouped(list(places.T))
    return _Dots(places[order[starts]], np.diff(starts, append=len(order)), order[starts])


def _sum(first: _Dots, second: _Dots, radix: int) -> _Dots:
    kind = integer_type(magnitude(first.places) + magnitude(second.places))
    places = (first.places.astype(kind)[:, None] + second.places.astype(kind)).reshape(-1, first.places.shape[1])
    counts = np.multiply.outer(first.counts, second.counts.astype(object)).ravel()
    numbers = np.add.outer(first.numbers, second.numbers.astype(object) * radix).ravel()
    order, starts = grouped(list(places.T))
    return _Dots(places[order[starts]], np.add.reduceat(counts[order], starts), numbers[order[starts]])


def _corners(dots: _Dots) -> _Dots:
    # Of the dots on a line along the first axis, only the two ends can be corners.
    order = np.lexsort(dots.places.T)
    across = dots.places[order, 1:]
    changes = (across[1:] != across[:-1]).any(axis=1)
    dots = dots.take(order[np.append(True, changes) | np.append(changes, True)])
    return dots.take(hull(Points(dots.places, 1)).rows)
