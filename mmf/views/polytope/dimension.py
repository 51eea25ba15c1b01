"""Work out the dimension of a polytope."""

import numpy as np

from mmf.polytope import Block, Polytope


def dimension(polytope: Polytope) -> int:
    """Return the dimension of a polytope, which is the sum of those of its factors."""
    return len(polytope.intervals) + sum(_block_dimension(block, polytope.width) for block in polytope.blocks)


def _block_dimension(block: Block, width: int) -> int:
    """Return a block's dimension: the number of its edges, less the rank of the rows that are tight everywhere.

    Those rows have only 0 and ±1, so no capacity blurs the rank.
    """
    everywhere = np.unpackbits(np.bitwise_and.reduce(block.masks).view(np.uint8), bitorder="little").view(bool)
    equations = [row.coefficients(width)[block.columns] for row in block.equations]
    rows = np.array([*equations, *block.rows[everywhere[: len(block.rows)]]], dtype=float)
    return len(block.columns) - (int(np.linalg.matrix_rank(rows)) if len(rows) else 0)
