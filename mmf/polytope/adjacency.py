"""Find which vertices of a block are joined by an edge, from the facets that they lie on."""

from collections.abc import Iterator

import numpy as np

from mmf.model.budget import Budget
from mmf.model.integers import CHUNK
from mmf.polytope.block import Block

FAN_OUT = 8  # children of a node of a MaskTree
MOST_UNDER_ROOT = 64  # the root alone may have more
BATCH = 2**14  # comparisons of masks made at a time


def edges_across(
    block: Block, levels_up_to: np.ndarray, levels_below: np.ndarray, budget: Budget
) -> tuple[np.ndarray, np.ndarray]:
    """Return the lower and the upper ends of the block's edges that pass strictly through one of several levels.

    For each vertex, `levels_up_to` counts the levels at or below its height, and `levels_below` those strictly below.
    The edges always come in the same order.
    """
    lows = np.flatnonzero(levels_up_to < levels_below.max())
    highs = np.flatnonzero(levels_below > levels_up_to.min())
    if len(block) == 2 or not len(lows):
        return lows, highs
    masks = block.masks
    dimension = len(block.columns) - len(block.equations)
    is_simple = _bit_counts(masks) == dimension
    found = [lows[:0]]  # each edge as one number, low × len(block) + high
    # An edge lies on at least dimension − 1 facets. That is enough if one of its ends lies on no more than it must.
    candidates = MaskTree(masks[highs]).pairs_sharing(masks[lows], np.full(len(lows), dimension - 1), budget)
    for i, j in _in_larger_batches(candidates):
        low, high = lows[i], highs[j]
        across = levels_up_to[low] < levels_below[high]
        low, high = low[across], high[across]
        is_edge = is_simple[low] | is_simple[high]
        doubtful = np.flatnonzero(~is_edge)
        is_edge[doubtful] = _has_two_vertices(masks, masks[low[doubtful]] & masks[high[doubtful]], budget)
        found.append(low[is_edge].astype(np.int64) * len(block) + high[is_edge])  # an index may have only 32 bits
    return np.divmod(np.sort(np.concatenate(found)), len(block))


def _has_two_vertices(masks: np.ndarray, faces: np.ndarray, budget: Budget) -> np.ndarray:
    """Tell for each face whether it holds just two vertices, and so is an edge.

    `masks` has the facets of each vertex, and `faces` the facets that each pair of vertices shares.
    """
    if len(faces) * len(masks) <= BATCH:
        return (masks & faces[:, None] == faces[:, None]).all(axis=2).sum(axis=1) == 2
    # Most faces are spanned by several pairs, which settles them without a search.
    order = _sort_order(faces)
    differs = np.concatenate([[True], (faces[order[1:]] != faces[order[:-1]]).any(axis=1), [True]])
    lone = order[differs[1:] & differs[:-1]]
    vertex_counts = np.zeros(len(faces), dtype=np.int64)
    for query, _ in MaskTree(masks).pairs_sharing(faces[lone], _bit_counts(faces[lone]), budget):
        np.add.at(vertex_counts, lone[query], 1)
    return vertex_counts == 2


def _in_larger_batches(batches: Iterator[tuple[np.ndarray, ...]]) -> Iterator[np.ndarray]:
    """Join batches of pairs until each has more than CHUNK pairs, or none is left."""
    pool = []
    size = 0
    for batch in batches:
        pool.append(batch)
        size += len(batch[0])
        if size > CHUNK:
            yield np.concatenate(pool, axis=1)
            pool = []
            size = 0
    if pool:
        yield np.concatenate(pool, axis=1)


def _sort_order(masks: np.ndarray) -> np.ndarray:
    """Return the order that sorts the masks, so that equal ones stand together."""
    return np.argsort(masks[:, 0]) if masks.shape[1] == 1 else np.lexsort(masks.T)


class MaskTree:
    """A tree has sorted bit masks as its leaves and their unions above, so that a search can skip whole branches."""

    def __init__(self, masks: np.ndarray) -> None:
        self._order = _sort_order(masks)
        self._levels: list[np.ndarray] = []  # from the root down; each has the shape (parents, children, words)
        level = masks[self._order]
        while len(level) > MOST_UNDER_ROOT:
            padding = np.zeros((-len(level) % FAN_OUT, masks.shape[1]), dtype=masks.dtype)
            self._levels.insert(0, np.concatenate([level, padding]).reshape(-1, FAN_OUT, masks.shape[1]))
            level = np.bitwise_or.reduce(self._levels[0], axis=1)
        self._levels.insert(0, level[None])

    def pairs_sharing(self, queries: np.ndarray, least: np.ndarray, budget: Budget) -> Iterator[tuple[np.ndarray, ...]]:
        """Yield in batches the numbers (query, mask) of the pairs that share at least that query's `least` bits."""
        least = np.maximum(least, 0).astype(np.uint16)

        def descend(depth: int, query_numbers: np.ndarray, parents: np.ndarray) -> Iterator[tuple[np.ndarray, ...]]:
            """Search below each of the tree's nodes in `parents`, for the query whose number stands beside it."""
            level = self._levels[depth]
            for start in range(0, len(query_numbers), BATCH):
                budget.check()
                query = query_numbers[start : start + BATCH]
                parent = parents[start : start + BATCH]
                common = level.take(parent, axis=0) & queries.take(query, axis=0)[:, None]
                row, child = np.divmod(np.flatnonzero(_bit_counts(common) >= least[query, None]), level.shape[1])
                query = query[row]
                node = parent[row] * FAN_OUT + child
                if depth + 1 < len(self._levels):
                    yield from descend(depth + 1, query, node)
                else:
                    yield query, self._order[node]

        # The padding shares no bit, and only a segment asks for none: its two vertices need no tree.
        return descend(0, np.arange(len(queries)), np.zeros(len(queries), dtype=np.int64))


def _bit_counts(masks: np.ndarray) -> np.ndarray:
    """Count the bits that are set in each mask. A mask's words lie along the last axis."""
    counts = np.bitwise_count(masks)
    return counts[..., 0] if masks.shape[-1] == 1 else counts.sum(axis=-1, dtype=np.uint16)
