"""Where a visitor is on the Jam page, and what the address and the browser hold of that."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from mmf.formats import link
from mmf.formats.samples import sample_name, samples
from mmf.model.network import Drawing, InputError, Problem
from mmf.screens.jam.views import VIEWS
from mmf.screens.jam.views.play import Play
from mmf.screens.jam.views.view import View
from mmf.web.address import Address, address_of, linked_drawing, parameter
from mmf.web.kept import Kept

PARAMETERS = "v", "net", "show", *dict.fromkeys(name for view in VIEWS.values() for name in view.parameters), "present"
MOST_UNDONE = 20


@dataclass(frozen=True)
class State:
    drawing: Drawing
    problem: Problem | None  # None while the drawing is not ready to be jammed
    show: str = Play.name
    views: Mapping[str, View] = field(default_factory=dict)  # by name, as the visitor left them
    worst_is_told: bool = False
    presenting: bool = False
    code_for: str = ""  # the page's address, while its QR code shows
    notes: tuple[str, ...] = ()
    earlier: tuple[Drawing, ...] = ()  # before each change that was kept
    own: Drawing | None = None  # the visitor's own network, kept on offer while they look at a sample

    @classmethod
    def of(cls, drawing: Drawing) -> "State":
        problem = None
        with suppress(InputError):
            problem = drawing.problem()
        own = None if sample_name(drawing) else drawing
        return cls(drawing, problem, notes=problem.notes if problem else (), own=own)

    @property
    def view(self) -> View:
        """The view that is on show."""
        return self.view_named(self.show)

    def view_named(self, name: str) -> View:
        return self.views.get(name) or VIEWS[name]()

    def showing(self, view: View) -> "State":
        """Put a view on show. From the visitor's first jam, or once they ask, the worst jam's value is told."""
        has_jammed = isinstance(view, Play) and view.is_jammed
        is_told = self.worst_is_told or view.tells_worst or has_jammed
        return replace(self, show=view.name, views={**self.views, view.name: view}, worst_is_told=is_told)

    def on(self, drawing: Drawing) -> "State":
        """Begin afresh on another network. On the same network nothing is lost."""
        if drawing.parts() == self.drawing.parts():
            return self
        fresh = State.of(drawing)
        return replace(fresh, presenting=self.presenting, own=fresh.own or self.own)


def start(address: Address, earlier: State | None = None, drawing: Drawing | None = None) -> State:
    state = earlier or State.of(next(iter(samples().values())))
    state = state.on(drawing or state.drawing)
    try:
        if linked := linked_drawing(address):
            state = state.on(linked)
            return _linked(state, address)
    except InputError as error:
        return replace(state, show=Play.name, presenting=False, notes=(str(error),))
    return state


def address(state: State) -> Address:
    show = None if state.show == Play.name else state.show
    return address_of(state.drawing, show=show, **state.view.place, present=1 if state.presenting else None)


def _linked(state: State, address: Address) -> State:
    """Go to the place that an address names. Every view reads it, so that no damaged parameter passes unseen."""
    if state.problem is None:
        return state
    show = parameter(address, "show", "|".join(VIEWS), Play.name)
    view = {name: kind.linked(state.problem, address) for name, kind in VIEWS.items()}[show]
    state = replace(state, presenting=address.get("present") == "1")
    # An address holds no path that is half chosen, so the view that it was made from is kept.
    is_there_already = show == state.show and view.place == state.view.place
    return state if is_there_already else state.showing(view)


def kept(state: State) -> Kept:
    return Kept(tab={"address": address(state), "earlier": [link.parts(drawing) for drawing in state.earlier]})


def restored(work: Kept, earlier: State | None) -> State | None:
    if earlier or not work.tab.get("address"):
        return earlier
    return replace(start(work.tab["address"]), earlier=tuple(map(link.from_parts, work.tab["earlier"])))
