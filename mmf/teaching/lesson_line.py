"""γ along a line segment, exactly: every s–t cut gives a straight line, and γ is the lowest of them."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

from mmf.model import flows
from mmf.model.auxiliary import cut_sides, violated_cuts
from mmf.model.network import Network, Point
from mmf.teaching.lesson import WIDE_DIAMOND, Feedback, Goal
from mmf.teaching.notation import say

STOPS = 10  # the slider's steps from one end to the other


class CutLine(NamedTuple):
    """What an s–t cut lets through, c(X, X̄) − l(X̄, X), at both ends of the segment."""

    side: frozenset[str]
    first: Fraction
    last: Fraction

    def at(self, share: Fraction) -> Fraction:
        return self.first + share * (self.last - self.first)


class Profile(NamedTuple):
    lines: list[CutLine]
    corners: list[tuple[Fraction, Fraction]]  # (share of the way, γ) at the start, each bend, and the last point in L


def between(start: Point, end: Point, share: Fraction) -> Point:
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


def profile(network: Network, start: Point, end: Point) -> Profile:
    """For a network small enough to list its cuts, and a segment that starts in L."""
    inner = network.inner_nodes
    sides = [frozenset({network.source, *more}) for size in range(len(inner) + 1) for more in combinations(inner, size)]
    lines = [_line(network, side, start, end) for side in sides]
    # Step back to where a violated cut just holds, until none is violated.
    reach = Fraction(1)
    while violated := violated_cuts(network, between(start, end, reach)):
        slack = _line(network, violated[0], start, end)
        reach = slack.first / (slack.first - slack.last)

    shares = {Fraction(0), reach}
    for a, b in combinations(lines, 2):
        if closing := (a.first - b.first) - (a.last - b.last):
            share = (a.first - b.first) / closing
            if 0 < share < reach and a.at(share) == min(line.at(share) for line in lines):
                shares.add(share)
    return Profile(lines, [(share, min(line.at(share) for line in lines)) for share in sorted(shares)])


def _line(network: Network, side: frozenset[str], start: Point, end: Point) -> CutLine:
    (back_first, capacity), (back_last, _) = cut_sides(network, side, start), cut_sides(network, side, end)
    return CutLine(side, capacity - back_first, capacity - back_last)


class Segment(NamedTuple):
    start_name: str
    end_name: str
    start: Point
    end: Point


@cache
def segments() -> tuple[Segment, ...]:
    network = WIDE_DIAMOND
    crossing = [edge[:2] in (("s", "a"), ("a", "b"), ("b", "t")) for edge in network.edges]
    room = min(c for c, used in zip(network.capacities, crossing, strict=True) if used)
    across = tuple(room * used for used in crossing)
    return (
        Segment("no flow", "a flow across the middle", network.zero, across),
        Segment("a worst jam", "a maximum flow", flows.complete(network, across), _straightest_maximum(network)),
        Segment("no flow", "every edge full", network.zero, network.capacities),
    )


def _straightest_maximum(network: Network) -> Point:
    """The maximum flow that fills a → t, and so uses the middle edge least."""
    return flows.complete(network, tuple(c * ((u, v) == ("a", "t")) for u, v, c in network.edges))


@dataclass(frozen=True)
class Line:
    choice: int = 0
    stop: int = 2
    solved: frozenset[int] = frozenset()  # the segments whose lowest point the student has found

    network = WIDE_DIAMOND

    @property
    def segment(self) -> Segment:
        return segments()[self.choice]

    @property
    def profile(self) -> Profile:
        return profile(self.network, self.segment.start, self.segment.end)

    @property
    def share(self) -> Fraction:
        return Fraction(self.stop, STOPS)

    @property
    def point(self) -> Point:
        return between(self.segment.start, self.segment.end, self.share)

    @property
    def gamma(self) -> Fraction | None:
        return flows.gamma(self.network, self.point)

    @property
    def end_values(self) -> list[Fraction | None]:
        return [flows.gamma(self.network, end) for end in (self.segment.start, self.segment.end)]

    @property
    def at_lowest(self) -> bool:
        first, last = self.end_values
        return self.gamma == (None if first is None or last is None else min(first, last))

    def on(self, choice: int) -> "Line":
        return Line(choice, solved=self.solved)

    def moved(self, stop: int) -> "Line":
        after = replace(self, stop=max(0, min(stop, STOPS)))
        return replace(after, solved=self.solved | {self.choice}) if after.at_lowest else after

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Slide to the lowest `γ` on two different lines."), len(self.solved) >= 2)]

    @property
    def feedback(self) -> Feedback:
        gamma, (first, last) = self.gamma, self.end_values
        if gamma is None:
            text = (
                "<b>`γ` = `−∞`.</b> Past {} of the way no flow obeys the bounds, right up to the end. "
                "So here too, nothing is lower than an end."
            )
            return Feedback(say(text, self.profile.corners[-1][0]), "good")
        if self.at_lowest:
            text = "<b>`γ` = {}, the lowest on this line</b>, and it is at an end. No point in between can be lower."
            return Feedback(say(text, gamma), "good")
        text = "<b>`γ` = {}</b> here. The ends have {} and {}, so you can still go lower."
        return Feedback(say(text, gamma, first, last))
