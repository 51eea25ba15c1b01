"""Cache the geometry that the steps of one iteration share."""

from collections.abc import Callable, Hashable
from functools import wraps
from threading import Lock
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from mmf.model.budget import MOST_VISITORS

F = TypeVar("F", bound=Callable[..., Any])

MOST_OWNERS = 12  # first arguments whose results are kept
MOST_EACH = 6  # results for each of them


def cached_per_object(function: F, most_owners: int = MOST_OWNERS) -> F:
    """Keep the latest results, each no longer than the first argument lives. No result may refer to that argument."""
    owners: WeakKeyDictionary[Any, dict[Hashable, Any]] = WeakKeyDictionary()
    lock = Lock()

    @wraps(function)
    def cached(owner: Any, *arguments: Hashable) -> Any:
        """Return the result that is kept for these arguments, or compute it and keep it."""
        with lock:
            results = owners[owner] = owners.pop(owner, {})
            while len(owners) > most_owners:
                del owners[next(iter(owners))]
            if arguments in results:
                return results[arguments]
        result = function(owner, *arguments)
        with lock:
            results[arguments] = result
            for stale in list(results)[:-MOST_EACH]:
                del results[stale]
        return result

    return cast(F, cached)


def cached_for_a_class(function: F) -> F:
    """Cache small results for a whole classroom of visitors, each of whom is between two polytopes."""
    return cached_per_object(function, 2 * MOST_VISITORS)


def cached_for_many_steps(function: F) -> F:
    """Cache tiny results that every later step of a run needs again."""
    return cached_per_object(function, 25 * MOST_VISITORS)
