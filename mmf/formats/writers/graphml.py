"""Save a drawing as GraphML."""

import re
from html import escape

from mmf.formats.numerals import compact, number_text
from mmf.model.network import Drawing

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_graphml(drawing: Drawing) -> tuple[str, list[str]]:
    """Return the text of a GraphML file, and a note if its capacities had to be stored as text."""

    def data(key: str, value: object) -> str:
        return f'<data key="{key}">{_escaped(str(value))}</data>'

    capacities = [number_text(edge.capacity) for edge in drawing.edges]
    about = {"source": drawing.source, "sink": drawing.sink, "title": drawing.title, "description": drawing.description}
    keys = [(key, "graph", "string") for key, value in about.items() if value]
    notes = []
    if drawing.positions:
        keys += [("x", "node", "double"), ("y", "node", "double")]
    if drawing.directed:
        capacity_type = _type_of(capacities)
        keys.append(("capacity", "edge", capacity_type))
        if capacity_type == "string":
            notes.append("GraphML has no fractions such as 1/3, so the capacities are stored as text.")
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>' for key, owner, kind in keys),
        f'  <graph edgedefault="{"directed" if drawing.directed else "undirected"}">',
        *("    " + data(key, value) for key, value in about.items() if value),
    ]
    for node in drawing.nodes:
        position = ""
        if node in drawing.positions:
            x, y = drawing.positions[node]
            position = data("x", compact(x)) + data("y", compact(y))
        lines.append(f'    <node id="{_escaped(node)}">{position}</node>')
    for (u, v, _), capacity in zip(drawing.edges, capacities, strict=True):
        content = data("capacity", capacity) if drawing.directed else ""
        lines.append(f'    <edge source="{_escaped(u)}" target="{_escaped(v)}">{content}</edge>')
    return "\n".join([*lines, "  </graph>", "</graphml>", ""]), notes


def _type_of(numerals: list[str]) -> str:
    """Return the narrowest GraphML type that holds all these numbers."""
    if any("/" in numeral for numeral in numerals):
        return "string"
    return "double" if any("." in numeral for numeral in numerals) else "long"


def _escaped(text: str) -> str:
    text = escape(_NOT_XML.sub("\ufffd", text))
    return re.sub("[\t\n\r]", lambda space: f"&#{ord(space[0])};", text)  # or an attribute would make spaces of them
