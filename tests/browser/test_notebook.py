from playwright.sync_api import expect

import mmf


def test_two_players_on_one_page_step_apart(page):
    traces = [mmf.trace(mmf.load("three-edge-chain"), algorithm) for algorithm in (1, 2)]
    page.set_content("".join(trace._repr_mimebundle_()["text/html"] for trace in traces))
    first, second = (page.frame_locator("iframe").nth(i) for i in range(2))
    second.get_by_role("button", name="Next").click()
    page.keyboard.press("ArrowRight")
    expect(second.get_by_label("Step", exact=True)).to_have_value("2")
    expect(first.get_by_label("Step", exact=True)).to_have_value("0")
