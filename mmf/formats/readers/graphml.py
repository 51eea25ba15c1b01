"""Read GraphML, with what yEd and Graph Online add to it.

The elements are walked here because networkx's reader drops the order of the edges and turns decimals into floats.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from mmf.formats.attributes import label_attributes
from mmf.formats.draft import Draft, DraftEdge
from mmf.formats.readers.xml_tree import parse_xml, required
from mmf.formats.readers.yed import YedEdge, add_yed_edges
from mmf.formats.wording import quoted
from mmf.model.network import InputError

_STRUCTURE = {"id", "source", "target", "directed", "isDirect", "edgedefault", "mainText"}


def read_graphml(text: str) -> Draft:
    """Read the first graph into a draft, with the nodes and edges of the graphs nested in it."""
    root = parse_xml(text)
    if root.tag not in ("graphml", "graph"):
        raise InputError(f"This kind of file is not supported: it is XML of the kind {quoted(root.tag)}, not GraphML.")
    graphs = [root] if root.tag == "graph" else root.findall("graph")
    if not graphs:
        raise InputError("The GraphML file is empty: it has no <graph>.")
    keys = _Keys(root)
    draft = Draft("GraphML")
    draft.note_other_graphs(len(graphs) - 1)
    draft.describe(keys.values(graphs[0]))
    draft.declare({keys.names.get(data.get("key", ""), "data"): data.text for data in root.findall("data")})
    members = list(_members(graphs[0], directed=True))
    labels, drawn = _read_nodes([node for node, _ in members if node.tag == "node"], keys, draft)
    declared = len(draft.nodes)
    edges = [(edge, directed) for edge, directed in members if edge.tag == "edge"]
    add_yed_edges(draft, [_edge(*edge, number, keys) for number, edge in enumerate(edges, 1)], labels)
    if not edges:
        draft.directed = _default_direction(graphs[0], inherited=True)
    draft.note_undeclared(declared)
    draft.use_labels(labels, always=drawn)
    return draft


def _members(graph: Element, directed: bool) -> Iterator[tuple[Element, bool]]:
    """Yield the nodes and edges at any depth, each with its own graph's default direction. <data> is not searched."""
    directed = _default_direction(graph, directed)
    for member in graph:
        if member.tag == "hyperedge":
            raise InputError("The GraphML file has hyperedges, but an edge of a network joins just two nodes.")
        if member.tag in ("node", "edge"):
            yield member, directed
            for nested in member.findall("graph"):
                yield from _members(nested, directed)


def _default_direction(graph: Element, inherited: bool) -> bool:
    return {"directed": True, "undirected": False}.get(graph.get("edgedefault", "").strip().casefold(), inherited)


class _Keys:
    """This holds the attributes that the file declares, with their names and defaults."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.findall("key"):
            name = self.names[key.get("id", "")] = key.get("attr.name") or key.get("id", "")
            for owner, defaults in self.defaults.items():
                if key.get("for", "all") in (owner, "all") and key.findtext("default") and len(defaults) < 50:
                    defaults[name] = key.findtext("default", "")

    def values(self, element: Element) -> dict[str, str]:
        """Return the attributes of a graph, a node or an edge, by their declared names and with their defaults."""
        values = self.defaults[element.tag] | {k: v for k, v in element.attrib.items() if k not in _STRUCTURE}
        given: dict[str, str] = {}
        for data in element.findall("data"):
            text = "".join([data.text or "", *(foreign.tail or "" for foreign in data)])
            if len(data) == 1 and not len(data[0]) and not text.strip():  # a value inside one foreign element
                text = data[0].text or ""
            if text.strip() or (text and not len(data)):
                key = data.get("key", "")
                name = self.names.get(key, key)
                if given.get(name, text) != text:
                    given[f"earlier {name}"] = given[name]
                given[name] = text
        return values | given


def _read_nodes(nodes: list[Element], keys: _Keys, draft: Draft) -> tuple[dict[str, str], bool]:
    """Add the nodes to the draft. Return their labels, and whether an editor showed those in place of the ids."""
    labels = {}
    drawn = False
    for number, node in enumerate(nodes, 1):
        name = required(node, "id", number)
        if node.find("graph") is not None:
            continue  # a group, which only frames other nodes
        values = {key.casefold().removeprefix("position"): value for key, value in keys.values(node).items()}
        shape = node.find("data/*/geometry")
        position = values if shape is None else shape.attrib
        shown = _texts(node, "nodelabel")
        label = next(shown, node.get("mainText"))
        draft.declare_node(name, values | {"further label": " ".join(shown)}, position.get("x"), position.get("y"))
        labels[name] = label or values.get("label") or values.get("name", "")
        drawn = drawn or label is not None
    return labels, drawn


def _edge(edge: Element, default: bool, number: int, keys: _Keys) -> YedEdge:
    values = keys.values(edge)
    labels = list(_texts(edge, "edgelabel"))
    written = values.pop("text" if "isDirect" in edge.attrib else "label", "").strip()  # Graph Online calls it text
    if written not in labels:
        labels.append(written)
    directed = edge.get("directed", edge.get("isDirect", str(default))).strip().casefold()
    if directed not in ("true", "1", "false", "0"):
        raise InputError(f"In edge {number} of the file, “directed” must be true or false, not {quoted(directed)}.")
    ends = required(edge, "source", number), required(edge, "target", number)
    place = f"number {number} in the file"
    arrows = edge.find("data/*/arrows")
    arrowheads = None
    if arrows is not None:
        arrowheads = arrows.get("source", "none") != "none", arrows.get("target") != "none"
    return DraftEdge(*ends, label_attributes(labels) | values, place, directed in ("true", "1")), arrowheads


def _texts(element: Element, tag: str) -> Iterator[str]:
    """Yield the labels that yEd draws on a node or an edge."""
    for part in element.iterfind(f"data/*/{tag}"):
        if text := (part.text or "").strip():
            yield text
    for part in element.iterfind("data/*/label"):  # yEd Live
        if text := (part.get("Text") or part.findtext("label.text") or "").strip():
            yield text
