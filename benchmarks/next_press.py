"""From a press of Next until everything is painted, in Chromium, against a page with only a counter."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright

import mmf
from benchmarks.networks import networks
from benchmarks.report import Row
from mmf.formats import link
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving

HERE = Path(__file__).parent
PRESSES = 10  # two iterations, which is all that the diamond has
PAUSE = 1000  # ms between presses: a quick reader


def presses(browser: Browser, address: str, changing: str) -> list[float]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, times = context.new_page(), []
        page.goto(address)
        page.wait_for_selector(changing)
        page.wait_for_timeout(4 * PAUSE)
        for _ in range(PRESSES):
            times.append(page.evaluate((HERE / "next_press.js").read_text(), changing))
            page.wait_for_timeout(PAUSE)
        return times


def measure() -> Iterator[Row]:
    times: tuple[list[float], ...] = [], [], []
    with serving() as app, serving(HERE / "counter_page.py") as counter, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_ARGUMENTS)
        for algorithm in 1, 2, 1, 2:  # by turns, so that a slow spell of the machine falls on all three alike
            times[0].extend(presses(browser, counter, "[data-testid=stText]"))
            for own, drawing, first in (times[1], mmf.load("diamond"), 1), (times[2], networks(16)[0], 5):
                address = f"{app}/?v=1&net={link.encode(drawing)}&algorithm={algorithm}&step={first}-choose"
                own.extend(presses(browser, address, ".narration"))
    bare, small, large = map(median, times)
    for name, taken in ("the diamond", small), ("16 edges", large):
        result = f"{taken / bare:.1f}× ({taken:.0f} ms against {bare:.0f} ms)"
        yield Row(f"Next on {name}, against a counter", result, "within 4×", taken <= 4 * bare)
    yield Row("Next on 16 edges, against the diamond", f"{large / small:.1f}×", "within 2×", large <= 2 * small)
