import json
import math
import re
from fractions import Fraction

import pytest

from mmf.model.generate import Dice, random_network
from mmf.model.network import Drawing, Edge
from mmf.views.network import EDGE_ROLES, MAX_DRAWN_EDGES, NODE_ROLES, EdgeLook, NodeLook, drawable, network_view
from mmf.web.board import PACKAGE

LINE = Drawing(
    nodes=("1", "01", "<b>href</b>"),
    edges=(Edge("1", "01", Fraction(1, 3)), Edge("01", "<b>href</b>"), Edge("1", "<b>href</b>")),
    source="1",
    sink="<b>href</b>",
    positions={"1": (0, 0), "01": (100, 0), "<b>href</b>": (200, 0)},
)


def test_names_stay_text_and_terminals_are_marked():
    nodes = json.loads(json.dumps(network_view(LINE)))["nodes"]
    assert [(node["label"], node["terminal"]) for node in nodes] == [
        ("1", "source"),
        ("01", ""),
        ("<b>href</b>", "sink"),
    ]
    assert not any("title" in node for node in nodes)


def test_an_edge_shows_its_capacity_unless_told_otherwise():
    assert [edge["text"] for edge in network_view(LINE, {1: EdgeLook("0/1")})["edges"]] == ["1/3", "0/1", "1"]


def test_undirected_edges_have_no_arrows_or_labels_and_parallel_ones_stay():
    edges = network_view(Drawing(nodes=("a", "b"), edges=(Edge("a", "b"), Edge("b", "a")), directed=False))["edges"]
    assert [(edge["text"], edge["arrows"]["to"]["enabled"]) for edge in edges] == [("", False)] * 2


def test_only_the_edge_that_would_cross_a_node_bends():
    assert [math.hypot(*edge["bend"]) > 20 for edge in network_view(LINE)["edges"]] == [False, False, True]


def test_parallel_edges_opposite_edges_and_loops_each_take_their_own_way():
    links = ("ab", "ab", "ba", "aa", "aa")
    edges = network_view(Drawing(nodes=("a", "b"), edges=tuple(Edge(*link) for link in links)))["edges"]
    assert len({edge["bend"] for edge in edges}) == len(links)


def test_a_look_moves_nothing():
    plain, marked = network_view(LINE), network_view(LINE, {2: EdgeLook("1/1", "full")}, {"01": NodeLook("far", "X̄")})
    assert [(n["x"], n["y"]) for n in plain["nodes"]] == [(n["x"], n["y"]) for n in marked["nodes"]]
    assert [e["bend"] for e in plain["edges"]] == [e["bend"] for e in marked["edges"]]


@pytest.mark.parametrize("roles", [EDGE_ROLES, NODE_ROLES])
def test_every_role_has_a_colour_in_both_themes(roles):
    defined = re.findall(r"--mmf-([a-z]+): #", (PACKAGE / "web" / "theme.css").read_text(encoding="utf-8"))
    assert all(defined.count(stroke.colour) == 2 for stroke in roles.values())


def test_the_two_directions_and_the_two_sides_of_a_cut_differ_without_colour():
    assert EDGE_ROLES["leaving"].dashes != EDGE_ROLES["entering"].dashes
    assert NODE_ROLES["side"].dashes != NODE_ROLES["far"].dashes


def test_the_limit_of_drawing():
    assert drawable(random_network(100, MAX_DRAWN_EDGES, Dice(0)))
    assert not drawable(random_network(100, MAX_DRAWN_EDGES + 1, Dice(0)))
    assert not drawable(Drawing(nodes=tuple(map(str, range(5_000)))))
