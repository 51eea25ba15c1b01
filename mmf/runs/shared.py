"""Keep the server's runs: those under way, and a cache of those that have ended."""

import os
import threading
import time
from collections.abc import Callable

from cachetools import LRUCache

from mmf.model import maxflow
from mmf.model.budget import MOST_VISITORS, TIME_LIMIT, Budget
from mmf.model.network import Graph
from mmf.runs import worker
from mmf.runs.request import Outcome, Request
from mmf.runs.run import Run
from mmf.solvers.answer import Answer
from mmf.solvers.exact import cpsat
from mmf.solvers.tracing import Trace, halted

CACHE_BYTES = 256 * 10**6
MOST_CACHED_RUNS = MOST_VISITORS
MOST_WORKERS = min(4, max(2, (os.cpu_count() or 1) // 2))
# Starting a process takes a second, so a small network gets a brief try in the visitor's own thread first.
BRIEF_SECONDS = 0.4
BRIEF_EDGES = 30


class Runs:
    """This starts, shares, cancels and caches the runs of all visitors. Any thread may call it."""

    def __init__(self, time_limit: float = TIME_LIMIT, cache_bytes: int = CACHE_BYTES) -> None:
        self.time_limit = time_limit
        # A host that has no threads and no processes replaces these two.
        self.launch = self._launch_process
        # By this thread's own time, or a class that arrives all at once would send every small run to the workers.
        self.brief_budget = lambda: Budget(BRIEF_SECONDS, clock=time.thread_time)
        self.known: dict[Request, Outcome] = {}  # worked out beforehand
        self._lock = threading.Lock()
        self._workers = threading.Semaphore(MOST_WORKERS)
        self._running: dict[Request, Run] = {}

        def room_taken(run: Run) -> int:
            least = cache_bytes // MOST_CACHED_RUNS  # which bounds the number of runs
            return min(cache_bytes, max(least, _bytes_held(run)))

        # A cancelled or failed run is kept under the name of each visitor whom that befell, and the others under None.
        self._ended = LRUCache[tuple[Request, str | None], Run](cache_bytes, room_taken)

    def watch(self, request: Request, visitor: str) -> Run:
        """Return the request's run as far as it has come, starting it if need be. The visitor then waits for it."""
        if request in self.known:
            return Run(request, self.known[request], ended=True)
        with self._lock:
            if run := self._ended.get((request, visitor)) or self._ended.get((request, None)):
                return run
            if run := self._running.get(request):
                run.watchers[visitor] = time.monotonic()
                return run
            run = Run(request, watchers={visitor: time.monotonic()})
            self._running[request] = run
        try:
            if not _try_briefly(run, self.brief_budget):
                self.launch(run)
                return run
        except Exception as error:  # whatever it is, nobody may be left waiting for this run
            run.record_error(error)
        self.retire(run)
        return run

    def leave(self, visitor: str, but: list[Request]) -> None:
        """Take the visitor off all runs but those of these requests. A run that nobody waits for is dropped."""
        with self._lock:
            left = [run for run in self._running.values() if visitor in run.watchers and run.request not in but]
            for run in left:
                del run.watchers[visitor]
                if not run.watched:
                    del self._running[run.request]
                    if run.process:
                        run.process.kill()

    def cancel(self, request: Request, visitor: str) -> None:
        """End the run where it is for this visitor. It goes on for any other."""
        if run := self._running.get(request):
            latest = halted(run.latest, "your request") if isinstance(run.latest, Trace) else run.latest
            error = None if latest else "Cancelled."
            with self._lock:
                self._ended[request, visitor] = Run(request, latest, error, ended=True)
        self.leave(visitor, but=[other for other in list(self._running) if other != request])

    def forget(self, request: Request, visitor: str) -> None:
        """Have a run that was cancelled, or that failed, start afresh when it is next watched."""
        known = self.known.get(request)
        if isinstance(known, Answer) and known.status == "limit":
            del self.known[request]
        with self._lock:
            shared = self._ended.get((request, None))
            own = self._ended.pop((request, visitor), None)
            if not own and shared and not shared.finished:
                del self._ended[request, None]

    def wanted(self, run: Run) -> bool:
        """Tell whether someone still waits for this run, so that it is worth a worker."""
        return run.watched and self._running.get(run.request) is run

    def _launch_process(self, run: Run) -> None:
        """Have a new thread find the run a worker process, and return at once."""
        threading.Thread(target=self._run_in_worker, args=(run,), daemon=True).start()

    def _run_in_worker(self, run: Run) -> None:
        """Wait for a free worker, give it the run, and record its outcomes until it ends. This runs in a thread."""
        try:
            with self._workers:
                with self._lock:
                    if not self.wanted(run):
                        return
                    process = worker.start()
                    run.process = process
                    run.started = time.monotonic()
                for outcome in worker.outcomes(process, run.request, self.time_limit):
                    run.advance(outcome)
        except Exception as error:
            run.record_error(error)
        finally:
            self.retire(run)

    def retire(self, run: Run) -> None:
        """Mark the run as ended, and cache it. A failure is kept only for the visitors who were waiting for it."""
        with self._lock:
            run.ended = True
            if self._running.get(run.request) is not run:
                return
            del self._running[run.request]
            if run.failed:
                for visitor in run.watchers:
                    self._ended[run.request, visitor] = run
            elif run.started or run.error or run.finished:  # otherwise everyone left before it had a worker
                self._ended[run.request, None] = run


def _try_briefly(run: Run, budget: Callable[[], Budget]) -> bool:
    """Compute in this thread for a moment, and tell whether that was enough. If not, the run keeps the steps made."""
    request = run.request
    small = len(request.problem.edges) <= BRIEF_EDGES
    if request.algorithm is None and not small:
        return False
    if request.algorithm is None and isinstance(request.problem, Graph) and maxflow.HAS_ORTOOLS:
        cpsat.new_model()  # the first call imports the library, which would use up the try
    for outcome in request.outcomes(budget()):
        if not isinstance(outcome, Trace):
            run.latest = outcome if outcome.status == "optimal" else None
            continue
        if outcome.limit:
            return False
        run.latest = outcome
        if not small:
            return False
    return run.latest is not None


def _bytes_held(run: Run) -> int:
    """Estimate the memory that an ended run takes up in the cache."""
    edges = len(run.request.problem.edges)
    iterations = run.latest.iterations if isinstance(run.latest, Trace) else ()
    blocks = {block for iteration in iterations for block in iteration.polytope.blocks}
    return sum(block.size for block in blocks) + edges * (2000 + 24 * len(iterations))
