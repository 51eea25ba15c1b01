"""Jam's state says where a visitor is. The address and the browser hold a part of it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from mmf.formats import link
from mmf.model.network import InputError, Problem
from mmf.screens.jam.views import VIEWS
from mmf.screens.jam.views.play import Play
from mmf.screens.jam.views.view import View
from mmf.web.address import Address, address_of, parameter, written
from mmf.web.desk import Desk
from mmf.web.kept import DAMAGED, Kept, converter
from mmf.web.stage import StageState

PARAMETERS = "v", "net", "show", *dict.fromkeys(name for view in VIEWS.values() for name in view.parameters), "present"
MOST_REMEMBERED = 20  # networks whose games are kept

# Where the visitor is in each view of one network, as the view's parameters and by its name.
Places = Mapping[str, Address]


@dataclass(frozen=True)
class State(StageState):
    """This is where a visitor is on the Jam page: the view on show, and the others as they were left."""

    show: str = Play.name
    views: Mapping[str, View] = field(default_factory=dict)  # by name, as the visitor left them
    worst_is_revealed: bool = False
    presenting: bool = False
    other_places: Mapping[str, Places] = field(default_factory=dict)  # on other networks, by their fingerprints

    @property
    def problem(self) -> Problem | None:
        """This is the open network, checked, or None while it is not ready to be jammed."""
        return self.desk.problem

    @property
    def view(self) -> View:
        """This is the view that is on show."""
        return self.view_named(self.show)

    @cached_property
    def places(self) -> Mapping[str, Places]:
        """These are the visitor's places on all networks, by their fingerprints, with the open one last."""
        if not self.views:
            return self.other_places
        here = link.fingerprint(self.drawing)
        others = [(network, places) for network, places in self.other_places.items() if network != here]
        return {
            **dict(others[-MOST_REMEMBERED:]),
            here: {name: written(view.place) for name, view in self.views.items()},
        }

    def view_named(self, name: str) -> View:
        """Return a view as the visitor left it, or as it begins if they have not opened it."""
        return self.views.get(name) or VIEWS[name]()

    def showing(self, view: View) -> Self:
        """Put a view on show. From the visitor's first jam, or once they ask, the worst jam's value is revealed."""
        has_jammed = isinstance(view, Play) and view.is_jammed
        is_revealed = self.worst_is_revealed or view.reveals_worst or has_jammed
        return replace(self, show=view.name, views={**self.views, view.name: view}, worst_is_revealed=is_revealed)

    def on_other_network(self, desk: Desk) -> Self:
        """Go to the first view of another network, and remember the places on this one."""
        return type(self)(desk, presenting=self.presenting, other_places=self.places).with_views_as_left()

    def with_views_as_left(self) -> Self:
        """Bring back each view as the visitor left it on this network, and show the first."""
        if self.problem is None:
            return self
        state = self
        for name, place in self.other_places.get(link.fingerprint(self.drawing), {}).items():
            with suppress(InputError, KeyError):
                state = state.showing(VIEWS[name].linked(self.problem, place))
        return replace(state, show=Play.name)

    def at_link(self, address: Address) -> Self:
        """Go to the view that an address names. Every view reads the address, so that no damage passes unseen."""
        if self.problem is None:
            return self
        show = parameter(address, "show", "|".join(VIEWS), Play.name)
        view = {name: kind.linked(self.problem, address) for name, kind in VIEWS.items()}[show]
        state = replace(self, presenting=address.get("present") == "1")
        # An address holds no path that is half chosen, so the view that it was made from is kept.
        is_there_already = show == state.show and view.place == state.view.place
        return state if is_there_already else state.showing(view)

    def at_beginning(self) -> Self:
        """Show the first view, and leave Present."""
        return replace(self, show=Play.name, presenting=False)


def address(state: State) -> Address:
    """Return the parameters of the link that opens this network at the view on show."""
    show = None if state.show == Play.name else state.show
    return address_of(state.drawing, show=show, **state.view.place, present=1 if state.presenting else None)


def kept(state: State) -> Kept:
    """Keep the address, for a tab that has gone on to another page, and the places in all views."""
    return Kept(tab={"address": address(state), "places": state.places})


def restored(work: Kept, earlier: State | None) -> State | None:
    """Return the state that kept work describes, unless the visitor already has an earlier one."""
    if earlier or not work.tab.get("address"):
        return earlier
    address = work.tab["address"]
    state = State.start({name: address[name] for name in ("v", "net")}, None, Desk())
    with suppress(*DAMAGED):
        places = converter.structure(work.tab["places"], dict[str, dict[str, dict[str, str]]])
        state = replace(state, other_places=places).with_views_as_left()
    return state.at_link(address)
