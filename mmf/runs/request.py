"""A request holds everything that decides a run, and so is the run's key in the cache."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from mmf.model.budget import Budget
from mmf.model.network import Problem
from mmf.solvers.answer import Answer
from mmf.solvers.choices import Choice
from mmf.solvers.exact import solve_exactly
from mmf.solvers.exact.u_flow import improving_u_flows
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED
from mmf.solvers.studies import Findings, Study
from mmf.solvers.surveying import Surveyor
from mmf.solvers.tracing import Algorithm, Trace, growing_trace

Outcome = Trace | Answer | Findings[Any]


class Request(NamedTuple):
    """This asks for one computation on a problem: a study, a u-flow, the exact answer, or an algorithm's trace."""

    problem: Problem
    algorithm: Algorithm | None  # None for the exact solver
    early_stop: bool = False
    choices: tuple[tuple[int, Choice], ...] = ()  # the user's, each after the number of trims made before it
    u_flow: bool = False  # with None for the algorithm
    rule: str = DEFAULT_RULE
    seed: int = DEFAULT_SEED
    study: Study[Any] | None = None  # with None for the algorithm

    def outcomes(self, budget: Budget) -> Iterator[Outcome]:
        """Compute what is asked for, and yield ever fuller outcomes, each of which replaces the one before."""
        if self.study:
            yield from self.study.findings(self.problem, budget)
        elif self.u_flow:
            yield from improving_u_flows(self.problem, budget)
        elif self.algorithm is None:
            yield solve_exactly(self.problem, budget.seconds)
        else:
            yield from map(Surveyor(), self.traces(budget))

    def traces(self, budget: Budget) -> Iterator[Trace]:
        """Run Algorithm I or II, and yield the trace so far after each iteration."""
        assert self.algorithm
        choices = dict(self.choices)
        return growing_trace(self.problem, self.algorithm, self.early_stop, budget, choices, self.rule, self.seed)
