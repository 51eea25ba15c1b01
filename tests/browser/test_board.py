from collections.abc import Iterator
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import click_edge, click_node, drag, drawn, illegible, serving, settle, visit


@pytest.fixture(scope="module")
def board_url() -> Iterator[str]:
    with serving(Path(__file__).with_name("board_app.py")) as url:
        yield url


def test_quick_events_arrive_once_and_in_order_and_the_network_holds_still(page, board_url):
    visit(page, board_url)
    before = drawn(page, "network")["nodes"]
    click_node(page, "network", before[2]["name"])
    page.get_by_role("button", name="Count").click(click_count=10)
    click_edge(page, "network", 4)
    settle(page)
    assert page.locator("output").inner_text().split() == ["node2", *["count"] * 10, "edge4"]
    assert {edge["label"] for edge in drawn(page, "network")["edges"]} == {"12/3"}
    assert drawn(page, "network")["nodes"] == before
    assert illegible(page, "network") == []


def test_a_figure_reports_clicks_keeps_its_camera_and_follows_the_theme(page, board_url):
    def eye() -> list[float]:
        return list(page.evaluate("mmf.figure.camera('figure').eye").values())

    def colour() -> str:
        return page.evaluate("document.querySelector('[data-figure] > *').data[0].marker.color")

    visit(page, board_url)
    start, light = eye(), colour()
    box = page.locator("[data-figure]").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y, steps=3)
    expect(page.locator(".hovertext")).to_be_visible()
    page.mouse.click(x, y)
    expect(page.locator("output")).to_have_text("pointdot")
    settle(page)

    drag(page, (x, y), (x + 80, y + 20))
    page.mouse.wheel(0, 200)
    page.wait_for_timeout(500)  # plotly eases the camera
    turned = eye()
    assert turned != pytest.approx(start, abs=0.1)
    page.get_by_role("button", name="Count").click()
    page.emulate_media(color_scheme="dark")
    expect(page.locator(".mmf")).to_have_attribute("data-theme", "dark")
    settle(page)
    expect(page.locator("output")).to_have_text("pointdot count")
    assert eye() == pytest.approx(turned, abs=0.01)
    assert colour() != light


def test_a_deep_link_works_as_the_first_request_of_a_server(page):
    with serving() as url:
        visit(page, f"{url}/draw")
        expect(page.get_by_test_id("stTopNavLink")).to_have_text(["Explore", "Draw", "Learn", "Practice"])
        expect(page.locator(".editor")).to_be_visible()
        page.close()
