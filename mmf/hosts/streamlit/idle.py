"""Work that the server does only while it answers nobody, so that a busy class never waits for it."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import copy_context

QUIET = 0.3  # seconds without a request


class Idle:
    def __init__(self) -> None:
        self._lock, self._requests = threading.Lock(), 0
        self._interrupted = threading.Event()
        self.thread: threading.Thread | None = None

    @contextmanager
    def answering(self) -> Iterator[None]:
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
            self._interrupted = interrupted = threading.Event()

        def go_through() -> None:
            if not interrupted.wait(QUIET):
                for _ in work:
                    if interrupted.is_set():
                        return

        self.thread = threading.Thread(target=copy_context().run, args=(go_through,), daemon=True)
        self.thread.start()
