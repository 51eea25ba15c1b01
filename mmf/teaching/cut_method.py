"""Find a violated cut as by hand: work out the surpluses, send them to the shortages, and see what is still reached.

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
    """This is a flow in the auxiliary network of the lower bounds `l`, built up path by path.

    A new node S hands each node its surplus, and a new node T collects each shortage.
    """

    network: Network
    l: Point
    paths: tuple[tuple[str, ...], ...] = ()  # from S to T, each filled in turn

    @cached_property
    def ends(self) -> tuple[str, str]:
        """Return the names of S and T, which differ from those of the network's own nodes."""
        return self.network.new_names("S", "T")

    @cached_property
    def surpluses(self) -> dict[str, Fraction]:
        """Return what l brings into each unbalanced node, less what it takes out. Source and sink count as one."""
        network = self.network
        net = net_outflow(self.network, self.l)
        surpluses = {v: -net[v] for v in network.inner_nodes}
        together = -sum(surpluses.values(), Fraction())
        surpluses[network.sink if together > 0 else network.source] = together
        return {v: amount for v, amount in surpluses.items() if amount}

    @property
    def needed(self) -> Fraction:
        """Return the sum of the surpluses. All of it can get from S to T exactly when l ∈ L."""
        return sum((amount for amount in self.surpluses.values() if amount > 0), Fraction())

    @cached_property
    def arcs(self) -> list[Edge]:
        """Return the network's edges with their room, then the arcs at S and T, and last t→s and s→t.

        No flow can fill those last two.
        """
        network = self.network
        start, end = self.ends
        arcs = [Edge(u, v, c - low) for (u, v, c), low in zip(network.edges, self.l, strict=True)]
        arcs += [Edge(start, v, x) if x > 0 else Edge(v, end, -x) for v, x in self.surpluses.items()]
        unlimited = self.needed + 1
        return [*arcs, Edge(network.sink, network.source, unlimited), Edge(network.source, network.sink, unlimited)]

    @cached_property
    def _flow_and_amounts(self) -> tuple[list[Fraction], list[Fraction]]:
        flow = [Fraction()] * len(self.arcs)
        amounts = []
        for path in self.paths:
            residual = self._residual(flow)
            steps = [residual.edges[step] for step in pairwise(path)]
            amounts.append(min(step["room"] for step in steps))
            for step in steps:
                flow[step["arc"]] += step["direction"] * amounts[-1]
        return flow, amounts

    @property
    def flow(self) -> list[Fraction]:
        """Return the amount on each of the `arcs`."""
        return self._flow_and_amounts[0]

    @property
    def amounts(self) -> list[Fraction]:
        """Return the amount sent along each of the `paths`."""
        return self._flow_and_amounts[1]

    @property
    def placed(self) -> Fraction:
        """Return how much has got from S to T so far."""
        return sum(self.amounts, Fraction())

    def _residual(self, flow: list[Fraction]) -> nx.DiGraph:
        """Return a flow's residual network. Of several ways between two nodes, it keeps one that takes flow back."""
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
        """Return the residual network, which leads forwards where an arc has room, and backwards where it has flow."""
        return self._residual(self.flow)

    @property
    def is_maximum(self) -> bool:
        return not nx.has_path(self.residual, *self.ends)

    @property
    def reached(self) -> frozenset[str]:
        """Return the nodes that S reaches in the residual network.

        Once the flow is maximum, they are the side X of a violated cut, or there are none if l ∈ L.
        """
        return frozenset(nx.descendants(self.residual, self.ends[0]))

    @property
    def far_side(self) -> frozenset[str]:
        """Return the network's nodes that S does not reach, which are X̄ once the flow is maximum."""
        return frozenset(self.network.nodes) - self.reached

    def along(self, path: tuple[str, ...]) -> "AuxiliaryFlow":
        """Return the flow with all that fits sent along one more path from S to T."""
        return replace(self, paths=(*self.paths, path))

    def maximised(self) -> "AuxiliaryFlow":
        """Return the flow with shortest augmenting paths added until none is left."""
        found = self
        while not found.is_maximum:
            found = found.along(tuple(nx.shortest_path(found.residual, *self.ends)))
        return found

    def label(self, node: str) -> Markup:
        """Name a node for a sentence about its surplus. The source and the sink are named together."""
        network = self.network
        if node in network.inner_nodes:
            return name(node)
        return say("{source} and {sink} together", source=name(network.source), sink=name(network.sink))
