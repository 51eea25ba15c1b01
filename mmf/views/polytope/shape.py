"""The shape: a polytope, whole or as a shadow, with what a step puts on it. It is written as SVG or for plotly."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mmf.model.network import Point
from mmf.views.legend import Key
from mmf.views.polytope.hull import Hull
from mmf.views.polytope.projection import Coordinates, Projection


class Body(NamedTuple):
    hull: Hull | None
    ink: str  # a colour of the theme
    opacity: float
    width: float  # of its edges
    dashed: bool = False
    hides: bool = False  # whether the edges behind it are drawn faint


class Mark(NamedTuple):
    place: Coordinates
    symbol: str  # one that `legend.symbol` takes
    colour: str
    size: float
    tip: Sequence[str] = ()  # lines
    vertex: Point | None = None  # the one that a click picks
    label: str = ""


class Shape(NamedTuple):
    projection: Projection
    bodies: dict[str, Body]
    marks: Sequence[Mark]
    rings: Sequence[Mark]
    keys: Sequence[Key]
    caption: str
    plane_label: str = ""
    motion: str = ""  # "sweep" as the plane arrives, and "trim" as it takes its part away
    earlier: Projection | None = None  # the axes of the step before, if they were others


def places_of(marks: Sequence[Mark], projection: Projection) -> np.ndarray:
    return np.array([mark.place for mark in marks], dtype=float).reshape(len(marks), len(projection.axes))


def place_id(place: Sequence[object]) -> str:
    """By which other panels point at a dot of the shape."""
    return ",".join(map(str, place))
