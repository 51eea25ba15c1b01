"""What is γ(l)?"""

from dataclasses import dataclass

from markupsafe import Markup

from mmf.model.auxiliary import auxiliary
from mmf.model.flows import extreme_flow, flow_value
from mmf.model.generate import Dice
from mmf.model.network import InputError, Network, Point
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.teaching.notation import maths, number, say
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Number, Question, Solution, Verdict
from mmf.teaching.questions.surpluses import placing_steps
from mmf.teaching.questions.typed import FOR_A_KEY, is_minus_infinity, typed_number
from mmf.teaching.questions.violated_cut import simplest_cut
from mmf.teaching.reasons import ceiling, shortfall

_ADVICE = "Write it like 4, 1.5, 3/2 or -inf."


def flow_above(network: Network, l: Point, flow: Point) -> FlowPicture:
    caption = f"A flow above the bounds, of value {number(flow_value(network, flow))}"
    if not any(l) or any(x.denominator > 1 for x in (*l, *flow)):  # sums of fractions crowd the edges
        return FlowPicture(network, flow, caption, "flow")
    return FlowPicture(network, flow, caption, "lower bound", base=l)


@dataclass(frozen=True)
class GammaValue(Question):
    network: Network
    l: Point
    lead: str = ""

    topic, topic_title = "gamma", "γ(l)"
    in_bank = say("{} For `−∞`, type -inf.", FOR_A_KEY)
    answer_label = maths("γ(l) =")
    title = say("What is `γ(l)`?")
    form = Form(fields=(maths("γ(l) ="),), instruction=_ADVICE)
    hint = say(
        "First try to balance every node but the source and the sink, by raising amounts only. Then push more "
        "from source to sink: forwards where an edge has room, backwards where it is above its lower bound."
    )

    @property
    def prompt(self) -> Markup:
        return say(
            "{} Each edge must carry at least its lower bound `l`, and at most its capacity. "
            "What is the largest value of such a flow? If there is none, the answer is `−∞`.",
            self.lead,
        )

    def picture(self, entry: Entry) -> FlowPicture:
        return FlowPicture(self.network, self.l, "The lower bounds", "lower bound")

    def grade(self, entry: Entry) -> Verdict:
        text = entry.typed[0]
        if not text.strip():
            raise InputError(f"Type a value first. {_ADVICE}")
        claim = None if is_minus_infinity(text) else typed_number(text, _ADVICE)
        flow = extreme_flow(self.network, self.l)
        if flow is None:
            side = simplest_cut(self.network, self.l)
            lack = shortfall(self.network, side, self.l)
            witness = FlowPicture(self.network, self.l, "A violated cut", "lower bound", side)
            opening = "" if claim is None else say("No flow above `l` has value {}, or any other. ", claim)
            return Verdict(claim is None, say("{}{} So `γ(l)` = `−∞`.", opening, lack), witness)
        gamma = flow_value(self.network, flow)
        if claim is not None and claim > gamma:
            cut = FlowPicture(
                self.network, self.l, "The s–t cut that limits the value", "lower bound", self._tight_side
            )
            return Verdict(False, say("{} is too large. {}", claim, self._ceiling), cut)
        reason = say("The flow shown lies above `l` and has value {}.", gamma)
        if claim == gamma:
            reason += " " + self._ceiling
        elif claim is None:
            reason = say("`−∞` would mean that no flow lies above `l`. {}", reason)
        else:
            reason = say("{} is too small. {}", claim, reason)
        witness = flow_above(self.network, self.l, flow)
        return Verdict(claim == gamma, reason, witness)

    def solution(self) -> Solution:
        network, solved = self.network, AuxiliaryFlow(self.network, self.l).maximised()
        flow = extreme_flow(network, self.l)
        if flow is None:
            steps = [*placing_steps(solved), say("{} So `γ(l)` = `−∞`.", shortfall(network, solved.far_side, self.l))]
            witness = FlowPicture(network, self.l, "A violated cut", "lower bound", solved.far_side)
            return Solution(Entry(typed=(number(None),)), steps, witness)
        gamma = flow_value(network, flow)
        steps = [
            *placing_steps(solved),
            say("Push all you can from source to sink, never going below `l`. The flow shown has value {}.", gamma),
            say("{} So `γ(l)` = {}.", self._ceiling, gamma),
        ]
        caption = "A largest flow above the bounds, and the s–t cut that limits it"
        witness = flow_above(self.network, self.l, flow)._replace(caption=caption, far_side=self._tight_side)
        return Solution(Entry(typed=(number(gamma),)), steps, witness)

    def choices(self, dice: Dice) -> Number:
        flow = extreme_flow(self.network, self.l)
        return Number(None if flow is None else flow_value(self.network, flow))

    @property
    def _tight_side(self) -> frozenset[str]:
        """The sink's side of a cut that attains γ(l)."""
        return auxiliary(self.network, self.l, split_terminals=True).far_side

    @property
    def _ceiling(self) -> Markup:
        return ceiling(self.network, self._tight_side, self.l)
