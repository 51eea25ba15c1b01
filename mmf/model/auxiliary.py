"""The auxiliary network (2.7), which decides whether l ∈ L and, if not, gives a cut that proves it."""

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
    """A solved auxiliary network, in integers: every number is `scale` times its true value.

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
        """Σ l(e), which the maximum flow reaches exactly when l ∈ L."""
        return Fraction(int(self.lower.sum()), self.scale)

    @property
    def delivered(self) -> Fraction:
        return Fraction(self.solution.value, self.scale)

    @property
    def feasible(self) -> bool:
        return self.delivered == self.demand

    @property
    def far_side(self) -> frozenset[str]:
        """X̄, the network's nodes on T's side of the minimum cut."""
        nodes = self.network.nodes
        return frozenset(nodes[i] for i in self.solution.sink_side if i < len(nodes))


def auxiliary(network: Network, l: Point | Points, *, split_terminals: bool = False) -> Auxiliary:
    """Build and solve (2.7). Arcs (t, s) and (s, t) make the terminals one node, so any digraph will do.

    With `split_terminals`, arcs (S, s) and (t, T) take their place. The minimum cut is then the s–t cut
    that attains γ̂(l), and its capacity is γ̂(l) + Σ l(e).
    """
    exact = l if isinstance(l, Points) else Points.of(l)
    scale = math.lcm(network.scale, exact.denominator)
    total = int(network.scaled_capacities.sum()) * (scale // network.scale)
    kind = np.int64 if 8 * max(total, scale) < INT64_SAFE else object
    lower, upper = exact.over(scale)[0].astype(kind), network.scaled_capacities.astype(kind) * (scale // network.scale)
    n, s, t = len(network.nodes), network.index[network.source], network.index[network.sink]
    nodes, super_source, super_sink = np.arange(n), n, n + 1
    entering, leaving = np.zeros((2, n), dtype=kind)
    np.add.at(entering, network.heads, lower)
    np.add.at(leaving, network.tails, lower)
    unlimited = np.array([2 * total + 1] * 2, dtype=kind)
    last_tails, last_heads = ([t, super_source], [super_sink, s]) if split_terminals else ([t, s], [s, t])
    tails = np.concatenate([network.tails, np.full(n, super_source), nodes, last_tails])
    heads = np.concatenate([network.heads, nodes, np.full(n, super_sink), last_heads])
    capacities = np.concatenate([upper - lower, entering, leaving, unlimited])
    solution = maximum_flow(tails, heads, capacities, super_source, super_sink)
    return Auxiliary(network, scale, lower, tails, heads, capacities, solution)


def connected_parts(network: Network, nodes: frozenset[str]) -> list[frozenset[str]]:
    """The connected parts of `nodes`, directions aside. The terminals count as adjacent."""
    if len(nodes) < 2:
        return [nodes] if nodes else []
    graph = nx.Graph()
    graph.add_nodes_from(v for v in network.nodes if v in nodes)
    pairs = (network.source, network.sink), *((u, v) for u, v, _ in network.edges)
    graph.add_edges_from((u, v) for u, v in pairs if u in nodes and v in nodes)
    return [frozenset(part) for part in nx.connected_components(graph)]


def source_sides(network: Network) -> Iterator[frozenset[str]]:
    """The side X of every s–t cut, smallest first."""
    for size in range(len(network.inner_nodes) + 1):
        for inner in combinations(network.inner_nodes, size):
            yield frozenset({network.source, *inner})


def cut_sides(network: Network, side: frozenset[str], l: Point) -> tuple[Fraction, Fraction]:
    """Both sides of the inequality l(X̄, X) ≤ c(X, X̄), for X = `side`."""
    leaving, entering = network.crossing(side)
    return sum((l[e] for e in entering), Fraction()), sum((network.capacities[e] for e in leaving), Fraction())


def violated_parts(network: Network, l: Point | Points) -> list[frozenset[str]]:
    """Connected sides X̄ of cuts that l violates (Lemma 2.14). There is none exactly when l ∈ L.

    Each is one connected part of the minimum cut's sink side. That side is the smallest possible, so
    every part of it is violated: a part that was not could be left out.
    """
    return connected_parts(network, auxiliary(network, l).far_side)
