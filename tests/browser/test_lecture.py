"""The one-file lecture, from disk and with no network."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import mmf
from mmf.cli import main
from mmf.hosts import lecture
from mmf.hosts.lecture.frames import WIDE
from mmf.model.network import Drawing, Edge
from mmf.teaching.moments import step_count
from mmf.teaching.talk import Talk
from mmf.web.files import Lecture
from tests.browser.driving import drawn, words
from tests.browser.exploring import button, download, edges_in_role, explore, from_menu, keys, title


@pytest.fixture
def offline(new_page):
    page, asked = new_page(offline=True), []
    page.route(lambda url: ".html" not in url, lambda route: (asked.append(route.request.url), route.abort()))
    yield page
    assert asked == []


@pytest.fixture(scope="module")
def diamond(tmp_path_factory):
    file = tmp_path_factory.mktemp("lecture") / "diamond.html"
    assert main(["export", "diamond", "--algorithm", "2", "-o", str(file)]) == 0
    return file.as_uri()


def written(folder, sample, talk):
    name, pieces, joined = lecture.exported(Lecture(mmf.trace(mmf.load(sample), 2), talk=talk))
    (folder / name).write_text(joined([piece() for piece in pieces]), "utf-8")
    return (folder / name).as_uri()


def test_it_steps_both_ways_and_keeps_its_step_on_reload(offline, diamond):
    offline.goto(diamond)
    for _ in range(step_count(mmf.trace(mmf.load("diamond"), 2)) - 1):
        button(offline, "Next").click()
    expect(button(offline, "Next")).to_be_disabled()
    assert title(offline) == "Minimum maximal flow: 1"
    assert edges_in_role(offline, "network", "leaving") == {("s", "a"), ("b", "t")}
    keys(offline, "PageUp", "ArrowLeft")
    offline.reload()
    assert title(offline) == "Stop? Yes"


def scales_of_figures(page):
    """Check that all is in sight, and return how much larger each slot is than its figure was drawn."""
    for part in page.locator(".narration, .bar, [data-slot]:visible").all():
        expect(part).to_be_in_viewport(ratio=0.99)
    return page.locator("[data-slot]:visible").evaluate_all(
        """slots => Object.fromEntries(slots.map((slot) => {
          const [width, height] = slot.dataset.size.split(" ");
          const unit = parseFloat(getComputedStyle(slot).fontSize) / 16;
          return [slot.dataset.slot, Math.min(slot.clientWidth / width, slot.clientHeight / height) / unit];
        }))"""
    )


@pytest.mark.parametrize(("width", "height"), [(800, 600), (1280, 720)])
@pytest.mark.parametrize("remark", ["", "Ask first.", "Ask the class first, and wait. " * 4])
def test_it_fits_a_projector_and_no_figure_shrinks(offline, tmp_path, width, height, remark):
    talk = Talk.parse("graph,1-cut,1-evaluate,1-test,answer", f"1-cut:{remark}")
    offline.set_viewport_size({"width": width, "height": height})
    offline.goto(written(tmp_path, "diamond", talk))
    assert title(offline) == "How badly can it jam?"
    scales = scales_of_figures(offline)
    for name in "Next", "Next", "Why this cut", "The run", "The run", "Predict", "Next", "Predict", "Next", "Next":
        button(offline, name).click()
        scales |= scales_of_figures(offline)
    offline.goto(written(tmp_path, "matching-path", Talk.parse("graph", f"graph:{remark}")))
    assert title(offline) == "How few pairs can block all others?"
    scales |= scales_of_figures(offline)
    assert scales == pytest.approx(dict.fromkeys(dict(WIDE), 1.01), 0.015)


def test_its_traffic_moves_until_the_button_stops_it(offline, diamond):
    is_moving = "document.getAnimations().some((animation) => animation.animationName === 'drive')"
    offline.goto(diamond)
    offline.wait_for_function(f"() => {is_moving}")
    button(offline, "Stop motion").click()
    assert not offline.evaluate(is_moving)
    keys(offline, "End")
    assert title(offline) == "Minimum maximal flow: 1" and not offline.evaluate(is_moving)
    button(offline, "Start motion").click()
    assert offline.evaluate(is_moving)


def test_a_cut_is_pulled_apart_and_put_back_in_the_figure_whose_button_was_pressed(offline, diamond):
    apart = offline.locator("svg[data-apart]:visible")
    offline.goto(f"{diamond}#step=1-cut")
    button(offline, "Pull apart").click()
    expect(apart).to_have_count(1)
    button(offline, "Put back").click()
    expect(apart).to_have_count(0)
    button(offline, "Pull apart").click()
    button(offline, "Next").click()
    assert title(offline) == "Evaluate γ at the vertices"
    expect(apart).to_have_count(0)
    button(offline, "Why this cut").click()
    expect(apart).to_have_count(1)
    button(offline, "Put back").click()
    expect(apart).to_have_count(0)
    expect(offline.locator('[data-slot="why"] > svg')).to_be_visible()


def test_it_explains_gives_the_run_and_asks(offline, diamond):
    offline.goto(f"{diamond}#step=1-evaluate")
    button(offline, "Why this cut").click()
    cut = offline.locator('[data-slot="why"] svg[data-apart] .cut > path').bounding_box()
    assert {node["name"] for node in drawn(offline, "why")["nodes"] if node["x"] > cut["x"]} == {"a", "T"}
    button(offline, "The run").click()
    lower, upper = mmf.trace(mmf.load("diamond"), 2).bounds[1]
    k, *_, bounds = offline.locator(".panel tr.own td").all_inner_texts()
    assert (k, bounds) == ("0", str(lower) if lower == upper else f"{lower} to {upper}")
    for name in "The run", "Predict", "Next":
        button(offline, name).click()
    assert "stop" in words(offline.locator(".question h2")).lower()
    expect(offline.locator(".question-solution")).to_have_count(0)
    button(offline, "Show the solution").click()
    expect(offline.locator(".question-solution")).to_be_visible()
    button(offline, "Reveal the step").click()
    assert title(offline) == "Stop? Not yet"


def test_a_browsers_print_gives_a_slide_for_each_step(offline, diamond, tmp_path):
    offline.goto(diamond)
    assert title(offline) == "How badly can it jam?"
    offline.pdf(path=tmp_path / "slides.pdf", prefer_css_page_size=True)
    pages = PdfReader(tmp_path / "slides.pdf").pages
    assert len(pages) == 14 and "Trim the polytope" in pages[4].extract_text()


def test_the_app_saves_the_lecture_and_prints_the_slides_and_names_stay_text(page, offline, tmp_path):
    hostile = "</script><img src=x onerror=alert(1)>"
    page.add_init_script("print = () => (top.printed = document.querySelectorAll('.slide').length)")
    explore(page, Drawing(nodes=("s", hostile, "t"), edges=(Edge("s", hostile, 2), Edge(hostile, "t")), title=hostile))
    download(page, "HTML").save_as(tmp_path / "hostile.html")
    assert download(page, "zip").path().read_bytes().startswith(b"PK")
    assert r"\textbf{\textless{}/script\textgreater{}" in download(page, "Beamer").path().read_text("utf-8")
    from_menu(page, "Share", "Slides, to print")
    page.wait_for_function("window.printed === 9")
    offline.goto((tmp_path / "hostile.html").as_uri() + "#step=1-violation")
    assert f"Node {hostile} receives 2" in offline.locator(".narration").inner_text()
    expect(offline.locator("img")).to_have_count(0)
