"""Saving as Graphviz DOT."""

from mmf.formats.numerals import compact, number_text
from mmf.model.network import Drawing


def write_dot(drawing: Drawing) -> tuple[str, list[str]]:
    about = {"source": drawing.source, "sink": drawing.sink, "label": drawing.title, "comment": drawing.description}
    # Without the scale, neato takes positions for inches.
    lines = ["rankdir=LR", "inputscale=72", *(f"{key}={_quoted(value)}" for key, value in about.items() if value)]
    for node in drawing.nodes:
        position = drawing.positions.get(node)
        lines.append(_quoted(node) + (f' [pos="{compact(position[0])},{compact(-position[1])}!"]' if position else ""))
    for u, v, capacity in drawing.edges:
        text = _quoted(number_text(capacity))
        rest = f"-> {_quoted(v)} [capacity={text}, label={text}]" if drawing.directed else f"-- {_quoted(v)}"
        lines.append(f"{_quoted(u)} {rest}")
    return ("digraph" if drawing.directed else "graph") + " {\n" + "".join(f"  {line};\n" for line in lines) + "}\n", []


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
