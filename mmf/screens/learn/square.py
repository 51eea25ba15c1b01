"""Polygons in two dimensions: what constraints leave of a box, and their figure."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from mmf.model.budget import Budget
from mmf.model.integers import Points
from mmf.model.network import Point
from mmf.polytope import Constraint, Polytope
from mmf.views.plot_area import PlotArea
from mmf.views.polytope.hull import hull
from mmf.views.svg import XY, Size, Stroke, colour, element, path
from mmf.views.text import text

LEFT, TOP = 44, 34


def trimmed(box: Point, constraints: Iterable[Constraint]) -> list[Point]:
    """The corners in order, by the last two coordinates. The box is flat in any others."""
    polytope = Polytope.box(box)
    for constraint in constraints:
        polytope = polytope.cut(constraint, Budget())
    vertices = polytope.vertices()
    flat = hull(Points(vertices.numerators[:, -2:], vertices.denominator))
    return [flat.corners[i] for i in flat.faces[0]]


class Square(NamedTuple):
    """A box of this width and height, fitted into a figure."""

    wide: int
    high: int
    size: Size

    @property
    def area(self) -> PlotArea:
        """The box's place, with one scale on both axes."""
        unit = min((self.size.width - 2 * LEFT) / self.wide, (self.size.height - TOP - 56) / self.high)
        return PlotArea(LEFT, TOP, LEFT + self.wide * unit, TOP + self.high * unit, (0, 0), (self.wide, self.high))

    def at(self, x: Fraction | float, y: Fraction | float) -> XY:
        return self.area.at(x, y)

    def polygon(self, corners: Iterable[Point], ink: str, opacity: float) -> Markup:
        look = Stroke(ink, 2).attributes | {"fill": colour(ink), "fill_opacity": str(opacity)}
        return element("path", d=path((self.at(*corner) for corner in corners), closed=True), **look)

    def axes(self, across: str, up: str, step: int = 1) -> Iterator[Markup]:
        (left, foot), middle = self.at(0, 0), self.at(self.wide / 2, 0)[0]
        for x in range(0, self.wide + 1, step):
            yield text(str(x), (self.at(x, 0)[0], foot + 28), ink="muted")
        for y in range(0, self.high + 1, step):
            yield text(str(y), (left - 30, self.at(0, y)[1]), ink="muted")
        yield text(across, (middle, foot + 45))
        yield text(up, (2, 9), anchor="start")
