"""A block: a polytope in some of the coordinates, with its vertices and the facets that each lies on."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.model.budget import Budget
from mmf.model.integers import Points, chunks, integer_type, magnitude, multiply, product_type


class Constraint(NamedTuple):
    """Σ x[plus] − Σ x[minus] ≤ rhs, or = rhs."""

    plus: tuple[int, ...]
    minus: tuple[int, ...]
    relation: str
    rhs: Fraction

    def coefficients(self, width: int) -> np.ndarray:
        row = np.zeros(width, dtype=np.int8)
        row[list(self.plus)], row[list(self.minus)] = 1, -1
        return row

    def lhs(self, point: Sequence[Fraction]) -> Fraction:
        return sum((point[j] for j in self.plus), Fraction()) - sum(point[j] for j in self.minus)

    def holds(self, point: Sequence[Fraction]) -> bool:
        return self.lhs(point) == self.rhs if self.relation == "=" else self.lhs(point) <= self.rhs

    def holds_at(self, points: Points) -> np.ndarray:
        """Tell for each of many points whether it obeys the constraint."""
        sides = points.times(self.coefficients(points.numerators.shape[1])).astype(object) * self.rhs.denominator
        level = self.rhs.numerator * points.denominator
        return (sides == level if self.relation == "=" else sides <= level).astype(bool)


@dataclass(frozen=True, eq=False)
class Block:
    """{x : rows·x ≤ bounds, and the equations}, where x has the coordinates named in `columns`."""

    columns: np.ndarray
    vertices: Points
    rows: np.ndarray
    bounds: tuple[Fraction, ...]
    equations: tuple[Constraint, ...]
    masks: np.ndarray  # per vertex, one bit for each row that it meets with equality

    @classmethod
    def interval(cls, column: int, numerator: int, denominator: int) -> "Block":
        ends = Points(np.array([[0], [numerator]] if numerator else [[0]], integer_type(numerator)), denominator)
        masks = np.array([[1], [2]] if numerator else [[3]], dtype=np.uint64)
        bounds = Fraction(0), Fraction(numerator, denominator)
        return cls(np.array([column]), ends, np.array([[-1], [1]], dtype=np.int8), bounds, (), masks)

    @classmethod
    def described(
        cls,
        columns: np.ndarray,
        vertices: Points,
        rows: np.ndarray,
        bounds: Sequence[Fraction],
        equations: tuple[Constraint, ...],
        budget: Budget,
    ) -> "Block":
        """Work out the masks, and drop the rows that are not facets: they would only add degeneracy."""
        levels = np.array([int(bound * vertices.denominator) for bound in bounds], dtype=object)
        kind = product_type(magnitude(vertices.numerators) * len(columns) + magnitude(levels))
        normals, levels = rows.T.astype(kind), levels.astype(kind)
        shared, packed = np.zeros((len(rows), len(rows))), []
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
        """Bytes stored."""
        vertices = storage(len(self), len(self.columns), self.vertices.numerators.dtype)
        return vertices + self.rows.nbytes + 8 * len(self.columns)

    def tight(self, part: slice) -> np.ndarray:
        return _unpack(self.masks[part])[:, : len(self.rows)]


def storage(count: int, width: int, kind: np.dtype) -> int:
    return count * (8 + width * (48 if kind.hasobject else kind.itemsize))


def _needed_rows(shared: np.ndarray, count: int) -> np.ndarray:
    """Given how many vertices each two rows share: one row per facet, and those that hold all vertices."""
    own = shared.diagonal()
    rank = np.argsort(np.argsort(-own, kind="stable"))
    inside_another = (shared == own[:, None]) & (own < count) & (rank < rank[:, None])
    return np.flatnonzero((own > 0) & ~inside_another.any(axis=1))


def _pack(flags: np.ndarray) -> np.ndarray:
    padded = np.zeros((len(flags), flags.shape[1] // 64 * 64 + 64), dtype=bool)
    padded[:, : flags.shape[1]] = flags
    return np.packbits(padded, axis=1, bitorder="little").view("<u8")


def _unpack(masks: np.ndarray) -> np.ndarray:
    return np.unpackbits(masks.view(np.uint8), axis=1, bitorder="little").view(bool)
