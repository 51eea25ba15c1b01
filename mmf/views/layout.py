"""Decide where the nodes go. The same drawing always gets the same picture."""

import math
from collections.abc import Iterable
from functools import lru_cache

import networkx as nx
import numpy as np

from mmf.model.budget import MOST_VISITORS
from mmf.model.network import Drawing, Position
from mmf.views.untangle import MOST_LINKS, untangled

SPACING = 100.0  # between neighbours in a column
COLUMN_SPACING = 130.0
MOST_COLUMNS = 7  # a longer chain folds into rows
MOST_FORCED_NODES = 80  # force-directed layouts take quadratic time

Links = tuple[tuple[int, int], ...]
Columns = list[list[int]]


def positions(drawing: Drawing) -> dict[str, Position]:
    """Return each node's position: the user's where it is set, and otherwise a tidy one."""
    owners = {drawing.positions[v]: v for v in reversed(drawing.nodes) if v in drawing.positions}
    placed = {v: spot for spot, v in owners.items() if all(map(math.isfinite, spot))}
    if not placed or (len(placed) == 1 and len(drawing.positions) > 1):
        return tidy_positions(drawing)
    missing = [v for v in drawing.nodes if v not in placed]
    if missing:
        xs, ys = zip(*placed.values(), strict=True)
        step = max(max(xs) - min(xs), max(ys) - min(ys)) / math.sqrt(len(placed)) or SPACING
        width = math.isqrt(len(drawing.nodes)) + 1
        for i, v in enumerate(missing):
            placed[v] = (min(xs) + i % width * step, max(ys) + (1 + i // width) * step)
    return {v: placed[v] for v in drawing.nodes}


def tidy_positions(drawing: Drawing) -> dict[str, Position]:
    """Lay out a network in layers from s to t, a bipartite graph in two columns, and any other graph by forces."""
    index = drawing.index
    links = tuple(dict.fromkeys((index[u], index[v]) for u, v, _ in drawing.edges if u != v))
    source = None if drawing.source is None else index[drawing.source]
    sink = None if drawing.sink is None else index[drawing.sink]
    return dict(zip(drawing.nodes, _tidy(len(index), links, drawing.directed, source, sink), strict=True))


@lru_cache(maxsize=MOST_VISITORS)
def _tidy(size: int, links: Links, directed: bool, source: int | None, sink: int | None) -> tuple[Position, ...]:
    """Lay out a graph of `size` nodes, which are known only by their numbers, so that renaming one costs nothing."""
    if size == 0:
        return ()
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(range(size))
    graph.add_edges_from(links)
    if directed:
        spots = _layered(graph, links, source, sink)
    elif nx.is_bipartite(graph):
        spots = _two_columns(graph, links)
    else:
        spots = _force_directed(graph)
    return tuple((float(round(x)), float(round(y))) for x, y in spots.tolist())


def _layered(graph: nx.DiGraph, links: Links, source: int | None, sink: int | None) -> np.ndarray:
    """Lay out a network in columns from the source to the sink, by the neatest of up to three layerings.

    Layers by distance from s are compact, layers by longest path send every edge forwards, and the third is between.
    """
    roots = sorted((v for v in graph if v != sink), key=lambda v: (v != source, graph.in_degree(v) > 0))
    nearest = _depths(graph.subgraph(roots), roots)
    layerings = [nearest]
    if nx.is_directed_acyclic_graph(graph) and (source is None or graph.in_degree(source) == 0):
        farthest = {v: d for d, layer in enumerate(nx.topological_generations(graph)) for v in layer if v != sink}
        if max(farthest.values(), default=0) < MOST_COLUMNS - 1:
            layerings += [{v: (nearest[v] + farthest[v] + 1) // 2 for v in nearest}, farthest]
    candidates = []
    for depth in layerings:
        if source is not None and any(d == 0 and v != source and graph.degree(v) for v, d in depth.items()):
            depth = {v: d or int(v != source) for v, d in depth.items()}
        columns = _ordered(graph, _columns(depth) + ([] if sink is None else [[sink]]))
        if len(columns) > MOST_COLUMNS and max(map(len, columns)) <= 2:
            return _folded(columns)
        candidates.append(_stacked(columns, COLUMN_SPACING))
    return untangled(candidates, links, SPACING, nudge=True)


def _two_columns(graph: nx.Graph, links: Links) -> np.ndarray:
    """Lay out a bipartite graph in two columns.

    The nodes keep their order, unless a walk from an outlying node, or that order sorted again, has fewer crossings.
    """
    depth = _depths(graph, graph)
    given = _columns({v: d % 2 for v, d in depth.items()})
    walk = _depths(graph, reversed(depth))
    walked = [column for side in (0, 1) if (column := [v for v in walk if depth[v] % 2 == side])]
    orders = [given, walked, _ordered(graph, [column[:] for column in walked])]
    gap = max(2, 0.7 * max(map(len, given))) * SPACING
    candidates = [_stacked(columns, gap) for columns in (orders if len(links) <= MOST_LINKS else orders[-1:])]
    return untangled(candidates, links, SPACING, nudge=False)


def _depths(graph: nx.Graph, roots: Iterable[int]) -> dict[int, int]:
    """Return each node's distance from the first root that reaches it."""
    depth: dict[int, int] = {}
    for root in roots:
        if root not in depth:
            depth[root] = 0
            queue = [root]
            for u in queue:
                for v in graph[u]:
                    if v not in depth:
                        depth[v] = depth[u] + 1
                        queue.append(v)
    return depth


def _columns(depth: dict[int, int]) -> Columns:
    """Group the nodes into a column for each depth, the least depth first."""
    columns: dict[int, list[int]] = {}
    for v in sorted(depth):
        columns.setdefault(depth[v], []).append(v)
    return [columns[d] for d in sorted(columns)]


def _ordered(graph: nx.Graph, columns: Columns) -> Columns:
    """Sort each column by the mean height of its neighbours in the columns already swept, forwards and back."""
    for sweep in columns, columns[::-1], columns:
        height: dict[int, float] = {}
        for column in sweep:
            wish = {}
            for i, v in enumerate(column):
                known = [height[u] for u in nx.all_neighbors(graph, v) if u in height]
                wish[v] = sum(known) / len(known) if known else i - (len(column) - 1) / 2
            column.sort(key=wish.__getitem__)
            height |= {v: i - (len(column) - 1) / 2 for i, v in enumerate(column)}
    return columns


def _stacked(columns: Columns, gap: float) -> np.ndarray:
    """Return the nodes' positions, with the columns `gap` apart and each centred on one level line."""
    spots = np.zeros((sum(map(len, columns)), 2))
    tallest = max(map(len, columns))
    for x, column in enumerate(columns):
        step = SPACING * (2 if tallest == 2 else 1)
        for y, v in enumerate(column):
            spots[v] = x * gap, (y - (len(column) - 1) / 2) * step
    return spots


def _folded(columns: Columns) -> np.ndarray:
    """Lay out a long chain of columns in rows that run left to right and back, as a plough does."""
    spots = _stacked(columns, 0)
    tallest = max(map(len, columns))
    width = math.ceil(math.sqrt(len(columns) * tallest * 1.2))
    for i, column in enumerate(columns):
        row, x = divmod(i, width)
        spots[column] += (width - 1 - x if row % 2 else x) * COLUMN_SPACING, row * (2 * tallest - 0.8) * SPACING
    return spots


def _force_directed(graph: nx.Graph) -> np.ndarray:
    """Place the nodes so that their distances are near those in the graph, or in a grid if they are too many."""
    size = len(graph)
    if size > MOST_FORCED_NODES:
        order = list(_depths(graph, graph))
        width = math.isqrt(size) + 1
        return _stacked([order[i : i + width] for i in range(0, size, width)], SPACING)
    distances = dict(nx.all_pairs_shortest_path_length(graph))
    apart = 1 + max(max(row.values()) for row in distances.values())  # keeps separate parts near each other
    wanted = np.array([[distances[u].get(v, apart) for v in range(size)] for u in range(size)], dtype=float)
    spots = _least_stress(wanted)
    return spots * 0.7 * SPACING * math.sqrt(size) / (np.abs(spots).max() or 1)


def _least_stress(wanted: np.ndarray) -> np.ndarray:
    """Find points whose distances are near those wanted, by lowering Kamada and Kawai's energy through majorization."""
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1)  # the ones keep the centre at 0
    turns = np.arange(len(wanted)) * math.tau / len(wanted)
    spots = np.column_stack([np.cos(turns), np.sin(turns)]) * (1 + 0.01 * turns[:, None])  # a spiral breaks ties
    for _ in range(200):
        gaps = spots[:, None] - spots
        pulls = weights * wanted / np.maximum(np.hypot(gaps[..., 0], gaps[..., 1]), 1e-9)
        spots = inverse @ (pulls.sum(axis=1)[:, None] * spots - pulls @ spots)
    return spots
