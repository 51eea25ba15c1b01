"""Work that the browser keeps, and what the page says while the server is away."""

import json
import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import mmf
from mmf.formats import link
from tests.browser.driving import ROOT, serving, settle, visit
from tests.browser.exploring import button, download, explore, labels, press

LINK = "/practice?v=1&seed=1&level=1"
PAGES = {"Explore": ".explore", "Jam": ".jam", "Draw": ".editor", "Learn": ".lesson", "Practice": ".practice"}
OLD = json.loads((ROOT / "tests" / "released" / "kept-work-1.json").read_text("utf-8"))["storage"]
REFUSING = """for (const name of ["localStorage", "sessionStorage"])
  Object.defineProperty(window, name, {get() { throw new DOMException("", "SecurityError"); }})"""
FILLING = """() => {
  for (const storage of [localStorage, sessionStorage]) {
    storage.room = "x".repeat(20000);
    try { for (let i = 0; ; i++) storage[i] = "x".repeat(10000); } catch {}
    delete storage.room;
  }
}"""


def answer_the_third_question(page):
    press(page, "3")
    page.locator(".question input[type=text]").fill("2")
    press(page, "Check")
    expect(page.locator(".practice-score")).to_have_text("Score 2 of 20")


def add_edge(page, *cells):
    page.get_by_label("New: From").focus()
    for text, key in zip(cells, ("Tab", "Tab", "Enter"), strict=True):
        page.keyboard.type(text)
        page.keyboard.press(key)
    settle(page)


def edges(page):
    return page.locator('.editor-handles [data-type="edge"]')


def reload(page):
    page.reload()
    settle(page)


def go_to(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    expect(page).to_have_title(f"{name} · Minimum maximal flow")
    expect(page.locator(PAGES[name])).to_be_visible()
    settle(page)


def score(page):
    return page.locator(".practice-score")


def another_tab(page, address):
    visit(tab := page.context.new_page(), address)
    return tab


def test_answers_outlast_a_reload_until_they_are_cleared_and_clearing_asks_first(page):
    visit(page, LINK)
    answer_the_third_question(page)
    visit(page, "/practice")
    expect(page).to_have_title("Practice · Minimum maximal flow")
    assert page.url.endswith(LINK)
    for answer, points in ("Keep it", 2), ("Clear it for good", 0):
        page.get_by_text("Your work", exact=True).click()
        press(page, "Clear it all…")
        press(page, answer)
        reload(page)
        expect(score(page)).to_have_text(f"Score {points} of 20")


def test_two_tabs_keep_their_own_sets_and_add_up_on_one(page):
    visit(page, LINK)
    twin, other = another_tab(page, LINK), another_tab(page, LINK.replace("seed=1", "seed=8"))
    answer_the_third_question(page)
    for tab in twin, other:
        press(tab, "Yes")
        press(tab, "Check")
    expect(score(twin)).to_have_text("Score 4 of 20")
    for tab in page, twin, other:
        reload(tab)
    expect(score(page)).to_have_text("Score 4 of 20")
    expect(other.get_by_role("button", name=re.compile("1 [✓✗]"))).to_be_visible()
    assert "seed=8" in another_tab(page, "/practice").url


def test_two_tabs_keep_their_own_drawings_and_a_new_one_gets_the_latest(page):
    visit(page, "/draw")
    other = another_tab(page, "/draw")
    for tab, names in (page, "ab"), (other, "xyz"):
        for name in names:
            add_edge(tab, "s", name, "1")
    expect(edges(another_tab(page, "/draw"))).to_have_count(3)
    for tab, left in (page, 1), (other, 2):
        reload(tab)
        press(tab, "Undo")
        expect(edges(tab)).to_have_count(left)


def test_an_answer_given_from_the_lesson_stays_with_its_question(page):
    visit(page, LINK)
    go_to(page, "Learn")
    page.get_by_role("button", name="Matchings").click()
    page.get_by_role("button", name="Practice: a matching").click()
    press(page, "Solution")
    reload(page)
    expect(button(page, "10 ○")).to_have_attribute("aria-current", "step")
    expect(button(page, "1")).to_be_visible()


@pytest.mark.parametrize("room", [True, False])
def test_a_large_drawing_pushes_out_no_history_and_the_page_says_if_it_does_not_fit(page, room):
    visit(page, "/draw")
    for name in "abc":
        add_edge(page, "s", name, "1")
    if not room:
        page.evaluate(FILLING)
    rows = "".join(f"n{i},n{i + 1},{i * i % 977 + 1}\n" for i in range(20_000))
    press(page, "Open or paste…")
    page.locator("input[type=file]").set_input_files({"name": "a.csv", "mimeType": "", "buffer": rows.encode()})
    press(page, "Open it")
    expect(page.get_by_text("A reload may lose it")).to_be_visible(visible=not room)
    reload(page)
    if room:
        expect(button(page, "20,000 edges")).to_be_visible()
        press(page, "Undo")
    for left in 3, 2, 1, 0:
        expect(edges(page)).to_have_count(left)
        button(page, "Undo").click(force=True)


def test_the_pages_agree_about_the_network(page):
    visit(page, "/draw")
    add_edge(page, "s", "t", "4")
    fresh = another_tab(page, "/")
    reload(fresh)
    go_to(fresh, "Draw")
    expect(edges(fresh)).to_have_count(1)  # the opening sample does not hide it

    go_to(page, "Explore")
    reload(page)
    page.get_by_label("Sample").select_option("rush-hour")
    settle(page)
    go_to(page, "Draw")
    expect(edges(page)).to_have_count(9)
    go_to(page, "Practice")
    page.get_by_label("On “Rush hour”").check()
    settle(page)
    go_to(page, "Draw")
    page.get_by_label("Samples").select_option("zigzag")
    settle(page)
    go_to(page, "Practice")
    page.get_by_label("On “The zigzag”").uncheck()
    settle(page)
    reload(page)
    expect(page.get_by_label("On “The zigzag”")).not_to_be_checked()


def test_back_after_a_reload_finds_the_step(page):
    explore(page, "zigzag")
    for _ in range(4):
        press(page, "Next")
    go_to(page, "Learn")
    reload(page)
    page.go_back()
    expect(page.get_by_label("Step", exact=True)).to_have_value("4")
    expect(page.get_by_label("Sample")).to_have_value("zigzag")


def test_a_reload_keeps_an_open_question_and_coming_back_delivers_no_file_again(page):
    explore(page, "diamond", step="1-choose", predict=1)
    download(page, "Table of these vertices")
    again = []
    page.on("download", lambda file: again.append(file))
    go_to(page, "Learn")
    go_to(page, "Explore")
    press(page, "Next")
    press(page, "Hint")
    reload(page)
    expect(page.locator(".asked")).to_contain_text("Hint.")
    assert again == []


def test_work_in_format_1_opens_and_is_stored_anew(page):
    visit(page, "/")
    page.evaluate("(kept) => Object.entries(kept).map(([page, text]) => localStorage[`mmf app ${page}`] = text)", OLD)
    for address, shows in ("/draw", "2 edges"), ("/learn", "Jams ✓"), ("/practice", "Score"):
        visit(page, address)
        assert page.evaluate(f"localStorage['mmf app {address[1:]}']") is None
        expect(another_tab(page, address).get_by_text(shows).first).to_be_visible()


def test_a_drawing_can_be_undone_after_a_reload(page):
    visit(page, "/draw")
    add_edge(page, "s", "a", "4")
    add_edge(page, "a", "t", "1/3")
    visit(page, page.url)
    expect(page).to_have_title("Draw · Minimum maximal flow")
    expect(edges(page)).to_have_count(2)
    press(page, "Undo")
    expect(edges(page)).to_have_count(1)


def test_every_page_carries_on_after_a_restart_even_where_storage_is_refused(new_page):
    explorer, drawer, learner, student = pages = [new_page() for _ in range(4)]
    student.add_init_script(REFUSING)
    with serving() as url:
        visit(explorer, url)
        for _ in range(4):
            press(explorer, "Next")
        visit(drawer, f"{url}/draw?v=1&net={link.encode(mmf.load('diamond'))}")
        add_edge(drawer, "s", "t", "4")
        visit(learner, f"{url}/learn?chapter=1")
        learner.get_by_role("button", name="Matchings").click()
        learner.get_by_role("button", name="Show a smallest").click()
        visit(student, url + LINK.replace("seed=1", "seed=8"))
        student.get_by_label("Set").fill("1")
        student.keyboard.press("Enter")
        answer_the_third_question(student)
        expect(student.get_by_text("A reload may lose it")).to_be_visible()
        before = [page.locator(".stApp .mmf").inner_text() for page in pages]
    notice = student.get_by_text("server is not answering")
    expect(notice).to_be_visible()
    expect(student.get_by_text("Connection error")).to_be_attached()
    expect(student.get_by_text("Connection error")).to_be_hidden()
    with serving(port=urlsplit(url).port):
        for page, shown in zip(pages, before, strict=True):
            expect(page.get_by_text("server is not answering")).to_be_hidden()
            settle(page)
            assert page.locator(".stApp .mmf").inner_text() == shown
        press(explorer, "Next")
        assert "step=1-evaluate" in explorer.url
        press(student, "4")
        expect(score(student)).to_have_text("Score 2 of 20")
        press(drawer, "Undo")
        expect(edges(drawer)).to_have_count(5)
        for page in pages:
            page.close()


def test_clearing_reaches_the_other_tabs(page):
    visit(page, "/draw")
    add_edge(page, "s", "t", "4")
    other = another_tab(page, "/draw")
    add_edge(other, "s", "a", "1")
    page.get_by_text("Your work", exact=True).click()
    press(page, "Clear it all…")
    press(page, "Clear it for good")
    expect(edges(other)).to_have_count(0)
    settle(other)
    reload(other)
    for tab in other, another_tab(page, "/draw"):
        expect(edges(tab)).to_have_count(0)
        expect(button(tab, "Undo")).to_be_disabled()


def test_what_is_being_typed_outlasts_a_reload_and_a_link_and_submits_nothing(page):
    visit(page, f"{LINK}&question=3")
    page.locator(".question input[type=text]").fill("2")
    reload(page)
    expect(page.locator(".question input[type=text]")).to_have_value("2")
    expect(score(page)).to_have_text("Score 0 of 20")

    go_to(page, "Draw")
    add_edge(page, "s", "t", "4")
    page.get_by_label("New: From").fill("half")
    page.locator("tbody tr input").last.fill("7")
    go_to(page, "Jam")
    assert labels(page) == ["0/7"]
    go_to(page, "Draw")
    edges(page).click(force=True)
    page.keyboard.type("9")
    page.go_back()
    expect(page.locator(".jam")).to_be_visible()
    go_to(page, "Draw")
    expect(page.locator("tbody tr input").last).to_have_value("9")
