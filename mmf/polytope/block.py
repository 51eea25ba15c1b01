"""A block is a polytope in some of the coordinates, stored with its vertices and the facets that each lies on."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.model.budget import Budget
from mmf.model.integers import Points, chunks, integer_type, magnitude, multiply, product_type


class Constraint(NamedTuple):
    """A constraint says that Σ x[plus] − Σ x[minus] is at most `rhs`, or equal to it if `relation` is "="."""

    plus: tuple[int, ...]
    minus: tuple[int, ...]
    relation: str
    rhs: Fraction

    def coefficients(self, width: int) -> np.ndarray:
        """Return the left-hand side as a row of 1, −1 and 0, with an entry for each of `width` coordinates."""
        row = np.zeros(width, dtype=np.int8)
        row[list(self.plus)] = 1
        row[list(self.minus)] = -1
        return row

    def lhs(self, point: Sequence[Fraction]) -> Fraction:
        """Return the value of the left-hand side at a point."""
        return sum((point[j] for j in self.plus), Fraction()) - sum(point[j] for j in self.minus)

    def holds(self, point: Sequence[Fraction]) -> bool:
        return self.lhs(point) == self.rhs if self.relation == "=" else self.lhs(point) <= self.rhs

    def holds_at(self, points: Points) -> np.ndarray:
        """Tell for each of many points whether it obeys the constraint."""
        coefficients = self.coefficients(points.numerators.shape[1])
        sides = points.times(coefficients).astype(object) * self.rhs.denominator
        level = self.rhs.numerator * points.denominator
        return (sides == level if self.relation == "=" else sides <= level).astype(bool)


@dataclass(frozen=True, eq=False)
class Block:
    """A block is the set {x : rows·x ≤ bounds, and the equations}, where x has the coordinates named in `columns`."""

    columns: np.ndarray
    vertices: Points
    rows: np.ndarray
    bounds: tuple[Fraction, ...]
    equations: tuple[Constraint, ...]
    masks: np.ndarray  # per vertex, one bit for each row that it meets with equality

    @classmethod
    def interval(cls, column: int, numerator: int, denominator: int) -> "Block":
        """Return the block in which one coordinate runs from 0 to numerator / denominator."""
        if numerator:
            ends = [[0], [numerator]]
            masks = [[0b01], [0b10]]
        else:
            ends = [[0]]
            masks = [[0b11]]
        return cls(
            columns=np.array([column]),
            vertices=Points(np.array(ends, integer_type(numerator)), denominator),
            rows=np.array([[-1], [1]], dtype=np.int8),
            bounds=(Fraction(0), Fraction(numerator, denominator)),
            equations=(),
            masks=np.array(masks, dtype=np.uint64),
        )

    @classmethod
    def with_facets(
        cls,
        columns: np.ndarray,
        vertices: Points,
        rows: np.ndarray,
        bounds: Sequence[Fraction],
        equations: tuple[Constraint, ...],
        budget: Budget,
    ) -> "Block":
        """Make a block from its vertices and rows, and work out which vertex lies on which row.

        Rows that are not facets are dropped, since they would only add degeneracy.
        """
        levels = np.array([int(bound * vertices.denominator) for bound in bounds], dtype=object)
        kind = product_type(magnitude(vertices.numerators) * len(columns) + magnitude(levels))
        normals = rows.T.astype(kind)
        levels = levels.astype(kind)
        shared = np.zeros((len(rows), len(rows)))
        packed = []
        for part in chunks(len(vertices), max(rows.shape)):
            budget.check()
            tight = multiply(vertices.numerators[part].astype(kind), normals) == levels
            ones = tight.astype(np.float32)
            shared += multiply(ones.T, ones)
            packed.append(_pack(tight))
        needed = _needed_rows(shared, len(vertices))
        masks = np.concatenate([_pack(_unpack(bits)[:, needed]) for bits in packed])
        return cls(columns, vertices, rows[needed], tuple(bounds[i] for i in needed), equations, masks)

    def __len__(self) -> int:
        return len(self.vertices)

    @property
    def size(self) -> int:
        """Return the number of bytes that the block takes."""
        vertex_bytes = storage(len(self), len(self.columns), self.vertices.numerators.dtype)
        return vertex_bytes + self.rows.nbytes + 8 * len(self.columns)

    def tight_rows(self, part: slice) -> np.ndarray:
        """Tell for each vertex in `part`, and for each row, whether the vertex meets the row with equality."""
        return _unpack(self.masks[part])[:, : len(self.rows)]


def storage(count: int, width: int, kind: np.dtype) -> int:
    """Return the bytes that `count` vertices take with their masks, if each has `width` numbers of this type."""
    per_number = 48 if kind.hasobject else kind.itemsize
    return count * (8 + width * per_number)


def _needed_rows(shared: np.ndarray, count: int) -> np.ndarray:
    """Return the numbers of the rows to keep: one for each facet, and those that hold all `count` vertices.

    `shared[i, j]` is the number of vertices that lie on both row i and row j.
    """
    own = shared.diagonal()
    rank = np.argsort(np.argsort(-own, kind="stable"))
    inside_another = (shared == own[:, None]) & (own < count) & (rank < rank[:, None])
    return np.flatnonzero((own > 0) & ~inside_another.any(axis=1))


def _pack(flags: np.ndarray) -> np.ndarray:
    """Turn each row of truth values into a bit mask of 64-bit words."""
    padded = np.zeros((len(flags), flags.shape[1] // 64 * 64 + 64), dtype=bool)
    padded[:, : flags.shape[1]] = flags
    return np.packbits(padded, axis=1, bitorder="little").view("<u8")


def _unpack(masks: np.ndarray) -> np.ndarray:
    """Turn each bit mask into a row of truth values, whose length is a multiple of 64."""
    return np.unpackbits(masks.view(np.uint8), axis=1, bitorder="little").view(bool)
