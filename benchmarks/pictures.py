"""What the pictures cost: choosing a whole run's frame, and keeping traffic moving on an idle page."""

import shutil
import time
from collections.abc import Iterator
from statistics import median

import psutil
from playwright.sync_api import Browser, sync_playwright

import mmf
from benchmarks.networks import networks
from benchmarks.report import Row
from mmf.formats import link
from mmf.views.polytope.fixed_shadow import fixed_shadow
from mmf.views.polytope.slicing import sliced_run
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving

IDLE_SECONDS = 10
SETTLING = 8000  # ms in which a page loads, and what plays only once comes to its end


def frame_choices() -> Iterator[Row]:
    for name, algorithm, choose in ("shadow", 1, fixed_shadow), ("slice", 2, sliced_run):
        seconds = []
        for network in *networks(12), *networks(14), *networks(16):
            trace = mmf.trace(network, algorithm)
            started = time.process_time()
            choose(trace)
            seconds.append(time.process_time() - started)
        result = f"{1000 * median(seconds):.0f} ms in the median, and at most {1000 * max(seconds):.0f} ms"
        yield Row(f"Choosing the {name}, on 12 to 16 edges", result)


def browser_seconds() -> float:
    """Return the processor time that the browser's processes have used so far."""
    processes = [child for child in psutil.Process().children(recursive=True) if "chrom" in child.name()]
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def idle_share(browser: Browser, address: str, is_moving: bool) -> float:
    """Return the share of one core that the browser takes while nobody touches this page."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.emulate_media(reduced_motion="no-preference" if is_moving else "reduce")
        page.goto(address)
        page.wait_for_timeout(SETTLING)
        before = browser_seconds()
        page.wait_for_timeout(1000 * IDLE_SECONDS)
        return (browser_seconds() - before) / IDLE_SECONDS


def measure() -> Iterator[Row]:
    yield from frame_choices()
    with serving() as app, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_ARGUMENTS)
        pages = {
            "The opening page": app,
            "An answer on 16 edges": f"{app}/?v=1&net={link.encode(networks(16)[0])}&step=answer",
        }
        for name, address in pages.items():
            moving = idle_share(browser, address, is_moving=True)
            still = idle_share(browser, address, is_moving=False)
            yield Row(f"{name}, idle", f"{moving:.0%} of a core while traffic moves, and {still:.0%} without motion")
