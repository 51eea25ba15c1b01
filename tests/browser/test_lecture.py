import pytest
from playwright.sync_api import expect

import mmf
from mmf.cli import main
from mmf.formats.samples import samples
from mmf.model.network import Drawing, Edge
from mmf.teaching.moments import length
from tests.browser.driving import drag, illegible, settle, visit
from tests.browser.exploring import button, download, edges_in_role, explore, position, press, title, traces

CAMERA = "mmf.figure.camera('polytope')"
ON_SCREEN = """(vertex) => {
  const element = document.querySelector("[data-figure=polytope] .mmf-canvas");
  const { glplot, dataScale } = mmf.scene.of(element);
  const trace = element.data.find((trace) => trace.customdata?.includes(vertex));
  let point = [..."xyz"].map((axis, i) => trace[axis][trace.customdata.indexOf(vertex)] * dataScale[i]).concat(1);
  for (const matrix of ["model", "view", "projection"].map((name) => glplot.cameraParams[name])) {
    point = [0, 1, 2, 3].map((row) => point.reduce((sum, x, column) => sum + x * matrix[4 * column + row], 0));
  }
  const { x, y, width, height } = glplot.canvas.getBoundingClientRect();
  return [x + (width * (1 + point[0] / point[3])) / 2, y + (height * (1 - point[1] / point[3])) / 2];
}"""
OVERFLOWING = """() => [...document.querySelectorAll('.bar, .stage, .stage .card')].filter((part) => {
  const { right, bottom } = part.getBoundingClientRect();
  const scrolls = part.matches('.story') && part.scrollHeight > part.clientHeight;
  return right > innerWidth || bottom > innerHeight || scrolls;
}).map((part) => part.innerText)"""


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def test_no_key_press_is_lost(page):
    explore(page, "zigzag")
    for names, reached in [
        (["ArrowRight"] * 10, 10),
        (["PageUp"] * 3 + ["PageDown"], 8),
        (["Shift+ArrowRight"] * 2, 16),
        (["Shift+ArrowLeft", "ArrowLeft"], 10),
        (["End", "ArrowRight", "ArrowLeft"], 21),
        (["Home"], 0),
    ]:
        keys(page, *names)
        settle(page)
        assert position(page) == reached
    page.get_by_label("Step", exact=True).fill("20")
    page.get_by_label("Speed").select_option(label="fast")
    button(page, "Play").click()
    expect(button(page, "Next")).to_be_disabled(timeout=30_000)
    expect(button(page, "Play")).to_be_visible()


def test_the_camera_survives_every_step(page):
    explore(page, "three-edge-chain", step="1-choose")
    before, box = page.evaluate(CAMERA), page.locator("[data-figure=polytope]").bounding_box()
    drag(page, (box["x"] + 60, box["y"] + 60), (box["x"] + 160, box["y"] + 100))
    page.wait_for_timeout(500)
    turned = page.evaluate(CAMERA)
    assert turned["eye"] != pytest.approx(before["eye"], abs=0.05)
    for moves in ["Next"], ["Next"], ["An iteration later"], ["Last", "Back"]:
        for move in moves:
            press(page, move)
        assert page.evaluate(CAMERA)["eye"] == pytest.approx(turned["eye"], abs=0.01)


def test_a_click_picks_a_vertex_through_the_faces_of_the_solid(page):
    explore(page, "three-edge-fork")
    page.mouse.move(*(spot := page.evaluate(ON_SCREEN, "0,2,0")), steps=3)  # the corner at the back
    page.wait_for_timeout(500)
    page.mouse.click(*spot, delay=100)
    expect(page.locator(".stage h3").first).to_have_text("Picked vertex: γ = 3")
    assert page.locator("tr[aria-selected=true] td").all_inner_texts()[2:5] == ["0", "2", "0"]


def test_a_click_in_the_flat_picture_picks_a_vertex(page):
    explore(page, "three-edge-fork")
    press(page, "2-D")
    assert not any(trace["type"].endswith("3d") for trace in traces(page))
    spot = page.locator("[data-figure=polytope] .point").first.bounding_box()
    page.mouse.move(x := spot["x"] + spot["width"] / 2, y := spot["y"] + spot["height"] / 2)
    page.mouse.click(x, y, delay=100)
    expect(page.locator(".narration h2")).to_have_text("The vertex that you picked")


def test_every_sample_fits_a_projector(page):
    visit(page, "/")
    press(page, "Algorithm II")
    press(page, "2-D")
    for name in samples():
        page.get_by_label("Sample").select_option(name)
        settle(page)
        if name == "too-large-grid":
            expect(page.locator(".status")).to_contain_text("iterations ready", timeout=60_000)
        for move in None, "An iteration later", "Next", "Next":
            if move and name != "matching-odd-cycle":
                press(page, move)
            assert (page.evaluate(OVERFLOWING), illegible(page, "network")) == ([], []), name
    press(page, "Cancel")


def test_presenter_mode_and_a_phone(page, new_page):
    explore(page, "rush-hour", algorithm=2, step="2-violation")
    size = "parseFloat(getComputedStyle(document.querySelector('.narration')).fontSize)"
    usual = page.evaluate(size)
    press(page, "Present")
    assert page.evaluate(size) > usual and page.evaluate(OVERFLOWING) == []
    expect(page.locator(".tabs")).to_be_hidden()
    press(page, "Exit")
    expect(page.locator(".tabs")).to_be_visible()
    visit(phone := new_page(viewport={"width": 390, "height": 800}, color_scheme="dark"), page.url)
    expect(phone.locator(".mmf")).to_have_attribute("data-theme", "dark")
    assert phone.locator(".explore").evaluate("screen => screen.scrollWidth") <= 390
    expect(button(phone, "Next")).to_be_in_viewport()


def test_the_export_steps_both_ways_from_disk_with_no_network(page, new_page, tmp_path):
    assert main(["export", "diamond", "--algorithm", "2", "-o", str(tmp_path / "diamond.html")]) == 0
    hostile = "</script><img src=x onerror=alert(1)>"
    explore(page, Drawing(nodes=("s", hostile, "t"), edges=(Edge("s", hostile, 2), Edge(hostile, "t")), title=hostile))
    download(page, "HTML").save_as(tmp_path / "hostile.html")

    offline, asked = new_page(offline=True), []
    offline.route(lambda url: not url.endswith(".html"), lambda route: (asked.append(route.request.url), route.abort()))
    offline.goto((tmp_path / "diamond.html").as_uri())
    for _ in range(length(mmf.trace(mmf.load("diamond"), 2)) - 1):
        button(offline, "Next").click()
    expect(button(offline, "Next")).to_be_disabled()
    assert title(offline) == "Minimum maximal flow: 1"
    assert edges_in_role(offline, "network", "full") == {("s", "a"), ("a", "b"), ("b", "t")}
    keys(offline, "PageUp", "ArrowLeft")
    assert title(offline) == "Stop? Yes"
    offline.wait_for_function(CAMERA)

    offline.goto((tmp_path / "hostile.html").as_uri())
    keys(offline, "ArrowRight", "ArrowRight")
    assert f"Node {hostile} receives 2" in offline.locator(".narration").inner_text()
    expect(offline.locator("img")).to_have_count(0)
    assert asked == []
