"""Explore's figures as a student and a lecturer meet them: turned, picked, linked, legible, and saved."""

import io
import re
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from mmf.formats import link
from mmf.formats.samples import samples
from mmf.web.events import Page
from tests.browser.driving import drag, drawn, illegible, settle, visit
from tests.browser.exploring import button, edges_in_role, explore, from_menu, keys, position, press, title
from tests.browser.test_jam import VIEWS

SMALLEST_TEXT = """() => {
  const walker = document.createTreeWalker(document.querySelector(".explore"), NodeFilter.SHOW_TEXT), sizes = [];
  while (walker.nextNode()) {
    const part = walker.currentNode.parentElement;
    if (!walker.currentNode.data.trim() || !part.checkVisibility() || part.matches("desc")) continue;
    const { a, b } = part.getScreenCTM?.() ?? { a: 1, b: 0 };
    sizes.push([parseFloat(getComputedStyle(part).fontSize) * Math.hypot(a, b), part.textContent]);
  }
  return sizes.sort((a, b) => a[0] - b[0])[0];
}"""


def test_no_key_press_is_lost(page):
    explore(page, "zigzag")
    for names, reached in [
        (["ArrowRight"] * 10, 10),
        (["PageUp"] * 3 + ["PageDown"], 8),
        (["Shift+ArrowRight"] * 2, 17),
        (["Shift+ArrowLeft", "ArrowLeft"], 11),
        (["End", "ArrowRight", "ArrowLeft"], 22),
        (["Home"], 0),
    ]:
        keys(page, *names)
        settle(page)
        assert position(page) == reached
    page.get_by_label("Step", exact=True).fill("20")
    page.locator(".bar summary", has_text="Options").click()
    page.locator("[data-action=speed]").select_option(label="fast")
    button(page, "Play").click()
    expect(button(page, "Next")).to_be_disabled(timeout=30_000)
    expect(button(page, "Play")).to_be_visible()


def test_the_first_screen_shows_everything_and_loads_no_library_for_figures(page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visit(page, "/")
    expect(page.locator("svg.network")).to_be_in_viewport(ratio=1)
    press(page, "Next")
    for part in "svg.network", "svg.shape", "svg.whole", "svg.rows", ".narration", ".phases > summary":
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    press(page, "Next")
    page.locator(".phases > summary").click()
    expect(page.locator(".pseudocode [aria-current]")).to_be_in_viewport(ratio=1)
    for part in ".narration", ".card.leading":
        page.locator(part).click(trial=True)  # fails if the pseudocode covers it
    assert not [url for url in asked if "plotly.min" in url or "vis-network" in url]
    keys(page, "Home")
    press(page, "Jam it yourself")
    page.wait_for_url("**/jam*")


def test_the_controls_fit_a_course_pages_frame(new_page):
    explore(page := new_page(viewport={"width": 760, "height": 700}), "rush-hour", algorithm=2, step="2-cut")
    for control in page.locator(".bar :is(button, select, summary, input):visible").all():
        expect(control).to_be_in_viewport(ratio=1)
    assert page.locator(".explore").evaluate("screen => screen.scrollWidth") <= 760


def test_traffic_moves_until_it_is_stopped_and_never_under_reduced_motion(new_page):
    moving = "document.getAnimations().filter((motion) => motion.effect.target.closest('svg.network')).length"
    visit(still := new_page(reduced_motion="reduce"), "/")
    assert still.evaluate(moving) == 0
    visit(page := new_page(), "/")
    assert page.evaluate(moving) > 0
    page.get_by_role("button", name="Stop motion").click()
    assert page.evaluate(moving) == 0
    visit(page, "/jam?show=worst&step=9")
    assert page.evaluate(moving) == 0


def test_a_cut_is_pulled_apart_and_put_back(page):
    explore(page, "rush-hour", algorithm=2, step="answer")
    before = drawn(page, "network")["nodes"]
    press(page, "Pull apart")
    figure = drawn(page, "network")
    across = {node["name"]: node["x"] for node in figure["nodes"]}
    tails, heads = zip(*edges_in_role(page, "network", "leaving"), strict=True)
    assert max(across[tail] for tail in tails) < min(across[head] for head in heads)
    assert figure["nodes"] != before and illegible(page) == []
    press(page, "Put back")
    assert drawn(page, "network")["nodes"] == before


def test_the_shape_stays_turned_from_step_to_step(page):
    explore(page, "diamond", step="1-violation")
    shape = page.locator('[data-slot="close-up"] svg')
    origin = shape.locator('[data-at]:has(> text:text-is("0"))').first
    before, box = origin.get_attribute("transform"), shape.bounding_box()
    drag(page, (box["x"] + 60, box["y"] + 60), (box["x"] + 160, box["y"] + 100))
    turned = origin.get_attribute("transform")
    assert turned != before and title(page) == "Find a node out of balance"
    for move in "Next", "Next", "Back":
        press(page, move)
        assert origin.get_attribute("transform") == turned


def test_a_vertex_is_picked_by_mouse_keys_or_touch(page, new_page):
    explore(page, "three-edge-fork", step="start", tab="vertices")
    dot = 'svg.rows [data-vertex="0,2,0"]'
    page.locator(dot).hover()
    expect(page.locator(".tip")).to_have_text(re.compile(r"γ = 3\s*\(0, 2, 0\)"))
    page.locator(dot).click()
    settle(page)
    assert "γ = 3" in title(page)
    assert page.locator(".panel tr.own td").all_inner_texts()[2:5] == ["0", "2", "0"]
    press(page, "Return to the step")
    page.locator("[data-slot=vertices]").focus()
    keys(page, "ArrowDown", "Enter")
    expect(button(page, "Return to the step")).to_be_visible()

    explore(tablet := new_page(has_touch=True), "three-edge-fork", step="start")
    tablet.locator(".narration [data-tip]").first.tap()
    expect(tablet.locator(".tip")).to_contain_text("lower bound")
    tablet.locator(dot).tap()
    expect(button(tablet, "Return to the step")).to_be_visible()


def test_a_step_moves_unless_motion_is_unwanted(new_page):
    for motion, moving in ("no-preference", True), ("reduce", False):
        explore(page := new_page(reduced_motion=motion), "diamond", algorithm=2, step="1-violation")
        pressed = "() => (document.querySelector('.next').click(), document.querySelector('.stage'))"
        stage = page.evaluate_handle(pressed)
        page.wait_for_selector("svg.shape.trim")
        names = stage.evaluate("stage => [...stage.querySelectorAll('*')].map(e => getComputedStyle(e).animationName)")
        assert ("fall" in names) == moving


def test_the_free_view_loads_plotly_when_asked(page):
    explore(page, "diamond", step="1-cut")
    page.locator(".card.close-up summary").click()
    press(page, "Free 3-D view")
    expect(page.locator("[data-chart=close-up] canvas")).to_be_visible()
    press(page, "Close")
    expect(page.locator("svg.shape")).to_be_visible()


def test_a_figure_is_saved_in_light_colours_under_the_steps_name(new_page):
    explore(page := new_page(color_scheme="dark"), "diamond", algorithm=2, step="1-cut")
    saved = {}
    for kind in "PNG", "SVG":
        page.locator(".card.vertices summary").click()
        with page.expect_download() as started:
            page.locator(".card.vertices").get_by_role("button", name=f"Save as {kind}").click()
        saved[started.value.suggested_filename] = started.value.path().read_bytes()
    picture = Image.open(io.BytesIO(saved["the-diamond-algorithm-2-1-cut-vertices.png"])).convert("L")
    assert picture.crop((0, 0, 50, picture.height // 2)).getextrema()[0] < 100  # only the rows' labels are there
    svg = saved["the-diamond-algorithm-2-1-cut-vertices.svg"]
    assert b"var(" not in svg and b'fill="#ffffff"' in svg
    assert "removed" in "".join(ElementTree.fromstring(svg).itertext())


def test_present_is_read_from_the_back_and_survives_a_reload(new_page):
    page = new_page(viewport={"width": 1024, "height": 768}, reduced_motion="reduce")  # a growing dot starts small
    explore(page, "rush-hour", algorithm=2, step="2-violation")
    press(page, "Present")
    page.reload()
    settle(page)
    expect(page.locator(".tabs")).to_be_hidden()
    for move in "Next", "Why this cut", "The run", "The run", "Predict", "Next", "Solution":
        press(page, move)
        size, text = page.evaluate(SMALLEST_TEXT)
        assert size >= 18 and illegible(page) == [], (move, text)
    press(page, "Exit")
    expect(page.get_by_label("Sample")).to_be_visible()


def test_present_drops_no_fact_and_keeps_the_keys_to_what_shows(page):
    explore(page, "roundabout", algorithm=2, step="1-choose", tab="why")
    page.keyboard.press("Shift+P")
    press(page, "Why this cut")
    expect(page.locator("svg.network")).to_be_visible()  # this step has no cut yet
    press(page, "Next")
    expect(page.locator('[data-slot="why"] svg')).to_be_visible()
    expect(page.locator(".narration")).to_be_visible()
    page.keyboard.press("End")
    expect(page.locator(".narration")).to_contain_text("(a u-flow), can jam at 3")
    for _ in range(20):
        page.keyboard.press("Tab")
        assert page.evaluate("document.activeElement.matches('body, [data-presenting] *, :has([data-presenting])')")


def test_on_a_phone_the_pages_and_the_opening_network_are_in_sight(new_page):
    explore(page := new_page(viewport={"width": 390, "height": 740}), "alpine-freight")
    for part in page.locator("svg.network"), *(page.get_by_role("link", name=other.title()) for other in Page):
        expect(part).to_be_in_viewport(ratio=1)


def test_on_a_phone_the_words_and_their_figure_come_first(new_page):
    explore(page := new_page(viewport={"width": 390, "height": 800}, color_scheme="dark"), "rush-hour", step="2-cut")
    expect(page.locator(".mmf").first).to_have_attribute("data-theme", "dark")
    assert page.locator(".explore").evaluate("screen => screen.scrollWidth") <= 390
    for part in (
        button(page, "Next"),
        button(page, "Back"),
        page.locator(".narration"),
        page.locator(".card.leading svg"),
    ):
        expect(part).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_fault(new_page, theme):
    page = new_page(color_scheme=theme)
    rules = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}

    def faults():
        found = Axe().run(page, options=rules).response["violations"]
        return [(fault["id"], node["html"][:160]) for fault in found for node in fault["nodes"][:3]]

    explore(page, "rush-hour", algorithm=2, step="2-cut")
    for tab in "Vertices", "Why this cut", "The run", "Compare":
        press(page, tab)
        assert faults() == [], tab
    from_menu(page, "Options", "Predict first")
    press(page, "Next")
    assert faults() == []
    jams = (f"/jam?v=1&net={link.encode(samples()['rush-hour'])}&{view}" for view in VIEWS[theme == "dark" :: 2])
    for address in "/draw", "/learn", "/practice", *jams:
        visit(page, address)
        assert faults() == [], address
