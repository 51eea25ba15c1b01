"""Names and numbers. tests/browser/test_legibility.py measures every kind of figure in a browser."""

import io
import re
from dataclasses import replace
from fractions import Fraction

import cairosvg
import numpy as np
import pytest
from PIL import Image

import mmf
from mmf.hosts.lecture.frames import WIDE
from mmf.teaching.notation import edge_names, edge_tags, number, written_for
from mmf.views.amounts import plain, promise_view
from mmf.views.svg import Size, svg
from mmf.views.text import text, wrapped
from tests.oracles import network_of
from tests.oracles.named import named_network
from tests.views.reading import parsed

SLIDE = Size(*dict(WIDE)["network"], may_shrink=False)  # the least room that a screen gives its network


def written(figure, selector):
    return [[line.text for line in group.iter("text")] for group in figure.findall(selector)]


@pytest.mark.parametrize("seed", range(20))
def test_up_to_ten_nodes_the_names_show_whole_and_up_to_twelve_every_capacity(seed):
    nodes = 12 if seed % 4 == 0 else 10
    network = named_network(seed, nodes, 20 if seed % 2 == 0 else 14)
    figure = parsed(replace(promise_view(network, network.capacities), tagged=True)(SLIDE))
    labels = [label for label in written(figure, "g[@data-edge]") if label]
    assert labels == [[f"{c}/{c}", f"e{e + 1}"] for e, c in enumerate(network.capacities)]
    for name, lines in zip(network.nodes, written(figure, "g[@data-node]"), strict=True):
        lines = [line for line in lines if line not in ("source", "sink")]
        if nodes > 10 and len(lines[0]) == 1:
            assert any(name in line.text for line in figure.iter("text"))  # in the key
        else:
            assert " ".join(lines) == name or ("".join(lines).replace(" ", "") == name.replace(" ", "") and name > "一")
    for line in figure.findall("g[@data-role][@data-edge]/path[1]"):
        x0, y0, *_, x1, y1 = map(float, re.findall(r"-?[\d.]+", line.get("d")))
        assert np.hypot(x1 - x0, y1 - y0) > 8  # besides its arrowhead


def test_names_that_cannot_fit_get_tags_and_a_key():
    network = named_network(0, 12, 20)
    figure = parsed(plain(network)(Size(320, 330)))
    assert [lines[0] for lines in written(figure, "g[@data-node]")] == list("ABCDEFGHIJKL")
    assert set(network.nodes) <= {line.text for line in figure.iter("text")}


def test_a_name_wraps_between_words_and_chinese_anywhere():
    assert wrapped("Stoke-on-Trent Huddersfield", 10) == ["Stoke-on-Trent", "Huddersfield"]
    assert wrapped("東京大阪", 32) == ["東京", "大阪"]


def test_a_japanese_name_stays_on_one_line_where_there_is_room():
    names = "品川シーサイド", "横浜みなとみらい 大さん橋", "羽田空港第1ターミナル"
    figure = parsed(plain(network_of(("s", names[0], 1), (*names[:2], 1), (*names[1:], 1), (names[2], "t", 1)))(SLIDE))
    assert set(" ".join(names).split()) <= {line.text for line in figure.iter("text")}


def test_only_long_edges_have_tags_and_names_from_the_right_are_isolated():
    assert edge_tags(mmf.load("diamond")) == () and edge_tags(mmf.load("irrigation"))[4] == "e5"
    assert edge_names(network_of(("s", "طنطا", 1), ("طنطا", "t", 1)))[0] == "s→\u200e\u2068طنطا\u2069"


@pytest.mark.parametrize(("capacities", "shown"), [("7.5 2", "7.5 1/3"), ("7 2", "15/2 1/3"), ("7.5 1/3", "15/2 1/3")])
def test_numbers_are_decimals_where_the_capacities_are(capacities, shown):
    with written_for(network_of(*(("s", "t", c) for c in capacities.split()))):
        assert f"{number(Fraction(15, 2))} {number(Fraction(1, 3))}" == shown


def inked(*parts):
    """Where CairoSVG, which is no browser, paints dark."""
    png = cairosvg.svg2png(str(svg(Size(120, 60), "", "", *parts)).encode())
    return np.array(Image.open(io.BytesIO(png)).convert("L")) < 140


def test_another_renderer_draws_the_bar_and_leaves_text_on_top_of_its_halo():
    bare, barred = (inked(text(words, (60, 30), 30)) for words in ("X", "X̄"))
    assert barred.any(axis=1).argmax() < bare.any(axis=1).argmax() - 2
    assert (inked(text("128", (60, 30), 30, halo=True)) == inked(text("128", (60, 30), 30))).all()


def test_another_renderer_draws_each_sign_and_not_one_box_for_all():
    assert len({inked(text(f"γ {sign}", (60, 30), 30)).tobytes() for sign in "−∞≤≥≈→"}) == 6


def test_text_is_bold_only_where_our_own_font_can_be():
    assert "font-weight" in text("at Leeds", (0, 0), bold=True) and "font-weight" not in text(
        "at Тверь", (0, 0), bold=True
    )
