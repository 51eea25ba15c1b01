"""The question “Does the algorithm stop here?”."""

from dataclasses import dataclass
from fractions import Fraction

from markupsafe import Markup

from mmf.model import flows
from mmf.model.network import Network, Point
from mmf.solvers.tracing import Algorithm
from mmf.teaching.notation import say, vertices
from mmf.teaching.questions.gamma_value import flow_above
from mmf.teaching.questions.question import (
    YES_OR_NO,
    Entry,
    FlowPicture,
    Question,
    Solution,
    Verdict,
    paragraph,
    said_yes,
    saying,
)
from mmf.teaching.questions.violated_cut import simplest_cut
from mmf.teaching.reasons import shortfall

_RULES = {
    Algorithm.ONE: say("The algorithm stops when a vertex of least `γ` is a flow."),
    Algorithm.TWO: say("The algorithm stops when the least `γ` is not `−∞`."),
}
_RULES_WITH_EARLY_STOP = {
    Algorithm.ONE: say("The algorithm stops when a vertex of least `γ` is a flow, or when the bounds meet."),
    Algorithm.TWO: say("The algorithm stops when the least `γ` is not `−∞`, or when the bounds meet."),
}


@dataclass(frozen=True)
class StopsHere(Question):
    network: Network
    algorithm: Algorithm
    trims: int  # that have been made
    vertex_count: int
    least: Point  # a vertex of least γ
    gamma_told: bool = True  # whether the prompt gives that γ
    bounds: tuple[Fraction, Fraction] | None = None  # on γ*, if the run may stop early

    topic = "stop"
    topic_title = "Stopping test"
    form = YES_OR_NO
    shows_cut = True  # whether the solution shows the cut that the vertex violates

    @property
    def title(self) -> Markup:
        return say("Does {} stop here?", self.algorithm.title)

    @property
    def prompt(self) -> Markup:
        k = self.trims if self.algorithm == Algorithm.ONE else self.trims - 1  # the paper counts Algorithm II from 0
        size = vertices(self.vertex_count)
        sentences = [say("In iteration `k` = {k} the trimmed polytope has {size}.", k=k, size=size)]
        if self.gamma_told:
            gamma = flows.gamma(self.network, self.least)
            sentences.append(say("The one shown has the least `γ` of them all: `γ_k` = {}.", gamma))
        else:
            sentences.append(say("The one shown has the least `γ` of them all."))
        if self.bounds:
            lower, upper = self.bounds
            sentences.append(
                say("Early stopping is on, and the bounds are {lower} ≤ `γ*` ≤ {upper}.", lower=lower, upper=upper)
            )
        return paragraph(*sentences)

    @property
    def hint(self) -> Markup:
        if self.algorithm == Algorithm.ONE:
            return paragraph(self._rule, say("Is the vertex shown in balance?"))
        return paragraph(self._rule, say("Can a flow lie above the vertex shown?"))

    def picture(self, entry: Entry) -> FlowPicture:
        amount = "amount" if self.algorithm == Algorithm.ONE else "lower bound"
        return FlowPicture(self.network, self.least, "A vertex of least γ", amount)

    def grade(self, entry: Entry) -> Verdict:
        worked = self._worked()
        return Verdict(said_yes(entry) == said_yes(worked.entry), paragraph(*worked.steps), worked.witness)

    def solution(self) -> Solution:
        worked = self._worked()
        return worked._replace(steps=[self._rule, *worked.steps])

    @property
    def _rule(self) -> Markup:
        rules = _RULES_WITH_EARLY_STOP if self.bounds else _RULES
        return rules[self.algorithm]

    def _worked(self) -> Solution:
        """Apply the stopping rule to the vertex, without stating the rule."""
        flow = flows.extreme_flow(self.network, self.least)
        return self._worked_at_minus_infinity() if flow is None else self._worked_with_flow(flow)

    def _worked_with_flow(self, flow: Point) -> Solution:
        """Explain the stop, given a largest flow above the vertex."""
        gamma = flows.flow_value(self.network, flow)
        ending = say("So it stops, with `γ*` = {}.", gamma)
        if flows.is_flow(self.network, self.least):
            balanced = say(
                "Every node but the source and the sink is in balance, so this vertex is a flow, and `γ_k` = {}.", gamma
            )
            return Solution(saying(True), [balanced, ending], self.picture(self.blank))
        steps = [say("The flow shown lies above this vertex, so `γ_k` = {} is finite: each vertex is in `L`.", gamma)]
        if self.algorithm == Algorithm.ONE:
            steps.append(say("This vertex is no flow, but once `γ_k` is finite, another of least γ always is."))
        witness = flow_above(self.network, self.least, flow)._replace(caption="A flow above the vertex")
        return Solution(saying(True), [*steps, ending], witness)

    def _worked_at_minus_infinity(self) -> Solution:
        """Explain the case that no flow lies above the vertex, in which only an early stop ends the run."""
        stops = self.bounds is not None and self.bounds[0] == self.bounds[1]
        witness = self.picture(self.blank)
        if self.shows_cut:
            far_side = simplest_cut(self.network, self.least)
            why = shortfall(self.network, far_side, self.least)
            witness = witness._replace(far_side=far_side, caption="A cut that this vertex violates")
        else:
            why = say("No flow lies above this vertex.")
        if self.algorithm == Algorithm.ONE:
            value = say("So `γ_k` = `−∞`, and no vertex with that value is a flow.")
        else:
            value = say("So `γ_k` = `−∞`.")
        return Solution(saying(stops), [why, paragraph(value, self._sequel_to_minus_infinity)], witness)

    @property
    def _sequel_to_minus_infinity(self) -> Markup:
        if self.bounds is None:
            return say("The algorithm goes on, and trims again.")
        lower, upper = self.bounds
        if lower == upper:
            return say("The paper would go on, but the bounds have met: it stops, with `γ*` = {}.", lower)
        return say("The bounds {lower} and {upper} are still apart, so it goes on.", lower=lower, upper=upper)


class StopsInThisRun(StopsHere):
    shows_cut = False  # finding that is the next question
