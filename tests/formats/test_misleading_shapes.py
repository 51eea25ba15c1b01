"""Files that would pass for another network than their author's. Each is read rightly, or its cause is named."""

import io

import openpyxl
import pytest

import mmf
from mmf.formats import read
from mmf.model.network import InputError

ROADS = [("s", "a", 4), ("s", "b", 3), ("a", "b", 2), ("a", "t", 3), ("b", "t", 4)]


def edges(drawing):
    return [tuple(edge) for edge in drawing.edges]


def notes(drawing):
    return " ".join(drawing.notes)


def workbook(rows, change=lambda sheet: None):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("name", ["", "graph.json"])
@pytest.mark.parametrize(
    "text",
    [
        "[[[1, 4], [2, 3]], [[2, 2], [3, 3]], [[3, 4]], []]",
        "[\n[[1, 4],\n [2, 3]],\n[[2, 2]]\n]",
        "[[[1, 4]], [[2, 2]], []]",
        "[[[1, 4], [2, 3]], [], []]",
        "[[[1, 4, 9], [2, 3, 9]], [[2, 2, 9]], []]",
        "adj = [[(1, 4), (2, 3)], [(2, 2)], []]",
        "{{{1, 4}, {2, 3}}, {{2, 2}}, {}}",
        "[(1, 4), (2, 3)]\n[(2, 2)]",
        '[[{"to": 1, "cap": 4}, {"to": 2, "cap": 3}], [{"to": 2, "cap": 2}], []]',
        '{"edges": [[[1, 4], [2, 3]], [[2, 2], [3, 3]]]}',
        '{"s": [["a", 4], ["t", 3]], "a": [["t", 2]]}',
        "0: [(1, 4), (2, 3)]\n1: [(2, 2)]",
        "s a:4 t:3\na t:2",
    ],
)
def test_lists_of_neighbours_are_not_taken_for_edges(text, name):
    with pytest.raises(InputError, match="adjacency list"):
        read(text, name=name)


def test_nested_lists_that_can_only_be_edges_are_read():
    grouped = "[[('s','a',4), ('s','b',3)], [('a','b',2), ('a','t',3)], [('b','t',4)]]"
    assert edges(read(grouped)) == ROADS
    grid_graph = '{"nodes": [[0, 0], [0, 1]], "edges": [[[0, 0], [0, 1]]]}'
    assert edges(read(grid_graph)) == [("(0, 0)", "(0, 1)", 1)]


@pytest.mark.parametrize(
    ("hide", "named"),
    [
        (lambda sheet: setattr(sheet.row_dimensions[4], "hidden", True), "row 4."),
        (lambda sheet: sheet.row_dimensions.group(3, 4, hidden=True), "row 3, row 4."),
        (lambda sheet: setattr(sheet.row_dimensions[2], "height", 0.1), "row 2."),
        (lambda sheet: sheet.column_dimensions.group("C", "F", hidden=True), "column C."),
        (lambda sheet: setattr(sheet.row_dimensions[9], "hidden", True), None),
    ],
    ids=["hidden", "folded", "shrunk", "column", "empty"],
)
def test_what_a_workbook_hides_is_named(hide, named):
    drawing = read(workbook([("from", "to", "capacity"), *ROADS], hide))
    assert edges(drawing) == ROADS
    assert (
        f"hidden or filtered out is read like the rest: {named}" in notes(drawing)
        if named
        else "hidden" not in notes(drawing)
    )


@pytest.mark.parametrize(
    ("spelling", "named"),
    [
        ("Old\u00a0Mill-Lane", "no-break space"),
        ("Old\u202fMill-Lane", "narrow no-break space"),
        ("Old\u2009Mill-Lane", "thin space"),
        ("Old Mill\u2011Lane", "non-breaking hyphen"),
        ("Old \u200bMill-Lane", "zero width space"),
        ("Old Mi\u00adll-Lane", "soft hyphen"),
        ("Old Mill-Lane\u200e", "left-to-right mark"),
    ],
)
def test_an_unseen_character_makes_no_second_node(spelling, named):
    drawing = read(f"from,to,capacity\ns,{spelling},2\nOld Mill-Lane,t,3")
    assert drawing.nodes == ("s", "Old Mill-Lane", "t")
    assert named in notes(drawing)


@pytest.mark.parametrize(
    ("spelling", "named"),
    [
        ("O'Hare A.", "two nodes"),
        ("O'Hare  A", "differ in their spaces"),
        ("O’Hare A", "quotation mark"),
        ("O'Hare \u0410", "cyrillic capital"),
    ],
)
def test_a_note_on_two_names_that_look_alike_says_how_they_differ(spelling, named):
    drawing = read(f"from,to,capacity\ns,{spelling},2\nO'Hare A,t,3")
    assert len(drawing.nodes) == 4 and named in notes(drawing)


MATRICES = [
    ",s,a,t\ns,0,4,{0}\na,{0},0,3\nt,{0},{0},0",
    ",p,q,r\np,{0},4,{0}\nq,{0},{0},3\nr,{0},{0},{0}",
    ",s,a,t\ns,,4,{0}\na,,,3\nt,,,",
    "0 4 3 {0}\n{0} 0 2 3\n{0} {0} 0 4\n{0} {0} {0} 0",
]


@pytest.mark.parametrize("options", [{}, {"matching": True}, {"capacity": "none"}])
@pytest.mark.parametrize("absent", ["inf", "∞", "Infinity", "NaN", "None", "-1"])
@pytest.mark.parametrize("matrix", MATRICES)
def test_a_matrix_entry_that_may_mean_no_edge_is_named(matrix, absent, options):
    with pytest.raises(InputError, match="stands for no edge, leave its cell empty"):
        read(matrix.format(absent), **options)


@pytest.mark.parametrize("text", [MATRICES[0].format(9999), ",s,a,t\ns,0,inf,0\na,0,0,3\nt,0,0,0"])
def test_such_an_entry_that_can_be_a_capacity_gets_a_note(text):
    assert "stands for no edge" in notes(read(text))


@pytest.mark.parametrize(
    "data",
    [
        "from,s,s,a,a,b\nto,a,b,b,t,t\ncapacity,4,3,2,3,4",
        "Roads\nid;1;2;3;4;5\nCapacity (t/h);4;3;2;3;4\nHead;a;b;b;t;t\nTail;s;s;a;a;b\nsource: s",
        "| arc | (s,a) | (s,b) | (a,b) | (a,t) | (b,t) |\n|-|-|-|-|-|-|\n| cap | 4 | 3 | 2 | 3 | 4 |",
        ",0,1,2,3,4\nsource,s,s,a,a,b\ntarget,a,b,b,t,t\nlanes,4,3,2,3,4",
        workbook(zip(("from", "to", "capacity"), *ROADS, strict=True)),
    ],
    ids=range(5),
)
def test_a_table_that_runs_across(data):
    assert edges(read(data)) == ROADS


@pytest.mark.parametrize(
    "text",
    [
        "s,s,a,a,b\na,b,b,t,t\n4,3,2,3,4",
        "1 1 2 2 3\n2 3 3 4 4\n4 3 2 3 4",
        "Anfang,s,s,a,a,b\nEnde,a,b,b,t,t\nMenge,4,3,2,3,4",
        "s,s,a,a,b\na,b,b,t,t",
        "b,a,s,s,from\nt,t,b,a,to\n4,3,3,4,capacity",
        "s-a,s-b,a-t,b-t\n4,3,3,4",
    ],
)
def test_without_headings_it_may_run_either_way(text):
    with pytest.raises(InputError, match="an edge in each column"):
        read(text)


BOTH_WAYS = [("s", "a", 4), ("a", "s", 4), ("a", "t", 3), ("t", "a", 3)]
STREETS = "graph { s -- a [capacity=4]; a -- t [capacity=3] }"


@pytest.mark.parametrize(
    "text",
    [
        STREETS,
        "s -- a : 4\na -- t : 3",
        "from,to,capacity\ns,a,4\na,t,3",
        "from,to,capacity\ns,a,4\na,s,4\na,t,3",
        ",s,a,t\ns,0,4,0\na,4,0,3\nt,0,3,0",
        ",s,a,t\ns,0,4,0\na,0,0,3\nt,0,0,0",
        "{'s': {'a': 4}, 'a': {'t': 3}}",
    ],
)
def test_two_way_streets(text, tmp_path):
    (tmp_path / "streets").write_text(text)
    assert edges(mmf.load(tmp_path / "streets", two_way=True)) == BOTH_WAYS


@pytest.mark.parametrize("text", ["digraph { s -> t [capacity=4] }", "s -> t : 4", "p max 2 1\na 1 2 4"])
def test_an_edge_that_is_said_to_be_directed_stays_so(text):
    drawing = read(text, two_way=True)
    assert len(drawing.edges) == 1 and "none is made two-way" in notes(drawing)


@pytest.mark.parametrize(
    ("text", "options", "advised"),
    [
        (STREETS, {}, True),
        ("graph { x -- y [label=4] }", {}, True),
        ("graph { s -- a -- t }", {}, True),
        ("graph { source=x; x -- y }", {}, True),
        ("graph { x -- y }", {"source": "x"}, True),
        ("graph { x -- y }", {}, False),
        (STREETS, {"matching": True}, False),
    ],
)
def test_the_note_names_two_way_where_a_graph_has_capacities_or_terminals(text, options, advised):
    assert ("--two-way" in notes(read(text, **options))) == advised


def test_two_way_streets_are_no_matching_problem():
    with pytest.raises(InputError, match="--two-way or --matching"):
        read(STREETS, two_way=True, matching=True)
