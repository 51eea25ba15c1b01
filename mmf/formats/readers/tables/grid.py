"""Rows of text cells, wherever they came from."""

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
    place: str  # "line 4" or "row 4"
    cells: list[str]

    @property
    def width(self) -> int:
        """The number of cells up to the last filled one."""
        if self.cells and self.cells[-1]:
            return len(self.cells)
        return next((i for i in range(len(self.cells), 0, -1) if self.cells[i - 1]), 0)

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        """The first filled cells as one text, for a message."""
        return " ".join(self.filled[:30])

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def __str__(self) -> str:
        return f"{self.place} ({quoted(self.text)})"


class Grid(NamedTuple):
    rows: list[Row]
    comments: list[Row]  # without their marks
    separator: str = ""  # empty where the cells were not cut from text


def make_grid(rows: Iterable[Row], separator: str = "") -> Grid:
    """Trim the cells, drop empty rows and the empty columns on the left, and set the comments aside."""
    kept: list[Row] = []
    marked: list[bool] = []
    plain = 0
    for place, cells in rows:
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"There are more cells in {place} than the limit of {MAX_COLUMNS:,}.")
        if any(cells := [cell.strip().strip("\u200b\ufeff") for cell in cells]):
            kept.append(Row(place, cells))
            marked.append(bool(COMMENT.match(cells[0])))
            plain += not marked[-1]
            # Comments get room too: some programs write one for each edge.
            check_counts(edges=max(plain, len(kept) // 2) - _SPARE_ROWS)
    if any(marked):
        marked = _true_comments(kept, marked)
    comments = [
        Row(place, [cells[0].lstrip("#%/ "), *cells[1:]] if cells[0].strip("#%/") or separator != " " else cells[1:])
        for (place, cells), mark in zip(kept, marked, strict=True)
        if mark
    ]
    kept = [row for row, mark in zip(kept, marked, strict=True) if not mark]
    if indent := min((next(i for i, cell in enumerate(row.cells) if cell) for row in kept), default=0):
        kept = [Row(place, cells[indent:]) for place, cells in kept]
    return Grid(kept, comments, separator)


def _true_comments(rows: list[Row], marked: list[bool]) -> list[bool]:
    """A row that starts with a mark is no comment if that is a node such as “#1”, or the heading “#” of an index."""
    plain = [row for row, mark in zip(rows, marked, strict=True) if not mark]
    width = usual_width(plain or rows)
    later_cells = {cell for row in plain for cell in row.cells[1:4]}
    names = {cell for row in plain for cell in row.cells[:2]}

    def is_data(row: Row) -> bool:
        first, bare = row.cells[0], row.cells[0].lstrip("#%/")
        if not row.width == width > 1:
            return bool(bare) and first in later_cells
        numeric = is_number(row.cells[width - 1])
        is_heading = first == "#" and width > 3 and not numeric
        return (
            is_heading or first in later_cells or (bare.isalnum() and bare not in names and (numeric or bare.isdigit()))
        )

    return [mark and not is_data(row) for row, mark in zip(rows, marked, strict=True)]


def usual_width(rows: Sequence[Row]) -> int:
    """The commonest width, and the greatest of them in a tie. Single cells are titles or counts, and have no say."""
    counts = Counter(width for row in rows if (width := row.width) > 1)
    return max(counts, key=lambda width: (counts[width], width), default=1)


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells number something: 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell.removesuffix(".") == str(i) for i, cell in enumerate(cells, start)) for start in (0, 1))
