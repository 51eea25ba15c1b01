"""The convex hull of exact points in up to three coordinates: a solid, a polygon, a segment or a point."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull

from mmf.model.integers import Points, integer_type, magnitude

_NO_EDGES, _NO_TRIANGLES = np.zeros((0, 2), dtype=int), np.zeros((0, 3), dtype=int)


class Hull(NamedTuple):
    corners: Points  # a polygon's are in order around it
    edges: np.ndarray  # pairs of corners; never a diagonal of a face
    triangles: np.ndarray  # they cover the surface
    sides: np.ndarray  # for each edge of a solid, a triangle of each face that meets there
    rows: np.ndarray  # where the corners are among the given points


def hull(points: Points) -> Hull:
    own = _own_coordinates(points.numerators)
    if own.shape[1] == 3:
        return _solid(points, ConvexHull(own))
    if own.shape[1] == 2:
        rows = ConvexHull(own).vertices
        around = np.arange(len(rows))
        edges = np.column_stack([around, np.roll(around, -1)])
        return Hull(points.take(rows), edges, np.insert(edges[1:-1], 0, 0, axis=1), _NO_EDGES, rows)
    rows = np.array([own.argmin(), own.argmax()] if own.size else [0])
    return Hull(points.take(rows), np.array([[0, 1]]) if own.size else _NO_EDGES, _NO_TRIANGLES, _NO_EDGES, rows)


def _own_coordinates(points: np.ndarray) -> np.ndarray:
    """Coordinates within the points' affine hull, each from −1 to 1.

    The elimination is exact, so flat is told from thin without a tolerance, and Qhull gets a well-rounded body
    even from capacities of 10¹⁵ beside small ones.
    """
    rest = points.astype(integer_type(2 * magnitude(points)))
    rest, columns = rest - rest[0], []
    while largest := magnitude(rest):
        i, j = np.unravel_index(np.abs(rest).argmax(), rest.shape)
        columns.append(rest[:, j] / largest if rest.dtype.hasobject else rest[:, j] / np.float64(largest))
        rest = rest.astype(integer_type(2 * largest**2))
        rest = np.delete(rest * rest[i, j] - np.outer(rest[:, j], rest[i]), j, axis=1)
    return np.array(columns, dtype=float).reshape(len(columns), len(points)).T


def _solid(points: Points, found: ConvexHull) -> Hull:
    triangles = np.searchsorted(found.vertices, found.simplices)
    # Qhull gives the triangles of one face the same equation. The neighbour numbered k lies opposite corner k.
    bent = np.abs(found.equations[:, None] - found.equations[found.neighbors]).max(axis=2) > 1e-12
    own, k = np.nonzero(bent & (found.neighbors > np.arange(len(triangles))[:, None]))
    edges = np.column_stack([triangles[own, k - 1], triangles[own, k - 2]])
    sides = np.column_stack([own, found.neighbors[own, k]])
    return Hull(points.take(found.vertices), edges, triangles, sides, found.vertices)
