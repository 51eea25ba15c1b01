"""Polish a small layered picture: fewer crossings, and no edge through a node."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

MOST_LINKS = 40  # judging a picture takes quadratic time
MOST_NODES = 24
ROUNDS = 3


def untangled(candidates: list[np.ndarray], links: tuple[tuple[int, int], ...], gap: float, nudge: bool) -> np.ndarray:
    """Improve each layout by swapping nodes within columns, and return the neatest.

    With `nudge`, nodes may also move up and down.
    """
    if not 0 < len(links) <= MOST_LINKS or len(candidates[0]) > MOST_NODES:
        return candidates[0]
    ends = np.array(links)
    distinct = {spots.tobytes(): spots for spots in candidates}.values()
    return min((_improved(spots, ends, gap, nudge) for spots in distinct), key=lambda found: found[0])[1]


def _improved(spots: np.ndarray, ends: np.ndarray, gap: float, nudge: bool) -> tuple[float, np.ndarray]:
    """Make every move that lowers a layout's cost, for a few rounds. Return the cost with the layout."""
    least = _cost(spots, ends, gap)
    for _ in range(ROUNDS):
        before = least
        for nodes, shift in _moves(spots, gap, nudge):
            if least < 1:
                break
            trial = spots.copy()
            trial[nodes, 1] = spots[nodes[::-1], 1] + shift
            # A move must gain something real, since it costs the picture its symmetry.
            if (cost := _cost(trial, ends, gap)) < least - 0.4:
                least = cost
                spots = trial
        if least == before:
            break
    return least, spots


def _moves(spots: np.ndarray, gap: float, nudge: bool) -> Iterator[tuple[list[int], float]]:
    """Yield the moves to try: two nodes of a column that swap, or one node with how far it shifts down."""
    for u, v in combinations(range(len(spots)), 2):
        if spots[u, 0] == spots[v, 0]:
            yield [u, v], 0
    if nudge:
        for v in np.argsort(np.abs(spots[:, 0] - spots[:, 0].mean()), kind="stable").tolist():
            for shift in -1, 1, -0.5, 0.5:
                yield [v], shift * gap


def _cost(spots: np.ndarray, ends: np.ndarray, gap: float) -> float:
    """Score a layout by its edges through nodes, its crossings, its backward edges and its size. Lower is neater."""
    points = spots[:, 0] + 1j * spots[:, 1]
    tails = points[ends[:, 0]]
    heads = points[ends[:, 1]]
    lengths = np.abs(heads - tails)
    if (np.abs(points[:, None] - points) < 0.9 * gap).sum() > len(points):
        return np.inf
    # Every node in every edge's own frame: real along the edge from 0 to 1, imaginary across it.
    seen = (points - tails[:, None]) / (heads - tails)[:, None]
    between = (seen.real > 0.01) & (seen.real < 0.99)
    grazed = between & (np.abs(seen.imag) * lengths[:, None] < 0.35 * gap)
    straddles = seen.imag[:, ends[:, 0]] * seen.imag[:, ends[:, 1]] < -1e-9
    crossings = (straddles & straddles.T).sum() / 2
    backwards = (heads.real < tails.real).sum()
    return float(
        2.5 * grazed.sum() + crossings + 0.3 * backwards + 0.2 * lengths.mean() / gap + np.ptp(spots) / gap / 9
    )
