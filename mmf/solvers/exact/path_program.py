"""Find the least u-flow that fills given edges, by solving a linear program over all simple s–t paths exactly.

    minimise Σ x(p), and then maximise the load on the edges,
    subject to  Σ {x(p): e on p} + room(e) = c(e),  x ≥ 0,  room ≥ 0,  and room = 0 on the given edges.

The method is the dual simplex method in integers, so it needs no tolerance whatever the capacities. Filling more
edges keeps a basis dual feasible, so each program starts from the optimum of the one before.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.model import u_flows
from mmf.model.budget import Budget
from mmf.model.flows import Route
from mmf.model.integers import integer_type, magnitude, multiply, product_type
from mmf.model.network import Network
from mmf.solvers.exact.cut_search import Amount, Solution

# The objectives' rows come below those of the edges.
VALUE = -2
LOAD = -1
MOST_ENTRIES = 10**7  # of the matrix
MOST_ROWS = 1000
PIVOTS_BEFORE_BLAND = 500  # Bland's rule is slow, but cannot cycle


class Basis(NamedTuple):
    """This is a basis of the simplex method, with its inverse matrix and its basic solution.

    `inverse` and `amounts` hold integers, which are numerators over the determinant.
    """

    columns: np.ndarray  # the basic one of each row
    inverse: np.ndarray
    amounts: np.ndarray
    determinant: int

    @property
    def value(self) -> Fraction:
        """Return the scaled value of the basic solution, which is the sum of the amounts on its paths."""
        return Fraction(-self.amounts[VALUE], self.determinant)


class TooManyPaths(Exception):
    """The matrix of the network's edges and simple s–t paths would have too many entries or rows."""


class PathProgram:
    """This linear program finds the u-flow of least value that fills given edges of one network.

    Amounts are scaled, as the network's capacities are. A solution's state is its basis.
    The matrix has a column for each row's room, and then one for each path.
    """

    def __init__(self, network: Network, budget: Budget) -> None:
        """List the simple s–t paths and build the matrix, or raise TooManyPaths if it would be too large."""
        self.network = network
        self.budget = budget
        self.paths = _listed_paths(network, budget)
        incidence = np.zeros((len(network.edges), len(self.paths)), dtype=bool)
        for j, path in enumerate(self.paths):
            incidence[path, j] = True
        # Edges on the same paths share a row, with the least of their capacities.
        rows: dict[bytes, int] = {}
        self._row_of_edge = np.array([rows.setdefault(edge.tobytes(), len(rows)) for edge in incidence])
        self.row_count = len(rows)
        if self.row_count > MOST_ROWS:
            raise TooManyPaths
        capacities = np.full(self.row_count, network.scaled_capacities.max())
        np.minimum.at(capacities, self._row_of_edge, network.scaled_capacities)
        # What an edge has beyond its row's capacity can never be used.
        self._unusable_capacity = network.scaled_capacities - capacities[self._row_of_edge]
        _, first_edge_of_row = np.unique(self._row_of_edge, return_index=True)
        incidence = incidence[first_edge_of_row]
        path_columns = np.vstack([incidence, np.ones(len(self.paths)), -incidence.sum(axis=0)], dtype=np.float32)
        slack_columns = np.eye(self.row_count + 2, self.row_count, dtype=np.float32)
        self._matrix = np.hstack([slack_columns, path_columns])
        amounts = np.array([*capacities.tolist(), 0, 0], dtype=object)
        identity = np.eye(self.row_count + 2, dtype=np.int8)
        self._slack_basis = Basis(np.arange(self.row_count), identity, amounts, determinant=1)

    def __call__(self, full: np.ndarray, warm_start: Solution | None, cutoff: Amount) -> Solution | None:
        """Return the least u-flow that fills the edges marked in `full`, or None if none has a value below `cutoff`.

        Of several, it is one of greatest load. `warm_start` is the solution for some of those edges.
        """
        if self._unusable_capacity[full].any():
            return None
        fixed = np.zeros(self._matrix.shape[1], dtype=bool)
        fixed[self._row_of_edge[full]] = True
        first_basis = warm_start.state if warm_start else self._slack_basis
        basis, solved = self._dual_simplex(first_basis, fixed, cutoff)
        self._check_dual_solution(basis, fixed)
        if not solved:
            return None
        amounts = np.zeros(len(fixed))
        amounts[basis.columns] = basis.amounts[:VALUE] / basis.determinant
        compact_inverse = basis.inverse.astype(integer_type(magnitude(basis.inverse)))
        size = compact_inverse.nbytes + 100 * len(full)
        room = amounts[self._row_of_edge] + self._unusable_capacity
        return Solution(basis.value, room, basis._replace(inverse=compact_inverse), size)

    def routes(self, basis: Basis) -> tuple[Route, ...]:
        """Return the paths that carry flow in the basic solution, with their amounts in the network's own units."""
        routes = []
        for column, amount in sorted(zip(basis.columns.tolist(), basis.amounts[:VALUE], strict=True)):
            if column >= self.row_count and amount:
                share = Fraction(amount, basis.determinant * self.network.scale)
                routes.append(u_flows.route(self.network, self.paths[column - self.row_count], share))
        return tuple(routes)

    def _dual_simplex(self, basis: Basis, fixed: np.ndarray, cutoff: Amount) -> tuple[Basis, bool]:
        """Pivot by the dual simplex method, and return the last basis and whether it is a solution below the cutoff.

        In a solution, the variables of the `fixed` columns must be zero.
        """
        pivots = 0
        while basis.value < cutoff:
            self.budget.check()
            row = _leaving_row(basis, fixed, bland=pivots >= PIVOTS_BEFORE_BLAND)
            if row is None:
                return basis, True
            column = self._entering_column(basis, row, fixed)
            if column is None:
                break
            basis = _pivoted(basis, row, column, self._matrix[:, column].astype(np.int64))
            pivots += 1
        return basis, False

    def _entering_column(self, basis: Basis, row: int, fixed: np.ndarray) -> int | None:
        """Choose the column that enters the basis in this row, or return None if the program has no solution.

        The ratio test goes by the value, and breaks ties by the load.
        """
        slopes, values, loads = self._tableau_rows(basis, [row, VALUE, LOAD])
        if basis.amounts[row] < 0:
            slopes = -slopes
        columns = np.flatnonzero((slopes > 0) & ~fixed)
        if not len(columns):
            return None
        for costs in values, loads:
            columns = columns[_least_ratios(costs[columns], slopes[columns])]
        return int(columns[0])

    def _tableau_rows(self, basis: Basis, rows: list[int]) -> np.ndarray:
        """Return these rows of the simplex tableau, as exact numerators over the basis's determinant."""
        weights = basis.inverse[rows]
        kind = product_type((2 * self.row_count + 1) * magnitude(weights))
        matrix = self._matrix if kind.kind == "f" else self._matrix.astype(np.int64)
        return multiply(weights.astype(kind), matrix)

    def _check_dual_solution(self, basis: Basis, fixed: np.ndarray) -> None:
        """Raise an ArithmeticError unless the basis is dual feasible and its amounts follow from the capacities.

        Every lower bound rests on this, and so does the maximality of an optimum.
        """
        values, loads = self._tableau_rows(basis, [VALUE, LOAD])
        improving = ((values < 0) | ((values == 0) & (loads < 0))) & ~fixed
        if improving.any() or (basis.inverse @ self._slack_basis.amounts != basis.amounts).any():
            raise ArithmeticError("The path program's dual solution does not hold.")


def _listed_paths(network: Network, budget: Budget) -> list[u_flows.Path]:
    """List all simple s–t paths, or raise TooManyPaths if their matrix would have too many entries."""
    paths = []
    for path in u_flows.simple_paths(network):
        paths.append(path)
        budget.check()
        if len(paths) * len(network.edges) > MOST_ENTRIES:
            raise TooManyPaths
    return paths


def _leaving_row(basis: Basis, fixed: np.ndarray, bland: bool) -> int | None:
    """Choose the row whose variable leaves the basis, or return None if the basic solution is feasible.

    A variable may leave if it is negative, or positive though `fixed` at zero. The steepest edge decides among them,
    or Bland's rule if `bland` is set.
    """
    amounts = basis.amounts[:VALUE].astype(float)
    rows = np.flatnonzero((amounts < 0) | (fixed[basis.columns] & (amounts > 0)))
    if not len(rows):
        return None
    if bland:
        return rows[basis.columns[rows].argmin()]
    lengths = np.square(basis.inverse[rows].astype(float)).sum(axis=1)
    return rows[(amounts[rows] ** 2 / lengths).argmax()]  # the steepest edge


def _least_ratios(numerators: np.ndarray, denominators: np.ndarray) -> np.ndarray:
    """Mark the places where the ratio of two arrays of whole numbers is least. The comparison is exact."""
    if magnitude(numerators) * magnitude(denominators) < 2**50:  # then unequal ratios round to unequal floats
        ratios = numerators.astype(float) / denominators.astype(float)
    else:
        pairs = zip(numerators, denominators, strict=True)
        ratios = np.array([Fraction(int(numerator), int(denominator)) for numerator, denominator in pairs])
    return ratios == ratios.min()


def _pivoted(basis: Basis, row: int, column: int, entries: np.ndarray) -> Basis:
    """Return the basis after the column with these entries has replaced the basic one of this row.

    The update is Bareiss's, whose divisions leave no remainder.
    """
    largest = 2 * magnitude(basis.inverse) ** 2 * int(np.abs(entries).sum())
    inverse = basis.inverse.astype(np.int64 if largest < 2**63 else object)
    direction = inverse @ entries.astype(inverse.dtype)
    pivot = int(direction[row])
    sign = 1 if pivot > 0 else -1
    direction[row] -= basis.determinant  # so that the pivot's own row is kept
    direction *= sign
    columns = basis.columns.copy()
    columns[row] = column
    return Basis(
        columns=columns,
        inverse=(abs(pivot) * inverse - np.outer(direction, inverse[row])) // basis.determinant,
        amounts=(abs(pivot) * basis.amounts - direction.astype(object) * basis.amounts[row]) // basis.determinant,
        determinant=abs(pivot),
    )
