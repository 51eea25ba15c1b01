"""Read a grid of ticks, which has one side of a matching problem down, the other across, and a mark for each pair."""

import re
from collections.abc import Iterator
from functools import lru_cache

from mmf.formats.draft import Draft
from mmf.formats.numerals import is_number
from mmf.formats.options import Options
from mmf.formats.readers.tables.grid import Grid, Row, counts_up
from mmf.formats.readers.tables.matrix import (
    Matrix,
    check_distinct_labels,
    is_entry,
    settle_sides,
    without_totals,
)
from mmf.formats.readers.tables.surroundings import read_surroundings
from mmf.formats.spreadsheet import original_text
from mmf.formats.wording import quoted
from mmf.model.network import InputError

_SAMPLE = 200  # rows by which a grid is judged
_AS_EMOJI = "\N{VARIATION SELECTOR-16}?"
_CROSS = re.compile(rf"[xｘх×✕✖✗✘☒❌]{_AS_EMOJI}|\[x\]", re.I)
_TICK = re.compile(rf"[✓✔☑✅√•●○◯〇◎*+o]{_AS_EMOJI}|1|y|yes|ok|true|ja|wahr|oui|vrai|s[ií]|sim|да", re.I)
_NO = re.compile(r"[☐□]|\[ ?\]|n|no|none|n/?a|false|nein|falsch|non|faux|não|нет", re.I)


def says_no(cell: str) -> bool:
    """Tell whether a cell stands for nothing, as an empty one, a dash and “no” do."""
    return not is_entry(cell) or bool(_NO.fullmatch(cell))


def _is_tick(cell: str) -> bool:
    return bool(_CROSS.fullmatch(cell) or _TICK.fullmatch(cell))


@lru_cache(maxsize=256)
def _is_mark(cell: str) -> bool:
    return says_no(cell) or _is_tick(cell)


def tick_grid(grid: Grid) -> Matrix | None:
    """Return the table as a matrix, if it has labels on both sides and mostly ticks or “no” under them."""
    start = next((i for i, row in enumerate(grid.rows) if row.width > 2), None)
    if start is None:
        return None
    above = grid.rows[:start]
    header, *body = grid.rows[start:]
    below: list[Row] = []
    while body and len(body[-1].filled) == 1 and len(body[-1].filled[0].split()) > 3:  # a footnote
        below.insert(0, body.pop())
    if not body:
        return None
    if header.cells[0] and all(_is_mark(row.cells[0]) and not _is_mark(row.cell(header.width)) for row in body):
        # The names are on the right, as a sheet that runs from right to left is pasted.
        body = [Row(row.place, [row.cell(header.width), *row.cells[: header.width]]) for row in body]
        header = Row(header.place, ["", *header.cells])
    rows = [Row(row.place, row.cells[1:]) for row in body]
    matrix = Matrix(above + below, rows, [row.cells[0] for row in body], header.cells[1 : header.width])
    matrix = _without_remarks(without_totals(matrix))
    if not all(matrix.row_names + matrix.column_names) or (header.cells[0] and _could_be_data(matrix.column_names)):
        return None
    return matrix if _is_ticked(matrix) else None


def _without_remarks(matrix: Matrix) -> Matrix:
    """Set aside a last column that has words or numbers, and no tick."""
    last = len(matrix.column_names) - 1
    cells = {row.cell(last) for row in matrix.rows}
    if last < 2 or all(map(says_no, cells)) or any(_is_mark(cell) and is_entry(cell) for cell in cells):
        return matrix
    remarks = Row("the last column", matrix.column_names[last:])
    rows = [Row(row.place, row.cells[:last]) for row in matrix.rows]
    return Matrix([*matrix.outside, remarks], rows, matrix.row_names, matrix.column_names[:last])


def _is_ticked(matrix: Matrix) -> bool:
    """Tell whether marks other than 1 outweigh the other cells, and no column is mostly of those."""
    marks = 0
    others = 0
    has_tick = False
    for i in range(len(matrix.column_names)):
        cells = [row.cell(i) for row in matrix.rows[:_SAMPLE]]
        odd = sum(not _is_mark(cell) for cell in cells)
        if 2 * odd > len(cells):
            return False
        others += odd
        marks += sum(is_entry(cell) and cell != "1" and _is_mark(cell) for cell in cells)
        has_tick = has_tick or any(map(_is_tick, cells))
    return has_tick and marks > 2 * others


def _could_be_data(labels: list[str]) -> bool:
    """Tell whether what would label the columns could as well be the rest of an edge, as “x, 4” is in “s, x, 4”."""
    return any(is_number(label) or _is_mark(label) for label in labels) and not counts_up(labels)


def read_ticks(grid: Grid, matrix: Matrix, options: Options) -> Draft:
    """Read a matrix that `tick_grid` found as a matching problem, in which a row without a tick is a node too."""
    check_distinct_labels(matrix)
    for row in matrix.rows:
        if any(_is_tick(cell) and cell != "1" for cell in row.cells[len(matrix.column_names) :]):
            raise InputError(f"There is a tick in {row.place} under no heading.")
    draft = Draft("a grid of ticks")
    for name in matrix.row_names + matrix.column_names:
        draft.add_node(original_text(name))
    marks: dict[str, str] = {}  # each with the place where it first stands
    for row_name, column_name, mark, place in _marked_pairs(matrix, options):
        marks.setdefault(mark, place)
        draft.add_edge(original_text(row_name), original_text(column_name), {}, place)
    _refuse_crosses_beside_ticks(marks)
    if marks:
        draft.notes.append(f"A cell with {quoted(next(iter(marks)))} is read as a pair that is allowed.")
    read_surroundings(draft, matrix.outside, grid.comments, options.advice, node_count_only=True)
    if not set(matrix.row_names).isdisjoint(matrix.column_names):
        settle_sides(draft, options)
    draft.directed = False
    return draft


def _marked_pairs(matrix: Matrix, options: Options) -> Iterator[tuple[str, str, str, str]]:
    """Yield the row's name, the column's name, the mark and the place of each cell that does not say no."""
    for row_name, row in zip(matrix.row_names, matrix.rows, strict=True):
        for column_name, cell in zip(matrix.column_names, row.cells, strict=False):
            crossed_out = row_name == column_name and options.format != "biadjacency"  # nobody pairs with themselves
            if says_no(cell) or crossed_out:
                continue
            if not _is_mark(cell):
                raise InputError(
                    f"In {row.place} of this grid of ticks, {quoted(cell)} under {quoted(column_name)} is no tick. "
                    "Use one mark for each pair that is allowed, and leave the rest empty."
                )
            yield row_name, column_name, cell, row.place


def _refuse_crosses_beside_ticks(marks: dict[str, str]) -> None:
    """Raise InputError if a cross stands beside another mark, since it may then mean no as well as yes."""
    crosses = [mark for mark in marks if _CROSS.fullmatch(mark)]
    ticks = [mark for mark in marks if mark not in crosses]
    if crosses and ticks:
        raise InputError(
            f"The grid has both {quoted(ticks[0])} ({marks[ticks[0]]}) and {quoted(crosses[0])} ({marks[crosses[0]]}), "
            "so the cross may mean yes or no. Use one mark for each pair that is allowed, and leave the rest empty."
        )
