"""What a student does in the lesson. The chapters share their kinds of control."""

from mmf.web.events import Event, PickVertex, Present, Turn
from mmf.web.game import GameEvent


class OpenSection(Event):
    index: int


class Begin(Event):
    """Start afresh on one of the section's examples."""

    example: str


class Reveal(Event): ...


class SetBound(Event):
    edge: int
    value: int = 0


class ClearBounds(Event): ...


class Slide(Event):
    value: int = 0


class SetAmount(Event):
    route: int
    units: int


class SetHeights(Event):
    a: int
    b: int


class Choose(Event):
    """One of the answers or rows on offer."""

    option: int


class Check(Event):
    """The student has marked all that they mean to."""


class Judge(Event):
    row: int
    stays: bool


class Advance(Event): ...


class Decide(Event):
    stop: bool


Setting = SetBound | ClearBounds | Slide | SetAmount | SetHeights | GameEvent
SectionEvent = Begin | Reveal | Setting | Choose | Check | Judge | Advance | Decide | PickVertex
ScreenEvent = OpenSection | Turn | Present | SectionEvent
