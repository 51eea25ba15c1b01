"""A long run gets a Web Worker of its own, as it gets a process on a server, so it can be cancelled at any moment."""

import io
import pickle
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from mmf.model.network import InputError
from mmf.runs import Run, worker
from mmf.runs.run import ENDED_FROM_OUTSIDE, Process, RunFailed
from mmf.runs.shared import Runs

MOST_WORKERS = 2
BEGUN = "begun"  # a worker's first message. Then come bytes, and last "ended" or a failure.
FAILURES = {
    "failed": ENDED_FROM_OUTSIDE,
    "not loaded": "A long run loads Python again, and its files did not arrive. Check the connection, then try again.",
}


class Workers:
    """This gives the static site's long runs to Web Workers, a few at a time."""

    def __init__(self, runs: Runs, spawn: Callable[[bytes, Callable[[Any], None]], Process]) -> None:
        """Take the runs to serve, and `spawn`, which gives a new worker its task and calls back with each message.

        A worker that is killed reports that it has ended.
        """
        self.runs = runs
        self.spawn = spawn
        self.waiting = deque[Run]()
        self.working = 0

    def launch(self, run: Run) -> None:
        """Queue the run for the next free worker."""
        self.waiting.append(run)
        self._start_waiting()

    def _start_waiting(self) -> None:
        """Give queued runs to workers while there is room, and drop those that nobody waits for any more."""
        while self.waiting and self.working < MOST_WORKERS:
            run = self.waiting.popleft()
            if not self.runs.wanted(run):
                self.runs.retire(run)
                continue
            try:
                self._start(run)
            except Exception as error:  # whatever it is, nobody may be left waiting for this run
                run.record_error(error)
                self.runs.retire(run)

    def _start(self, run: Run) -> None:
        """Start a worker on the run, and record each outcome that it sends."""
        buffer = io.BytesIO()
        unpickler = pickle.Unpickler(buffer)

        def unpickled(message: Any) -> Any:
            buffer.seek(0)
            buffer.write(message.to_bytes())
            buffer.truncate()
            buffer.seek(0)
            return unpickler.load()

        def receive(message: Any) -> None:
            """Record one message from the worker: its beginning, an outcome, or its end."""
            run.started = run.started or time.monotonic()  # the budget leaves out the loading of Python
            if message == BEGUN:
                return
            if isinstance(message, str):
                self._end(run, message)
                return
            try:
                outcome = unpickled(message)
                if isinstance(outcome, InputError):
                    raise outcome
                run.advance(outcome)
            except Exception as error:
                run.record_error(error)
                assert run.process
                run.process.kill()

        run.process = self.spawn(pickle.dumps((run.request, self.runs.time_limit)), receive)
        self.working += 1

    def _end(self, run: Run, last_message: str) -> None:
        """Retire a run whose worker has ended or failed, and start the next in the queue."""
        if last_message in FAILURES:
            run.record_error(RunFailed(FAILURES[last_message]))
        self.working -= 1
        self.runs.retire(run)
        self._start_waiting()


def serve(task: Any, post: Callable[[bytes], None]) -> None:
    """Be the worker: compute the pickled request, and post each of its messages."""
    for message in worker.messages(*pickle.loads(task.to_bytes())):
        post(message)
