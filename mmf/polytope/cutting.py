"""One step of the double description method, on a product of blocks that is never written out.

A vertex of the product takes one vertex from each block. An edge of it is an edge of one block, beside
fixed vertices of the others. The cut keeps some vertices, and makes a new one wherever it crosses an edge.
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
    """New vertices on the edges of one block: start + direction × rise / slope, beside the vertex `others`."""

    edge: np.ndarray  # these three have one entry per new vertex
    others: np.ndarray
    rise: np.ndarray
    start: np.ndarray  # and these one per edge
    direction: np.ndarray
    slope: np.ndarray


def cut_product(blocks: Sequence[Block], constraint: Constraint, width: int, budget: Budget) -> tuple[Block, int]:
    """What is left of the product of `blocks`, and how many of its vertices are old ones. Those come first."""
    budget.check(WORKING_BYTES * math.prod(map(len, blocks)))
    columns = np.concatenate([block.columns for block in blocks])
    normal = constraint.coefficients(width)
    denominator = math.lcm(constraint.rhs.denominator, *(block.vertices.denominator for block in blocks))
    corners = [block.vertices.over(denominator) for block in blocks]
    level, largest = int(constraint.rhs * denominator), max(1, *map(magnitude, corners))
    kind = integer_type(2 * (abs(level) + largest * int(np.count_nonzero(normal))))
    heights = [Points(x, 1).times(normal[b.columns]).astype(kind) for b, x in zip(blocks, corners, strict=True)]

    total = _sums(heights, kind)
    kept = np.flatnonzero(total == level if constraint.relation == "=" else total <= level)
    crossings, count = [], len(kept)
    for i, block in enumerate(blocks):
        wanted = level - _sums(heights[:i] + heights[i + 1 :], kind)
        crossings.append(_crossings(block, corners[i], heights[i], wanted, count, len(columns), budget))
        count += len(crossings[-1].edge)

    finer = math.lcm(*map(_finer, crossings))
    budget.check(storage(count, len(columns), integer_type(largest * finer)))
    points = np.empty((count, len(columns)), dtype=integer_type(largest * finer))
    _write_vertices(points, [scaled(x, finer) for x in corners], kept, crossings, finer, budget)

    rows = _diagonal([block.rows for block in blocks])
    bounds = [bound for block in blocks for bound in block.bounds]
    equations = tuple(equation for block in blocks for equation in block.equations)
    if constraint.relation != "=":
        rows, bounds = np.vstack([rows, normal[columns]]), [*bounds, constraint.rhs]
    elif len(kept) < len(total):  # or else it follows from the others, and they must stay independent
        equations += (constraint,)
    return Block.described(columns, Points(points, denominator * finer), rows, bounds, equations, budget), len(kept)


def _write_vertices(
    points: np.ndarray,
    corners: list[np.ndarray],
    kept: np.ndarray,
    crossings: list[Crossings],
    finer: int,
    budget: Budget,
) -> None:
    places, row = _places(corners), len(kept)
    _fill(points[:row], kept, corners, places)
    for i, crossing in enumerate(crossings):
        new = points[row : (row := row + len(crossing.edge))]
        _fill(new, crossing.others, corners[:i] + corners[i + 1 :], places[:i] + places[i + 1 :])
        rise = scaled(crossing.rise, finer)
        for part in chunks(len(new), new.shape[1]):
            budget.check()
            edge = crossing.edge[part]
            length = (rise[part] // crossing.slope[edge]).astype(points.dtype)
            new[part, places[i]] = corners[i][crossing.start[edge]] + crossing.direction[edge] * length[:, None]


def _places(matrices: list[np.ndarray]) -> list[slice]:
    """The columns that each takes when they stand side by side."""
    return [slice(*ends) for ends in pairwise(accumulate((matrix.shape[1] for matrix in matrices), initial=0))]


def _diagonal(matrices: list[np.ndarray]) -> np.ndarray:
    """scipy's block_diag, which on a small network would take a tenth of the whole cut."""
    across, down = _places(matrices), _places([matrix.T for matrix in matrices])
    whole = np.zeros((down[-1].stop, across[-1].stop), dtype=np.int8)
    for matrix, rows, columns in zip(matrices, down, across, strict=True):
        whole[rows, columns] = matrix
    return whole


def _sums(heights: list[np.ndarray], kind: np.dtype) -> np.ndarray:
    """The height of every vertex of the product. The last block varies fastest."""
    total = np.zeros(1, dtype=kind)
    for height in reversed(heights):
        total = np.add.outer(height, total).ravel()
    return total


def _crossings(
    block: Block, corners: np.ndarray, height: np.ndarray, wanted: np.ndarray, made: int, width: int, budget: Budget
) -> Crossings:
    """Where this block's edges pass strictly through a height that some vertex of the other blocks wants."""
    order = np.argsort(wanted, kind="stable")
    wanted = wanted[order]
    zones = np.stack([np.searchsorted(wanted, height, "right"), np.searchsorted(wanted, height, "left")])
    low, high = edges_across(block, zones, budget)
    first, counts = zones[0][low], zones[1][high] - zones[0][low]
    budget.check((made + int(counts.sum(dtype=np.int64))) * (width + 2 * WORKING_BYTES))
    edge = np.repeat(np.arange(len(low), dtype=np.int32), counts)
    place = np.arange(len(edge)) - (np.cumsum(counts) - counts - first)[edge]
    step = corners[high] - corners[low]
    common = np.gcd.reduce(step, axis=1) if len(step) else height[:0]
    slope = (height[high] - height[low]) // common
    rise = wanted[place] - height[low][edge]
    return Crossings(edge, order[place].astype(np.int32), rise, low, step // common[:, None], slope)


def _finer(crossings: Crossings) -> int:
    """By how much the denominator must grow to hold these new vertices."""
    if not (crossings.slope > 1).any():
        return 1
    slope = crossings.slope[crossings.edge]
    return math.lcm(*np.unique(slope // np.gcd(slope, crossings.rise)).tolist())


def _fill(points: np.ndarray, numbers: np.ndarray, corners: list[np.ndarray], places: list[slice]) -> None:
    """Write out the product's vertices with these numbers."""
    for x, place in zip(reversed(corners), reversed(places), strict=True):
        numbers, own = np.divmod(numbers, len(x))
        points[:, place] = x.take(own, axis=0)
