"""Read GEXF, as Gephi saves it. networkx's reader drops the order of the edges and the attributes' defaults."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from mmf.formats.draft import Draft, without
from mmf.formats.readers.xml_tree import parse_xml, required
from mmf.formats.wording import quoted
from mmf.model.network import InputError

_DIRECTIONS = "directed", "undirected", "mutual"


def read_gexf(text: str) -> Draft:
    """Read GEXF text into a draft."""
    graph = parse_xml(text).find("graph")
    if graph is None:
        raise InputError("The GEXF file is empty: it has no <graph>.")
    draft = Draft("GEXF")
    labels = {}
    for about in _attributes_of_each(graph, "graph"):
        draft.declare(without(about, "defaultedgetype", "mode"))
    for number, (node, values) in enumerate(
        zip(graph.iter("node"), _attributes_of_each(graph, "node"), strict=True), 1
    ):
        name = required(node, "id", number)
        position = next((part.attrib for part in node.findall("position")), {})
        draft.declare_node(name, values, position.get("x"), position.get("y"))
        labels[name] = node.get("label", "")
    draft.flip_y()
    declared = len(draft.nodes)

    weight = {} if graph.find(".//edge[@weight]") is None else {"weight": "1"}  # Gephi leaves that one out
    for number, (edge, values) in enumerate(
        zip(graph.iter("edge"), _attributes_of_each(graph, "edge"), strict=True), 1
    ):
        ends = required(edge, "source", number), required(edge, "target", number)
        place = f"number {number}"
        kind = edge.get("type", "").strip().casefold()
        if kind not in _DIRECTIONS:  # networkx writes an attribute that is called “type” here
            kind = graph.get("defaultedgetype", "undirected").strip().casefold()
        elif values["type"] == edge.get("type"):
            del values["type"]
        if kind == "mutual":
            draft.add_drawn_edge(*ends, weight | values, place, (True, True))
        else:
            draft.add_edge(*ends, weight | values, place, directed=kind == "directed")
    if graph.get("mode") == "dynamic":
        draft.notes.append("The graph changes with time. All its edges are read, whenever they exist.")
    draft.note_undeclared(declared)
    draft.use_labels(labels)
    return draft


def _attributes_of_each(graph: Element, tag: str) -> Iterator[dict[str, str | None]]:
    """Yield the attributes of each element with this tag, by their titles and with their defaults."""
    attributes = graph.findall(f"attributes[@class='{tag}']/attribute")
    titles = {attribute.get("id"): attribute.get("title") for attribute in attributes}
    defaults = {a.get("title", ""): a.findtext("default") for a in attributes[:50] if a.findtext("default")}
    for number, element in enumerate(graph.iter(tag), 1):
        given: dict[str, str | None] = {}
        for value in element.iterfind("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))
            name = titles.get(key) or key
            if given.setdefault(name, value.get("value")) != value.get("value") and tag == "edge":
                raise InputError(f"In edge {number} of the file, {quoted(name)} changes with time. Export one moment.")
        yield defaults | without(element.attrib, "id", "source", "target") | given
