"""The Jam page: a press or a slider's move against a page with only a counter, and Every road."""

import shutil
import time
from collections.abc import Iterator
from statistics import median

from playwright.sync_api import sync_playwright

import mmf
from benchmarks.next_press import HERE, PRESSES, presses
from benchmarks.report import Row
from mmf.formats import link
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving


def measure() -> Iterator[Row]:
    small, large = (link.encode(mmf.random_network(nodes, edges, 1)) for nodes, edges in ((14, 30), (34, 100)))
    with serving(HERE / "counter_page.py") as counter, serving() as app, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_ARGUMENTS)
        bare = median(presses(browser, counter, "[data-testid=stText]", ["Next"] * PRESSES))
        views: dict[str, tuple[str, list[str | int]]] = {
            "A step of a path": ("", ["way"] * PRESSES),
            "A move of the slider": ("&show=edge&edge=9&capacity=0", [*[1] * 4, *[-1] * 4]),
        }
        for what, (place, moves) in views.items():
            taken = median(presses(browser, f"{app}/jam?v=1&net={small}{place}", ".narration", moves))
            yield Row(
                f"{what} on 30 edges, against a counter", f"{taken / bare:.1f}× ({taken:.0f} against {bare:.0f} ms)"
            )
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{app}/jam?v=1&net={large}&show=edge")
        page.get_by_text("The worst jam lets").or_(page.get_by_text("It cannot jam")).first.wait_for()
        page.wait_for_timeout(3000)
        started = time.perf_counter()
        page.get_by_role("button", name="Every road").click()
        page.locator("tbody tr").nth(100).wait_for()
        yield Row("Every road on 100 edges, from the press", f"{time.perf_counter() - started:.1f} s")
