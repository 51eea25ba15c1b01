"""These events are what a visitor can do on the Jam page."""

from enum import StrEnum

from mmf.web.events import Event, Go, Present, Turn
from mmf.web.game import GameEvent
from mmf.web.stage import StageEvent


class Column(StrEnum):
    """The table of every road can be sorted by any of these columns."""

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


class OtherDrivers(Event):
    """The visitor asks for another run of random drivers."""


class PickCut(Event):
    """The visitor presses this row of the list of all jams."""

    index: int


class PickEdge(Event):
    """The visitor picks the edge whose capacity is to be changed."""

    value: int = 0


class Slide(Event):
    """The visitor moves the slider of a road's capacity to this notch."""

    value: int = 0


class Sort(Event):
    """The visitor sorts the table of every road by one column."""

    column: Column
    rising: bool = False


class Keep(Event):
    """The visitor makes the capacity that is being tried a part of the drawing."""


class Unkeep(Event):
    """The visitor undoes the change that they kept."""


PageEvent = StageEvent | Open | AskForWorst | Keep | Unkeep | Present
ViewEvent = OtherDrivers | PickCut | PickEdge | Slide | Sort | Go | Turn | GameEvent
ScreenEvent = PageEvent | ViewEvent
