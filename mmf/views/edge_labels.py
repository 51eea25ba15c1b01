"""List the places where an edge's label, or a word beside a node, may stand in a network."""

import numpy as np

from mmf.views.labels import Label, half_size, overlapping
from mmf.views.routes import on_curves
from mmf.views.svg import XY

MOST_JUDGED = 80  # edges; past these, labels do not try to keep off other edges
ALONG = np.array([0.47, 0.4, 0.56, 0.33, 0.64, 0.26, 0.72, 0.18, 0.8, 0.1])[:, None]
BOX_SHARES = np.linspace(0.02, 0.97, 28)[:, None]  # where small boxes cover an edge; the last is its arrowhead
SPACING = 2.5  # kept clear on either side of a label's plate, so that two labels never read as one


def plate_half(words: str, size: int) -> XY:
    """Return half the width and height of the plate that an edge's label is written on."""
    return half_size(words, size, bold=True, padding=4)


def places_along(curve: np.ndarray, half: XY, road_width: float) -> Label:
    """List the places for a label on a road and beside it. Those that would hide a short road cost more."""
    half = half[0] + SPACING, half[1] + 0.5
    points = on_curves(curve, ALONG)
    heading = on_curves(curve, ALONG + 0.01) - points
    normals = heading[:, ::-1] * (1, -1) / np.maximum(1e-9, np.hypot(*heading.T))[:, None]
    reach = (np.abs(normals) @ half + 1 + road_width / 2)[:, None]
    covered = 2 * (np.array(half) / (np.abs(normals[0, ::-1]) + 1e-9)).min()
    left_to_see = np.hypot(*(curve[3] - curve[0])) - covered - road_width / 2
    hiding = 9.0 if left_to_see < 22 else 3.5 if left_to_see < 42 else 0.0
    centres = [points]
    costs = [hiding]
    for share, further, cost in (0.6, 0, 2.2 + hiding), (1, 0, 3), (1, 9, 7), (1, 18, 11):
        centres += [points + normals * (share * reach + further), points - normals * (share * reach + further)]
        costs += [cost, cost]
    return Label(half, np.concatenate(centres), np.add.outer(costs, 4 * np.abs(ALONG[:, 0] - ALONG[0])).ravel())


def road_boxes(curves: np.ndarray, widths: np.ndarray) -> np.ndarray:
    """Return, for each edge, a row of small boxes that cover it."""
    points = on_curves(curves, BOX_SHARES)
    halves = np.broadcast_to(np.maximum(3, 0.4 * widths)[:, None, None], points.shape)
    return np.concatenate([points, halves], axis=2)


def off_the_edges(label: Label, edges: np.ndarray, own: int | None = None, strictly: bool = False) -> Label:
    """Make a label's places cost more where they cover an edge besides its `own`, or any arrowhead.

    `edges` are as `road_boxes` returns them. With `strictly`, places that cover another edge are dropped instead.
    """
    if not 0 < len(edges) <= MOST_JUDGED:
        return label
    low = label.centres.min(axis=0) - label.half - 9
    high = label.centres.max(axis=0) + label.half + 9
    owners, places = np.nonzero(((edges[..., :2] > low) & (edges[..., :2] < high)).all(axis=2))
    covered = overlapping(label.boxes, edges[owners, places])
    others = (covered @ (owners[:, None] == np.arange(len(edges)))) & (np.arange(len(edges)) != own)
    if strictly:
        return label._replace(centres=label.centres[~others.any(axis=1)], costs=label.costs[~others.any(axis=1)])
    arrowheads = covered[:, places == len(BOX_SHARES) - 1].sum(axis=1)
    return label._replace(costs=label.costs + 3 * others.sum(axis=1) + 6 * arrowheads)
