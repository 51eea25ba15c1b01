"""Search for a plane through the box in which each trim takes a visible piece.

The box is scaled to the unit cube. A plane is a point p and two directions u and v, and its polygons are measured
along rays from p. Floats will do here, since they only choose the plane.
"""

from typing import NamedTuple

import numpy as np

RAYS = 48  # along which a polygon is measured
PLANES = 96  # drawn in each generation
ELITE = 12  # the best of those, which steer the next generation
GENERATIONS = 50
MOST_ATTEMPTS = 2
MOST_WORK = 2.8e7  # generations × planes × rays × rows, which bounds the time
GOOD_ENOUGH = 0.3  # of the box, shared evenly among the trims
VISIBLE = 0.012  # of the box; while some trim takes less, the search begins again

_ANGLES = np.linspace(0, 2 * np.pi, RAYS, endpoint=False)
_DIRECTIONS = np.array([np.cos(_ANGLES), np.sin(_ANGLES)], dtype=np.float32)


class Plane(NamedTuple):
    """A plane passes through the point p, in the directions u and v. Each may also be a stack, for many planes."""

    p: np.ndarray
    u: np.ndarray
    v: np.ndarray


class Guess(NamedTuple):
    """A guess is a plane that the search has tried, with how well it shows the trims."""

    numbers: np.ndarray  # that `_planes` makes a plane of
    score: float
    least_share: float


def best_plane(rows: np.ndarray, bounds: np.ndarray, trims: int) -> Plane:
    """Search by the cross-entropy method, with a fixed seed, for the plane that best shows rows · z ≤ bounds.

    The first rows are the trims, in their order; the others only narrow the target. No row has a negative entry.
    """
    rows = rows.astype(np.float32)
    bounds = bounds.astype(np.float32)
    dice = np.random.default_rng(0)
    affordable = max(12, int(MOST_WORK / (PLANES * RAYS * sum(rows.shape))))
    attempts = []
    for _ in range(min(MOST_ATTEMPTS, max(1, affordable // GENERATIONS))):
        attempts.append(_attempt(rows, bounds, trims, min(GENERATIONS, affordable), dice))
        if attempts[-1].least_share >= VISIBLE:
            break
    best = max(attempts, key=lambda attempt: attempt.score)
    return Plane(*(part[0] for part in _planes(best.numbers[None], rows, bounds)))


def _attempt(rows: np.ndarray, bounds: np.ndarray, trims: int, generations: int, dice: np.random.Generator) -> Guess:
    """Draw planes, move the distribution towards the best of them, and repeat."""
    shape = 3, rows.shape[1]
    mean = np.zeros(shape, dtype=np.float32)
    spread = np.ones(shape, dtype=np.float32)
    best = Guess(dice.standard_normal(shape, dtype=np.float32), -np.inf, 0)
    for _ in range(generations):
        guesses = mean + spread * dice.standard_normal((PLANES, *shape), dtype=np.float32)
        guesses[0] = best.numbers
        scores, least_shares = _scores(_planes(guesses, rows, bounds), rows, bounds, trims)
        ranking = np.argsort(-scores.round(3), kind="stable")  # rounded, so that ties fall alike on every machine
        best = Guess(guesses[ranking[0]], round(float(scores[ranking[0]]), 3), float(least_shares[ranking[0]]))
        if best.least_share >= min(0.07, GOOD_ENOUGH / max(1, trims)):
            break
        elite = guesses[ranking[:ELITE]]
        mean = 0.3 * mean + 0.7 * elite.mean(axis=0)
        spread = 0.6 * spread + 0.4 * elite.std(axis=0) + 0.01
    return best


def _planes(guesses: np.ndarray, rows: np.ndarray, bounds: np.ndarray) -> Plane:
    """Turn any numbers into planes, with p inside the target, and u and v at right angles."""
    p = 0.03 + 0.94 / (1 + np.exp(-guesses[:, 0].clip(-8, 8)))
    room = (0.93 * bounds / np.maximum(p @ rows.T, 1e-9)).min(axis=1, initial=1)
    u = _unit_vectors(guesses[:, 1])
    v = _unit_vectors(guesses[:, 2] - u * (u * guesses[:, 2]).sum(axis=1, keepdims=True))
    return Plane(p * room[:, None], u, v)


def _scores(planes: Plane, rows: np.ndarray, bounds: np.ndarray, trims: int) -> tuple[np.ndarray, np.ndarray]:
    """Return each plane's score, and the least share of the box that a trim takes in it, or that the target has."""
    p, u, v = planes
    directions = np.stack([u, v], axis=2)
    # Along a ray, a limit is met at the reciprocal of these speeds, so the nearest limit has the greatest speed.
    along = directions @ _DIRECTIONS
    to_box = np.maximum(along / (1 - p)[..., None], -along / np.maximum(p, 1e-9)[..., None]).max(axis=1)
    to_rows = (rows @ directions / np.maximum(bounds - p @ rows.T, 1e-9)[..., None]) @ _DIRECTIONS
    speeds = np.maximum.accumulate(np.concatenate([to_box[:, None], to_rows], axis=1), axis=1)
    areas = (1 / (speeds * speeds)).sum(axis=2)
    shares = -np.diff(areas[:, : trims + 1], axis=1) / areas[:, :1]
    target = areas[:, -1] / areas[:, 0]
    # A line that all but touches the polygon is worth a little, since it shows the search which way to go.
    nearness = (to_rows[:, :trims] / speeds[:, :trims]).max(axis=2).clip(0.05, 1)
    roundness = to_box.min(axis=1) / to_box.max(axis=1)
    scores = (np.log(shares.clip(0, 0.15) + 0.002) + np.log(nearness)).sum(axis=1)
    scores += (1 + trims / 4) * (np.log(target.clip(max=0.25)) + np.log(roundness.clip(max=0.25)))
    return scores, np.minimum(shares.min(axis=1, initial=1), target / 2)


def _unit_vectors(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
