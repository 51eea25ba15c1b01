"""A long run in a process of its own, where it can be cancelled and cannot hold up other visitors."""

import io
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from mmf.model.budget import Budget
from mmf.model.network import InputError
from mmf.runs.request import Outcome, Request
from mmf.solvers.tracing import Trace

STEPS_SENT_SINGLY = 100


def start() -> subprocess.Popen[bytes]:
    paths = os.pathsep.join(filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]))
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
    )


def outcomes(process: subprocess.Popen[bytes], request: Request, seconds: float) -> Iterator[Outcome]:
    """What `request.outcomes` yields, until the process ends or is killed."""
    assert process.stdin and process.stdout
    if hasattr(os, "setpriority"):
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, 10)
    with suppress(EOFError, OSError, pickle.UnpicklingError), process:
        pickle.dump((request, seconds), process.stdin)
        process.stdin.close()
        unpickler = pickle.Unpickler(process.stdout)
        while not isinstance(outcome := unpickler.load(), InputError):
            yield outcome
        raise outcome


def serve() -> None:
    with suppress(BrokenPipeError, KeyboardInterrupt):
        for message in messages(*pickle.load(sys.stdin.buffer)):
            sys.stdout.buffer.write(message)
            sys.stdout.buffer.flush()


def messages(request: Request, seconds: float) -> Iterator[bytes]:
    """The outcomes, or an InputError, for one unpickler to read in turn."""
    # One pickler for all, since it remembers what it has sent: each trace then costs only its last iteration.
    pickler = pickle.Pickler(buffer := io.BytesIO(), pickle.HIGHEST_PROTOCOL)

    def pickled(value: Outcome | InputError) -> bytes:
        buffer.seek(0)
        buffer.truncate()
        pickler.dump(value)
        return buffer.getvalue()

    try:
        for outcome in request.outcomes(Budget(seconds)):
            made = len(outcome.iterations) if isinstance(outcome, Trace) and not outcome.result else 0
            if made < STEPS_SENT_SINGLY or made % STEPS_SENT_SINGLY == 0:
                yield pickled(outcome)
    except InputError as error:
        yield pickled(InputError(str(error)))
