"""A long run in a process of its own, where it can be cancelled and cannot hold up other visitors."""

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
    # One pickler for all, since it remembers what it has sent: each trace then costs only its last iteration.
    pickler = pickle.Pickler(sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)
    with suppress(BrokenPipeError, KeyboardInterrupt):
        request, seconds = pickle.load(sys.stdin.buffer)
        try:
            for outcome in request.outcomes(Budget(seconds)):
                made = len(outcome.iterations) if isinstance(outcome, Trace) and not outcome.result else 0
                if made < STEPS_SENT_SINGLY or made % STEPS_SENT_SINGLY == 0:
                    pickler.dump(outcome)
                    sys.stdout.buffer.flush()
        except InputError as error:
            pickler.dump(InputError(str(error)))
