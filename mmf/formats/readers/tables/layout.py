"""Tell how a table holds its network: as edges, a capacity matrix, rows of choices or a grid of ticks."""

from mmf.formats.draft import Draft
from mmf.formats.numerals import is_number
from mmf.formats.options import Options
from mmf.formats.readers.tables.across import refuse_unheaded_columns, transposed_table
from mmf.formats.readers.tables.choice_rows import headed_choices, read_choices, unheaded_choices
from mmf.formats.readers.tables.columns import named_columns, unnamed_columns
from mmf.formats.readers.tables.edge_table import read_edge_table
from mmf.formats.readers.tables.grid import Grid, is_whole
from mmf.formats.readers.tables.matrix import (
    Matrix,
    if_two_sides,
    is_entry,
    labelled_on_the_right,
    other_matrix,
    read_matrix,
    square_labelled_matrix,
)
from mmf.formats.readers.tables.other_shapes import refuse_adjacency_rows, refuse_stacked_matrices
from mmf.formats.readers.tables.surroundings import is_numbers
from mmf.formats.readers.tables.ticks import read_ticks, tick_grid
from mmf.formats.wording import Advice, AmbiguousInput
from mmf.model.network import InputError

LAYOUTS = "edges", "matrix", "biadjacency"


def read_grid(grid: Grid, options: Options) -> Draft:
    """Read a table in the layout that the options name, or else in the one that its content shows."""
    if not grid.rows:
        raise InputError("The table is empty: it has only comments or empty rows.")
    if options.format in ("matrix", "biadjacency"):
        return _read_as_matrix(grid, options)
    if transposed := transposed_table(grid):
        draft = _read_as_edges(transposed, options)
        draft.notes.append("The table runs across, so each column is read as an edge.")
        return draft
    if options.format == "edges":
        return _read_as_edges(grid, options)
    return _read_by_headings(grid, options) or _read_by_shape(grid, options)


def is_labelled(grid: Grid) -> bool:
    """Tell whether headings show that the grid is a network."""
    finders = square_labelled_matrix, transposed_table, named_columns, tick_grid, headed_choices
    return bool(grid.rows) and any(find(grid) for find in finders)


def _read_as_edges(grid: Grid, options: Options) -> Draft:
    return read_edge_table(grid, named_columns(grid) or unnamed_columns(grid, options), options)


def _read_as_matrix(grid: Grid, options: Options) -> Draft:
    matching = options.format == "biadjacency" or options.directed is False
    if matching and (ticks := tick_grid(grid)):
        return read_ticks(grid, ticks, options)
    matrix = square_labelled_matrix(grid) or labelled_on_the_right(grid)
    if not matrix:
        refuse_stacked_matrices(grid, options.advice)
        matrix = other_matrix(grid)
    if not matrix:
        raise InputError(
            f"This is not a matrix: from {grid.rows[0].place} on, there is no block of numbers. "
            "A grid of ticks needs names on top and on the left."
        )
    return read_matrix(grid, matrix, options)


def _read_by_headings(grid: Grid, options: Options) -> Draft | None:
    """Read the table if its headings, or ticks in it, say what it is."""
    matching = options.directed is False
    advice = options.advice
    ticks = tick_grid(grid)
    matrix = square_labelled_matrix(grid)
    if matrix and not (ticks and matching):
        return read_matrix(grid, matrix, options)
    if not matrix and (columns := named_columns(grid)):
        return read_edge_table(grid, columns, options)
    if ticks and matching:
        return read_ticks(grid, ticks, options)
    if ticks:
        raise AmbiguousInput(
            f"The rows from {ticks.rows[0].place} on are a grid of ticks, which has no capacities. "
            f"{if_two_sides(advice)}",
            ("biadjacency",),
        )
    if choices := headed_choices(grid):
        if matching:
            return read_choices(grid, choices, options)
        raise AmbiguousInput(
            f"The header in {choices.header} makes these adjacency rows, each a name and all its choices. "
            f"For a matching problem, {advice.matching}. For a flow network, give each edge a row of its own."
        )
    return None


def _read_by_shape(grid: Grid, options: Options) -> Draft:
    """Read a table without telling headings, unless its shape allows two readings."""
    if matrix := labelled_on_the_right(grid):
        return read_matrix(grid, matrix, options)
    refuse_stacked_matrices(grid, options.advice)
    refuse_unheaded_columns(grid, options.advice)
    if (matrix := other_matrix(grid)) and _is_matrix(matrix, options.advice):
        return read_matrix(grid, matrix, options)
    if choices := unheaded_choices(grid, options):
        return read_choices(grid, choices, options)
    refuse_adjacency_rows(grid, options.advice, matching=options.directed is False)
    return read_edge_table(grid, unnamed_columns(grid, options), options)


def _is_matrix(matrix: Matrix, advice: Advice) -> bool:
    """Tell whether rows with the shape of a matrix are one. Raises AmbiguousInput if they could as well be edges."""
    verdict = None if matrix.doubtful else _matrix_or_edges(matrix)
    if verdict is None:
        raise AmbiguousInput(
            f"This is ambiguous: the rows from {matrix.rows[0].place} on could be an edge table (from, to, capacity) "
            f"or a {len(matrix.rows)}×{len(matrix.column_names)} capacity matrix. "
            f"{advice.layout} {if_two_sides(advice)}",
            LAYOUTS,
        )
    return verdict


def _matrix_or_edges(matrix: Matrix) -> bool | None:
    """Return True if rows with the shape of a matrix are one, False if they are edges, and None if in doubt."""
    rows = matrix.rows
    size = len(matrix.column_names)
    if matrix.labelled and matrix.row_names != matrix.column_names and not is_number(matrix.row_names[0]):
        return True
    if len(rows) != size and not matrix.labelled:
        if size > 2 and len(rows) > 1 and all(set(row.filled) <= {"0", "1"} for row in rows):
            return None  # hardly edges between just two nodes
        # Many edges, or else a matrix that has lost or gained rows, which reading it will report.
        return size > 3 and len(rows) <= size + 1 and (size > 6 or _has_zeros_of_a_matrix(matrix))
    could_be_edges = size <= 6 and all(is_whole(cell) for row in rows for cell in row.cells[:2])
    if not could_be_edges or (size > 3 and _has_zeros_of_a_matrix(matrix)):
        return True
    counts = [int(cell) for row in matrix.outside if is_numbers(row) for cell in row.filled]
    counts_edges = bool(counts) and (counts[0] != size or (counts[1:2] == [size] and matrix.has_loops))
    if not matrix.labelled and (counts_edges or (size == 2 and matrix.has_loops)):
        return False
    return None


def _has_zeros_of_a_matrix(matrix: Matrix) -> bool:
    """Tell whether the diagonal is all zeros, or some row has zeros where an edge would have both its ends."""
    rows = matrix.rows
    return (len(rows) > 1 and not matrix.has_loops) or any(not any(map(is_entry, row.cells[:2])) for row in rows)
