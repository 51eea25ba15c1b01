"""A network fitted into a panel. Only names and positions count, so no step of an algorithm moves a node."""

import textwrap
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mmf.model.budget import MOST_VISITORS
from mmf.model.network import Drawing
from mmf.views.layout import positions
from mmf.views.routes import bends
from mmf.views.text import LINE, width

RADIUS = 17
MARGIN = np.array([9, 20])  # for badges and shading, whether or not a step has any
LONGEST_EDGE = 300
MOST_STRETCH = 2.2  # of one axis against the other
GAP = 10  # nodes with less between them are crowded


class Fitted(NamedTuple):
    nodes: np.ndarray  # boxes, as labels.py has them
    curves: np.ndarray  # for each edge, four points of a cubic Bézier curve from one node's border to the other's
    crowding: float  # how many times larger the panel would have to be for the nodes to keep apart


def name_lines(name: str) -> tuple[list[str], int]:
    """How a node's name is written: its lines, and their size."""
    if width(name, 19) <= 25:
        return [name], 19
    return textwrap.wrap(name, 11, max_lines=3, placeholder="…") or [""], 15


def on_curves(curves: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """For each curve, its points at a column of shares of the way."""
    rest = 1 - shares
    return np.hstack([rest**3, 3 * rest**2 * shares, 3 * rest * shares**2, shares**3]) @ curves


@lru_cache(maxsize=MOST_VISITORS)
def fitted(drawing: Drawing, room: tuple[int, int]) -> Fitted:
    places = tuple(positions(drawing).values())
    if not places:
        return Fitted(np.zeros((0, 4)), np.zeros((0, 4, 2)), 0)
    ends = tuple((drawing.index[u], drawing.index[v]) for u, v, _ in drawing.edges)
    (tails, heads), offsets = np.array(ends, dtype=int).reshape(-1, 2).T, np.array(bends(places, ends)).reshape(-1, 2)
    points, halves, loops = np.array(places, dtype=float), np.array(list(map(_half, drawing.nodes))), tails == heads
    # A bent edge's middle needs room too, and a loop stands out from its node.
    middles = (points[tails] + points[heads] + offsets * ~loops[:, None]) / 2
    reach = np.where(loops[:, None], halves[tails] + (22 * np.abs(offsets) + 4), (10, -8))
    origin, scale = _scale(np.vstack([points, middles]), np.vstack([halves, reach]) + MARGIN, room, len(points))
    centres = (points - origin) * scale + np.divide(room, 2)

    start, end, pull = centres[tails], centres[heads], offsets * scale
    control = (start + end) / 2 + pull
    curves = np.stack([start, (start + 2 * control) / 3, (end + 2 * control) / 3, end], axis=1)
    for e in np.flatnonzero(loops):
        (x, y), length = offsets[e] / np.hypot(*offsets[e]), 1.35 * halves[tails[e]] + 30 * np.hypot(*offsets[e])
        curves[e, 1:3] = start[e] + length * np.array([[x + 0.75 * y, y - 0.75 * x], [x - 0.75 * y, y + 0.75 * x]])
    nodes = np.column_stack([centres, halves])
    return Fitted(nodes, _between_borders(curves, nodes[tails], nodes[heads]), _crowding(centres, halves))


def _half(name: str) -> tuple[float, float]:
    lines, size = name_lines(name)
    if size == 19:
        return RADIUS, RADIUS
    return max(width(line, size) for line in lines) / 2 + 7, len(lines) * size * LINE / 2 + 6


def _scale(points: np.ndarray, needs: np.ndarray, room: tuple[int, int], nodes: int) -> tuple[np.ndarray, np.ndarray]:
    """The point that goes in the middle, and each axis's scale, so that every point has the room that it needs."""
    origin, extent = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0)
    if not extent.any():
        return origin, np.ones(2)
    most = LONGEST_EDGE * np.sqrt(max(1, nodes - 1)) / extent.max()
    with np.errstate(divide="ignore"):
        scale = (np.maximum(10, np.divide(room, 2) - needs) / np.abs(points - origin)).min(axis=0)
    return origin, np.minimum(scale, min(most, MOST_STRETCH * scale.min()))


def _between_borders(curves: np.ndarray, tails: np.ndarray, heads: np.ndarray) -> np.ndarray:
    """The part of each curve that lies outside its two nodes."""
    shares = np.linspace(0, 0.5, 161)[:, None]

    def leaving(curves: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        offsets = np.abs(on_curves(curves, shares) - nodes[:, None, :2]) / (nodes[:, None, 2:] + 1)
        power = np.where((nodes[:, 2:] == RADIUS).all(axis=1), 2, 8)[:, None, None]  # a circle, or a rounded box
        outside = (np.minimum(offsets, 2) ** power).sum(axis=2) > 1
        return np.where(outside.any(axis=1), shares[outside.argmax(axis=1), 0], 0.49)[:, None]

    def blossom(*three: np.ndarray) -> np.ndarray:
        points = curves
        for share in three:
            points = points[:, :-1] + share[:, :, None] * np.diff(points, axis=1)
        return points

    a, b = leaving(curves, tails), 1 - leaving(curves[:, ::-1], heads)
    return np.hstack([blossom(a, a, a), blossom(a, a, b), blossom(a, b, b), blossom(b, b, b)])


def _crowding(centres: np.ndarray, halves: np.ndarray) -> float:
    apart = (np.abs(centres[:, None] - centres) / (halves[:, None] + halves + GAP)).max(axis=2)
    return 1 / max(1e-3, apart[np.triu_indices(len(centres), 1)].min(initial=np.inf))
