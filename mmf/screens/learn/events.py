"""What a student does in the lesson. The chapters share their kinds of control."""

from mmf.web.events import ClickEdge, ClickNode, Event, Turn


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


class Advance(Event):
    forwards: bool


class Decide(Event):
    stop: bool


SectionEvent = Begin | Reveal | SetBound | ClearBounds | Slide | Advance | Decide | ClickNode | ClickEdge
ScreenEvent = OpenSection | Turn | SectionEvent
