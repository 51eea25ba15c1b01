"""Let the server work ahead only while it answers nobody, so that a busy class never waits for that work."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import copy_context

QUIET = 0.3  # seconds without a request


class Idle:
    """This does one piece of optional work at a time, in a thread, and breaks it off when a request comes."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._requests = 0
        self._interrupted = threading.Event()
        self.thread: threading.Thread | None = None

    @contextmanager
    def answering(self) -> Iterator[None]:
        """Count the server as busy within this context, and break off any work that it was doing ahead."""
        with self._lock:
            self._requests += 1
            self._interrupted.set()
        try:
            yield
        finally:
            with self._lock:
                self._requests -= 1

    def offer(self, work: Iterable[object]) -> None:
        """Go through `work` in the caller's context, until it ends or a request comes. A busy server drops it."""
        with self._lock:
            if self._requests:
                return
            self._interrupted.set()
            interrupted = threading.Event()
            self._interrupted = interrupted

        def go_through() -> None:
            if not interrupted.wait(QUIET):
                for _ in work:
                    if interrupted.is_set():
                        return

        self.thread = threading.Thread(target=copy_context().run, args=(go_through,), daemon=True)
        self.thread.start()
