"""Bend the edges, so that parallel edges part and no edge runs through a node.

A node's box is a row of four numbers: its centre, then half its width and half its height.
"""

import numpy as np

from mmf.views.svg import XY

CLEARANCE = 14.0  # of a straight edge from a box
ARC_CLEARANCE = 30.0  # that an arc likes to have, from boxes and from other arcs
MOST_ARC_POINTS = 200
FAN = 40.0  # between the middles of parallel edges
DETOURS = np.array(sorted(np.arange(-14, 15) * 12.0, key=abs))
ALONG = np.linspace(0.04, 0.96, 32)  # the shares of the way at which an arc must keep clear of boxes
MIDDLE = np.linspace(0.2, 0.8, 13)  # and those at which it should keep clear of other arcs


def bends(boxes: np.ndarray, ends: np.ndarray, room: XY | None = None) -> np.ndarray:
    """Return for each edge the offset from its middle to the control point of its quadratic curve.

    For a loop it is the direction in which the loop stands, and its length counts the node's loops so far.
    """
    points = boxes[:, 0] + 1j * boxes[:, 1]
    bundles: dict[tuple[int, int], list[int]] = {}
    for e, (u, v) in enumerate(ends.tolist()):
        bundles.setdefault((min(u, v), max(u, v)), []).append(e)
    offsets = np.zeros(len(ends), dtype=complex)
    arcs: list[complex] = []
    # Short edges first, so that a longer arc goes round them.
    for u, v in sorted(bundles, key=lambda pair: abs(points[pair[0]] - points[pair[1]])):
        bundle = bundles[u, v]
        if u == v:
            offsets[bundle] = _free_direction(points, ends, u) * np.arange(1, len(bundle) + 1)
        elif points[u] != points[v]:
            bulges = _bulges(boxes, points, u, v, len(bundle), arcs, room)
            offsets[bundle] = 2 * bulges
            arcs += _on_arcs(points[u], points[v], bulges[bulges != 0], MIDDLE).ravel().tolist()
    return np.column_stack([offsets.real, offsets.imag])


def fan_gap(count: int) -> float:
    """Return the distance between the middles of so many parallel edges."""
    return min(FAN, 200 / count)


def _bulges(
    boxes: np.ndarray, points: np.ndarray, u: int, v: int, count: int, arcs: list[complex], room: XY | None
) -> np.ndarray:
    """Return the offset of each edge's middle from the straight line between u and v, as a complex number.

    There are `count` such edges. They keep clear of the boxes, and of `arcs`, which are points on earlier edges.
    """
    chord = points[v] - points[u]
    across = 1j * chord / abs(chord)
    if ((points[u] + chord / 2 - points.mean()) / across).real < 0:
        across = -across  # the first detour tried goes round the outside
    fan = (np.arange(count) - (count - 1) / 2) * fan_gap(count)
    near = np.abs(points - points[u] - chord / 2) < abs(chord) / 2 + np.abs(fan).max() + boxes[:, 2] + ARC_CLEARANCE
    near[[u, v]] = False
    x, y, wide, high = boxes[near].T

    def clearances(bulges: np.ndarray) -> np.ndarray:
        """Return for each row of bulges how near its arcs come to a box, or −∞ if one leaves the room."""
        curves = _on_arcs(points[u], points[v], bulges * across, ALONG)[..., None]
        gaps = np.maximum(np.abs(curves.real - x) - wide, np.abs(curves.imag - y) - high)
        clear = gaps.min(axis=(1, 2, 3), initial=ARC_CLEARANCE)
        if room:
            inside = np.minimum.reduce([curves.real, room[0] - curves.real, curves.imag, room[1] - curves.imag])
            clear = np.where(inside.min(axis=(1, 2, 3)) < 9, -np.inf, clear)
        return clear

    if clearances(fan[None])[0] >= CLEARANCE:
        return fan * across
    tried = fan - DETOURS[:, None]
    middles = _on_arcs(points[u], points[v], tried * across, MIDDLE)[..., None]
    apart = np.abs(middles - np.array(arcs[-MOST_ARC_POINTS:])).min(axis=(1, 2, 3), initial=ARC_CLEARANCE)
    clear = clearances(tried)
    worth = 3 * clear.clip(max=CLEARANCE) + 0.5 * (clear + apart) - np.abs(DETOURS) / 12
    return tried[worth.round(3).argmax()] * across


def _on_arcs(start: complex, end: complex, bulges: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """Return the points at these shares of the way along each arc that bulges so from the straight line."""
    return start + (end - start) * shares + bulges[..., None] * 4 * shares * (1 - shares)


def _free_direction(points: np.ndarray, ends: np.ndarray, node: int) -> complex:
    """Choose for a loop the direction, of eight, that is furthest from the node's other edges. Upwards wins a tie."""
    neighbours = [u + v - node for u, v in ends.tolist() if node in (u, v) and u != v]
    taken = points[neighbours] - points[node]
    directions = -1j * np.exp(2j * np.pi * np.array([0, 4, 1, 7, 3, 5, 2, 6]) / 8)
    return complex(max(directions, key=lambda d: round(np.abs(np.angle(taken / d)).min(initial=1.2), 2)))


def curves(boxes: np.ndarray, circles: np.ndarray, ends: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """Return for each edge the four points of a cubic Bézier curve from one node's border to the other's."""
    tails, heads = ends.T
    start = boxes[tails, :2]
    end = boxes[heads, :2]
    control = (start + end) / 2 + offsets
    whole = np.stack([start, (start + 2 * control) / 3, (end + 2 * control) / 3, end], axis=1)
    for e in np.flatnonzero(tails == heads):
        loop_number = np.hypot(*offsets[e])
        x, y = offsets[e] / loop_number
        length = 1.35 * boxes[tails[e], 2:] + 30 * loop_number
        whole[e, 1:3] = start[e] + length * np.array([[x + 0.75 * y, y - 0.75 * x], [x - 0.75 * y, y + 0.75 * x]])
    shares = np.linspace(0, 1, 161)[:, None]

    def leaving(whole: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        """Return the share of the way at which each curve leaves the box of the node where it starts."""
        from_centre = np.abs(on_curves(whole, shares) - boxes[nodes, None, :2]) / (boxes[nodes, None, 2:] + 1)
        x, y = np.moveaxis(from_centre, 2, 0)
        outside = np.where(circles[nodes, None], np.hypot(x, y), np.maximum(x, y)) > 1
        return shares[outside.argmax(axis=1)]

    def blossom(*three: np.ndarray) -> np.ndarray:
        """Return one control point of a part of each curve, by de Casteljau's steps at three shares of the way."""
        points = whole
        for share in three:
            points = points[:, :-1] + share[:, :, None] * np.diff(points, axis=1)
        return points

    a = leaving(whole, tails)
    b = np.maximum(a + 0.01, 1 - leaving(whole[:, ::-1], heads))
    return np.hstack([blossom(a, a, a), blossom(a, a, b), blossom(a, b, b), blossom(b, b, b)])


def on_curves(curves: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """Return each cubic curve's points at these shares of the way, which are given as a column."""
    rest = 1 - shares
    return np.hstack([rest**3, 3 * rest**2 * shares, 3 * rest * shares**2, shares**3]) @ curves


def offset_curve(curve: np.ndarray, distance: float) -> np.ndarray:
    """Return the cubic curve that best runs beside this one, at a distance to the right of its direction."""
    if abs(distance) < 0.05:
        return curve
    headings = _HEADINGS @ curve
    normals = headings[:, ::-1] * (-1, 1) / np.maximum(np.hypot(*headings.T), 1e-9)[:, None]
    return curve + distance * (_FITTING @ normals)


_SAMPLES = np.linspace(0, 1, 7)[:, None]
_HEADINGS = on_curves(np.eye(4), _SAMPLES + 0.001) - on_curves(np.eye(4), _SAMPLES - 0.001)
_FITTING = np.linalg.pinv(on_curves(np.eye(4), _SAMPLES))  # least squares, from points at the samples to control points
