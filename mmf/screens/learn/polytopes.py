"""Chapter 3, second part: a point in the box of a network with three edges, where Ξ and L can be seen whole."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, Literal

from mmf.model import flows
from mmf.model.network import Point
from mmf.polytope import Polytope
from mmf.screens.learn.bounds import with_bound
from mmf.screens.learn.events import SectionEvent, SetBound
from mmf.screens.learn.networks import sample_network, traced
from mmf.screens.learn.section import Feedback, Goal, Section
from mmf.solvers.tracing import Algorithm
from mmf.teaching.notation import plain_text, say
from mmf.teaching.reasons import imbalance, shortfall, why_gamma
from mmf.views.amounts import point_view
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.solid import solid_shape

Region = Literal["on `Ξ`", "in `L`", "outside `L`"]


@dataclass(frozen=True)
class TwoPolytopes(Section):
    l: Point = (Fraction(1), Fraction(2), Fraction(0))
    met: frozenset[Region] = frozenset()

    template = "polytopes.html"
    network = sample_network("three-edge-fork")

    @property
    def polytopes(self) -> list[Polytope]:
        """Ξ and L. With one inner node, these are where Algorithms I and II end."""
        return [traced(self.network, algorithm).iterations[-1].polytope for algorithm in Algorithm]

    @property
    def region(self) -> Region:
        if flows.is_flow(self.network, self.l):
            return "on `Ξ`"
        return "outside `L`" if flows.gamma(self.network, self.l) is None else "in `L`"

    def after(self, event: SectionEvent) -> "TwoPolytopes":
        if not isinstance(event, SetBound):
            return self
        moved = replace(self, l=with_bound(self.network, self.l, event))
        return replace(moved, met=self.met | {moved.region})

    def figures(self) -> dict[str, Any]:
        network, (inner, outer) = self.network, self.polytopes
        # A still picture cannot tell a point in front of the solid from one inside it, so the legend does.
        where = plain_text(say(f"your point, {self.region}"))
        return {
            "shape": partial(shape_svg, solid_shape(network, outer, inner, self.l, "L", "Ξ", where)),
            "drawn": point_view(network, self.l, amount="lower bound", far_side=why_gamma(network, self.l).far_side),
        }

    @property
    def goals(self) -> list[Goal]:
        return [
            Goal(say("Move the point onto the polygon `Ξ`."), "on `Ξ`" in self.met),
            Goal(say("Move it out of the solid `L`."), "outside `L`" in self.met),
        ]

    @property
    def feedback(self) -> Feedback:
        network, reason = self.network, why_gamma(self.network, self.l)
        if reason.far_side is not None:
            text = "<b>Outside `L`</b>, so `γ` = `−∞`. {}"
            return Feedback(say(text, shortfall(network, reason.far_side, self.l)), "bad")
        balance = imbalance(network, network.inner_nodes[0], self.l)
        if self.region == "on `Ξ`":
            return Feedback(say("<b>On `Ξ`.</b> {} The point is a flow, and so it is in `L` too.", balance), "good")
        text = "<b>In `L`, but off `Ξ`.</b> {} The point is no flow, yet flows lie above it, and `γ` = {}."
        return Feedback(say(text, balance, reason.gamma))
