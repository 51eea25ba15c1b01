"""Thirty visitors step at a reading pace, while another starts a run that exhausts its budget."""

import asyncio
import random
import time
from collections.abc import Iterator
from statistics import median, quantiles

import mmf
from benchmarks.report import Row
from benchmarks.visitor import visiting
from mmf.model.generate import Dice, random_network
from tests.browser.driving import serving

VISITORS, STEPS = 30, 10
PACE = 2, 4  # seconds between steps, from and to


async def read(url: str, number: int, arrival: float = 0) -> list[float]:
    """Every visitor has a network of their own, so nothing is shared and a mix-up would show."""
    dice, times = random.Random(number), []
    network = random_network(6, 9, Dice(number)).changed(title=f"Visitor {number}.")
    await asyncio.sleep(arrival)
    async with visiting(url, network, 1 + number % 2) as visitor:
        for position in range(1, STEPS + 1):
            await asyncio.sleep(dice.uniform(*PACE))
            started = time.monotonic()
            await visitor.send(type="Go", position=position)
            times.append(time.monotonic() - started)
            if visitor.screen["position"] != position or network.title not in visitor.html:
                raise RuntimeError(f"Visitor {number} was shown the wrong screen at step {position}.")
    return times


async def exhaust(url: str) -> bool:
    async with visiting(url, mmf.load("too-large-grid"), 2) as visitor:
        while visitor.screen["busy"]:
            await asyncio.sleep(0.4)
            await visitor.send(type="Poll")
        return "Stopped at" in visitor.html


async def compare(url: str) -> Row:
    await read(url, 100)  # loads the libraries before anything is timed
    alone = median([*await read(url, 101), *await read(url, 102)])
    hog = asyncio.create_task(exhaust(url))
    crowd = [t for times in await asyncio.gather(*(read(url, n, n / 10) for n in range(VISITORS))) for t in times]
    if not await hog:
        raise RuntimeError("The large run did not exhaust its budget.")
    return Row(
        f"A step among {VISITORS} visitors and one exhausting run, against one visitor alone",
        f"{median(crowd) / alone:.1f}× ({1000 * median(crowd):.0f} ms against {1000 * alone:.0f} ms; 95% within "
        f"{1000 * quantiles(crowd, n=20)[-1]:.0f} ms); no error and no mix-up",
        "within 3×",
        median(crowd) <= 3 * alone,
    )


def measure() -> Iterator[Row]:
    with serving() as app:
        yield asyncio.run(compare(app))
