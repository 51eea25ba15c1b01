"""Make an experiment's networks, and measure one run on one of them as a row of the table."""

import time
from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from mmf.model.budget import Budget
from mmf.model.generate import Dice, random_network
from mmf.model.network import Problem
from mmf.solvers.exact import solve_exactly
from mmf.solvers.rules import RULES
from mmf.solvers.tracing import Algorithm, growing_trace

_exact_answer = lru_cache(maxsize=1)(solve_exactly)  # a network's runs follow one another


class Instance(NamedTuple):
    """This is one network of an experiment, with the name that its rows carry."""

    name: str
    problem: Problem
    seed: int  # of the random rule, and of the network if that is random


class Method(NamedTuple):
    """This is one way to solve a network: an algorithm, with or without the early stop, by one rule."""

    algorithm: Algorithm
    early_stop: bool
    rule: str

    @property
    def title(self) -> str:
        """Name the algorithm and the early stop, but not the rule."""
        return f"{self.algorithm.title}, early stop" if self.early_stop else self.algorithm.title


METHODS = [Method(*parts) for parts in product(Algorithm, (False, True), RULES)]


class Row(NamedTuple):
    """This is the outcome of one run. Its fields are the table's columns, which docs/reference.md explains."""

    network: str
    nodes: int
    edges: int
    seed: int
    algorithm: Algorithm
    rule: str
    early_stop: bool
    status: str
    limit: str | None
    value: Fraction
    lower_bound: Fraction
    check: str
    iterations: int
    most_vertices: int
    most_stored: int
    seconds: float

    @property
    def method(self) -> Method:
        """Return the method that this row's run used."""
        return Method(self.algorithm, self.early_stop, self.rule)


def random_instances(sizes: Sequence[int], count: int) -> Iterator[Instance]:
    """Yield `count` random networks for each of these numbers of edges, with the seeds from 1 on."""
    for edges, seed in product(sizes, range(1, count + 1)):
        nodes = 4 + edges // 3
        yield Instance(f"random-{edges}-{seed}", random_network(nodes, edges, Dice(seed)), seed)


def measured(task: tuple[Instance, Method], time_limit: float) -> Row:
    """Run the method on the instance, check its answer against the exact solver's, and return the row."""
    (name, problem, seed), (algorithm, early_stop, rule) = task
    exact = _exact_answer(problem, time_limit)
    # Processor time, so that other work on the machine does not decide which runs finish.
    started = time.process_time()
    budget = Budget(time_limit, clock=time.process_time)
    traces = growing_trace(problem, algorithm, early_stop, budget, rule=rule, seed=seed)
    trace = deque(traces, maxlen=1)[0]  # the last, without holding the others
    seconds = time.process_time() - started
    answer = trace.result
    assert answer is not None
    if answer.lower_bound > exact.value or exact.lower_bound > answer.value:
        check = "differs"
    elif answer.status == exact.status == "optimal":
        check = "equal"
    else:
        check = "within bounds"
    return Row(
        network=name,
        nodes=len(trace.network.nodes),
        edges=len(trace.network.edges),
        seed=seed,
        algorithm=algorithm,
        rule=rule,
        early_stop=early_stop,
        status="limit" if trace.limit else "optimal",
        limit=trace.limit,
        value=answer.value,
        lower_bound=answer.lower_bound,
        check=check,
        iterations=len(trace.iterations),
        most_vertices=trace.most_vertices,
        most_stored=trace.most_stored,
        seconds=round(seconds, 4),
    )
