"""Help the student choose an augmenting path node by node. A residual graph's arcs say how much `room` they have."""

from itertools import pairwise

import networkx as nx

from mmf.model.network import Network, Point

Path = tuple[str, ...]


def residual_graph(network: Network, l: Point, flow: Point) -> nx.DiGraph:
    """Return the graph that leads forwards where an edge has room, and backwards where it is above its lower bound.

    No two of the network's edges may join the same pair of nodes.
    """
    graph = nx.DiGraph()
    graph.add_nodes_from(network.nodes)
    for e, (u, v, capacity) in enumerate(network.edges):
        if flow[e] < capacity:
            graph.add_edge(u, v, arc=e, direction=1, room=capacity - flow[e])
        if flow[e] > l[e]:
            graph.add_edge(v, u, arc=e, direction=-1, room=flow[e] - l[e])
    return graph


def augmented(flow: Point, residual: nx.DiGraph, path: Path) -> Point:
    """Return the flow after sending all that fits along a path of its residual graph."""
    steps = [residual.edges[step] for step in pairwise(path)]
    amount = min(step["room"] for step in steps)
    raised = list(flow)
    for step in steps:
        raised[step["arc"]] += step["direction"] * amount
    return tuple(raised)


def ways_on(residual: nx.DiGraph, path: Path, end: str) -> list[str]:
    """Return the nodes that continue the path and can still lead to the end."""
    rest = residual.subgraph(set(residual) - set(path))
    return [v for v in residual[path[-1]] if v in rest and nx.has_path(rest, v, end)]
