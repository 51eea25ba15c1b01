"""Each page has a folder here. A screen imports no host and no other screen, and a host knows only its `SCREEN`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any, Generic, TypeVar

from mmf.runs import Request, Watched
from mmf.web.address import Address
from mmf.web.board import Board
from mmf.web.desk import Desk
from mmf.web.events import Page
from mmf.web.files import File, Lecture
from mmf.web.kept import Kept

State = TypeVar("State")


@dataclass(frozen=True, kw_only=True)
class Screen(Generic[State]):
    """A screen is these functions of an immutable state. What it wants done, it says as a value for the host."""

    events: Any  # their union
    parameters: tuple[str, ...]  # of its address; it is shown no others
    # This makes a state from the address, the state that the visitor left here, and their desk.
    start: Callable[[Address, State | None, Desk], State]
    after: Callable[[State, Any, Watched], State]
    board: Callable[[State, Watched], Board]
    address: Callable[[State], Address]

    kept: Callable[[State], Kept] = lambda _: Kept()
    # This puts kept work into a state. The work may be stale, damaged or made up.
    restored: Callable[[Kept, State | None], State | None] = lambda _, state: state
    desk: Callable[[State, Desk], Desk] = lambda _, desk: desk  # as the state leaves the one that it was handed
    # This names the runs that a state wants. It is asked again with those, since one run can call for another.
    runs: Callable[[State, Watched], Iterable[Request]] = lambda *_: ()
    file: Callable[[State, str, Watched], File | Lecture | None] = lambda *_: None  # for the event Save
    scripts: tuple[Path, ...] = ()  # classic ones, which its page needs from the start


def screen(page: Page) -> Screen[Any]:
    """Return the screen of a page, which is imported on first use."""
    return import_module(f"mmf.screens.{page}").SCREEN
