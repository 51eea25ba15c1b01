"""One maximum flow computation, in exact integers of any size."""

from typing import NamedTuple

import networkx as nx
import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

INT64_SAFE = 2**62


class MaxFlow(NamedTuple):
    value: int
    flows: np.ndarray
    sink_side: frozenset[int]  # of the minimum cut whose sink side is smallest, which is unique


def maximum_flow(tails: np.ndarray, heads: np.ndarray, capacities: np.ndarray, source: int, sink: int) -> MaxFlow:
    """Nodes are numbers. Loops carry nothing, and parallel arcs stay apart."""
    capacities = np.where(tails == heads, 0, capacities)
    if capacities.sum(dtype=object) >= INT64_SAFE:
        return _with_python_integers(tails, heads, capacities, source, sink)
    solver = SimpleMaxFlow()
    arcs = solver.add_arcs_with_capacity(tails, heads, capacities.astype(np.int64))
    solver.add_arc_with_capacity(source, sink, 0)  # so that both exist, even without arcs
    if (status := solver.solve(source, sink)) != solver.OPTIMAL:
        raise ArithmeticError(f"The maximum flow computation ended with {status}.")
    return MaxFlow(solver.optimal_flow(), solver.flows(arcs), frozenset(solver.get_sink_side_min_cut()))


def _with_python_integers(
    tails: np.ndarray, heads: np.ndarray, capacities: np.ndarray, source: int, sink: int
) -> MaxFlow:
    arcs = list(zip(tails.tolist(), heads.tolist(), capacities.tolist(), strict=True))
    graph = nx.DiGraph()
    graph.add_nodes_from((source, sink))
    for arc, (tail, head, capacity) in enumerate(arcs):
        nx.add_path(graph, (tail, ("middle", arc), head), capacity=capacity)
    value, flows = nx.maximum_flow(graph, source, sink)
    _, (_, sink_side) = nx.minimum_cut(graph, source, sink)
    carried = np.array([flows[tail]["middle", arc] for arc, (tail, _, _) in enumerate(arcs)], dtype=object)
    return MaxFlow(value, carried, frozenset(v for v in sink_side if isinstance(v, int)))
