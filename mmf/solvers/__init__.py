"""Solve a problem by the paper's Algorithm I or II or by the exact solver, or trace the paper's algorithms."""

from collections import deque

from mmf.model.arguments import check_problem, whole
from mmf.model.budget import TIME_LIMIT, Budget
from mmf.model.network import InputError, Problem, listed
from mmf.solvers.answer import Answer
from mmf.solvers.exact import solve_exactly
from mmf.solvers.exact.u_flow import as_u_flow, check_flows_are_u_flows, improving_u_flows
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED, RULES
from mmf.solvers.tracing import ALGORITHMS, Trace, growing_trace


def solve(
    network: Problem,
    algorithm: int | str = "exact",
    *,
    u_flow: bool = False,
    early_stop: bool = False,
    rule: str = DEFAULT_RULE,
    seed: int = DEFAULT_SEED,
    time_limit: float = TIME_LIMIT,
) -> Answer:
    """Find a minimum maximal flow, u-flow or matching. If `status` is "limit", it is only the best one found.

    >>> import mmf
    >>> answer = mmf.solve(mmf.load("diamond"), algorithm=2)
    >>> answer.status, answer.value, answer.max_flow
    ('optimal', Fraction(1, 1), Fraction(2, 1))
    """
    _check_arguments(network, rule, seed, time_limit)
    if u_flow and algorithm == "exact":
        return deque(improving_u_flows(network, Budget(time_limit)), maxlen=1)[0]
    if algorithm == "exact":
        return solve_exactly(network, time_limit)
    if u_flow:
        check_flows_are_u_flows(network)
    result = trace(network, algorithm, early_stop=early_stop, rule=rule, seed=seed, time_limit=time_limit).result
    assert result is not None
    return as_u_flow(result) if u_flow else result


def trace(
    network: Problem,
    algorithm: int | str,
    *,
    early_stop: bool = False,
    rule: str = DEFAULT_RULE,
    seed: int = DEFAULT_SEED,
    time_limit: float = TIME_LIMIT,
) -> Trace:
    """Run Algorithm I or II, and return all its iterations with the result.

    >>> import mmf
    >>> [(iteration.node, iteration.vertex_count) for iteration in mmf.trace(mmf.load("diamond"), 1).iterations]
    [('a', 12), ('b', 5)]
    """
    _check_arguments(network, rule, seed, time_limit)
    number = next((n for n in ALGORITHMS if str(n) == str(algorithm)), None)
    if number is None:
        raise InputError(f"The algorithm must be 1 or 2 (or, to solve, “exact”), not {algorithm!r}.")
    traces = growing_trace(network, number, early_stop, Budget(time_limit), rule=rule, seed=int(seed))
    return deque(traces, maxlen=1)[0]


def _check_arguments(network: Problem, rule: str, seed: int, time_limit: float) -> None:
    """Raise an InputError that names the cause if the problem, the rule, the seed or the time limit is not valid."""
    check_problem(network)
    if not isinstance(rule, str) or rule not in RULES:
        raise InputError(f"The rule must be one of {listed(list(RULES))}, not {rule!r}.")
    whole("seed", seed)
    if not time_limit > 0:
        raise InputError(f"The time limit must be a positive number of seconds, not {time_limit}.")
