"""Search breadth first on edges given as arrays, for loops too hot to build a networkx graph in."""

from collections import defaultdict

import numpy as np


def distances(tails: np.ndarray, heads: np.ndarray, start: np.ndarray) -> np.ndarray:
    """Return, for each node, the fewest edges that lead to it from a node marked in `start`, or infinity.

    >>> distances(np.array([0, 1, 3]), np.array([1, 2, 0]), np.array([True, False, False, False])).tolist()
    [0.0, 1.0, 2.0, inf]
    """
    exits = defaultdict(list)
    for u, v in zip(tails.tolist(), heads.tolist(), strict=True):
        exits[u].append(v)
    queue = np.flatnonzero(start).tolist()
    steps = dict.fromkeys(queue, 0)
    for u in queue:
        for v in exits.get(u, ()):
            if v not in steps:
                steps[v] = steps[u] + 1
                queue.append(v)
    found = np.full(len(start), np.inf)
    found[queue] = list(steps.values())
    return found


def reachable(tails: np.ndarray, heads: np.ndarray, start: np.ndarray) -> np.ndarray:
    """Mark the nodes to which a path leads from a node marked in `start`, those nodes included."""
    onward = ~start[heads]
    return np.isfinite(distances(tails[onward], heads[onward], start))
