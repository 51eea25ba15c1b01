"""Measure whether the memory for printing slides grows with their number, for Python and the browser together."""

import multiprocessing
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

import mmf
from benchmarks.report import Row
from mmf.hosts import lecture, printing
from mmf.web.files import Export, Lecture

FEW = 100
MANY = 400


def print_slides(count: int, in_parts: bool) -> None:
    """Print the first `count` slides of a long run to a temporary PDF, in parts or all at once."""
    trace = mmf.trace(mmf.random_network(101, 100, 1), 1)
    pieces = lecture.exported(Lecture(trace, Export.SLIDES)).pieces[: count + 1]
    assert len(pieces) == count + 1
    html = printing.in_parts(pieces, lambda _: None) if in_parts else "".join(piece() for piece in pieces)
    with TemporaryDirectory() as folder:
        printing.printed(html, Path(folder, "slides.pdf"))


def megabytes(count: int, in_parts: bool = True) -> float:
    """Return the peak memory of printing this many slides.

    Memory that the processes share counts once on Linux, and elsewhere not at all.
    """
    worker = multiprocessing.get_context("spawn").Process(target=print_slides, args=(count, in_parts))
    worker.start()
    python = psutil.Process(worker.pid)
    peak = 0
    while worker.is_alive():
        with suppress(psutil.Error):
            sizes = [process.memory_full_info() for process in (python, *python.children(recursive=True))]
            peak = max(peak, sum(getattr(size, "pss", size.uss) for size in sizes))
        time.sleep(0.1)
    assert worker.exitcode == 0
    return peak / 10**6


def measure() -> Iterator[Row]:
    """Yield the memory for many slides, against that for few and against that for printing them all at once."""
    many = megabytes(MANY)
    for what, other in (f"against {FEW}", megabytes(FEW)), ("against printing them at once", megabytes(MANY, False)):
        yield Row(f"Memory for {MANY} slides, {what}", f"{many / other:.2f}× ({many:.0f} against {other:.0f} MB)")
