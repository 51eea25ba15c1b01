"""Saving as DIMACS."""

import json

from mmf.formats.numerals import compact, number_text
from mmf.formats.readers.dimacs import EXTRA_PREFIX
from mmf.model.network import Drawing


def write_dimacs(drawing: Drawing) -> tuple[str, list[str]]:
    number = {node: i + 1 for node, i in drawing.index.items()}
    extras: list[list[object]] = [
        [key, text] for key, text in (("title", drawing.title), ("description", drawing.description)) if text
    ]
    for node, i in number.items():
        if node != str(i) or node in drawing.positions:
            extras.append([i, node, *map(compact, drawing.positions.get(node, ()))])
    lines = [EXTRA_PREFIX + json.dumps(extra) for extra in extras]
    lines.append(f"p {'max' if drawing.directed else 'edge'} {len(drawing.nodes)} {len(drawing.edges)}")
    notes = [
        "DIMACS numbers the nodes. Names, positions and the title are in comments, which other programs skip."
    ] * bool(extras)
    if drawing.directed:
        lines += [
            f"n {number[node]} {role}"
            for node, role in ((drawing.source, "s"), (drawing.sink, "t"))
            if node is not None
        ]
        lines += [f"a {number[u]} {number[v]} {number_text(capacity)}" for u, v, capacity in drawing.edges]
        if any(edge.capacity.denominator > 1 for edge in drawing.edges):
            notes.append(
                "Some capacities are not whole numbers. They are written exactly, which other programs may refuse."
            )
    else:
        lines += [f"e {number[u]} {number[v]}" for u, v, _ in drawing.edges]
    return "\n".join(lines) + "\n", notes
