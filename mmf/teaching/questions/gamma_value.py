"""The question “What is γ(l)?”."""

from dataclasses import dataclass
from fractions import Fraction

from markupsafe import Markup

from mmf.model.auxiliary import auxiliary
from mmf.model.flows import extreme_flow, flow_value, gamma
from mmf.model.generate import Dice
from mmf.model.network import InputError, Network, Point
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.teaching.notation import maths, number, say
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Number, Question, Solution, Verdict, paragraph
from mmf.teaching.questions.surpluses import placing_steps
from mmf.teaching.questions.typed import ADVICE_IN_BANK, is_minus_infinity, typed_number
from mmf.teaching.questions.violated_cut import simplest_cut
from mmf.teaching.reasons import ceiling, shortfall

_ADVICE = "Write it like 4, 1.5, 3/2 or -inf."


def flow_above(network: Network, l: Point, flow: Point) -> FlowPicture:
    """Picture a flow that lies above l, with each amount split into its bound and the rest where that is legible."""
    caption = f"A flow above the bounds, of value {number(flow_value(network, flow))}"
    if not any(l) or any(x.denominator > 1 for x in (*l, *flow)):  # sums of fractions crowd the edges
        return FlowPicture(network, flow, caption, "flow")
    return FlowPicture(network, flow, caption, "lower bound", base=l)


@dataclass(frozen=True)
class GammaValue(Question):
    network: Network
    l: Point
    lead: str = ""  # a sentence on where l comes from

    topic = "gamma"
    topic_title = "γ(l)"
    in_bank = paragraph(ADVICE_IN_BANK, say("For `−∞`, type -inf."))
    answer_label = maths("γ(l) =")
    title = say("What is `γ(l)`?")
    form = Form(fields=(maths("γ(l) ="),), instruction=_ADVICE)
    hint = say(
        "First try to balance every node but the source and the sink, by raising amounts only. Then push more "
        "from source to sink: forwards where an edge has room, backwards where it is above its lower bound."
    )

    @property
    def prompt(self) -> Markup:
        task = say(
            "Each edge must carry at least its lower bound `l`, and at most its capacity. "
            "What is the largest value of such a flow? If there is none, the answer is `−∞`."
        )
        return paragraph(self.lead, task)

    def picture(self, entry: Entry) -> FlowPicture:
        return FlowPicture(self.network, self.l, "The lower bounds", "lower bound")

    def grade(self, entry: Entry) -> Verdict:
        text = entry.typed[0]
        if not text.strip():
            raise InputError(f"Type a value first. {_ADVICE}")
        claim = None if is_minus_infinity(text) else typed_number(text, _ADVICE)
        flow = extreme_flow(self.network, self.l)
        return self._verdict_without_a_flow(claim) if flow is None else self._verdict_by_flow(claim, flow)

    def solution(self) -> Solution:
        solved = AuxiliaryFlow(self.network, self.l).maximised()
        steps = placing_steps(solved)
        flow = extreme_flow(self.network, self.l)
        if flow is None:
            steps.append(self._why_minus_infinity(solved.far_side))
            return Solution(Entry(typed=(number(None),)), steps, self._showing_violated_cut(solved.far_side))
        value = flow_value(self.network, flow)
        steps += [
            say("Push all you can from source to sink, never going below `l`. The flow shown has value {}.", value),
            paragraph(self._why_no_more, say("So `γ(l)` = {}.", value)),
        ]
        caption = "A largest flow above the bounds, and the s–t cut that limits it"
        witness = flow_above(self.network, self.l, flow)._replace(caption=caption, far_side=self._limiting_side)
        return Solution(Entry(typed=(number(value),)), steps, witness)

    def choices(self, dice: Dice) -> Number:
        return Number(gamma(self.network, self.l))

    def _verdict_without_a_flow(self, claim: Fraction | None) -> Verdict:
        """Judge a claim where γ(l) is −∞. A claim of −∞ is None."""
        far_side = simplest_cut(self.network, self.l)
        reason = self._why_minus_infinity(far_side)
        if claim is not None:
            reason = paragraph(say("No flow above `l` has value {}, or any other.", claim), reason)
        return Verdict(claim is None, reason, self._showing_violated_cut(far_side))

    def _verdict_by_flow(self, claim: Fraction | None, flow: Point) -> Verdict:
        """Judge a claim against a largest flow above l. A claim of −∞ is None."""
        value = flow_value(self.network, flow)
        if claim is not None and claim > value:
            caption = "The s–t cut that limits the value"
            cut = FlowPicture(self.network, self.l, caption, "lower bound", self._limiting_side)
            return Verdict(False, paragraph(say("{} is too large.", claim), self._why_no_more), cut)
        attained = say("The flow shown lies above `l` and has value {}.", value)
        if claim == value:
            reason = paragraph(attained, self._why_no_more)
        elif claim is None:
            reason = paragraph(say("`−∞` would mean that no flow lies above `l`."), attained)
        else:
            reason = paragraph(say("{} is too small.", claim), attained)
        return Verdict(claim == value, reason, flow_above(self.network, self.l, flow))

    def _why_minus_infinity(self, far_side: frozenset[str]) -> Markup:
        return paragraph(shortfall(self.network, far_side, self.l), say("So `γ(l)` = `−∞`."))

    def _showing_violated_cut(self, far_side: frozenset[str]) -> FlowPicture:
        return FlowPicture(self.network, self.l, "A violated cut", "lower bound", far_side)

    @property
    def _limiting_side(self) -> frozenset[str]:
        """This is the sink's side of an s–t cut that lets just γ(l) through."""
        return auxiliary(self.network, self.l, split_terminals=True).far_side

    @property
    def _why_no_more(self) -> Markup:
        return ceiling(self.network, self._limiting_side, self.l)
