import re
from fractions import Fraction

from mmf.model.generate import Dice, random_network
from mmf.model.network import Drawing, Edge
from mmf.views.network import MAX_DRAWN_EDGES, NetworkFigure, drawable
from mmf.views.node_boxes import NodeLook
from mmf.views.roads import EdgeLook
from mmf.views.svg import Size
from tests.views.reading import parsed

LINE = Drawing(
    nodes=("1", "01", "<b>href</b>"),
    edges=(Edge("1", "01", Fraction(1, 3)), Edge("01", "<b>href</b>"), Edge("1", "<b>href</b>")),
    source="1",
    sink="<b>href</b>",
    positions={"1": (0, 0), "01": (100, 0), "<b>href</b>": (200, 0)},
)


def drawn(*arguments):
    return parsed(NetworkFigure(*arguments)(Size(440, 360)))


def lines(svg):
    return [edge[0].get("d") for edge in svg.findall("g[@data-edge][@data-role]")]


def test_names_stay_text_and_terminals_are_marked():
    svg = drawn(LINE)
    assert [node.get("data-tip") for node in svg.findall("g[@data-node]")] == list(LINE.nodes)
    assert {"1", "01", "<b>href</b>", "source", "sink"} <= {text.text for text in svg.iter("text")}


def test_a_character_that_xml_forbids_breaks_no_figure():
    assert drawn(Drawing(nodes=("a\x01",))).find("g[@data-node]").get("data-tip") == "a\ufffd"


def test_an_edge_shows_its_capacity_unless_told_otherwise():
    labels = drawn(LINE, {1: EdgeLook("0/1")}).findall("g[@data-edge]/text")
    assert [label.text for label in labels] == ["1/3", "0/1", "1"]


def test_undirected_edges_have_no_arrows_or_labels_and_parallel_ones_stay():
    svg = drawn(Drawing(nodes=("a", "b"), edges=(Edge("a", "b"), Edge("b", "a")), directed=False))
    assert [[part.get("fill") for part in edge] for edge in svg.findall("g[@data-edge]")] == [["none", "none"]] * 2


def test_only_the_edge_that_would_cross_a_node_bends():
    heights = [set(re.findall(r"[\d.]+", line)[1::2]) for line in lines(drawn(LINE))]
    assert [len(ys) > 1 for ys in heights] == [False, False, True]


def test_parallel_edges_opposite_edges_and_loops_each_take_their_own_way():
    links = ("ab", "ab", "ba", "aa", "aa")
    svg = drawn(Drawing(nodes=("a", "b"), edges=tuple(Edge(*link) for link in links)))
    assert len({frozenset(re.findall(r"[\d.]+", line)) for line in lines(svg)}) == len(links)


def test_a_look_moves_nothing_and_is_told_to_a_screen_reader():
    plain, marked = drawn(LINE), drawn(LINE, {2: EdgeLook("1/1", "room")}, {"01": NodeLook("chosen", "X̄")})
    places = ([(node.get("x"), node.get("y")) for node in svg.findall("g[@data-node]/rect")] for svg in (plain, marked))
    assert next(places) == next(places)
    assert "X̄: 01" in marked.find("desc").text


def test_the_limit_of_drawing():
    assert drawable(random_network(100, MAX_DRAWN_EDGES, Dice(0)))
    assert not drawable(random_network(100, MAX_DRAWN_EDGES + 1, Dice(0)))
    assert not drawable(Drawing(nodes=tuple(map(str, range(5_000)))))
