import math
from itertools import combinations

import pytest

from mmf.model.generate import Dice, random_bipartite, random_network
from mmf.model.matching import left_side, reduce
from mmf.model.network import Drawing, Edge
from mmf.views.layout import positions


def sketch(links: str, **more) -> Drawing:
    edges = tuple(Edge(*link) for link in links.split())
    return Drawing(nodes=tuple(dict.fromkeys("".join(links.split()))), edges=edges, **more)


def closest(spots: dict) -> float:
    return min(math.dist(a, b) for a, b in combinations(spots.values(), 2))


def test_the_diamond_looks_like_a_diamond():
    at = positions(sketch("sa sb ab at bt").problem())
    assert at["s"][0] < at["a"][0] == at["b"][0] < at["t"][0]
    assert at["a"][1] < at["s"][1] == at["t"][1] < at["b"][1]


@pytest.mark.parametrize("seed", range(10))
def test_the_source_is_leftmost_the_sink_rightmost_and_nodes_keep_apart(seed):
    network = random_network(9, 15, Dice(seed))
    at = positions(network)
    assert all(at["s"][0] < at[v][0] < at["t"][0] for v in network.inner_nodes)
    assert closest(at) >= 90


@pytest.mark.parametrize("links", ["sa ab ba bt ts", "sa ut uv vu", "ss tt", "as ta", "sa bc cd db et"])
@pytest.mark.parametrize("marks", [{}, {"source": "s", "sink": "t"}, {"directed": False}])
def test_cycles_loops_and_unreachable_nodes_all_get_a_place(links, marks):
    drawing = sketch(links + " tt", **marks)
    at = positions(drawing)
    assert tuple(at) == drawing.nodes
    assert closest(at) >= 40


def test_a_bipartite_graph_gets_two_columns_and_its_network_four():
    graph = random_bipartite(9, 12, Dice(1))
    at = positions(graph)
    assert {v for v in graph.nodes if at[v][0] == 0} == left_side(graph)
    assert len({x for x, _ in at.values()}) == 2
    assert len({x for x, _ in positions(reduce(graph).network).values()}) == 4


def test_a_long_path_folds_into_rows():
    names = tuple(map(str, range(2_000)))
    at = positions(Drawing(nodes=names, edges=tuple(map(Edge, names, names[1:]))).problem())
    width, height = (max(axis) - min(axis) for axis in zip(*at.values(), strict=True))
    assert 1 < width / height < 2
    assert len(set(at.values())) == len(names)


def test_the_users_positions_are_kept_and_the_rest_go_elsewhere():
    placed = {"s": (0.0, 0.0), "a": (1.5, 2.0)}
    at = positions(sketch("sa ab bt", positions=placed))
    assert {v: at[v] for v in placed} == placed
    assert closest(at) > 1


def test_nodes_saved_on_one_spot_are_laid_out_afresh():
    assert positions(sketch("sa at", positions=dict.fromkeys("sat", (0.0, 0.0)))) == positions(sketch("sa at"))


def test_an_empty_drawing_has_no_positions():
    assert positions(Drawing()) == {}
