from playwright.sync_api import expect

import mmf


def test_two_players_on_one_page_step_apart(page):
    traces = [mmf.trace(mmf.load("three-edge-chain"), algorithm) for algorithm in (1, 2)]
    page.set_content("".join(trace._repr_mimebundle_()["text/html"] for trace in traces))
    first, second = (page.frame_locator("iframe").nth(i) for i in range(2))
    page.locator("iframe").nth(1).scroll_into_view_if_needed()
    second.get_by_role("button", name="Next").click()
    page.keyboard.press("ArrowRight")
    expect(second.get_by_label("Step", exact=True)).to_have_value("2")
    expect(first.get_by_label("Step", exact=True)).to_have_value("0")


def test_the_player_covers_the_still_unless_it_cannot_run(page):
    page.emulate_media(reduced_motion="reduce")  # or the traffic would move between two screenshots
    html = mmf.trace(mmf.load("three-edge-chain"), 1)._repr_mimebundle_()["text/html"]

    def still_shows():
        before = page.screenshot()
        page.evaluate("document.querySelector('img').parentNode.parentNode.style.visibility = 'hidden'")
        return page.screenshot() != before

    page.set_content(html)
    expect(page.frame_locator("iframe").locator(".narration")).to_be_visible()
    page.frames[1].evaluate("document.fonts.ready.then(() => {})")
    assert not still_shows()
    page.set_content(html.replace("import &#34;hosts/lecture/lecture.js&#34;;", ""))
    assert still_shows()
