"""A good maximal flow, quickly and without proof, for the exact solver to beat.

For any flow ξ and s–t cut, ‖ξ‖ plus the room on the cut's forward edges is at least γ(ξ), and so at least γ*.
The search lowers that sum by turns: the best flow for the cut, then the best cut for the flow.
"""

import time

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mmf.maxflow import maximum_flow
from mmf.network import Network

SHAKE = 0.1  # the share of nodes that change sides before each round
UPHILL = 0.3  # how often a slightly worse cut is taken, to get out of a hollow
MOST_IDLE_ROUNDS = 500
MOST_DEPTH = 500  # a minimum cost flow cannot be interrupted, and on a very long network it takes many seconds


def blocking_flow(network: Network, deadline: float) -> list[int]:
    """A flow of low value that saturates an s–t cut, scaled to integers. It returns one whatever the deadline."""
    n, s, t = len(network.nodes), network.index[network.source], network.index[network.sink]
    tails, heads, capacities = network.tails, network.heads, network.scaled_capacities
    if _depth(network) > MOST_DEPTH:
        return maximum_flow(tails, heads, capacities, s, t).flows.tolist()
    worth = (tails == s).astype(np.int64) - (heads == s)
    # With no more edges than nodes there is little to choose, and so little to search for.
    patience = min(MOST_IDLE_ROUNDS, (len(tails) - n) // 4)
    dice = np.random.default_rng(0)

    def improved(inside: np.ndarray) -> tuple[int, np.ndarray, np.ndarray]:
        inside[[s, t]] = True, False
        flow = _cheapest_flow(network, worth - (inside[tails] & ~inside[heads]))
        rest = maximum_flow(tails, heads, capacities - flow, s, t)
        inside = np.ones(n, dtype=bool)
        inside[list(rest.sink_side)] = False
        return int(worth @ flow) + rest.value, flow + rest.flows, inside

    least, best, side = improved(dice.random(n) < 0.5)
    current, idle = least, 0
    while idle < patience and time.monotonic() < deadline:
        value, flow, new_side = improved(side ^ (dice.random(n) < SHAKE))
        idle += 1
        if value < least:
            least, best, idle = value, flow, 0
        if value <= current + (dice.random() < UPHILL):
            current, side = value, new_side
    return best.tolist()


def _depth(network: Network) -> float:
    """The most edges that it takes to reach a node from a terminal, directions aside."""
    n = len(network.nodes)
    links = csr_array((np.ones(len(network.edges)), (network.tails, network.heads)), (n, n))
    terminals = [network.index[network.source], network.index[network.sink]]
    steps = dijkstra(links, directed=False, indices=terminals, unweighted=True, min_only=True)
    return steps[np.isfinite(steps)].max()


def _cheapest_flow(network: Network, costs: np.ndarray) -> np.ndarray:
    """With t merged into s, a flow is a circulation."""
    s, t = network.index[network.source], network.index[network.sink]
    tails, heads = (np.where(ends == t, s, ends) for ends in (network.tails, network.heads))
    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(tails, heads, network.scaled_capacities, costs)
    if (status := solver.solve()) != solver.OPTIMAL:
        raise ArithmeticError(f"The minimum cost flow computation ended with {status}.")
    return solver.flows(arcs)
