"""Make one step of the double description method, on a product of blocks that is never written out.

A vertex of the product takes one vertex from each block. An edge of it is an edge of one block, beside
fixed vertices of the others. The cut keeps some vertices, and makes a new one wherever it crosses an edge.

A vertex's height is the constraint's left-hand side there, and the level is its right-hand side. Both are whole
numbers, over a denominator that all blocks share.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from mmf.model.budget import Budget
from mmf.model.integers import Points, chunks, integer_type, magnitude, scaled
from mmf.polytope.adjacency import edges_across
from mmf.polytope.block import Block, Constraint, storage

WORKING_BYTES = 12  # for each vertex of the product, while it is cut


class Crossings(NamedTuple):
    """The crossings of a block are the new vertices on its edges.

    In the block's own coordinates, each lies at start + direction × rise / slope. In the rest, it is the vertex of the
    other blocks' product whose number is in `others`.
    """

    edge: np.ndarray  # these three have one entry per new vertex
    others: np.ndarray
    rise: np.ndarray
    start: np.ndarray  # and these one per edge
    direction: np.ndarray
    slope: np.ndarray


def cut_product(blocks: Sequence[Block], constraint: Constraint, width: int, budget: Budget) -> tuple[Block, int]:
    """Cut the product of `blocks` by a constraint on `width` coordinates.

    Return what is left as one block, and how many of its vertices are old ones. Those come first.
    """
    budget.check(WORKING_BYTES * math.prod(map(len, blocks)))
    columns = np.concatenate([block.columns for block in blocks])
    normal = constraint.coefficients(width)
    denominator = math.lcm(constraint.rhs.denominator, *(block.vertices.denominator for block in blocks))
    corners = [block.vertices.over(denominator) for block in blocks]
    level = int(constraint.rhs * denominator)
    largest = max(1, *map(magnitude, corners))
    kind = integer_type(2 * (abs(level) + largest * int(np.count_nonzero(normal))))
    heights = [
        Points(numerators, 1).times(normal[block.columns]).astype(kind)
        for block, numerators in zip(blocks, corners, strict=True)
    ]

    total = _product_heights(heights, kind)
    kept = np.flatnonzero(total == level if constraint.relation == "=" else total <= level)
    crossings = []
    count = len(kept)
    for i, block in enumerate(blocks):
        # Beside each vertex of the other blocks, this block must reach its own level to meet the plane.
        levels = level - _product_heights(heights[:i] + heights[i + 1 :], kind)
        crossings.append(_crossings(block, corners[i], heights[i], levels, count, len(columns), budget))
        count += len(crossings[-1].edge)

    finer = math.lcm(*map(_denominator_factor, crossings))
    budget.check(storage(count, len(columns), integer_type(largest * finer)))
    points = np.empty((count, len(columns)), dtype=integer_type(largest * finer))
    _write_vertices(points, [scaled(numerators, finer) for numerators in corners], kept, crossings, finer, budget)

    rows = _block_diagonal([block.rows for block in blocks])
    bounds = [bound for block in blocks for bound in block.bounds]
    equations = tuple(equation for block in blocks for equation in block.equations)
    if constraint.relation != "=":
        rows = np.vstack([rows, normal[columns]])
        bounds.append(constraint.rhs)
    elif len(kept) < len(total):  # or else it follows from the others, and they must stay independent
        equations += (constraint,)
    merged = Block.with_facets(columns, Points(points, denominator * finer), rows, bounds, equations, budget)
    return merged, len(kept)


def _write_vertices(
    points: np.ndarray,
    corners: list[np.ndarray],
    kept: np.ndarray,
    crossings: list[Crossings],
    finer: int,
    budget: Budget,
) -> None:
    """Fill `points` with the product's kept vertices, and then with the new ones of each block in turn.

    The denominator has grown by the factor `finer`, and `corners` are already scaled by it.
    """
    places = _column_ranges(corners)
    row = len(kept)
    _write_product_vertices(points[:row], kept, corners, places)
    for i, crossing in enumerate(crossings):
        new = points[row : row + len(crossing.edge)]
        row += len(new)
        _write_product_vertices(new, crossing.others, corners[:i] + corners[i + 1 :], places[:i] + places[i + 1 :])
        rise = scaled(crossing.rise, finer)
        for part in chunks(len(new), new.shape[1]):
            budget.check()
            edge = crossing.edge[part]
            length = (rise[part] // crossing.slope[edge]).astype(points.dtype)
            new[part, places[i]] = corners[i][crossing.start[edge]] + crossing.direction[edge] * length[:, None]


def _column_ranges(matrices: list[np.ndarray]) -> list[slice]:
    """Return the columns that each matrix takes when all stand side by side."""
    borders = accumulate((matrix.shape[1] for matrix in matrices), initial=0)
    return [slice(start, stop) for start, stop in pairwise(borders)]


def _block_diagonal(matrices: list[np.ndarray]) -> np.ndarray:
    """Set the matrices along the diagonal of one matrix, with zeros elsewhere.

    SciPy's `block_diag` would take a tenth of the whole cut's time on a small network.
    """
    across = _column_ranges(matrices)
    down = _column_ranges([matrix.T for matrix in matrices])
    whole = np.zeros((down[-1].stop, across[-1].stop), dtype=np.int8)
    for matrix, rows, columns in zip(matrices, down, across, strict=True):
        whole[rows, columns] = matrix
    return whole


def _product_heights(heights: list[np.ndarray], kind: np.dtype) -> np.ndarray:
    """Return the height of every vertex of the product, from those in its blocks. The last block varies fastest."""
    total = np.zeros(1, dtype=kind)
    for height in reversed(heights):
        total = np.add.outer(height, total).ravel()
    return total


def _crossings(
    block: Block, corners: np.ndarray, height: np.ndarray, levels: np.ndarray, made: int, width: int, budget: Budget
) -> Crossings:
    """Find where this block's edges pass strictly through one of the `levels`.

    There is a level for each vertex of the other blocks' product. The budget must also hold the `made` vertices that
    the cut has so far, each with `width` coordinates.
    """
    order = np.argsort(levels, kind="stable")
    levels = levels[order]
    levels_up_to = np.searchsorted(levels, height, "right")
    levels_below = np.searchsorted(levels, height, "left")
    low, high = edges_across(block, levels_up_to, levels_below, budget)

    # Each edge passes through a run of the sorted levels, and gets a new vertex at each of them.
    first = levels_up_to[low]
    counts = levels_below[high] - first
    budget.check((made + int(counts.sum(dtype=np.int64))) * (width + 2 * WORKING_BYTES))
    edge = np.repeat(np.arange(len(low), dtype=np.int32), counts)
    level_number = np.arange(len(edge)) - (np.cumsum(counts) - counts - first)[edge]

    step = corners[high] - corners[low]
    divisor = np.gcd.reduce(step, axis=1) if len(step) else height[:0]
    return Crossings(
        edge=edge,
        others=order[level_number].astype(np.int32),
        rise=levels[level_number] - height[low][edge],
        start=low,
        direction=step // divisor[:, None],
        slope=(height[high] - height[low]) // divisor,
    )


def _denominator_factor(crossings: Crossings) -> int:
    """Return the factor by which the denominator must grow to hold these new vertices."""
    if not (crossings.slope > 1).any():
        return 1
    slope = crossings.slope[crossings.edge]
    return math.lcm(*np.unique(slope // np.gcd(slope, crossings.rise)).tolist())


def _write_product_vertices(
    points: np.ndarray, numbers: np.ndarray, corners: list[np.ndarray], places: list[slice]
) -> None:
    """Fill `points` with the product's vertices that have these numbers. Each block has its columns in `places`."""
    for numerators, place in zip(reversed(corners), reversed(places), strict=True):
        numbers, own = np.divmod(numbers, len(numerators))
        points[:, place] = numerators.take(own, axis=0)
