"""Share the runs among processes, one for each core.

Each has a pipe of its own. A `Pool` shares locks, and never ends if a signal kills the worker that holds one.
"""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import product
from multiprocessing.connection import Connection, wait
from typing import cast

from mmf.experiments.runs import METHODS, Instance, Row, measured
from mmf.model.network import InputError


class WorkerKilled(InputError):
    """A process ended in the middle of its run. The rows that were recorded before are sound."""


def run_all(instances: Sequence[Instance], time_limit: float, record: Callable[[Row], None]) -> None:
    """Run every method on every instance, and record each row as it comes. However this ends, no process is left."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for the workers, which have a core each
    runs = product(instances, METHODS)
    with ExitStack() as ending:
        with _signals_held_back():
            pipes = [_start_worker(time_limit, ending) for _ in range(min(cores, len(METHODS)))]
        while pipes:
            for pipe in cast(list[Connection], wait(pipes)):
                try:
                    row = pipe.recv()
                    run = next(runs, None)
                    pipe.send(run)
                except (EOFError, OSError):
                    raise WorkerKilled(
                        "A run was killed, perhaps for lack of memory. The rows so far are kept."
                    ) from None
                if row:
                    record(row)
                if not run:
                    pipes.remove(pipe)


@contextmanager
def _signals_held_back() -> Iterator[None]:
    """Ignore Ctrl-C and put off SIGTERM while the workers start.

    A worker inherits that Ctrl-C is ignored, and one that is left half started prints a traceback.
    """
    waiting = []
    on_ctrl_c = signal.signal(signal.SIGINT, signal.SIG_IGN)
    on_term = signal.signal(signal.SIGTERM, lambda number, _: waiting.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, on_ctrl_c)
        signal.signal(signal.SIGTERM, on_term)
        if waiting:
            signal.raise_signal(signal.SIGTERM)


def _start_worker(time_limit: float, ending: ExitStack) -> Connection:
    """Start a worker and return our end of its pipe. `ending` will kill it."""
    ours, theirs = multiprocessing.Pipe()
    with theirs:
        worker = multiprocessing.get_context("spawn").Process(target=_work, args=(theirs, time_limit), daemon=True)
        worker.start()
    for end in ours.close, worker.join, worker.kill:  # called last to first
        ending.callback(end)
    return ours


def _work(pipe: Connection, time_limit: float) -> None:
    """Be a worker: measure each run that comes through the pipe and send back its row, until None comes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Windows that is not inherited
    with suppress(EOFError, ConnectionError):  # the command was killed outright
        pipe.send(None)  # asks for the first run
        while run := pipe.recv():
            pipe.send(measured(run, time_limit))
