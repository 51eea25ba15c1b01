"""Trace the outlines of the part of a grid where a function is positive, by marching squares."""

import numpy as np

GridEdge = tuple[tuple[int, int], tuple[int, int]]  # a positive grid point and a neighbour that is not


def outlines(values: np.ndarray) -> list[np.ndarray]:
    """Return closed outlines as rows of (column, row). Where the part meets the grid's border, they lie just outside.

    >>> outlines(np.array([[-1, -1, -1], [-1, 1, -1], [-1, -1, -1]]))[0].tolist()
    [[0.5, 1.0], [1.0, 0.5], [1.5, 1.0], [1.0, 1.5]]
    """
    padded = np.pad(values.astype(float), 1, constant_values=-1e-9)
    inside = padded > 0
    corners_inside = inside[:-1, :-1].astype(int) + inside[:-1, 1:] + inside[1:, :-1] + inside[1:, 1:]
    following: dict[GridEdge, GridEdge] = {}
    for row, column in np.argwhere(corners_inside % 4).tolist():
        following |= _across_square(inside, row, column)
    found = []
    while following:
        edge = next(iter(following))
        points = []
        while edge in following:
            positive, other = edge
            share = padded[positive] / (padded[positive] - padded[other])
            points.append([positive[i] + share * (other[i] - positive[i]) - 1 for i in (1, 0)])
            edge = following.pop(edge)
        found.append(np.array(points))
    return found


def _across_square(inside: np.ndarray, row: int, column: int) -> dict[GridEdge, GridEdge]:
    """Pair each side of a square through which the outline comes in with the side through which it leaves."""
    corners = [(row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)]
    flags = [bool(inside[corner]) for corner in corners]
    pairs = {}
    for last in range(4):
        after = (last + 1) % 4
        if not flags[last] or flags[after]:
            continue
        first = last
        while flags[first - 1]:
            first -= 1
        pairs[corners[last], corners[after]] = corners[first], corners[first - 1]
    return pairs
