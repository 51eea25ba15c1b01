"""A budget says how long a run may take, and how many vertices it may store."""

import time
from collections.abc import Callable

TIME_LIMIT = 30.0
STORAGE_LIMIT = 200 * 10**6  # bytes; working arrays come on top, and the whole stays under 1 GB
MOST_VISITORS = 128  # the caches hold a network for each; a class larger than its cache would miss at every step


class OutOfBudget(Exception):
    """A computation has reached a limit. The message names it by a noun phrase, such as “the time limit of 30 s”."""


class Budget:
    """This keeps one computation within a time, which starts now, and within a number of stored bytes."""

    def __init__(
        self, seconds: float = TIME_LIMIT, storage: int = STORAGE_LIMIT, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.seconds = seconds
        self.storage = storage
        self.stored = 0
        self._clock = clock
        self._deadline = clock() + seconds

    def check(self, wanted: int = 0) -> None:
        """Raise OutOfBudget if the time is up, or if `wanted` more bytes would not fit."""
        if self._clock() > self._deadline:
            raise OutOfBudget(f"the time limit of {self.seconds:g} s")
        if self.stored + wanted > self.storage:
            raise OutOfBudget(f"the limit of {self.storage / 10**6:g} MB of stored vertices")

    def store(self, size: int) -> None:
        """Count `size` more bytes as stored, or raise OutOfBudget if they do not fit or the time is up."""
        self.check(size)
        self.stored += size
