"""Find a minimum maximal matching of a narrow graph, by dynamic programming over a path decomposition.

The nodes are taken in turn. The frontier is those taken that still have a neighbour to come. A table, with an axis
for each of them, holds the fewest edges chosen so far for every combination of their states.
"""

import time

import networkx as nx
import numpy as np

from mmf.model.matching import Pair, as_networkx
from mmf.model.network import MAX_EDGES, Graph

# A node of the frontier has one of three states.
UNMATCHED = 0  # it stays so for good
WAITING = 1  # it is to be matched by an edge that is still to come
MATCHED = 2  # it has its mate already
IMPOSSIBLE = MAX_EDGES + 1
MOST_ENTRIES = 10**9  # in the tables of all steps together: about a second, and 200 MB
MOST_WIDTH = 15

Step = tuple[tuple[int, ...], tuple[int, ...]]  # an edge to decide or a node to drop; and the frontier at that time


def narrow_matching(graph: Graph, deadline: float) -> tuple[Pair, ...] | None:
    """Return a minimum maximal matching, or None if the graph is too wide or the time is up."""
    if (steps := _path_decomposition(graph)) is None:
        return None
    table = np.zeros((), dtype=np.int16)
    decisions = []
    for nodes, frontier in steps:
        if time.monotonic() >= deadline:
            return None
        while table.ndim < len(frontier):  # a new node comes first, and cannot be matched yet
            table = np.stack([table, table, np.full_like(table, IMPOSSIBLE)])
        view = np.moveaxis(table, [frontier.index(v) for v in nodes], range(len(nodes)))
        if len(nodes) == 2:
            with_edge = view[WAITING, WAITING] + 1
            decisions.append(with_edge < view[MATCHED, MATCHED])
            view[MATCHED, MATCHED] = np.minimum(with_edge, view[MATCHED, MATCHED])
            view[UNMATCHED, UNMATCHED] = IMPOSSIBLE  # the edge could be added
        else:
            decisions.append(view[MATCHED] < view[UNMATCHED])
            table = np.minimum(view[MATCHED], view[UNMATCHED])
    mates = _trace_back(steps, decisions)
    return tuple((u, v) for u, v in graph.pairs if mates.get(graph.index[u]) == graph.index[v])


def _path_decomposition(graph: Graph) -> list[Step] | None:
    """List the steps that each decide an edge or drop a node from the frontier, or return None if it grows too wide."""
    # Cuthill and McKee's order keeps the frontier small. It breaks ties by hashes, which repeat only for numbers.
    numbered = nx.relabel_nodes(as_networkx(graph), graph.index)
    undecided_degree = dict(numbered.degree)
    steps: list[Step] = []
    frontier: tuple[int, ...] = ()
    for v in nx.utils.cuthill_mckee_ordering(numbered):
        frontier = (v, *frontier)
        if len(frontier) > MOST_WIDTH:
            return None
        for u in reversed(frontier):
            if u in numbered[v]:
                steps.append(((u, v), frontier))
                undecided_degree[u] -= 1
                undecided_degree[v] -= 1
            if not undecided_degree[u]:
                steps.append(((u,), frontier))
                frontier = tuple(w for w in frontier if w != u)
    entry_count = sum(3 ** len(frontier) for _, frontier in steps)
    return steps if entry_count <= MOST_ENTRIES else None


def _trace_back(steps: list[Step], decisions: list[np.ndarray]) -> dict[int, int]:
    """Return each matched node's mate in the smallest matching, by following the steps' decisions backwards."""
    state: dict[int, int] = {}
    mates: dict[int, int] = {}
    for (nodes, frontier), decided in zip(reversed(steps), reversed(decisions), strict=True):
        taken = decided[tuple(state[w] for w in frontier if w not in nodes)]
        if len(nodes) == 1:
            state[nodes[0]] = MATCHED if taken else UNMATCHED
        elif taken and all(state[w] == MATCHED for w in nodes):
            u, v = nodes
            mates[u] = v
            mates[v] = u
            state[u] = state[v] = WAITING
    return mates
