"""The auxiliary network (2.7) decides whether l ∈ L and, if not, gives a cut that proves it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np

from mmf.model.integers import Points
from mmf.model.maxflow import INT64_SAFE, MaxFlow, maximum_flow
from mmf.model.network import Network, Point


@dataclass(frozen=True)
class Auxiliary:
    """This is an auxiliary network with its maximum flow, in integers: each number is `scale` times its true value.

    The nodes are the network's, then S, then T. The arcs are the network's edges, (S, v) for every node,
    (v, T) for every node, and last two arcs without limit.
    """

    network: Network
    scale: int
    lower: np.ndarray
    tails: np.ndarray
    heads: np.ndarray
    capacities: np.ndarray
    solution: MaxFlow

    @property
    def demand(self) -> Fraction:
        """Return Σ l(e), which the maximum flow reaches exactly when l ∈ L."""
        return Fraction(int(self.lower.sum()), self.scale)

    @property
    def delivered(self) -> Fraction:
        """Return the value of the maximum flow from S to T."""
        return Fraction(self.solution.value, self.scale)

    @property
    def feasible(self) -> bool:
        """Tell whether l ∈ L, which means that some flow lies above the lower bounds."""
        return self.delivered == self.demand

    @property
    def far_side(self) -> frozenset[str]:
        """Return X̄, the network's nodes on T's side of the minimum cut."""
        nodes = self.network.nodes
        return frozenset(nodes[i] for i in self.solution.sink_side if i < len(nodes))


def auxiliary(network: Network, l: Point | Points, *, split_terminals: bool = False) -> Auxiliary:
    """Build and solve the auxiliary network (2.7) of the lower bounds l.

    Arcs (t, s) and (s, t) make the terminals one node, so any digraph will do. With `split_terminals`, arcs (S, s) and
    (t, T) take their place. The minimum cut is then the s–t cut that attains γ̂(l), and its capacity is γ̂(l) + Σ l(e).
    """
    exact = l if isinstance(l, Points) else Points.of(l)
    scale = math.lcm(network.scale, exact.denominator)
    total = int(network.scaled_capacities.sum()) * (scale // network.scale)
    kind = np.int64 if 8 * max(total, scale) < INT64_SAFE else object
    lower = exact.over(scale)[0].astype(kind)
    upper = network.scaled_capacities.astype(kind) * (scale // network.scale)
    n = len(network.nodes)
    s = network.index[network.source]
    t = network.index[network.sink]
    nodes = np.arange(n)
    super_source = n
    super_sink = n + 1
    entering = np.zeros(n, dtype=kind)
    leaving = np.zeros(n, dtype=kind)
    np.add.at(entering, network.heads, lower)
    np.add.at(leaving, network.tails, lower)
    unlimited = np.array([2 * total + 1] * 2, dtype=kind)
    unlimited_arcs = [(t, super_sink), (super_source, s)] if split_terminals else [(t, s), (s, t)]
    last_tails, last_heads = zip(*unlimited_arcs, strict=True)
    tails = np.concatenate([network.tails, np.full(n, super_source), nodes, last_tails])
    heads = np.concatenate([network.heads, nodes, np.full(n, super_sink), last_heads])
    capacities = np.concatenate([upper - lower, entering, leaving, unlimited])
    solution = maximum_flow(tails, heads, capacities, super_source, super_sink)
    return Auxiliary(network, scale, lower, tails, heads, capacities, solution)


def connected_parts(network: Network, nodes: frozenset[str]) -> list[frozenset[str]]:
    """Split the nodes into their connected parts, directions aside. The terminals count as adjacent."""
    if len(nodes) < 2:
        return [nodes] if nodes else []
    graph = nx.Graph()
    graph.add_nodes_from(v for v in network.nodes if v in nodes)
    pairs = (network.source, network.sink), *((u, v) for u, v, _ in network.edges)
    graph.add_edges_from((u, v) for u, v in pairs if u in nodes and v in nodes)
    return [frozenset(part) for part in nx.connected_components(graph)]


def source_sides(network: Network) -> Iterator[frozenset[str]]:
    """Yield the side X of every s–t cut, smallest first."""
    for size in range(len(network.inner_nodes) + 1):
        for inner in combinations(network.inner_nodes, size):
            yield frozenset({network.source, *inner})


def cut_sides(network: Network, side: frozenset[str], l: Point) -> tuple[Fraction, Fraction]:
    """Return the left and the right side of the inequality l(X̄, X) ≤ c(X, X̄), for X = `side`."""
    leaving, entering = network.crossing(side)
    promised_in = sum((l[e] for e in entering), Fraction())
    capacity_out = sum((network.capacities[e] for e in leaving), Fraction())
    return promised_in, capacity_out


def violated_parts(network: Network, l: Point | Points) -> list[frozenset[str]]:
    """Return connected sides X̄ of cuts that l violates (Lemma 2.14). There is none exactly when l ∈ L.

    Each is one connected part of the minimum cut's sink side. That side is the smallest possible, so
    every part of it is violated: a part that was not could be left out.
    """
    return connected_parts(network, auxiliary(network, l).far_side)
