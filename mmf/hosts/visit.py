"""A visit is one visitor's way through the app. It carries out what the screens want: runs, files and kept work."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypedDict
from urllib.parse import parse_qsl, urlencode
from uuid import uuid4

from mmf.hosts import lecture
from mmf.hosts.download import Download
from mmf.hosts.unsent import TYPING, Typing
from mmf.model.network import InputError
from mmf.runs import Request, Run, Watched
from mmf.runs.shared import Runs
from mmf.screens import Screen, screen
from mmf.web import kept_format_1
from mmf.web.address import Address
from mmf.web.desk import Desk
from mmf.web.desk import keeping as desk_keeping
from mmf.web.events import CancelRuns, Event, Leave, Page, RestartRuns, Save, decode
from mmf.web.files import Lecture
from mmf.web.kept import Kept, packed, unpacked
from mmf.web.slots import Measure, Slots, SwitchCut, measured

runs = Runs()  # for all visitors


class Arrive(Event):
    """This is the browser's first event on a page. Only it knows its true address, and the work that it has kept."""

    query: str = ""
    kept: Mapping[str, str] = field(default_factory=dict)


class Restore(Event):
    """Another tab has added to the work."""

    kept: Mapping[str, str]


class Forget(Event):
    """The user has cleared all their kept work."""


class Poll(Event):
    """The browser asks again, while a run goes on or a file is being written."""


class CancelDownload(Event): ...


HostEvent = (
    Arrive | Restore | Forget | Leave | Measure | SwitchCut | Poll | Save | CancelDownload | CancelRuns | RestartRuns
)


class Shown(TypedDict):
    """This is what a host sends to `frame.js`."""

    page: Page
    query: str
    board: dict[str, Any]
    changes: Mapping[str, str | None]  # to the kept work; None removes
    running: bool
    download: dict[str, Any] | None
    refusal: str


class Arrival(NamedTuple):
    """This is how the visit stood before this page, so that the page can begin again when the browser arrives."""

    address: Address
    earlier: Any
    desk: Desk


def _parameters_for(reader: Screen[Any], address: Address) -> Address:
    """Keep the parameters that a screen reads. A mail or a course page may have turned each “&” into “&amp;”."""
    unescaped = {name.removeprefix("amp;"): value for name, value in address.items()}
    return {name: value for name, value in unescaped.items() if name in reader.parameters}


def title(page: Page) -> str:
    """Return the title of a page's tab in the browser."""
    return f"{page.title()} · Minimum maximal flow"


@dataclass(frozen=True)
class Visit:
    """This holds one visitor's state on each page, their desk, and what is still to be sent to their browser."""

    page: Page | None = None
    states: Mapping[Page, Any] = field(default_factory=dict)
    desk: Desk = field(default_factory=Desk)
    is_new: bool = True  # until the browser has said what it keeps
    arrival: Arrival = field(default_factory=lambda: Arrival({}, None, Desk()))
    stored: Mapping[str, Any] = field(default_factory=dict)  # of this page's work, what the browser has or is sent
    changes: Mapping[str, str | None] = field(default_factory=dict)
    download: Download | None = None
    refusal: str = ""
    slots: Slots = field(default_factory=Slots)  # of the figures on this page
    visitor: str = field(default_factory=lambda: uuid4().hex)

    @property
    def screen(self) -> Screen[Any]:
        """Return the screen of the current page."""
        assert self.page is not None
        return screen(self.page)

    @property
    def state(self) -> Any:
        """Return the state of the current page's screen."""
        assert self.page is not None
        return self.states[self.page]

    def at(self, page: Page, address: Address) -> "Visit":
        """Go to a page, at the place that the address names."""
        arrival = Arrival(_parameters_for(screen(page), address), self.states.get(page), self.desk)
        return replace(self, page=page, stored={}, download=None, slots=Slots())._started(arrival)

    def after(self, message: Mapping[str, Any]) -> "Visit":
        """Return the visit after an event on the current page, as the browser sent it."""
        match decode(message, self.screen.events | HostEvent):
            case Arrive(query, kept):
                return self._arrived_with_typing(query, kept)
            case Restore(kept):
                added = unpacked(kept)
                state = self.screen.restored(Kept.among(added, str(self.page)), self.state)
                return replace(self._with_state(state), stored={**self.stored, **added})
            case Forget():
                address = self.screen.address(self.state)
                assert self.page is not None
                emptied = Visit(visitor=self.visitor, is_new=False)
                return emptied.at(self.page, {} if "net" in address else address)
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
            case CancelRuns():
                for request in self.watched():
                    runs.cancel(request, self.visitor)
            case RestartRuns():
                for request in self.watched():
                    runs.forget(request, self.visitor)
            case Event() as event:
                state = self.screen.after(self.state, event, self.watched())
                return self._with_state(state)._with_work_kept()
        return self

    def delivered(self) -> "Visit":
        """Note that the browser has received all that was shown so far."""
        download = None if self.download and self.download.share == 1 else self.download
        return replace(self, changes={}, download=download, refusal="")

    def watched(self) -> Watched:
        """Start the runs that the screen wants, leave all others, and return the wanted ones as they stand."""
        watched: dict[Request, Run] = {}
        while more := [request for request in self.screen.runs(self.state, watched) if request not in watched]:
            watched |= {request: copy(runs.watch(request, self.visitor)) for request in more}
        runs.leave(self.visitor, but=list(watched))
        return watched

    def shown(self) -> tuple[Shown, Iterable[object]]:
        """Return what the browser is to show, and the work that an idle host may do ahead."""
        assert self.page is not None
        watched = self.watched()
        with measured(*self.slots):
            board = self.screen.board(self.state, watched)._asdict()
        ahead = board.pop("ahead")
        shown = Shown(
            page=self.page,
            query=urlencode(self.screen.address(self.state)),
            board=board,
            changes=self.changes,
            running=not all(run.ended for run in watched.values()),
            download=self.download.shown() if self.download else None,
            refusal=self.refusal,
        )
        return shown, ahead

    def _started(self, arrival: Arrival) -> "Visit":
        """Have the current page's screen start from this arrival."""
        state = self.screen.start(arrival.address, arrival.earlier, arrival.desk)
        return replace(self, arrival=arrival, desk=arrival.desk)._with_state(state)

    def _with_state(self, state: Any) -> "Visit":
        """Make this the current page's state, and take over the desk as that state leaves it."""
        assert self.page is not None
        return replace(self, states={**self.states, self.page: state}, desk=self.screen.desk(state, self.desk))

    def _arrived_with_typing(self, query: str, texts: Mapping[str, str]) -> "Visit":
        """Arrive, and see to what was being typed when the last page was left or reloaded."""
        assert self.page is not None
        typing = Typing.among(texts)
        visit = replace(self, changes={**self.changes, TYPING: None}) if TYPING in texts else self
        if typing is None:
            return visit._arrived(query, texts)
        if typing.page == self.page:
            return visit._arrived(query, texts)._after_typing(typing)
        # The typing may change this page's network, so it comes first.
        states = {**self.states, self.page: self.arrival.earlier}
        before = replace(visit, states=states, desk=self.arrival.desk).at(typing.page, {})
        before = before._arrived(typing.query, texts)._after_typing(typing)
        texts = {name: text for name, text in {**texts, **before.changes}.items() if text is not None}
        return before.at(self.page, self.arrival.address)._arrived(query, texts)

    def _after_typing(self, typing: Typing) -> "Visit":
        """Apply the events that were left unanswered, but only those that are the screen's own."""
        visit = self
        for message in typing.events:
            if decode(message, self.screen.events):
                visit = visit.after(message)
        return visit

    def _arrived(self, query: str, texts: Mapping[str, str]) -> "Visit":
        """Begin the page again, from the browser's own address and the work that it has kept."""
        page = str(self.page)
        stored = unpacked(texts)
        in_format_1 = kept_format_1.among(texts, owners=(page, "draw"))
        everything = in_format_1.work | stored
        address = _parameters_for(self.screen, dict(parse_qsl(query, keep_blank_values=True))) or self.arrival.address
        if self._is_outdated(address):
            address = {}
        visit = replace(self, stored=stored, is_new=False)
        if texts or address != self.arrival.address:
            desk = desk_keeping.restored(everything, self.arrival.desk, self.is_new)
            visit = visit._restored(Arrival(address, self.arrival.earlier, desk), Kept.among(everything, page))
        visit = visit._with_work_kept()
        return replace(visit, changes={**visit.changes, **dict.fromkeys(in_format_1.names)})

    def _is_outdated(self, address: Address) -> bool:
        """Tell whether this is the page's own last address, as Back brings it, with its network edited since."""
        _, earlier, desk = self.arrival
        if earlier is None or address != self.screen.address(earlier):
            return False
        then = self.screen.desk(earlier, Desk()).sketch
        return bool(then.lineage) and then.lineage == desk.sketch.lineage and then != desk.sketch

    def _restored(self, arrival: Arrival, work: Kept) -> "Visit":
        """Start with the page's kept work, or without it if it cannot be shown: that would recur at every reload."""
        try:
            visit = self._started(arrival._replace(earlier=self.screen.restored(work, arrival.earlier)))
            visit.shown()
        except Exception:  # made-up data can fail anywhere in a screen
            return self._started(arrival)
        return visit

    def _with_work_kept(self) -> "Visit":
        """Add the changes that bring the browser's storage up to this state."""
        page = str(self.page)
        work = self.screen.kept(self.state).named(page) | desk_keeping.kept(self.desk)
        changed = {name: packed(value) for name, value in work.items() if value != self.stored.get(name)}
        # What is shared is never removed, since another tab may have added it.
        removable: list[str] = []
        for owner in page, "draw":
            removable += Kept.among(self.stored, owner).unshared().named(owner).keys()
        removed = dict.fromkeys(name for name in removable if name not in work)
        return replace(self, stored=work, changes={**self.changes, **removed, **changed})

    def _saving(self, kind: str) -> "Visit":
        """Begin to write the file that the screen means by this kind, or note why it cannot be made."""
        try:
            file = self.screen.file(self.state, kind, self.watched())
            if isinstance(file, Lecture):
                file = lecture.exported(file)
        except InputError as error:
            return replace(self, refusal=str(error))
        return replace(self, download=Download(file, uuid4().hex).continued() if file else None)
