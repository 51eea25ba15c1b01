"""The rules that all formats share: from a reader's draft to a drawing."""

import math
import re
from fractions import Fraction

from mmf.formats.attributes import capacity_names, label_capacity, plain_name
from mmf.formats.capacities import read_capacities
from mmf.formats.draft import Draft
from mmf.formats.numerals import is_number
from mmf.formats.wording import counted, quoted
from mmf.model.network import Drawing, Edge, InputError, listed


def finish(draft: Draft, *, matching: bool = False, source: str | None = None, sink: str | None = None) -> Drawing:
    _check_text(draft)
    if draft.symmetric:
        _settle_symmetric(draft, as_flow=not matching and (source, sink) != (None, None))
    notes = list(draft.notes)
    if draft.kind:
        if not draft.nodes:
            raise InputError(f"The network is empty: read as {draft.kind}, the input has no nodes and no edges.")
        counts = f"{counted(len(draft.nodes), 'node')}, {counted(len(draft.edges), 'edge')}"
        notes = [f"Read as {draft.kind}: {counts}.", *notes, *_lookalikes(draft)]
    directed = draft.directed and not matching
    capacities: list[Fraction | None] = [Fraction(1)] * len(draft.edges)
    if directed or not (draft.kind or matching):  # a native matching graph keeps the capacities that it was drawn with
        if texts := _capacity_texts(draft, notes):
            capacities, remarks = read_capacities(
                texts, lambda i: f"The capacity of the edge {draft.edges[i]}", draft.separator
            )
            notes += remarks
    elif not matching:
        notes.append("The graph is undirected, so this is a matching problem; capacities and terminals play no part.")
    if not directed and draft.kind and (loop := next((e for e in draft.edges if e.source == e.target), None)):
        notes.append(f"No matching can use the loop {loop}. If the two sides are numbered separately, name them apart.")
    source, sink = _terminals(draft, source, sink) if directed or not draft.kind else (None, None)
    drawing = Drawing(
        nodes=tuple(draft.nodes),
        edges=tuple(Edge(e.source, e.target, c or Fraction(0)) for e, c in zip(draft.edges, capacities, strict=True)),
        directed=directed,
        source=source,
        sink=sink,
        positions=draft.positions,
        title=draft.title,
        description=draft.description,
        notes=tuple(notes),
    )
    infinite = {i for i, capacity in enumerate(capacities) if capacity is None}
    return _bounded(drawing, infinite) if infinite else drawing


def _check_text(draft: Draft) -> None:
    for text in (*draft.nodes, draft.title, draft.description):
        try:
            text.encode()
        except UnicodeEncodeError:
            raise InputError(f"The text {quoted(text)} has half of a Unicode character in it.") from None


def _settle_symmetric(draft: Draft, *, as_flow: bool) -> None:
    draft.directed = as_flow
    if as_flow:
        for u, v, attributes, place in list(draft.edges):
            if u != v:
                draft.add_edge(v, u, attributes, place)
        draft.notes.append("The matrix is symmetric and terminals are given, so each entry is an edge both ways.")
    else:
        draft.notes.append(
            "The matrix is symmetric. For a flow network with edges both ways, give --source and --sink."
        )


def _lookalikes(draft: Draft) -> list[str]:
    seen: dict[str, str] = {}
    for node in draft.nodes:
        twin = seen.setdefault(" ".join(node.casefold().split()), node)
        if twin != node:
            return [f"{quoted(twin)} and {quoted(node)} are two nodes. If they are one, spell them alike."]
    return []


def _terminals(draft: Draft, source: str | None, sink: str | None) -> tuple[str | None, str | None]:
    """The options come first. A terminal of the file's that an option gives the other role is dropped."""

    def node(name: str | None) -> str | None:
        if name is None or name in draft.nodes:
            return name
        alike = [v for v in draft.nodes if v.casefold() == name.strip().casefold()]
        return alike[0] if len(alike) == 1 else draft.ids.get(name, name)

    source, sink = node(source), node(sink)
    own_source, own_sink = node(draft.source), node(draft.sink)
    return (
        own_source if source is None and own_source != sink else source,
        own_sink if sink is None and own_sink != source else sink,
    )


def _capacity_texts(draft: Draft, notes: list[str]) -> list[str]:
    """Every edge's capacity as written, or nothing if no edge has one."""
    names = list(dict.fromkeys(name for edge in draft.edges for name in edge.attributes))
    texts: list[str | None]
    if chosen := capacity_names(names):
        spellings = set(chosen)
        found = [{text for name, text in edge.attributes.items() if name in spellings} for edge in draft.edges]
        if any(len(values) > 1 for values in found):
            raise InputError(f"The capacity could be any of {listed(chosen)}. Call just one of them “capacity”.")
        texts = [next(iter(values), None) for values in found]
        if re.search(r"(?i)flow\s*/", chosen[0]):
            texts = [text and (label_capacity(text) or text) for text in texts]
            notes.append(f"In {quoted(chosen[0])}, the number after the slash is taken as the capacity.")
        elif plain_name(chosen[0]) != "capacity":
            notes.append(f"{quoted(chosen[0])} is taken as the capacity.")
        if pair := next(filter(_is_unreduced, texts), None):
            notes.append(f"{quoted(pair)} is read as a fraction. For flow over capacity, call it “label” instead.")
    else:
        spellings = {name for name in names if plain_name(name) in ("label", "edge label", "xlabel")}
        labels = [[text for name, text in edge.attributes.items() if name in spellings] for edge in draft.edges]
        texts = [next(filter(None, map(label_capacity, own)), None) for own in labels]
        if any(texts):
            pairs = any("/" in label for own in labels for label in own)
            notes.append(
                "The labels are taken as capacities" + ("; in 2/5, 2 is a flow and 5 the capacity." if pairs else ".")
            )
    if not any(texts):
        if draft.edges and draft.directed:
            notes.append("No capacities are given, so each is 1." + _unused_numbers(draft))
        return []
    if None in texts:
        raise InputError(f"The edge {draft.edges[texts.index(None)]} has no capacity, though other edges have one.")
    return [text for text in texts if text]


def _is_unreduced(text: str | None) -> bool:
    """Nobody writes the number 0/4 or 2/4, though many a flow over a capacity."""
    pair = re.fullmatch(r"(\d{1,15})/(\d{1,15})", text or "")
    return pair is not None and math.gcd(int(pair[1]), int(pair[2])) > 1


def _unused_numbers(draft: Draft) -> str:
    attributes = draft.edges[0].attributes
    if re.search(r"\d", attributes.get("label", "")):
        return f" A label such as {quoted(attributes['label'])} is not one number."
    names = [name for name, text in attributes.items() if is_number(text) and name not in ("id", "key")]
    return f" To use {listed(names)} instead, call it “capacity”." if names else ""


def _bounded(drawing: Drawing, infinite: set[int]) -> Drawing:
    """Replace the infinite capacities by one that no flow reaches.

    A flow splits into cycles and paths between the terminals. Unless one of these can keep to infinite edges, each
    passes a finite edge, so that together they carry at most the sum of the finite capacities.
    """
    import networkx as nx

    if drawing.directed:
        network = drawing.problem()
        graph = nx.DiGraph([drawing.edges[i][:2] for i in sorted(infinite)])
        graph.add_nodes_from((network.source, network.sink))
        loops = [{v} for v in nx.nodes_with_selfloops(graph)]
        if cyclic := loops or [part for part in nx.strongly_connected_components(graph) if len(part) > 1]:
            nodes = listed([v for v in drawing.nodes if v in cyclic[0]])
            raise InputError(f"The flow is unbounded: a cycle through {nodes} has only infinite capacities.")
        for start, end in (network.source, network.sink), (network.sink, network.source):
            if nx.has_path(graph, start, end):
                raise InputError(
                    f"The flow is unbounded: a path from {quoted(start)} to {quoted(end)} has only infinite capacities."
                )
    enough = Fraction(math.floor(sum(edge.capacity for edge in drawing.edges)) + 1)
    return drawing.changed(
        edges=tuple(edge._replace(capacity=enough) if i in infinite else edge for i, edge in enumerate(drawing.edges)),
        notes=(*drawing.notes, f"An infinite capacity is replaced by {enough}, which no flow can reach."),
    )
