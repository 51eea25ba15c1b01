"""The Jam page by mouse, keys and touch."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from mmf.formats import link
from tests.browser.driving import click_edge, click_node, drawn, illegible, settle, visit, words
from tests.browser.exploring import button, edges_in_role, keys, press
from tests.oracles.named import named_network
from tests.screens.test_jam import TOWNS

VIEWS = "show=play", "show=drivers&step=99", "show=all", "show=unjam", "show=edge&edge=3&capacity=0", "show=every"


def jam(page, drawing=TOWNS, place=""):
    visit(page, f"/jam?{urlencode({'v': 1, 'net': link.encode(drawing)})}&{place}")


def heading(page):
    settle(page)
    return words(page.locator(".narration h2"))


def test_jam_it_by_mouse_and_unjam_it_in_the_residual_network(page):
    jam(page)
    page.get_by_label("Send").fill("1")
    keys(page, "Enter")
    for node in "acbdt":
        click_node(page, "network", node)
    assert heading(page) == "1 sent so far"
    page.get_by_label("Send").fill("")
    keys(page, "Enter")
    for node in "acbdtabtcdt":
        click_node(page, "network", node)
    assert heading(page) == "Jammed at 5" and len(edges_in_role(page, "network", "entering")) == 2
    press(page, "Unjam it →")
    for arc in ("s", "c"), ("c", "d"), ("d", "b"), ("b", "t"):
        click_edge(page, "residual", arc)
        settle(page)
    page.reload()
    assert heading(page) == "The maximum flow: 7"
    assert [edge["label"] for edge in drawn(page, "network")["edges"] if edge["role"] == "wrong"] == ["0/2 (−2)"]
    press(page, "The mathematics behind it")
    expect(page.locator(".explore [aria-label=Sample]")).to_have_value("")


def test_keys_alone_reach_a_jam_and_move_the_slider(page):
    jam(page)
    page.locator(".ways button").last.focus()
    while not heading(page).startswith(("Jammed", "Full")):
        keys(page, "Enter")
    jam(page, place="show=edge&edge=7")
    page.get_by_role("slider").focus()
    keys(page, "ArrowRight", "ArrowRight")
    assert heading(page) == "b→d at 4, not 2"


def test_the_numbers_follow_a_slider_before_it_is_let_go(page):
    jam(page, place="show=edge&edge=7")
    box = page.get_by_role("slider").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 3, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + box["height"] / 2, steps=4)
    expect(page.locator(".narration h2")).to_have_text("b→d closed")


def test_an_order_plays_by_itself(page):
    jam(page)
    button(page, "Random drivers").click()
    expect(page.locator(".beside h3")).to_contain_text("1,000 runs", timeout=30_000)


def test_by_touch_on_a_phone(new_page):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    jam(page)
    expect(page.locator("svg.network")).to_be_in_viewport(ratio=0.9)
    for node in "cdt":
        page.locator(f'[data-node][data-tip="{node}"]').tap()
    assert heading(page) == "3 sent so far"
    for view in VIEWS:
        jam(page, named_network(1, 7, 10), view)
        assert page.evaluate("document.querySelector('.jam').scrollWidth") <= 390 and illegible(page) == [], view


@pytest.mark.parametrize(("width", "height", "presenting"), [(1366, 768, 0), (1024, 768, 1)])
def test_every_view_is_legible_without_scrolling(new_page, width, height, presenting):
    page = new_page(viewport={"width": width, "height": height})
    for view in VIEWS:
        jam(page, named_network(presenting + 2, 8, 12), f"{view}&present={presenting}")
        assert illegible(page) == [] and "point at an edge" not in page.locator(".stage").inner_html(), view
        expect(page.locator(".stage")).to_be_in_viewport(ratio=1)
