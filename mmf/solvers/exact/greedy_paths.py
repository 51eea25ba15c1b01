"""Find a small u-flow that blocks every path, quickly and without proof that it is the least.

A path that crosses a cut many times fills it at little cost. So each path in turn keeps close to a light cut.
"""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from mmf.model import flows, u_flows
from mmf.model.budget import Budget
from mmf.model.maxflow import maximum_flow
from mmf.model.network import Network
from mmf.solvers.exact.reach import distances

Routes = tuple[flows.Route, ...]


def greedy_u_flows(network: Network, budget: Budget) -> Iterator[Routes]:
    """Try seeded greedy u-flows that block every path, without end, and yield the least so far after each try.

    The first that is yielded is a maximum flow, and comes whatever the budget.
    """
    max_flow_routes = flows.routes(network, flows.max_flow(network))
    best = tuple(route for route in max_flow_routes if route.nodes[-1] == network.sink)
    rng = np.random.default_rng(0)
    while True:
        yield best
        routes = []
        margin = sum(route.amount for route in best)  # by how much this try is still below the best
        for route in _blocking_routes(network, rng):
            budget.check()
            routes.append(route)
            margin -= route.amount
            if margin <= 0:
                break
        else:
            best = tuple(routes)


def _blocking_routes(network: Network, rng: np.random.Generator) -> Iterator[flows.Route]:
    """Yield simple s–t paths, each filled in turn and close to a randomly weighted minimum cut, until none has room."""
    s, t = network.index[network.source], network.index[network.sink]
    tails, heads = network.tails, network.heads
    room = network.scaled_capacities.copy()
    # The higher the power, the more a cut is judged by its widest edge alone.
    power = rng.choice([1, 2, 4])
    discounts = rng.uniform(0.3, 1, len(room))
    discounts[(tails != s) & (heads != t)] /= rng.choice([1, 3, 10])  # a path has only one edge at each terminal
    while True:
        weights = np.ceil((room / room.max(initial=1) * discounts) ** power * 2**40).astype(np.int64)
        cut = maximum_flow(tails, heads, weights, s, t)
        if not cut.value:
            return
        on_sink_side = np.isin(np.arange(len(network.nodes)), list(cut.sink_side))
        path = _path_along_cut(network, room, ~on_sink_side[tails] & on_sink_side[heads])
        amount = int(room[path].min())
        room[path] -= amount
        yield u_flows.route(network, tuple(path), Fraction(amount, network.scale))


def _path_along_cut(network: Network, room: np.ndarray, in_cut: np.ndarray) -> list[int]:
    """Return the edges of a simple s–t path with room that tends to cross the cut often. Some s–t path must have room.

    The search is depth first. It crosses the cut if it can, or else goes towards it by the widest edge, and to t last.
    """
    n = len(network.nodes)
    s, t = network.index[network.source], network.index[network.sink]
    edges = np.flatnonzero(room)
    tails, heads = network.tails[edges], network.heads[edges]
    in_cut = in_cut[edges]
    is_tail_of_cut = np.bincount(tails[in_cut], minlength=n) > 0
    distance_to_cut = distances(heads, tails, is_tail_of_cut)
    exits: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    # The last key counts most, and the edge that is sorted last leaves the stack first.
    worst_first = np.lexsort((room[edges], -distance_to_cut[heads], in_cut, heads != t))
    for i in worst_first.tolist():
        exits[tails[i]].append((int(edges[i]), int(heads[i])))
    reached_by = {s: -1}
    stack = list(exits[s])
    while t not in reached_by:
        e, v = stack.pop()
        if v not in reached_by:
            reached_by[v] = e
            stack += exits[v]
    path = [reached_by[t]]
    while (u := network.tails[path[-1]]) != s:
        path.append(reached_by[u])
    return path[::-1]
