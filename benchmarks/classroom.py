"""A hundred visitors step at a reading pace, while another starts a run that exhausts its budget."""

import asyncio
import random
import shutil
import time
from collections.abc import Iterator
from statistics import mean, median, quantiles

from playwright.sync_api import sync_playwright

import mmf
from benchmarks.next_press import presses
from benchmarks.report import Row
from benchmarks.visitor import visiting
from mmf.formats import link
from mmf.model.generate import Dice, random_network
from mmf.model.network import Drawing
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving

STEPS = 10
PACE = 2, 4  # seconds between steps, from and to
CLASSES = (30, 30), (100, 5), (100, 100)  # visitors, and the networks that they share


def network(number: int) -> Drawing:
    return random_network(6, 9, Dice(number)).changed(title=f"Network {number}.")


async def read(url: str, number: int, networks: int = 1000, arrival: float = 0) -> list[float]:
    """Step through a network as one visitor, and return the seconds that each step took."""
    dice = random.Random(number)
    own = network(number % networks)
    times = []
    await asyncio.sleep(arrival)
    async with visiting(url, own, 1 + number % 2) as visitor:
        for position in range(1, STEPS + 1):
            await asyncio.sleep(dice.uniform(*PACE))
            started = time.monotonic()
            await visitor.send(type="Go", position=position)
            times.append(time.monotonic() - started)
            if visitor.screen["position"] != position or own.title not in visitor.html:
                raise RuntimeError(f"Visitor {number} was shown the wrong screen at step {position}.")
    return times


def read_in_a_browser(url: str) -> list[float]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_ARGUMENTS)
        address = f"{url}/?v=1&net={link.encode(network(200))}"
        return presses(browser, address, ".narration", ["Next"] * STEPS, int(1000 * mean(PACE)))


async def exhaust(url: str) -> bool:
    async with visiting(url, mmf.load("too-large-grid"), 2) as visitor:
        while visitor.running:
            await asyncio.sleep(0.4)
            await visitor.send(type="Poll")
        return "Stopped at" in visitor.html


async def compare(url: str, visitors: int, networks: int) -> Row:
    await read(url, 100)  # loads the libraries before anything is timed
    alone = median([*await read(url, 101), *await read(url, 102)])
    hog = asyncio.create_task(exhaust(url))
    browser = asyncio.create_task(asyncio.to_thread(read_in_a_browser, url))
    each = await asyncio.gather(*(read(url, n, networks, n / 10) for n in range(visitors)))
    crowd = [seconds for times in each for seconds in times]
    if not await hog:
        raise RuntimeError("The large run did not exhaust its budget.")
    return Row(
        f"{visitors} visitors on {networks} networks and one exhausting run, against one visitor alone",
        f"{median(crowd) / alone:.1f}× ({1000 * median(crowd):.0f} ms against {1000 * alone:.0f} ms; 95% within "
        f"{1000 * quantiles(crowd, n=20)[-1]:.0f} ms); Next in a browser {median(await browser):.0f} ms",
    )


def measure() -> Iterator[Row]:
    for visitors, networks in CLASSES:
        with serving() as app:
            yield asyncio.run(compare(app, visitors, networks))
