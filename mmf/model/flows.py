"""Compute exactly with the flows of a network: balance, γ, maximality, completion, and the split into paths."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import networkx as nx
import numpy as np

from mmf.model.auxiliary import auxiliary
from mmf.model.maxflow import maximum_flow
from mmf.model.network import Network, Point


class Route(NamedTuple):
    """This is an amount on a path between the terminals, or on a cycle, whose last node repeats its first."""

    nodes: tuple[str, ...]
    edges: tuple[int, ...]
    amount: Fraction


def net_outflow(network: Network, point: Point) -> dict[str, Fraction]:
    """Return for each node what leaves it, less what enters it."""
    net = dict.fromkeys(network.nodes, Fraction(0))
    for edge, amount in zip(network.edges, point, strict=True):
        if amount:
            net[edge.source] += amount
            net[edge.target] -= amount
    return net


def unbalanced_nodes(network: Network, point: Point) -> list[str]:
    """List the nodes, other than the terminals, at which what enters differs from what leaves."""
    net = net_outflow(network, point)
    return [v for v in network.inner_nodes if net[v]]


def is_in_box(network: Network, point: Point) -> bool:
    """Tell whether the point has a number for each edge, from 0 to that edge's capacity."""
    if len(point) != len(network.edges):
        return False
    return all(0 <= x <= capacity for x, capacity in zip(point, network.capacities, strict=True))


def is_flow(network: Network, point: Point) -> bool:
    """Tell whether the point keeps within the capacities, and balances at every node but the terminals."""
    return is_in_box(network, point) and not unbalanced_nodes(network, point)


def flow_value(network: Network, flow: Point) -> Fraction:
    """Return what leaves the source, less what enters it."""
    return net_outflow(network, flow)[network.source]


def extreme_flow(network: Network, l: Point, *, least: bool = False) -> Point | None:
    """Return a maximum flow above the lower bounds l, or with `least` a minimum one, or None if there is no flow."""
    solved = auxiliary(network, l)
    if not solved.feasible:
        return None
    m = len(l)
    above = solved.solution.flows[:m].astype(object)  # what a feasible flow has on each edge, beyond l
    # The residual network has each edge forwards, and then each edge backwards.
    tails = np.concatenate([network.tails, network.heads])
    heads = np.concatenate([network.heads, network.tails])
    room = np.concatenate([solved.capacities[:m] - above, above])
    start = network.index[network.sink if least else network.source]
    end = network.index[network.source if least else network.sink]
    pushed = maximum_flow(tails, heads, room, start, end).flows.astype(object)
    return tuple(Fraction(x, solved.scale) for x in solved.lower + above + pushed[:m] - pushed[m:])


def gamma(network: Network, l: Point) -> Fraction | None:
    """Return γ(l), the greatest value of a flow above the lower bounds l. None stands for −∞: there is no such flow."""
    flow = extreme_flow(network, l)
    return None if flow is None else flow_value(network, flow)


def max_flow(network: Network) -> Point:
    """Return the amount on each edge in a maximum flow."""
    flow = extreme_flow(network, network.zero)
    assert flow is not None, "the zero flow is always feasible"
    return flow


def routes(network: Network, amounts: Point) -> Iterator[Route]:
    """Peel routes off `amounts`, each as full as it can be, until none is left. A flow is used up exactly.

    With the terminals merged every route is a cycle, so one depth-first walk finds them all.
    """
    left = list(amounts)
    merged = {v: v for v in network.nodes} | {network.sink: network.source}
    exits: dict[str, list[int]] = {v: [] for v in network.nodes}
    for e in reversed(range(len(left))):
        exits[merged[network.edges[e].source]].append(e)
    for start in (network.source, *network.inner_nodes):
        walk: list[int] = []
        depth = {start: 0}  # the nodes on the walk, in order
        while depth:
            ways = exits[next(reversed(depth))]
            if not ways:
                depth.popitem()
                del walk[-1:]
                continue
            head = merged[network.edges[ways[-1]].target]
            if not left[ways[-1]] or not exits[head]:
                ways.pop()
                continue
            walk.append(ways[-1])
            if head not in depth:
                depth[head] = len(walk)
                continue
            cycle = walk[depth[head] :]
            amount = min(left[e] for e in cycle)
            for e in cycle:
                left[e] -= amount
            del walk[depth[head] :]
            while len(depth) > len(walk) + 1:
                depth.popitem()
            nodes = (network.edges[cycle[0]].source, *(network.edges[e].target for e in cycle))
            yield Route(nodes, tuple(cycle), amount)


def routes_with_room(network: Network, flow: Point) -> Iterator[Route]:
    """Yield routes that can be added to the flow one after the other. There is none exactly when it is maximal."""
    return routes(network, tuple(c - x for c, x in zip(network.capacities, flow, strict=True)))


def added(flow: Point, *extra: Route) -> Point:
    """Return the flow with the amounts of these routes added to their edges."""
    total = list(flow)
    for route in extra:
        for e in route.edges:
            total[e] += route.amount
    return tuple(total)


def complete(network: Network, l: Point) -> Point:
    """Return a maximal flow above l ∈ L: the maximum flow of N(l), with any room on cycles and t–s paths filled."""
    flow = extreme_flow(network, l)
    if flow is None:
        raise ArithmeticError("No flow lies above this lower bound.")
    return added(flow, *routes_with_room(network, flow))


def room_graph(network: Network, flow: Point) -> nx.DiGraph:
    """Return the graph of all the nodes, and of the edges that the flow does not fill."""
    graph = nx.DiGraph()
    graph.add_nodes_from(network.nodes)
    graph.add_edges_from(edge[:2] for edge, x in zip(network.edges, flow, strict=True) if x < edge.capacity)
    return graph


def has_way_back(network: Network) -> bool:
    """Tell whether a path of positive capacity leads from the sink to the source."""
    return nx.has_path(room_graph(network, network.zero), network.sink, network.source)


def merge_terminals(network: Network, graph: nx.DiGraph) -> nx.DiGraph:
    """Return a copy of the graph in which the network's sink is one node with its source."""
    return nx.relabel_nodes(graph, {network.sink: network.source})
