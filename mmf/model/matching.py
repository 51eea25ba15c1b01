"""Work with matchings, and turn them into flows of the paper's network N̄ (its section 3) and back."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx

from mmf.model.flows import Route
from mmf.model.network import MAX_EDGES, Edge, Graph, InputError, Network, Point

Pair = tuple[str, str]


class NotBipartite(InputError):
    """The graph has an odd cycle. Algorithms I and II need N̄, which only a bipartite graph has."""

    def __init__(self, cycle: list[str]) -> None:
        self.cycle = cycle
        shown = " – ".join([*cycle, cycle[0]] if len(cycle) < 12 else [*cycle[:10], "…"])
        super().__init__(
            f"The graph is not bipartite: {shown} is a cycle of odd length {len(cycle)}. "
            "Algorithms I and II need a bipartite graph; the exact solver takes any graph."
        )


def as_networkx(graph: Graph) -> nx.Graph:
    """Return the graph as networkx has it, without loops and with parallel edges once."""
    simple = nx.Graph()
    simple.add_nodes_from(graph.nodes)
    simple.add_edges_from(graph.pairs)
    return simple


def left_side(graph: Graph) -> frozenset[str]:
    """Return V₁, the side of each connected part that holds its first node. An odd cycle raises NotBipartite."""
    simple = as_networkx(graph)
    forest = nx.Graph()
    left: dict[str, bool] = {}
    for root in graph.nodes:
        if root not in left:
            left[root] = True
            for parent, child in nx.bfs_edges(simple, root):
                left[child] = not left[parent]
                forest.add_edge(parent, child)
    for u, v in graph.pairs:
        if left[u] == left[v]:
            raise NotBipartite(nx.shortest_path(forest, u, v))
    return frozenset(v for v in graph.nodes if left[v])


@dataclass(frozen=True)
class Reduction:
    """This is a bipartite graph with its N̄, whose edges are those from s, then the graph's pairs, then those to t."""

    graph: Graph
    network: Network
    left: tuple[str, ...]
    right: tuple[str, ...]

    def matching(self, flow: Point) -> tuple[Pair, ...]:
        """Return the matching that an integral flow of N̄ stands for."""
        return tuple(pair for pair, x in zip(self.graph.pairs, flow[len(self.left) :], strict=False) if x == 1)

    def flow(self, matching: tuple[Pair, ...]) -> Point:
        """Return the flow of N̄ that stands for a matching (Lemma 3.1)."""
        s = self.network.source
        t = self.network.sink
        used = {frozenset(ends) for u, v in matching for ends in ((u, v), (s, u), (s, v), (u, t), (v, t))}
        return tuple(edge.capacity if frozenset(edge[:2]) in used else Fraction(0) for edge in self.network.edges)


def reduce(graph: Graph) -> Reduction:
    """Build N̄, the flow network whose flows stand for a bipartite graph's matchings. Lone nodes are left out."""
    first = left_side(graph)
    touched = {v for pair in graph.pairs for v in pair}
    if len(touched) + len(graph.pairs) > MAX_EDGES:
        raise InputError(f"The network N̄ would pass the limit of {MAX_EDGES:,} edges. Use the exact solver.")
    left = tuple(v for v in graph.nodes if v in touched and v in first)
    right = tuple(v for v in graph.nodes if v in touched and v not in first)
    s, t = graph.new_names("s", "t")
    edges = (
        *(Edge(s, v) for v in left),
        *(Edge(u, v) if u in first else Edge(v, u) for u, v in graph.pairs),
        *(Edge(v, t) for v in right),
    )
    network = Network(nodes=(s, *left, *right, t), edges=edges, source=s, sink=t, title=graph.title)
    return Reduction(graph, network, left, right)


def free_pairs(graph: Graph, matching: tuple[Pair, ...]) -> list[Pair]:
    """List the edges that could join the matching. There is none exactly when it is maximal."""
    covered = {v for pair in matching for v in pair}
    return [(u, v) for u, v in graph.pairs if u not in covered and v not in covered]


def pair_routes(graph: Graph, matching: Iterable[Pair]) -> tuple[Route, ...]:
    """Return each pair of the matching as a path of one edge, with the amount 1."""
    return tuple(Route(pair, (graph.edge_between[pair],), Fraction(1)) for pair in matching)


def shared_node(matching: tuple[Pair, ...]) -> str | None:
    """Return a node at which two of these edges meet, which makes them no matching, or None if there is none."""
    seen: set[str] = set()
    for v in (v for pair in matching for v in pair):
        if v in seen:
            return v
        seen.add(v)
    return None


def greedy_matching(pairs: Iterable[Pair]) -> tuple[Pair, ...]:
    """Return the maximal matching that takes each edge in turn if it can."""
    matching = []
    covered: set[str] = set()
    for pair in pairs:
        if covered.isdisjoint(pair):
            matching.append(pair)
            covered.update(pair)
    return tuple(matching)


def maximum_matching(graph: Graph) -> tuple[Pair, ...]:
    """Return a largest matching, by Edmonds' algorithm from a greedy start.

    networkx's own is for weights, and takes minutes on 20,000 edges.
    """
    neighbours = {v: list(around) for v, around in as_networkx(graph).adjacency()}
    mate: dict[str, str] = {}
    by_degree = sorted(graph.pairs, key=lambda pair: sorted(len(neighbours[v]) for v in pair))
    for u, v in greedy_matching(by_degree):
        mate[u] = v
        mate[v] = u
    for root in graph.nodes:
        if root not in mate:
            _augment(root, neighbours, mate)
    return tuple((u, v) for u, v in graph.pairs if mate.get(u) == v)


def _augment(root: str, neighbours: dict[str, list[str]], mate: dict[str, str]) -> None:
    """Grow an alternating tree from `root`, and flip the first augmenting path.

    If there is none, no later path can use the tree either, so its nodes are deleted from `neighbours`.
    """
    came_from: dict[str, str] = {}  # the next node towards the root, along an edge outside the matching
    blossoms = nx.utils.UnionFind()
    bases: dict[str, str] = {}
    queue = [root]
    outer = {root}

    def base(v: str) -> str:
        """Return the base of the blossom that holds v, or v itself if none does."""
        return bases.get(blossoms[v], v)

    def meeting_point(u: str, v: str) -> str:
        """Return the first base that the ways from u and from v to the root have in common."""
        seen = set()
        climbers = [base(u), base(v)]
        while (top := climbers.pop(0)) not in seen:
            seen.add(top)
            if top != root:
                climbers.append(base(came_from[mate[top]]))
        return top

    def shrink(u: str, v: str) -> None:
        """Make one blossom of the odd cycle that the edge between u and v closes."""
        top = meeting_point(u, v)
        members = []
        for node, across in (u, v), (v, u):
            while base(node) != top:
                came_from[node] = across
                across = mate[node]
                members += [node, across]
                node = came_from[across]
        blossoms.union(top, *members)
        bases[blossoms[top]] = top
        queue.extend(node for node in members if node not in outer)
        outer.update(members)

    for u in queue:
        for v in neighbours[u]:
            if v in outer:
                if base(u) != base(v):
                    shrink(u, v)
            elif v in neighbours and v not in came_from:
                came_from[v] = u
                if v not in mate:
                    _flip_path(v, came_from, mate)
                    return
                queue.append(mate[v])
                outer.add(mate[v])
    for v in outer.union(came_from):
        del neighbours[v]


def _flip_path(unmatched: str, came_from: dict[str, str], mate: dict[str, str]) -> None:
    """Swap the matched and unmatched edges of the augmenting path that leads from this node back to the root."""
    end: str | None = unmatched
    while end is not None:
        partner = came_from[end]
        former_mate = mate.get(partner)
        mate[end] = partner
        mate[partner] = end
        end = former_mate
