"""This is the front door of the readers: any input goes in, and a drawing or a clear refusal comes out."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from mmf.formats.decoding import cleaned, decode
from mmf.formats.detection import detect, without_fence
from mmf.formats.draft import Draft
from mmf.formats.limits import MAX_FILE_BYTES, check_size
from mmf.formats.options import Choices, Options
from mmf.formats.readers.dimacs import read_dimacs
from mmf.formats.readers.dot import read_dot
from mmf.formats.readers.gexf import read_gexf
from mmf.formats.readers.gml import read_gml
from mmf.formats.readers.graph6 import read_graph6
from mmf.formats.readers.graphml import read_graphml
from mmf.formats.readers.matrix_market import read_matrix_market
from mmf.formats.readers.node_link import read_json
from mmf.formats.readers.python_dict import read_python_dict
from mmf.formats.readers.tables.layout import LAYOUTS, read_grid
from mmf.formats.readers.tables.text import text_grid
from mmf.formats.readers.tables.workbook import read_workbook
from mmf.formats.readers.tntp import read_tntp
from mmf.formats.readers.unsupported import refuse_by_signature
from mmf.formats.readers.xml_tree import in_declared_encoding
from mmf.formats.rules import finish
from mmf.formats.wording import AmbiguousInput, quoted
from mmf.model.network import Drawing, InputError, Problem


def _readers(options: Options) -> dict[str, Callable[[str], Draft]]:
    """Return the reader of each format that is no table, by the format's name."""
    return {
        "json": read_json,
        "dimacs": read_dimacs,
        "graphml": read_graphml,
        "gexf": read_gexf,
        "gml": read_gml,
        "dot": partial(read_dot, capacity=options.capacity),
        "mtx": partial(read_matrix_market, options=options),
        "graph6": read_graph6,
        "tntp": read_tntp,
        "python": partial(read_python_dict, advice=options.advice),
    }


# "csv" and "xlsx" are tables in any layout.
FORMATS = (*LAYOUTS, "csv", "xlsx", *_readers(Options()))
_SUFFIXES = {"gv": "dot", "max": "dimacs", "asn": "dimacs", "gr": "dimacs", "g6": "graph6", "py": "python"}


class Preview(NamedTuple):
    """This is the outcome of a reading: a drawing or a refusal, and with either, what else could be chosen."""

    drawing: Drawing | None
    refusal: InputError | None  # in place of the drawing
    choices: Choices


def preview(data: bytes | str, options: Options, name: str = "") -> Preview:
    """Read the input without raising InputError, and tell what else could be chosen.

    >>> preview("from,to,lanes,width\\ns,t,2,7", Options()).choices.capacities
    ('lanes', 'width', 'none')
    """
    choices = Choices()
    try:
        draft = _draft(data, name, options, choices)
        return Preview(finish(draft, options, choices), None, choices)
    except RecursionError:
        return Preview(None, InputError("The file is nested too deeply, past the limit of what can be read."), choices)
    except InputError as refusal:
        if isinstance(refusal, AmbiguousInput):
            choices.formats = refusal.formats
        return Preview(None, refusal, choices)


def read(
    data: bytes | str,
    *,
    name: str = "",
    format: str | None = None,
    matching: bool = False,
    two_way: bool = False,
    **named: Any,
) -> Drawing:
    """Return the drawing in a file's content or in pasted text. Its notes say what was read and what was assumed.

    The other keywords are those of `Options`. The file's `name` only helps to explain a refusal.

    >>> read("from;to;capacity\\ns;t;2,5").notes
    ('Read as an edge table: 2 nodes, 1 edge.', 'The comma is read as the decimal mark, as in “2,5”.')
    """
    if matching and two_way:
        raise InputError("Two-way streets make a flow network, not a matching problem. Give --two-way or --matching.")
    directed = None
    if matching:
        directed = False
    elif two_way:
        directed = True
    options = Options(format=format and format.casefold(), directed=directed, two_way=two_way, **named)
    drawing, refusal, _ = preview(data, options, name)
    if refusal:
        raise refusal
    assert drawing
    return drawing


def load(path: str | os.PathLike[str], **named: Any) -> Problem:
    """Read the file at this path, with the keywords of `read`, and return its checked problem."""
    file = Path(path)
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file “{file}”.") from None
    except (OSError, ValueError) as error:
        if os.path.isdir(file):
            raise InputError(f"Cannot read “{file}”: it is a folder.") from None
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read “{file}”: {cause}.") from None
    return read(data, name=file.name, **named).problem()


def _draft(data: bytes | str, name: str, options: Options, choices: Choices) -> Draft:
    if options.format and options.format not in FORMATS:
        raise InputError(f"There is no format {quoted(options.format)}. The formats are {', '.join(FORMATS)}.")
    check_size(len(data))
    if not isinstance(data, str) and data[:4] in (b"PK\x03\x04", b"PK\x05\x06"):
        if options.format in _readers(options):
            raise InputError(f"The file is a workbook or a zip archive, not {options.format}.")
        return read_workbook(data, options, choices)
    if options.sheet is not None:
        raise InputError(f"There is no sheet {quoted(options.sheet)}: the file is not a workbook.")
    text, notes = _text(data)
    suffix = Path(name).suffix[1:].casefold()
    draft = _text_draft(without_fence(cleaned(text)), suffix, options)
    draft.notes += notes
    return draft


def _text(data: bytes | str) -> tuple[str, list[str]]:
    """Return the input as text, and a note if its encoding is a guess."""
    if isinstance(data, str):
        return data, []
    refuse_by_signature(data)
    if xml := in_declared_encoding(data):
        return xml, []
    return decode(bytes(data))


def _text_draft(text: str, suffix: str, options: Options) -> Draft:
    if not text.strip():
        raise InputError("The file is empty.")
    readers = _readers(options)
    format = options.format or detect(text)
    if format == "biadjacency" and detect(text) == "mtx":
        format = "mtx"
    if format in readers:
        return readers[format](text)
    try:
        return read_grid(text_grid(text), options)
    except InputError as error:
        # It was a table only for want of a better guess, so the format in its name explains the fault better.
        expected = _SUFFIXES.get(suffix, suffix)
        if options.format or expected not in readers or isinstance(error, AmbiguousInput):
            raise
        return readers[expected](text)
