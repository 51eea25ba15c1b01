"""Work that the browser keeps, and what the page says while the server is away."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.driving import serving, settle, visit
from tests.browser.exploring import button, press

LINK = "/practice?v=1&seed=1&level=1"
REFUSING = "Object.defineProperty(window, 'localStorage', {get() { throw new DOMException('', 'SecurityError'); }})"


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


def test_answers_outlast_a_reload_until_they_are_cleared(page):
    visit(page, LINK)
    answer_the_third_question(page)
    visit(page, "/practice")
    expect(page).to_have_title("Practice · Minimum maximal flow")
    expect(page.locator(".practice-score")).to_have_text("Score 2 of 20")
    assert page.url.endswith(LINK)

    page.get_by_text("Your work", exact=True).click()
    press(page, "Clear it all")
    expect(page.locator(".practice-score")).to_have_text("Score 0 of 20")
    assert page.evaluate("Object.keys(localStorage).filter(key => key.startsWith('mmf'))") == []


def test_a_drawing_can_be_undone_after_a_reload(page):
    visit(page, "/draw")
    add_edge(page, "s", "a", "4")
    add_edge(page, "a", "t", "1/3")
    visit(page, page.url)
    expect(page).to_have_title("Draw · Minimum maximal flow")
    expect(edges(page)).to_have_count(2)
    press(page, "Undo")
    expect(edges(page)).to_have_count(1)


def test_work_outlasts_a_restart_even_where_storage_is_refused(new_page):
    drawer, student = new_page(), new_page()
    student.add_init_script(REFUSING)
    with serving() as url:
        visit(drawer, f"{url}/draw")
        add_edge(drawer, "s", "t", "4")
        visit(student, url + LINK)
        answer_the_third_question(student)
        student.get_by_text("Your work", exact=True).click()
        expect(student.locator(".kept-work")).to_contain_text("A reload may lose it")
    notice = student.locator(".host-notice")
    expect(notice).to_contain_text("server is not answering")
    expect(student.get_by_text("Connection error")).to_be_attached()
    expect(student.get_by_text("Connection error")).to_be_hidden()
    with serving(port=urlsplit(url).port):
        expect(notice).to_be_hidden()
        press(student, "4")
        expect(student.locator(".practice-score")).to_have_text("Score 2 of 20")
        expect(drawer.locator(".host-notice")).to_be_hidden()
        button(drawer, "Undo").click()
        expect(edges(drawer)).to_have_count(0)
        drawer.close()
        student.close()
