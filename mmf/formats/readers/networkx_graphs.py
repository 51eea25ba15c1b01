"""Read graphs that are already in networkx."""

from collections.abc import Hashable
from typing import Any

from mmf.formats.draft import Draft, without
from mmf.formats.limits import check_counts
from mmf.formats.options import Choices, Options
from mmf.formats.rules import finish
from mmf.model.network import InputError, Problem


def from_networkx(graph: Any, source: Hashable = None, sink: Hashable = None, *, matching: bool = False) -> Problem:
    """Return the problem on a networkx graph, by the rules for files. Nodes are called by their `str`.

    >>> import networkx as nx
    >>> from_networkx(nx.DiGraph([(1, 2, {"capacity": 0.1})]), source=1, sink=2).edges
    (Edge(source='1', target='2', capacity=Fraction(1, 10)),)
    """
    if not hasattr(graph, "is_directed"):
        raise InputError(f"Expected a networkx graph, not a {type(graph).__name__}.")
    source_name = None if source is None else str(source)
    sink_name = None if sink is None else str(sink)
    options = Options(directed=False if matching else None, source=source_name, sink=sink_name)
    return finish(draft_of(graph, "a networkx graph"), options, Choices()).problem()


def draft_of(graph: Any, kind: str) -> Draft:
    """Copy a networkx graph into a draft. `kind` completes the note “Read as …”."""
    check_counts(nodes=len(graph), edges=graph.number_of_edges())
    draft = Draft(kind, directed=graph.is_directed())
    draft.describe(without(graph.graph, "edge_default"))
    for node, attributes in graph.nodes(data=True):
        draft.declare_node(str(node), attributes, attributes.get("x"), attributes.get("y"))
    defaults = graph.graph.get("edge_default")  # where networkx leaves GraphML's defaults
    for u, v, attributes in graph.edges(data=True):
        draft.add_edge(str(u), str(v), defaults | attributes if isinstance(defaults, dict) else attributes)
    return draft
