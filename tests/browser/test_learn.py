"""The lesson in Chromium, with real clicks and keys."""

from playwright.sync_api import Page, expect

from tests.browser.driving import settle, visit, words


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
    assert spare == [0, 0]


def test_the_jam_game_by_mouse_and_keyboard_for_one_visitor_alone(new_page):
    page = new_page()
    visit(page, "/learn?chapter=nonsense")
    expect(page).to_have_url("/learn?chapter=1")
    assert (scores(page), edges_with(page, "jam", "room")) == (["0", "?", "?"], {"sa", "sb"})

    click(page, "jam", "t")
    assert feedback(page) == "No edge leads from s to t."
    click(page, "jam", "a")
    click(page, "jam", "a→b")
    click(page, "jam", "t")
    assert feedback(page).startswith("Jammed at 1, though the network can carry 2.")
    assert (scores(page), edges_with(page, "jam", "full")) == (["1", "1", "2"], {"sa", "ab", "bt"})
    expect(page.locator(".lesson-goals .reached")).to_have_count(2)
    assert_fits(page)

    press(page, "Start again")
    page.get_by_role("group", name="Next node").get_by_role("button", name="a").focus()
    for key in "Enter", "Tab", "Tab", "Enter", "Shift+Tab", "Enter", "Tab", "Enter":  # a, t, b, t
        page.keyboard.press(key)
    settle(page)
    assert feedback(page).startswith("Jammed at 2, which is the maximum")

    other = new_page(viewport={"width": 390, "height": 800})
    visit(other, "/learn")
    assert scores(other) == ["0", "?", "?"]
    assert other.get_by_test_id("stMain").evaluate("e => e.scrollWidth") <= 390


def test_every_other_chapter_answers_to_the_student_and_keeps_their_work(page):
    visit(page, "/learn?chapter=2")
    slide(page, "a→b", "End")
    assert "{b} must take in l(X̄, X) = 0 + 6 = 6, but can pass on only c(X, X̄) = 5" in feedback(page)
    assert (scores(page)[0], edges_with(page, "above", "leaving")) == ("−∞", {"bt"})
    assert_fits(page)
    slide(page, "a→b", "ArrowLeft")
    assert scores(page) == ["6", "6", "9"]

    press(page, "Next")
    expect(page).to_have_url("/learn?chapter=3")
    slide(page, "Share of the way", "End")
    assert described(page, "line").startswith("γ is 9 at 0, 9 at 2/5, 6 at 1 of the way. At your point, 1 of")
    assert_fits(page)

    press(page, "Next")
    slide(page, "s→a", "ArrowRight")
    assert feedback(page).startswith("On Ξ. Node a receives 2 and sends 2 + 0 = 2.")
    assert "your point, on Ξ" in described(page, "solid")
    assert_fits(page)

    press(page, "Matchings")
    click(page, "graph", "b–c")
    assert (scores(page), edges_with(page, "reduced", "full")) == (["1", "1", "2"], {"sc", "cb", "bt"})
    assert_fits(page)

    press(page, "The algorithms")
    press(page, "Next")
    for action in "Choose a vertex", "Find what it breaks", "Trim it off", "Evaluate", "Trim again":
        press(page, action)
    assert feedback(page).startswith("No need.")
    assert "10 vertices" in described(page, "run-shape")
    assert_fits(page)

    page.get_by_role("button", name="Open this step in Explore").click()
    page.wait_for_url(lambda url: "algorithm=2" in url and "step=1-evaluate" in url)
    page.get_by_role("link", name="Learn").click()
    expect(page).to_have_url("/learn?chapter=4")
    settle(page)
    press(page, "Lower bounds")
    assert scores(page) == ["6", "6", "9"]
