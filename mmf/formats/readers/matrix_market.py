"""Read Matrix Market files, whose entry (i, j) is the capacity of the edge from i to j."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from mmf.formats.draft import Draft
from mmf.formats.limits import check_counts
from mmf.formats.options import Options
from mmf.formats.readers.tables.grid import is_whole
from mmf.formats.readers.tables.matrix import check_entries, is_entry, settle_sides
from mmf.formats.wording import quoted
from mmf.model.network import InputError
from mmf.model.plurals import counted

_HEADER = re.compile(
    "matrix (coordinate|array) (real|double|integer|unsigned-integer|complex|pattern) "
    "(general|symmetric|skew-symmetric|hermitian)"
)
_SIZES = {"coordinate": "[0-9]{1,18}( [0-9]{1,18}){2}", "array": "[0-9]{1,18} [0-9]{1,18}"}


_Lines = Iterator[tuple[int, list[str]]]  # the number and the words of each line that is no comment


class _Header(NamedTuple):
    dense: bool  # whether every entry is listed, without its row and column
    has_values: bool
    symmetric: bool
    rows: int
    columns: int
    entries: int


def read_matrix_market(text: str, options: Options) -> Draft:
    """Read the matrix into a draft. A symmetric one is a matching problem, unless the options ask for a flow.

    SciPy's `mmread` will not do: it takes “2,5” for 2 without a word, and a browser does not have it.
    """
    split_lines = ((number, line.split(maxsplit=4)) for number, line in enumerate(io.StringIO(text), 1))
    lines = ((number, words) for number, words in split_lines if words and not words[0].startswith("%"))
    header = _read_header(text, lines)
    symmetric = header.symmetric
    if options.format == "biadjacency":
        as_flow = False
    elif options.directed is None:
        as_flow = not symmetric or options.source is not None or options.sink is not None
    else:
        as_flow = options.directed
    draft = Draft(
        "a Matrix Market matrix", directed=as_flow or not symmetric, is_matrix=header.dense, states_direction=False
    )
    _read_entries(draft, header, lines, as_flow=as_flow)
    if header.dense:  # the other layout lists only the edges
        check_entries(draft, matching=not as_flow)
    if symmetric and (as_flow or options.format == "biadjacency"):
        for u, v, attributes, place, _ in [edge for edge in draft.edges if edge.source != edge.target]:
            draft.add_edge(v, u, attributes, place)
        draft.notes.append("The matrix is symmetric, so each entry is an edge both ways.")
    elif symmetric:
        draft.notes.append(
            f"The matrix is symmetric. For a flow network with edges both ways, {options.advice.terminals}."
        )
    if header.rows == header.columns and (not symmetric or options.format == "biadjacency"):
        settle_sides(draft, options)
    return draft


def _read_header(text: str, lines: _Lines) -> _Header:
    """Read the banner from the top of the text, and the sizes from the first of the lines."""
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    number, sizes = next(lines, (1, []))
    found = _HEADER.fullmatch(" ".join(banner[1:5]))
    if not found or not re.fullmatch(_SIZES[found[1]], " ".join(sizes)):
        raise InputError(
            "The Matrix Market header is broken. It should be like “%%MatrixMarket matrix coordinate real general”, "
            f"and line {number} should give the numbers of rows, columns and entries."
        )
    layout, field, symmetry = found.groups()
    if field == "complex":
        raise InputError("A complex matrix cannot hold capacities.")
    if symmetry not in ("general", "symmetric"):
        raise InputError(f"A {symmetry} matrix cannot hold capacities.")
    dense = layout == "array"
    symmetric = symmetry == "symmetric"
    rows, columns = map(int, sizes[:2])
    if not dense:
        entries = int(sizes[2])
    elif symmetric:
        entries = rows * (rows + 1) // 2
    else:
        entries = rows * columns
    check_counts(nodes=max(rows, columns), edges=0 if dense else entries)
    if symmetric and rows != columns:
        raise InputError(f"A symmetric matrix is square, but line {number} makes it {rows}×{columns}.")
    return _Header(dense, field != "pattern", symmetric, rows, columns, entries)


def _read_entries(draft: Draft, header: _Header, lines: _Lines, *, as_flow: bool) -> None:
    """Add a node for each row and column, and an edge for each entry. Only a flow keeps a listed 0 as an edge."""
    square = header.rows == header.columns
    row_prefix = "" if square else "row "
    column_prefix = "" if square else "column "
    for i in range(1, header.rows + 1):
        draft.add_node(f"{row_prefix}{i}")
    for j in range(1, header.columns + 1):
        draft.add_node(f"{column_prefix}{j}")
    if not square:
        draft.notes.append("The matrix is not square, so its rows and its columns are different nodes.")
    places = _array_places(header.rows, header.columns, header.symmetric)
    promised = counted(header.entries, "entry", "entries")
    found = 0
    for found, (number, words) in enumerate(lines, 1):
        if found > header.entries:
            raise InputError(f"The header promises {promised}, but line {number} has one more.")
        if header.dense:
            i, j = next(places)
            value = " ".join(words)
            if not is_entry(value):
                continue
        else:
            i, j, value = _listed_entry(words, number, header)
            if value and not is_entry(value) and not as_flow:
                draft.note_once("An entry of 0 is no edge.")
                continue
        draft.add_edge(f"{row_prefix}{i}", f"{column_prefix}{j}", {"capacity": value}, f"line {number}")
    if found < header.entries:
        raise InputError(f"The header promises {promised}, but the file has {found:,}. Is it cut off?")


def _array_places(rows: int, columns: int, symmetric: bool) -> Iterator[tuple[int, int]]:
    """Yield the row and column of each entry of a dense matrix: by columns, and if symmetric from the diagonal down."""
    return ((i, j) for j in range(1, columns + 1) for i in range(j if symmetric else 1, rows + 1))


def _listed_entry(words: list[str], number: int, header: _Header) -> tuple[int, int, str]:
    """Return the row, the column and the value on one line of a sparse matrix."""
    if len(words) != (3 if header.has_values else 2) or not all(map(is_whole, words[:2])):
        line = quoted(" ".join(words))
        if header.has_values:
            raise InputError(f"Line {number} should have a row, a column and a capacity, not {line}.")
        raise InputError(f"Line {number} should have a row and a column, not {line}.")
    i, j = map(int, words[:2])
    if not (1 <= i <= header.rows and 1 <= j <= header.columns):
        raise InputError(f"Line {number} has the entry ({i}, {j}), outside the {header.rows}×{header.columns} matrix.")
    return i, j, "".join(words[2:])
