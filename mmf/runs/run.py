"""A run is the state of one request's computation, as far as it has come."""

import logging
import time
from dataclasses import dataclass, field
from typing import Protocol

from mmf.model.network import InputError
from mmf.runs.request import Outcome, Request
from mmf.solvers.tracing import Trace

FORGOTTEN_AFTER = 90  # seconds; a browser wakes a hidden tab only once a minute
ENDED_FROM_OUTSIDE = "The computation was ended from outside, perhaps for lack of memory."
FAULT = "The computation ended with an unexpected error. Run it again; if that recurs, it is a fault in mmf."


class RunFailed(Exception):
    """A run ended for a reason that is no fault of its request. The message is meant for the user."""


class Process(Protocol):
    """This is what a run needs of its worker, whether that is a process or a Web Worker."""

    def kill(self) -> None: ...


@dataclass(eq=False)
class Run:
    """This holds a request's latest outcome or its error, and the visitors who wait for it."""

    request: Request
    latest: Outcome | None = None
    error: str | None = None
    failed: bool = False  # the error is not the request's fault, so another try may succeed
    ended: bool = False
    started: float | None = None  # None while it waits for a worker
    watchers: dict[str, float] = field(default_factory=dict)  # when each visitor last asked
    process: Process | None = None

    @property
    def seconds(self) -> float:
        """Return how long ago a worker took up the run, or 0 if none has."""
        return 0 if self.started is None else time.monotonic() - self.started

    @property
    def finished(self) -> bool:
        """Tell whether the run ended with a proof, so that running it again would give nothing new."""
        if isinstance(self.latest, Trace):
            return self.latest.finished
        return self.latest is not None and self.latest.status == "optimal"

    @property
    def watched(self) -> bool:
        """Tell whether some visitor has asked for the run lately."""
        return any(time.monotonic() - asked < FORGOTTEN_AFTER for asked in self.watchers.values())

    def advance(self, outcome: Outcome) -> None:
        """Take the outcome as the latest, unless it is behind that: a worker begins afresh after the brief try."""
        if _progress(outcome) >= _progress(self.latest):
            self.latest = outcome

    def record_error(self, error: Exception) -> None:
        """Note the exception that ended the run. Any but an InputError is a failure, which leaves no outcome."""
        if isinstance(error, InputError):
            self.error = str(error)
            return
        self.failed = True
        self.latest = None  # a part of an answer would pass for one that reached its time limit
        if isinstance(error, RunFailed):
            self.error = str(error)
        else:
            logging.getLogger(__name__).error("A run failed.", exc_info=error)
            self.error = FAULT


def _progress(outcome: Outcome | None) -> float:
    """Return a number that grows as a run goes on: its iterations so far, or infinity once there is an answer."""
    if isinstance(outcome, Trace) and outcome.result is None:
        return len(outcome.iterations)
    return -1 if outcome is None else float("inf")
