"""Draw a tally: the two sums of a cut or a node, as bars at one scale."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from markupsafe import Markup

from mmf.teaching.notation import number
from mmf.views.palette import colour
from mmf.views.roads import DASHES, HATCHING
from mmf.views.svg import Stroke, element, path, rectangle
from mmf.views.text import NORMAL, SMALL, text, width

ROW = 21
LONGEST_BAR = 250
SHORTEST_BAR = 60
GAP = 8

BarKind = Literal["flow", "promise", "zigzag", "room", "full"]


class Sum(NamedTuple):
    """A sum is one bar of a tally, with a term for each of some edges."""

    label: str
    terms: Mapping[int, Fraction]  # by their edges
    kind: BarKind

    @property
    def total(self) -> Fraction:
        return sum(self.terms.values(), Fraction())


class Tally(NamedTuple):
    """A tally compares two sums, or takes the second off the first."""

    first: Sum
    second: Sum
    relation: str  # "−" to take the second sum off the first; or else the one that should hold, "≤" or "="
    outcome: str = ""  # what a difference is, as in “arrives”

    @property
    def is_violated(self) -> bool:
        """Tell whether the relation that should hold between the two sums fails."""
        if self.relation == "=":
            return self.first.total != self.second.total
        return self.relation == "≤" and self.first.total > self.second.total

    @property
    def verdict(self) -> str:
        """Write how the sums compare, as in “5 > 3”, or their difference, as in “9 − 4 = 5”."""
        first = number(self.first.total)
        second = number(self.second.total)
        if self.relation == "−":
            return f"{first} − {second} = {number(self.first.total - self.second.total)}"
        relation = {"≤": ">", "=": "≠"}[self.relation] if self.is_violated else self.relation
        return f"{first} {relation} {second}"

    @property
    def description(self) -> str:
        """Say what the tally shows, in a sentence for a screen reader."""
        first = f"{self.first.label} {number(self.first.total)}"
        second = f"{self.second.label} {number(self.second.total)}"
        if self.outcome:
            return f"Tally: {first}, {second}, so {self.verdict} {self.outcome}."
        return f"Tally: {first}, {second}, so {self.verdict}."

    def drawn(self, top: float, room: float) -> tuple[Markup, float]:
        """Draw the tally in two rows from this height, within this width. Return it with the width that it takes."""
        size = NORMAL + 2 if room > 420 else NORMAL
        difference = self.first.total - self.second.total
        # A second sum that is taken off stands at the first bar's end, with what is left before it.
        is_taken_off = self.relation == "−" and difference >= 0
        second_label = self.outcome if is_taken_off else self.second.label
        after_second = f"{number(self.second.total)} {self.second.label}" if is_taken_off and self.second.total else ""
        left = max(width(self.first.label), width(second_label)) + GAP
        right_width = max(width(self.verdict, size, bold=True), width(after_second))
        bar_room = min(LONGEST_BAR, room - left - right_width - 2 * GAP)
        if bar_room < SHORTEST_BAR:  # the numbers are too long for bars beside them
            return self._in_words(top), room
        unit = bar_room / (float(max(self.first.total, self.second.total)) or 1)
        upper = top + ROW / 2
        lower = upper + ROW
        right = left + bar_room + GAP

        parts = [text(self.first.label, (left - GAP + 2, upper), anchor="end"), *_bar(self.first, left, upper, unit)]
        parts.append(text(second_label, (left - GAP + 2, lower), anchor="end"))
        if is_taken_off:
            parts += _remainder(difference, left, unit * float(difference), lower)
        if after_second:
            parts += _bar(self.second, left + unit * float(difference), lower, unit)
            parts.append(text(after_second, (right, lower), anchor="start"))
        if not is_taken_off:
            parts += _bar(self.second, left, lower, unit)
        if self.is_violated:
            # This marks the excess in the shorter bar's row, where it crosses no number.
            shorter, longer = sorted((self.first.total, self.second.total))
            y = lower if self.second.total == shorter else upper
            parts += _excess(left + unit * float(shorter), left + unit * float(longer), y)
        place = right, upper if after_second else top + ROW
        parts.append(text(self.verdict, place, size, "wrong" if self.is_violated else "ink", bold=True, anchor="start"))
        return element("g", *parts, class_="tally"), right + right_width + 2 * GAP

    def _in_words(self, top: float) -> Markup:
        """Write the two sums in two rows, with no bars."""
        rows = [
            text(f"{each.label}: {number(each.total)}", (1, top + (i + 0.5) * ROW), anchor="start")
            for i, each in enumerate((self.first, self.second))
        ]
        return element("g", *rows, class_="tally")


def _bar(summed: Sum, start: float, y: float, unit: float) -> Iterator[Markup]:
    """Draw a sum as a row of segments, one for each term. `unit` is the length of an amount of 1."""
    if not summed.total:
        yield text("0", (start + 8, y), bold=True)
    for e, term in summed.terms.items():
        length = unit * float(term)
        if length:
            yield element("g", *_segment(summed.kind, number(term), start, length, y), data_edges=e)
        start += length


def _segment(kind: BarKind, label: str, start: float, length: float, y: float) -> Iterator[Markup]:
    """Draw one term of a sum, in the look that such an amount has on a road."""
    centre = start + length / 2, y
    half = max(0.5, length / 2 - 1), ROW / 2 - 2
    middle = path([(centre[0] - half[0], y), (centre[0] + half[0], y)])
    ink = {"zigzag": "wrong", "room": "muted", "full": "muted"}.get(kind, "flow")
    is_solid = kind in ("flow", "zigzag", "full")
    yield rectangle(centre, half, fill=colour(ink if is_solid else "paper"), stroke=colour(ink))
    if kind == "promise":
        yield Stroke(ink, 2 * half[1], HATCHING).along(middle)
    if kind == "zigzag":
        yield Stroke("paper", 2, DASHES).along(middle)
    half_label = width(label, bold=True) / 2 + 2
    if half_label <= half[0]:
        if kind == "zigzag":  # a dash next to the number would read as a minus sign
            half_label = min(half[0], half_label + 12)
        yield rectangle(centre, (half_label, half[1] - 1), fill=colour(ink if is_solid else "paper"))
        yield text(label, centre, SMALL, "paper" if is_solid else "ink", bold=True)


def _excess(start: float, end: float, y: float) -> Iterator[Markup]:
    """Outline what the shorter bar lacks."""
    half = max(1.0, (end - start) / 2 - 1), ROW / 2 - 2
    outline = {"stroke": colour("wrong"), "stroke_width": 2, "stroke_dasharray": "4 2"}
    yield rectangle(((start + end) / 2, y), half, fill=colour("wrong"), fill_opacity=0.18, **outline)


def _remainder(amount: Fraction, start: float, length: float, y: float) -> Iterator[Markup]:
    """Measure what is left of the first bar, by an arrow with two heads."""
    left = start + 1
    right = start + length - 2
    if length > 16:
        heads = path([(left + 5, y - 4), (left, y), (left + 5, y + 4)])
        heads += path([(right - 5, y - 4), (right, y), (right - 5, y + 4)])
        yield Stroke("flow", 2).along(path([(left, y), (right, y)]) + heads)
    half_label = width(number(amount), bold=True) / 2 + 3
    if 2 * half_label + 12 < length:
        centre = start + length / 2, y
        yield rectangle(centre, (half_label, ROW / 2 - 2), fill=colour("paper"))
        yield text(number(amount), centre, SMALL, "flow", bold=True)
