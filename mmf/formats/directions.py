"""Settle whether a file holds a flow network or a matching problem, and which of its edges run both ways."""

from mmf.formats.attributes import capacity_names, is_label, label_capacity
from mmf.formats.draft import Draft, names_terminals
from mmf.formats.options import Options
from mmf.model.network import InputError


def settle_directions(draft: Draft, options: Options) -> None:
    """Set `draft.directed` as the options ask, or else as the file says, and add the way back of each two-way edge."""
    directed = [edge for edge in draft.edges if draft.directed and edge.directed]
    undirected = [edge for edge in draft.edges if not (draft.directed and edge.directed)]
    if options.directed is None:
        if directed and undirected:
            raise InputError(
                f"The file mixes two kinds of edge: {directed[0]} is directed, but {undirected[0]} is not. "
                f"Make them alike, or for a matching problem, {options.advice.matching}. "
                f"To read the undirected ones as two-way streets, {options.advice.two_way}."
            )
        draft.directed = draft.directed and not undirected
    elif options.directed:
        if undirected:
            _double_undirected_edges(draft)
        elif options.two_way:
            _add_missing_ways_back(draft)
        draft.directed = True
    else:
        draft.directed = False
    if not draft.directed:
        _note_matching(draft, options)


def _double_undirected_edges(draft: Draft) -> None:
    edges = draft.edges
    draft.edges = []
    for edge in edges:
        draft.add_edge(edge.source, edge.target, edge.attributes, edge.place)
        if not (draft.directed and edge.directed) and edge.source != edge.target:
            draft.add_edge(edge.target, edge.source, edge.attributes, edge.place)
    draft.notes.append("Each undirected edge is read as one edge each way.")


def _add_missing_ways_back(draft: Draft) -> None:
    """Make each edge two-way, in a file that does not say whether its edges have a direction."""
    if draft.states_direction:
        draft.notes.append("The file says that its edges are directed, so none is made two-way.")
        return
    edges = draft.edges
    listed = {(edge.source, edge.target) for edge in edges}
    draft.edges = []
    for edge in edges:
        draft.add_edge(edge.source, edge.target, edge.attributes, edge.place)
        if (edge.target, edge.source) not in listed:
            draft.add_edge(edge.target, edge.source, edge.attributes, edge.place)
    draft.notes.append("Each edge is read as two-way: its way back is added, unless the file lists that too.")


def _note_matching(draft: Draft, options: Options) -> None:
    if options.directed is None:
        if not draft.is_native:
            draft.notes.append(
                "The graph is undirected, so this is a matching problem; capacities and terminals play no part."
            )
        if _looks_like_streets(draft, options):
            draft.notes.append(f"For a flow network of two-way streets, {options.advice.two_way}.")
    loops = [edge for edge in draft.edges if edge.source == edge.target]
    if loops and not draft.is_native:
        draft.notes.append(f"No matching can use the loop {loops[0]}. If it joins two sides, name them apart.")


def _looks_like_streets(draft: Draft, options: Options) -> bool:
    """Tell whether the file or the options give an undirected graph capacities or terminals."""
    if options.format == "biadjacency":
        return False
    if options.source or options.sink or options.capacity:
        return True
    if draft.is_native:  # it was saved as a matching problem on purpose
        return False
    if draft.source or draft.sink or sum(names_terminals([node]) for node in draft.nodes) > 1:
        return True
    attributes = {pair for edge in draft.edges for pair in edge.attributes.items()}
    names = {name for name, _ in attributes}
    numeric_labels = any(is_label(name) and label_capacity(text) for name, text in attributes)
    return bool(capacity_names(names) or names & {"value", *draft.likely_capacities} or numeric_labels)
