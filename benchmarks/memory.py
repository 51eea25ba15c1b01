"""Measure whether the server's memory levels off as network after network passes through it."""

import asyncio
from collections.abc import Iterator

import psutil

from benchmarks.report import Row
from benchmarks.visitor import visiting
from mmf.model.generate import Dice, random_network
from tests.browser.driving import serving

CHECKPOINTS = 1, 100, 200, 300


async def megabytes(app: str) -> list[float]:
    """Return the server's memory at each checkpoint. Each network has a new visitor, who looks at a few steps."""
    sizes = []
    (server,) = [child for child in psutil.Process().children() if "streamlit" in child.cmdline()]
    for seed in range(1, CHECKPOINTS[-1] + 1):
        async with visiting(app, random_network(8, 14, Dice(seed)), 1 + seed % 2) as visitor:
            for position in 3, 18, 1000:
                await visitor.send(type="Go", position=position)
        if seed in CHECKPOINTS:
            sizes.append(server.memory_info().rss / 10**6)
    return sizes


def measure() -> Iterator[Row]:
    """Yield the server's memory after more and more networks, and its growth over the last hundred."""
    with serving() as app:
        sizes = asyncio.run(megabytes(app))
    growth = sizes[-1] / sizes[-2]
    yield Row(
        f"Server memory after {', '.join(map(str, CHECKPOINTS))} networks",
        f"{', '.join(f'{size:.0f}' for size in sizes)} MB: {growth:.2f}× over the last hundred",
    )
