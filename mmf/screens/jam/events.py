"""What a visitor can do on the Jam page."""

from enum import StrEnum

from mmf.web.events import Event, Go, Present, Turn
from mmf.web.game import GameEvent
from mmf.web.stage import StageEvent


class Column(StrEnum):
    """The columns by which the table of every road can be sorted."""

    EDGE = "edge"
    CLOSED = "closed"
    CLOSED_MOST = "closed-max"
    DOUBLED = "doubled"
    DOUBLED_MOST = "doubled-max"


class Open(Event):
    """The visitor opens the view of this name."""

    show: str


class AskForWorst(Event):
    """The visitor wants to know the worst jam's value before jamming the network."""


class OtherDrivers(Event): ...


class PickCut(Event):
    index: int


class PickEdge(Event):
    value: int = 0


class Slide(Event):
    """The visitor moves the slider of a road's capacity to this notch."""

    value: int = 0


class Sort(Event):
    column: Column
    rising: bool = False


class Keep(Event): ...


class Unkeep(Event): ...


PageEvent = StageEvent | Open | AskForWorst | Keep | Unkeep | Present
ViewEvent = OtherDrivers | PickCut | PickEdge | Slide | Sort | Go | Turn | GameEvent
ScreenEvent = PageEvent | ViewEvent
