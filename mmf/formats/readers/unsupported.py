"""Refuse the formats that are recognised but not read. Taken for tables, they would give some other network."""

import re
from collections.abc import Callable

from mmf.formats.wording import quoted
from mmf.model.network import InputError

_SAMPLE = 50_000
_TYPE_EDGES = "Write each edge on a line, such as “s, a, 4”"

_SOURCE_CODE = "source code, as in Python or Java, which is never run"
_STATEMENT = re.compile(
    r"""[\w\[\]<>:*&.,\ ]{0,80}[\w\]]\ *+(=|<-)\ *+(new\ )?[\w.<>]*+\ ?[\[({]  # tails = [, or arcs, cap = multidict(
    | \w++[\[(][^=]*[\])]\ *+=  # cap[0][1] =
    | [\w\[\]]++\.\w++\(.*\);?$  # edges.append((0, 1, 4))
    | [\w:]++<.*>\ *+\w++\ *+[{(]  # vector<int> tails{""",
    re.X,
)
_PROGRAM = re.compile(r"#include *[<\"]|public (static|class) |def \w+\(.*:$|from \S+ import \w|import \S+( as \w+|;)$")


def _has_line(start: str) -> Callable[[str], object]:
    """Make a test of whether some line near the top of a text starts with this pattern."""
    return lambda text: re.search(rf"(?im)^[ \t]*+(?:{start})", text[:_SAMPLE])


def _is_tgf(text: str) -> bool:
    """Tell whether the text is a list of nodes, a line with only “#”, and edges between those nodes."""
    parts = re.split(r"(?m)^#[ \t]*+$", text, maxsplit=1)
    if len(parts) < 2:
        return False
    nodes = [line.split()[:2] for line in parts[0].splitlines() if line.strip()]
    edges = [line.split()[:2] for line in parts[1].splitlines() if line.strip()]
    ids = {words[0] for words in nodes}
    return len(ids) == len(nodes) and bool(edges) and all(len(ends) == 2 and ids.issuperset(ends) for ends in edges)


# What it is, how it shows, and the nearest way in.
_UNSUPPORTED = [
    ("a rich text (RTF) document", _has_line(r"\A\{\\rtf"), "Save it as plain text"),
    ("a draw.io diagram", _has_line(r".*<mx(file|GraphModel)\b"), _TYPE_EDGES),
    ("a Pajek network", _has_line(r"\*(vertices|network|arcs|edges)\b(?!\*)"), "Convert it to GraphML with Gephi"),
    (
        "a Mermaid diagram",
        _has_line(r"(graph|flowchart) +(LR|RL|T[BD]|BT)\b|flowchart$|\S{1,80} ?--> ?\|"),
        _TYPE_EDGES,
    ),
    ("a TikZ picture", _has_line(r"\\(begin\{tikz(picture|cd)\}|(tikz|draw|path|node|Edge)\b)"), _TYPE_EDGES),
    ("AMPL or GMPL", _has_line(r"(data; *+)?(param|set)\b([^;]{0,200}:=| \w++ ?\{)"), "Paste only its table of arcs"),
    (
        _SOURCE_CODE,
        _has_line(r"[\w.]{0,80}add_?(weighted_)?(edge|arc)\w{0,30}\(|(import|from) networkx\b|\w++ ?= ?nx\."),
        f"{_TYPE_EDGES}, or pass a networkx graph to mmf.from_networkx",
    ),
    ("in Trivial Graph Format (TGF)", _is_tgf, "Save it as GraphML, or paste only the lines below the “#”"),
    ("a LEMON graph", _has_line(r"@(nodes|arcs) *+$"), "Paste only its table of arcs"),
    ("a Steiner tree problem (STP)", _has_line(r"SECTION Graph *+$"), _TYPE_EDGES),
    ("a LEDA graph", _has_line(r"LEDA\.GRAPH"), "Export it as GML"),
    ("a GDF graph", _has_line(r"nodedef>"), "Export it as GraphML or GEXF"),
    ("sparse6 or digraph6", _has_line(r"\A(>>(sparse6|digraph6)<<|[:&][?-~]++$)"), "Convert it to graph6 or GraphML"),
]


_DATA_FILE = "a binary data file. Export its edges as CSV"
# What a binary file is, by a pattern for its media type.
_MEDIA_TYPES = {
    "application/pdf": "a PDF document. Copy the table from it and paste that",
    "image/.*": "an image. Type its edges",
    ".*(gzip|bzip2|xz|7z-compressed|rar|zstd|tar)": "a compressed archive. Unpack it first",
    ".*(sqlite3|parquet|arrow.file)": _DATA_FILE,
}
# The same by a pattern for its first bytes, for the formats whose media type chardet does not tell.
_SIGNATURES = {
    rb"\xd0\xcf\x11\xe0": "an old Office file (.xls, .doc) or a workbook with a password. Save it as .xlsx or CSV",
    rb"\x80[\x02-\x05]|\x93NUMPY|MATLAB \d": _DATA_FILE,
}


def not_supported(kind: str) -> InputError:
    """Make the refusal of a file. `kind` says what the file is, and then what to do about it."""
    return InputError(f"This kind of file is not supported: it is {kind}.")


def refuse_by_signature(data: bytes) -> None:
    """Raise InputError for an old Office file, and for the data files of Python and MATLAB."""
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, data):
            raise not_supported(kind)


def binary_file_refusal(media_type: str) -> InputError:
    """Make the refusal of a file that is no text, naming its kind if the media type tells that."""
    for pattern, kind in _MEDIA_TYPES.items():
        if re.fullmatch(pattern, media_type):
            return not_supported(kind)
    return InputError("This is not a text file, or it is damaged: it has binary data in it.")


def refuse_unsupported(text: str) -> None:
    """Raise InputError if the text is in a format that is not read, naming it and the nearest way in."""
    for what, shows, advice in _UNSUPPORTED:
        if shows(text):
            raise not_supported(f"{what}. {advice}")


def refuse_source_code(lines: list[tuple[int, str]]) -> None:
    """Raise InputError if the numbered lines are a program.

    A title may read like a statement, as “V = {s, a, t}” does. But it closes its brackets, and rows outnumber it.
    """
    statements = []
    rows = 0
    for number, line in lines[:200]:
        start = line.strip()[:300]
        is_statement = _STATEMENT.match(start)
        left_open = sum(map(line.count, "([{")) > sum(map(line.count, ")]}"))
        if _PROGRAM.match(start) or (is_statement and left_open):
            raise _as_source_code(number, start)
        if is_statement:
            statements.append((number, start))
        elif "=" not in line and not start.startswith(("#", "%", "//")):
            rows += 1
    if len(statements) > rows:
        raise _as_source_code(*statements[0])


def _as_source_code(number: int, line: str) -> InputError:
    return InputError(f"Line {number} ({quoted(line)}) is {_SOURCE_CODE}. {_TYPE_EDGES}, and paste only those lines.")
