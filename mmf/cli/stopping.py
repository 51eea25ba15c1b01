"""Catch Ctrl-C and the other signals to stop. This module is loaded before all else, so it imports nothing slow."""

import signal
import sys
import threading
from collections.abc import Callable

_STOP_SIGNALS = "SIGINT", "SIGTERM", "SIGHUP"  # by name, since Windows lacks the last


def stoppable(command: Callable[[], int]) -> int:
    """Run the command and return its exit status, or the shell's for a signal that stopped it.

    Each signal to stop raises KeyboardInterrupt, as Ctrl-C does, so that the command cleans up.
    """
    received: list[int] = []

    def stop(number: int, _frame: object) -> None:
        received.append(number)
        if not isinstance(sys.exception(), KeyboardInterrupt):  # a second must not cut the cleaning short
            raise KeyboardInterrupt

    earlier_handlers = {number: signal.signal(number, stop) for number in _signals_to_catch()}
    try:
        return command()
    except KeyboardInterrupt:
        return 128 + (received[-1] if received else signal.SIGINT)
    except Exception:
        if not received:
            raise
        return 128 + received[-1]  # a library that is interrupted while it loads raises an error of its own
    finally:
        for number, handler in earlier_handlers.items():
            signal.signal(number, handler)


def _signals_to_catch() -> list[signal.Signals]:
    """List the signals to stop, but for those that the caller ignores. Only the main thread can catch any."""
    if threading.current_thread() is not threading.main_thread():
        return []
    stop_signals = [number for number in signal.Signals if number.name in _STOP_SIGNALS]
    return [number for number in stop_signals if signal.getsignal(number) not in (signal.SIG_IGN, None)]
