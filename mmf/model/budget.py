"""How long a run may take, and how many vertices it may store."""

import time
from collections.abc import Callable

TIME_LIMIT = 30.0
STORAGE_LIMIT = 200 * 10**6  # bytes; working arrays come on top, and the whole stays under 1 GB
MOST_VISITORS = 128  # the caches hold a network for each; a class larger than its cache would miss at every step


class OutOfBudget(Exception):
    """The message says which limit was reached, as a noun phrase."""


class Budget:
    def __init__(
        self, seconds: float = TIME_LIMIT, storage: int = STORAGE_LIMIT, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.seconds, self.storage, self.stored = seconds, storage, 0
        self._clock, self._deadline = clock, clock() + seconds

    def check(self, wanted: int = 0) -> None:
        """Stop the run if its time is up, or if `wanted` more bytes would not fit."""
        if self._clock() > self._deadline:
            raise OutOfBudget(f"the time limit of {self.seconds:g} s")
        if self.stored + wanted > self.storage:
            raise OutOfBudget(f"the limit of {self.storage / 10**6:g} MB of stored vertices")

    def store(self, size: int) -> None:
        self.check(size)
        self.stored += size
