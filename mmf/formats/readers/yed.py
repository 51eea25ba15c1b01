"""Add edges that yEd may have drawn. It calls every graph directed, so only the arrowheads tell what was meant."""

from mmf.formats.draft import Draft, DraftEdge, names_terminals

YedEdge = tuple[DraftEdge, tuple[bool, bool] | None]  # with its arrowheads at the source and the target, if known


def add_yed_edges(draft: Draft, edges: list[YedEdge], labels: dict[str, str]) -> None:
    """Add the edges as their arrowheads show them. With no arrowhead and no terminal, the graph is undirected."""
    if {arrowheads for _, arrowheads in edges} == {(False, False)} and not names_terminals(labels.values()):
        draft.directed = False
        draft.notes.append("No edge has an arrowhead.")
    for edge, arrowheads in edges:
        if arrowheads and edge.directed:
            draft.add_drawn_edge(*edge[:4], arrowheads)
        else:
            draft.add_edge(*edge)
