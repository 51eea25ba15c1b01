"""A run of Algorithm I or II is recorded once, so that every screen is a function of the trace and a position."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple

from mmf.model import flows
from mmf.model.budget import Budget, OutOfBudget
from mmf.model.displayed import Displayed
from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.model.matching import Reduction, reduce
from mmf.model.network import Graph, Network, Point, Problem
from mmf.polytope import Constraint, Polytope
from mmf.solvers.algorithm_one import algorithm_one
from mmf.solvers.algorithm_two import Direction, algorithm_two, direction
from mmf.solvers.answer import Answer, FlowAnswer, MatchingAnswer
from mmf.solvers.census import Census
from mmf.solvers.choices import Choice, RuleChooser
from mmf.solvers.evaluation import Evaluator
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED, RULES
from mmf.solvers.vertices import simplest


class Algorithm(IntEnum):
    ONE = 1
    TWO = 2

    @property
    def title(self) -> str:
        return "Algorithm I" if self == Algorithm.ONE else "Algorithm II"


ALGORITHMS = {Algorithm.ONE: algorithm_one, Algorithm.TWO: algorithm_two}
VERTICES_AT_A_TIME = 1024


class Vertex(NamedTuple):
    point: Point
    gamma: Fraction | None  # None stands for −∞


@dataclass(frozen=True, eq=False)
class Iteration:
    """An iteration adds one constraint. Its counts, its γ and its bounds describe the polytope after that."""

    network: Network
    k: int
    cut_off: Points
    nodes: frozenset[str]  # Algorithm I's node, or Algorithm II's X̄
    constraint: Constraint
    before: Polytope
    polytope: Polytope
    least: Points  # one vertex of least γ
    gamma: Fraction | None  # None stands for −∞
    lower_bound: Fraction
    upper_bound: Fraction
    census: Census | None = field(default=None, repr=False)  # `surveyed` adds it

    @property
    def separated(self) -> Point:
        """Return the vertex that this iteration trims off."""
        return self.cut_off[0]

    @property
    def node(self) -> str | None:
        """Return the node whose balance row Algorithm I added, or None in Algorithm II."""
        return next(iter(self.nodes)) if self.constraint.relation == "=" else None

    @property
    def cut(self) -> frozenset[str] | None:
        """Return the side X of Algorithm II's cut, or None in Algorithm I."""
        return frozenset(self.network.nodes) - self.nodes if self.node is None else None

    @property
    def direction(self) -> Direction | None:
        """Return Algorithm II's ray (Δp, Δq, Δr), or None in Algorithm I."""
        return direction(self.network, self.nodes) if self.node is None else None

    @property
    def vertex_count(self) -> int:
        return self.polytope.count

    def vertices(self) -> Iterator[Vertex]:
        """Yield every vertex with its γ, which is worked out only as it is asked for."""
        for start in range(0, self.vertex_count, VERTICES_AT_A_TIME):
            numbers = range(start, min(start + VERTICES_AT_A_TIME, self.vertex_count))
            valued = evaluate(self.network, self.polytope.vertices(numbers))
            yield from (Vertex(point, valued.gamma(i)) for i, point in enumerate(valued.points))


@dataclass(frozen=True, eq=False)
class Trace(Displayed):
    """A trace records a run: what was asked, the iterations so far, and the result once there is one."""

    problem: Problem
    reduction: Reduction | None  # for a matching problem
    network: Network  # the problem itself, or N̄
    algorithm: Algorithm
    early_stop: bool
    rule: str
    seed: int
    box: Polytope
    first_bounds: tuple[Fraction, Fraction]  # γ̂(c) and γ(0)
    best: Points  # a point of L whose γ is the upper bound
    iterations: tuple[Iteration, ...] = ()
    # The rest is known once the run has ended.
    final: Point | None = None  # ξ̄ or l̄; at a limit, the best point of L that was met
    completion: Point | None = None  # the maximal flow above it
    result: Answer | None = None
    limit: str | None = None  # which limit ended the run, if one did
    box_census: Census | None = field(default=None, repr=False)  # `surveyed` adds it

    @property
    def finished(self) -> bool:
        """Tell whether the algorithm stopped by its own test, and not at a limit."""
        return self.result is not None and self.limit is None

    @property
    def bounds(self) -> list[tuple[Fraction, Fraction]]:
        """Return the lower and the upper bound on γ* before the first iteration, and after each."""
        return [self.first_bounds, *((it.lower_bound, it.upper_bound) for it in self.iterations)]

    @property
    def bounds_met(self) -> list[tuple[Fraction, Fraction]]:
        """Return the bounds as a screen shows them: the upper one has also seen the vertices of each census."""
        censuses = self.box_census, *(iteration.census for iteration in self.iterations)
        pairs = zip(self.bounds, censuses, strict=True)
        return [(lower, census.least_met if census else upper) for (lower, upper), census in pairs]

    @property
    def most_vertices(self) -> int:
        """Return the greatest number of vertices of any polytope so far, the box included."""
        return max([self.box.count, *(it.vertex_count for it in self.iterations)])

    @property
    def most_stored(self) -> int:
        """Return the greatest number of vertices that any polytope so far had to store.

        A free interval counts as its two ends, and a polytope of one point as that point.
        """
        polytopes = self.box, *(iteration.polytope for iteration in self.iterations)
        stored = [sum(map(len, polytope.blocks)) + 2 * len(polytope.intervals) for polytope in polytopes]
        return max(1, *stored)


def growing_trace(
    problem: Problem,
    algorithm: Algorithm,
    early_stop: bool,
    budget: Budget,
    choices: Mapping[int, Choice] | None = None,
    rule: str = DEFAULT_RULE,
    seed: int = DEFAULT_SEED,
) -> Iterator[Trace]:
    """Run an algorithm, and yield its trace before the first iteration, after each one, and last with its result."""
    reduction = reduce(problem) if isinstance(problem, Graph) else None
    network = reduction.network if reduction else problem
    assert isinstance(network, Network)
    ends = evaluate(network, Points.of(network.capacities, network.zero))
    lower = ends.estimate(0)
    upper = ends.estimate(1)
    best = ends.points.take([1])
    box = Polytope.box(network.capacities)
    trace = Trace(problem, reduction, network, algorithm, early_stop, rule, seed, box, (lower, upper), best)
    yield trace
    if ends.feasible[0]:  # c is a flow, and no other flow is maximal
        yield _with_result(trace, network.capacities)
        return
    chooser = RuleChooser(network, early_stop, choices or {}, RULES[rule], seed)
    trims = ALGORITHMS[algorithm](network, Evaluator(network, budget), chooser, budget)
    polytope = box
    try:
        while not (early_stop and lower == upper):
            trim = next(trims)
            evaluation = trim.evaluation
            inside = evaluation.best_feasible
            if len(inside) and inside.estimate(0) < upper:
                upper = inside.estimate(0)
                best = simplest(inside.points)
            lower = evaluation.lower_bound
            iteration = Iteration(
                network=network,
                k=trim.k,
                cut_off=trim.separated,
                nodes=trim.nodes,
                constraint=trim.constraint,
                before=polytope,
                polytope=evaluation.polytope,
                least=evaluation.least_gamma.take([0]),
                gamma=evaluation.gamma,
                lower_bound=lower,
                upper_bound=upper,
            )
            polytope = evaluation.polytope
            trace = replace(trace, best=best, iterations=(*trace.iterations, iteration))
            yield trace
    except StopIteration as stop:
        best = stop.value  # ξ̄ or l̄, which the algorithm returns
    except OutOfBudget as reached:
        yield halted(trace, str(reached))
        return
    yield _with_result(trace, best[0])


def halted(trace: Trace, limit: str) -> Trace:
    """End a run where it is. Its result is the best maximal flow known, with the bound proved so far."""
    return _with_result(replace(trace, limit=limit), trace.best[0])


def _with_result(trace: Trace, final: Point) -> Trace:
    """Complete the point `final` of L to a maximal flow, and return the trace with the answer that this gives."""
    network = trace.network
    flow = flows.complete(network, final)
    lower, _ = trace.bounds[-1]
    if trace.limit and (lowest := flows.extreme_flow(network, network.zero, least=True)) is not None:
        lower = max(lower, flows.flow_value(network, lowest))  # after few cuts, γ̂ is far below every flow's value
    if trace.reduction is None:
        return replace(trace, final=final, completion=flow, result=FlowAnswer(network, flow, lower))
    # The completion may be fractional. The least flow that saturates the same edges is whole, maximal and no larger.
    whole = flows.extreme_flow(network, tuple(Fraction(x == 1) for x in flow), least=True)
    assert whole is not None, "the completion itself lies above this lower bound"
    is_fractional = any(x.denominator > 1 for x in flow)
    matching = trace.reduction.matching(whole if is_fractional else flow)
    answer = MatchingAnswer(trace.reduction.graph, matching, Fraction(max(0, math.ceil(lower))))
    return replace(trace, final=final, completion=flow, result=answer)
