"""Chapter 3, first part: γ is concave, so on any line it is least at an end."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any, ClassVar, NamedTuple

from mmf.model import flows
from mmf.model.network import Point
from mmf.screens.learn.events import Begin, SectionEvent, Slide
from mmf.screens.learn.line_chart import LineChart
from mmf.screens.learn.profile import Profile, between, profile
from mmf.screens.learn.section import WIDE_DIAMOND, Feedback, Goal, Section
from mmf.teaching.notation import say
from mmf.views.amounts import point_view

STOPS = 10  # the slider's steps from one end to the other


class Segment(NamedTuple):
    start_name: str
    end_name: str
    start: Point
    end: Point


@cache
def segments() -> dict[str, Segment]:
    network = WIDE_DIAMOND
    across = tuple(map(Fraction, (5, 0, 5, 0, 5)))  # all that fits along s → a → b → t
    # The maximum flow that fills a → t uses the middle edge least.
    maximum = flows.complete(network, tuple(c * ((u, v) == ("a", "t")) for u, v, c in network.edges))
    return {
        "Line 1": Segment("no flow", "a flow across the middle", network.zero, across),
        "Line 2": Segment("a worst jam", "a maximum flow", flows.complete(network, across), maximum),
        "Line 3": Segment("no flow", "every edge full", network.zero, network.capacities),
    }


@dataclass(frozen=True)
class Concavity(Section):
    example: str = "Line 1"
    stop: int = 2
    mastered: frozenset[str] = frozenset()  # the segments whose lowest point the student has found

    template = "concavity.html"
    network = WIDE_DIAMOND
    titles: ClassVar = {title: title for title in segments()}

    @property
    def segment(self) -> Segment:
        return segments()[self.example]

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

    def after(self, event: SectionEvent) -> "Concavity":
        match event:
            case Begin(example) if example in segments():
                return Concavity(example, mastered=self.mastered)
            case Slide(stop):
                moved = replace(self, stop=max(0, min(stop, STOPS)))
                return replace(moved, mastered=self.mastered | {self.example}) if moved.at_lowest else moved
        return self

    def figures(self) -> dict[str, Any]:
        chart = LineChart(self.network, self.profile, self.share, self.gamma)
        return {"chart": chart, "drawn": point_view(self.network, self.point, amount="lower bound"), "STOPS": STOPS}

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Slide to the lowest `γ` on two different lines."), len(self.mastered) >= 2)]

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
