"""Turn an xlsx workbook into a grid for each sheet."""

import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any, NamedTuple

from mmf.formats.decoding import cleaned
from mmf.formats.limits import MAX_FILE_BYTES, check_size
from mmf.formats.numerals import is_number
from mmf.formats.readers.tables.grid import Grid, Row, make_grid
from mmf.formats.readers.tables.text import text_grid
from mmf.formats.readers.unsupported import not_supported
from mmf.formats.wording import quoted
from mmf.model.network import InputError

_MAX_CELLS = 3_000_000  # empty ones too: a few bytes can put a cell a billion rows down
_MAX_PARTS = 1000
_OTHER_ARCHIVES = {
    "word/document.xml": "a Word document. Copy the table from it and paste that",
    "content.xml": "an OpenDocument file. Save it as .xlsx or CSV",
    "xl/workbook.bin": "a binary workbook (.xlsb). Save it as .xlsx or CSV",
}


Cells = dict[int, list[str]]  # by the row's number


class Sheet(NamedTuple):
    """This is one sheet as a grid, with what its cells alone do not show."""

    grid: Grid
    formulas: dict[str, str]  # those never computed, which stand in the grid as text, and their cells
    merged: list[str]  # the ranges whose value was repeated
    visible: bool
    hidden: list[str]  # the rows and columns that are out of sight and not empty, such as "row 4" and "column C"


def read_sheets(data: bytes) -> dict[str, Sheet]:
    """Return the sheets that have anything on them, by their titles."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            return {title: sheet for title, sheet in _sheets(_unpacked(data)) if sheet.grid.rows}
    except InputError:
        raise
    except Exception as error:  # zipfile and openpyxl meet damage with almost any exception
        raise InputError(f"This xlsx workbook or zip archive is damaged or cut off: {quoted(error)}.") from None


def _unpacked(data: bytes) -> dict[str, bytes]:
    """Return the parts of the archive by name. It may lie about their sizes, so they are read no further than the
    limit.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        names = {member.filename for member in members}
        if "xl/workbook.xml" not in names:
            kinds = [kind for name, kind in _OTHER_ARCHIVES.items() if name in names]
            raise not_supported(kinds[0] if kinds else "a zip archive. Unpack it first")
        check_size(sum(member.file_size for member in members), "Once unpacked, the workbook")
        if len(members) > _MAX_PARTS:
            raise InputError(f"The workbook has more parts than the limit of {_MAX_PARTS:,}.")
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise InputError("The workbook is compressed in a way that xlsx does not allow. Save it again.")
        return {m.filename: archive.open(m).read(min(m.file_size, MAX_FILE_BYTES) + 1) for m in members}


def _sheets(parts: dict[str, bytes]) -> Iterator[tuple[str, Sheet]]:
    import openpyxl

    checked = io.BytesIO()
    with zipfile.ZipFile(checked, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    results = openpyxl.load_workbook(checked, read_only=True, data_only=True, keep_links=False)
    formulas = openpyxl.load_workbook(checked, read_only=True, data_only=False, keep_links=False)
    # XlsxWriter stores 0 for every formula, and asks for the real results to be computed on opening.
    pending = re.search(rb'fullCalcOnLoad="(1|true)"|calcOnSave="(0|false)"', parts["xl/workbook.xml"])
    unknown = ("", "0") if pending else ("",)
    sources = _sheet_sources(parts)
    for sheet in results.worksheets:
        source = sources[sheet.title]
        most_cells = _MAX_CELLS // len(results.worksheets)
        cells = {}
        blanks = set()
        never_computed = {}
        for number, row in _rows(sheet, most_cells):
            cells[number] = [_text(cell.value) for cell in row]
            blanks |= {(number, i) for i, cell in enumerate(row) if cell.data_type == "str"}  # results that are ""
        has_formulas = re.search(rb"[<:]f[ >]", source)
        formula_rows = _rows(formulas[sheet.title], most_cells) if has_formulas else ()
        for number, row in formula_rows:
            for i, cell in enumerate(row):
                if cell.data_type == "f" and cells[number][i] in unknown and (number, i) not in blanks:
                    cells[number][i] = str(getattr(cell.value, "text", cell.value))
                    never_computed[cells[number][i]] = cell.coordinate
        merged = _repeat_merged(cells, source, most_cells)
        visible = sheet.sheet_state == "visible"
        yield sheet.title, Sheet(_grid(cells, most_cells), never_computed, merged, visible, _hidden(cells, source))


def _hidden(cells: Cells, source: bytes) -> list[str]:
    """Name the filled rows and columns that are hidden, filtered out, folded away or shrunk to nothing."""
    from openpyxl.utils import get_column_letter

    filled_columns = {column for row in cells.values() for column, cell in enumerate(row, 1) if cell}
    rows = []
    columns: set[int] = set()
    number = 0
    for tag, text in re.findall(rb"<(?:\w++:)?(row|col)\b([^<>]*+)>", source):
        attributes = dict(re.findall(rb"""\s(\w++)=["']([^"']*+)""", text))
        size = float(attributes.get(b"ht" if tag == b"row" else b"width", 1))
        out_of_sight = attributes.get(b"hidden") in (b"1", b"true") or size < 1
        if tag == b"row":
            number = int(float(attributes.get(b"r", number + 1)))
            if out_of_sight and any(cells.get(number, ())):
                rows.append(f"row {number}")
        elif out_of_sight:
            span = range(int(attributes[b"min"]), min(int(attributes[b"max"]), max(filled_columns, default=0)) + 1)
            columns.update(filled_columns.intersection(span))
    return rows + [f"column {get_column_letter(column)}" for column in sorted(columns)]


def _sheet_sources(parts: dict[str, bytes]) -> dict[str, bytes]:
    """Return each sheet's XML by its title. In its read-only mode, openpyxl does not tell what is merged or hidden."""
    from defusedxml.ElementTree import fromstring

    targets = {link.get("Id"): link.get("Target") for link in fromstring(parts["xl/_rels/workbook.xml.rels"])}
    sources = {}
    for sheet in fromstring(parts["xl/workbook.xml"]).iterfind(".//{*}sheet"):
        target = next((targets.get(link, "") for key, link in sheet.items() if key.endswith("}id")), "")
        sources[sheet.get("name")] = parts.get(posixpath.normpath(posixpath.join("/xl", target))[1:], b"")
    return sources


def _rows(sheet: Any, most_cells: int) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # the stated extent is often wrong
    for number, row in enumerate(sheet.iter_rows(), 1):
        most_cells -= len(row) + 2
        _check_room(most_cells)
        if row:
            yield number, row


def _repeat_merged(cells: Cells, source: bytes, most_cells: int) -> list[str]:
    """Copy each merged cell's value into the rest of its range, and return the ranges where that changed a cell.

    It goes only into rows that have content of their own, and only a number goes into further columns.
    """
    from openpyxl.utils import range_boundaries

    rows = {number for number, row in cells.items() if any(row)}
    columns = {column for row in cells.values() for column, cell in enumerate(row, 1) if cell}
    repeated = {}
    for area in map(bytes.decode, re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', source)):
        left, top, right, bottom = range_boundaries(area)
        value = "".join(cells.get(top, [])[left - 1 : left])
        if not value:
            continue
        most_cells -= (abs(bottom - top) + 1) * right
        _check_room(most_cells)
        last_column = right if is_number(value) else left
        for row, column in product(range(top, bottom + 1), range(left, last_column + 1)):
            if row in rows and column in columns and (row, column) != (top, left):
                cells[row] += [""] * (column - len(cells[row]))
                cells[row][column - 1] = repeated[area] = value
    return list(repeated)


def _grid(cells: Cells, most_cells: int) -> Grid:
    grid = make_grid(Row(f"row {number}", row) for number, row in cells.items())
    width = max((row.width for row in grid.rows), default=0)
    if width == 1:  # a CSV file that was opened with the wrong separator
        with suppress(InputError):  # or just notes
            return text_grid(cleaned("\n".join(row.cells[0] for row in grid.rows)))
    _check_room(most_cells - width * len(grid.rows))
    return grid._replace(rows=[Row(place, cells + [""] * (width - len(cells))) for place, cells in grid.rows])


def _check_room(cells_left: int) -> None:
    if cells_left < 0:
        raise InputError(f"The workbook passes the limit of {_MAX_CELLS:,} cells, empty ones included.")


def _text(value: Any) -> str:
    if isinstance(value, float):
        # A stored 1.125 must not pass for 1125 beside a cell of text with a decimal comma.
        return str(int(value)) if value.is_integer() else re.sub(r"(\.\d{3})$", r"\g<1>0", repr(value))
    return "" if value is None else str(value)
