"""Read node-link JSON as networkx and d3 write it. The native file is one of these."""

import json
import re
from typing import Any

from mmf.formats.draft import Draft, without
from mmf.formats.limits import check_counts
from mmf.formats.wording import adjacency_lists_refusal, quoted
from mmf.model.network import InputError

NATIVE_VERSION = 1
_STRUCTURE = "graph", "elements", "nodes", "edges", "links", "arcs", "directed", "multigraph", "format"
_END_KEYS = [
    pair.split("-") for pair in ("source-target", "source-sink", "from-to", "tail-head", "u-v", "src-dst", "start-end")
]


def read_json(text: str) -> Draft:
    """Read node-link JSON into a draft, whether it is the native file or another program's."""
    document = _parsed(text)
    if isinstance(document, list):
        document = {"elements": document}
    if not isinstance(document, dict):
        raise InputError("This JSON is not a network: expected an object with “nodes” and “edges”.")
    graph = _inner(document, "graph")
    native = _is_native(graph)
    # Some programs put everything inside "graph", and Cytoscape inside "elements".
    fields = graph | _elements(document.get("elements")) | document
    nodes, edges = _nodes_and_edges(fields)

    draft = Draft("" if native else "node-link JSON")
    draft.directed = _is_directed(fields.get("directed"), draft)
    about = {key: graph.get(key, document.get(key)) for key in ("source", "sink", "target", "title", "description")}
    draft.describe({key: _name(value, f"The {key}") for key, value in about.items() if value is not None})
    for part in graph, document:
        draft.declare(without(_flat(part), *_STRUCTURE))
    for name, node in _inner(fields, "nodes").items():  # keyed by id
        draft.describe_node(name, _flat(node) if isinstance(node, dict) else {"value": node})
    nodes = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    labels = {}
    for number, node in enumerate(nodes, 1):
        own_id = next((node[key] for key in ("id", "name", "key", "label") if key in node), None)
        name = _name(own_id, f"The id of node {number}")
        draft.declare_node(name, node, node.get("x"), node.get("y"))
        labels[name] = str(node.get("label", node.get("name", "")))
    declared = list(draft.nodes)
    _refuse_adjacency_lists(edges, draft)
    entries = [_edge(edge, number) for number, edge in enumerate(edges, 1)]
    ends = {end for u, v, _ in entries for end in (u, v)}
    # d3's links may give places in the list of nodes instead of ids.
    places = {str(i): name for i, name in enumerate(declared)}
    if native or not ends <= places.keys() or not ends.isdisjoint(declared):
        places = {}

    def node_at(end: str) -> str:
        if end in places:
            return places[end]
        return end if end in draft.nodes else end.strip()

    for number, (u, v, attributes) in enumerate(entries, 1):
        draft.add_edge(node_at(u), node_at(v), attributes, f"number {number} in the list")
    draft.note_undeclared(len(declared))
    if not native and draft.labels_name_terminals(labels):
        draft.use_labels(labels)
    return draft


def _refuse_adjacency_lists(edges: list[Any], draft: Draft) -> None:
    """Raise InputError for an edge that is a list of lists, unless those are two declared nodes, as in a grid graph."""
    for edge in edges:
        if isinstance(edge, list) and edge and all(isinstance(part, list) for part in edge):
            names = [_name(part, "An entry of a nested list") for part in edge]
            if len(names) != 2 or not all(name in draft.nodes for name in names):
                raise adjacency_lists_refusal(", ".join(names))


def _inner(item: dict[str, Any], key: str) -> dict[str, Any]:
    """Return the object under this key, or an empty one if anything else is there."""
    return item[key] if isinstance(item.get(key), dict) else {}


def _elements(elements: Any) -> dict[str, Any]:
    """Sort Cytoscape's elements into “nodes” and “edges”, if it lists them together.

    A node's attributes are under “data”, and name no two ends.
    """
    if not isinstance(elements, list):
        return elements if isinstance(elements, dict) else {}
    groups: dict[str, Any] = {"nodes": [], "edges": []}
    for element in elements:
        data = _inner(element, "data") if isinstance(element, dict) else {}
        is_node = "id" in data and (element.get("group") == "nodes" or not {"source", "target"} & _flat(element).keys())
        groups["nodes" if is_node and not _end_keys(element) else "edges"].append(element)
    return groups


def _end_keys(edge: dict[str, Any]) -> list[str] | None:
    """Return the two keys under which the object names an edge's ends, or None if it does not."""
    return next((pair for pair in _END_KEYS if pair[0] in edge and pair[1] in edge), None)


def _flat(item: dict[str, Any]) -> dict[str, Any]:
    """Return a node or an edge with the attributes that other programs put one level down."""
    holders = [key for key in ("data", "attributes", "metadata", "properties", "position") if _inner(item, key)]
    return {key: value for holder in holders for key, value in item[holder].items()} | without(item, *holders)


def _nodes_and_edges(fields: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    edge_lists = [fields[key] for key in ("edges", "links", "arcs") if fields.get(key) is not None]
    if not edge_lists:
        raise InputError(
            "This JSON is not node-link data: it has no list called “edges” or “links”. Nested lists, such as a matrix "
            "or each node's neighbours, cannot take its place."
        )
    if sum(map(bool, edge_lists)) > 1:
        raise InputError("This JSON has more than one of “edges”, “links” and “arcs”. Keep one.")
    nodes = fields.get("nodes", [])
    edges = max(edge_lists, key=bool)  # the one that is not empty, if there is one
    if nodes is None or isinstance(nodes, str | dict):  # a count, or keyed by id; the edges name the nodes anyway
        nodes = []
    if not isinstance(nodes, list) or not isinstance(edges, list):
        raise InputError("In node-link JSON, “nodes” and “edges” must be lists.")
    check_counts(nodes=len(nodes), edges=len(edges))
    return nodes, edges


def _parsed(text: str) -> Any:
    text = re.sub(r"(?m)^ {0,80}//.*", "", text)  # no line of real JSON starts so
    try:
        # Numbers stay text, so that decimals are exact and no huge one is ever computed.
        return json.loads(text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        cut_off = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "it ends too soon, as if cut off" if cut_off else error.msg.removesuffix(" at").lower()
        raise InputError(f"The JSON is broken at line {error.lineno}, column {error.colno}: {cause}.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Make one JSON object, with its keys in lower case. Raises InputError for a key with two values."""
    result: dict[str, Any] = {}
    for key, value in pairs:
        if result.setdefault(key.strip().casefold(), value) != value:
            raise InputError(f"An object in the JSON gives {quoted(key)} twice, with different values.")
    return result


def _is_native(graph: dict[str, Any]) -> bool:
    version = str(graph.get("format", "")).strip().removesuffix(".0")
    if version.isdecimal() and version != str(NATIVE_VERSION):
        raise InputError(
            f"The file is in format {version[:20]}, but this version of mmf reads format {NATIVE_VERSION}. "
            "Update mmf to open files from a newer version."
        )
    return version == str(NATIVE_VERSION)


def _is_directed(value: Any, draft: Draft) -> bool:
    if value is None:
        draft.states_direction = False
        draft.notes.append("The file does not say “directed”, so it is taken as a flow network, not a matching graph.")
        return True
    word = str(value).strip().casefold()
    if word not in ("true", "false", "1", "0", "yes", "no"):
        raise InputError(f"“directed” must be true or false, not {quoted(value)}.")
    return word in ("true", "1", "yes")


def _name(value: Any, subject: str) -> str:
    """Return a node's name as text. `subject` starts the refusal of a value that is no name."""
    if isinstance(value, dict) and "id" in value:  # d3 replaces ids by whole nodes once it has run
        value = value["id"]
    if isinstance(value, list):  # networkx writes a tuple so
        return "(" + ", ".join(_name(part, subject) for part in value) + ")"
    if not isinstance(value, str):
        raise InputError(f"{subject} is missing, or is neither text nor a number.")
    return value


def _edge(edge: Any, number: int) -> tuple[str, str, dict[str, Any]]:
    """Return the source, the target and the other attributes of an edge, which may be an object or a list."""
    if isinstance(edge, list) and len(edge) in (2, 3):
        attributes: dict[str, Any] = {}
        if len(edge) == 3:
            attributes = edge[2] if isinstance(edge[2], dict) else {"capacity": edge[2]}
        edge = attributes | {"source": edge[0], "target": edge[1]}
    edge = _flat(edge) if isinstance(edge, dict) else {}
    if (keys := _end_keys(edge)) is None:
        raise InputError(f"Edge {number} in the list needs a “source” and a “target”.")
    u = _name(edge[keys[0]], f"The {keys[0]} of edge {number}")
    v = _name(edge[keys[1]], f"The {keys[1]} of edge {number}")
    return u, v, {key: value for key, value in edge.items() if key not in keys}
