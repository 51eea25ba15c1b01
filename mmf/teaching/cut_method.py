"""Finding a violated cut by hand: surpluses, a maximum flow that places them, and what can still be reached.

This is the paper's auxiliary network (2.7), less what passes straight from S through one node to T.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

import networkx as nx
from markupsafe import Markup

from mmf.model.flows import net_outflow
from mmf.model.network import Edge, Network, Point
from mmf.teaching.notation import name, say


@dataclass(frozen=True)
class AuxiliaryFlow:
    network: Network
    l: Point
    paths: tuple[tuple[str, ...], ...] = ()  # from S to T, each filled in turn

    @cached_property
    def ends(self) -> tuple[str, str]:
        return self.network.new_names("S", "T")

    @cached_property
    def surpluses(self) -> dict[str, Fraction]:
        """What l brings into a node, less what it takes out. The terminals count as one node."""
        network, net = self.network, net_outflow(self.network, self.l)
        surpluses = {v: -net[v] for v in network.inner_nodes}
        together = -sum(surpluses.values(), Fraction())
        surpluses[network.sink if together > 0 else network.source] = together
        return {v: amount for v, amount in surpluses.items() if amount}

    @property
    def needed(self) -> Fraction:
        return sum((amount for amount in self.surpluses.values() if amount > 0), Fraction())

    @cached_property
    def arcs(self) -> list[Edge]:
        """The network's edges with their room, the arcs at S and T, and last two that no flow can fill."""
        network, (start, end) = self.network, self.ends
        arcs = [Edge(u, v, c - low) for (u, v, c), low in zip(network.edges, self.l, strict=True)]
        arcs += [Edge(start, v, x) if x > 0 else Edge(v, end, -x) for v, x in self.surpluses.items()]
        unlimited = self.needed + 1
        return [*arcs, Edge(network.sink, network.source, unlimited), Edge(network.source, network.sink, unlimited)]

    @cached_property
    def _sent(self) -> tuple[list[Fraction], list[Fraction]]:
        flow, amounts = [Fraction()] * len(self.arcs), []
        for path in self.paths:
            residual = self._residual(flow)
            steps = [residual.edges[step] for step in pairwise(path)]
            amounts.append(min(step["room"] for step in steps))
            for step in steps:
                flow[step["arc"]] += step["direction"] * amounts[-1]
        return flow, amounts

    @property
    def flow(self) -> list[Fraction]:
        return self._sent[0]

    @property
    def amounts(self) -> list[Fraction]:
        """On each of the paths."""
        return self._sent[1]

    @property
    def placed(self) -> Fraction:
        return sum(self.amounts, Fraction())

    def _residual(self, flow: list[Fraction]) -> nx.DiGraph:
        """Of several ways between two nodes, one that takes flow back is preferred."""
        graph = nx.DiGraph()
        graph.add_nodes_from((*self.network.nodes, *self.ends))
        for arc, (u, v, capacity) in enumerate(self.arcs):
            if flow[arc] < capacity:
                graph.add_edge(u, v, arc=arc, direction=1, room=capacity - flow[arc])
        for arc, (u, v, _) in enumerate(self.arcs):
            if flow[arc]:
                graph.add_edge(v, u, arc=arc, direction=-1, room=flow[arc])
        return graph

    @cached_property
    def residual(self) -> nx.DiGraph:
        """Forwards where an arc has room, and backwards where it has flow."""
        return self._residual(self.flow)

    @property
    def is_maximum(self) -> bool:
        return not nx.has_path(self.residual, *self.ends)

    @property
    def reached(self) -> frozenset[str]:
        """From S. Once the flow is maximum, this is the side X of a violated cut, or empty if l ∈ L."""
        return frozenset(nx.descendants(self.residual, self.ends[0]))

    @property
    def far_side(self) -> frozenset[str]:
        return frozenset(self.network.nodes) - self.reached

    def along(self, path: tuple[str, ...]) -> "AuxiliaryFlow":
        return replace(self, paths=(*self.paths, path))

    def maximised(self) -> "AuxiliaryFlow":
        found = self
        while not found.is_maximum:
            found = found.along(tuple(nx.shortest_path(found.residual, *self.ends)))
        return found

    def label(self, node: str) -> Markup:
        network = self.network
        if node in network.inner_nodes:
            return name(node)
        return say("{} and {} together", name(network.source), name(network.sink))
