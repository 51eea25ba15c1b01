"""How edges bend, so that parallel edges part and no edge runs through a node."""

from functools import lru_cache

import numpy as np

from mmf.model.network import Position

PANEL = np.array([380.0, 320.0])  # edges are routed for a small panel, in pixels; a larger one only adds room
MOST_STRETCH = 1.7  # the canvas may stretch one axis this much more than the other
CLEARANCE = 30.0
FAN = 36.0  # between the middles of parallel edges
DETOURS = sorted(np.arange(-9, 10) * 12.0, key=abs)
ALONG = np.linspace(0.05, 0.95, 31)


@lru_cache(maxsize=128)
def bends(spots: tuple[Position, ...], ends: tuple[tuple[int, int], ...]) -> tuple[Position, ...]:
    """For each edge, the offset from its middle to the control point of its quadratic curve.

    For a loop it is the direction in which the loop stands, and its length counts the node's loops so far.
    """
    if not ends:
        return ()
    extent = np.ptp(np.array(spots), axis=0)
    scale = PANEL / np.maximum(extent, extent.max() * 1e-6 or 1.0)
    scale = np.minimum(scale, scale.min() * MOST_STRETCH)
    points = (np.array(spots) * scale) @ np.array([1, 1j])
    clearance = min(CLEARANCE, 0.35 * np.sqrt(PANEL.prod() / len(spots)))
    bundles: dict[tuple[int, int], list[int]] = {}
    for i, (u, v) in enumerate(ends):
        bundles.setdefault((min(u, v), max(u, v)), []).append(i)
    offsets = [(0.0, 0.0)] * len(ends)
    for (u, v), bundle in bundles.items():
        if u == v:
            away = _free_direction(points, ends, u)
            for count, i in enumerate(bundle, 1):
                offsets[i] = (round(count * away.real, 3), round(count * away.imag, 3))
        else:
            for i, bulge in zip(bundle, _bulges(points, u, v, len(bundle), clearance), strict=True):
                offsets[i] = (float(2 * bulge.real / scale[0]), float(2 * bulge.imag / scale[1]))
    return tuple(offsets)


def _bulges(points: np.ndarray, u: int, v: int, count: int, clearance: float) -> list[complex]:
    """How far the middle of each edge between u and v lies from the straight line."""
    chord = points[v] - points[u]
    across = 1j * chord / abs(chord)
    if ((points[u] + chord / 2 - points.mean()) / across).real < 0:
        across = -across  # the first detour tried goes round the outside
    fan = (np.arange(count) - (count - 1) / 2) * min(FAN * clearance / CLEARANCE, 200 / count)
    others = np.delete(points, [u, v])
    others = others[np.abs(others - points[u] - chord / 2) < abs(chord) / 2 + np.abs(fan).max() + clearance]
    best, most_room = fan, -1.0
    for detour in DETOURS:
        bulges = fan - detour
        curves = points[u] + chord * ALONG + np.outer(bulges, 4 * ALONG * (1 - ALONG)) * across
        room = np.abs(curves.reshape(-1, 1) - others).min(initial=clearance)
        if room > most_room + 2:
            best, most_room = bulges, room
        if room >= clearance:
            break
    return (best * across).tolist()


def _free_direction(points: np.ndarray, ends: tuple[tuple[int, int], ...], node: int) -> complex:
    """Of eight directions, the one furthest from the node's other edges; upwards if that is as good."""
    neighbours = [u + v - node for u, v in ends if node in (u, v) and u != v]
    taken = points[neighbours] - points[node]
    directions = -1j * np.exp(2j * np.pi * np.array([0, 4, 1, 7, 3, 5, 2, 6]) / 8)
    return complex(max(directions, key=lambda d: round(np.abs(np.angle(taken / d)).min(initial=1.2), 2)))
