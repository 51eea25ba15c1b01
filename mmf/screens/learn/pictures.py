"""Chapter 4 opens with three figures of a polytope in five dimensions, which the student takes through two trims."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from mmf.model import flows
from mmf.model.network import Point
from mmf.screens.learn.events import Advance, Begin, SectionEvent
from mmf.screens.learn.networks import answer_of, sample_network, trace_of
from mmf.screens.learn.section import Section
from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import Moment, Phase
from mmf.views.amounts import promise_view
from mmf.views.answers import step_card
from mmf.views.polytope.close_up import close_up
from mmf.views.polytope.gamma_rows import GammaRows
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.whole_run import WholeRun
from mmf.web.events import PickVertex, parse_point


@dataclass(frozen=True)
class Pictures(Section):
    trims: int = 0  # that the student has made
    l: Point | None = None  # the vertex whose mark they pressed last
    met: frozenset[Fraction | None] = frozenset()  # the γ of each such vertex
    trimmed_all: bool = False  # now or before

    template = "pictures.html"
    network = sample_network("diamond")

    @property
    def trace(self) -> Trace:
        return trace_of(self.network, Algorithm.TWO)

    @property
    def moment(self) -> Moment:
        return Moment(Phase.CUT, self.trims) if self.trims else Moment(Phase.START)

    def after(self, event: SectionEvent) -> "Pictures":
        last = len(self.trace.iterations)
        match event:
            case Advance() if self.trims < last:
                trims = self.trims + 1
                return replace(self, trims=trims, l=None, trimmed_all=self.trimmed_all or trims == last)
            case Begin():
                return replace(self, trims=0, l=None)
            case PickVertex(text) if flows.is_in_box(self.network, vertex := parse_point(text)):
                return replace(self, l=vertex, met=self.met | {flows.gamma(self.network, vertex)})
        return self

    def figures(self) -> dict[str, Any]:
        shape = close_up(self.trace, self.moment, self.l)
        return {
            "gamma": flows.gamma(self.network, self.l) if self.l else None,
            "drawn": promise_view(self.network, self.l) if self.l else step_card(self.trace, self.moment).figure,
            "close_up": partial(shape_svg, shape, name="This trim, in close-up"),
            "whole_run": WholeRun(self.trace, self.moment),
            "rows": GammaRows(self.trace, self.moment, self.l),
        }

    @property
    def reached(self) -> list[bool]:
        return [None in self.met, answer_of(self.network).value in self.met, self.trimmed_all]
