"""Save a drawing as the native file, which is node-link JSON."""

import json
from fractions import Fraction
from typing import Any

from mmf.formats.numerals import compact, number_text
from mmf.formats.readers.node_link import NATIVE_VERSION
from mmf.model.network import Drawing


def write_json(drawing: Drawing) -> tuple[str, list[str]]:
    """Return the text of the native file, with one node or edge on each line, and no notes."""

    def dumped(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False)

    def lines(items: list[dict[str, Any]]) -> str:
        return "[" + ",".join(f"\n    {dumped(item)}" for item in items) + ("\n  ]" if items else "]")

    about = {
        "source": drawing.source,
        "sink": drawing.sink,
        "title": drawing.title or None,
        "description": drawing.description or None,
    }
    graph = {"format": NATIVE_VERSION} | {key: value for key, value in about.items() if value is not None}
    nodes = []
    for name in drawing.nodes:
        node: dict[str, Any] = {"id": name}
        if name in drawing.positions:
            node["x"], node["y"] = map(compact, drawing.positions[name])
        nodes.append(node)
    with_capacities = drawing.directed or any(edge.capacity != 1 for edge in drawing.edges)
    edges = []
    for u, v, capacity in drawing.edges:
        edge: dict[str, Any] = {"source": u, "target": v}
        if with_capacities:
            edge["capacity"] = _json_number(capacity)
        edges.append(edge)
    return (
        f'{{\n  "directed": {dumped(drawing.directed)},\n  "multigraph": true,\n  "graph": {dumped(graph)},\n'
        f'  "nodes": {lines(nodes)},\n  "edges": {lines(edges)}\n}}\n'
    ), []


def _json_number(value: Fraction) -> int | float | str:
    text = number_text(value)
    if "/" in text:
        return text
    return float(text) if "." in text else int(text)
