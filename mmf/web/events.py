"""Events are typed values. In the browser one is a JSON object with the name of its class as `type`."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import Any, dataclass_transform, get_args

import cattrs

from mmf.model.network import Point


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
class Event:
    """An event is something that the user did. Every subclass is a frozen dataclass.

    In the browser, an input fills in the field `value`, and a form fills in the fields that its inputs name.
    """

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True)(cls)


class Page(StrEnum):
    EXPLORE = "explore"
    JAM = "jam"
    DRAW = "draw"
    LEARN = "learn"
    PRACTICE = "practice"


HOME = Page.EXPLORE  # the page at “/”


# A control may name these four too, but the host carries them out, and no screen sees them.
class Leave(Event):
    """The user goes to another page, at the place that the address names."""

    page: Page
    address: Mapping[str, str] = field(default_factory=dict)


class Save(Event):
    """The user asks for a file. The screen says which file this kind means."""

    kind: str


class CancelRuns(Event): ...


class RestartRuns(Event): ...


class Turn(Event):
    """The user moves on through a screen's parts or steps, or back if `by` is negative."""

    by: int


class Go(Event):
    """The user goes to the step at this position."""

    position: int


class ChooseSample(Event):
    value: str = ""  # a name in `Desk.titles`


class CloseNotes(Event): ...


class Present(Event):
    """The user switches Present, the large type for a room, on or off."""

    value: bool


class ClickNode(Event):
    """The user presses the node of this index in the named figure."""

    figure: str
    index: int


class ClickEdge(Event):
    """The user presses the edge of this index in the named figure."""

    figure: str
    index: int


class PickVertex(Event):
    """The user picks a vertex of the polytope, or none."""

    value: str = ""  # its coordinates, between commas; empty to pick none


_NUMBER = "[0-9]{1,60}(?:/[1-9][0-9]{0,60}|[.][0-9]{1,60})?"
POINT = f"{_NUMBER}(?:,{_NUMBER})*"


def parse_point(text: str) -> Point:
    """Read a point as an event or an address writes it, or return an empty one if the text is no point."""
    return tuple(map(Fraction, text.split(","))) if re.fullmatch(POINT, text) else ()


def by_name(union: Any) -> dict[str, Any]:
    """Return the classes of a union of events by their names, so that a template can make them."""
    return {kind.__name__: kind for kind in get_args(union)}


def encode(event: Event) -> str:
    """Write an event as the JSON that the browser sends back."""
    return json.dumps({"type": type(event).__name__, **cattrs.unstructure(event)}, separators=(",", ":"))


def decode(message: Mapping[str, Any], union: Any) -> Event | None:
    """Return the event of this union that the browser sent, or None if it sent something else."""
    for kind in get_args(union):
        if kind.__name__ == message.get("type"):
            try:
                return cattrs.structure(message, kind)
            except cattrs.BaseValidationError:
                return None
    return None
