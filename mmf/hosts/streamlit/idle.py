"""Work that the server does only while no visitor asks for anything, so that a busy class never waits for it."""

import threading
from collections.abc import Iterable
from contextlib import suppress
from contextvars import copy_context
from queue import Empty, SimpleQueue

QUIET = 0.3  # seconds without a request

_interruptions: SimpleQueue[threading.Event] = SimpleQueue()


def interrupt() -> None:
    with suppress(Empty):
        while True:
            _interruptions.get_nowait().set()


def when_idle(work: Iterable[object]) -> threading.Thread:
    """Go through `work` in the caller's context, until it ends or is interrupted. Earlier work is dropped."""
    interrupt()
    _interruptions.put(interrupted := threading.Event())

    def go_through() -> None:
        if not interrupted.wait(QUIET):
            for _ in work:
                if interrupted.is_set():
                    return

    thread = threading.Thread(target=copy_context().run, args=(go_through,), daemon=True)
    thread.start()
    return thread
