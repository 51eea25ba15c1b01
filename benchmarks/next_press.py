"""From a press of Next until everything is painted, in Chromium, against a page with only a counter."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

import mmf
from benchmarks.networks import networks
from benchmarks.report import Row
from mmf.formats import link
from mmf.network import Drawing
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving

HERE = Path(__file__).parent
PRESSES = 10  # two iterations, which is all that the diamond has
PAUSE = 1000  # ms between presses: a quick reader


def presses(page: Page, address: str, changing: str) -> list[float]:
    page.goto(address)
    page.wait_for_selector(changing)
    page.wait_for_timeout(5 * PAUSE)
    times = []
    for _ in range(PRESSES):
        times.append(page.evaluate((HERE / "next_press.js").read_text(), changing))
        page.wait_for_timeout(PAUSE)
    return times


def measure() -> Iterator[Row]:
    with serving() as app, serving(HERE / "counter_page.py") as counter, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_ARGUMENTS)
        page = browser.new_page(viewport={"width": 1366, "height": 768})

        def stepping(drawing: Drawing, first: int) -> float:
            addresses = (f"{app}/?v=1&net={link.encode(drawing)}&algorithm={n}&step={first}-choose" for n in "12")
            return median(time for address in addresses for time in presses(page, address, ".narration"))

        bare = median(time for _ in range(2) for time in presses(page, counter, "[data-testid=stText]"))
        small, large = stepping(mmf.load("diamond"), 1), stepping(networks(16)[0], 5)
    for name, own in ("the diamond", small), ("16 edges", large):
        result = f"{own / bare:.1f}× ({own:.0f} ms against {bare:.0f} ms)"
        yield Row(f"Next on {name}, against a counter", result, "within 4×", own <= 4 * bare)
    yield Row("Next on 16 edges, against the diamond", f"{large / small:.1f}×", "within 2×", large <= 2 * small)
