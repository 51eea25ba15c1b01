"""Chapter 3 opens by showing that γ is concave, so that on any line it is least at an end."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, ClassVar, NamedTuple, Self

from mmf.model import flows
from mmf.model.auxiliary import cut_sides
from mmf.model.network import Point
from mmf.screens.learn.events import Begin, SectionEvent, Slide
from mmf.screens.learn.line_chart import LineChart
from mmf.screens.learn.networks import WIDE_DIAMOND, point_of
from mmf.screens.learn.profile import CutLine, Profile, between, profile
from mmf.screens.learn.section import Section
from mmf.teaching.reasons import why_gamma
from mmf.views.amounts import promise_view, with_promise_cut


class Segment(NamedTuple):
    start: Point
    end: Point
    stops: int  # the slider's steps from one end to the other


_FLOW_ACROSS = point_of(WIDE_DIAMOND, sa=5, ab=5, bt=5)
_FLOW_ALONG_TOP = point_of(WIDE_DIAMOND, sa=5, at=5)


@dataclass(frozen=True)
class Concavity(Section):
    example: str = "across"
    stop: int = 1
    mastered: frozenset[str] = frozenset()  # the segments whose lowest point the student has found

    template = "concavity.html"
    network = WIDE_DIAMOND
    # At every stop the amounts are whole.
    segments: ClassVar = {
        "across": Segment(WIDE_DIAMOND.zero, _FLOW_ACROSS, 5),
        "round": Segment(_FLOW_ACROSS, _FLOW_ALONG_TOP, 5),
        "over": Segment(WIDE_DIAMOND.zero, point_of(WIDE_DIAMOND, sa=6, ab=6), 6),
    }

    @property
    def segment(self) -> Segment:
        return self.segments[self.example]

    @property
    def profile(self) -> Profile:
        return profile(self.network, self.segment.start, self.segment.end)

    @property
    def share(self) -> Fraction:
        """Return how far along the segment the student's point is, from 0 to 1."""
        return Fraction(self.stop, self.segment.stops)

    @property
    def point(self) -> Point:
        return between(self.segment.start, self.segment.end, self.share)

    @property
    def gamma(self) -> Fraction | None:
        return flows.gamma(self.network, self.point)

    @property
    def end_values(self) -> list[Fraction | None]:
        """Return γ at the start of the segment, and at its end."""
        return [flows.gamma(self.network, end) for end in (self.segment.start, self.segment.end)]

    @property
    def at_lowest(self) -> bool:
        """Tell whether the student's point has the least γ on the segment."""
        first, last = self.end_values
        if first is None or last is None:
            return self.gamma is None
        return self.gamma == min(first, last)

    def after(self, event: SectionEvent) -> Self:
        match event:
            case Begin(example) if example in self.segments:
                return type(self)(example, mastered=self.mastered)
            case Slide(stop):
                moved = replace(self, stop=max(0, min(stop, self.segment.stops)))
                return replace(moved, mastered=self.mastered | {self.example}) if moved.at_lowest else moved
        return self

    @property
    def lowest_cut(self) -> CutLine:
        """Return the line of the s–t cut that lets the least through at the student's point."""
        return min(self.profile.lines, key=lambda line: line.at(self.share))

    def figures(self) -> dict[str, Any]:
        network = self.network
        side = self.lowest_cut.side
        far_side = why_gamma(network, self.point).far_side or frozenset(network.nodes) - side
        back, capacity = cut_sides(network, side, self.point)
        chart = partial(LineChart, network, self.profile, self.share, self.gamma)
        drawn = with_promise_cut(promise_view(network, self.point), self.point, far_side)
        return {"chart": chart, "drawn": drawn, "far_side": far_side, "back": back, "capacity": capacity}

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) >= 2]
