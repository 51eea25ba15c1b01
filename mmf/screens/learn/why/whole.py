"""Theorem 3.7: a flow of N̄ with fractions is a blend of matchings, and its γ is no lower than theirs."""

from dataclasses import dataclass
from typing import Any, ClassVar

from mmf.model import flows
from mmf.model.matching import reduce
from mmf.screens.learn.concavity import Concavity, Segment
from mmf.screens.learn.line_chart import LineChart
from mmf.screens.learn.matchings import graphs
from mmf.screens.learn.section import Feedback, Goal
from mmf.screens.learn.unit_figure import unit_figure
from mmf.teaching.notation import say

_RING = reduce(graphs()["A ring"])


def _blend(first: str, last: str) -> Segment:
    """Between two matchings."""
    matchings = [tuple(pair for pair in _RING.graph.pairs if "–".join(pair) in names) for names in (first, last)]
    return Segment(first, last, _RING.flow(matchings[0]), _RING.flow(matchings[1]), 4)


@dataclass(frozen=True)
class Whole(Concavity):
    example: str = "Blend 1"
    stop: int = 1

    template = "why/whole.html"
    network = _RING.network
    segments: ClassVar = {"Blend 1": _blend("a–b, d–e", "b–c, e–f"), "Blend 2": _blend("a–b, c–d, e–f", "b–c, e–f")}

    def figures(self) -> dict[str, Any]:
        chart = LineChart(self.network, self.profile, self.share, self.gamma, with_cuts=False)
        return {"chart": chart, "drawn": unit_figure(self.network, self.point)}

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Find the lowest `γ` on both lines."), len(self.mastered) == len(self.segments))]

    @property
    def feedback(self) -> Feedback:
        if self.at_lowest:
            return Feedback(say("<b>`γ` = {}, the lowest on this line</b>, at a whole matching.", self.gamma), "good")
        if 0 < self.share < 1:
            jam = "It is a jam, with fractions." if flows.complete(self.network, self.point) == self.point else ""
            text = "This blend has <b>`γ` = {}</b>. {} The matchings at the ends have {} and {}."
            return Feedback(say(text, self.gamma, jam, *self.end_values))
        return Feedback(say("A whole matching, with <b>`γ` = {}</b>. The other end is lower.", self.gamma))
