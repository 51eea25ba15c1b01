"""Draw the vertices by γ: a row for each value, with a mark for each vertex, or for a stated number of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, product
from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.decimals import round_step
from mmf.model.network import Point
from mmf.model.plurals import count
from mmf.solvers.census import Census, Fate, Group, Row, merged
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, Phase, census_at, point_at, polytope_at
from mmf.teaching.notation import estimate, number, vertices
from mmf.views.legend import ROW, Key, legend, symbol
from mmf.views.palette import colour
from mmf.views.polytope.close_up import point_name
from mmf.views.polytope.picture import vertex_text
from mmf.views.polytope.shape import FATE_KEYS, FATES
from mmf.views.svg import XY, Size, element, moved_to, svg
from mmf.views.text import SMALL, text, tick, width

LOWEST_ROW = 16
TALLEST_ROW = 44
PITCH = 12.5  # between marks, across and down
WIDE_PITCH = 20  # where they are few
MOST_MARKS = 200
MOST_COORDINATES = 6000  # in all the marks, each of which holds a whole vertex


class VertexMark(NamedTuple):
    """A mark stands for one or more vertices of the same γ and fate."""

    fate: Fate
    vertex: Point | None  # one of those that it stands for; None while their γ is not to be revealed
    is_ringed: bool = False


class Line(NamedTuple):
    """A line is a row of the census as it is drawn, with its γ and its count as text."""

    label: str
    many: str
    groups: dict[Fate, Group]
    shows_gamma: bool = True


@dataclass(frozen=True, eq=False)
class GammaRows:
    """This figure shows one step's vertices by their γ."""

    trace: Trace
    moment: Moment
    picked: Point | None = None
    predicting: bool = False  # then a new vertex's γ waits for the step that evaluates it
    is_pickable: bool = True  # False in an exported file

    @cached_property
    def census(self) -> Census:
        """Return how many of the step's vertices have each γ."""
        return census_at(self.trace, self.moment)

    @property
    def is_trimming(self) -> bool:
        return self.moment.phase == Phase.CUT

    def __call__(self, size: Size) -> Markup:
        """Draw the figure as SVG of this size."""
        floor = size.height - 2 * ROW - 4
        most_lines = max(3, floor // LOWEST_ROW)
        lines = self._lines(most_lines)
        height = min(TALLEST_ROW, floor / len(lines))
        # One scale serves a whole iteration, or a row would seem to shrink while its count rises.
        steps_lines = [step._lines(most_lines) for step in self._steps_on_one_scale()]
        all_lines = list(chain(*steps_lines))
        least_height = min(TALLEST_ROW, floor / max(map(len, steps_lines)))
        left = max(width(line.label, bold=True) for line in all_lines) + 14
        right = size.width - max(width(line.many) for line in all_lines) - 10
        is_roomy = max(map(_total, all_lines)) * WIDE_PITCH <= right - left and least_height >= WIDE_PITCH
        pitch = WIDE_PITCH if is_roomy else PITCH
        stacked = 1 if is_roomy else max(1, int((least_height - 3) // PITCH))
        columns = max(3, int((right - left) // pitch))
        per_mark = max(self._vertices_to_a_mark(some, stacked * columns) for some in steps_lines)
        # Every row is stacked alike, so that its length shows its count.
        most_marks = max(_marks_in(line, per_mark) for line in all_lines)
        stacked = math.ceil(most_marks / columns)

        parts = []
        for i, line in enumerate(reversed(lines)):
            y = floor - (len(lines) - i - 0.5) * height
            if line.label == number(None):
                band = {"y": y - height / 2, "width": size.width, "height": height, "rx": 5}
                parts.append(element("rect", **band, fill=colour("panel")))
            parts.append(text(line.label, (left - 12, y), bold=True, anchor="end"))
            parts.append(text(line.many, (size.width - 3, y), anchor="end"))
            marks = self._marks(line, per_mark)
            places = product(range(len(marks)), range(stacked))
            for mark, (column, row) in zip(marks, places, strict=False):
                place = left + (column + 0.5) * pitch - 4, y + (row - (stacked - 1) / 2) * pitch
                parts.append(self._mark(mark, line, place, 0.72 * pitch, per_mark))
        foot, _ = legend(self._keys(per_mark), size._replace(height=size.height - ROW), most_rows=1)
        description = "; ".join(f"γ = {line.label}: {line.many}" for line in lines)
        return svg(size, "The vertices by γ", description, *parts, foot, *self._coordinates(size), class_="rows")

    def _steps_on_one_scale(self) -> list["GammaRows"]:
        """List the figures that share this one's scale: those before, at and after its iteration's trim."""
        if not self.moment.iteration or self.predicting:  # the scale could give a prediction away
            return [self]
        phases = Phase.CHOOSE, Phase.CUT, Phase.EVALUATE
        return [replace(self, moment=Moment(phase, self.moment.iteration)) for phase in phases]

    def _lines(self, most: int) -> list[Line]:
        """List the rows from −∞ up. The removed vertices show only at the trim itself."""
        rows = self.census.rows
        hidden: list[Group] = []
        if self.is_trimming and self.predicting:
            hidden = [row.groups["new"] for row in rows if "new" in row.groups]
            rows = [_without(row, "new") for row in rows]
        elif not self.is_trimming:
            rows = [_without(row, "removed") for row in rows]
        rows = merged([rows[0], *(row for row in rows[1:] if row.groups)], most - bool(hidden))
        lines = [Line(row_label(row), self._written_count(row), row.groups) for row in rows]
        if hidden:
            new = Group(self.trace.iterations[self.moment.iteration - 1].polytope.new_count, hidden[0].examples)
            lines.append(Line("?", count(new.many), {"new": new}, shows_gamma=False))
        return lines

    def _written_count(self, row: Row) -> str:
        """Write how many vertices a row has, marked as an estimate if that is known only from a sample."""
        # A sample always has a vertex at −∞ if there is one, so that row's 0 is exact.
        is_exact = self.census.is_exact or (row.lowest is None and not row.many and not self.predicting)
        return count(row.many) if is_exact else estimate(row.many)

    def _vertices_to_a_mark(self, lines: Sequence[Line], places_in_a_row: int) -> int:
        """Return how many vertices a mark stands for: the least round number that lets every row's marks fit."""
        most_marks = min(MOST_MARKS, MOST_COORDINATES // max(1, len(self.trace.network.edges)))
        everything = sum(map(_total, lines))
        least = max(Fraction(1), Fraction(max(map(_total, lines)), places_in_a_row), Fraction(everything, most_marks))
        per_mark = int(round_step(least))
        while any(_marks_in(line, per_mark) > places_in_a_row for line in lines):
            per_mark = int(round_step(Fraction(per_mark + 1)))
        return per_mark

    def _marks(self, line: Line, per_mark: int) -> list[VertexMark]:
        """List a row's marks. One of them stands for the step's own vertex, if that belongs here."""
        marks = []
        for fate in ("kept", "new", "removed"):
            if (group := line.groups.get(fate)) is None:
                continue
            wanted = _marks_for(group, per_mark)
            examples = [group.examples[i * len(group.examples) // wanted] for i in range(wanted)]
            shown_fate: Fate = fate if self.is_trimming else "kept"
            marks += [VertexMark(shown_fate, vertex if line.shows_gamma else None) for vertex in examples]
        if not marks or line.label != self._own_label:
            return marks
        # Examples can repeat, but only one is ringed. At a trim the last mark is removed, as the chosen vertex is.
        own = self._own_vertex
        ringed = next((i for i, mark in enumerate(marks) if mark.vertex == own), len(marks) - 1)
        marks[ringed] = marks[ringed]._replace(vertex=own, is_ringed=True)
        return marks

    def _mark(self, mark: VertexMark, line: Line, place: XY, size: float, per_mark: int) -> Markup:
        """Draw one mark. If its vertex is revealed, the mark can be picked and has that vertex as its tip."""
        name, ink = FATES[mark.fate]
        is_picked = mark.vertex is not None and mark.vertex == self.picked
        parts = [element("circle", r=0.75 * size, fill=colour("picked"), fill_opacity=int(is_picked))]
        parts.append(symbol(name, ink, size * (1.3 if mark.fate == "new" else 1)))
        if mark.vertex is None:
            return element("g", *parts, transform=moved_to(place))
        if mark.is_ringed:
            parts.append(symbol("circle-open", "ink", size + 8))
        heading = f"γ = {line.label}" if per_mark == 1 else f"γ = {line.label}, such as"
        picks = vertex_text(mark.vertex) if self.is_pickable else None
        tip = f"{heading}\n({', '.join(map(number, mark.vertex))})"
        return element("g", *parts, transform=moved_to(place), data_vertex=picks, data_tip=tip, class_=mark.fate)

    def _keys(self, per_mark: int) -> list[Key]:
        """List the legend's entries, the first of which says how many vertices a mark stands for."""
        scale = Key("a mark is one vertex" if per_mark == 1 else f"a mark is up to {vertices(per_mark)}")
        keys = [scale, *FATE_KEYS] if self.is_trimming else [scale]
        if not self.census.is_exact:
            keys.append(Key("≈: from a sample"))
        if self.is_trimming:
            keys.append(Key("counts are after the trim"))
        return keys

    def _coordinates(self, size: Size) -> Iterator[Markup]:
        """Write out the step's own point, as far as there is room. Each number lights its edge under the pointer."""
        point = self.picked or point_at(self.trace, self.moment)
        if point is None:
            return
        y = size.height - ROW / 2
        opening = "yours: (" if self.picked else f"{point_name(self.trace, self.moment)}: ("
        ring = symbol("circle", "picked", 13) if self.picked else symbol("circle-open", "ink", 11)
        yield element("g", ring, transform=moved_to((8, y)))
        x = 19 + 1.05 * width(opening)
        yield text(opening, (x, y), anchor="end")
        for e, amount in enumerate(point):
            words = number(amount) + (")" if e == len(point) - 1 else ",")
            if x + width(words) > size.width - (0 if e == len(point) - 1 else 22):
                whole = f"({', '.join(map(number, point))})"
                yield element("g", text("…)", (x, y), anchor="start"), data_tip=whole)
                return
            yield element("g", text(words, (x, y), SMALL, anchor="start"), data_edges=e)
            x += 1.05 * width(words) + 3

    @cached_property
    def _own_vertex(self) -> Point | None:
        """Return the step's own point, or None if an early stop or a limit has made that no vertex."""
        point = point_at(self.trace, self.moment)
        if point is None or self.is_trimming or point is not self.trace.final:
            return point
        return point if polytope_at(self.trace, self.moment).number(point) is not None else None

    @cached_property
    def _own_label(self) -> str:
        """Return the label of the row in which the step's own vertex belongs, or "" if it has none."""
        return number(flows.gamma(self.trace.network, self._own_vertex)) if self._own_vertex else ""


def _without(row: Row, fate: Fate) -> Row:
    """Return a row without its vertices of this fate."""
    return row._replace(groups={other: group for other, group in row.groups.items() if other != fate})


def row_label(row: Row) -> str:
    """Write a row's γ, or its range of values."""
    return number(row.lowest) if row.lowest == row.highest else f"{tick(row.lowest)} to {tick(row.highest)}"


def _total(line: Line) -> int:
    """Count all the vertices in a line, the removed ones included."""
    return sum(group.many for group in line.groups.values())


def _marks_in(line: Line, per_mark: int) -> int:
    """Return how many marks a line needs, rounding up in the group of each fate."""
    return sum(_marks_for(group, per_mark) for group in line.groups.values())


def _marks_for(group: Group, per_mark: int) -> int:
    """Return how many marks a group of vertices needs. The last may stand for fewer than the others."""
    return -(-group.many // per_mark)
