"""Chapter 3 ends with a point in the box of a network with three edges, where Ξ and L can be seen whole."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from mmf.model import flows
from mmf.model.network import Point
from mmf.polytope import Polytope
from mmf.screens.learn.bounds import with_bound
from mmf.screens.learn.events import SectionEvent, SetBound
from mmf.screens.learn.networks import U_TURN, answer_of, trace_of
from mmf.screens.learn.section import Section
from mmf.solvers.tracing import Algorithm
from mmf.teaching.reasons import why_gamma
from mmf.views.amounts import promise_view, with_promise_cut
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.solid import solid_shape
from mmf.views.svg import Figure


@dataclass(frozen=True)
class TwoPolytopes(Section):
    l: Point = (Fraction(1), Fraction(2), Fraction(0))
    met: frozenset[tuple[str, Fraction | None]] = frozenset()  # regions, with γ there

    template = "polytopes.html"
    network = U_TURN
    least = answer_of(U_TURN).value

    @property
    def polytopes(self) -> list[Polytope]:
        """Return Ξ and L. With one inner node, these are the polytopes at which Algorithms I and II end."""
        return [trace_of(self.network, algorithm).iterations[-1].polytope for algorithm in Algorithm]

    @property
    def region(self) -> str:
        """Return where the point lies: "flow" on Ξ, "feasible" elsewhere in L, and "infeasible" outside L."""
        if flows.is_flow(self.network, self.l):
            return "flow"
        return "infeasible" if flows.gamma(self.network, self.l) is None else "feasible"

    def after(self, event: SectionEvent) -> "TwoPolytopes":
        if not isinstance(event, SetBound):
            return self
        moved = replace(self, l=with_bound(self.network, self.l, event))
        return replace(moved, met=self.met | {(moved.region, flows.gamma(self.network, moved.l))})

    def figures(self) -> dict[str, Any]:
        network = self.network
        inner, outer = self.polytopes
        reason = why_gamma(network, self.l)

        def shape(where: str) -> Figure:
            """Return the figure whose legend says `where` the point is, since a still picture shows no depth."""
            return partial(shape_svg, solid_shape(network, outer, inner, self.l, "L", "Ξ", where))

        drawn = with_promise_cut(promise_view(network, self.l), self.l, reason.far_side or frozenset())
        return {"shape": shape, "drawn": drawn, "gamma": reason.gamma, "far_side": reason.far_side}

    @property
    def reached(self) -> list[bool]:
        return [("infeasible", None) in self.met, ("flow", self.least) in self.met]
