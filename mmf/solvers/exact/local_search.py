"""Find a small blocking flow, quickly and without proof, for the exact solver to beat.

For any flow ξ and s–t cut, ‖ξ‖ plus the room on the cut's forward edges is at least γ(ξ), and so at least γ*.
The search lowers that sum by turns: a flow that fills the cut, then a cut that looks easy to fill.
"""

import math
import time
from itertools import count

import numpy as np

from mmf.model.maxflow import maximum_flow
from mmf.model.network import Network
from mmf.solvers.exact.flow_program import FlowProgram
from mmf.solvers.exact.reach import distances

# What a unit of flow costs, and what it earns on each edge of the cut. A path that crosses the cut only once
# lowers no sum, and would make its edges look easy to fill, so it must not pay.
PRICE = 6
REWARD = 5
ROUNDS_PER_START = 40
MOST_IDLE_ROUNDS = 500
MOST_DEPTH = 500  # a minimum cost flow cannot be interrupted, and on a very long network it takes many seconds


def blocking_flow(network: Network, deadline: float) -> list[int]:
    """Return a flow of low value that saturates an s–t cut, scaled to integers, even if the deadline has passed."""
    s, t = network.index[network.source], network.index[network.sink]
    tails, heads = network.tails, network.heads
    capacities = network.scaled_capacities
    flow = np.zeros_like(capacities) if _depth(network) > MOST_DEPTH else _best_partial_flow(network, deadline)
    extra_flow = maximum_flow(tails, heads, capacities - flow, s, t).flows
    return (flow + extra_flow).tolist()


def _best_partial_flow(network: Network, deadline: float) -> np.ndarray:
    """Try many s–t cuts, and return the flow found whose value plus the room that it leaves on its cut is least."""
    n = len(network.nodes)
    s, t = network.index[network.source], network.index[network.sink]
    tails, heads = network.tails, network.heads
    capacities = network.scaled_capacities
    program = FlowProgram(network)
    value_coefficients = program.value_coefficients
    # With no more edges than nodes there is little to choose, and so little to search for.
    patience = min(MOST_IDLE_ROUNDS, (len(tails) - n) // 4)
    rng = np.random.default_rng(0)
    least_total = math.inf
    last_improving_turn = 0
    for turn in count():
        if turn % ROUNDS_PER_START == 0:
            on_source_side = rng.random(n) < 0.5
            on_source_side[s] = True
            on_source_side[t] = False
            hoped_flow = np.zeros_like(capacities)
        else:
            on_source_side = _random_minimum_cut(network, capacities - hoped_flow, rng)
        in_cut = on_source_side[tails] & ~on_source_side[heads]
        costs = PRICE * value_coefficients - REWARD * in_cut
        flow = program.minimum_cost_flow(costs, lower=np.zeros_like(capacities))
        assert flow is not None, "the zero flow is always feasible"
        # Hope that an edge can again carry the most that it ever did, until a cut tries it and finds otherwise.
        hoped_flow = np.where(in_cut, flow, np.maximum(hoped_flow, flow))
        total = int(value_coefficients @ flow + in_cut @ (capacities - flow))
        if total < least_total:
            least_total = total
            best = flow
            last_improving_turn = turn
        if turn - last_improving_turn >= patience or time.monotonic() >= deadline:
            break
    return best


def _random_minimum_cut(network: Network, room: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Mark the nodes on the source's side of a minimum s–t cut, where each edge weighs a random part of its room."""
    s, t = network.index[network.source], network.index[network.sink]
    weights = (room / room.max(initial=1) * rng.random(len(room)) ** 2 * 2**40).astype(np.int64)
    # Many cuts tie. A search from s gives the one nearest to t, and a search backwards the one nearest to s.
    backwards = rng.random() < 0.5
    tails, heads = network.tails, network.heads
    cut = maximum_flow(heads, tails, weights, t, s) if backwards else maximum_flow(tails, heads, weights, s, t)
    on_source_side = np.full(len(network.nodes), not backwards)
    on_source_side[list(cut.sink_side)] = backwards
    return on_source_side


def _depth(network: Network) -> float:
    """Return how many edges the farthest connected node lies from the nearer terminal, ignoring directions."""
    tails = np.concatenate([network.tails, network.heads])
    heads = np.concatenate([network.heads, network.tails])
    terminals = network.marked(frozenset([network.source, network.sink]))
    steps = distances(tails, heads, terminals)
    return steps[np.isfinite(steps)].max()
