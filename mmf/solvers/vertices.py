"""Sift many vertices at once, to find which nodes they leave out of balance and which vertex is simplest."""

import numpy as np

from mmf.model.integers import Points, chunks, scaled
from mmf.model.network import Network


def unbalanced(network: Network, points: Points) -> np.ndarray:
    """Tell for each point and each node whether the node is out of balance. The source and the sink never are."""
    flags = np.empty((len(points), len(network.nodes)), dtype=bool)
    for part in chunks(len(points), len(network.edges)):
        amounts = scaled(points.numerators[part], 1, headroom=len(network.edges) + 1).T
        net = np.zeros((len(network.nodes), amounts.shape[1]), dtype=amounts.dtype)
        np.add.at(net, network.tails, amounts)
        np.subtract.at(net, network.heads, amounts)
        flags[part] = net.T != 0
    flags[:, [network.index[network.source], network.index[network.sink]]] = False
    return flags


def violated_nodes(network: Network, points: Points) -> list[str]:
    """Return the nodes that are out of balance at any of the points, in the network's order."""
    return [network.nodes[i] for i in np.flatnonzero(unbalanced(network, points).any(axis=0))]


def simplest(points: Points) -> Points:
    """Return the point that is easiest to read: one of whole numbers if there is one, and with the most zeros."""
    fractional = (scaled(points.numerators, 1, points.denominator) % points.denominator != 0).any(axis=1)
    entries = np.count_nonzero(points.numerators, axis=1)
    order = np.lexsort((entries, fractional))
    return points.take(order[:1])
