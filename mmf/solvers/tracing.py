"""A run of Algorithm I or II, recorded once, so that every screen is a function of the trace and a position."""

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
        return f"Algorithm {'I' * self}"


ALGORITHMS = {Algorithm.ONE: algorithm_one, Algorithm.TWO: algorithm_two}


class Vertex(NamedTuple):
    point: Point
    gamma: Fraction | None  # None stands for −∞


@dataclass(frozen=True, eq=False)
class Iteration:
    """One added constraint. The counts, γ and the bounds describe the polytope after it."""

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
        return self.cut_off[0]

    @property
    def node(self) -> str | None:
        """The node whose balance row Algorithm I added."""
        return next(iter(self.nodes)) if self.constraint.relation == "=" else None

    @property
    def cut(self) -> frozenset[str] | None:
        """The side X of Algorithm II's cut."""
        return frozenset(self.network.nodes) - self.nodes if self.node is None else None

    @property
    def direction(self) -> Direction | None:
        """Algorithm II's (Δp, Δq, Δr)."""
        return direction(self.network, self.nodes) if self.node is None else None

    @property
    def vertex_count(self) -> int:
        return self.polytope.count

    def vertices(self) -> Iterator[Vertex]:
        """Every vertex with its γ, worked out as it is asked for."""
        for start in range(0, self.vertex_count, 1024):
            numbers = range(start, min(start + 1024, self.vertex_count))
            valued = evaluate(self.network, self.polytope.vertices(numbers))
            yield from (Vertex(point, valued.gamma(i)) for i, point in enumerate(valued.points))


@dataclass(frozen=True, eq=False)
class Trace(Displayed):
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
        """Whether the algorithm stopped by its own test."""
        return self.result is not None and self.limit is None

    @property
    def bounds(self) -> list[tuple[Fraction, Fraction]]:
        """Before the first iteration, and after each."""
        return [self.first_bounds, *((it.lower_bound, it.upper_bound) for it in self.iterations)]

    @property
    def bounds_met(self) -> list[tuple[Fraction, Fraction]]:
        """The bounds as a screen shows them: the upper one has also seen the vertices of each census."""
        censuses = self.box_census, *(iteration.census for iteration in self.iterations)
        pairs = zip(self.bounds, censuses, strict=True)
        return [(lower, census.least_met if census else upper) for (lower, upper), census in pairs]

    @property
    def most_vertices(self) -> int:
        """Of any polytope so far, the box included."""
        return max([self.box.count, *(it.vertex_count for it in self.iterations)])

    @property
    def most_stored(self) -> int:
        """A free interval counts as its two ends, and a polytope of one point as that point."""
        polytopes = self.box, *(iteration.polytope for iteration in self.iterations)
        return max(1, *(sum(map(len, polytope.blocks)) + 2 * len(polytope.intervals) for polytope in polytopes))


def growing_trace(
    problem: Problem,
    algorithm: Algorithm,
    early_stop: bool,
    budget: Budget,
    choices: Mapping[int, Choice] | None = None,
    rule: str = DEFAULT_RULE,
    seed: int = DEFAULT_SEED,
) -> Iterator[Trace]:
    """The trace before the first iteration, after each one, and last with its result."""
    reduction = reduce(problem) if isinstance(problem, Graph) else None
    network = reduction.network if reduction else problem
    assert isinstance(network, Network)
    ends = evaluate(network, Points.of(network.capacities, network.zero))
    lower, upper, best = ends.estimate(0), ends.estimate(1), ends.points.take([1])
    box = Polytope.box(network.capacities)
    trace = Trace(problem, reduction, network, algorithm, early_stop, rule, seed, box, (lower, upper), best)
    yield trace
    if ends.feasible[0]:  # c is a flow, and no other flow is maximal
        yield _ended(trace, network.capacities)
        return
    chooser = RuleChooser(network, early_stop, choices or {}, RULES[rule], seed)
    trims, polytope = ALGORITHMS[algorithm](network, Evaluator(network, budget), chooser, budget), box
    try:
        while not (early_stop and lower == upper):
            k, separated, nodes, constraint, evaluation = next(trims)
            if len(inside := evaluation.best_feasible) and inside.estimate(0) < upper:
                upper, best = inside.estimate(0), simplest(inside.points)
            lower, before, polytope = evaluation.lower_bound, polytope, evaluation.polytope
            least = evaluation.least_gamma.take([0])
            iteration = Iteration(
                network, k, separated, nodes, constraint, before, polytope, least, evaluation.gamma, lower, upper
            )
            yield (trace := replace(trace, best=best, iterations=(*trace.iterations, iteration)))
    except StopIteration as stop:
        best = stop.value
    except OutOfBudget as reached:
        yield halted(trace, str(reached))
        return
    yield _ended(trace, best[0])


def halted(trace: Trace, limit: str) -> Trace:
    """End a run where it is. Its result is the best maximal flow known, with the bound proved so far."""
    return _ended(replace(trace, limit=limit), trace.best[0])


def _ended(trace: Trace, final: Point) -> Trace:
    network, flow, lower = trace.network, flows.complete(trace.network, final), trace.bounds[-1][0]
    if trace.limit and (lowest := flows.extreme_flow(network, network.zero, least=True)) is not None:
        lower = max(lower, flows.flow_value(network, lowest))  # after few cuts, γ̂ is far below every flow's value
    if trace.reduction is None:
        return replace(trace, final=final, completion=flow, result=FlowAnswer(network, flow, lower))
    # The completion may be fractional. The least flow that saturates the same edges is whole, maximal and no larger.
    whole = flows.extreme_flow(network, tuple(Fraction(x == 1) for x in flow), least=True)
    assert whole is not None, "the completion itself lies above this lower bound"
    matching = trace.reduction.matching(whole if any(x.denominator > 1 for x in flow) else flow)
    answer = MatchingAnswer(trace.reduction.graph, matching, Fraction(max(0, math.ceil(lower))))
    return replace(trace, final=final, completion=flow, result=answer)
