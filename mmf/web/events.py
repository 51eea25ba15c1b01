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
    """Every subclass is a frozen dataclass. An input fills in `value`, and a form the fields that its inputs name."""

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
    page: Page
    address: Mapping[str, str] = field(default_factory=dict)


class Save(Event):
    """The screen says what file is meant."""

    kind: str


class CancelRuns(Event): ...


class RestartRuns(Event): ...


class Turn(Event):
    """To the next or the previous of a screen's parts or steps."""

    by: int


class Go(Event):
    position: int


class ChooseSample(Event):
    value: str = ""  # a name in `Desk.titles`


class CloseNotes(Event): ...


class Present(Event):
    value: bool


class ClickNode(Event):
    figure: str
    index: int


class ClickEdge(Event):
    figure: str
    index: int


class PickVertex(Event):
    value: str = ""  # its coordinates, between commas; empty to pick none


_NUMBER = "[0-9]{1,60}(?:/[1-9][0-9]{0,60}|[.][0-9]{1,60})?"
POINT = f"{_NUMBER}(?:,{_NUMBER})*"


def parse_point(text: str) -> Point:
    """Read a point as an event or an address writes it, or return an empty one if the text is no point."""
    return tuple(map(Fraction, text.split(","))) if re.fullmatch(POINT, text) else ()


def by_name(union: Any) -> dict[str, Any]:
    """The events of a union, for a template to make."""
    return {kind.__name__: kind for kind in get_args(union)}


def encode(event: Event) -> str:
    return json.dumps({"type": type(event).__name__, **cattrs.unstructure(event)}, separators=(",", ":"))


def decode(message: Mapping[str, Any], union: Any) -> Event | None:
    """The event of this union that the browser sent, or None if it sent something else."""
    for kind in get_args(union):
        if kind.__name__ == message.get("type"):
            try:
                return cattrs.structure(message, kind)
            except cattrs.BaseValidationError:
                return None
    return None
