"""Find a minimum maximal u-flow.

It is the least u-flow that fills an s–t cut, and of those the one with the greatest load.
"""

import math
import time
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from mmf.model import flows, u_flows
from mmf.model.budget import Budget, OutOfBudget
from mmf.model.maxflow import maximum_flow
from mmf.model.network import InputError, Network, Problem
from mmf.solvers.answer import Answer, FlowAnswer, UFlowAnswer
from mmf.solvers.exact.cut_search import Amount, Program, Solution, search_cuts
from mmf.solvers.exact.flow import improving_flows
from mmf.solvers.exact.flow_program import FlowProgram
from mmf.solvers.exact.greedy_paths import Routes, greedy_u_flows
from mmf.solvers.exact.path_program import PathProgram, TooManyPaths

FIRST_TRIES = 3  # of the greedy search, before the paths are listed
MOST_TRIES = 1000  # of the greedy search, if the paths are too many to list
PROGRAMS_PER_TRY = 50  # about equal in time
SECONDS_BETWEEN_ANSWERS = 0.25


class Progress(NamedTuple):
    """A search's progress is its best u-flow that blocks every path, and a scaled lower bound on the least one."""

    routes: Routes
    lower_bound: Amount
    proved_maximal: bool = False


def improving_u_flows(problem: Problem, budget: Budget) -> Iterator[UFlowAnswer]:
    """Yield u-flows that block every path, each with a proved lower bound, and none worse than the one before.

    There is at least one. The last is a minimum maximal u-flow unless a limit was reached.
    """
    network = _as_network(problem)
    usable = u_flows.without_unusable_edges(network)
    if u_flows.cycle_or_way_back(usable) is None:
        for answer in improving_flows(usable, budget.seconds):
            yield UFlowAnswer.of(network, answer.routes, answer.lower_bound, maximal=True)
        return
    for routes, lower_bound, proved_maximal in _throttled(_search(usable, budget)):
        # Any u-flow above one that blocks every path would differ from it by cycles with room.
        maximal = proved_maximal or not any(flows.routes_with_room(usable, flows.added(usable.zero, *routes)))
        yield UFlowAnswer.of(network, routes, Fraction(lower_bound, usable.scale), maximal)


def check_flows_are_u_flows(problem: Problem) -> None:
    """Raise an InputError unless all flows are u-flows, as in a network with no cycle and no path from t to s."""
    if cause := u_flows.cycle_or_way_back(_as_network(problem)):
        raise InputError(
            f"Algorithms I and II find flows, and here a flow may use {cause}, which a u-flow may not. "
            "Use the exact solver."
        )


def as_u_flow(answer: Answer) -> UFlowAnswer:
    """Turn a flow's answer into a u-flow's. Its network must have no cycle and no path from t to s."""
    assert isinstance(answer, FlowAnswer) and answer.solves_u_flow
    return UFlowAnswer.of(answer.network, answer.routes, answer.lower_bound, maximal=True)


def _as_network(problem: Problem) -> Network:
    """Return the problem if it is a network, and raise an InputError if it is a matching problem."""
    if not isinstance(problem, Network):
        raise InputError("A u-flow needs a directed network with a source and a sink, but this is a matching problem.")
    return problem


def _throttled(search: Iterator[Progress]) -> Iterator[Progress]:
    """Pass on a search's first and last progress, and a few a second in between. End quietly if the budget runs out.

    Passing on all would be slow, since each is checked and may be sent to another process.
    """
    shown = None
    due = -math.inf
    with suppress(OutOfBudget):
        for latest in search:
            if time.monotonic() >= due and latest != shown:
                yield latest
                shown = latest
                due = time.monotonic() + SECONDS_BETWEEN_ANSWERS
    if latest != shown:
        yield latest


def _search(network: Network, budget: Budget) -> Iterator[Progress]:
    """Yield the progress of a few greedy tries, and then of an exact search or, with too many paths, of an estimate."""
    lower_bound = _widest_path_capacity(network)
    tries = greedy_u_flows(network, budget)
    for routes in islice(tries, 1 + FIRST_TRIES):
        yield Progress(routes, lower_bound)
    try:
        program = PathProgram(network, budget)
    except TooManyPaths:
        yield from _estimate(network, Progress(routes, lower_bound), tries, budget)
    else:
        yield from _branch_and_bound(network, Progress(routes, lower_bound), program)


def _branch_and_bound(network: Network, first: Progress, program: PathProgram) -> Iterator[Progress]:
    """Improve on a first u-flow by branch and bound over the cuts, and yield the progress until it is proved least."""
    # The best u-flow for the first one's cut is no worse, and is maximal.
    cut = UFlowAnswer.of(network, first.routes, Fraction(0), maximal=False).cut
    full = np.zeros(len(network.edges), dtype=bool)
    forward_edges, _ = network.crossing(cut)
    full[forward_edges] = True
    incumbent = program(full, None, _scaled_value(network, first.routes) + 1)
    assert incumbent is not None, "the first u-flow fills its own cut"
    yield Progress(program.routes(incumbent.state), first.lower_bound, proved_maximal=True)
    if incumbent.value > first.lower_bound:
        for better, proved_bound in search_cuts(network, program, incumbent.value):
            best = better or incumbent
            yield Progress(program.routes(best.state), max(proved_bound, first.lower_bound), proved_maximal=True)


def _estimate(network: Network, first: Progress, tries: Iterator[Routes], budget: Budget) -> Iterator[Progress]:
    """Yield the progress on a network whose paths are too many to list. The bounds may never meet.

    Greedy tries lower the u-flow, and take turns with a search over the cuts that raises the lower bound.
    """
    lower_bound = first.lower_bound
    relaxation = _relaxed_program(network, lower_bound)
    cut_search = search_cuts(network, relaxation, _scaled_value(network, first.routes))
    for routes in islice(tries, MOST_TRIES):
        for _, proved_bound in islice(cut_search, PROGRAMS_PER_TRY):
            lower_bound = max(lower_bound, proved_bound)
            yield Progress(routes, lower_bound)
            budget.check()
        yield Progress(routes, lower_bound)
        if lower_bound == _scaled_value(network, routes):
            return


def _relaxed_program(network: Network, lower_bound: Amount) -> Program:
    """Return a program that needs no list of paths, and gives a lower bound on any u-flow that fills the given edges.

    A u-flow is a flow, and is worth at least what passes any one node, as no simple path passes it twice.
    No value is less than `lower_bound`, which must be proved already.
    """
    least_flow = FlowProgram(network)

    def program(full: np.ndarray, warm_start: Solution | None, cutoff: Amount) -> Solution | None:
        """Return the least flow that fills the edges, valued at the bound for u-flows, if that is below `cutoff`."""
        if not (solution := least_flow(full, warm_start, cutoff)):
            return None
        filled = network.scaled_capacities * full
        most_through_a_node = max(int(np.bincount(ends, filled).max()) for ends in (network.tails, network.heads))
        value = max(solution.value, most_through_a_node, lower_bound)
        return solution._replace(value=value) if value < cutoff else None

    return program


def _widest_path_capacity(network: Network) -> int:
    """Return the greatest scaled amount that one s–t path can carry.

    It is a lower bound on any u-flow that blocks every path, since that must fill an edge of the widest one.
    """
    s, t = network.index[network.source], network.index[network.sink]
    capacities = network.scaled_capacities
    widths = np.unique(capacities).tolist()

    def no_path_is_wider(width: int) -> bool:
        """Tell whether no s–t path can carry more than this width."""
        return not maximum_flow(network.tails, network.heads, capacities > width, s, t).value

    return widths[bisect_left(widths, True, key=no_path_is_wider)]


def _scaled_value(network: Network, routes: Routes) -> int:
    """Return the sum of the routes' amounts, scaled as the network's capacities are."""
    return int(sum(route.amount for route in routes) * network.scale)
