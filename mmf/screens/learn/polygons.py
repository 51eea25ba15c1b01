"""Find the polygon that constraints leave of a box in two dimensions, and draw it."""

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

LEFT = 44
TOP = 34


def corners_left(box: Point, constraints: Iterable[Constraint]) -> list[Point]:
    """Return in order the corners of what the constraints leave of a box, by their last two coordinates.

    The box must be flat in any other coordinates.
    """
    polytope = Polytope.box(box)
    for constraint in constraints:
        polytope = polytope.cut(constraint, Budget())
    vertices = polytope.vertices()
    flat = hull(Points(vertices.numerators[:, -2:], vertices.denominator))
    return [flat.corners[i] for i in flat.faces[0]]


class PlaneBox(NamedTuple):
    """This fits a box of the given width and height into a figure, and draws in the box's own coordinates."""

    width: int
    height: int
    size: Size

    @property
    def area(self) -> PlotArea:
        """Return the box's place in the figure, with one scale on both axes."""
        unit = min((self.size.width - 2 * LEFT) / self.width, (self.size.height - TOP - 56) / self.height)
        return PlotArea(
            LEFT, TOP, LEFT + self.width * unit, TOP + self.height * unit, (0, 0), (self.width, self.height)
        )

    def at(self, x: Fraction | float, y: Fraction | float) -> XY:
        """Return the place in the figure of a point of the box."""
        return self.area.at(x, y)

    def polygon(self, corners: Iterable[Point], ink: str, opacity: float) -> Markup:
        look = Stroke(ink, 2).attributes | {"fill": colour(ink), "fill_opacity": str(opacity)}
        return element("path", d=path((self.at(*corner) for corner in corners), closed=True), **look)

    def axes(self, across: str, up: str, step: int = 1) -> Iterator[Markup]:
        """Yield the numbers along both axes, at every `step`, and the axes' titles."""
        left, foot = self.at(0, 0)
        middle, _ = self.at(self.width / 2, 0)
        for x in range(0, self.width + 1, step):
            yield text(str(x), (self.at(x, 0)[0], foot + 28), ink="muted")
        for y in range(0, self.height + 1, step):
            yield text(str(y), (left - 30, self.at(0, y)[1]), ink="muted")
        yield text(across, (middle, foot + 45))
        yield text(up, (2, 9), anchor="start")
