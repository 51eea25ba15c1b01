"""From an xlsx workbook to a grid."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from mmf.formats.decoding import cleaned
from mmf.formats.draft import Draft
from mmf.formats.limits import MAX_FILE_BYTES, check_size
from mmf.formats.tables.grid import Grid, Row, make_grid
from mmf.formats.tables.layout import is_labelled, read_grid
from mmf.formats.tables.text import text_grid
from mmf.formats.wording import quoted
from mmf.model.network import InputError, listed

_MAX_CELLS = 3_000_000  # empty ones too: a few bytes can put a cell a billion rows down
_MAX_PARTS = 1000
_OTHER_ARCHIVES = {
    "word/document.xml": "a Word document. Copy the table from it and paste that",
    "content.xml": "an OpenDocument file. Save it as .xlsx or CSV",
    "xl/workbook.bin": "a binary workbook (.xlsb). Save it as .xlsx or CSV",
}


def read_workbook(data: bytes, layout: str | None = None) -> Draft:
    """The first sheet with the headings of a network; failing that, the one with the most rows."""
    try:
        grids = _grids(_unpacked(data))
    except InputError:
        raise
    except Exception as error:  # zipfile and openpyxl meet damage with almost any exception
        raise InputError(f"This xlsx workbook or zip archive is damaged or cut off: {quoted(error)}.") from None
    if not grids:
        raise InputError("The workbook is empty.")
    labelled = [title for title, grid in grids.items() if is_labelled(grid)]
    title = labelled[0] if labelled else max(grids, key=lambda name: sum(row.width > 1 for row in grids[name].rows))
    try:
        draft = read_grid(grids[title], layout)
    except InputError as error:
        error.args = (f"Sheet {quoted(title)}: {error}",)
        raise
    if others := [name for name in grids if name != title]:
        draft.notes.append(
            f"The sheet {quoted(title)} is read, and not {listed(others)}. To read another, save it alone."
        )
    return draft


def _unpacked(data: bytes) -> dict[str, bytes]:
    """The parts of the archive. It may lie about their sizes, so they are read no further than the limit."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        names = {member.filename for member in members}
        if "xl/workbook.xml" not in names:
            what = next(
                (what for name, what in _OTHER_ARCHIVES.items() if name in names), "a zip archive. Unpack it first"
            )
            raise InputError(f"This kind of file is not supported: it is {what}.")
        check_size(sum(member.file_size for member in members), "Once unpacked, the workbook")
        if len(members) > _MAX_PARTS:
            raise InputError(f"The workbook has more parts than the limit of {_MAX_PARTS:,}.")
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise InputError("The workbook is compressed in a way that xlsx does not allow. Save it again.")
        return {m.filename: archive.open(m).read(min(m.file_size, MAX_FILE_BYTES) + 1) for m in members}


def _grids(parts: dict[str, bytes]) -> dict[str, Grid]:
    import openpyxl

    checked = io.BytesIO()
    with zipfile.ZipFile(checked, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    # Formulas that no spreadsheet has computed would pass for empty cells; shown as text, they are refused by name.
    computed = not any(
        re.search(rb'<c r="\w+"(?: s="\d+")?><f>[^<]*</f>(<v ?/>|<v></v>)?</c>', part) for part in parts.values()
    )
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
        workbook = openpyxl.load_workbook(checked, read_only=True, data_only=computed, keep_links=False)
        sheets = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
        grids = {sheet.title: _grid(sheet, _MAX_CELLS // len(sheets)) for sheet in sheets}
    return {title: grid for title, grid in grids.items() if grid.rows}


def _grid(sheet: Any, most_cells: int) -> Grid:
    grid = make_grid(_rows(sheet, most_cells))
    width = max((row.width for row in grid.rows), default=0)
    if width == 1:  # a CSV file that was opened with the wrong separator
        return text_grid(cleaned("\n".join(row.cells[0] for row in grid.rows)))
    if width * len(grid.rows) > most_cells:
        raise _too_many_cells(sheet)
    return grid._replace(rows=[Row(place, cells + [""] * (width - len(cells))) for place, cells in grid.rows])


def _rows(sheet: Any, most_cells: int) -> Iterator[Row]:
    sheet.reset_dimensions()  # the stated extent is often wrong
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        most_cells -= len(values) + 2
        if most_cells < 0:
            raise _too_many_cells(sheet)
        if values:
            yield Row(f"row {number}", [_text(value) for value in values])


def _too_many_cells(sheet: Any) -> InputError:
    return InputError(f"The sheet {quoted(sheet.title)} passes the limit of {_MAX_CELLS:,} cells, empty ones included.")


def _text(value: Any) -> str:
    if isinstance(value, float):
        # A stored 1.125 must not pass for 1125 beside a cell of text with a decimal comma.
        return str(int(value)) if value.is_integer() else re.sub(r"(\.\d{3})$", r"\g<1>0", repr(value))
    return "" if value is None else str(value)
