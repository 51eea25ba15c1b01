"""Compute a long run in a process of its own, where it can be cancelled and cannot hold up other visitors."""

import io
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from mmf.model.budget import Budget
from mmf.model.network import InputError
from mmf.runs.request import Outcome, Request
from mmf.runs.run import ENDED_FROM_OUTSIDE, FAULT, RunFailed
from mmf.solvers.tracing import Trace

STEPS_SENT_SINGLY = 100  # later iterations are sent in batches of as many
_END = None  # a process's last message; without it, a run that was cut short would look whole


def start() -> subprocess.Popen[bytes]:
    """Start a process that waits for one request. `outcomes` gives it that."""
    paths = os.pathsep.join(filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]))
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
        )
    except OSError as error:
        raise RunFailed(f"The server could not start the computation: {error.strerror}.") from error


def outcomes(process: subprocess.Popen[bytes], request: Request, seconds: float) -> Iterator[Outcome]:
    """Send the request to a started process, and yield its outcomes as they come back.

    Raises InputError if the request is refused, and RunFailed if the process ends before its last outcome.
    """
    assert process.stdin and process.stdout
    if hasattr(os, "setpriority"):
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, 10)
    try:
        with process:
            pickle.dump((request, seconds), process.stdin)
            process.stdin.close()
            for message in iter(pickle.Unpickler(process.stdout).load, _END):
                if isinstance(message, InputError):
                    raise message
                yield message
    except (EOFError, OSError, pickle.UnpicklingError):
        killed = process.wait() < 0
        raise RunFailed(ENDED_FROM_OUTSIDE if killed else FAULT) from None


def serve() -> None:
    """Be the worker: read one request from standard input, and write its messages to standard output."""
    with suppress(BrokenPipeError, KeyboardInterrupt):
        request, seconds = pickle.load(sys.stdin.buffer)
        for message in chain(messages(request, seconds), [pickle.dumps(_END)]):
            sys.stdout.buffer.write(message)
            sys.stdout.buffer.flush()


def messages(request: Request, seconds: float) -> Iterator[bytes]:
    """Compute the request, and yield its outcomes, or an InputError, as pickles for one unpickler to read in turn."""
    buffer = io.BytesIO()
    # One pickler for all, since it remembers what it has sent: each trace then costs only its last iteration.
    pickler = pickle.Pickler(buffer, pickle.HIGHEST_PROTOCOL)

    def pickled(value: Outcome | InputError) -> bytes:
        buffer.seek(0)
        buffer.truncate()
        pickler.dump(value)
        return buffer.getvalue()

    try:
        for outcome in request.outcomes(Budget(seconds)):
            iterations = len(outcome.iterations) if isinstance(outcome, Trace) and not outcome.result else 0
            if iterations < STEPS_SENT_SINGLY or iterations % STEPS_SENT_SINGLY == 0:
                yield pickled(outcome)
    except InputError as error:
        yield pickled(InputError(str(error)))
