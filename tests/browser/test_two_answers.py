from playwright.sync_api import expect

from tests.browser.driving import illegible, settle
from tests.browser.exploring import edges_in_role, explore, press


def test_from_the_last_step_to_both_answers_and_their_routes(page):
    explore(page, "halves", algorithm=1, step="answer")
    press(page, "See both answers")
    expect(page.locator(".second h3").first).to_have_text("Through traffic: 3/2")
    assert edges_in_role(page, "first", "wrong") == {("a", "b"), ("b", "d"), ("d", "a")}
    route = page.locator(".second .routes").get_by_role("row", name="s → a → c → t")
    route.click()
    settle(page)
    assert edges_in_role(page, "second", "chosen") == {("s", "a"), ("a", "c"), ("c", "t")}
    assert illegible(page) == []
    route.press("Enter")
    settle(page)
    assert edges_in_role(page, "second", "chosen") == set()
