"""Time the static site against the Streamlit app, in Chromium. Every visitor is new, with nothing in their cache."""

import gzip
import shutil
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from benchmarks.networks import networks
from benchmarks.next_press import presses
from benchmarks.report import Row
from mmf.cli import outputs
from mmf.formats import link
from mmf.hosts.site.builder import build
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving, serving_files

# Milliseconds from the start of the visit until a figure is on the screen and Next can be pressed.
STEPPABLE = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  while (!document.querySelector('[data-slot] > svg') || !document.querySelector('[data-move="next"]:enabled'))
    await frame();
  await frame();
  return performance.now();
}"""
NEXT: list[str | int] = ["Next"] * 10


def until_steppable(browser: Browser, address: str) -> float:
    """Return the milliseconds that a new visitor to the address waits until Next can be pressed."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.goto(address, wait_until="commit")
        return page.evaluate(STEPPABLE)


def timings(hosts: dict[str, str]) -> dict[str, dict[str, list[float]]]:
    """Time the same visits at each host's address, and return the milliseconds by what was timed and by host."""
    times: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_ARGUMENTS)
        for url in hosts.values():
            until_steppable(browser, url)  # the server's start and the browser's are left out
        for small, large in zip(networks(12), networks(16), strict=True):
            for host, url in hosts.items():  # by turns, so that a slow spell of the machine falls on both
                brief = f"{url}/?v=1&net={link.encode(small)}&algorithm=2"
                long = f"{url}/?v=1&net={link.encode(large)}&algorithm=2"
                times["The first picture"][host].append(until_steppable(browser, url))
                times["Next on the opening sample"][host] += presses(browser, url, ".narration", NEXT)
                times["A new network of 16 edges, until it steps"][host].append(until_steppable(browser, long))
                times["Next on 12 edges"][host] += presses(browser, brief, ".narration", NEXT)
                # The server has this run by now. The site may still be making it, and then has no step drawn ahead.
                times["Next on 16 edges"][host] += presses(browser, long, ".narration", NEXT)
    return times


def measure() -> Iterator[Row]:
    """Build the site, and yield its times against the app's, and its size."""
    with TemporaryDirectory() as folder:
        size = build([], Path(folder), lambda _: None, outputs.write)
        zipped = sum(len(gzip.compress(file.read_bytes())) for file in Path(folder).rglob("*") if file.is_file())
        with serving_files(Path(folder)) as site, serving() as app:
            times = timings({"site": site, "app": app})
    for what, taken in times.items():
        on_site = median(taken["site"])
        in_app = median(taken["app"])
        result = f"{on_site / in_app:.2f}× ({on_site:.0f} ms against {in_app:.0f} ms)"
        yield Row(f"{what}: the site against the app", result)
    yield Row("The site's size", f"{size / 10**6:.1f} MB, or {zipped / 10**6:.1f} MB with gzip")
