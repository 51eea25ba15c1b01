"""Lower bounds that the student sets edge by edge: first to move γ(l), then to tell Ξ, L and the rest apart."""

from dataclasses import dataclass, replace
from fractions import Fraction

from mmf.model import flows
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.teaching.lesson import WIDE_DIAMOND, Feedback, Goal, answer, sample_network, traced
from mmf.teaching.notation import say
from mmf.teaching.reasons import Reason, imbalance, shortfall, why_gamma


def with_amount(network: Network, l: Point, e: int, amount: int) -> Point:
    """`l` with one edge set anew, within its capacity."""
    return (*l[:e], max(Fraction(0), min(Fraction(amount), network.capacities[e])), *l[e + 1 :])


@dataclass(frozen=True)
class Bounds:
    l: Point = WIDE_DIAMOND.zero
    met: frozenset[Fraction | None] = frozenset()  # the values of γ so far

    network = WIDE_DIAMOND

    @property
    def reason(self) -> Reason:
        return why_gamma(self.network, self.l)

    @property
    def most(self) -> Fraction:
        return answer(self.network).max_flow

    @property
    def least(self) -> Fraction:
        return answer(self.network).value

    def moved(self, e: int, amount: int) -> "Bounds":
        l = with_amount(self.network, self.l, e, amount)
        return Bounds(l, self.met | {flows.gamma(self.network, l)})

    def cleared(self) -> "Bounds":
        return replace(self, l=self.network.zero)

    @property
    def goals(self) -> list[Goal]:
        return [
            Goal(say("Bring `γ(l)` down to {}.", self.least), self.least in self.met),
            Goal(say("Ask for so much that no flow can obey."), None in self.met),
        ]

    @property
    def feedback(self) -> Feedback:
        gamma, _, _, far_side = self.reason
        if far_side is not None:
            text = (
                "<b>No flow obeys these bounds.</b> We then write `γ(l)` = `−∞`. "
                "The proof is a cut, which puts the nodes on two sides, `X` and `X̄`. {}"
            )
            return Feedback(say(text, shortfall(self.network, far_side, self.l)), "bad")
        if gamma == self.least:
            text = "<b>`γ(l)` = {}</b>. No bounds that can be obeyed give less: this is `γ*`, and its flow a worst jam."
            return Feedback(say(text, gamma), "good")
        if gamma != self.most:
            text = "<b>`γ(l)` = {}</b>, down from {}. Its flow is a jam: only taking flow back could improve it."
            return Feedback(say(text, gamma, self.most))
        if any(self.l):
            text = "<b>`γ(l)` is still {}</b>: some maximum flow obeys these bounds. Which edge gets in the way?"
            return Feedback(say(text, gamma))
        return Feedback(say("With every bound at zero, `γ(l)` is the ordinary maximum, {}. Raise a slider.", gamma))


@dataclass(frozen=True)
class Solid:
    """A point in the box of a network with three edges, which can be seen whole."""

    l: Point = (Fraction(1), Fraction(2), Fraction(0))
    met: frozenset[str] = frozenset()  # the regions so far

    @property
    def network(self) -> Network:
        return sample_network("three-edge-fork")

    @property
    def polytopes(self) -> tuple[Polytope, Polytope]:
        """Ξ and L. With one inner node, these are where Algorithms I and II end."""
        flat, solid = (traced(self.network, algorithm).iterations[-1].polytope for algorithm in (1, 2))
        return flat, solid

    @property
    def reason(self) -> Reason:
        return why_gamma(self.network, self.l)

    @property
    def region(self) -> str:
        if flows.is_flow(self.network, self.l):
            return "flow"
        return "outside" if flows.gamma(self.network, self.l) is None else "bound"

    def moved(self, e: int, amount: int) -> "Solid":
        after = replace(self, l=with_amount(self.network, self.l, e, amount))
        return replace(after, met=self.met | {after.region})

    @property
    def goals(self) -> list[Goal]:
        return [
            Goal(say("Move the point onto the polygon `Ξ`."), "flow" in self.met),
            Goal(say("Move it out of the solid `L`."), "outside" in self.met),
        ]

    @property
    def feedback(self) -> Feedback:
        network, reason = self.network, self.reason
        if reason.far_side is not None:
            text = "<b>Outside `L`</b>, so `γ` = `−∞`. {}"
            return Feedback(say(text, shortfall(network, reason.far_side, self.l)), "bad")
        balance = imbalance(network, network.inner_nodes[0], self.l)
        if self.region == "flow":
            return Feedback(say("<b>On `Ξ`.</b> {} The point is a flow, and so it is in `L` too.", balance), "good")
        text = "<b>In `L`, but off `Ξ`.</b> {} The point is no flow, yet flows lie above it, and `γ` = {}."
        return Feedback(say(text, balance, reason.gamma))
