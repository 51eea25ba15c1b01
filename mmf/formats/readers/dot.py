"""Read Graphviz DOT as the network that it draws."""

from mmf.formats.attributes import capacity_names, is_weight, label_numbers
from mmf.formats.draft import Draft, without
from mmf.formats.readers.dot_syntax import DotGraph

_SAVED_ATTRIBUTES = "label", "comment", "rankdir", "inputscale"  # what a saved file has beside the terminals


def read_dot(text: str, capacity: str | None = None) -> Draft:
    """Read the first graph into a draft. `capacity` is the attribute that the user chose, which keeps an invisible
    edge.
    """
    graph = DotGraph(text)
    draft = Draft("DOT", directed=graph.directed, weight_is_layout=True)
    draft.note_other_graphs(graph.other_graphs)
    about = graph.attributes
    for setting in graph.settings:
        draft.declare(without(setting, *_SAVED_ATTRIBUTES))
    draft.describe(
        {"title": about.get("label"), "description": about.get("comment")} | without(about, *_SAVED_ATTRIBUTES)
    )
    labels = {node: own.get("label", "").replace("\\N", node) for node, own in graph.nodes.items()}
    for node, attributes in graph.nodes.items():
        x, _, y = attributes.get("pos", "").rstrip("!").partition(",")
        draft.declare_node(node, attributes | {"label": labels[node]}, x, y)
    draft.flip_y()
    for tail, head, attributes, place, _ in graph.edges:
        if "invis" in attributes.get("style", "") and not _has_capacity(attributes, capacity):
            draft.note_once("Invisible edges without a capacity only steer the layout, and are left out.")
        else:
            has_known_direction = graph.directed and attributes.get("dir") in ("forward", "back", "both", "none")
            others = without(attributes, "dir") if has_known_direction else attributes
            draft.add_drawn_edge(tail, head, others, place, _arrowheads(attributes))
    draft.use_labels(labels)
    return draft


def _has_capacity(attributes: dict[str, str], chosen: str | None) -> bool:
    given = [name for name, text in attributes.items() if text.strip() and not is_weight(name)]
    return bool(chosen in given or capacity_names(given) or label_numbers("label", attributes.get("label", "")))


def _arrowheads(attributes: dict[str, str]) -> tuple[bool, bool]:
    """Tell whether the edge has an arrowhead at its tail, and whether it has one at its head."""
    if attributes.get("dir") == "both":
        return attributes.get("arrowtail") != "none", attributes.get("arrowhead") != "none"
    return attributes.get("dir") == "back", attributes.get("dir") not in ("back", "none")
