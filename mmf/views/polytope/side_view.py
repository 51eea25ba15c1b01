"""The side view: the latest constraint across, γ up. It is exact in any dimension: a dot has one γ and one fate."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from mmf.model.network import Point
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, Phase, point_at, polytope_at
from mmf.teaching.notation import count, number, vertices
from mmf.views.labels import half_size, overlapping
from mmf.views.legend import Key, legend
from mmf.views.polytope.axes import Axis
from mmf.views.polytope.picture import address
from mmf.views.polytope.shadow import Weights
from mmf.views.polytope.side_dots import SideDot, axis_across, side_dots, side_id, with_fates
from mmf.views.polytope.step_axes import latest_iteration
from mmf.views.polytope.values import colours_of, gamma_at, ink_on
from mmf.views.svg import Size, Stroke, colour, element, moved_to, path, sliding, svg
from mmf.views.text import SMALL, text, tick, width

BAND = 30  # the height of the band for −∞
LARGE, LITTLE = 10.5, 4.5  # half the height of a dot with its count, and of one without
PLANE = Stroke("wrong", 2.5)
PALE_GREEN = "#7fe0bb"
# Of a dot and of its count: hollow, dark and pale, so that they differ in grey too.
FATE_COLOURS = {
    "removed": (colour("paper"), colour("wrong")),
    "kept": (colour("muted"), colour("paper")),
    "new": (PALE_GREEN, ink_on(PALE_GREEN)),
    "new or kept": (colour("ink"), colour("paper")),
}


class Frame(NamedTuple):
    """Where values go."""

    left: float
    right: float
    floor: float  # the band's lower edge
    across: tuple[Fraction, Fraction]
    up: tuple[Fraction, Fraction]

    def x(self, value: Fraction) -> float:
        return _between(value, self.across, self.left + 26, self.right - 26)

    def y(self, gamma: Fraction | None) -> float:
        return self.floor - BAND / 2 if gamma is None else _between(gamma, self.up, self.floor - BAND - 16, 17)


def _between(value: Fraction, ends: tuple[Fraction, Fraction], start: float, end: float) -> float:
    return start + (end - start) * (float((value - ends[0]) / (ends[1] - ends[0])) if ends[0] < ends[1] else 0.5)


@dataclass(frozen=True, eq=False)
class SideView:
    trace: Trace
    moment: Moment
    shape_axes: Weights  # so that hovering can point at the shape's dots
    picked: Point | None = None
    predicting: bool = False  # then no dot shows its fate before the trim, and new vertices wait for their γ

    @cached_property
    def axis(self) -> Axis:
        return axis_across(self.trace, self.moment)

    @cached_property
    def level(self) -> Fraction | None:
        """Where the plane stands."""
        iteration = latest_iteration(self.trace, self.moment)
        hidden = self.predicting and self.moment.phase == Phase.VIOLATION
        return iteration.constraint.rhs if iteration and not hidden else None

    @cached_property
    def dots(self) -> list[SideDot]:
        trace, phase, iteration = self.trace, self.moment.phase, latest_iteration(self.trace, self.moment)
        about = trace.network, self.axis.weights, self.shape_axes
        point, polytope = point_at(trace, self.moment), polytope_at(trace, self.moment)
        if iteration is None or self.level is None or phase not in (Phase.VIOLATION, Phase.CUT):
            return side_dots(polytope, *about, point)
        after = side_dots(polytope, *about, None) if phase == Phase.CUT and not self.predicting else []
        return with_fates(iteration, side_dots(iteration.before, *about, point), after)

    @property
    def sampled(self) -> bool:
        return any(dot.sampled for dot in self.dots)

    def __call__(self, size: Size) -> Markup:
        foot, height = legend(self._keys(), size)
        frame = self._frame(size.width, height)
        band = element(
            "rect", x=frame.left, y=frame.floor - BAND, width=frame.right - frame.left, height=BAND, fill=colour("band")
        )
        parts = [band, *self._rows(frame), *self._columns(frame)]
        if self.level is not None:
            line = path([(frame.x(self.level), 2), (frame.x(self.level), frame.floor + 3)])
            parts.append(element("path", d=line, class_="plane", **PLANE.attributes))
        motion = {Phase.VIOLATION: "sweep", Phase.CUT: "trim"}.get(self.moment.phase, "")
        description = " ".join(self._description())
        return svg(size, "The side view", description, *parts, *self._dots(frame), foot, class_=f"side {motion}")

    def _frame(self, width_: int, height: int) -> Frame:
        """Every finite γ lies between γ* and the maximum flow, so a dot keeps its height through the whole run."""
        gammas = [self.trace.bounds[-1][1], self.trace.first_bounds[1], *(dot.gamma for dot in self.dots)]
        finite = [gamma for gamma in gammas if gamma is not None]
        left = 26 + max(width(tick(gamma)) for gamma in (None, *finite))
        across = [dot.across for dot in self.dots]
        if iteration := latest_iteration(self.trace, self.moment):
            before = side_dots(
                iteration.before, self.trace.network, self.axis.weights, self.shape_axes, iteration.separated
            )
            across += [iteration.constraint.rhs, *(dot.across for dot in before)]
        return Frame(left, width_ - 2, height - 35, (min(across), max(across)), (min(finite), max(finite)))

    @cached_property
    def _ringed(self) -> dict[str, tuple[Fraction, Fraction | None]]:
        points = {"ink": point_at(self.trace, self.moment), "picked": self.picked}
        network = self.trace.network
        return {ink: (self.axis.at(point), gamma_at(network, point)) for ink, point in points.items() if point}

    def _rows(self, frame: Frame) -> Iterator[Markup]:
        """The values of γ, the step's own first."""
        yield text("γ", (8, (frame.floor - BAND) / 2), 18)
        gammas = sorted({dot.gamma for dot in self.dots if dot.gamma is not None})
        taken: list[float] = []
        for gamma in [*(gamma for _, gamma in self._ringed.values()), None, *gammas[:1], *reversed(gammas)]:
            if all(abs(frame.y(gamma) - y) > 16 for y in taken):
                taken.append(y := frame.y(gamma))
                yield text(tick(gamma), (frame.left - 5, y), anchor="end")
                if gamma is not None:
                    yield element("path", d=path([(frame.left, y), (frame.right, y)]), **Stroke("line", 1).attributes)

    def _columns(self, frame: Frame) -> Iterator[Markup]:
        """The values across, the plane's and the step's own first, and then the axis's title."""
        values = [self.level, *(across for across, _ in self._ringed.values()), *frame.across]
        taken: list[tuple[float, float]] = []
        for i, value in enumerate([*values, *(dot.across for dot in self.dots)]):
            if value is not None:
                x, half = frame.x(value), width(tick(value), bold=True) / 2 + (2 if i < len(values) else 6)
                if all(abs(x - other) > half + its_half for other, its_half in taken):
                    taken.append((x, half))
                    yield text(tick(value), (x, frame.floor + 11), ink="muted" if i else PLANE.ink, bold=not i)
        title = self.axis.title
        if self.moment.phase == Phase.CHOOSE and self.level is not None:
            title = f"the last constraint: {title}"
        elif self.axis.meaning and width(longer := f"{title} = {self.axis.meaning}") < frame.right - 10:
            title = longer
        middle = min((frame.left + frame.right) / 2, frame.right - width(title) / 2)
        yield element("g", text(title, (middle, frame.floor + 28)), data_edges=self.axis.edges)

    def _dots(self, frame: Frame) -> Iterator[Markup]:
        dots, ringed = self.dots, self._ringed
        boxes, large = self._boxes(frame)
        earlier = self._earlier(frame)
        colours = colours_of(
            polytope_at(self.trace, self.moment), self.trace.network, point_at(self.trace, self.moment)
        )
        for i in sorted(range(len(dots)), key=large.__getitem__):
            dot, (x, y, wide, high) = dots[i], boxes[i].tolist()
            paint, ink = _colours(dot, colours)
            look = {"fill": paint, "stroke": colour("ink"), "stroke_width": 0.7}
            if paint == colour("paper"):
                gone = dot.fate and self.moment.phase == Phase.CUT
                look |= {"stroke": ink, "stroke_width": 1.6, "stroke_dasharray": "3 2" if gone else None}
            corner = 1 if dot.gamma is None else high
            parts = [element("rect", x=-wide, y=-high, width=2 * wide, height=2 * high, rx=corner, **look)]
            if large[i] and not dot.sampled:
                parts.append(element("text", count(dot.many), y=4.5, font_size=SMALL, font_weight=600, fill=ink))
            yield element(
                "g",
                *parts,
                transform=moved_to((x, y)),
                class_={"new": "grows", "removed": "falls"}.get(dot.fate),
                data_from=sliding((earlier.x(self._earlier_axis.at(dot.vertex)) - x, 0)) if earlier else None,
                data_id=side_id(dot.across, dot.gamma),
                data_links=" ".join(dot.places),
                data_vertex=address(dot.vertex),
                data_tip="\n".join(self._tip(dot)),
            )
        for grown, (ink, (across, gamma)) in zip((4, 7), ringed.items(), strict=False):
            own = boxes[[(dot.across, dot.gamma) == (across, gamma) for dot in dots]]
            x, y = frame.x(across), frame.y(gamma)
            wide, high = ((np.abs(own[:, :2] - (x, y)) + own[:, 2:]).max(axis=0, initial=LITTLE) + grown).tolist()
            place = {
                "x": x - wide,
                "y": y - high,
                "width": 2 * wide,
                "height": 2 * high,
                "rx": 6 if gamma is None else high,
            }
            yield element("rect", class_="ring", **place, **Stroke(ink, 2.5).attributes)

    def _boxes(self, frame: Frame) -> tuple[np.ndarray, list[bool]]:
        """A dot is large, and holds its count, where that hides no other. Kept and new ones stand side by side."""
        dots = self.dots
        places = [side_id(dot.across, dot.gamma) for dot in dots]
        centres = [(frame.x(dot.across), frame.y(dot.gamma)) for dot in dots]

        def box(i: int, wide: float, high: float) -> list[float]:
            side = 0 if places.count(places[i]) == 1 else 1 if dots[i].fate == "new" else -1
            return [centres[i][0] + side * wide, centres[i][1], wide, high]

        boxes, large = np.array([box(i, LITTLE, LITTLE) for i in range(len(dots))]), [False] * len(dots)
        own = side_id(*self._ringed["ink"]) if "ink" in self._ringed else None
        for i in sorted(range(len(dots)), key=lambda i: (places[i] != own, dots[i].across != self.level)):
            wide = 7.0 if dots[i].sampled else max(LARGE, half_size(count(dots[i].many), bold=True, padding=3.5)[0])
            wished = box(i, wide, 7.0 if dots[i].sampled else LARGE)
            rivals = boxes[[place != places[i] for place in places]]
            if places[i] == own or not overlapping(np.array([wished]), rivals).any():
                boxes[i], large[i] = wished, True
        return boxes, large

    @cached_property
    def _earlier_axis(self) -> Axis:
        return axis_across(self.trace, self.moment._replace(phase=Phase.CHOOSE))

    def _earlier(self, frame: Frame) -> Frame | None:
        """The frame that the dots slide from, as a new constraint arrives."""
        if self.moment.phase != Phase.VIOLATION:
            return None
        earlier = SideView(self.trace, self.moment._replace(phase=Phase.CHOOSE), self.shape_axes)
        return frame._replace(across=earlier._frame(0, 0).across)

    def _tip(self, dot: SideDot) -> list[str]:
        many = vertices(dot.many) + " of the sample" * dot.sampled + (f", {dot.fate}" if dot.fate else "")
        return [many, f"γ = {number(dot.gamma)}", f"{self.axis.title} = {number(dot.across)}"]

    def _keys(self) -> list[Key]:
        keys = [Key("the plane", lines=(PLANE,))] if self.level is not None else []
        for fate, (paint, ink) in FATE_COLOURS.items():
            if any(dot.fate == fate for dot in self.dots):
                keys.append(Key(fate, "circle-open", ink) if fate == "removed" else Key(fate, "circle", paint))
        return keys + [Key("only a sample" if self.sampled else "numbers count vertices")] * (
            self.sampled or len(keys) < 3
        )

    def _description(self) -> Iterator[str]:
        yield f"Across: {self.axis.title}. Up: γ." + " Only a sample of the vertices is shown." * self.sampled
        if self.level is not None:
            yield f"The plane is at {number(self.level)}."
        for across, gamma in list(self._ringed.values())[:1]:
            yield f"The ringed point is at {number(across)}, with γ = {number(gamma)}."
        totals: dict[tuple[Fraction | None, str], int] = {}
        for dot in self.dots:
            totals[dot.gamma, dot.fate] = totals.get((dot.gamma, dot.fate), 0) + dot.many
        for (gamma, fate), many in list(totals.items())[:16]:
            yield f"γ = {number(gamma)}: {vertices(many)}{', ' * bool(fate)}{fate}."


def _colours(dot: SideDot, colours: dict[Fraction, str]) -> tuple[str, str]:
    """Of the dot, and of its count."""
    if dot.fate:
        return FATE_COLOURS[dot.fate]
    if dot.gamma is None:
        return colour("paper"), colour("ink")
    return colours[dot.gamma], ink_on(colours[dot.gamma])
