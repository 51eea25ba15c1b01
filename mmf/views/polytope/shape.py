"""A shape is a polytope on two or three axes, with what a step puts on it. It is written as SVG or for plotly."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mmf.model.integers import Points
from mmf.model.network import Point
from mmf.views.legend import Key
from mmf.views.polytope.hull import Hull
from mmf.views.polytope.projection import Coordinates, Projection
from mmf.views.polytope.shadow import projected

# A vertex's fate at a trim has the same symbol and colour in every figure.
FATES = {"kept": ("circle", "muted"), "new": ("diamond", "new"), "removed": ("x", "wrong")}
FATE_KEYS = [Key(fate, *look) for fate, look in FATES.items()]


class Body(NamedTuple):
    """A body is a convex solid, polygon or segment, with the look that it is drawn in."""

    hull: Hull | None
    ink: str  # the name of a colour of the palette
    opacity: float
    width: float  # of its edges
    dashed: bool = False
    hides: bool = False  # whether the edges behind it are drawn faint
    outline: str = ""  # what it is in the figure of a whole run: the box, the target, or before or after the trim


class Mark(NamedTuple):
    """A mark is a symbol at a place on the axes, perhaps with a tip and a label."""

    place: Coordinates
    symbol: str  # one that `legend.symbol` takes
    ink: str
    size: float
    tip: Sequence[str] = ()  # lines
    label: str = ""


class Shape(NamedTuple):
    """A shape holds all that a figure of a polytope shows, whichever way it is then drawn."""

    projection: Projection
    bodies: dict[str, Body]
    marks: Sequence[Mark]
    rings: Sequence[Mark]
    keys: Sequence[Key]
    caption: str
    motion: str = ""  # "sweep" as the plane arrives, and "trim" as it takes its part away


def places_of(marks: Sequence[Mark], projection: Projection) -> np.ndarray:
    """Return the marks' places as rows of floats."""
    return np.array([mark.place for mark in marks], dtype=float).reshape(len(marks), len(projection.axes))


def ring(projection: Projection, point: Point | None, ink: str, size: float, label: str = "") -> list[Mark]:
    """Mark where a point lands, unless that is out of the picture."""
    if point is None or len(point) != len(projection.axes[0].weights):
        return []
    place = projected(Points.of(point), projection.weights)[0]
    return [Mark(place, "circle-open", ink, size, label=label)] if projection.holds(place) else []
