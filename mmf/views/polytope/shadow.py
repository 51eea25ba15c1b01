"""Find where all the vertices of a polytope land on a few linear axes, without listing them.

The polytope is a product, so its shadow is the Minkowski sum of its factors' shadows, and the counts multiply.
"""

from typing import NamedTuple

import numpy as np

from mmf.model.integers import Points, integer_type, magnitude
from mmf.polytope import Block, Polytope
from mmf.views.polytope.caching import cached_per_object
from mmf.views.polytope.hull import Hull, hull

MOST_DOTS = 300  # more would hide each other, and the body
MOST_PAIRS = 2**14  # of dots added up at once; past that, only corners are followed

Weights = tuple[tuple[int, ...], ...]  # for each axis, a whole number for each edge


class Shadow(NamedTuple):
    """A shadow holds the places where a polytope's vertices land, and the convex body that those span."""

    places: Points  # the dots, all different
    counts: list[int]  # how many vertices land on each
    new_counts: list[int]  # how many of those the last cut created
    body: Hull
    complete: bool  # if not, the dots were too many, and these are the body's corners


class _Dots(NamedTuple):
    """These are distinct places on the axes, as numerators, with how many vertices land on each."""

    places: np.ndarray
    counts: np.ndarray  # for each dot, how many vertices land on it, and how many of those are old

    def take(self, rows: np.ndarray) -> "_Dots":
        """Return only the dots in these rows."""
        return _Dots(self.places[rows], self.counts[rows])


def projected(points: Points, weights: Weights | np.ndarray) -> Points:
    """Return where points land on the axes that have these weights."""
    matrix = np.asarray(weights, dtype=np.int8)
    used = np.flatnonzero(matrix.any(axis=0))
    return Points(Points(points.numerators[:, used], 1).times(matrix[:, used].T), points.denominator)


@cached_per_object
def shadow(polytope: Polytope, weights: Weights) -> Shadow:
    """Find every place where vertices land, or only the body's corners if the places are too many."""
    dots, complete = _dots(polytope, weights, MOST_PAIRS)
    complete = complete and len(dots.places) <= MOST_DOTS
    if not complete:
        # A corner of a sum is a sum of corners in one way only, so its count is exact even if others were dropped.
        dots = _corners(dots)
    places = Points(dots.places, polytope.denominator)
    every, old = dots.counts.T
    return Shadow(places, every.tolist(), (every - old).tolist(), hull(places), complete)


def shadow_body(polytope: Polytope, weights: Weights) -> Hull:
    """Find only the body of the shadow, which is quicker."""
    dots, _ = _dots(polytope, weights, MOST_DOTS)
    return hull(Points(_corners(dots).places, polytope.denominator))


def _dots(polytope: Polytope, weights: Weights, most_pairs: int) -> tuple[_Dots, bool]:
    """Add up the factors' shadows. Return the dots, and whether none was dropped on the way."""
    matrix = np.array(weights, dtype=np.int8)
    dots = _Dots(np.zeros((1, len(matrix)), dtype=np.int8), np.ones((1, 2), dtype=object))
    complete = True
    for i, factor in enumerate(polytope.factors):
        old = int(len(factor) * (1 - polytope.new_share)) if i == polytope.cut_factor else len(factor)
        if not matrix[:, factor.columns].any():
            dots = _Dots(dots.places, dots.counts * np.array([len(factor), old], dtype=object))
            continue
        own = _factor_dots(factor, old, matrix, polytope.denominator)
        if len(dots.places) * len(own.places) > most_pairs:
            dots = _corners(dots)
            own = _corners(own)
            complete = False
        dots = _sum(dots, own)
    return dots, complete


def _factor_dots(factor: Block, old: int, matrix: np.ndarray, denominator: int) -> _Dots:
    """Find where one factor's vertices land. Its first `old` vertices are those that the last cut kept."""
    places = projected(factor.vertices, matrix[:, factor.columns]).over(denominator)
    counts = np.column_stack([np.ones(len(factor), dtype=np.int64), np.arange(len(factor)) < old])
    return _gathered(places, counts)


def _sum(first: _Dots, second: _Dots) -> _Dots:
    """Return the Minkowski sum of two sets of dots, in which their counts multiply."""
    kind = integer_type(magnitude(first.places) + magnitude(second.places))
    places = (first.places.astype(kind)[:, None] + second.places.astype(kind)).reshape(-1, first.places.shape[1])
    return _gathered(places, (first.counts[:, None] * second.counts.astype(object)).reshape(-1, 2))


def _gathered(places: np.ndarray, counts: np.ndarray) -> _Dots:
    """Merge equal places into one dot, and add up their counts."""
    order = np.lexsort(places.T[::-1])
    places = places[order]
    starts = np.flatnonzero(np.append(True, (places[1:] != places[:-1]).any(axis=1)))
    return _Dots(places[starts], np.add.reduceat(counts[order], starts))


def _corners(dots: _Dots) -> _Dots:
    """Keep only the dots at the corners of their hull."""
    # Of the dots on a line along the first axis, only the two ends can be corners.
    order = np.lexsort(dots.places.T)
    across = dots.places[order, 1:]
    changes = (across[1:] != across[:-1]).any(axis=1)
    dots = dots.take(order[np.append(True, changes) | np.append(changes, True)])
    return dots.take(hull(Points(dots.places, 1)).rows)
