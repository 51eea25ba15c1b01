from playwright.sync_api import expect

from tests.browser.driving import serving, settle, visit
from tests.browser.exploring import explore, keys, position, press


def test_quick_presses_that_only_the_server_can_answer_arrive_once_and_in_order(page):
    explore(page, "zigzag", step="start", predict=1)
    # A step with a question takes two presses. Choosing has none, nor has evaluating where no vertex is new.
    keys(page, *["ArrowRight"] * 9)
    settle(page)
    assert "step=2-choose" in page.url
    expect(page.locator(".asked")).to_have_count(0)


def test_back_leaves_the_page_however_many_steps_were_taken(page):
    visit(page, "/learn")
    page.get_by_role("link", name="Explore").click()
    for _ in range(3):
        press(page, "Next")
    page.go_back()
    expect(page.locator(".lesson")).to_be_visible()
    page.go_forward()
    expect(page.locator(".explore")).to_be_visible()
    assert position(page) == 3


def test_a_figure_follows_the_theme(page):
    explore(page, "diamond")
    page.emulate_media(color_scheme="dark")
    expect(page.locator(".mmf").first).to_have_attribute("data-theme", "dark")


def test_on_a_tablet_every_control_fits_a_finger(new_page):
    page = new_page(has_touch=True, is_mobile=True, viewport={"width": 1024, "height": 768})
    small = "all => all.filter(e => Math.min(e.offsetWidth, e.offsetHeight) < 44).map(e => e.outerHTML)"
    for address in "/", "/learn", "/practice":
        visit(page, address)
        assert page.locator(":is(header a, button, select, summary):visible").evaluate_all(small) == []


def test_a_deep_link_works_as_the_first_request_of_a_server(page):
    with serving() as url:
        visit(page, f"{url}/draw")
        expect(page.get_by_test_id("stTopNavLink")).to_have_text(["Explore", "Jam", "Draw", "Learn", "Practice"])
        expect(page.locator(".editor")).to_be_visible()
        page.close()
