"""A grid holds the rows of a table as cells of text, whether they came from a text file or a workbook."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mmf.formats.limits import check_counts
from mmf.formats.numerals import is_number
from mmf.formats.wording import quoted
from mmf.model.network import InputError

COMMENT = re.compile(r"#|%|//")
PREAMBLE_ROWS = 60  # how far down a header may be
MAX_COLUMNS = 20_000
_SPARE_ROWS = 2000  # titles and totals, which are not edges


class Row(NamedTuple):
    """This is one row of cells, with its place in the file for messages."""

    place: str  # "line 4" or "row 4"
    cells: list[str]

    @property
    def width(self) -> int:
        """Count the cells up to the last one that is filled."""
        if self.cells and self.cells[-1]:
            return len(self.cells)
        return next((i for i in range(len(self.cells), 0, -1) if self.cells[i - 1]), 0)

    @property
    def filled(self) -> list[str]:
        """List the cells that are not empty."""
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        """Join the first filled cells into one text, for a message."""
        return " ".join(self.filled[:30])

    def cell(self, column: int) -> str:
        """Return the cell in this column, which is empty if the row is shorter."""
        return self.cells[column] if column < len(self.cells) else ""

    def __str__(self) -> str:
        return f"{self.place} ({quoted(self.text)})"


class Grid(NamedTuple):
    """This is a table without its empty rows, and with its comments set aside."""

    rows: list[Row]
    comments: list[Row]  # without their marks
    separator: str = ""  # empty where the cells were not cut from text


def make_grid(rows: Iterable[Row], separator: str = "") -> Grid:
    """Trim the cells, drop empty rows and the empty columns on the left, and set the comments aside."""
    kept: list[Row] = []
    marked: list[bool] = []
    unmarked_rows = 0
    for place, cells in rows:
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"There are more cells in {place} than the limit of {MAX_COLUMNS:,}.")
        cells = [cell.strip().strip("\u200b\ufeff") for cell in cells]
        if any(cells):
            kept.append(Row(place, cells))
            marked.append(bool(COMMENT.match(cells[0])))
            if not marked[-1]:
                unmarked_rows += 1
            # Comments get room too: some programs write one for each edge.
            check_counts(edges=max(unmarked_rows, len(kept) // 2) - _SPARE_ROWS)
    if any(marked):
        marked = _which_are_comments(kept, marked)
    comments = [_without_comment_mark(row, separator) for row, mark in zip(kept, marked, strict=True) if mark]
    kept = [row for row, mark in zip(kept, marked, strict=True) if not mark]
    indent = min((_first_filled_column(row) for row in kept), default=0)
    if indent:
        kept = [Row(place, cells[indent:]) for place, cells in kept]
    return Grid(kept, comments, separator)


def _without_comment_mark(row: Row, separator: str) -> Row:
    first, *rest = row.cells
    if separator == " " and not first.strip("#%/"):  # the mark is a word of its own
        return Row(row.place, rest)
    return Row(row.place, [first.lstrip("#%/ "), *rest])


def _first_filled_column(row: Row) -> int:
    return next(i for i, cell in enumerate(row.cells) if cell)


def _which_are_comments(rows: list[Row], marked: list[bool]) -> list[bool]:
    """Tell for each row whether it is a comment, given which rows start with a comment's mark.

    Such a row is none if it starts with a node such as “#1”, or with the heading “#” of an index.
    """
    plain = [row for row, mark in zip(rows, marked, strict=True) if not mark]
    width = usual_width(plain or rows)
    later_cells = {cell for row in plain for cell in row.cells[1:4]}
    names = {cell for row in plain for cell in row.cells[:2]}

    def is_data(row: Row) -> bool:
        first = row.cells[0]
        bare = first.lstrip("#%/")
        if not row.width == width > 1:
            return bool(bare) and first in later_cells
        numeric = is_number(row.cells[width - 1])
        is_heading = first == "#" and width > 3 and not numeric
        is_new_node = bare.isalnum() and bare not in names and (numeric or bare.isdigit())
        return is_heading or first in later_cells or is_new_node

    return [mark and not is_data(row) for row, mark in zip(rows, marked, strict=True)]


def usual_width(rows: Sequence[Row]) -> int:
    """Return the commonest width, or the greatest in a tie. Single cells are titles or counts, and have no say."""
    counts = Counter(width for row in rows if (width := row.width) > 1)
    return max(counts, key=lambda width: (counts[width], width), default=1)


def is_whole(cell: str) -> bool:
    """Tell whether the cell is a plain whole number that is short enough to be a count."""
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def counts_up(cells: Sequence[str]) -> bool:
    """Tell whether the cells number something, as 0, 1, 2, … and 1, 2, 3, … do."""
    return any(all(cell.removesuffix(".") == str(i) for i, cell in enumerate(cells, start)) for start in (0, 1))
