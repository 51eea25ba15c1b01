"""The pictures as plotly figures and as text, and the charts beside the polytope."""

import json
import re
from collections import Counter
from fractions import Fraction

import plotly.graph_objects as go
import pytest

import mmf
from mmf.model.network import Edge, Network
from mmf.teaching.moments import Moment, moment_at, step_count
from mmf.teaching.notation import number, plain_text
from mmf.views.palette import LIGHT
from mmf.views.polytope import bounds_picture, gamma_picture, lossless_picture, polytope_picture

AWKWARD = "<b>$x$&%{y}"


def chain(nodes, capacities):
    edges = (Edge(u, v, Fraction(c)) for u, v, c in zip(nodes, nodes[1:], capacities, strict=False))
    return Network(nodes=tuple(nodes), edges=tuple(edges), source=nodes[0], sink=nodes[-1])


def all_pictures(trace, moment):
    yield from (polytope_picture(trace, moment, flat=flat, picked=trace.network.zero) for flat in (False, True))
    yield lossless_picture(trace, moment, picked=trace.network.zero)
    yield gamma_picture(trace, moment)
    yield bounds_picture(trace, moment.iteration)


def vertex_at(address):
    return tuple(map(Fraction, address.split(",")))


@pytest.mark.parametrize("moment", [Moment("cut", 4), Moment("evaluate", 4)], ids=str)
def test_plotly_accepts_every_figure_and_the_theme_has_its_colours(moment):
    for picture in all_pictures(mmf.trace(mmf.load("rush-hour"), 1), moment):
        text = json.dumps(picture.figure, allow_nan=False)
        assert set(re.findall("#[0-9a-f]{6}", text + picture.legend)) <= set(LIGHT.values())
        figure = go.Figure(json.loads(text))
        assert len(figure.data) == len(picture.figure["data"])
        assert len(text) < 40_000


@pytest.mark.parametrize("nodes", [(), ("s",), ("s", "a")], ids=["no edge", "one edge", "two edges"])
def test_the_smallest_networks_need_no_webgl(nodes):
    network = chain([*nodes, "t"], [3, 2]) if nodes else Network(nodes=("s", "t"), source="s", sink="t")
    trace = mmf.trace(network, 1)
    for position in range(step_count(trace)):
        for picture in all_pictures(trace, moment_at(trace, position)):
            assert {part["type"] for part in picture.figure["data"]} <= {"scatter", "bar", "heatmap"}


@pytest.mark.parametrize("algorithm", [1, 2])
def test_markup_in_names_stays_text(algorithm):
    trace = mmf.trace(chain(["s", AWKWARD, "b", "c", "t"], [4, 3, 2, 1]), algorithm)
    pictures = [p for position in range(step_count(trace)) for p in all_pictures(trace, moment_at(trace, position))]
    everything = json.dumps([(p.figure, p.caption, p.legend) for p in pictures])
    assert "&lt;b&gt;&#36;x&#36;&amp;&#37;{y}" in everything
    assert not re.search(r"\$|%\{y|<b>&#36;", everything)


def test_the_lossless_view_has_every_coordinate_of_every_vertex():
    trace = mmf.trace(mmf.load("rush-hour"), 1)
    cells, targets, heads = lossless_picture(trace, Moment("answer")).figure["data"]
    gammas = dict(trace.iterations[-1].vertices())
    shown = list(map(vertex_at, targets["customdata"]))
    assert sorted(shown) == sorted(gammas)
    assert [gammas[v] for v in shown] == sorted(gammas.values())
    assert set(heads["marker"]["symbol"]) == {"circle"}
    for e, capacity in enumerate(trace.network.capacities):
        assert [z == 1 for z in cells["z"][e]] == [v[e] == capacity for v in shown]
        assert [z == 0 for z in cells["z"][e]] == [v[e] == 0 for v in shown]
        assert cells["text"][e] == [str(v[e]) if 0 < v[e] < capacity else "" for v in shown]


def test_a_lossless_view_of_some_vertices_says_so_and_keeps_the_picked_one():
    trace, moment = mmf.trace(mmf.load("rush-hour"), 2), Moment("evaluate", 3)
    gammas = dict(trace.iterations[2].vertices())
    plain = set(map(vertex_at, lossless_picture(trace, moment).figure["data"][1]["customdata"]))
    picked = min(gammas.keys() - plain)
    picture = lossless_picture(trace, moment, picked=picked)
    shown = list(map(vertex_at, picture.figure["data"][1]["customdata"]))
    assert f"{len(shown)} of the {len(gammas)}" in picture.caption
    assert set(shown) - plain == {picked}
    assert {gammas[v] for v in shown} == set(gammas.values())
    assert picture.figure["layout"]["shapes"][-1]["x0"] == shown.index(picked) - 0.5


def test_the_spread_of_gamma_counts_every_vertex():
    trace = mmf.trace(mmf.load("rush-hour"), 1)
    for k, iteration in enumerate(trace.iterations, 1):
        figure = gamma_picture(trace, Moment("evaluate", k)).figure
        bars = dict(zip(figure["layout"]["xaxis"]["ticktext"], figure["data"][0]["y"], strict=True))
        assert bars == {"−∞": 0} | Counter(number(vertex.gamma) for vertex in iteration.vertices())


def test_a_long_path_is_drawn_from_a_few_of_its_vertices_and_says_so():
    trace = mmf.trace(chain([f"v{i}" for i in range(41)], [2] * 39 + [1]), 2)
    _, _, lossless, spread, _ = all_pictures(trace, Moment("evaluate", 1))
    assert f"of the {2**40:,}" in plain_text(lossless.caption) and "sample" in spread.caption
    assert all(many.startswith("≈") for many in spread.figure["data"][0]["text"])
    assert spread.figure["data"][0]["y"][0] > 0  # γ_k is −∞, and the chart must not suggest otherwise


def test_the_bounds_are_shown_up_to_now_on_fixed_axes():
    trace = mmf.trace(mmf.load("roundabout"), 2)
    figures = [bounds_picture(trace, made).figure for made in range(len(trace.iterations) + 1)]
    for made, figure in enumerate(figures):
        lower, upper = figure["data"]
        assert list(zip(lower["y"], upper["y"], strict=True)) == trace.bounds[: made + 1]
        assert [figure["layout"][axis] for axis in ("xaxis", "yaxis")] == [
            figures[0]["layout"][axis] for axis in ("xaxis", "yaxis")
        ]
        met = trace.bounds[made][0] == trace.bounds[made][1]
        assert any("γ* =" in note["text"] for note in figure["layout"]["annotations"]) == met
