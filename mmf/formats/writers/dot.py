"""Save a drawing as Graphviz DOT."""

from mmf.formats.numerals import compact, number_text
from mmf.model.network import Drawing


def write_dot(drawing: Drawing) -> tuple[str, list[str]]:
    """Return the text of a DOT file, and no notes, since the format holds everything."""
    about = {"source": drawing.source, "sink": drawing.sink, "label": drawing.title, "comment": drawing.description}
    # Without the scale, neato takes positions for inches.
    lines = ["rankdir=LR", "inputscale=72", *(f"{key}={_quoted(value)}" for key, value in about.items() if value)]
    for node in drawing.nodes:
        if node in drawing.positions:
            x, y = drawing.positions[node]
            lines.append(f'{_quoted(node)} [pos="{compact(x)},{compact(-y)}!"]')
        else:
            lines.append(_quoted(node))
    for u, v, capacity in drawing.edges:
        if drawing.directed:
            text = _quoted(number_text(capacity))
            lines.append(f"{_quoted(u)} -> {_quoted(v)} [capacity={text}, label={text}]")
        else:
            lines.append(f"{_quoted(u)} -- {_quoted(v)}")
    keyword = "digraph" if drawing.directed else "graph"
    body = "".join(f"  {line};\n" for line in lines)
    return f"{keyword} {{\n{body}}}\n", []


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
