"""Define what every view of the Jam page has in common."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar, NamedTuple, Self

from markupsafe import Markup

from mmf.model.network import Problem
from mmf.screens.jam import events
from mmf.screens.jam.events import ViewEvent
from mmf.solvers.answer import Answer
from mmf.solvers.studies import Findings, Study
from mmf.teaching.games import Game
from mmf.teaching.narration import Narration
from mmf.teaching.notation import say
from mmf.views.amounts import plain
from mmf.views.answers import Card
from mmf.views.bars import Bar, bar_chart
from mmf.views.network import NetworkFigure
from mmf.web.address import Address
from mmf.web.board import render


class Scene(NamedTuple):
    """A scene holds all that a view may know about the rest of the page."""

    problem: Problem
    answer: Answer | None  # the worst jam; None while it is being sought
    findings: Findings[Any]  # what the view's own study has found so far
    worst_is_revealed: bool  # whether the visitor has jammed this network, or asked for its worst jam
    can_unkeep: bool  # whether there is a kept change to undo


class Panels(NamedTuple):
    """The panels are what a view shows: words, a row of controls, the network, and a figure or a table beside it."""

    narration: Narration
    network: NetworkFigure | None = None
    beside: Card | Markup | None = None
    controls: str = ""
    step: int = 0  # where an order is watched: how many of its moves are made,
    last_step: int = 0  # and how many it has
    progress: tuple[int, int] | None = None  # how many items of a study are done, and how many there are
    title: str = ""  # of the network's card, in place of the usual one
    even: bool = False  # whether the figure beside the network is as wide as the network


@dataclass(frozen=True)
class View(ABC):
    """A view is an immutable state, with what it does and shows. It begins as its class called with no arguments."""

    name: ClassVar[str]  # its `show` in an address
    mode: ClassVar[str]  # the text of the top bar's button that leads to it
    label: ClassVar[str] = ""  # its own button, where its mode has several views
    graph_label: ClassVar[str] = ""  # the same for a graph; without one, only a link opens the view there
    parameters: ClassVar[tuple[str, ...]] = ()  # those that it reads from an address
    reveals_worst: ClassVar[bool] = True  # whether to open it is to ask for the worst jam's value

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view as an address describes it. Raises DamagedLink."""
        return cls()

    @property
    def place(self) -> dict[str, object]:
        """Return the parameters that `linked` would make this view from."""
        return {}

    def study(self, problem: Problem) -> Study[Any] | None:
        """Return the long computation that this view shows, if it has one."""
        return None

    def opened(self, earlier: "View", scene: Scene) -> Self:
        """Return this view as the visitor finds it on coming from an earlier view, whose scene is given."""
        return self

    def after(self, event: ViewEvent, scene: Scene) -> "View":
        """Return the view that follows an event. An event that was meant for another view changes nothing."""
        return self

    def jam(self, scene: Scene) -> Game[Any] | None:
        """Return the jam that this view shows, from which Unjam it can begin."""
        return None

    @abstractmethod
    def panels(self, scene: Scene) -> Panels:
        """Return what the page shows for this view."""

    def part(self, template: str, scene: Scene, **values: Any) -> Markup:
        """Fill in one of the templates in this folder."""
        return render(f"screens/jam/views/{template}.html", on=events, view=self, scene=scene, **values)


def waiting(scene: Scene) -> Panels:
    """Return what a view shows until its jam is found."""
    return Panels(Narration("The jam is not found yet", say("It shows here once it is.")), plain(scene.problem))


def bars_card(title: str, bars: list[Bar], whole: int = 0) -> Card:
    """Return a card with a chart of these bars, whose scale ends at `whole` or else at the longest."""
    return Card(title, partial(bar_chart, bars, whole=whole))
