"""Say what is worth knowing about a drawing before it is solved."""

from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx

from mmf.model import flows
from mmf.model.matching import NotBipartite, left_side
from mmf.model.network import Drawing, Graph, InputError, MissingTerminals, Network, TwoSides, isolated, listed
from mmf.model.plurals import counted

# About as many edges as each algorithm finishes within its budget.
STEPPABLE_BY_ONE = 24
STEPPABLE_BY_TWO = 16


class Advice(NamedTuple):
    """This is one remark on a drawing, as plain text."""

    text: str
    blocking: bool = False  # there is nothing to explore until this is mended
    offers_matching: bool = False  # making it a matching graph would mend it


def advice(drawing: Drawing) -> list[Advice]:
    """Return the one thing that keeps the drawing from being solved, or else all that may surprise in solving it."""
    if not drawing.edges:
        return [Advice("There are no edges yet.", blocking=True)]
    try:
        problem = drawing.problem()
    except TwoSides:
        text = f"{TwoSides.REASON} For a flow, choose the source and the sink above the table."
        return [Advice(text, blocking=True, offers_matching=True)]
    except MissingTerminals as error:
        return [Advice(f"{error} Choose it above the table.", blocking=True)]
    except InputError as error:
        return [Advice(str(error), blocking=True)]
    found = _on_network(problem) if isinstance(problem, Network) else _on_graph(problem)
    notes_on_terminals = problem.notes[len(drawing.notes) :]
    return [Advice(text) for text in (*notes_on_terminals, *found)]


def _on_network(network: Network) -> Iterator[str]:
    """Yield remarks on a network's stranded nodes, its loops and cycles, any way back from its sink, and its size."""
    s = network.source
    t = network.sink
    usable = flows.room_graph(network, network.zero)
    reached = nx.descendants(usable, s)
    reaching = nx.ancestors(usable, t)
    if t not in reached:
        yield f"No path leads from “{s}” to “{t}”, so the maximum flow is 0."
    elif stranded := [v for v in network.inner_nodes if v not in reached or v not in reaching]:
        yield f"No path from the source to the sink passes through {listed(stranded, 5)}."
    if loops := list(nx.selfloop_edges(usable)):
        usable.remove_edges_from(loops)
        yield "A maximal flow fills every loop, which changes nothing else."
    if nx.has_path(usable, t, s):
        yield (
            f"{_route(nx.shortest_path(usable, t, s))} leads from the sink back to the source. "
            "Flow on it counts against the value, and makes it negative if it outweighs the rest."
        )
    elif cycle := _cycle(usable):
        yield (
            f"{_route(cycle)} is a cycle. Flow can circle on it, using up capacity and delivering nothing. "
            "If paths to the sink need the same edges, that can lower the answer."
        )
    edges = counted(len(network.edges), "edge")
    if len(network.edges) > STEPPABLE_BY_ONE:
        yield (
            f"With {edges} it is probably too large to step through: "
            "each edge doubles the starting polytope's vertices. The exact solver still gives the answer."
        )
    elif len(network.edges) > STEPPABLE_BY_TWO:
        yield f"With {edges} Algorithm II may not finish. Algorithm I should."


def _on_graph(graph: Graph) -> Iterator[str]:
    """Yield remarks on a matching graph's loops and parallel edges, any odd cycle, and its size."""
    if len(graph.pairs) < len(graph.edges):
        yield "A matching uses no loop, and parallel edges count once."
    try:
        left_side(graph)
    except NotBipartite as error:
        yield str(error)
        return
    size = len(graph.pairs) + len({v for pair in graph.pairs for v in pair})
    edges = counted(size, "edge")
    if size > STEPPABLE_BY_ONE:
        yield (
            f"As a flow network this graph has {edges}, so it is probably too large to step through: "
            "each edge doubles the starting polytope's vertices. The exact solver still gives the answer."
        )
    elif size > STEPPABLE_BY_TWO:
        yield f"As a flow network this graph has {edges}, so Algorithm II may not finish. Algorithm I should."


def _cycle(graph: nx.DiGraph) -> list[str]:
    """Return the nodes of some cycle of a graph without loops, with the first repeated last, or an empty list."""
    for part in nx.strongly_connected_components(graph):
        if len(part) > 1:
            start = next(v for v in graph if v in part)
            second = next(v for v in graph[start] if v in part)
            return [start, *nx.shortest_path(graph, second, start)]
    return []


def _route(nodes: list[str]) -> str:
    """Write nodes as plain text with arrows between them. Of a long route, some before the last are left out."""
    return " → ".join(map(isolated, nodes if len(nodes) < 10 else [*nodes[:7], "…", nodes[-1]]))
