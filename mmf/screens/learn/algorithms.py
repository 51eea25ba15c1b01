"""In chapter 4 the student runs Algorithm I or II: finds each constraint, says what it removes, and decides to stop."""

import math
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
FIRST_MOMENT = Moment(Phase.CHOOSE, 1)
TABLE_ROWS = 3  # of the table of vertices
JUDGED_ITERATIONS = 2  # in so many, the student says which vertices stay


@lru_cache(maxsize=64)
def _run(example: str, algorithm: Algorithm, choices: tuple[Choice, ...]) -> Trace:
    """Return the whole run that makes the student's choices so far, and the rule's after them."""
    traces = growing_trace(NETWORKS[example], algorithm, False, Budget(TIME_LIMIT), dict(enumerate(choices)))
    return surveyed(deque(traces, maxlen=1)[0])


def _vertices_to_judge(iteration: Iteration) -> list[Point]:
    """Pick one vertex from before the cutting plane, one on it and one beyond it, wherever there is one."""
    constraint = iteration.constraint
    vertices = sorted(iteration.before.vertices(), key=lambda vertex: (sum(vertex), vertex))
    before = [vertex for vertex in vertices if constraint.lhs(vertex) < constraint.rhs]
    on = [vertex for vertex in vertices if constraint.lhs(vertex) == constraint.rhs]
    beyond = [vertex for vertex in vertices if constraint.lhs(vertex) > constraint.rhs]
    return sorted(group[len(group) // 2] for group in (before, on, beyond) if group)


@dataclass(frozen=True)
class Walkthrough(Section):
    algorithm: Algorithm
    example: str = "u-turn"
    moment: Moment = FIRST_MOMENT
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
        """Return the iteration on the screen, which in the run's ending is the last one."""
        return self.trace.iterations[self.moment.iteration - 1]

    @property
    def questions(self) -> list[Point]:
        """Return the vertices of which the student must now say whether they stay. There may be none."""
        trimming = self.moment.phase in (Phase.VIOLATION, Phase.CUT)
        return _vertices_to_judge(self.iteration) if trimming and self.moment.iteration <= JUDGED_ITERATIONS else []

    @property
    def may_advance(self) -> bool:
        """Tell whether a button leads on, as it does unless the student must answer first or the run is over."""
        phase = self.moment.phase
        return phase in (Phase.CUT, Phase.TEST) or (phase == Phase.VIOLATION and not self.questions)

    def sides(self, vertex: Point) -> tuple[list[Fraction], list[Fraction]]:
        """Return the terms that a vertex gives on the left of the new constraint, and those on its right."""
        plus, minus, relation, rhs = self.iteration.constraint
        left = [vertex[e] for e in plus]
        right = [vertex[e] for e in minus] if relation == "=" else [rhs]
        return left, right

    def after(self, event: SectionEvent) -> "Walkthrough":
        phase = self.moment.phase
        nodes = self.network.nodes
        finds_cuts = self.algorithm == Algorithm.TWO
        match event:
            case Begin(example) if example in NETWORKS:
                return Walkthrough(self.algorithm, example, mastered=self.mastered)
            case ClickNode("run", i) if phase == Phase.CHOOSE and 0 <= i < len(nodes):
                return self._after_marking(nodes[i]) if finds_cuts else self._after_node(i)
            case Check() if phase == Phase.CHOOSE and finds_cuts:
                return self._after_check()
            case Reveal() if phase == Phase.CHOOSE and finds_cuts:
                return replace(self, marked=self._auxiliary_flow.far_side, remark=("working", 0))
            case Judge(row, stays) if phase == Phase.VIOLATION and 0 <= row < len(self.questions):
                return self._after_judgement(row, stays)
            case Advance() if self.may_advance:
                return self._moved(1)
            case Decide(stop) if phase == Phase.EVALUATE:
                return self._after_decision(stop)
        return self

    @property
    def _auxiliary_flow(self) -> AuxiliaryFlow:
        """Return the maximum flow that finds a violated cut at the vertex being trimmed off."""
        return AuxiliaryFlow(self.network, self.iteration.separated).maximised()

    def _moved(self, by: int) -> "Walkthrough":
        """Return the section so many steps further on in the run, with the student's marks cleared."""
        moment = moments.moment_at(self.trace, moments.position_of(self.trace, self.moment) + by)
        return replace(self, moment=moment, marked=frozenset(), judged=frozenset(), remark=None)

    def _with_choice(self, nodes: frozenset[str]) -> "Walkthrough":
        """Return the section after the student has rightly chosen this node or this side X̄."""
        choice = Choice(self.iteration.separated, nodes)
        return replace(self, choices=(*self.choices, choice))._moved(1)

    def _after_node(self, i: int) -> "Walkthrough":
        node = self.network.nodes[i]
        if node in flows.unbalanced_nodes(self.network, self.iteration.separated):
            return self._with_choice(frozenset({node}))
        return replace(self, remark=("node", i))

    def _after_marking(self, node: str) -> "Walkthrough":
        """Move a node into X̄ or out of it. The source and the sink change sides together."""
        terminals = {self.network.source, self.network.sink}
        switched = terminals if node in terminals else {node}
        return replace(self, marked=self.marked ^ switched, remark=None)

    def _after_check(self) -> "Walkthrough":
        """Take the marked nodes as X̄ if their cut is violated, and otherwise note what is wrong with them."""
        side = frozenset(self.network.nodes) - self.marked
        point = self.iteration.separated
        if not side or not self.marked:
            return replace(self, remark=("one-side", 0))
        if is_violated_cut(self.network, self.marked, point):
            return self._with_choice(self.marked)
        holds_other_way = cut_row(self.network, side).holds(point)
        return replace(self, remark=("holds" if holds_other_way else "swapped", 0))

    def _after_judgement(self, row: int, stays: bool) -> "Walkthrough":
        if stays != self.iteration.constraint.holds(self.questions[row]):
            return replace(self, remark=("wrong-fate", row))
        judged = self.judged | {row}
        if len(judged) == len(self.questions):
            return self._moved(1)
        return replace(self, judged=judged, remark=("right-fate", row))

    def _after_decision(self, stop: bool) -> "Walkthrough":
        if stop != moments.stops_at(self.trace, self.iteration):
            return replace(self, remark=("decision", 0))
        if stop:
            return replace(self._moved(1), mastered=self.mastered | {self.example})
        return self._moved(2)  # past the stopping test, which the student has just made

    def figures(self) -> dict[str, Any]:
        drawn = step_card(self.trace, self.moment).figure
        if self.moment.phase == Phase.CHOOSE:
            point = self.iteration.separated
            drawn = replace(with_promise_cut(promise_view(self.network, point), point, self.marked), clickable=True)
        return {
            "whole_run": WholeRun(self.trace, self.moment),
            "rows": GammaRows(self.trace, self.moment),
            "drawn": drawn,
            "least": self._lowest_vertices(),
            "working": placing_steps(self._auxiliary_flow),
        }

    def _lowest_vertices(self) -> list[tuple[Point, Fraction | None]]:
        """Return the first few vertices in order of γ, each with its γ. Among equals, the ringed one leads."""
        ringed = moments.point_at(self.trace, self.moment)
        valued = [(v, flows.gamma(self.network, v)) for v in moments.polytope_at(self.trace, self.moment).vertices()]

        def order(pair: tuple[Point, Fraction | None]) -> tuple[Fraction | float, bool]:
            vertex, gamma = pair
            return -math.inf if gamma is None else gamma, vertex != ringed

        return sorted(valued, key=order)[:TABLE_ROWS]

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(NETWORKS)]
