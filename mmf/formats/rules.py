"""Turn a reader's draft into a drawing, by the rules that all formats share."""

import math
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from mmf.formats.capacities import read_capacities
from mmf.formats.capacity_choice import Column, capacity_texts, matching_columns
from mmf.formats.directions import settle_directions
from mmf.formats.draft import Draft
from mmf.formats.options import Choices, Options
from mmf.formats.spellings import lookalike_note, plain_spelling
from mmf.formats.unused import unused_notes
from mmf.formats.wording import IF_NO_EDGE, quoted
from mmf.model.network import Drawing, Edge, InputError, listed
from mmf.model.plurals import counted


def finish(draft: Draft, options: Options, choices: Choices) -> Drawing:
    """Make the drawing, or raise InputError. `choices` is kept up to date, so that it serves after a refusal too."""
    _check_text(draft)
    if not draft.is_native:
        if not draft.nodes:
            raise InputError(f"The network is empty: read as {draft.kind}, the input has no nodes and no edges.")
        draft.merge_spellings()
        if note := lookalike_note(draft.nodes):
            draft.notes.append(note)
    choices.doubtful_header = draft.doubtful_header
    choices.header = draft.has_header
    choices.nodes = tuple(draft.nodes)
    choices.notes = tuple(draft.notes)

    settle_directions(draft, options)
    if not draft.is_native:
        nodes = counted(len(draft.nodes), "node")
        edges = counted(len(draft.edges), "edge")
        draft.notes.insert(0, f"Read as {draft.kind}: {nodes}, {edges}.")
    choices.directed = draft.directed
    choices.notes = tuple(draft.notes)

    capacities, unused = _capacities(draft, options, choices)
    source = sink = None
    if draft.directed or draft.is_native:
        source, sink = _terminals(draft, options.source, options.sink)
    drawing = Drawing(
        nodes=tuple(draft.nodes),
        edges=tuple(Edge(e.source, e.target, c or Fraction(0)) for e, c in zip(draft.edges, capacities, strict=True)),
        directed=draft.directed,
        source=source,
        sink=sink,
        positions=draft.positions,
        title=draft.title,
        description=draft.description,
        notes=tuple(draft.notes),
    )
    if draft.zones and draft.directed:
        drawing, capacities = _without_through_traffic(drawing, capacities, draft.zones)
    if infinite := {i for i, capacity in enumerate(capacities) if capacity is None}:
        with _explaining_entries(draft):
            drawing = _bounded(drawing, infinite)
    if notes := unused_notes(draft, unused, drawing, options):
        drawing = drawing.changed(notes=(*drawing.notes, *notes))
    choices.notes = drawing.notes
    return drawing


def _check_text(draft: Draft) -> None:
    for text in (*draft.nodes, draft.title, draft.description):
        try:
            text.encode()
        except UnicodeEncodeError:
            raise InputError(f"The text {quoted(text)} has half of a Unicode character in it.") from None


@contextmanager
def _explaining_entries(draft: Draft) -> Iterator[None]:
    """Add to a refusal of a matrix's capacities how to write “no edge”, which “inf” or “NA” often means there."""
    try:
        yield
    except InputError as error:
        if draft.is_matrix:
            raise InputError(f"{error} {IF_NO_EDGE}") from None
        raise


def _capacities(draft: Draft, options: Options, choices: Choices) -> tuple[list[Fraction | None], dict[str, Column]]:
    """Return the edges' capacities, with None for an infinite one, and their attributes that are left unused."""
    # A native matching graph keeps the capacities that it was drawn with.
    if draft.directed or (draft.is_native and options.directed is None):
        texts, unused = capacity_texts(draft, options, choices)
    else:
        texts = []
        unused = matching_columns(draft, options)
    if not texts:
        return [Fraction(1)] * len(draft.edges), unused
    with _explaining_entries(draft):
        capacities, notes = read_capacities(
            texts, lambda i: f"The capacity of the edge {draft.edges[i]}", draft.separator
        )
    draft.notes += notes
    return capacities, unused


def _terminals(draft: Draft, source: str | None, sink: str | None) -> tuple[str | None, str | None]:
    """Return the source and the sink: those that the options name, or else the file's own.

    A terminal of the file's that an option gives the other role is dropped.
    """

    def node(name: str | None) -> str | None:
        if name is None or name in draft.nodes:
            return name
        alike = [v for v in draft.nodes if _caseless_spelling(v) == _caseless_spelling(name.strip())]
        return alike[0] if len(alike) == 1 else draft.ids.get(name, name)

    def marked_node(text: str | None) -> str | None:
        lists_several = len(draft.nodes_in(text or "")) > 1
        return None if lists_several else node(text)

    chosen_source = node(source)
    chosen_sink = node(sink)
    source = chosen_source
    sink = chosen_sink
    if source is None and marked_node(draft.source) != chosen_sink:
        source = marked_node(draft.source)
    if sink is None and marked_node(draft.sink) != chosen_source:
        sink = marked_node(draft.sink)
    return source, sink


def _caseless_spelling(name: str) -> str:
    return unicodedata.normalize("NFD", plain_spelling(name)).casefold()


def _without_through_traffic(
    drawing: Drawing, capacities: list[Fraction | None], zones: set[str]
) -> tuple[Drawing, list[Fraction | None]]:
    """Remove the edges at the zones that are no terminal, from the drawing and from its list of capacities."""
    network = drawing.problem()
    closed = zones - {network.source, network.sink}
    kept = [i for i, edge in enumerate(network.edges) if closed.isdisjoint(edge[:2])]
    left_out = counted(len(network.edges) - len(kept), "link")
    note = f"No flow passes through a zone below FIRST THRU NODE. Left out, at zones that are no terminal: {left_out}."
    drawing = network.changed(edges=tuple(network.edges[i] for i in kept), notes=(*network.notes, note))
    return drawing, [capacities[i] for i in kept]


def _refuse_unbounded(drawing: Drawing, infinite: set[int]) -> None:
    """Raise InputError if a cycle, or a path between the terminals, has only the edges with these numbers."""
    import networkx as nx

    graph = nx.DiGraph([drawing.edges[i][:2] for i in sorted(infinite)])
    loops = [{v} for v in nx.nodes_with_selfloops(graph)]
    cyclic = loops or [part for part in nx.strongly_connected_components(graph) if len(part) > 1]
    if cyclic:
        nodes = listed([v for v in drawing.nodes if v in cyclic[0]])
        raise InputError(f"The flow is unbounded: a cycle through {nodes} has only infinite capacities.")
    network = drawing.problem()  # only now, since such cycles also hide which nodes are the terminals
    graph.add_nodes_from((network.source, network.sink))
    for start, end in (network.source, network.sink), (network.sink, network.source):
        if nx.has_path(graph, start, end):
            raise InputError(
                f"The flow is unbounded: a path from {quoted(start)} to {quoted(end)} has only infinite capacities."
            )


def _bounded(drawing: Drawing, infinite: set[int]) -> Drawing:
    """Replace the infinite capacities by one that no flow reaches.

    A flow splits into cycles and paths between the terminals. Unless one of these can keep to infinite edges, each
    passes a finite edge, so that together they carry at most the sum of the finite capacities.
    """
    if drawing.directed:
        _refuse_unbounded(drawing, infinite)
    enough = Fraction(math.floor(sum(edge.capacity for edge in drawing.edges)) + 1)
    return drawing.changed(
        edges=tuple(edge._replace(capacity=enough) if i in infinite else edge for i, edge in enumerate(drawing.edges)),
        notes=(*drawing.notes, f"An infinite capacity is replaced by {enough}, which no flow can reach."),
    )
