"""The worst jam and the maximum flow against one edge's capacity."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from markupsafe import Markup

from mmf.model.decimals import round_step
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.games.words import worst
from mmf.teaching.notation import number
from mmf.views.legend import Key, legend, symbol
from mmf.views.svg import XY, Size, Stroke, colour, element, moved_to, path, svg
from mmf.views.text import text, tick, width

MAXIMUM, BOUNDS, GRID, OWN = Stroke("muted", 3), Stroke("wrong", 2), Stroke("line", 1), Stroke("muted", 1)


@dataclass(frozen=True)
class Curves:
    """The worst jam can bend between two capacities, so its points are not joined. The maximum's line is exact."""

    points: Mapping[Fraction, Extremes]  # by capacity, from 0
    widest: Fraction
    own: Fraction
    chosen: Fraction

    def __call__(self, size: Size) -> Markup:
        keys = [Key("the maximum", lines=(MAXIMUM,)), Key("the worst jam", "circle", "wrong")]
        keys += [Key("its bounds", lines=(BOUNDS,))] * any(point.status != "optimal" for point in self.points.values())
        foot, height = legend(keys, size)
        description = ". ".join(
            f"At {number(capacity)} the worst jam is {worst(point)} and the maximum {number(point.most)}"
            for capacity, point in self.points.items()
        )
        return svg(size, "The two curves", description, *self._parts(size.width, height - 42), foot)

    def _parts(self, wide: int, floor: int) -> Iterator[Markup]:
        least_most, most = self.points[Fraction(0)].most, max(point.most for point in self.points.values())
        low = min(point.lower_bound for point in self.points.values())
        step = round_step((most - low) / max(2, floor // 44)) or Fraction(1)
        step = max(step, Fraction(1)) if low.denominator == most.denominator == 1 else step
        levels = [i * step for i in range(max(0, low // step - 1), -(-most // step) + 1 + (not most))]
        left, right = 18 + max(width(tick(level)) for level in levels), wide - 12 - width(tick(self.widest)) / 2

        def at(capacity: Fraction, value: Fraction) -> XY:
            across, up = float(capacity / (self.widest or 1)), float((value - levels[0]) / (levels[-1] - levels[0]))
            return left + 8 + across * (right - left - 8), floor - 8 - up * (floor - 36)

        x = at(self.chosen, low)[0]
        yield element("rect", x=x - 11, y=18, width=22, height=floor - 18, rx=6, fill=colour("band"))
        for level in levels:
            y = at(Fraction(0), level)[1]
            yield element("path", d=path([(left, y), (right, y)]), **GRID.attributes)
            yield text(tick(level), (left - 12, y), anchor="end")
        taken = list[tuple[float, float]]()
        for capacity in self.chosen, self.own, *self.points:
            x, half = at(capacity, low)[0], width(tick(capacity)) / 2 + 5
            if all(abs(x - other) >= half + reach for other, reach in taken):
                taken.append((x, half))
                yield text(tick(capacity), (x, floor + 11), bold=capacity == self.chosen)
        yield text("capacity", ((left + right) / 2, floor + 29), ink="muted")
        x = at(self.own, low)[0]
        yield element("path", d=path([(x, 18), (x, floor)]), **OWN.attributes)
        yield text("as it is", (min(max(x, 32), wide - 32), 8), ink="muted")
        # The maximum flow rises with the capacity, one for one, until another cut is the least.
        corners = [(Fraction(0), least_most), (most - least_most, most), (max(self.points), most)]
        yield element("path", d=path(at(*corner) for corner in corners), **MAXIMUM.attributes)
        for capacity, point in self.points.items():
            if point.status != "optimal":
                bounds = at(capacity, point.lower_bound), at(capacity, point.value)
                yield element("path", d=path(bounds), **BOUNDS.attributes)
            else:
                dot = symbol("circle", "wrong", 17 if capacity == self.chosen else 11)
                tip = f"Capacity {number(capacity)}: {number(point.value)}"
                yield element("g", dot, transform=moved_to(at(capacity, point.value)), data_tip=tip)
