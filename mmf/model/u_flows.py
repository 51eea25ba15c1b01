"""Iri's u-flows are the sums of simple s–t paths. This module finds those paths, and where flows differ from them."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

import networkx as nx

from mmf.model import flows
from mmf.model.network import Network

Path = tuple[int, ...]  # its edges, from s to t


class Difference(NamedTuple):
    """This is a route that a flow may take and a u-flow may not. A cycle's last node repeats its first."""

    kind: Literal["cycle", "path from t to s"]
    nodes: tuple[str, ...]

    def __str__(self) -> str:
        route = " → ".join(self.nodes if len(self.nodes) <= 9 else (*self.nodes[:4], "…", *self.nodes[-4:]))
        return f"the cycle {route}" if self.kind == "cycle" else f"the path {route} from the sink to the source"


def cycle_or_way_back(network: Network) -> Difference | None:
    """Find a cycle or a path from t to s, by which a flow can differ from every u-flow, or None if there is none.

    >>> import mmf
    >>> cycle_or_way_back(mmf.load("diamond")), cycle_or_way_back(mmf.load("roundabout")).kind
    (None, 'cycle')
    """
    graph = flows.room_graph(network, network.zero)
    if nx.has_path(graph, network.sink, network.source):
        return Difference("path from t to s", tuple(nx.shortest_path(graph, network.sink, network.source)))
    component = {v: i for i, nodes in enumerate(nx.strongly_connected_components(graph)) for v in nodes}
    for u, v in graph.edges:
        if component[u] == component[v]:
            return Difference("cycle", (u, *nx.shortest_path(graph, v, u)))
    return None


def without_unusable_edges(network: Network) -> Network:
    """Return a network with the same u-flows, and no capacity on edges that a simple s–t path plainly cannot use."""
    s = network.source
    t = network.sink
    graph = flows.room_graph(network, network.zero)
    graph.remove_edges_from([*graph.in_edges(s), *graph.out_edges(t), *nx.selfloop_edges(graph)])
    # An edge is of no use if every way to its tail passes its head, or every way on from its head passes its tail.
    before = _dominator_spans(graph, s)
    after = _dominator_spans(graph.reverse(copy=False), t)
    edges = []
    for edge in network.edges:
        u, v, _ = edge
        connected = graph.has_edge(u, v) and u in before and v in after
        useful = connected and before[u].start not in before[v] and after[v].start not in after[u]
        edges.append(edge if useful else edge._replace(capacity=Fraction(0)))
    return Network(**network.parts(edges=tuple(edges)))


def _dominator_spans(graph: nx.DiGraph, root: str) -> dict[str, range]:
    """Give each node that the root reaches a range: every path to u passes v exactly when u's starts within v's."""
    tree = nx.DiGraph((parent, v) for v, parent in nx.immediate_dominators(graph, root).items() if v != root)
    tree.add_node(root)
    starts = {}
    spans = {}
    for time, (_, v, direction) in enumerate(nx.dfs_labeled_edges(tree, root)):
        if direction == "forward":
            starts[v] = time
        else:
            spans[v] = range(starts[v], time)
    return spans


def simple_paths(network: Network) -> Iterator[Path]:
    """Yield every simple s–t path of positive capacity.

    As in Johnson's algorithm for cycles, a node that led nowhere stays blocked until one of its successors is
    freed. So the next path is never more than linear time away, where networkx's search can hang in a dead end.
    """
    exits = defaultdict(list)
    for e, (u, v, capacity) in enumerate(network.edges):
        if capacity and u != v:
            exits[u].append((e, v))
    blocked = {network.source}
    waiting = defaultdict[str, set[str]](set)  # for each node, those that are freed when it is
    edges: list[int] = []
    found = 0
    stack = [(network.source, iter(exits[network.source]), found)]
    while stack:
        u, untried, found_before = stack[-1]
        for e, v in untried:
            if v == network.sink:
                found += 1
                yield (*edges, e)
            elif v not in blocked:
                blocked.add(v)
                edges.append(e)
                stack.append((v, iter(exits[v]), found))
                break
        else:
            stack.pop()
            del edges[-1:]
            if found > found_before:
                _unblock(u, blocked, waiting)
            else:
                for _, v in exits[u]:
                    waiting[v].add(u)


def _unblock(node: str, blocked: set[str], waiting: dict[str, set[str]]) -> None:
    """Free a blocked node, and in turn all the nodes that wait for a freed one."""
    freed = [node]
    while freed:
        v = freed.pop()
        blocked.discard(v)
        freed.extend(waiting.pop(v, ()))


def route(network: Network, path: Path, amount: Fraction) -> flows.Route:
    """Return the route that carries this amount from the source along the path's edges."""
    return flows.Route((network.source, *(network.edges[e].target for e in path)), path, amount)


def is_simple_path(network: Network, route: flows.Route) -> bool:
    """Tell whether the route follows its edges from the source to the sink, and visits no node twice."""
    nodes = route.nodes
    joined = [network.edges[e][:2] for e in route.edges] == list(pairwise(nodes))
    return joined and (nodes[0], nodes[-1]) == (network.source, network.sink) and len(set(nodes)) == len(nodes)
