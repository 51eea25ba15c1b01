"""The dimension of a polytope."""

import numpy as np

from mmf.polytope import Block, Polytope


def dimension(polytope: Polytope) -> int:
    return len(polytope.intervals) + sum(_block_dimension(block, polytope.width) for block in polytope.blocks)


def _block_dimension(block: Block, width: int) -> int:
    """Take off the rank of the rows that hold at every vertex. They have only 0 and ±1, so no capacity blurs it."""
    everywhere = np.unpackbits(np.bitwise_and.reduce(block.masks).view(np.uint8), bitorder="little").view(bool)
    equations = [row.coefficients(width)[block.columns] for row in block.equations]
    rows = np.array([*equations, *block.rows[everywhere[: len(block.rows)]]], dtype=float)
    return len(block.columns) - (int(np.linalg.matrix_rank(rows)) if len(rows) else 0)
