"""Chapter 3: outer approximation in two dimensions, on a field whose fences are known only by asking."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import groupby
from typing import Any

from markupsafe import Markup

from mmf.model.network import Point
from mmf.polytope import Constraint
from mmf.screens.learn.events import Begin, Choose, SectionEvent
from mmf.screens.learn.section import Section
from mmf.screens.learn.square import Square, trimmed
from mmf.teaching.notation import number
from mmf.views.legend import Key, legend, symbol
from mmf.views.svg import Size, Stroke, colour, element, moved_to, path, svg
from mmf.views.text import text
from mmf.web.events import ClickNode

WIDE, HIGH, MAST, STRENGTH = 10, 8, (4, 2), 80
BOX = Fraction(WIDE), Fraction(HIGH)
FENCES = {
    "x + y ≤ 12": Constraint((0, 1), (), "≤", Fraction(12)),
    "y ≤ 6": Constraint((1,), (), "≤", Fraction(6)),
    "y − x ≤ 4": Constraint((1,), (0,), "≤", Fraction(4)),
    "x − y ≤ 6": Constraint((0,), (1,), "≤", Fraction(6)),
    "x + y ≥ 2": Constraint((), (0, 1), "≤", Fraction(-2)),
}
LEVEL, FENCE = Stroke("muted", 1, "2 4"), Stroke("wrong", 3.5, "9 5")


def signal(point: Point) -> Fraction:
    return STRENGTH - (point[0] - MAST[0]) ** 2 - (point[1] - MAST[1]) ** 2


@cache
def _corners(fences: frozenset[str]) -> list[Point]:
    return trimmed(BOX, (FENCES[name] for name in FENCES if name in fences))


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
        """Before each cut, and now."""
        return [min(map(signal, Method(self.cuts[:made]).corners)) for made in range(len(self.cuts) + 1)]

    @property
    def asked(self) -> bool:
        """Whether the picked corner is a lowest one."""
        return self.picked is not None and signal(self.picked) == self.lowest[-1]

    @property
    def broken(self) -> list[str]:
        return [name for name, fence in FENCES.items() if self.picked and self.asked and not fence.holds(self.picked)]

    @property
    def over(self) -> bool:
        return self.asked and not self.broken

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
        return {"field": self._field, "signal": signal, "unused": [name for name in FENCES if name not in self.cuts]}

    @property
    def reached(self) -> list[bool]:
        return [self.solved]

    def _field(self, size: Size) -> Markup:
        keys = [Key("signal", "circle-open", "muted"), Key("equal signal", lines=(LEVEL,))]
        keys += [Key("a fence", lines=(FENCE,))] * bool(self.broken) + [Key("the field", "face", "flow")] * self.over
        foot, height = legend(keys, size, least_rows=1 if size.width > 400 else 2)
        square = Square(WIDE, HIGH, size._replace(height=height))
        parts = [square.polygon(_corners(frozenset()), "line", 0), square.polygon(self.corners, "muted", 0.12)]
        parts += [square.polygon(_corners(frozenset(FENCES)), "flow", 0.35)] * self.over
        for name in self.broken:
            ends = [square.at(*end) for end in trimmed(BOX, [FENCES[name]._replace(relation="=")])]
            parts.append(element("path", d=path(ends), **FENCE.attributes))
        parts += [*_levels(square), *square.axes("x", "y", 2)]
        for i, corner in enumerate(self.corners):
            ring = Stroke("ink", 3) if corner == self.picked else Stroke("muted", 2)
            dot = element(
                "circle", r=17, **ring.attributes | {"fill": colour("picked" if corner == self.picked else "paper")}
            )
            label = text(number(signal(corner)), (0, 0), 16, bold=True)
            parts.append(element("g", dot, label, transform=moved_to(square.at(*corner)), data_node=i))
        description = "; ".join(f"the corner {x}, {y} has {signal((x, y))}" for x, y in self.corners)
        return svg(size, "The polygon round the field", description, *parts, foot, class_="clickable")


def _levels(square: Square) -> Iterator[Markup]:
    """The mast, and the parts of circles round it that lie in the box."""
    for radius in range(2, WIDE, 2):
        turns = (math.tau * i / 240 for i in range(241))
        points = [(MAST[0] + radius * math.cos(turn), MAST[1] + radius * math.sin(turn)) for turn in turns]
        for inside, arc in groupby(points, lambda point: 0 <= point[0] <= WIDE and 0 <= point[1] <= HIGH):
            if inside:
                yield element("path", d=path(square.at(*point) for point in arc), **LEVEL.attributes)
    x, y = square.at(*MAST)
    yield element("g", symbol("diamond", "ink", 12), transform=moved_to((x, y)))
    yield text("the mast", (x, y + 17), halo=True)
