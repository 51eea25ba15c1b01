"""Matrix Market files, whose entry (i, j) is the capacity of the edge from i to j."""

import io
import re
from collections.abc import Iterator

from mmf.formats.draft import Draft
from mmf.formats.limits import check_counts
from mmf.formats.options import Options
from mmf.formats.readers.tables.grid import is_whole
from mmf.formats.readers.tables.matrix import check_entries, is_entry, settle_sides
from mmf.formats.wording import quoted
from mmf.model.network import InputError

_HEADER = re.compile(
    "matrix (coordinate|array) (real|double|integer|unsigned-integer|complex|pattern) "
    "(general|symmetric|skew-symmetric|hermitian)"
)
_SIZES = {"coordinate": "[0-9]{1,18}( [0-9]{1,18}){2}", "array": "[0-9]{1,18} [0-9]{1,18}"}


def read_matrix_market(text: str, options: Options) -> Draft:
    """SciPy's `mmread` will not do: it takes “2,5” for 2 without a word, and a browser does not have it."""
    lines = ((number, line.split(maxsplit=4)) for number, line in enumerate(io.StringIO(text), 1))
    data = ((number, words) for number, words in lines if words and not words[0].startswith("%"))
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    number, sizes = next(data, (1, []))
    header = _HEADER.fullmatch(" ".join(banner[1:5]))
    layout, field, symmetry = header.groups() if header else ("", "", "")
    if not header or not re.fullmatch(_SIZES[layout], " ".join(sizes)):
        raise InputError(
            "The Matrix Market header is broken. It should be like “%%MatrixMarket matrix coordinate real general”, "
            f"and line {number} should give the numbers of rows, columns and entries."
        )
    rows, columns = int(sizes[0]), int(sizes[1])
    promised = int(sizes[2]) if layout == "coordinate" else rows * columns
    if field == "complex" or symmetry not in ("general", "symmetric"):
        raise InputError(f"A {'complex' if field == 'complex' else symmetry} matrix cannot hold capacities.")
    check_counts(nodes=max(rows, columns), edges=promised if layout == "coordinate" else 0)
    symmetric = symmetry == "symmetric"
    if symmetric and rows != columns:
        raise InputError(f"A symmetric matrix is square, but line {number} makes it {rows}×{columns}.")

    has_terminals = (options.source, options.sink) != (None, None)
    as_flow = (has_terminals or not symmetric) if options.directed is None else options.directed
    as_flow = as_flow and options.format != "biadjacency"
    draft = Draft(
        "a Matrix Market matrix", directed=as_flow or not symmetric, is_matrix=layout == "array", states_direction=False
    )
    tail, head = ("", "") if rows == columns else ("row ", "column ")
    for name in [f"{tail}{i + 1}" for i in range(rows)] + [f"{head}{j + 1}" for j in range(columns)]:
        draft.add_node(name)
    if rows != columns:
        draft.notes.append("The matrix is not square, so its rows and its columns are different nodes.")
    if layout == "array" and symmetric:
        promised = rows * (rows + 1) // 2
    places = _array_places(rows, columns, symmetric)
    found = 0
    for found, (number, words) in enumerate(data, 1):
        if found > promised:
            raise InputError(f"The header promises {promised:,} entries, but line {number} has one more.")
        if layout == "array":
            (i, j), value = next(places), " ".join(words)
            if not is_entry(value):
                continue
        else:
            i, j, value = _entry(words, number, rows, columns, valued=field != "pattern")
            if value and not is_entry(value) and not as_flow:
                draft.note_once("An entry of 0 is no edge.")
                continue
        draft.add_edge(f"{tail}{i}", f"{head}{j}", {"capacity": value}, f"line {number}")
    if found < promised:
        raise InputError(f"The header promises {promised:,} entries, but the file has {found:,}. Is it cut off?")
    if draft.is_matrix:  # the other layout lists only the edges
        check_entries(draft, matching=not as_flow)
    if symmetric and (as_flow or options.format == "biadjacency"):
        for u, v, attributes, place, _ in [edge for edge in draft.edges if edge.source != edge.target]:
            draft.add_edge(v, u, attributes, place)
        draft.notes.append("The matrix is symmetric, so each entry is an edge both ways.")
    elif symmetric:
        draft.notes.append(
            f"The matrix is symmetric. For a flow network with edges both ways, {options.advice.terminals}."
        )
    if rows == columns and (not symmetric or options.format == "biadjacency"):
        settle_sides(draft, options)
    return draft


def _array_places(rows: int, columns: int, symmetric: bool) -> Iterator[tuple[int, int]]:
    """A dense matrix is listed column by column; a symmetric one from the diagonal down."""
    return ((i, j) for j in range(1, columns + 1) for i in range(j if symmetric else 1, rows + 1))


def _entry(words: list[str], number: int, rows: int, columns: int, *, valued: bool) -> tuple[int, int, str]:
    if len(words) != 2 + valued or not all(map(is_whole, words[:2])):
        expected = "a row, a column and a capacity" if valued else "a row and a column"
        raise InputError(f"Line {number} should have {expected}, not {quoted(' '.join(words))}.")
    i, j = int(words[0]), int(words[1])
    if not (1 <= i <= rows and 1 <= j <= columns):
        raise InputError(f"Line {number} has the entry ({i}, {j}), outside the {rows}×{columns} matrix.")
    return i, j, "".join(words[2:])
