"""The lesson in Chromium, with real clicks and keys."""

import re

from playwright.sync_api import Page, expect

from mmf.formats import link
from mmf.formats.samples import samples
from tests.browser.driving import illegible, settle, visit, words


def press(page: Page, name: str) -> None:
    page.locator(".lesson").get_by_role("button", name=name).first.click()
    settle(page)


def slide(page: Page, name: str, key: str, times: int = 1) -> None:
    for _ in range(times):
        page.get_by_role("slider", name=name).press(key)
        settle(page)


def feedback(page: Page) -> str:
    return words(page.locator(".lesson [role=status]"))


def scores(page: Page) -> list[str]:
    return page.locator(".lesson-bars b").all_inner_texts()


def edges_with(page: Page, slot: str, role: str) -> set[str]:
    edges = page.locator(f'[data-slot="{slot}"] [data-edge][data-role="{role}"]').all()
    return {edge.get_attribute("data-tip").split(":")[0].replace("→", "") for edge in edges}


def click(page: Page, slot: str, name: str) -> None:
    """On a node, or on the middle of an edge."""
    part = page.locator(f'[data-slot="{slot}"] :is([data-tip="{name}"], [data-tip^="{name}:"])')
    box = part.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    settle(page)


def described(page: Page, slot: str) -> str:
    return page.locator(f'[data-slot="{slot}"] desc').text_content()


def assert_fits(page: Page) -> None:
    spare = page.get_by_test_id("stMain").evaluate(
        "e => [e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight]"
    )
    assert (spare, illegible(page)) == ([0, 0], [])


def test_chapter_one_goes_from_a_jam_to_a_minimum_cut_for_one_visitor_alone(new_page):
    page = new_page()
    visit(page, "/learn?chapter=nonsense")
    expect(page).to_have_url("/learn?chapter=1&part=jam")
    assert (scores(page), edges_with(page, "jam", "room")) == (["0", "1", "2"], {"sa", "sb"})
    for name in "a", "a→b", "t":
        click(page, "jam", name)
    assert feedback(page).startswith("Jammed at 1. Every road to the sink’s side is full.")
    assert_fits(page)

    press(page, "Next")
    for name in "bat" + "abt":
        click(page, "residual", name)
    press(page, "Check")
    assert feedback(page).startswith("That is a minimum cut.")
    expect(page.locator(".lesson-goals .reached")).to_have_count(2)
    assert_fits(page)

    other = new_page()
    visit(other, "/learn")
    assert scores(other) == ["0", "1", "2"]


def test_on_a_phone_a_part_starts_at_its_top_and_a_verdict_is_in_sight(new_page):
    page = new_page(viewport={"width": 390, "height": 700})
    visit(page, "/learn?chapter=4")
    press(page, "Next")
    expect(page.locator(".lesson h2")).to_be_in_viewport(ratio=1)
    page.get_by_role("group", name="Nodes").get_by_role("button", name="a").click()
    page.locator(".lesson-vertices").get_by_role("button", name="Goes").last.click()
    settle(page)
    expect(page.locator(".lesson [role=status]")).to_be_in_viewport(ratio=1)
    assert page.get_by_test_id("stMain").evaluate("e => e.scrollWidth") <= 390


def test_a_double_click_skips_nothing(page):
    visit(page, "/learn?chapter=2")
    page.get_by_role("button", name="Next").dblclick(delay=150)
    settle(page)
    expect(page.get_by_role("button", name="Work out γ", pressed=True)).to_be_visible()
    page.get_by_role("button", name="A shortage").dblclick(delay=150)
    settle(page)
    assert "At b, do the lower bounds" in feedback(page)
    visit(page, "/?v=1&net=" + link.encode(samples()["diamond"]) + "&step=1-choose&predict=1")
    page.get_by_role("button", name="Next").dblclick(delay=150)
    settle(page)
    expect(page.locator(".asked")).to_be_visible()


def test_the_student_builds_a_violated_cut_and_goes_on_to_practise(page):
    visit(page, "/learn?chapter=2")
    slide(page, "a→b", "End")
    assert "You promise 6 into {b}, but only 5 can get out" in feedback(page)
    assert_fits(page)

    for name in "Find the cut", "A surplus", "In balance", "A surplus", "A shortage", "A shortage":
        press(page, name)
    for node in "aeT" + "dtsT" + "adtsT" + "sbetd":
        click(page, "work", node)
    press(page, "Check")
    assert feedback(page).startswith("S can still reach d, by S → a → d.")
    assert_fits(page)
    click(page, "work", "d")
    press(page, "Check")
    assert (edges_with(page, "given", "entering"), edges_with(page, "given", "leaving")) == ({"sa"}, {"ae", "dt"})
    assert_fits(page)

    press(page, "Why are cuts enough?")
    press(page, "a at 1, b at 0")
    assert feedback(page).startswith("6, the least total, is γ(l).")
    assert_fits(page)
    press(page, "Back to the lesson")
    page.get_by_role("button", name="Practice: a cut").click()
    expect(page.get_by_text("Mark a violated cut")).to_be_visible()
    page.get_by_role("link", name="Learn").click()
    expect(page).to_have_url("/learn?chapter=2&part=find-cut")
    settle(page)
    assert feedback(page).startswith("The cut is violated.")


def test_the_later_chapters_answer_to_the_student(page):
    visit(page, "/learn?chapter=3")
    slide(page, "Share of the way", "End")
    assert described(page, "line").startswith("γ is 9 at 0, 9 at 2/5, 6 at 1 of the way. At your point, 1 of")
    assert_fits(page)

    press(page, "Next")
    page.locator('[data-slot="field"] [data-node]').get_by_text("8", exact=True).click()
    press(page, "Trim along y ≤ 6")
    assert "the corner 10, 6 has 28" in described(page, "field")
    assert_fits(page)

    press(page, "Next")
    slide(page, "s→a", "ArrowRight")
    assert "your point, on Ξ" in described(page, "solid")
    assert_fits(page)

    press(page, "Next")
    page.locator('[data-slot="vertex-rows"] [data-vertex="0,0,1,0,0"]').click()
    settle(page)
    assert feedback(page).endswith("keeps its promises has γ = 1.")
    assert_fits(page)

    press(page, "Algorithm II")
    click(page, "run", "a")
    press(page, "Check")
    for row, fate in enumerate(("Stays", "Stays", "Goes")):
        page.locator(".lesson-vertices").get_by_role("button", name=fate).nth(row).click()
        settle(page)
    assert sum(map(int, re.findall(r": (\d+)", described(page, "run-vertices")))) == 8
    assert_fits(page)
    press(page, "Evaluate")
    press(page, "Trim again")
    assert feedback(page).startswith("No need.")

    press(page, "Matchings")
    click(page, "graph", "b–c")
    assert (scores(page), edges_with(page, "reduced", "full")) == (["1", "1", "2"], {"sc", "cb", "bt"})
    assert_fits(page)

    press(page, "Next")
    page.get_by_role("group", name="a→b→a").get_by_role("button", name="1").click()
    settle(page)
    assert feedback(page).startswith("Jammed at 0, the least there is.")
    assert_fits(page)


def test_a_screen_is_presented_and_opens_again_from_its_link(page, new_page):
    visit(page, "/learn?chapter=3")
    press(page, "Present")
    page.keyboard.press("PageDown")
    settle(page)
    assert page.url.endswith("chapter=3&part=method&present=1")
    visit(other := new_page(), page.url)
    assert words(other.locator(".lesson h2")) == words(page.locator(".lesson h2"))
    expect(other.locator(".mmf[data-presenting]")).to_be_visible()
    assert_fits(other)
