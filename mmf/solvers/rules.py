"""A rule decides where the paper says "choose", unless the user does.

A link holds only the rule's name and the user's choices, so changing a rule changes what old links show.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

import numpy as np

from mmf.model.auxiliary import cut_sides
from mmf.model.flows import net_outflow
from mmf.model.generate import Dice
from mmf.model.integers import Points
from mmf.model.network import Network
from mmf.polytope import Polytope
from mmf.solvers.vertices import simplest, unbalanced, violated_nodes

DEFAULT_RULE = "smallest"
DEFAULT_SEED = 1


@dataclass(frozen=True)
class Rule(ABC):
    """A rule is made anew for each choice, so that it cannot depend on who made the earlier ones."""

    description: ClassVar[str]
    seeded: ClassVar[bool] = False  # whether the seed matters

    network: Network
    polytope: Polytope  # the one to be trimmed
    early_stop: bool
    seed: int
    made: int  # the number of trims before

    def vertex(self, candidates: Points) -> Points:
        """Choose which of the candidates to trim off."""
        return candidates.take([0])

    @abstractmethod
    def node(self, vertex: Points, nodes: list[str]) -> str:
        """Choose for Algorithm I one of these nodes, which are out of balance and in the network's order."""

    @abstractmethod
    def side(self, vertex: Points, sides: list[frozenset[str]]) -> frozenset[str]:
        """Choose for Algorithm II one of these sides X̄ of violated cuts, which are in their first nodes' order."""

    def vertex_and_node(self, candidates: Points) -> tuple[Points, str]:
        """Choose for Algorithm I a vertex to trim off, and a node that is out of balance there."""
        vertex = self.vertex(candidates)
        return vertex, self.node(vertex, violated_nodes(self.network, vertex))


class Smallest(Rule):
    description = "Takes the node or cut that keeps the polytope smallest."

    def vertex(self, candidates: Points) -> Points:
        return simplest(candidates) if self.early_stop else candidates.take([0])

    def node(self, vertex: Points, nodes: list[str]) -> str:
        network = self.network
        ends = np.concatenate([network.tails, network.heads])
        edges = np.tile(np.arange(len(network.edges)), 2)
        sizes = self.polytope.merged_sizes(ends, edges, len(network.nodes))
        is_offered = network.marked(frozenset(nodes))
        return network.nodes[np.where(is_offered, sizes, np.inf).argmin()]

    def side(self, vertex: Points, sides: list[frozenset[str]]) -> frozenset[str]:
        # The sides share no node or edge, so one pass sizes them all.
        network = self.network
        side_of = np.full(len(network.nodes), -1)  # −1 for a node in none
        for i, nodes in enumerate(sides):
            side_of[[network.index[v] for v in nodes]] = i
        leaving = np.flatnonzero((side_of[network.tails] >= 0) & (side_of[network.heads] < 0))
        sizes = self.polytope.merged_sizes(side_of[network.tails[leaving]], leaving, len(sides))
        return sides[sizes.argmin()]

    def vertex_and_node(self, candidates: Points) -> tuple[Points, str]:
        """Choose the node before the vertex, since the next polytope depends on the node alone."""
        node = self.node(candidates, violated_nodes(self.network, candidates))
        failing = unbalanced(self.network, candidates)[:, self.network.index[node]]
        return simplest(candidates.take(np.flatnonzero(failing))), node


class First(Rule):
    description = "Takes the first vertex, and the first node or cut that it violates."

    def node(self, vertex: Points, nodes: list[str]) -> str:
        return nodes[0]

    def side(self, vertex: Points, sides: list[frozenset[str]]) -> frozenset[str]:
        return sides[0]


class Deepest(Rule):
    description = "Takes the first vertex, and the node or cut that it violates by the most."

    def node(self, vertex: Points, nodes: list[str]) -> str:
        net = net_outflow(self.network, vertex[0])
        return max(nodes, key=lambda v: abs(net[v]))

    def side(self, vertex: Points, sides: list[frozenset[str]]) -> frozenset[str]:
        l = vertex[0]
        nodes = frozenset(self.network.nodes)

        def excess(side: frozenset[str]) -> Fraction:
            load, capacity = cut_sides(self.network, nodes - side, l)
            return load - capacity

        return max(sides, key=excess)


class Random(Rule):
    description = "Draws a vertex, and a node or cut that it violates. A seed repeats the run."
    seeded = True

    def vertex(self, candidates: Points) -> Points:
        # A vertex may be listed twice, and must not be likelier for that.
        rows = {tuple(point): row for row, point in enumerate(candidates.numerators.tolist())}
        drawn = self._dice("vertex").pick(sorted(rows))
        return candidates.take([rows[drawn]])

    def node(self, vertex: Points, nodes: list[str]) -> str:
        return self._dice("node").pick(nodes)

    def side(self, vertex: Points, sides: list[frozenset[str]]) -> frozenset[str]:
        return self._dice("side").pick(sides)

    def _dice(self, what: str) -> Dice:
        """Return new dice for one draw, so that a choice by the user does not shift the later draws."""
        return Dice(f"{self.seed} {self.made} {what}")


RULES: dict[str, type[Rule]] = {"smallest": Smallest, "first": First, "deepest": Deepest, "random": Random}
