"""The front door: any input in, a drawing or a clear refusal out."""

import os
from collections.abc import Callable
from pathlib import Path

from mmf.formats.decoding import cleaned, decode
from mmf.formats.detection import detect, without_fence
from mmf.formats.dimacs import read_dimacs
from mmf.formats.dot import read_dot
from mmf.formats.draft import Draft
from mmf.formats.gml import read_gml
from mmf.formats.graphml import read_graphml
from mmf.formats.limits import MAX_FILE_BYTES, check_size
from mmf.formats.matrix_market import read_matrix_market
from mmf.formats.node_link import read_json
from mmf.formats.rules import finish
from mmf.formats.tables.layout import LAYOUTS, read_grid
from mmf.formats.tables.text import text_grid
from mmf.formats.tables.workbook import read_workbook
from mmf.formats.wording import AmbiguousInput, quoted
from mmf.model.network import Drawing, InputError, Problem

_READERS: dict[str, Callable[[str], Draft]] = {
    "json": read_json,
    "dimacs": read_dimacs,
    "graphml": read_graphml,
    "gml": read_gml,
    "dot": read_dot,
    "mtx": read_matrix_market,
}
# "csv" and "xlsx" are tables in either layout.
FORMATS = (*LAYOUTS, "csv", "xlsx", *_READERS)
_SUFFIXES = {f".{format}": format for format in _READERS} | {".gv": "dot", ".max": "dimacs", ".asn": "dimacs"}


def read(
    data: bytes | str,
    *,
    name: str = "",
    format: str | None = None,
    matching: bool = False,
    source: str | None = None,
    sink: str | None = None,
) -> Drawing:
    """The drawing in a file's content or in pasted text. Its notes say what was read and what was assumed.

    The content decides the format, unless `format` does. The file's `name` only helps to explain a refusal.

    >>> read("from;to;capacity\\ns;t;2,5").notes
    ('Read as an edge table: 2 nodes, 1 edge.', 'The comma is read as the decimal mark, as in “2,5”.')
    """
    format = format.casefold() if format else None
    if format and format not in FORMATS:
        raise InputError(f"There is no format {quoted(format)}. The formats are {', '.join(FORMATS)}.")
    check_size(len(data))
    try:
        draft = _draft(data, format, _SUFFIXES.get(Path(name).suffix.casefold()))
    except RecursionError:
        raise InputError("The file is nested too deeply, past the limit of what can be read.") from None
    return finish(draft, matching=matching, source=source, sink=sink)


def load(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    matching: bool = False,
    source: str | None = None,
    sink: str | None = None,
) -> Problem:
    """The checked problem in a file."""
    file = Path(path)
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file “{file}”.") from None
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(file) else getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read “{file}”: {cause}.") from None
    return read(data, name=file.name, format=format, matching=matching, source=source, sink=sink).problem()


def _draft(data: bytes | str, format: str | None, expected: str | None) -> Draft:
    layout = format if format in LAYOUTS else None
    if not isinstance(data, str) and data[:4] in (b"PK\x03\x04", b"PK\x05\x06"):
        if format in _READERS:
            raise InputError(f"The file is a workbook or a zip archive, not {format}.")
        return read_workbook(data, layout)
    text, notes = (data, []) if isinstance(data, str) else decode(bytes(data))
    text = without_fence(cleaned(text))
    if not text.strip():
        raise InputError("The file is empty.")
    format = format or detect(text)
    if format in _READERS:
        draft = _READERS[format](text)
    else:
        try:
            draft = read_grid(text_grid(text), layout)
        except InputError as error:
            # It was a table only for want of a better guess, so the format in its name explains the fault better.
            if format != "table" or expected is None or isinstance(error, AmbiguousInput):
                raise
            draft = _READERS[expected](text)
    draft.notes += notes
    return draft
