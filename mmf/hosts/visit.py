"""One visitor's way through the app: each screen's state, and the network that Explore and Draw share.

The browser keeps the work done on each page. A host starts a page without it, and the browser then sends `Restore`.
Learn and Practice are kept as the events that led to their state, and Draw as its undo history.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import Any, NamedTuple, cast
from urllib.parse import urlencode

import cattrs

from mmf.formats.samples import sample_name
from mmf.hosts import keeping, lecture
from mmf.hosts.keeping import Journal, Step
from mmf.model.network import Drawing
from mmf.screens import Screen
from mmf.screens.explore.downloads import saving_lecture
from mmf.screens.explore.events import SaveLecture
from mmf.web.address import Address
from mmf.web.events import Event, Leave, Page, decode
from mmf.web.slots import Measure, Sizes, measured

REPLAYED = Page.LEARN, Page.PRACTICE


class Restore(Event):
    kept: str


class Forget(Event): ...


class Arrival(NamedTuple):
    address: Address
    drawing: Drawing | None


def screen(page: Page) -> Screen:
    return cast(Screen, import_module(f"mmf.screens.{page}"))


def title(page: Page) -> str:
    return f"{page.title()} · Minimum maximal flow"


@dataclass(frozen=True)
class Visit:
    page: Page | None = None
    states: Mapping[Page, Any] = field(default_factory=dict)
    drawing: Drawing | None = None
    journals: Mapping[Page, Journal] = field(default_factory=dict)
    begun: frozenset[Page] = frozenset({Page.EXPLORE})  # past restoring; Explore's address holds all that it needs
    arrival: Arrival = field(default_factory=lambda: Arrival({}, None))
    sizes: Sizes = ()  # of the figures' slots on this page

    def at(self, page: Page, address: Address) -> "Visit":
        state = screen(page).start(address, self.states.get(page), self.drawing)
        return replace(self._with(page, state), arrival=Arrival(address, self.drawing), sizes=())

    def after(self, message: Mapping[str, Any]) -> "Visit":
        """After an event on the current page, as the browser sent it."""
        assert self.page is not None
        page, current, state = self.page, screen(self.page), self.states[self.page]
        match decode(message, current.ScreenEvent | Leave | Measure | SaveLecture | Restore | Forget):
            case None:
                return self
            case Leave(other, address):
                return self.at(other, address)
            case Measure() as event:
                return replace(self, sizes=event.added_to(self.sizes))
            case SaveLecture(kind):
                return self._with(page, saving_lecture(state, kind, lecture.exported))
            case Restore(kept):
                return self if page in self.begun else self._restored(page, kept)._begun()
            case Forget():
                return Visit().at(page, {} if page == Page.DRAW else current.address(state))
            case event:
                return self._with(page, current.after(state, event), message)._begun()

    def shown(self) -> dict[str, Any]:
        """What a host sends to the browser. `kept` is None while the browser may have more than the visit has."""
        assert self.page is not None
        current, state = screen(self.page), self.states[self.page]
        with measured(self.sizes):
            board = current.board(state)
        return {
            "page": self.page,
            "query": urlencode(current.address(state)),
            "board": board._asdict(),
            "kept": self._kept(self.page) if self.page in self.begun else None,
        }

    def _kept(self, page: Page) -> str:
        if page == Page.DRAW:
            return keeping.packed(self.states[page].history.unstructured())
        return keeping.packed(self.journals[page]) if page in REPLAYED else ""

    def _restored(self, page: Page, kept: str) -> "Visit":
        address, drawing = self.arrival
        journal: Journal = ()
        try:
            if page in REPLAYED:
                journal = cattrs.structure(keeping.unpacked(kept), Journal)
                state = keeping.replayed(screen(page), journal)
            else:
                state = cast(Any, screen(page)).restored(keeping.unpacked(kept))
                # Explore opens on a sample, which should not hide yesterday's drawing.
                drawing = None if drawing and sample_name(drawing) else drawing
            states, journals = {**self.states, page: state}, {**self.journals, page: journal}
            visit = replace(self, states=states, journals=journals, drawing=drawing or self.arrival.drawing)
            visit = visit._with(page, screen(page).start(address, state, drawing))
            visit.shown()  # a state that cannot be shown would come back with every reload
        except Exception:  # made-up data can fail anywhere in a screen
            return self
        return visit

    def _begun(self) -> "Visit":
        assert self.page is not None
        return replace(self, begun=self.begun | {self.page})

    def _with(self, page: Page, state: Any, event: Mapping[str, Any] | None = None) -> "Visit":
        journals = dict(self.journals)
        if page in REPLAYED:
            journal, step = journals.get(page, ()), Step(event, screen(page).address(state))
            if event or not journal or journal[-1].address != step.address:
                journals[page] = keeping.extended(journal, step)
        drawing = getattr(state, "drawing", None) or self.drawing
        return replace(self, page=page, states={**self.states, page: state}, drawing=drawing, journals=journals)
