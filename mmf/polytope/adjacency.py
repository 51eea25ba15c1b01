"""Which vertices of a block are joined by an edge, from the facets that they lie on."""

from collections.abc import Iterator

import numpy as np

from mmf.model.budget import Budget
from mmf.model.integers import CHUNK
from mmf.polytope.block import Block

FAN_OUT = 8
BATCH = 2**14
FEW = 64


def edges_across(block: Block, zones: np.ndarray, budget: Budget) -> tuple[np.ndarray, np.ndarray]:
    """The edges (low, high) with zones[0][low] < zones[1][high], in a fixed order."""
    lows = np.flatnonzero(zones[0] < zones[1].max())
    highs = np.flatnonzero(zones[1] > zones[0].min())
    if len(block) == 2 or not len(lows):
        return lows, highs
    masks, freedom = block.masks, len(block.columns) - len(block.equations)
    simple, found = _bits(masks) == freedom, [lows[:0]]
    # An edge lies on at least freedom − 1 facets. That is enough if one of its ends lies on no more than it must.
    for i, j in _pooled(MaskTree(masks[highs]).sharing(masks[lows], np.full(len(lows), freedom - 1), budget)):
        low, high = lows[i], highs[j]
        across = zones[0][low] < zones[1][high]
        low, high = low[across], high[across]
        joined = simple[low] | simple[high]
        doubtful = np.flatnonzero(~joined)
        joined[doubtful] = _holds_two(masks, masks[low[doubtful]] & masks[high[doubtful]], budget)
        found.append(low[joined].astype(np.int64) * len(block) + high[joined])  # an index may have only 32 bits
    return np.divmod(np.sort(np.concatenate(found)), len(block))


def _holds_two(masks: np.ndarray, faces: np.ndarray, budget: Budget) -> np.ndarray:
    """The combinatorial test: whether the face that a pair spans holds no third vertex."""
    if len(faces) * len(masks) <= BATCH:
        return (masks & faces[:, None] == faces[:, None]).all(axis=2).sum(axis=1) == 2
    # Most faces are spanned by several pairs, which settles them without a search.
    order = _sorting(faces)
    differs = np.concatenate([[True], (faces[order[1:]] != faces[order[:-1]]).any(axis=1), [True]])
    lone, members = order[differs[1:] & differs[:-1]], np.zeros(len(faces), dtype=np.int64)
    for query, _ in MaskTree(masks).sharing(faces[lone], _bits(faces[lone]), budget):
        np.add.at(members, lone[query], 1)
    return members == 2


def _pooled(batches: Iterator[tuple[np.ndarray, ...]]) -> Iterator[np.ndarray]:
    pool, size = [], 0
    for batch in batches:
        pool.append(batch)
        if (size := size + len(batch[0])) > CHUNK:
            yield np.concatenate(pool, axis=1)
            pool, size = [], 0
    if pool:
        yield np.concatenate(pool, axis=1)


def _sorting(masks: np.ndarray) -> np.ndarray:
    return np.argsort(masks[:, 0]) if masks.shape[1] == 1 else np.lexsort(masks.T)


class MaskTree:
    """Sorted masks under a tree of their unions, so that a search skips whole branches."""

    def __init__(self, masks: np.ndarray) -> None:
        self._order = _sorting(masks)
        self._levels: list[np.ndarray] = []  # from the root down; each has the shape (parents, children, words)
        level = masks[self._order]
        while len(level) > FEW:
            padding = np.zeros((-len(level) % FAN_OUT, masks.shape[1]), dtype=masks.dtype)
            self._levels.insert(0, np.concatenate([level, padding]).reshape(-1, FAN_OUT, masks.shape[1]))
            level = np.bitwise_or.reduce(self._levels[0], axis=1)
        self._levels.insert(0, level[None])

    def sharing(self, queries: np.ndarray, least: np.ndarray, budget: Budget) -> Iterator[tuple[np.ndarray, ...]]:
        """Batches of the pairs (query, mask) that share at least the query's `least` bits."""
        least = np.maximum(least, 0).astype(np.uint16)

        def descend(depth: int, askers: np.ndarray, parents: np.ndarray) -> Iterator[tuple[np.ndarray, ...]]:
            level = self._levels[depth]
            for start in range(0, len(askers), BATCH):
                budget.check()
                asker, parent = askers[start : start + BATCH], parents[start : start + BATCH]
                common = level.take(parent, axis=0) & queries.take(asker, axis=0)[:, None]
                row, child = np.divmod(np.flatnonzero(_bits(common) >= least[asker, None]), level.shape[1])
                asker, node = asker[row], parent[row] * FAN_OUT + child
                if depth + 1 < len(self._levels):
                    yield from descend(depth + 1, asker, node)
                else:
                    yield asker, self._order[node]

        # The padding shares no bit, and only a segment asks for none: its two vertices need no tree.
        return descend(0, np.arange(len(queries)), np.zeros(len(queries), dtype=np.int64))


def _bits(masks: np.ndarray) -> np.ndarray:
    counts = np.bitwise_count(masks)
    return counts[..., 0] if masks.shape[-1] == 1 else counts.sum(axis=-1, dtype=np.uint16)
