"""Time the minimum maximal matchings of the n × n grids, and set them beside the published values."""

import time
from collections.abc import Iterator

import networkx as nx

import mmf
from benchmarks.report import Row
from mmf.model.generate import Dice

PUBLISHED = {10: 34, 11: 41, 12: 48}  # OEIS A280984


def measure() -> Iterator[Row]:
    """Yield the answer and the time for each grid from 10 × 10 to 14 × 14."""
    for n in range(10, 15):
        shuffled = nx.Graph(Dice(n).shuffled(nx.grid_2d_graph(n, n).edges))  # so that the input's order is no help
        graph = mmf.from_networkx(shuffled)
        started = time.process_time()
        answer = mmf.solve(graph)
        found = f"{answer.value}, proved in {time.process_time() - started:.2f} s"
        if answer.status == "limit":
            found = f"from {answer.lower_bound} to {answer.value} at the time limit"
        what = f"The {n} × {n} grid (published: {PUBLISHED[n]})" if n in PUBLISHED else f"The {n} × {n} grid"
        yield Row(what, found)
