"""Find the least flow that fills given edges, as a minimum cost flow that is exact whatever the capacities."""

import networkx as nx
import numpy as np

from mmf.model import maxflow
from mmf.model.network import Network
from mmf.solvers.exact.cut_search import Amount, Solution
from mmf.solvers.exact.edge_limits import edge_limits


class FlowProgram:
    """This linear program finds the flow of least value that fills given edges of one network.

    Amounts are scaled, as the network's capacities are. A solution's state is its flow.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.limits = edge_limits(network)
        s, t = network.index[network.source], network.index[network.sink]
        # A flow's value is its product with these: 1 for an edge out of s, and −1 for an edge into s.
        self.value_coefficients = (network.tails == s).astype(np.int64) - (network.heads == s)
        # With t merged into s, a flow is a circulation.
        self._tails = np.where(network.tails == t, s, network.tails)
        self._heads = np.where(network.heads == t, s, network.heads)

    def __call__(self, full: np.ndarray, warm_start: Solution | None, cutoff: Amount) -> Solution | None:
        """Return the least flow that fills the edges marked in `full`, or None if none has a value below `cutoff`.

        `warm_start` is the solution for some of those edges. If it fills them all, it is returned as it is.
        """
        if warm_start and not warm_start.room[full].any():
            return warm_start
        capacities = self.network.scaled_capacities
        flow = self.minimum_cost_flow(self.value_coefficients, capacities * full)
        if flow is None:
            return None
        value = int(self.value_coefficients @ flow)
        if value >= cutoff:
            return None
        return Solution(value, room=capacities - flow, state=flow, size=2 * flow.nbytes)

    def minimum_cost_flow(self, costs: np.ndarray, lower: np.ndarray) -> np.ndarray | None:
        """Return a flow of least cost that carries at least `lower` on each edge, or None if no flow does."""
        if (lower > self.limits).any():
            return None
        supplies = np.zeros(len(self.network.nodes), dtype=np.int64)
        np.add.at(supplies, self._heads, lower)
        np.subtract.at(supplies, self._tails, lower)
        solve = self._by_ortools if maxflow.HAS_ORTOOLS else self._by_networkx
        extra_flow = solve(self.limits - lower, costs, supplies)
        return None if extra_flow is None else lower + extra_flow

    def _by_ortools(self, capacities: np.ndarray, costs: np.ndarray, supplies: np.ndarray) -> np.ndarray | None:
        """Return a minimum cost flow that meets the nodes' supplies, found by OR-Tools, or None if there is none."""
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(self._tails, self._heads, capacities, costs)
        nodes = np.flatnonzero(supplies)  # naming a node that no arc touches would change how ties are broken
        solver.set_nodes_supplies(nodes, supplies[nodes])
        status = solver.solve()
        if status == solver.INFEASIBLE:
            return None
        if status != solver.OPTIMAL:
            raise ArithmeticError(f"The minimum cost flow computation ended with {status}.")
        return solver.flows(arcs)

    def _by_networkx(self, capacities: np.ndarray, costs: np.ndarray, supplies: np.ndarray) -> np.ndarray | None:
        """Return a minimum cost flow that meets the nodes' supplies, found by networkx, or None if there is none."""
        graph = nx.MultiDiGraph()
        graph.add_nodes_from((v, {"demand": -supply}) for v, supply in enumerate(supplies.tolist()))
        arcs = list(zip(self._tails.tolist(), self._heads.tolist(), range(len(costs)), strict=True))
        for arc, capacity, cost in zip(arcs, capacities.tolist(), costs.tolist(), strict=True):
            graph.add_edge(*arc, capacity=capacity, weight=cost)
        try:
            _, flow = nx.network_simplex(graph)
        except nx.NetworkXUnfeasible:
            return None
        return np.array([flow[u][v][key] for u, v, key in arcs], dtype=np.int64)
