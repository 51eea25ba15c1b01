"""Chart the worst jam and the maximum flow against one edge's capacity."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from markupsafe import Markup

from mmf.model.decimals import round_step
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.games.words import worst_jam_value
from mmf.teaching.notation import number
from mmf.views.legend import Key, legend, symbol
from mmf.views.plot_area import PlotArea
from mmf.views.svg import Size, Stroke, colour, element, moved_to, path, svg
from mmf.views.text import text, tick, width

MAXIMUM = Stroke("muted", 3)
BOUNDS = Stroke("wrong", 2)
GRID = Stroke("line", 1)
AS_IT_IS = Stroke("muted", 1)
TOP = 18


@dataclass(frozen=True)
class Curves:
    """This chart shows the worst jam and the maximum at each capacity.

    The worst jam can bend between two capacities, so its points are not joined. The maximum's line is exact.
    """

    points: Mapping[Fraction, Extremes]  # by capacity, from 0
    widest: Fraction  # the capacity at the right end
    own: Fraction  # the edge's, in the drawing
    chosen: Fraction  # the one that is tried

    def __call__(self, size: Size) -> Markup:
        """Draw the chart as SVG of this size."""
        keys = [Key("the maximum", lines=(MAXIMUM,)), Key("the worst jam", "circle", "wrong")]
        if any(point.status != "optimal" for point in self.points.values()):
            keys.append(Key("its bounds", lines=(BOUNDS,)))
        foot, height = legend(keys, size)
        floor = height - 42
        levels = self._levels(most=max(2, floor // 44))
        left = 26 + max(width(tick(level)) for level in levels)
        right = size.width - 12 - width(tick(self.widest)) / 2
        area = PlotArea(left, 28, right, floor - 8, (0, levels[0]), (self.widest, levels[-1]))
        description = ". ".join(
            f"At {number(capacity)} the worst jam is {worst_jam_value(point)} and the maximum {number(point.most)}"
            for capacity, point in self.points.items()
        )
        parts = [*self._axes(area, levels, floor, size.width), *self._curves(area)]
        return svg(size, "The two curves", description, *parts, foot)

    def _levels(self, most: int) -> list[Fraction]:
        """Choose about so many round values for the grid's lines, from below every point to above them."""
        lowest = min(point.lower_bound for point in self.points.values())
        highest = max(point.most for point in self.points.values())
        step = round_step((highest - lowest) / most) or Fraction(1)
        if lowest.denominator == highest.denominator == 1:
            step = max(step, Fraction(1))
        first = max(0, lowest // step - 1)
        last = max(1, math.ceil(highest / step))
        return [i * step for i in range(first, last + 1)]

    def _axes(self, area: PlotArea, levels: list[Fraction], floor: int, whole_width: int) -> Iterator[Markup]:
        """Draw the grid and the numbers on both axes, and mark the edge's own capacity and the chosen one."""
        x = area.at(self.chosen, 0)[0]
        yield element(
            "rect", x=x - 11, y=TOP, width=22, height=floor - TOP, rx=6, fill=colour("picked"), fill_opacity=0.5
        )
        for level in levels:
            y = area.at(0, level)[1]
            yield GRID.along(path([(area.left - 8, y), (area.right, y)]))
            yield text(tick(level), (area.left - 20, y), anchor="end")
        written: list[tuple[float, float]] = []  # each number's place and half its width
        for capacity in self.chosen, self.own, *self.points:
            x = area.at(capacity, 0)[0]
            half = width(tick(capacity)) / 2 + 5
            if all(abs(x - other) >= half + other_half for other, other_half in written):
                written.append((x, half))
                yield text(tick(capacity), (x, floor + 11), bold=capacity == self.chosen)
        yield text("capacity", ((area.left + area.right) / 2, floor + 29), ink="muted")
        x = area.at(self.own, 0)[0]
        yield AS_IT_IS.along(path([(x, TOP), (x, floor)]))
        yield text("as it is", (min(max(x, 32), whole_width - 32), 8), ink="muted")

    def _curves(self, area: PlotArea) -> Iterator[Markup]:
        """Draw the maximum's line, and at each capacity the worst jam's dot, or its bounds if it is not proved."""
        when_closed = self.points[Fraction(0)].most
        highest = max(point.most for point in self.points.values())
        # The maximum flow rises with the capacity, one for one, until another cut is the least.
        corners = [(Fraction(0), when_closed), (highest - when_closed, highest), (max(self.points), highest)]
        yield MAXIMUM.along(path(area.at(*corner) for corner in corners))
        for capacity, point in self.points.items():
            place = area.at(capacity, point.value)
            if point.status != "optimal":
                yield BOUNDS.along(path([area.at(capacity, point.lower_bound), place]))
            else:
                dot = symbol("circle", "wrong", 17 if capacity == self.chosen else 11)
                tip = f"Capacity {number(capacity)}: {number(point.value)}"
                yield element("g", dot, transform=moved_to(place), data_tip=tip)
