"""Save a drawing as DIMACS."""

import json
from collections.abc import Iterator

from mmf.formats.numerals import compact, number_text
from mmf.formats.readers.dimacs import EXTRA_PREFIX
from mmf.model.network import Drawing


def write_dimacs(drawing: Drawing) -> tuple[str, list[str]]:
    """Return the text of a “p max” or “p edge” file, and notes on what other programs will miss in it."""
    number = {node: i + 1 for node, i in drawing.index.items()}
    notes = []
    lines = [EXTRA_PREFIX + json.dumps(extra) for extra in _extras(drawing)]
    if lines:
        notes.append(
            "DIMACS numbers the nodes. Names, positions and the title are in comments, which other programs skip."
        )
    problem = "max" if drawing.directed else "edge"
    lines.append(f"p {problem} {len(drawing.nodes)} {len(drawing.edges)}")
    if drawing.directed:
        for node, role in (drawing.source, "s"), (drawing.sink, "t"):
            if node is not None:
                lines.append(f"n {number[node]} {role}")
        lines += [f"a {number[u]} {number[v]} {number_text(capacity)}" for u, v, capacity in drawing.edges]
        if any(edge.capacity.denominator > 1 for edge in drawing.edges):
            notes.append(
                "Some capacities are not whole numbers. They are written exactly, which other programs may refuse."
            )
    else:
        lines += [f"e {number[u]} {number[v]}" for u, v, _ in drawing.edges]
    return "\n".join(lines) + "\n", notes


def _extras(drawing: Drawing) -> Iterator[list[object]]:
    """Yield what the format has no place for: the title, the description, and each node's name and position."""
    if drawing.title:
        yield ["title", drawing.title]
    if drawing.description:
        yield ["description", drawing.description]
    for number, node in enumerate(drawing.nodes, 1):
        if node != str(number) or node in drawing.positions:
            yield [number, node, *map(compact, drawing.positions.get(node, ()))]
