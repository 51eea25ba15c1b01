"""Measure which sizes finish within the default budget, and in how much memory. Each run has a fresh process."""

import multiprocessing
import resource
import sys
import time
from collections.abc import Iterator

import mmf
from benchmarks.networks import networks
from benchmarks.report import Row
from mmf.model.network import Network
from mmf.solvers.tracing import Algorithm

# The algorithm, whether it stops early, and the edges.
SIZES = (1, False, 20), (1, False, 30), (2, False, 16), (2, False, 18), (2, True, 18), (2, True, 24)


def run(network: Network, algorithm: int, early_stop: bool) -> tuple[bool, float, float]:
    """Run an algorithm, and return whether it finished, its seconds, and the process's peak memory in MB."""
    started = time.monotonic()
    finished = mmf.trace(network, algorithm, early_stop=early_stop).finished
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return finished, time.monotonic() - started, peak / 10**6


def measure() -> Iterator[Row]:
    """Yield for each method and size how many of the runs finish, and the most time and memory that one takes."""
    for algorithm, early_stop, edges in SIZES:
        with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            runs = pool.starmap(run, [(network, algorithm, early_stop) for network in networks(edges)], chunksize=1)
        finished, seconds, peaks = zip(*runs, strict=True)
        title = Algorithm(algorithm).title
        yield Row(
            f"{title} with early stop, {edges} edges" if early_stop else f"{title}, {edges} edges",
            f"{sum(finished)} of {len(runs)} finish; at most {max(seconds):.2f} s and {max(peaks):.0f} MB",
        )
