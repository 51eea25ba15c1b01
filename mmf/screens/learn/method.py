"""In chapter 3 the student tries outer approximation in the plane, on a field whose fences are known only by asking."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from itertools import groupby
from typing import Any

from markupsafe import Markup

from mmf.model.network import Point
from mmf.polytope import Constraint
from mmf.screens.learn.events import Begin, Choose, SectionEvent
from mmf.screens.learn.polygons import PlaneBox, corners_left
from mmf.screens.learn.section import Section
from mmf.teaching.notation import number
from mmf.views.legend import Key, legend, symbol
from mmf.views.svg import Size, Stroke, colour, element, moved_to, path, svg
from mmf.views.text import text
from mmf.web.events import ClickNode

WIDTH, HEIGHT = 10, 8
MAST = 4, 2
STRENGTH = 80  # the signal at the mast
BOX = Fraction(WIDTH), Fraction(HEIGHT)
FENCES = {
    "x + y ≤ 12": Constraint((0, 1), (), "≤", Fraction(12)),
    "y ≤ 6": Constraint((1,), (), "≤", Fraction(6)),
    "y − x ≤ 4": Constraint((1,), (0,), "≤", Fraction(4)),
    "x − y ≤ 6": Constraint((0,), (1,), "≤", Fraction(6)),
    "x + y ≥ 2": Constraint((), (0, 1), "≤", Fraction(-2)),
}
CONTOUR_LINE = Stroke("muted", 1, "2 4")
FENCE_LINE = Stroke("wrong", 3.5, "9 5")


def signal(point: Point) -> Fraction:
    """Return the strength of the mast's signal at a point. It is a concave function."""
    return STRENGTH - (point[0] - MAST[0]) ** 2 - (point[1] - MAST[1]) ** 2


@cache
def _corners(fences: frozenset[str]) -> list[Point]:
    """Return the corners of the polygon that the fences with these names leave of the box."""
    return corners_left(BOX, (FENCES[name] for name in FENCES if name in fences))


@dataclass(frozen=True)
class Method(Section):
    cuts: tuple[str, ...] = ()  # the fences so far
    picked: Point | None = None
    solved: bool = False  # now or before

    template = "method.html"

    @property
    def corners(self) -> list[Point]:
        return _corners(frozenset(self.cuts))

    @property
    def lowest(self) -> list[Fraction]:
        """Return the lowest signal at any corner, before each trim and now."""
        return [min(map(signal, Method(self.cuts[:made]).corners)) for made in range(len(self.cuts) + 1)]

    @property
    def picked_lowest(self) -> bool:
        """Tell whether the student has picked a corner with the lowest signal."""
        return self.picked is not None and signal(self.picked) == self.lowest[-1]

    @property
    def broken(self) -> list[str]:
        """Return the names of the fences that the picked corner breaks. Only a lowest corner is told any."""
        if self.picked is None or not self.picked_lowest:
            return []
        return [name for name, fence in FENCES.items() if not fence.holds(self.picked)]

    @property
    def over(self) -> bool:
        """Tell whether the student has picked a lowest corner that lies in the field."""
        return self.picked_lowest and not self.broken

    def after(self, event: SectionEvent) -> "Method":
        match event:
            case Begin():
                return Method(solved=self.solved)
            case ClickNode("field", i) if 0 <= i < len(self.corners) and not self.over:
                moved = replace(self, picked=self.corners[i])
                return replace(moved, solved=self.solved or moved.over)
            case Choose(i) if 0 <= i < len(self.broken):
                return replace(self, cuts=(*self.cuts, self.broken[i]), picked=None)
        return self

    def figures(self) -> dict[str, Any]:
        return {
            "field": lambda description: partial(self._field, description),
            "signal": signal,
            "unused": [name for name in FENCES if name not in self.cuts],
        }

    @property
    def reached(self) -> list[bool]:
        return [self.solved]

    def _field(self, description: str, size: Size) -> Markup:
        """Draw the polygon with the signal at each corner, the fences just broken, and at the end the field."""
        keys = [Key("signal", "circle-open", "muted"), Key("equal signal", lines=(CONTOUR_LINE,))]
        if self.broken:
            keys.append(Key("a fence", lines=(FENCE_LINE,)))
        if self.over:
            keys.append(Key("the field", "face", "flow"))
        foot, height = legend(keys, size, least_rows=1 if size.width > 400 else 2)
        box = PlaneBox(WIDTH, HEIGHT, size._replace(height=height))
        parts = [box.polygon(_corners(frozenset()), "line", 0), box.polygon(self.corners, "muted", 0.12)]
        if self.over:
            parts.append(box.polygon(_corners(frozenset(FENCES)), "flow", 0.35))
        for name in self.broken:
            line = FENCES[name]._replace(relation="=")
            ends = [box.at(*end) for end in corners_left(BOX, [line])]
            parts.append(element("path", d=path(ends), **FENCE_LINE.attributes))
        parts.extend(_mast_and_contours(box))
        parts.extend(box.axes("x", "y", 2))
        for i, corner in enumerate(self.corners):
            is_picked = corner == self.picked
            ring = Stroke("ink", 3) if is_picked else Stroke("muted", 2)
            fill = colour("picked" if is_picked else "paper")
            dot = element("circle", r=17, **ring.attributes | {"fill": fill})
            label = text(number(signal(corner)), (0, 0), 16, bold=True)
            parts.append(element("g", dot, label, transform=moved_to(box.at(*corner)), data_node=i))
        return svg(size, "The polygon round the field", description, *parts, foot, class_="clickable")


def _mast_and_contours(box: PlaneBox) -> Iterator[Markup]:
    """Draw the parts of the circles of equal signal that lie in the box, and the mast at their centre."""
    for radius in range(2, WIDTH, 2):
        turns = (math.tau * i / 240 for i in range(241))
        points = [(MAST[0] + radius * math.cos(turn), MAST[1] + radius * math.sin(turn)) for turn in turns]
        for inside, arc in groupby(points, lambda point: 0 <= point[0] <= WIDTH and 0 <= point[1] <= HEIGHT):
            if inside:
                yield element("path", d=path(box.at(*point) for point in arc), **CONTOUR_LINE.attributes)
    x, y = box.at(*MAST)
    yield element("g", symbol("diamond", "ink", 12), transform=moved_to((x, y)))
    yield text("the mast", (x, y + 17), halo=True)
