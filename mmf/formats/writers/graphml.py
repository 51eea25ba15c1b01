"""Saving as GraphML."""

import re
from html import escape

from mmf.formats.numerals import compact, number_text
from mmf.model.network import Drawing

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_graphml(drawing: Drawing) -> tuple[str, list[str]]:
    def data(key: str, value: object) -> str:
        return f'<data key="{key}">{_escaped(str(value))}</data>'

    capacities = [number_text(edge.capacity) for edge in drawing.edges]
    written = "".join(capacities)
    kind = "string" if "/" in written else "double" if "." in written else "long"
    about = {"source": drawing.source, "sink": drawing.sink, "title": drawing.title, "description": drawing.description}
    keys = [(key, "graph", "string") for key, value in about.items() if value]
    keys += [(axis, "node", "double") for axis in "xy" if drawing.positions] + [
        ("capacity", "edge", kind)
    ] * drawing.directed
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>' for key, owner, kind in keys),
        f'  <graph edgedefault="{"directed" if drawing.directed else "undirected"}">',
        *("    " + data(key, value) for key, value in about.items() if value),
    ]
    for node in drawing.nodes:
        position = "".join(map(data, "xy", map(compact, drawing.positions.get(node, ()))))
        lines.append(f'    <node id="{_escaped(node)}">{position}</node>')
    for (u, v, _), capacity in zip(drawing.edges, capacities, strict=True):
        content = data("capacity", capacity) if drawing.directed else ""
        lines.append(f'    <edge source="{_escaped(u)}" target="{_escaped(v)}">{content}</edge>')
    notes = ["GraphML has no fractions such as 1/3, so the capacities are stored as text."] * (
        drawing.directed and kind == "string"
    )
    return "\n".join([*lines, "  </graph>", "</graphml>", ""]), notes


def _escaped(text: str) -> str:
    return re.sub("[\t\n\r]", lambda space: f"&#{ord(space[0])};", escape(_NOT_XML.sub("\ufffd", text)))
