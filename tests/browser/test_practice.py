"""The exercises, as a student does them. Set 1 of level 1 is pinned in tests/screens/test_practice_sets.py."""

import csv
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from tests.browser.driving import click_edge, click_node, drawn, illegible, settle, visit
from tests.browser.exploring import explore
from tests.teaching.sets import exercise_set

LINK = "/practice?v=1&seed=1&level=1"


def press(page, name):
    page.locator(".mmf").get_by_role("button", name=name, exact=True).first.click()
    settle(page)


def labels(page):
    return [(edge["source"], edge["target"], edge["label"]) for edge in drawn(page, "question")["edges"]]


def overflow(page):
    boxes = '[data-testid="stMain"], .question form'
    return page.locator(boxes).evaluate_all(
        "boxes => boxes.some(box => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth)"
    )


def test_a_student_answers_wrongly_and_rightly(page, new_page):
    visit(page, LINK)
    feedback, score, first = page.locator(".question-feedback"), page.locator(".practice-score"), labels(page)
    press(page, "Next")
    click_node(page, "question", "c")
    press(page, "Check")
    expect(feedback).to_have_text(
        "✗ Not right. Node c receives 1 + 1 = 2 and sends 2. It is in balance. Node b receives 3 but sends 1 + 1 = 2."
    )
    marked = {node["name"]: (node["role"], node["badge"]) for node in drawn(page, "question")["nodes"]}
    assert (marked["b"], marked["c"]) == (("wrong", "surplus 1"), ("chosen", ""))
    expect(score).to_have_text("Score 0 of 20")

    press(page, "Next")
    field = page.get_by_label("γ(l) =")
    field.fill("three")
    field.press("Enter")
    expect(feedback).to_contain_text("“three” cannot be read as a number")
    field.fill("4/2")
    field.press("Enter")
    expect(feedback).to_contain_text("✓ Right. The flow shown lies above l and has value 2.")
    expect(score).to_have_text("Score 2 of 20")

    press(page, "9")
    question = exercise_set(1, 1)[8]
    for edge, amount in enumerate(question.solution().witness.point):
        for _ in range(int(amount)):
            click_edge(page, "question", edge)
    press(page, "Hint")
    press(page, "Check")
    expect(score).to_have_text("Score 3 of 20")

    page.get_by_role("link", name="Draw").click()
    expect(score).to_have_count(0)
    page.get_by_role("link", name="Practice").first.click()
    expect(score).to_have_text("Score 3 of 20")
    page.wait_for_url(f"**{LINK}")

    press(page, "Summary")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the results").click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    assert [(row["question"], row["points"]) for row in rows if row["answer"]] == [("2", "0"), ("3", "2"), ("9", "1")]

    other = new_page()
    visit(other, LINK)
    assert labels(other) == first
    expect(other.locator(".practice-score")).to_have_text("Score 0 of 20")


def test_a_click_counts_though_the_figure_is_redrawn_under_it(page):
    visit(page, f"{LINK}&question=9")
    edge = drawn(page, "question")["edges"][-1]
    page.mouse.move(edge["x"], edge["y"])
    page.mouse.down()
    page.get_by_role("textbox", name="s→a").fill("1")
    page.keyboard.press("Tab")
    settle(page)
    assert labels(page)[0] == ("s", "a", "1/1")
    page.mouse.up()
    settle(page)
    assert labels(page)[-1] == ("c", "t", "1/2")


def test_quick_clicks_all_add_to_an_amount_but_a_double_click_picks_an_edge_once(page):
    visit(page, "/practice?v=1&seed=1&level=3&question=least-flow")
    capacities = exercise_set(1, 3)[8].network.capacities
    widest = drawn(page, "question")["edges"][capacities.index(max(capacities))]
    assert max(capacities) >= 4
    page.mouse.move(widest["x"], widest["y"])
    for count in 1, 2, 3, 4:
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
        if count == 2:
            settle(page)  # the next click finds a new figure
    expect(page.get_by_role("textbox", name=f"{widest['source']}→{widest['target']}")).to_have_value("4")
    press(page, "10")
    edge = drawn(page, "question")["edges"][0]
    page.mouse.dblclick(edge["x"], edge["y"])
    settle(page)
    expect(page.locator('.question-options [aria-pressed="true"]')).to_have_count(1)


def test_a_damaged_link_says_so_and_the_address_follows_the_set(page):
    visit(page, "/practice?v=1&seed=12x&level=1")
    expect(page.get_by_role("alert")).to_contain_text("The link is damaged: its seed must be a whole number")
    press(page, "Start a new set")
    (seed,) = parse_qs(urlsplit(page.url).query)["seed"]
    expect(page.get_by_label("Set", exact=True)).to_have_value(f"{seed}-E2")
    press(page, "Hard")
    page.get_by_label("Set", exact=True).fill("2")
    page.keyboard.press("Enter")
    page.wait_for_url("**/practice?v=1&seed=2&edition=2&level=3")
    for crowded in "3", "5", "8", "11":
        press(page, crowded)
        press(page, "Solution")
        assert not overflow(page) and illegible(page) == []
    press(page, "Summary")
    expect(page.locator(".practice-summary h2")).to_have_text("0 of 24 points")
    assert not overflow(page)


def test_a_student_unjams_a_network_and_keeps_to_that_topic(page):
    visit(page, "/practice?v=1&seed=1&level=1&topics=blocking-cut,augmenting")
    cut, path = exercise_set(1, 1, 2, ("blocking-cut", "augmenting"))
    for i in cut.solution().entry.picked:
        click_node(page, "question", cut.network.nodes[i])
    press(page, "Check")
    press(page, "Next")
    for edge in path.solution().entry.picked:
        click_edge(page, "question", edge)
    press(page, "Check")
    expect(page.locator(".practice-score")).to_have_text("Score 4 of 4")
    page.set_viewport_size({"width": 390, "height": 800})
    page.get_by_text("Topics", exact=True).click()
    assert page.get_by_label("Blocking cut").bounding_box()["x"] > 0
    page.get_by_label("Blocking cut").uncheck()
    page.wait_for_url("**&edition=2&topics=augmenting&level=1")
    expect(page.locator(".practice-score")).to_have_text("Score 2 of 2")


def test_the_lesson_leaves_a_way_back_to_a_set_that_came_by_an_escaped_link(page):
    visit(page, LINK.replace("&", "&amp;"))
    assert page.url.endswith(LINK)
    press(page, "3")
    page.get_by_label("γ(l) =").fill("2")
    press(page, "Check")
    visit(page, "/practice?question=augmenting")
    page.reload()
    expect(page.get_by_role("heading", name="Find an augmenting path")).to_be_visible()
    press(page, "Back to set 1-E1: 2 of 20")
    page.wait_for_url(f"**{LINK}")


def test_on_a_tablet_a_vertex_is_ticked_by_a_row_that_fits_a_finger(new_page):
    page = new_page(has_touch=True, is_mobile=True, viewport={"width": 1024, "height": 768})
    visit(page, f"{LINK}&question=6")
    row = page.locator(".question-table tbody tr").first
    row.tap()
    expect(row.get_by_role("checkbox")).to_be_checked()
    assert row.bounding_box()["height"] >= 44


def test_the_focus_stays_with_the_question(page):
    visit(page, f"{LINK}&question=3")
    feedback = page.locator(".question-feedback")
    page.get_by_role("button", name="Hint").press("Enter")
    expect(feedback).to_be_focused()
    page.get_by_label("γ(l) =").fill("1")
    page.keyboard.press("Enter")
    expect(feedback).to_contain_text("Not right")
    expect(feedback).to_be_focused()
    page.get_by_role("button", name="Try again").press("Enter")
    expect(feedback).to_be_focused()
    page.get_by_role("button", name="Check").press("Enter")
    expect(feedback).to_contain_text("Not right")
    expect(feedback).to_be_focused()


def test_a_lecturer_sets_questions_on_the_open_network_and_prints_them(page, new_page):
    explore(page, "rush-hour")
    page.get_by_role("link", name="Practice").first.click()
    page.get_by_label("On “Rush hour”").check()
    page.wait_for_url("**v=2*net=*")
    settle(page)
    assert labels(page)[0][:2] == ("Homes", "Ring") and not overflow(page)
    visit(student := new_page(), page.url)
    assert labels(student) == labels(page)
    page.get_by_text("Print", exact=True).click()
    press(page, "Key, with the solutions")
    expect(page.frame_locator("iframe.mmf-printed").locator("h1")).to_have_text("Key: Rush hour")
