"""Find the convex hull of exact points in up to three coordinates: a solid, a polygon, a segment or a point.

It is found by gift wrapping in integers, so flat is told from thin without a tolerance, even with capacities of 10¹⁵
beside small ones.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mmf.model.integers import Points, integer_type, magnitude


class Hull(NamedTuple):
    """A convex hull is given by its corners and its faces."""

    corners: Points
    faces: list[list[int]]  # corners, anticlockwise from outside; a polygon, a segment or a point has one face
    rows: np.ndarray  # where the corners are among the given points

    @property
    def edges(self) -> list[tuple[int, int]]:
        """Return each edge once, as the numbers of its two corners."""
        return sorted({(min(edge), max(edge)) for face in self.faces for edge in sides_of(face) if len(face) > 1})


def sides_of(face: list[int]) -> list[tuple[int, int]]:
    """Return the pairs of corners that follow each other round a face."""
    return list(pairwise([*face, face[0]]))


def hull(points: Points) -> Hull:
    """Return the convex hull of points in up to three coordinates, of which some may be equal."""
    distinct = np.array(list({tuple(row): i for i, row in enumerate(points.numerators.tolist())}.values()))
    space = np.zeros((len(distinct), 3), dtype=integer_type(max(2**32, 48 * magnitude(points.numerators) ** 3)))
    space[:, : points.numerators.shape[1]] = points.numerators[distinct]
    faces = _faces(space - space[0])
    used = sorted({corner for face in faces for corner in face})
    renumbered = {corner: i for i, corner in enumerate(used)}
    return Hull(points.take(distinct[used]), [[renumbered[c] for c in face] for face in faces], distinct[used])


def _faces(space: np.ndarray) -> list[list[int]]:
    """Find the faces of the hull of distinct points in space, the first of which must be the origin."""
    normals = _cross_products(space[-1], space)
    if not normals.any():
        in_order = sorted(range(len(space)), key=space.tolist().__getitem__)
        return [list(dict.fromkeys([in_order[0], in_order[-1]]))]
    normal = normals[normals.any(axis=1).argmax()]
    if not (space @ normal).any():
        return [_polygon(space, np.arange(len(space)), normal)]
    # An edge of the outline seen from above lies in an upright plane, which touches the solid in an edge at least.
    a, b = _polygon(space, np.arange(len(space)), np.array([0, 0, 1]))[:2]
    upright = _cross_products(space[b] - space[a], np.array([[0, 0, 1]], dtype=space.dtype))[0]
    a, b = _polygon(space, np.flatnonzero((space - space[a]) @ upright == 0), upright)[:2]
    faces = []
    waiting = [(a, b)]
    wrapped: set[tuple[int, int]] = set()
    while waiting:
        edge = waiting.pop()
        if edge not in wrapped:
            face = _face_along(space, *edge)
            faces.append(face)
            wrapped.update(sides_of(face))
            waiting += [(b, a) for a, b in sides_of(face)]
    return faces


def _face_along(space: np.ndarray, a: int, b: int) -> list[int]:
    """Find the face that has the side from a to b, by turning a plane about that until no point is beyond it."""
    offsets = space - space[a]
    normals = _cross_products(offsets[b], offsets)
    normal = normals[normals.any(axis=1).argmax()]
    while (heights := offsets @ normal).max() > 0:
        normal = normals[heights.argmax()]
    return _polygon(space, np.flatnonzero(heights == 0), normal)


def _cross_products(vector: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Return a vector's cross product with each of the others. NumPy's own takes ten times as long on so few."""
    x, y, z = vector
    return others @ np.array([[0, z, -y], [-z, 0, x], [y, -x, 0]], dtype=others.dtype)


def _polygon(space: np.ndarray, rows: np.ndarray, normal: np.ndarray) -> list[int]:
    """Return the corners among these rows' points, anticlockwise about the normal, by Andrew's monotone chain."""
    k = int(np.abs(normal).argmax())
    flat = sorted(zip(space[rows, k - 2].tolist(), space[rows, k - 1].tolist(), rows.tolist(), strict=True))
    corners = []
    for half in flat, flat[::-1]:
        chain: list[tuple[int, int, int]] = []
        for x, y, row in half:
            while len(chain) > 1:
                (x0, y0, _), (x1, y1, _) = chain[-2:]
                if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                    break
                chain.pop()
            chain.append((x, y, row))
        corners += [row for _, _, row in chain[:-1]]
    return corners if normal[k] > 0 else corners[::-1]
