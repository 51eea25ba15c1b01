"""A network as data for `static/network.js`, built with pyvis.

    network_view(network, edges={0: EdgeLook("2/3", "flow")}, nodes={"a": NodeLook("violation", "+2")})

Edges are named by their index and nodes by their name; whatever is left out looks plain. Put the result in a
`Board`'s `networks`. Check `drawable(drawing)` first, and show a table where it fails.
"""

import json
import textwrap
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

import pyvis.network

from mmf.model.network import Drawing
from mmf.views.layout import positions
from mmf.views.routes import MOST_STRETCH, bends

MAX_DRAWN_EDGES = 400
MAX_DRAWN_NODES = 2 * MAX_DRAWN_EDGES


class EdgeLook(NamedTuple):
    label: str | None = None  # None: the capacity, or nothing in an undirected graph
    role: str = "plain"  # a key of EDGE_ROLES


class NodeLook(NamedTuple):
    role: str = "plain"  # a key of NODE_ROLES
    badge: str = ""  # a short text beside the node


class Stroke(NamedTuple):
    colour: str  # a token of the theme
    width: float
    dashes: tuple[int, ...] = ()


# Roles that can meet in one picture differ in width or dashes too, so that colour is never the only signal.
EDGE_ROLES = {
    "plain": Stroke("muted", 2),
    "idle": Stroke("muted", 1),
    "flow": Stroke("flow", 3.5),
    "full": Stroke("full", 6),
    "room": Stroke("room", 4, (9, 8)),
    "leaving": Stroke("leaving", 5),
    "entering": Stroke("entering", 4.5, (12, 8)),
    "chosen": Stroke("chosen", 5),
    "violation": Stroke("violation", 4.5, (2, 8)),
}
NODE_ROLES = {
    "plain": Stroke("ink", 1.5),
    "side": Stroke("side", 3),
    "far": Stroke("far", 3, (5, 5)),
    "violation": Stroke("violation", 5),
    "chosen": Stroke("chosen", 4),
    "full": Stroke("full", 2),
}
_SHADED = {"side", "far", "violation", "chosen"}

_OPTIONS = {
    "physics": False,
    "autoResize": False,
    "layout": {"improvedLayout": False, "randomSeed": 0},
    "interaction": {"dragNodes": False, "dragView": False, "zoomView": False, "selectable": False},
    "nodes": {"chosen": False, "shapeProperties": {"borderRadius": 9}},
    "edges": {"chosen": False, "arrowStrikethrough": False, "smooth": {"enabled": True, "type": "curvedCW"}},
}


def drawable(drawing: Drawing) -> bool:
    return len(drawing.edges) <= MAX_DRAWN_EDGES and len(drawing.nodes) <= MAX_DRAWN_NODES


def network_view(
    drawing: Drawing,
    edges: Mapping[int, EdgeLook] = MappingProxyType({}),
    nodes: Mapping[str, NodeLook] = MappingProxyType({}),
    *,
    clickable: bool = False,
) -> dict[str, Any]:
    """vis-network's nodes, edges and options. Ids are indices into `drawing.nodes` and `drawing.edges`."""
    spots = positions(drawing)
    ends = tuple((drawing.index[u], drawing.index[v]) for u, v, _ in drawing.edges)
    # Always directed, since pyvis drops the parallel edges of an undirected graph.
    picture = pyvis.network.Network(directed=True)
    picture.set_options(json.dumps(_OPTIONS))
    for i, (name, (x, y)) in enumerate(spots.items()):
        terminal = {drawing.source: "source", drawing.sink: "sink"}.get(name, "") if drawing.directed else ""
        picture.add_node(i, x=x, y=y, **_node(name, nodes.get(name, NodeLook()), terminal))
    for i, (edge, bend) in enumerate(zip(drawing.edges, bends(tuple(spots.values()), ends), strict=True)):
        label, role = edges.get(i, EdgeLook())
        if label is None:
            label = str(edge.capacity) if drawing.directed else ""
        name = str(edge) if drawing.directed else f"{edge.source} – {edge.target}"
        picture.add_edge(*ends[i], id=i, name=name, text=label, bend=bend, **_edge(role, drawing.directed))
    return {
        "nodes": picture.nodes,
        "edges": picture.edges,
        "options": picture.options,
        "stretch": MOST_STRETCH,
        "clickable": clickable,
    }


def _colour(token: str) -> str:
    return f"var(--mmf-{token})"


def _node(name: str, look: NodeLook, terminal: str) -> dict[str, Any]:
    stroke, short, solid = NODE_ROLES[look.role], len(name) <= 2, look.role == "full"
    lines = [name] if short else textwrap.wrap(name, 11, max_lines=3, placeholder="…")
    return {
        "name": name,
        "label": "\n".join(lines) or " ",
        "role": look.role,
        "badge": look.badge,
        "terminal": terminal,
        "shaded": look.role in _SHADED,
        "shape": "circle" if short else "box",
        "margin": 5 if short else 7,
        "widthConstraint": {"minimum": 26},
        "borderWidth": max(stroke.width, 3 if terminal else 0),
        "shapeProperties": {"borderDashes": list(stroke.dashes) or False},
        "color": {"border": _colour(stroke.colour), "background": _colour("full" if solid else "panel")},
        "font": {"size": 19 if short else 15, "color": _colour("paper" if solid else "ink")},
    }


def _edge(role: str, directed: bool) -> dict[str, Any]:
    stroke = EDGE_ROLES[role]
    # vis lengthens an arrowhead by three times the line's width.
    head = {"enabled": directed, "scaleFactor": round(max(0.15, (10 - 1.4 * stroke.width) / 15), 2)}
    return {
        "role": role,
        "width": stroke.width,
        "dashes": list(stroke.dashes) or False,
        "color": {"color": _colour(stroke.colour), "opacity": 0.7 if role == "idle" else 1},
        "textColor": _colour("ink" if role == "plain" else stroke.colour),
        "arrows": {"to": head},
    }
