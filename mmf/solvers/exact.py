"""The exact solver: integer models of both problems, for inputs too large to step through."""

import time
from fractions import Fraction

from mmf import flows
from mmf.matching import Pair
from mmf.network import Graph, Network, Problem
from mmf.solvers import cpsat
from mmf.solvers.answer import Answer, FlowAnswer, MatchingAnswer


def solve_exactly(problem: Problem, time_limit: float = 30.0) -> Answer:
    """A minimum maximal flow or matching; or, at the time limit, the best one found and a proved lower bound."""
    deadline = time.monotonic() + time_limit
    return _least_flow(problem, deadline) if isinstance(problem, Network) else _least_matching(problem, deadline)


def _least_flow(network: Network, deadline: float) -> FlowAnswer:
    model = cpsat.new_model()
    s, t = network.index[network.source], network.index[network.sink]
    inside = [model.new_int_var(v == s, v != t, "") for v in range(len(network.nodes))]
    amounts = []
    net: list[list] = [[] for _ in network.nodes]
    floor = ceiling = 0
    for u, v, c in zip(network.tails.tolist(), network.heads.tolist(), network.scaled_capacities.tolist(), strict=True):
        x = model.new_int_var(0, c, "")
        amounts.append(x)
        if u != v:
            model.add(x >= c * (inside[u] - inside[v]))
            net[u].append(x)
            net[v].append(-x)
            floor -= c * (v == s)
            ceiling += c * (u == s)
    for v, terms in enumerate(net):
        if v not in (s, t):
            model.add(sum(terms) == 0)
    excess = model.new_int_var(0, ceiling - floor, "")
    model.add(excess == sum(net[s]) - floor)
    model.minimize(excess)
    values, bound = cpsat.minimise(model, amounts, deadline)
    if values is None:
        flow = flows.complete(network, network.zero)
    else:
        flow = tuple(Fraction(x, network.scale) for x in values)
        flow = flows.added(flow, *flows.routes_with_room(network, flow))
    return FlowAnswer(network, flow, Fraction(floor + bound, network.scale))


def _least_matching(graph: Graph, deadline: float) -> MatchingAnswer:
    model = cpsat.new_model()
    chosen = [model.new_bool_var("") for _ in graph.pairs]
    at: dict[str, list] = {}
    for pair, x in zip(graph.pairs, chosen, strict=True):
        for v in pair:
            at.setdefault(v, []).append(x)
    covered = {v: model.new_bool_var("") for v in at}
    for v in at:
        model.add_exactly_one(~covered[v], *at[v])
    for (u, v), x in zip(graph.pairs, chosen, strict=True):
        model.add(covered[u] + covered[v] >= 1 + x)
    model.minimize(sum(chosen))
    values, bound = cpsat.minimise(model, chosen, deadline, linearization_level=2)
    matching: list[Pair] = []
    used: set[str] = set()
    for pair, x in zip(graph.pairs, values or [1] * len(chosen), strict=True):
        if x and used.isdisjoint(pair):
            matching.append(pair)
            used.update(pair)
    return MatchingAnswer(graph, tuple(matching), Fraction(bound))
