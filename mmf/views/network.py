"""A network as a figure.

    NetworkFigure(network, edges={0: EdgeLook("2/3", "flow")}, nodes={"a": NodeLook("violation", "+2")})

Edges are named by their index and nodes by their name; whatever is left out looks plain. Check `drawable(drawing)`
first, and show a table where it fails.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import networkx as nx
import numpy as np
from markupsafe import Markup

from mmf.model.network import Drawing
from mmf.teaching.notation import edge_names, number
from mmf.views.fitting import RADIUS, Fitted, fitted, name_lines, on_curves
from mmf.views.labels import Label, around, half_size, overlapping, placed
from mmf.views.legend import Key, Stroke, legend
from mmf.views.svg import XY, Size, colour, element, path, short, svg
from mmf.views.text import LINE, NORMAL, SMALL, text

MAX_DRAWN_EDGES = 400
MAX_DRAWN_NODES = 2 * MAX_DRAWN_EDGES
MOST_JUDGED = 80  # edges; past these, labels do not try to keep off other edges
SHRINKINGS = 1, 1.14, 1.3  # tried in turn, until every label has room
ALONG = np.array([0.5, 0.42, 0.58, 0.33, 0.67, 0.24, 0.76, 0.14, 0.86])[:, None]
SPECKS = np.linspace(0.02, 0.97, 20)[:, None]  # where small boxes stand for an edge; the last is its arrowhead

# Roles that can meet in one picture differ in width or dashes too, so that colour is never the only signal.
EDGE_ROLES = {
    "plain": Stroke("muted", 2),
    "idle": Stroke("muted", 1),
    "flow": Stroke("flow", 3.5),
    "full": Stroke("full", 6),
    "room": Stroke("room", 4, "9 6"),
    "leaving": Stroke("leaving", 5),
    "entering": Stroke("entering", 4.5, "11 5"),
    "chosen": Stroke("chosen", 5),
    "violation": Stroke("violation", 4.5, "3 5"),
}
NODE_ROLES = {
    "plain": Stroke("ink", 1.5),
    "side": Stroke("side", 3),
    "far": Stroke("far", 3, "6 3"),
    "violation": Stroke("violation", 5),
    "chosen": Stroke("chosen", 4),
    "full": Stroke("full", 2),
}
_SIDES = "side", "far"


class EdgeLook(NamedTuple):
    label: str | None = None  # None: the capacity, or nothing in an undirected graph
    role: str = "plain"  # a key of EDGE_ROLES


class NodeLook(NamedTuple):
    role: str = "plain"  # a key of NODE_ROLES
    badge: str = ""  # a short text beside the node


def drawable(drawing: Drawing) -> bool:
    return len(drawing.edges) <= MAX_DRAWN_EDGES and len(drawing.nodes) <= MAX_DRAWN_NODES


def line_key(role: str, meaning: str) -> Key:
    return Key(meaning, EDGE_ROLES[role])


@dataclass(frozen=True, eq=False)
class NetworkFigure:
    drawing: Drawing
    edges: Mapping[int, EdgeLook] = field(default_factory=dict)
    nodes: Mapping[str, NodeLook] = field(default_factory=dict)
    keys: Sequence[Key] = ()
    clickable: bool = False
    regions: bool = True  # whether a side's own edges are shaded too, which blurs where many cross

    def __call__(self, size: Size) -> Markup:
        crowding = fitted(self.drawing, (size.width, size.height - 38)).crowding
        for factor in SHRINKINGS if size.may_shrink and len(self.drawing.edges) <= MOST_JUDGED else (1,):
            factor = max(factor, min(crowding, 3))
            view = Size(round(size.width * factor), round(size.height * factor))
            foot, height = legend(self.keys, view, least_rows=2 if view.width < 520 else 1)
            fit = fitted(self.drawing, (view.width, height))
            labels, hidden = self._labels(fit, (view.width, height))
            if not hidden:
                break
        if hidden and len(self.keys) < 4:
            noted, above = legend([*self.keys, Key("point at an edge to read it")], view, least_rows=2)
            foot = noted if above >= height else foot
        parts = [*self._shading(fit), *self._edges(fit), *self._nodes(fit), *labels, foot]
        return svg(view, "The network", self.description, *parts, class_="network" + " clickable" * self.clickable)

    @cached_property
    def edge_looks(self) -> list[tuple[str, str]]:
        looks = []
        for e, edge in enumerate(self.drawing.edges):
            label, role = self.edges.get(e, EdgeLook())
            looks.append((number(edge.capacity) * self.drawing.directed if label is None else label, role))
        return looks

    @cached_property
    def node_looks(self) -> list[NodeLook]:
        return [self.nodes.get(v, NodeLook()) for v in self.drawing.nodes]

    @property
    def description(self) -> str:
        drawing, badged, meanings = self.drawing, dict[str, list[str]](), {key.symbol: key.meaning for key in self.keys}
        for v, look in self.nodes.items():
            badged.setdefault(look.badge, []).append(v)
        sentences = [f"From {drawing.source} to {drawing.sink}"] if drawing.directed and drawing.source else []
        sentences += [f"{badge}: {', '.join(nodes)}" for badge, nodes in badged.items() if badge]
        sentences += [f"Labels give {key.meaning}" for key in self.keys[:1] if not key.symbol]
        for name, (label, role) in list(zip(edge_names(drawing), self.edge_looks, strict=True))[:60]:
            sentences.append(" ".join(filter(None, (name, label, meanings.get(EDGE_ROLES[role])))))
        return ". ".join(sentences) + "."

    def _joined(self, role: str) -> list[int]:
        """The edges between two nodes of this role."""
        roles = {v: look.role for v, look in self.nodes.items()}
        return [e for e, (u, v, _) in enumerate(self.drawing.edges) if roles.get(u) == role == roles.get(v)]

    def _shading(self, fit: Fitted) -> Iterator[Markup]:
        """Under marked nodes, and under the edges within a side, so that X and X̄ read as regions."""
        for role in *_SIDES, "violation", "chosen":
            boxes = [box for box, look in zip(fit.nodes, self.node_looks, strict=True) if look.role == role]
            lines = [path([(x - wide + RADIUS - 0.1, y), (x + wide - RADIUS + 0.1, y)]) for x, y, wide, _ in boxes]
            lines += [_curve(fit.curves[e]) for e in self._joined(role)] if role in _SIDES and self.regions else []
            if lines:
                stroke = Stroke(role, 50).attributes
                yield element("path", d="".join(lines), stroke_opacity=0.2, stroke_linecap="round", **stroke)

    def _edges(self, fit: Fitted) -> Iterator[Markup]:
        for e, (name, (label, role)) in enumerate(zip(edge_names(self.drawing), self.edge_looks, strict=True)):
            curve, stroke, head = fit.curves[e].copy(), EDGE_ROLES[role], Markup()
            if self.drawing.directed:
                tip, along = curve[3].copy(), curve[3] - curve[2]
                along *= min(11 + stroke.width, 0.6 * np.hypot(*(curve[3] - curve[0])) + 6) / (np.hypot(*along) or 1)
                across, curve[3] = along[::-1] * (0.4, -0.4), tip - 0.75 * along
                corners = [tip, tip - along + across, tip - 0.8 * along, tip - along - across]
                head = element("path", d=path(corners, closed=True), fill=colour(stroke.ink))
            line = element("path", d=_curve(curve), **stroke.attributes)
            grip = element("path", d=_curve(curve), fill="none", stroke="#000", stroke_opacity=0, stroke_width=20)
            tip_text = f"{name}: {label}" if label else name
            yield element("g", grip, line, head, data_edge=e, data_role=role, data_tip=tip_text)

    def _nodes(self, fit: Fitted) -> Iterator[Markup]:
        for i, (name, (x, y, wide, high)) in enumerate(zip(self.drawing.nodes, fit.nodes.tolist(), strict=True)):
            role, (lines, size) = self.node_looks[i].role, name_lines(name)
            stroke = NODE_ROLES[role]
            stroke = stroke._replace(width=max(stroke.width, 3 if self._terminal(name) else 0))
            look = stroke.attributes | {"fill": colour("full" if role == "full" else "panel")}
            corner = RADIUS if wide == high == RADIUS else 9
            parts = [element("rect", x=x - wide, y=y - high, width=2 * wide, height=2 * high, rx=corner, **look)]
            for row, line in enumerate(lines):
                baseline = y + (row - (len(lines) - 1) / 2) * size * LINE + 0.3 * size
                ink = colour("paper" if role == "full" else "ink")
                parts.append(element("text", line, x=x, y=baseline, font_size=size, fill=ink))
            yield element("g", *parts, data_node=i, data_role=role, data_tip=name)

    def _terminal(self, name: str) -> str:
        roles = {self.drawing.source: "source", self.drawing.sink: "sink"}
        return roles.get(name, "") if self.drawing.directed else ""

    def _labels(self, fit: Fitted, room: XY) -> tuple[list[Markup], bool]:
        """The labels that found room, and whether an edge's did not."""
        size = NORMAL + 1 if len(self.edge_looks) <= 12 and room[1] > 330 else SMALL + 1
        wishes: list[tuple[Label, str, int, str, dict[str, int]]] = []  # with their words, size, ink and owner
        for e, (words, role) in enumerate(self.edge_looks):
            if words:
                label = _along(fit.curves[e], half_size(words, size, True, 3))._replace(needed=role != "idle")
                wishes.append(
                    (label, words, size, "ink" if role == "plain" else EDGE_ROLES[role].ink, {"data_edge": e})
                )
        for group in self._badge_groups():
            role, badge = self.node_looks[group[0]]
            places = [around(fit.nodes[i], half_size(badge, 20, True, 5), -np.pi / 2, (3, 12)) for i in group]
            centres, costs = (np.concatenate([place[part] for place in places]) for part in (1, 2))
            wishes.append((Label(places[0].half, centres, costs, True), badge, 18, role, {"data_badge": group[0]}))
        for i, name in enumerate(self.drawing.nodes):
            if words := self._terminal(name):
                wishes.append((around(fit.nodes[i], half_size(words), np.pi / 2, (2, 8)), words, SMALL, "muted", {}))
        specks = np.insert(on_curves(fit.curves, SPECKS), [2, 2], 3, axis=2)
        labels = [_off_the_edges(label, specks, owner.get("data_edge")) for label, *_, owner in wishes]
        written, hidden = [], False
        for centre, (label, words, size, ink, owner) in zip(placed(labels, fit.nodes, room), wishes, strict=True):
            if centre is None:
                hidden |= bool(owner)
                continue
            (x, y), (wide, high), framed = centre, label.half, "data_badge" in owner
            ground = {"fill": colour("paper"), "stroke": colour(ink) if framed else None, "rx": 6}
            plate = element("rect", x=x - wide, y=y - high, width=2 * wide, height=2 * high, **ground) if owner else ""
            written.append(
                element("g", plate, text(words, centre, size, "ink" if framed else ink, bold=bool(owner)), **owner)
            )
        return written, hidden

    def _badge_groups(self) -> Iterator[list[int]]:
        """A connected part of a side is named once, beside whichever of its nodes has room."""
        graph, index = nx.Graph(), self.drawing.index
        graph.add_nodes_from(i for i, look in enumerate(self.node_looks) if look.badge)
        for e in (e for role in _SIDES for e in self._joined(role)):
            u, v, _ = self.drawing.edges[e]
            if index[u] in graph and index[v] in graph:
                graph.add_edge(index[u], index[v])
        return map(sorted, nx.connected_components(graph))


def _curve(points: np.ndarray) -> str:
    return "M{} {}C{} {} {} {} {} {}".format(*map(short, points.ravel().tolist()))


def _along(curve: np.ndarray, half: XY) -> Label:
    """Places on a curve, beside it, and far enough aside to clear its nodes. A label on a short edge would hide it."""
    points = on_curves(curve, ALONG)
    heading = on_curves(curve, ALONG + 0.01) - points
    normals = heading[:, ::-1] * (1, -1) / np.maximum(1e-9, np.hypot(*heading.T))[:, None]
    reach = (np.abs(normals) @ half + 3)[:, None]
    covering = np.abs(normals[0, ::-1]) @ half * 2 + 24 > np.hypot(*(curve[3] - curve[0]))
    centres, costs = [points], [5.0 if covering else 0.0]
    for further, cost in (0, 2.5), (RADIUS / 2, 6), (RADIUS, 9):
        centres += [points + normals * (reach + further), points - normals * (reach + further)]
        costs += [cost, cost]
    return Label(half, np.concatenate(centres), np.add.outer(costs, 4 * np.abs(ALONG[:, 0] - 0.5)).ravel())


def _off_the_edges(label: Label, specks: np.ndarray, own: int | None) -> Label:
    """Covering another edge costs extra, and so does covering any arrowhead."""
    if not 0 < len(specks) <= MOST_JUDGED:
        return label
    covered = overlapping(label.boxes, specks.reshape(-1, 4)).reshape(len(label.centres), len(specks), -1)
    heads = covered[:, :, -1].sum(axis=1)
    if own is not None:
        covered[:, own] = False
    return label._replace(costs=label.costs + 3 * covered.any(axis=2).sum(axis=1) + 4 * heads)
