"""What is written reads back, and what is damaged is refused in words."""

import base64
import io
import json
import random
import zlib
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pandas as pd
import pydot
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mmf.formats import WRITERS, link, read, spreadsheet_text, write
from mmf.model.network import Drawing, Edge, InputError

EXAMPLES = 25
seeded = settings(
    derandomize=True, max_examples=EXAMPLES, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)

AWKWARD = [
    "s",
    "t",
    "T",
    "1",
    "01",
    "2",
    "NA",
    "#1",
    "# x",
    "a#1",
    "=1+1",
    "'=1",
    "-",
    "a,b",
    'a"b',
    "a\\",
    "a;b",
    "x y",
]
AWKWARD += ["<b>&", "東京", "node", "source", "target", "capacity", "a->b", "{", "(a,b)", "%", "total", "a|b", "\\n"]

SAMPLE = Drawing(
    nodes=("in", "Zürich", "out", "lone"),
    edges=(Edge("in", "Zürich", Fraction(5, 2)), Edge("Zürich", "out", Fraction(1, 3)), Edge("in", "out", Fraction(4))),
    source="in",
    sink="out",
    positions={"in": (0, 0), "Zürich": (80.5, -40)},
    title="Roads",
    description="Two ways.",
)


@st.composite
def drawings(draw, names, finished=True):
    nodes = draw(st.lists(names, min_size=2 * finished, max_size=6, unique=True))
    node = st.sampled_from(nodes) if nodes else st.nothing()
    directed = draw(st.booleans())
    fractions = st.builds(Fraction, st.integers(0, 3000), st.sampled_from([1, 1, 2, 3, 8, 1000]))
    capacity = fractions if directed or not finished else st.just(Fraction(1))
    edges = draw(st.lists(st.builds(Edge, node, node, capacity), max_size=7)) if nodes else []
    if finished:
        edges.append(Edge(nodes[0], nodes[1]))
    marked = [directed or (not finished and draw(st.booleans())) for _ in range(2)]
    source, sink = (
        nodes[i] if i < len(nodes) and marked[i] and (finished or draw(st.booleans())) else None for i in (0, 1)
    )
    coordinate = st.floats(-1e6, 1e6)
    return Drawing(
        nodes=tuple(draw(st.permutations(nodes))),
        edges=tuple(edges),
        directed=directed,
        source=source,
        sink=sink,
        positions=draw(st.dictionaries(node, st.tuples(coordinate, coordinate))) if nodes else {},
        title=draw(names),
        description=draw(names),
    )


@seeded
@given(drawings(st.text(max_size=5), finished=False))
def test_the_native_file_and_the_link_keep_everything(drawing):
    saved = write(drawing, "json")
    assert (read(saved.data), read(saved.data).notes, saved.notes) == (drawing, (), ())
    assert link.decode(link.encode(drawing)) == drawing


@pytest.mark.parametrize("format", ["graphml", "dot", "dimacs"])
@seeded
@given(drawings(st.sampled_from(AWKWARD)))
def test_graph_formats_keep_everything(format, drawing):
    assert read(write(drawing, format).data) == drawing


@settings(seeded, max_examples=3 * EXAMPLES)
@given(drawings(st.sampled_from(AWKWARD)))
def test_csv_keeps_the_problem(drawing):
    back = read(write(drawing, "csv").data).problem()
    assert (back.edges, back.directed, back.source, back.sink) == (
        drawing.edges,
        drawing.directed,
        drawing.source,
        drawing.sink,
    )


@pytest.mark.parametrize("format", WRITERS)
@seeded
@given(drawings(st.text(max_size=3)))
def test_any_names_come_back_or_the_notes_say_so(format, drawing):
    saved = write(drawing, format)
    if not any("names exactly" in note or "will not open" in note for note in saved.notes):
        assert read(saved.data).edges == drawing.edges


def test_csv_says_what_it_cannot_hold():
    assert "nodes without edges (“lone”), or the positions, or the title" in write(SAMPLE, "csv").notes[0]


def test_formulas_stay_text():
    drawing = Drawing(nodes=("=1+1", "@x"), edges=(Edge("=1+1", "@x"),))
    assert b'"\'=1+1","\'@x"' in write(drawing, "csv").data
    assert [spreadsheet_text(text) for text in ("+1", " =1", "a=1")] == ["'+1", "' =1", "a=1"]


def test_other_programs_open_the_files():
    assert nx.node_link_graph(json.loads(write(SAMPLE, "json").data), edges="edges")["in"]["Zürich"][0] == {
        "capacity": 2.5
    }
    assert nx.parse_graphml(write(SAMPLE, "graphml").data).number_of_edges() == 3
    assert len(pydot.graph_from_dot_data(write(SAMPLE, "dot").data.decode())[0].get_edges()) == 3
    table = pd.read_csv(io.BytesIO(write(SAMPLE, "csv").data))
    assert table[["source", "target", "capacity"]].values.tolist() == [
        ["in", "Zürich", "2.5"],
        ["Zürich", "out", "1/3"],
        ["in", "out", "4"],
    ]


NATIVE = """{"directed": true, "multigraph": true,
 "graph": {"format": 1, "source": "in", "sink": "out", "title": "Roads", "description": "Two ways."},
 "nodes": [{"id": "in", "x": 0, "y": 0}, {"id": "Zürich", "x": 80.5, "y": -40}, {"id": "out"}, {"id": "lone"}],
 "edges": [{"source": "in", "target": "Zürich", "capacity": 2.5}, {"source": "Zürich", "target": "out",
            "capacity": "1/3"}, {"source": "in", "target": "out", "capacity": 4}]}"""
LINK = (
    "eNodjDsKgDAQRK8iW4-SqAHPIVYuW4gKBkICfhDvZufFXG3mPYZh2ILJRwL1z736cVFLx64ZUpxJwAYW"
    "RmlRolSy-2FRCWqB0Zp19E0aUzjktWo8QvhDQG0apk0PuzNl53BtBckLx4QhoA"
)


def test_saved_files_and_links_open_for_ever():
    assert read(NATIVE) == link.decode(LINK) == SAMPLE


@pytest.mark.parametrize("format", ["csv", "dimacs", "dot", "graphml"])
def test_files_saved_by_the_first_release_open_whole(format):
    drawing = read((Path(__file__).parent / "saved_by_0.1.0" / f"roads.{format}").read_bytes())
    held = Drawing(nodes=SAMPLE.nodes[:3], edges=SAMPLE.edges, source="in", sink="out") if format == "csv" else SAMPLE
    assert drawing == held


def test_a_newer_native_file_says_so():
    with pytest.raises(InputError, match=r"format 2.*Update"):
        read(NATIVE.replace('"format": 1', '"format": 2'))


def packed(content):
    return base64.urlsafe_b64encode(zlib.compress(content, 9)).decode()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "damaged"),
        ("ü?", "damaged"),
        (LINK[:-3], "cut off"),
        (LINK[:20] + "A" + LINK[21:], "damaged"),
        (packed(b"[" * 100_000), "damaged"),
        (packed(b'[1,["a"],[0],[5],[1],null,null,[],"",""]'), "damaged"),
        (packed(b'[1,["a"],[0],[0],[[1,0]],null,null,[],"",""]'), "damaged"),
        (packed(b'[1,[7],[],[],[],null,null,[],"",""]'), "damaged"),
        (packed(b" " * 5_500_000), "limit"),
        ("A" * 8001, "too long"),
    ],
    ids=range(10),
)
def test_bad_links(text, message):
    with pytest.raises(InputError, match=message):
        link.decode(text)


def test_a_drawing_too_large_for_a_link():
    rng = random.Random(1)
    with pytest.raises(InputError, match="too large for a link"):
        link.encode(Drawing(nodes=tuple(str(rng.random()) for _ in range(2000))))
