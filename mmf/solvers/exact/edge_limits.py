"""Bound how much each edge can carry, which is often less than its capacity."""

import numpy as np

from mmf.model.network import Network

MOST_ROUNDS = 20  # a limit travels one edge a round, and is true after any number of them


def edge_limits(network: Network) -> np.ndarray:
    """Return, for each edge, an amount that no flow exceeds on it, scaled as the network's capacities are.

    An inner node can pass on no more than can enter it, and take in no more than can leave it.
    """
    tails, heads = network.tails, network.heads
    limits = network.scaled_capacities
    terminals = [network.index[network.source], network.index[network.sink]]
    for _ in range(MOST_ROUNDS):
        entering = np.zeros(len(network.nodes), dtype=np.int64)
        leaving = np.zeros(len(network.nodes), dtype=np.int64)
        np.add.at(entering, heads, limits)
        np.add.at(leaving, tails, limits)
        throughput = np.minimum(entering, leaving)
        throughput[terminals] = limits.max(initial=0)
        tighter = np.minimum(limits, np.minimum(throughput[tails], throughput[heads]))
        if np.array_equal(tighter, limits):
            break
        limits = tighter
    return limits
