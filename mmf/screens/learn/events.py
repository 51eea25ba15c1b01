"""These events are what a student does in the lesson. The chapters share their kinds of control."""

from mmf.web.events import Event, PickVertex, Present, Turn
from mmf.web.game import GameEvent


class OpenSection(Event):
    index: int


class Begin(Event):
    """Start afresh on one of the section's examples."""

    example: str


class Reveal(Event):
    """Show the solution, or the working that leads to it."""


class SetBound(Event):
    """Set the lower bound on one edge."""

    edge: int
    value: int = 0


class ClearBounds(Event): ...


class Slide(Event):
    """Move the point to this stop on its line."""

    value: int = 0


class SetAmount(Event):
    """Send so many of the section's units along one route."""

    route: int
    units: int


class SetHeights(Event):
    """Give the nodes a and b these heights in the dual."""

    a: int
    b: int


class Choose(Event):
    """Choose one of the answers or rows on offer."""

    option: int


class Check(Event):
    """The student has marked all that they mean to."""


class Judge(Event):
    """Say whether the vertex in this row of the table stays after the trim."""

    row: int
    stays: bool


class Advance(Event):
    """Go on to the next step of a run."""


class Decide(Event):
    """Say whether the algorithm should stop here, or trim again."""

    stop: bool


Setting = SetBound | ClearBounds | Slide | SetAmount | SetHeights | GameEvent
SectionEvent = Begin | Reveal | Setting | Choose | Check | Judge | Advance | Decide | PickVertex
ScreenEvent = OpenSection | Turn | Present | SectionEvent
