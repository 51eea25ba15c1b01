"""Chapter 4: the student runs Algorithm I or II: finds each constraint, says what it removes, and decides to stop."""

from collections import deque
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from mmf.model import flows
from mmf.model.budget import TIME_LIMIT, Budget
from mmf.model.network import Network, Point
from mmf.screens.learn.events import Advance, Begin, Check, Decide, Judge, Reveal, SectionEvent
from mmf.screens.learn.networks import U_TURN, sample_network
from mmf.screens.learn.section import Section
from mmf.solvers.choices import Choice, cut_row, is_violated_cut
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import Algorithm, Iteration, Trace, growing_trace
from mmf.teaching import moments
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.teaching.moments import Moment, Phase
from mmf.teaching.questions.surpluses import placing_steps
from mmf.views.amounts import promise_view, with_promise_cut
from mmf.views.answers import step_card
from mmf.views.polytope.gamma_rows import GammaRows
from mmf.views.polytope.whole_run import WholeRun
from mmf.web.events import ClickNode

NETWORKS = {"u-turn": U_TURN, "diamond": sample_network("diamond")}
FIRST = Moment(Phase.CHOOSE, 1)
ROWS = 3  # of the table of vertices
JUDGED = 2  # the iterations in which the student says which vertices stay


@lru_cache(maxsize=64)
def _run(example: str, algorithm: Algorithm, choices: tuple[Choice, ...]) -> Trace:
    """With the student's choices so far, and the rule's after them."""
    traces = growing_trace(NETWORKS[example], algorithm, False, Budget(TIME_LIMIT), dict(enumerate(choices)))
    return surveyed(deque(traces, maxlen=1)[0])


def to_judge(iteration: Iteration) -> list[Point]:
    """Vertices on the plane, beyond it and before it."""
    row = iteration.constraint
    sides: dict[int, list[Point]] = {}
    for vertex in sorted(iteration.before.vertices(), key=lambda vertex: (sum(vertex), vertex)):
        sides.setdefault((row.lhs(vertex) > row.rhs) - (row.lhs(vertex) < row.rhs), []).append(vertex)
    return sorted(vertices[len(vertices) // 2] for vertices in sides.values())


@dataclass(frozen=True)
class Walkthrough(Section):
    algorithm: Algorithm
    example: str = "u-turn"
    moment: Moment = FIRST
    choices: tuple[Choice, ...] = ()
    marked: frozenset[str] = frozenset()  # as X̄
    judged: frozenset[int] = frozenset()  # rows of the table
    remark: tuple[str, int] | None = None  # on the last press: its kind, and the node or the row
    mastered: frozenset[str] = frozenset()  # the networks on which the student has rightly stopped

    template = "algorithms.html"

    @property
    def network(self) -> Network:
        return NETWORKS[self.example]

    @property
    def trace(self) -> Trace:
        return _run(self.example, self.algorithm, self.choices)

    @property
    def iteration(self) -> Iteration:
        """The last one, at the end."""
        return self.trace.iterations[self.moment.iteration - 1]

    @property
    def questions(self) -> list[Point]:
        """The vertices whose fate the student is to tell."""
        trimming = self.moment.phase in (Phase.VIOLATION, Phase.CUT)
        return to_judge(self.iteration) if trimming and self.moment.iteration <= JUDGED else []

    @property
    def may_advance(self) -> bool:
        """Unless the student must answer first, or the run is over."""
        phase = self.moment.phase
        return phase in (Phase.CUT, Phase.TEST) or (phase == Phase.VIOLATION and not self.questions)

    def sides(self, vertex: Point) -> tuple[list[Fraction], list[Fraction]]:
        """The terms of the new constraint, on its left and on its right."""
        plus, minus, relation, rhs = self.iteration.constraint
        return [vertex[e] for e in plus], [vertex[e] for e in minus] if relation == "=" else [rhs]

    def after(self, event: SectionEvent) -> "Walkthrough":
        phase, nodes, two = self.moment.phase, self.network.nodes, self.algorithm == Algorithm.TWO
        match event:
            case Begin(example) if example in NETWORKS:
                return Walkthrough(self.algorithm, example, mastered=self.mastered)
            case ClickNode("run", i) if phase == Phase.CHOOSE and 0 <= i < len(nodes):
                return self._marking(nodes[i]) if two else self._with_node(i)
            case Check() if phase == Phase.CHOOSE and two:
                return self._with_cut()
            case Reveal() if phase == Phase.CHOOSE and two:
                return replace(self, marked=self._solved.far_side, remark=("working", 0))
            case Judge(row, stays) if phase == Phase.VIOLATION and 0 <= row < len(self.questions):
                return self._judging(row, stays)
            case Advance() if self.may_advance:
                return self._moved(1)
            case Decide(stop) if phase == Phase.EVALUATE:
                return self._decided(stop)
        return self

    @property
    def _solved(self) -> AuxiliaryFlow:
        return AuxiliaryFlow(self.network, self.iteration.separated).maximised()

    def _moved(self, by: int) -> "Walkthrough":
        moment = moments.moment_at(self.trace, moments.position_of(self.trace, self.moment) + by)
        return replace(self, moment=moment, marked=frozenset(), judged=frozenset(), remark=None)

    def _choosing(self, nodes: frozenset[str]) -> "Walkthrough":
        return replace(self, choices=(*self.choices, Choice(self.iteration.separated, nodes)))._moved(1)

    def _with_node(self, i: int) -> "Walkthrough":
        if (node := self.network.nodes[i]) in flows.unbalanced_nodes(self.network, self.iteration.separated):
            return self._choosing(frozenset({node}))
        return replace(self, remark=("node", i))

    def _marking(self, node: str) -> "Walkthrough":
        """The terminals change sides together."""
        terminals = {self.network.source, self.network.sink}
        return replace(self, marked=self.marked ^ (terminals if node in terminals else {node}), remark=None)

    def _with_cut(self) -> "Walkthrough":
        side, point = frozenset(self.network.nodes) - self.marked, self.iteration.separated
        if not side or not self.marked:
            return replace(self, remark=("one-side", 0))
        if is_violated_cut(self.network, self.marked, point):
            return self._choosing(self.marked)
        return replace(self, remark=("holds" if cut_row(self.network, side).holds(point) else "swapped", 0))

    def _judging(self, row: int, stays: bool) -> "Walkthrough":
        if stays != self.iteration.constraint.holds(self.questions[row]):
            return replace(self, remark=("wrong-fate", row))
        if len(judged := self.judged | {row}) == len(self.questions):
            return self._moved(1)
        return replace(self, judged=judged, remark=("right-fate", row))

    def _decided(self, stop: bool) -> "Walkthrough":
        if stop != moments.stops_at(self.trace, self.iteration):
            return replace(self, remark=("decision", 0))
        return replace(self._moved(1), mastered=self.mastered | {self.example}) if stop else self._moved(2)

    def figures(self) -> dict[str, Any]:
        whole_run = WholeRun(self.trace, self.moment)
        pictures = {"whole_run": whole_run, "rows": GammaRows(self.trace, self.moment)}
        drawn = step_card(self.trace, self.moment).figure
        if self.moment.phase == Phase.CHOOSE:
            point = self.iteration.separated
            drawn = replace(with_promise_cut(promise_view(self.network, point), point, self.marked), clickable=True)
        return pictures | {"drawn": drawn, "least": self._least(), "working": placing_steps(self._solved)}

    def _least(self) -> list[tuple[Point, Fraction | None]]:
        """The first vertices in order of γ, beginning with the one that is ringed."""
        ringed = moments.point_at(self.trace, self.moment)
        valued = [(v, flows.gamma(self.network, v)) for v in moments.polytope_at(self.trace, self.moment).vertices()]
        return sorted(valued, key=lambda pair: (pair[1] is not None, pair[1] or 0, pair[0] != ringed))[:ROWS]

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(NETWORKS)]
