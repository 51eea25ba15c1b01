"""Input that is too large, hostile or no network at all."""

import io
import pkgutil
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from mmf.formats import MAX_FILE_BYTES, load, read
from mmf.model.network import MAX_EDGES, InputError

OVER = MAX_EDGES + 1


def archive(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return file.getvalue()


def workbook_with_a_distant_row():
    book = openpyxl.Workbook()
    book.active["A7"] = "x"
    book.save(file := io.BytesIO())
    packed = zipfile.ZipFile(file)
    return archive(
        {name: packed.read(name).replace(b'<row r="7"', b'<row r="2000000000"') for name in packed.namelist()}
    )


PAST_A_LIMIT = {
    "size": lambda: b"s,t,1\n" * (MAX_FILE_BYTES // 6 + 1),
    "table": lambda: "s,t,1\n" * OVER,
    "long table": lambda: "s t 1\n" * 800_000,
    "one long line": lambda: "ab," * 1_000_000,
    "matrix": lambda: ("1 " * 600 + "\n") * 600,
    "JSON": lambda: '{"edges": [' + ",".join(['["s","t"]'] * OVER) + "]}",
    "DOT": lambda: "digraph {" + "s -> t;" * OVER + "}",
    "DOT product": lambda: "digraph { {NODES} -> {NODES} }".replace("NODES", " ".join(map(str, range(200)))),
    "DOT defaults": lambda: "digraph { edge [" + " ".join(f"a{i}=1" for i in range(999)) + "]" + " s -> t" * 9000 + "}",
    "graph6": lambda: "~?Cg" + "~" * 7303,
    "Python dict": lambda: "{'s': {'t': [" + "1," * 400_000 + "]}}",
    "GML": lambda: "graph [ node [ id 0 ]" + " edge [ source 0 target 0 ]" * OVER + "]",
    "GraphML": lambda: "<graphml><graph>" + '<edge source="s" target="t"/>' * OVER + "</graph></graphml>",
    "DIMACS header": lambda: "p max 1000000000 1\na 1 2 1",
    "Matrix Market header": lambda: "%%MatrixMarket matrix array real general\n1000000000 1000000000\n1",
    "total capacity": lambda: "s,t,1e15\ns,t,1",
    "denominators": lambda: "".join(f"s,t,1/{n}\n" for n in range(1, 9000)),
    "nested JSON": lambda: '{"edges":' + "[" * 100_000,
    "nested GML": lambda: "graph [" + " a [" * 100_000,
    "nested DOT": lambda: "digraph " + "{" * 40 + "s -> t" + "}" * 40,
    "XML entities": lambda: '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
    "zip bomb": lambda: archive({"xl/workbook.xml": b" " * (MAX_FILE_BYTES + 1)}),
    "distant row": workbook_with_a_distant_row,
}
# The work that each limit guards against, and how often it may be done before the refusal.
GUARDED = {
    "size": ("mmf.formats.reading.decode", 0),
    "table": ("mmf.formats.draft.Draft.add_edge", OVER),
    "long table": ("mmf.formats.readers.tables.text.make_grid", 0),
    "one long line": ("mmf.formats.readers.tables.text.make_grid", 0),
    "matrix": ("mmf.formats.draft.Draft.add_edge", OVER),
    "JSON": ("mmf.formats.draft.Draft.add_edge", 0),
    "DOT": ("mmf.formats.draft.Draft.add_node", 0),
    "DOT product": ("mmf.formats.readers.dot_syntax.DraftEdge", OVER),
    "DOT defaults": ("mmf.formats.readers.dot_syntax.DraftEdge", 4000),
    "graph6": ("networkx.from_graph6_bytes", 0),
    "Python dict": ("ast.parse", 0),
    "GML": ("networkx.parse_gml", 0),
    "GraphML": ("defusedxml.ElementTree.fromstring", 0),
    "DIMACS header": ("mmf.formats.draft.Draft.add_edge", 0),
    "Matrix Market header": ("mmf.formats.draft.Draft.add_node", 0),
    "denominators": ("math.lcm", 100),
    "XML entities": ("mmf.formats.readers.graphml.Draft", 0),
    "zip bomb": ("zipfile.ZipFile.open", 0),
    "distant row": ("mmf.formats.readers.tables.xlsx.make_grid", 0),
}


def count_calls(target, monkeypatch):
    original, calls = pkgutil.resolve_name(target), []

    def counting(*args, **named):
        calls.append(target)
        return original(*args, **named)

    monkeypatch.setattr(target, counting)
    return calls


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_past_a_limit_is_refused_before_the_work(name, monkeypatch):
    data = PAST_A_LIMIT[name]()
    work, most = GUARDED.get(name, (None, 0))
    calls = count_calls(work, monkeypatch) if work else []
    with pytest.raises(InputError, match="limit"):
        read(data)
    assert len(calls) <= most


def test_the_limit_itself_is_allowed():
    assert len(read("from,to,capacity\n" + "s,t,1\n" * MAX_EDGES).edges) == MAX_EDGES


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "image"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"\.xls"),
        (b"\x1f\x8b\x08", "archive"),
        (rb"{\rtf1\ansi s,t,1\par}", "RTF"),
        (b"\x93NUMPY\x01\x00v\x00{'descr': '<i8'}", "binary data file"),
        (b"SQLite format 3\x00\x10\x00", "binary data file"),
        (archive({"roads.csv": "s,t,1"}), "zip archive"),
        (archive({"word/document.xml": ""}), "Word"),
        (archive({"xl/workbook.xml": ""})[:-30], "cut off"),
        (bytes(range(256)), "not a text file"),
        ("s,t,1".encode("utf-16")[:-1], "cut off"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_named(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_load(tmp_path):
    (tmp_path / "roads.csv").write_text("a,b,1\nb,c,2")
    assert load(tmp_path / "roads.csv").sink == "c"
    for path, cause in (tmp_path / "none.csv", "no file"), (tmp_path, "folder"):
        with pytest.raises(InputError, match=cause):
            load(path)
    with pytest.raises(InputError, match="no format “yaml”"):
        load(tmp_path / "roads.csv", format="yaml")


def test_importing_loads_no_parser_library():
    heavy = {"openpyxl", "scipy.io", "streamlit", "plotly"}
    code = f"import sys, mmf.formats; print({heavy} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
