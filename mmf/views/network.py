"""Draw a network as a figure.

    NetworkFigure(network, edges={0: EdgeLook("2/3", "room")}, nodes={"a": NodeLook("wrong", "surplus 2")})

Edges are named by their index and nodes by their name; whatever is left out looks plain. Check `drawable(drawing)`
first, and show a table where it fails.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import compress, zip_longest
from typing import Self

from markupsafe import Markup

from mmf.model.network import Drawing
from mmf.teaching.notation import copy_numbers, edge_names, edge_tags, number
from mmf.views import tally
from mmf.views.apart import Apart, pulled_apart
from mmf.views.cuts import Cut, border, border_parts
from mmf.views.edge_labels import MOST_JUDGED
from mmf.views.fitting import Fitted, fitted
from mmf.views.legend import Key, legend
from mmf.views.network_labels import EdgeLabel, NetworkLabels
from mmf.views.node_boxes import NodeLook, drawn_node
from mmf.views.roads import CASINGS, DASHES, HATCHING, LINES, EdgeLook, curve_path, edge_parts
from mmf.views.svg import XY, Size, Stroke, element, svg
from mmf.views.tally import Tally
from mmf.views.text import width

MAX_DRAWN_EDGES = 400
MAX_DRAWN_NODES = 2 * MAX_DRAWN_EDGES
MOST_DESCRIBED_EDGES = 60
FOOT = 2 * tally.ROW + 4  # for the legend and a tally, whether or not a step has them, so that no node moves

LANE_KEYS = {
    "flow": (Stroke("flow", 9),),
    "promise": (Stroke("flow", 9, HATCHING),),
    "zigzag": (Stroke("wrong", 9), Stroke("paper", 2, DASHES)),
}


def drawable(drawing: Drawing) -> bool:
    """Tell whether a drawing is small enough to be shown as a figure."""
    return len(drawing.edges) <= MAX_DRAWN_EDGES and len(drawing.nodes) <= MAX_DRAWN_NODES


@dataclass(frozen=True, eq=False)
class NetworkFigure:
    """This figure is a network with all that a step puts on it."""

    drawing: Drawing
    edges: Mapping[int, EdgeLook] = field(default_factory=dict)
    nodes: Mapping[str, NodeLook] = field(default_factory=dict)
    keys: Sequence[Key] = ()
    clickable: bool = False
    meanings: Mapping[str, str] = field(default_factory=dict)  # of the edges' roles, for the legend
    picked: tuple[int, ...] = ()  # edges that are underlaid, whatever their roles
    cut: Cut | None = None
    apart: bool = False  # whether the cut is pulled apart, if there is room for that
    tally: Tally | None = None
    tagged: bool = False  # whether the edges carry their tags, as they must beside a table or formula that uses them
    room_for_tags: bool = False  # whether the nodes stand as they would with tags, since other steps may have them

    def marking(self, marked: Iterable[int], role: str, meaning: str = "") -> Self:
        """Return the figure with these edges in another role, which the legend then explains."""
        changed = {e: self.edges.get(e, EdgeLook())._replace(role=role) for e in marked}
        meanings = {**self.meanings, role: meaning} if meaning else self.meanings
        return replace(self, edges={**self.edges, **changed}, meanings=meanings)

    def __call__(self, size: Size) -> Markup:
        """Draw the figure as SVG of this size."""
        apart = self.pulled_apart(size)
        fit = apart.fit if apart else self.fit(size)
        view = Size(fit.room[0], round(size.height * fit.shrunk))
        node_key, _ = legend(fit.key, view._replace(height=view.height - round(FOOT * fit.shrunk)))
        return svg(
            view,
            "The network",
            self.description,
            element("g", *self._cut_parts(fit, apart), class_="cut"),
            *self._underlay(fit),
            *self._drawn_edges(fit),
            *self._drawn_nodes(fit),
            *self._labels(fit, apart).parts(),
            node_key,
            *self._foot(fit, view),
            class_="network clickable" if self.clickable else "network",
            data_apart="" if apart else None,
        )

    def fit(self, size: Size) -> Fitted:
        """Place the nodes, with room for the widest labels that any step is likely to have."""
        capacities = [number(edge.capacity) for edge in self.drawing.edges] if self.drawing.directed else []
        widest = [f"{c} of {c}" if "/" in c else f"{c}/{c}" for c in capacities]
        panel = size._replace(height=size.height - FOOT)
        tags = self._edge_tags(self.tagged or self.room_for_tags)
        fit = fitted(self.drawing, panel, _label_shapes(tags, widest))
        is_crowded_out = None in compress(self._places(fit), self._shapes)
        if is_crowded_out and len(widest) <= MOST_JUDGED and not fit.faults:
            return fitted(self.drawing, panel, self._shapes)
        return fit

    def pulled_apart(self, size: Size) -> Apart | None:
        """Return where the nodes stand with the cut pulled apart, or None if they stay in their places."""
        if not self.apart or self.cut is None:
            return None
        fit = self.fit(size).with_labels(self._shapes)
        return pulled_apart(fit, self.cut.is_tinted(self.drawing), tinted_is_left=not self.cut.is_fence)

    def unlabelled(self, size: Size) -> list[int]:
        """Return the edges whose labels find no room."""
        places = self._places(self.fit(size))
        return [e for e, shape in enumerate(self._shapes) if shape and places[e] is None]

    @cached_property
    def edge_looks(self) -> list[EdgeLook]:
        """Return the look of every edge, with its label and its capacity filled in."""
        looks = []
        for e, edge in enumerate(self.drawing.edges):
            look = self.edges.get(e, EdgeLook())
            if look.capacity is None:
                look = look._replace(capacity=edge.capacity if self.drawing.directed else Fraction(1))
            if look.label is None:
                look = look._replace(label=number(look.capacity) if self.drawing.directed else "")
            looks.append(look)
        return looks

    @property
    def description(self) -> str:
        """Say what the figure shows, in sentences for a screen reader."""
        drawing = self.drawing
        sentences = [f"From {drawing.source} to {drawing.sink}."] if drawing.directed and drawing.source else []
        if self.cut:
            tinted = ", ".join(v for v in drawing.nodes if v in self.cut.tinted)
            others = ", ".join(v for v in drawing.nodes if v not in self.cut.tinted)
            sentences.append(f"{self.cut.name or 'Fenced in'}: {tinted}.")
            sentences.append(f"{self.cut.other_name or 'Outside'}: {others}.")
        if self.tally:
            sentences.append(self.tally.description)
        sentences += [f"{look.badge}: {node}." for node, look in self.nodes.items() if look.badge]
        sentences += [f"Key to the labels: {key.meaning}." for key in self.keys[:1] if not key.indent]
        meanings = {"leaving": "across the cut", "entering": "back across the cut", **self.meanings}
        if not drawing.directed:
            meanings["full"] = "matched"
        for name, look in list(zip(edge_names(drawing), self.edge_looks, strict=True))[:MOST_DESCRIBED_EDGES]:
            meaning = meanings.get(_state(look)) if look.capacity else "closed"
            facts = dict.fromkeys(filter(None, (name, look.label, meaning)))  # a label may be “closed” too
            sentences.append(f"{' '.join(facts)}.")
        return " ".join(sentences)

    def _edge_tags(self, tagged: bool) -> Sequence[str]:
        """Return what stands before each label: a tag, or else the number by which a parallel edge is named."""
        if not self.drawing.directed:
            return [""] * len(self.drawing.edges)
        tags = edge_tags(self.drawing) if tagged else ()
        return tags or [f"#{copy}" if copy else "" for copy in copy_numbers(self.drawing)]

    @cached_property
    def _shapes(self) -> tuple[str, ...]:
        """Return each edge's label as it is measured: after its tag, and with 0 for every digit."""
        return _label_shapes(self._edge_tags(self.tagged), [look.label or "" for look in self.edge_looks])

    def _places(self, fit: Fitted) -> list[XY | None]:
        """Place the edges' labels. If one finds no room, all take the places of the widest labels where they fit."""
        places = fit.places(self._shapes)
        pairs = zip(self._shapes, fit.widest_labels, strict=True)
        fit_the_widest = all(width(shape) <= width(widest) for shape, widest in pairs)
        if fit_the_widest and None in compress(places, self._shapes):
            return fit.places(fit.widest_labels)
        return places

    def _cut_parts(self, fit: Fitted, apart: Apart | None) -> Iterable[Markup]:
        """Draw the cut's tint and its line, straight if it is pulled apart and otherwise round the nodes."""
        if self.cut is None:
            return ()
        if apart:
            return apart.parts(self.cut)
        return border_parts(self.cut, border(fit, self.cut.is_tinted(self.drawing), self.cut.is_fence), fit.room)

    def _road_width(self, fit: Fitted, look: EdgeLook) -> float:
        return fit.scale.width(look.capacity or Fraction(0), fit.widest_road)

    def _underlay(self, fit: Fitted) -> Iterator[Markup]:
        """Draw a broad band under each edge that is picked or chosen."""
        chosen = [e for e, look in enumerate(self.edge_looks) if look.role == "chosen"]
        for e in (*self.picked, *chosen):
            stroke = Stroke("picked", max(self._road_width(fit, self.edge_looks[e]), 4) + 16)
            yield stroke.along(curve_path(fit.curves[e]), class_="underlay")

    def _drawn_edges(self, fit: Fitted) -> Iterator[Markup]:
        """Draw the edges, the quiet ones first so that they cover no other."""
        names = edge_names(self.drawing)
        for e, look in sorted(enumerate(self.edge_looks), key=lambda edge: edge[1].role != "quiet"):
            road_width = self._road_width(fit, look)
            grip = Stroke("picked", max(20, road_width + 14)).along(curve_path(fit.curves[e]), stroke_opacity=0)
            parts = edge_parts(fit.curves[e], road_width, look.capacity or Fraction(0), look, self.drawing.directed)
            if look.role == "quiet":
                parts = [element("g", *parts, opacity=0.5)]
            tip = f"{names[e]}: {look.label}" if look.label else names[e]
            yield element("g", grip, *parts, data_edge=e, data_role=_state(look), data_tip=tip)

    def _drawn_nodes(self, fit: Fitted) -> Iterator[Markup]:
        """Draw each node's box and name, with its role and its tip."""
        for i, name in enumerate(self.drawing.nodes):
            look = self.nodes.get(name, NodeLook())
            is_terminal = self.drawing.directed and name in (self.drawing.source, self.drawing.sink)
            parts = drawn_node(fit.boxes[i], tuple(fit.centres[i].tolist()), look, is_terminal)
            yield element("g", *parts, data_node=i, data_role=look.role, data_tip=name)

    def _labels(self, fit: Fitted, apart: Apart | None) -> NetworkLabels:
        """Gather all the text on the network besides its nodes' names."""
        tags = self._edge_tags(self.tagged)
        labels = [
            EdgeLabel(tags[e], look.label or "", self._shapes[e], look.role) for e, look in enumerate(self.edge_looks)
        ]
        return NetworkLabels(self.drawing, fit, labels, self._places(fit), self.nodes, self.cut, apart)

    def _foot(self, fit: Fitted, view: Size) -> Iterator[Markup]:
        """Draw the tally, if there is one, and as much of the legend as has room beside it."""
        roles = {look.role for look in self.edge_looks}
        keys = [self._role_key(role, fit) for role in self.meanings if role in roles]
        keys = [*keys, *self.keys[::-1]] if self.tally else [*self.keys, *keys]
        if None in compress(self._places(fit), self._shapes):
            keys.append(Key("point at an edge to read it"))
        left = 0.0
        if self.tally:
            drawn, left = self.tally.drawn(view.height - 2 * tally.ROW - 1, view.width)
            yield drawn
        yield legend(keys, view, left=left, most_rows=2)[0]

    def _role_key(self, role: str, fit: Fitted) -> Key:
        """Make the legend's entry for the edges of one role, as a road or as a thin line."""
        if fit.widest_road and role in CASINGS:
            return Key(self.meanings[role], lines=(CASINGS[role]._replace(width=12), Stroke("paper", 5)))
        return Key(self.meanings[role], lines=(LINES[role],))


def _label_shapes(tags: Sequence[str], labels: Sequence[str]) -> tuple[str, ...]:
    """Return the labels with their tags, and 0 for every digit. Labels of one shape are as wide, and share places."""
    tagged = (f"{tag} {label}".strip() for tag, label in zip_longest(tags, labels, fillvalue=""))
    return tuple(re.sub("[0-9]", "0", words) for words in tagged)


def _state(look: EdgeLook) -> str:
    """Return an edge's role or, if it has no special one, how much it carries."""
    if look.role != "plain" or not look.lanes:
        return look.role
    return "full" if look.amount == look.capacity else "flow"
