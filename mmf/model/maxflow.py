"""Compute one maximum flow, in exact integers of any size."""

from collections import defaultdict
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np

HAS_ORTOOLS = find_spec("ortools") is not None  # not in a browser
INT64_SAFE = 2**62
FEW_ARCS = 100  # up to here OR-Tools gains little, and without it a browser finds the very same flow


class MaxFlow(NamedTuple):
    """This is a maximum flow's value, its amount on each arc, and the minimum cut that proves it."""

    value: int
    flows: np.ndarray
    sink_side: frozenset[int]  # of the minimum cut whose sink side is smallest, which is unique


def maximum_flow(tails: np.ndarray, heads: np.ndarray, capacities: np.ndarray, source: int, sink: int) -> MaxFlow:
    """Find a maximum flow on arcs between numbered nodes. Loops carry nothing, and parallel arcs stay apart."""
    capacities = np.where(tails == heads, 0, capacities)
    if len(tails) <= FEW_ARCS or not HAS_ORTOOLS or capacities.sum(dtype=object) >= INT64_SAFE:
        return _by_dinic(tails.tolist(), heads.tolist(), list(map(int, capacities.tolist())), source, sink)
    from ortools.graph.python.max_flow import SimpleMaxFlow

    solver = SimpleMaxFlow()
    arcs = solver.add_arcs_with_capacity(tails, heads, capacities.astype(np.int64))
    solver.add_arc_with_capacity(source, sink, 0)  # so that both exist, even without arcs
    if (status := solver.solve(source, sink)) != solver.OPTIMAL:
        raise ArithmeticError(f"The maximum flow computation ended with {status}.")
    return MaxFlow(solver.optimal_flow(), solver.flows(arcs), frozenset(solver.get_sink_side_min_cut()))


def _by_dinic(tails: list[int], heads: list[int], capacities: list[int], source: int, sink: int) -> MaxFlow:
    """Find a maximum flow by Dinic's algorithm, in Python's own integers."""
    # Residual arc 2e runs along arc e, and 2e + 1 against it. So `arc ^ 1` is an arc's reverse.
    ends = [v for arc in zip(heads, tails, strict=True) for v in arc]
    room = [amount for capacity in capacities for amount in (capacity, 0)]
    exits = defaultdict(list)
    for arc in range(len(ends)):
        exits[ends[arc ^ 1]].append(arc)
    value = 0
    while True:
        distance = {sink: 0}
        queue = [sink]
        onward = defaultdict(list)  # the arcs of shortest paths to the sink
        for v in queue:
            for arc in exits[v]:
                if room[arc ^ 1]:
                    u = ends[arc]
                    if u not in distance:
                        distance[u] = distance[v] + 1
                        queue.append(u)
                    if distance[u] > distance[v]:
                        onward[u].append(arc ^ 1)
        if source not in distance:
            kind = np.int64 if sum(capacities) < INT64_SAFE else object
            return MaxFlow(value, np.array(room[1::2], dtype=kind), frozenset(distance))
        value += _push_blocking_flow(onward, ends, room, source, sink)


def _push_blocking_flow(onward: dict[int, list[int]], ends: list[int], room: list[int], source: int, sink: int) -> int:
    """Fill paths of the `onward` arcs from source to sink until none has room, and return how much they took."""
    total = 0
    path: list[int] = []
    while onward[source]:
        v = ends[path[-1]] if path else source
        if v == sink:
            amount = min(room[arc] for arc in path)
            for arc in path:
                room[arc] -= amount
                room[arc ^ 1] += amount
            total += amount
            path = []
        elif not onward[v]:  # a dead end, so the arc that led here is dropped
            previous = ends[path.pop() ^ 1]
            onward[previous].pop()
        elif room[onward[v][-1]]:
            path.append(onward[v][-1])
        else:
            onward[v].pop()
    return total
