"""Make the benchmarks' networks, which are the same on every machine."""

from fractions import Fraction

import networkx as nx

from mmf.model.generate import Dice, random_network
from mmf.model.network import Edge, Network

SEEDS = (1, 2, 3)
NODES = {12: 8, 14: 8, 16: 9, 18: 10, 20: 10, 24: 12, 30: 14}  # by the number of edges


def networks(edges: int) -> list[Network]:
    """Return an acyclic network of this many edges for each seed, with capacities from 1 to 9."""
    return [random_network(NODES[edges], edges, Dice(seed)) for seed in SEEDS]


def town(size: int, seed: int, one_way: float = 0.2) -> Network:
    """Return a grid of streets with capacities in the millions. Some are one-way, and as many are wider one way."""
    dice = Dice(seed)
    near = size // 4
    far = size - 1 - near
    names = {(near, near): "s", (far, far): "t"}
    edges = []
    for ends in nx.grid_2d_graph(size, size).edges:
        u, v = dice.shuffled(names.get(end, "{}-{}".format(*end)) for end in ends)
        there = Fraction(dice.between(2 * 10**6, 10**7))
        back = Fraction(dice.between(2 * 10**6, 10**7))
        kind = dice.between(0, 99) / 100
        edges.append(Edge(u, v, there))
        if kind >= one_way:
            edges.append(Edge(v, u, back if kind < 2 * one_way else there))
    nodes = tuple(dict.fromkeys(v for edge in edges for v in edge[:2]))
    return Network(nodes=nodes, edges=tuple(edges), source="s", sink="t")


def small_cyclic(seed: int) -> Network:
    """Return a random network of up to 9 nodes and 24 edges, which may have cycles.

    Its capacities go up to a power of ten from 10 to 10¹³, or have a float's 12 digits.
    """
    dice = Dice(seed)
    nodes = ("s", "t", *"abcdefg"[: dice.between(2, 7)])
    largest, unit = dice.pick([(10 ** dice.between(1, 13), 1), (10**13, 1), (10**12, 10**9)])
    edges = []
    for _ in range(dice.between(len(nodes), 24)):
        capacity = dice.between(1, dice.pick([largest, largest, largest, 9]))
        edges.append(Edge(dice.pick(nodes), dice.pick(nodes), Fraction(capacity, unit)))
    return Network(nodes=nodes, edges=tuple(edges), source="s", sink="t")
