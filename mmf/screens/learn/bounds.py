"""Chapter 2 opens by showing that lower bounds turn the search for the worst jam into the minimising of γ."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from mmf.model import flows
from mmf.model.auxiliary import cut_sides
from mmf.model.network import Network, Point
from mmf.screens.learn.events import ClearBounds, SectionEvent, SetBound
from mmf.screens.learn.networks import WIDE_DIAMOND, answer_of
from mmf.screens.learn.section import Section
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.reasons import why_gamma
from mmf.views.amounts import flow_view, promise_view, with_promise_cut
from mmf.views.cuts import Cut


def with_bound(network: Network, l: Point, event: SetBound) -> Point:
    """Return `l` with the event's edge set to the event's value, kept between 0 and the edge's capacity."""
    amount = Fraction(max(0, event.value))
    return tuple(min(amount, network.capacities[e]) if e == event.edge else x for e, x in enumerate(l))


@dataclass(frozen=True)
class Bounds(Section):
    l: Point = WIDE_DIAMOND.zero
    met: frozenset[Fraction | None] = frozenset()  # the values of γ so far

    template = "bounds.html"
    network = WIDE_DIAMOND
    extremes = Extremes.of(answer_of(network))

    def after(self, event: SectionEvent) -> "Bounds":
        if isinstance(event, SetBound):
            l = with_bound(self.network, self.l, event)
            return Bounds(l, self.met | {flows.gamma(self.network, l)})
        return replace(self, l=self.network.zero) if isinstance(event, ClearBounds) else self

    def figures(self) -> dict[str, Any]:
        network = self.network
        reason = why_gamma(network, self.l)
        asked = promise_view(network, self.l)
        if reason.far_side is None:
            return {"gamma": reason.gamma, "asked": asked, "answered": flow_view(network, reason.flow or self.l)}
        # The failure is told of the side without the terminals, where all that enters must also leave.
        side = frozenset(network.nodes) - reason.far_side
        gets_too_much = network.source in reason.far_side
        failing = side if gets_too_much else reason.far_side
        must, can = cut_sides(network, side, self.l)
        fence = Cut(failing, "", "", is_fence=True)
        return {
            "gamma": None,
            "asked": asked,
            "answered": replace(with_promise_cut(asked, self.l, reason.far_side), cut=fence),
            "failing": failing,
            "gets_too_much": gets_too_much,
            "must": must,
            "can": can,
        }

    @property
    def reached(self) -> list[bool]:
        return [self.extremes.value in self.met, None in self.met]
