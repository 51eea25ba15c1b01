"""Chapter 4, first part: one vertex of the diamond's box, as the shape and the side view show it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from mmf.model import flows
from mmf.model.network import Point
from mmf.screens.learn.events import SectionEvent
from mmf.screens.learn.networks import answer, sample_network, traced
from mmf.screens.learn.section import Section
from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import Moment, Phase
from mmf.views.amounts import promise_view
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.side_view import SideView
from mmf.views.polytope.steps import shape_at
from mmf.web.events import ClickEdge

_NETWORK, _START = sample_network("diamond"), Moment(Phase.START)


@dataclass(frozen=True)
class Pictures(Section):
    l: Point = _NETWORK.zero
    changed: int | None = None  # the last edge
    hidden_met: bool = False
    met: frozenset[Fraction | None] = frozenset()

    template = "pictures.html"
    network = _NETWORK

    @property
    def trace(self) -> Trace:
        return traced(self.network, Algorithm.TWO)

    def is_axis(self, e: int) -> bool:
        return any(weights[e] for weights in shape_at(self.trace, _START).projection.weights)

    def after(self, event: SectionEvent) -> "Pictures":
        if not isinstance(event, ClickEdge) or event.figure != "vertex" or not 0 <= event.index < len(self.l):
            return self
        l = tuple(self.network.capacities[e] - x if e == event.index else x for e, x in enumerate(self.l))
        hidden_met = self.hidden_met or not self.is_axis(event.index)
        return Pictures(l, event.index, hidden_met, self.met | {flows.gamma(self.network, l)})

    def figures(self) -> dict[str, Any]:
        shape = shape_at(self.trace, _START, picked=self.l)
        return {
            "gamma": flows.gamma(self.network, self.l),
            "drawn": replace(promise_view(self.network, self.l), clickable=True),
            "shape": partial(shape_svg, shape),
            "side": SideView(self.trace, _START, shape.projection.weights, self.l),
        }

    @property
    def reached(self) -> list[bool]:
        return [self.hidden_met, answer(self.network).value in self.met, None in self.met]
