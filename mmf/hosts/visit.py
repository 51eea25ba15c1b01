"""One visitor's way through the app. It carries out what the screens want: runs, files, kept work, the network."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypedDict
from urllib.parse import parse_qsl, urlencode
from uuid import uuid4

from mmf.formats import link
from mmf.hosts import lecture
from mmf.hosts.download import Download
from mmf.model.network import Drawing, InputError
from mmf.runs import Request, Run, Watched
from mmf.runs.shared import Runs
from mmf.screens import Screen, screen
from mmf.web import kept_format_1
from mmf.web.address import Address
from mmf.web.events import CancelRuns, Event, Leave, Page, RestartRuns, Save, decode
from mmf.web.files import Lecture
from mmf.web.kept import Kept, packed, unpacked
from mmf.web.slots import Measure, Slots, SwitchCut, measured

runs = Runs()  # for all visitors


class Arrive(Event):
    """The browser's first event on a page: only it knows its true address, and the work that it has kept."""

    query: str = ""
    kept: Mapping[str, str] = field(default_factory=dict)


class Restore(Event):
    """Another tab has added to the work."""

    kept: Mapping[str, str]


class Forget(Event): ...


class Poll(Event): ...


class CancelDownload(Event): ...


HostEvent = (
    Arrive | Restore | Forget | Leave | Measure | SwitchCut | Poll | Save | CancelDownload | CancelRuns | RestartRuns
)


class Shown(TypedDict):
    """What a host sends to `frame.js`."""

    page: Page
    query: str
    board: dict[str, Any]
    changes: Mapping[str, str | None]  # to the kept work; None removes
    running: bool
    download: dict[str, Any] | None
    refusal: str


class Arrival(NamedTuple):
    """How the visit stood before this page, to begin it again once the browser has said what it knows."""

    address: Address
    earlier: Any = None
    drawing: Drawing | None = None
    chosen: bool = False


def _read_by(reader: Screen[Any], address: Address) -> Address:
    """Keep the parameters that a screen reads. A mail or a course page may have turned each “&” into “&amp;”."""
    unescaped = {name.removeprefix("amp;"): value for name, value in address.items()}
    return {name: value for name, value in unescaped.items() if name in reader.parameters}


def title(page: Page) -> str:
    return f"{page.title()} · Minimum maximal flow"


@dataclass(frozen=True)
class Visit:
    page: Page | None = None
    states: Mapping[Page, Any] = field(default_factory=dict)
    drawing: Drawing | None = None  # the network that the screens pass on
    chosen: bool = False  # or is it only the one that a screen opens on?
    arrival: Arrival = field(default_factory=lambda: Arrival({}))
    stored: Mapping[str, Any] = field(default_factory=dict)  # of this page's work, what the browser has or is sent
    changes: Mapping[str, str | None] = field(default_factory=dict)
    download: Download | None = None
    refusal: str = ""
    slots: Slots = field(default_factory=Slots)  # of the figures on this page
    visitor: str = field(default_factory=lambda: uuid4().hex)

    @property
    def screen(self) -> Screen[Any]:
        assert self.page is not None
        return screen(self.page)

    @property
    def state(self) -> Any:
        assert self.page is not None
        return self.states[self.page]

    def at(self, page: Page, address: Address) -> "Visit":
        address = _read_by(screen(page), address)
        arrival = Arrival(address, self.states.get(page), self.drawing, self.chosen)
        return replace(self, page=page, stored={}, download=None, slots=Slots())._started(arrival)

    def after(self, message: Mapping[str, Any]) -> "Visit":
        """After an event on the current page, as the browser sent it."""
        match decode(message, self.screen.events | HostEvent):
            case Arrive(query, kept):
                return self._arrived(dict(parse_qsl(query, keep_blank_values=True)), kept)
            case Restore(kept):
                added = unpacked(kept)
                state = self.screen.restored(Kept.among(added, str(self.page)), self.state)
                return replace(self._with(state), stored={**self.stored, **added})
            case Forget():
                address = self.screen.address(self.state)
                assert self.page is not None
                return Visit(visitor=self.visitor).at(self.page, {} if "net" in address else address)
            case Leave(page, address):
                return self.at(page, address)
            case Measure() as event:
                return replace(self, slots=self.slots._replace(sizes=event.added_to(self.slots.sizes)))
            case SwitchCut(name):
                return replace(self, slots=self.slots._replace(switched_cut=name))
            case Poll():
                return replace(self, download=self.download and self.download.continued())
            case Save(kind):
                return self._saving(kind)
            case CancelDownload():
                return replace(self, download=None)
            case CancelRuns() | RestartRuns() as event:
                for request in self.watched():
                    (runs.cancel if isinstance(event, CancelRuns) else runs.forget)(request, self.visitor)
            case Event() as event:
                return self._with(self.screen.after(self.state, event, self.watched()))._kept()
        return self

    def delivered(self) -> "Visit":
        """The browser has received all that was shown so far."""
        download = None if self.download and self.download.share == 1 else self.download
        return replace(self, changes={}, download=download, refusal="")

    def watched(self) -> Watched:
        """Starts the runs that the screen wants, and leaves all others."""
        watched: dict[Request, Run] = {}
        while more := [request for request in self.screen.runs(self.state, watched) if request not in watched]:
            watched |= {request: copy(runs.watch(request, self.visitor)) for request in more}
        runs.leave(self.visitor, but=list(watched))
        return watched

    def shown(self) -> tuple[Shown, Iterable[object]]:
        """With the work that an idle host may do ahead."""
        assert self.page is not None
        watched = self.watched()
        with measured(*self.slots):
            board = self.screen.board(self.state, watched)._asdict()
        ahead = board.pop("ahead")
        return Shown(
            page=self.page,
            query=urlencode(self.screen.address(self.state)),
            board=board,
            changes=self.changes,
            running=not all(run.ended for run in watched.values()),
            download=self.download.shown() if self.download else None,
            refusal=self.refusal,
        ), ahead

    def _started(self, arrival: Arrival) -> "Visit":
        """A network that nobody chose does not take the place of earlier work."""
        address, earlier, drawing, chosen = arrival
        state = self.screen.start(address, earlier, drawing if chosen or earlier is None else None)
        chosen = chosen or (drawing is None and (bool(address) or earlier is not None))
        return replace(self, arrival=arrival, drawing=drawing, chosen=chosen)._with(state)

    def _with(self, state: Any) -> "Visit":
        assert self.page is not None
        drawing = self.screen.drawing(state) or self.drawing
        changed = bool(
            self.drawing and drawing and drawing is not self.drawing and drawing.parts() != self.drawing.parts()
        )
        return replace(self, states={**self.states, self.page: state}, drawing=drawing, chosen=self.chosen or changed)

    def _arrived(self, address: Address, texts: Mapping[str, str]) -> "Visit":
        page, stored, arrival = str(self.page), unpacked(texts), self.arrival
        old = kept_format_1.migrated(page, texts[page]) if page in texts else None
        work = Kept.among((old.named(page) if old else {}) | stored, page)
        address = _read_by(self.screen, address) or arrival.address
        visit = replace(self, stored=stored)
        if texts or address != arrival.address:
            arrival = arrival._replace(address=address)
            if arrival.drawing is None:
                with suppress(ValueError, TypeError, LookupError, ArithmeticError):
                    parts, chosen = Kept.among(stored, "all").tab["network"]
                    arrival = arrival._replace(drawing=link.from_parts(parts), chosen=bool(chosen))
            try:
                restored = visit._started(arrival._replace(earlier=self.screen.restored(work, arrival.earlier)))
                restored.shown()  # a state that cannot be shown would come back with every reload
            except Exception:  # made-up data can fail anywhere in a screen
                return visit._started(arrival)
            visit = restored
        visit = visit._kept()
        return replace(visit, changes={**visit.changes, page: None}) if old else visit

    def _kept(self) -> "Visit":
        """With the changes that bring the browser's storage up to this state."""
        page = str(self.page)
        work = self.screen.kept(self.state).named(page)
        if self.drawing:
            work |= Kept(tab={"network": [link.parts(self.drawing), self.chosen]}).named("all")
        changed = {name: packed(value) for name, value in work.items() if value != self.stored.get(name)}
        own = Kept.among(self.stored, page)._replace(shared={}).named(page)
        return replace(self, stored=work, changes={**self.changes, **dict.fromkeys(own.keys() - work), **changed})

    def _saving(self, kind: str) -> "Visit":
        try:
            file = self.screen.file(self.state, kind, self.watched())
            file = lecture.exported(file) if isinstance(file, Lecture) else file
        except InputError as error:
            return replace(self, refusal=str(error))
        return replace(self, download=Download(file, uuid4().hex).continued() if file else None)
