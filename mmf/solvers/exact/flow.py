"""Find a minimum maximal flow, by a search over cuts or as an integer model.

Every maximal flow saturates the forward edges of some s–t cut, and completing a flow that does so never
raises its value. So γ* is the least value of a flow that saturates a cut, on any digraph.
"""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from mmf.model import flows, maxflow
from mmf.model.network import Network
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.exact import cpsat
from mmf.solvers.exact.cut_search import search_cuts
from mmf.solvers.exact.edge_limits import edge_limits
from mmf.solvers.exact.flow_program import FlowProgram
from mmf.solvers.exact.local_search import blocking_flow

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, LinearExprT

LOCAL_SEARCH_SHARE = 1 / 3  # of the time limit, at most
# Adding rows to the relaxation only as they bite speeds up a search. Past this many edges the search seldom
# ends, and the whole relaxation at once proves a better bound.
MOST_LAZY_EDGES = 2000
# CP-SAT can creep towards the optimum a unit at a time, which never ends if the capacities are large. The search over
# cuts cannot, and is quicker on few edges too, so there it goes first, for about a second's work at most.
FEW_EDGES = 60
LARGE_CAPACITY = 1000
CUT_SEARCH_WORK = 100_000  # programs × edges


def least_maximal_flow(network: Network, time_limit: float) -> FlowAnswer:
    """Return a minimum maximal flow or, at the time limit, the best one found and a proved lower bound."""
    *_, answer = improving_flows(network, time_limit)
    return answer


def improving_flows(network: Network, time_limit: float) -> Iterator[FlowAnswer]:
    """Yield a maximal flow with a proved lower bound after each stage of the solver, none worse than the one before."""
    if flows.is_flow(network, network.capacities):
        yield FlowAnswer(network, network.capacities, flows.flow_value(network, network.capacities))
        return
    started = time.monotonic()
    first_flow = blocking_flow(network, started + time_limit * LOCAL_SEARCH_SHARE)
    local_search_ended = time.monotonic()
    # No flow is worth less than the one that brings the most from t back to s.
    s, t = network.index[network.source], network.index[network.sink]
    lower_bound = -maxflow.maximum_flow(network.tails, network.heads, network.scaled_capacities, t, s).value
    answer = _maximal_answer(network, first_flow, lower_bound)
    # CP-SAT stops a little late, and its answer must then be checked.
    deadline = started + 0.99 * time_limit - 2 * (time.monotonic() - local_search_ended)
    yield answer
    stages = (_by_brief_cut_search, _by_cp_sat) if maxflow.HAS_ORTOOLS else (_by_cut_search,)
    for improve in stages:
        if answer.status != "optimal" and time.monotonic() < deadline:
            answer = improve(answer, deadline)
            yield answer


def _by_brief_cut_search(answer: FlowAnswer, deadline: float) -> FlowAnswer:
    """Improve the answer by a short search over cuts, if the network has few edges or a large capacity."""
    network = answer.network
    if len(network.edges) > FEW_EDGES and network.scaled_capacities.max() < LARGE_CAPACITY:
        return answer
    return _by_cut_search(answer, deadline, CUT_SEARCH_WORK)


def _by_cut_search(answer: FlowAnswer, deadline: float, most_work: float = math.inf) -> FlowAnswer:
    """Improve the answer's flow and lower bound by branch and bound over the cuts.

    The search stops at the deadline, or when the number of programs solved times that of edges reaches `most_work`.
    """
    network = answer.network
    lower_bound = int(answer.lower_bound * network.scale)
    upper_bound = int(answer.value * network.scale)
    for program_count, progress in enumerate(search_cuts(network, FlowProgram(network), upper_bound)):
        best, proved_bound = progress
        if program_count * len(network.edges) >= most_work or time.monotonic() >= deadline:
            break
    better_flow = best.state.tolist() if best else None
    return _updated_answer(answer, better_flow, max(lower_bound, int(proved_bound)))


def _by_cp_sat(answer: FlowAnswer, deadline: float) -> FlowAnswer:
    """Improve the answer's flow and lower bound by solving the integer model with CP-SAT, until the deadline."""
    network = answer.network
    lower_bound = int(answer.lower_bound * network.scale)
    upper_bound = int(answer.value * network.scale)
    model, amounts, value = _cut_model(network)
    parameters = {
        "cut_level": 0,  # CP-SAT's own cutting planes slow the relaxation more than they tighten it
        "add_lp_constraints_lazily": len(network.edges) <= MOST_LAZY_EDGES,
    }
    cost = value - lower_bound  # never negative, as `minimise` requires
    outcome = cpsat.minimise(model, cost, upper_bound - lower_bound, amounts, deadline, **parameters)
    return _updated_answer(answer, outcome.values, lower_bound + outcome.lower_bound)


def _cut_model(network: Network) -> tuple["CpModel", list["LinearExprT"], "LinearExprT"]:
    """Build the integer model of a flow that fills an s–t cut. Return it, its flow on each edge, and the flow's value.

    Integers lose nothing, since the least flow that fills a given cut is integral.
    """
    model = cpsat.new_model()
    on_source_side = {}  # 1 for a node on the source's side of the cut, and 0 for one on the sink's
    for v in network.nodes:
        lowest = 1 if v == network.source else 0
        highest = 0 if v == network.sink else 1
        on_source_side[v] = model.new_int_var(lowest, highest, "")
    amounts: list[LinearExprT] = []
    net_outflow: dict[str, list[LinearExprT]] = {v: [] for v in network.nodes}
    capacities = network.scaled_capacities.tolist()
    limits = edge_limits(network).tolist()
    for (u, v, _), capacity, limit in zip(network.edges, capacities, limits, strict=True):
        # CP-SAT takes a variable from 0 to 1 for a Boolean and branches on it, but only the nodes are worth that.
        amount = model.new_int_var(1, limit + 1, "") - 1
        amounts.append(amount)
        if u != v and capacity:
            if limit == capacity:
                model.add(amount >= capacity * (on_source_side[u] - on_source_side[v]))
            else:
                # The edge can never be full, so it must not be a forward edge of the cut.
                model.add(on_source_side[u] <= on_source_side[v])
            net_outflow[u].append(amount)
            net_outflow[v].append(-amount)
    for v in network.inner_nodes:
        model.add(sum(net_outflow[v]) == 0)
    return model, amounts, sum(net_outflow[network.source])


def _updated_answer(answer: FlowAnswer, better_flow: list[int] | None, lower_bound: int) -> FlowAnswer:
    """Return the answer with a new lower bound, and with the better flow if there is one. Both are given scaled."""
    if better_flow is None:
        return replace(answer, lower_bound=Fraction(lower_bound, answer.network.scale))
    return _maximal_answer(answer.network, better_flow, lower_bound)


def _maximal_answer(network: Network, amounts: list[int], lower_bound: int) -> FlowAnswer:
    """Complete a flow to a maximal one, and return that as an answer. The amounts and the bound are given scaled."""
    flow = tuple(Fraction(amount, network.scale) for amount in amounts)
    maximal = flows.added(flow, *flows.routes_with_room(network, flow))
    return FlowAnswer(network, maximal, Fraction(lower_bound, network.scale))
