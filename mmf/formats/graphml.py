"""GraphML, with yEd's labels and positions.

The elements are walked here because networkx's reader drops the order of the edges and turns decimals into floats.
"""

import re
from collections.abc import Iterator
from html import escape
from xml.etree.ElementTree import Element, ParseError

from mmf.formats.draft import Draft
from mmf.formats.limits import check_counts
from mmf.formats.node_link import compact
from mmf.formats.numerals import number_text
from mmf.formats.wording import quoted
from mmf.model.network import Drawing, InputError

_MAX_ELEMENTS = 300_000
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def read_graphml(text: str) -> Draft:
    root = _parsed(text)
    graphs = root.findall("graph")
    if root.tag not in ("graphml", "graph"):
        raise InputError(f"This kind of file is not supported: it is XML of the kind {quoted(root.tag)}, not GraphML.")
    if root.tag == "graphml" and not graphs:
        raise InputError("The GraphML file is empty: it has no <graph>.")
    graph = graphs[0] if graphs else root
    if graph.find(".//hyperedge") is not None:
        raise InputError("The GraphML file has hyperedges, but an edge of a network joins just two nodes.")
    keys = _Keys(root)
    draft = Draft("GraphML")
    if len(graphs) > 1:
        draft.notes.append(f"The file has {len(graphs)} graphs, and the first is read.")
    draft.describe(keys.values(graph))
    labels, drawn = _read_nodes(graph, keys, draft)
    declared = len(draft.nodes)
    default = graph.get("edgedefault", "directed").strip().casefold() != "undirected"
    directions = {}
    for number, edge in enumerate(graph.iter("edge"), 1):
        u, v = edge.get("source"), edge.get("target")
        if u is None or v is None:
            raise InputError(f"Edge {number} of the file lacks its “source” or its “target”.")
        drawn_label = {"label": next(_texts(edge, "edgelabel"), None)}
        draft.add_edge(u, v, drawn_label | keys.values(edge), f"number {number} in the file")
        directions[edge.get("directed", str(default)).casefold() in ("true", "1")] = draft.edges[-1]
    if len(directions) > 1:
        raise InputError(
            f"The edge {directions[True]} is directed but {directions[False]} is not. Make all edges alike."
        )
    draft.directed = next(iter(directions), default)
    draft.note_undeclared(declared)
    draft.use_labels(labels, always=drawn)
    return draft


def _parsed(text: str) -> Element:
    from defusedxml import DefusedXmlException, ElementTree

    check_counts(nodes=len(re.findall(r"<node\s", text)), edges=len(re.findall(r"<edge\s", text)))
    if text.count("<") - text.count("</") > _MAX_ELEMENTS:
        raise InputError(f"The XML has more elements than the limit of {_MAX_ELEMENTS:,}.")
    try:
        # The text is decoded already, whatever its declaration says.
        root: Element = ElementTree.fromstring(re.sub(r"^(\s*)<\?xml[^>]*>", r"\1", text, count=1))
    except DefusedXmlException:
        raise InputError("The XML defines entities. These are refused, since they can grow past any limit.") from None
    except ParseError as error:
        cause = str(error).rpartition(": line")[0]
        cause = "it ends too soon, as if cut off" if cause in ("no element found", "unclosed token") else cause
        raise InputError(f"The XML is broken at line {error.position[0]}: {cause}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].casefold()
    return root


class _Keys:
    """The declared attributes, with their names and defaults."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.findall("key"):
            name = self.names[key.get("id", "")] = key.get("attr.name") or key.get("id", "")
            for owner, defaults in self.defaults.items():
                if key.get("for", "all") in (owner, "all") and key.findtext("default") and len(defaults) < 50:
                    defaults[name] = key.findtext("default", "")

    def values(self, element: Element) -> dict[str, str]:
        inline = {k: v for k, v in element.attrib.items() if k not in ("id", "source", "target", "directed")}
        data = {
            self.names.get(key := d.get("key", ""), key): d.text
            for d in element.findall("data")
            if d.text and not len(d)
        }
        return self.defaults[element.tag] | inline | data


def _read_nodes(graph: Element, keys: _Keys, draft: Draft) -> tuple[dict[str, str], bool]:
    """The nodes' labels, and whether they were drawn in yEd."""
    labels, drawn = {}, False
    for number, node in enumerate(graph.iter("node"), 1):
        name = node.get("id")
        if name is None:
            raise InputError(f"Node {number} of the file has no “id”.")
        if node.find("graph") is not None:
            continue  # a group, which only frames other nodes
        values = {key.casefold(): value for key, value in keys.values(node).items()}
        shape = next((part for data in node.findall("data") for part in data.findall("*/geometry")), None)
        position = values if shape is None else shape.attrib
        draft.declare_node(name, position.get("x"), position.get("y"))
        label = next(_texts(node, "nodelabel"), None)
        labels[name] = label or values.get("label") or values.get("name", "")
        drawn = drawn or label is not None
    return labels, drawn


def _texts(element: Element, tag: str) -> Iterator[str]:
    for part in element.iterfind(f"data/*/{tag}"):
        if text := (part.text or "").strip():
            yield text
    for part in element.iterfind("data/*/label"):  # yEd Live
        if text := (part.get("Text") or part.findtext("label.text") or "").strip():
            yield text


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
