"""Read GML, with networkx as the parser."""

import re
from typing import Any

from mmf.formats.attributes import label_attributes
from mmf.formats.draft import Draft, DraftEdge, without
from mmf.formats.limits import check_counts
from mmf.formats.readers.yed import add_yed_edges
from mmf.formats.wording import quoted
from mmf.model.network import InputError

_PIECE = re.compile(
    r'(?P<string>"[^"]*")|#.*|\b(?P<block>graph|node|edge)\s*+\['
    r"|(?<=\s)(?![+-]?\d{1,18}[\s\]])(?P<real>[+-]?(?:[\d.][\d.,eE+/-]*+|INF|inf))(?=[\s\]])"
)
_PLACE = "mmfplace"  # an attribute that `_prepared` gives each edge: its line and its number, padded so that they sort
_DRAWING = "graphics", "LabelGraphics"


def read_gml(text: str) -> Draft:
    """Read GML text into a draft, following yEd's labels and arrowheads."""
    import networkx as nx

    prepared = _prepared(text)
    try:
        graph = nx.parse_gml(prepared, label=None)
    except RecursionError:
        raise
    except Exception as error:  # beside its own error, networkx lets several built-in ones out
        cause = re.sub(r"at \((\d+), \d+\)", r"at line \1", str(error)).replace("found EOF", "but the file is cut off")
        raise InputError(f"The GML is broken: {quoted(cause, 160)}.") from None
    draft = Draft("GML", directed=graph.is_directed())
    if not re.search(r"\bdirected\b", text):
        draft.notes.append("GML is undirected unless it says “directed 1”; add that for a flow network.")
    draft.describe(graph.graph)
    labels = {}
    for node, attributes in graph.nodes(data=True):
        shape = _block(attributes, "graphics") | attributes
        draft.declare_node(str(node), without(attributes, *_DRAWING), shape.get("x"), shape.get("y"))
        labels[str(node)] = str(attributes.get("label", attributes.get("name", "")))
    from_yed = bool(re.match(r'\s*+Creator\s++"yFiles', text))
    edges = []
    for u, v, attributes in sorted(graph.edges(data=True), key=lambda edge: str(edge[2].get(_PLACE)).zfill(20)):
        place = "line " + str(attributes.pop(_PLACE, "")).partition(" ")[0].lstrip("0")
        drawn = [block.get("text") for block in _as_list(attributes.get("LabelGraphics")) if isinstance(block, dict)]
        values = label_attributes(drawn if len(drawn) > 1 else _as_list(attributes.get("label", drawn)))
        values |= without(attributes, "label", *_DRAWING)
        edges.append((DraftEdge(str(u), str(v), values, place), _arrowheads(attributes, from_yed)))
    add_yed_edges(draft, edges, labels)
    draft.use_labels(labels, always=True)
    return draft


def _arrowheads(attributes: dict[str, Any], from_yed: bool) -> tuple[bool, bool] | None:
    """Tell whether the edge has an arrowhead at its source and at its target, or return None if the file is silent.

    yEd leaves out an end without one. Other programs may give graphics and say nothing of arrows.
    """
    graphics = _block(attributes, "graphics")
    if "arrow" in graphics:
        return graphics["arrow"] in ("first", "both"), graphics["arrow"] in ("last", "both")
    if (from_yed and graphics) or "sourceArrow" in graphics or "targetArrow" in graphics:
        return graphics.get("sourceArrow", "none") != "none", graphics.get("targetArrow", "none") != "none"
    return None


def _as_list(value: Any) -> list[Any]:
    """Return a key's values as a list, which networkx gives only for a key that is repeated."""
    return value if isinstance(value, list) else [value]


def _block(attributes: dict[str, Any], name: str) -> dict[str, Any]:
    return attributes[name] if isinstance(attributes.get(name), dict) else {}


def _prepared(text: str) -> str:
    """Change the text so that networkx keeps parallel edges, their order and their lines, and numbers as written."""
    counts = {"graph": 0, "node": 0, "edge": 0}
    line = 1
    counted_up_to = 0

    def change(piece: re.Match[str]) -> str:
        nonlocal line, counted_up_to
        if block := piece["block"]:
            counts[block] += 1
            check_counts(nodes=counts["node"], edges=counts["edge"])
            line += text.count("\n", counted_up_to, piece.end())
            counted_up_to = piece.end()
            extra = {"graph": "multigraph 1", "node": "", "edge": f'{_PLACE} "{line:08} {counts[block]:06}"'}
            return f"{piece[0]} {extra[block]} "
        if string := piece["string"]:
            return string.replace("\n", " ") + "\n" * string.count("\n")
        return f'"{piece["real"]}"' if piece["real"] else ""

    return _PIECE.sub(change, text)
