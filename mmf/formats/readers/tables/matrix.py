"""Read a capacity matrix, in which the entry in row u and column v is the capacity of the edge from u to v."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from mmf.formats.draft import Draft
from mmf.formats.numerals import is_infinite, is_number, tidy
from mmf.formats.options import NO_CAPACITY, Options
from mmf.formats.readers.tables.grid import PREAMBLE_ROWS, Grid, Row, counts_up
from mmf.formats.readers.tables.headings import is_total
from mmf.formats.readers.tables.surroundings import read_surroundings
from mmf.formats.spreadsheet import original_text
from mmf.formats.wording import IF_NO_EDGE, Advice, quoted, sentences
from mmf.model.network import InputError, listed
from mmf.model.plurals import counted

TWO_MATRICES = (
    "There seem to be two matrices, such as capacities and costs, one from {place} on. Keep only the capacities."
)
_NOTHING = re.compile(r"|[-—.·]|[+-]?(0+[.,]?0*|[.,]0+)(e[+-]?\d+)?", re.I)
_CORNER = re.compile(r"(?i)|.*\w\s*[\\/]\s*\w.*|[-.\\/]")  # empty, or such as “from\to”
# What programs write for no edge, besides inf: a missing value, or a number that is meant to be out of reach.
_MISSING = re.compile(r"nan|#?n/?a|none|null|nil|-inf(inity)?|-∞|int_max|(np|math)\.(inf|nan)", re.I)
_OUT_OF_REACH = re.compile(r"9{3,}|10{4,}|1(\.0+)?e\+?\d+|2147483647", re.I)


class Matrix(NamedTuple):
    """This is a matrix taken apart: the rows around it, its entries, and the names of its rows and columns."""

    outside: list[Row]
    rows: list[Row]  # without their labels
    row_names: list[str]
    column_names: list[str]
    labelled: bool = True
    doubtful: bool = False  # its labels could as well be the header and the tails of an edge table

    @property
    def has_loops(self) -> bool:
        """Tell whether some entry on the diagonal stands for an edge."""
        return any(is_entry(row.cell(i)) for i, row in enumerate(self.rows))


@lru_cache(maxsize=256)
def is_entry(cell: str) -> bool:
    """Tell whether a cell stands for an edge, as an empty one, a dash and a zero do not."""
    return not _NOTHING.fullmatch(tidy(cell[:200]))


def _all_numbers(rows: Iterable[Row], start: int = 0) -> bool:
    cells = {cell for row in rows for cell in row.cells[start:300]}
    return all(not is_entry(cell) or is_number(cell) or _MISSING.fullmatch(cell) for cell in cells)


def square_labelled_matrix(grid: Grid) -> Matrix | None:
    """Return the matrix, if some row has the same labels as the first column below it. Little else looks like that."""
    for i, header in enumerate(grid.rows[:PREAMBLE_ROWS]):
        for names in header.cells[1 : header.width], header.cells[: header.width]:  # with a corner cell, or without
            body = grid.rows[i + 1 : i + 1 + len(names)]
            if len(names) < 2 or sorted(row.cells[0].casefold() for row in body) != sorted(map(str.casefold, names)):
                continue
            below = grid.rows[i + 1 + len(names) :]
            ends_the_table = all(len(row.filled) <= 2 or is_total(row.cells[0]) for row in below)
            if all(names) and ends_the_table and not _labels_match_by_chance(header, names, body):
                spelling = {name.casefold(): name for name in names}
                row_names = [
                    row.cells[0] if row.cells[0] in names else spelling[row.cells[0].casefold()] for row in body
                ]
                return Matrix(grid.rows[:i] + below, _without_labels(body), row_names, names)
    return None


def labelled_on_the_right(grid: Grid) -> Matrix | None:
    """Return the matrix, if its labels are on top and on the right, as in a sheet that runs from right to left."""
    width = grid.rows[0].width + 1
    if len(grid.rows) != width or any(row.width != width for row in grid.rows[1:]):
        return None
    rows = [Row(row.place, [row.cell(width - 1), *row.cells[: width - 1]]) for row in grid.rows]
    return square_labelled_matrix(grid._replace(rows=rows))


def _labels_match_by_chance(header: Row, names: list[str], body: list[Row]) -> bool:
    """Tell whether the last rows of an edge table merely happen to start with the cells of the row above them."""
    if not header.cells[0]:
        return False
    if (len(names) < header.width and is_number(header.cells[0])) or len(set(names)) < len(names):
        return True
    if len(names) > 3 and not is_number(names[0]):
        return False
    full = all(len(row.cells) > len(names) for row in body) and _all_numbers(body, 1)
    return not full or (len(names) == 2 and any(is_entry(row.cells[i]) for i, row in enumerate(body, 1)))


def other_matrix(grid: Grid) -> Matrix | None:
    """Return the matrix, if the rows have the shape of one: labelled on one side, on none, or on both but not alike."""
    widest = max(row.width for row in grid.rows[-PREAMBLE_ROWS:])
    start = next(i for i, row in enumerate(grid.rows) if _is_full(row, widest))
    end = len(grid.rows)
    while end > start and widest > 2 >= len(grid.rows[end - 1].cells):
        end -= 1
    outside = grid.rows[:start] + grid.rows[end:]
    rows = grid.rows[start:end]
    if widest < 2 or len(rows) < 2:
        return None
    first, *rest = rows
    if matrix := _labelled_both_ways(outside, first, rest):
        return matrix
    size = first.width
    headed = not any(map(is_number, first.cells[:300])) or counts_up(first.cells[:size])
    if len(rest) == size and headed and all(first.cells[:size]) and _all_numbers(rest[:50]):
        return Matrix(outside, rest, first.cells[:size], first.cells[:size], labelled=not is_number(first.cells[0]))
    labels = [row.cells[0] for row in rows]
    if len(rows) == size - 1 > 2 and not any(map(is_number, labels)) and _all_numbers(rows[:50], 1):
        return Matrix(outside, _without_labels(rows), labels, labels) if len(set(labels)) == len(labels) else None
    # A stray word in a large matrix is a fault to report; among three columns it is a node.
    numeric = [_all_numbers([row]) for row in rows[:50]]
    if numeric[0] and (all(numeric) or (size > 3 and 2 * sum(numeric) > len(numeric))):
        names = [str(i + 1) for i in range(size)]
        return Matrix(outside, rows, names[: len(rows)], names, labelled=False)
    return None


def _labelled_both_ways(outside: list[Row], header: Row, body: list[Row]) -> Matrix | None:
    names = header.cells[1 : header.width]
    labels = [row.cells[0] for row in body]
    plain_corner = bool(_CORNER.fullmatch(header.cells[0][:99])) and not is_number(header.cells[0])
    if not plain_corner and (len(names) < 2 or any(map(is_number, header.cells[:9] + labels[:50]))):
        return None
    if set(names[:-1]) == set(labels) and len(names) > 2 and not any(is_number(row.cell(len(names))) for row in body):
        outside = [*outside, Row("the last column", names[-1:])]  # of remarks
        body = [Row(place, cells[: len(names)]) for place, cells in body]
        names = names[:-1]
    if not (all(names) and all(labels) and len(set(labels)) == len(labels) and _all_numbers(body[:50], 1)):
        return None
    doubtful = not plain_corner and set(names).isdisjoint(labels)
    return Matrix(outside, _without_labels(body), labels, names, doubtful=doubtful)


def _is_full(row: Row, widest: int) -> bool:
    """Tell whether a row is as wide as the matrix. Titles and counts are narrower, or have just one cell filled."""
    return row.width >= widest or (len(row.cells) >= widest and row.width > 1)


def _without_labels(rows: list[Row]) -> list[Row]:
    return [Row(place, cells[1:]) for place, cells in rows]


def read_matrix(grid: Grid, matrix: Matrix, options: Options) -> Draft:
    """Read the matrix into a draft, with notes on how it was taken."""
    two_sides = options.format == "biadjacency"
    advice = options.advice
    if two_sides and not matrix.labelled:
        matrix = matrix._replace(row_names=[str(i + 1) for i in range(len(matrix.rows))])
    _check_shape(matrix, advice, square=not two_sides)
    matrix = without_totals(matrix)
    draft = Draft("a capacity matrix", separator=grid.separator, is_matrix=True, states_direction=False)
    tails = [original_text(name) for name in matrix.row_names]
    heads = [original_text(name) for name in matrix.column_names]
    square = set(tails) <= set(heads)
    for name in heads if square else tails + heads:
        draft.add_node(name)
    for tail, row in zip(tails, matrix.rows, strict=True):
        present = {cell for cell in set(row.cells) if is_entry(cell)}
        for head, cell in zip(heads, row.cells, strict=False):
            if cell in present:
                draft.add_edge(tail, head, {"capacity": cell}, row.place)
    draft.notes.append("Edges run from a row to a column; a zero or an empty cell is no edge.")
    check_entries(draft, matching=two_sides or options.directed is False or options.capacity == NO_CAPACITY)
    read_surroundings(draft, matrix.outside, grid.comments, advice, node_count_only=True)
    if two_sides or not set(tails).isdisjoint(heads):
        settle_sides(draft, options)
    if two_sides:
        return draft
    if not matrix.labelled and tails[0] == "1":
        draft.notes.append(f"The nodes are numbered 1 to {len(heads)}.")
    if not square:
        remedy = f"If they are the two sides of a matching problem, {advice.matching}." if draft.directed else ""
        draft.notes.append(sentences("The rows and the columns do not have the same labels.", remedy))
    elif len(tails) < len(heads):
        draft.notes.append(f"There is no row for {listed([v for v in heads if v not in tails])}.")
    entries = {(edge.source, edge.target): edge.attributes for edge in draft.edges}
    if options.directed is None and entries and all(entries.get((v, u)) == entry for (u, v), entry in entries.items()):
        draft.notes.append(
            f"The matrix is symmetric, so edges run both ways. For a matching problem, {advice.matching}."
        )
    return draft


def check_entries(draft: Draft, *, matching: bool) -> None:
    """Note or refuse the entries of a matrix that may stand for no edge, as “inf”, “NA” and “9999” often do.

    With `matching`, the capacities are never read, so nothing else would stop such an entry from being an edge.
    """
    entries = {edge.attributes.get("capacity", "1"): edge for edge in reversed(draft.edges)}
    for entry, edge in entries.items():
        if matching and (is_infinite(entry) or _MISSING.fullmatch(entry) or tidy(entry) == "-1"):
            raise InputError(
                f"The entry {quoted(entry)} of {edge} may be an edge or none. {IF_NO_EDGE} Otherwise write 1."
            )
    every_pair_joined = len(draft.edges) >= len(draft.nodes) * (len(draft.nodes) - 1) // 2
    for entry in entries:
        if is_infinite(entry) or (every_pair_joined and _OUT_OF_REACH.fullmatch(entry)):
            draft.notes.append(f"The entry {quoted(entry)} is read as an edge. {IF_NO_EDGE}")
            break


def settle_sides(draft: Draft, options: Options) -> None:
    """Make a row and a column with one name two nodes for the format “biadjacency”, or else note how to ask for it."""
    if options.format == "biadjacency":
        draft.separate_sides("row", "column")
    elif options.directed is False or any(edge.source == edge.target for edge in draft.edges):
        remedy = options.advice.read_as("biadjacency")
        draft.notes.append(f"A row and a column with one name are one node. If they are two sides, {remedy}.")


def if_two_sides(advice: Advice) -> str:
    """Return the sentence that says how to have a matrix read as the two sides of a matching problem."""
    return f"If rows and columns are the two sides of a matching problem, {advice.read_as('biadjacency')}."


def without_totals(matrix: Matrix) -> Matrix:
    """Set aside a last row and a last column that are labelled as totals."""
    outside, rows, row_names, column_names, *_ = matrix
    if is_total(row_names[-1]) and len(rows) > 1:
        outside = [*outside, rows[-1]]
        rows = rows[:-1]
        row_names = row_names[:-1]
    if is_total(column_names[-1]):
        outside = [*outside, Row("the last column", column_names[-1:])]
        column_names = column_names[:-1]
    return Matrix(outside, rows, row_names, column_names, matrix.labelled)


def _check_shape(matrix: Matrix, advice: Advice, *, square: bool) -> None:
    """Raise InputError if a row has too few or too many entries, if rows are missing, or if there are two matrices."""
    size = len(matrix.column_names)
    rows = len(matrix.rows)
    labels = set(matrix.row_names)
    if sum(row.cells[0] in labels and len(row.cells) > max(size, 2) for row in matrix.outside) > 1:
        raise InputError(TWO_MATRICES.format(place=matrix.rows[0].place))
    for row in matrix.rows:
        if row.width > size or len(row.cells) < size or not (matrix.labelled or all(row.cells[:size])):
            found = max(row.width, len(row.cells)) if matrix.labelled else len(row.filled)
            raise InputError(f"Each row of this matrix needs {size} entries, but {row} has {found}.")
    cut_short = rows < size - 1 and matrix.row_names == matrix.column_names[:rows]
    if square and (cut_short or (not matrix.labelled and rows != size)):
        raise InputError(
            f"The matrix has {counted(size, 'column')} but {counted(rows, 'row')}, ending at {matrix.rows[-1].place}. "
            "Is it cut off? If this is a table of edges, add a header such as “from, to, capacity”. Of two matrices, "
            f"keep one. {if_two_sides(advice)}"
        )
    check_distinct_labels(matrix)


def check_distinct_labels(matrix: Matrix) -> None:
    """Raise InputError if two rows, or two columns, have the same label."""
    for names in matrix.row_names, matrix.column_names:
        seen: set[str] = set()
        for name in names:
            if name in seen:
                raise InputError(f"The matrix has the label {quoted(name)} twice. Of two matrices, keep one.")
            seen.add(name)
