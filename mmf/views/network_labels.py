"""Write all the text on a network besides its nodes' names: edges' labels, badges, and the names of a cut's sides."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from mmf.model.network import Drawing
from mmf.views.apart import Apart
from mmf.views.cuts import Cut, border
from mmf.views.edge_labels import off_the_edges, plate_half
from mmf.views.fitting import Fitted
from mmf.views.labels import Label, half_size, placed, places_around
from mmf.views.node_boxes import NodeLook
from mmf.views.palette import colour
from mmf.views.svg import XY, element, rectangle
from mmf.views.text import SMALL, text, width

MOST_TRIED_NODES = 12  # of a side, for its name


class EdgeLabel(NamedTuple):
    tag: str
    words: str
    shape: str  # the tag and the words, as `Fitted` measures them
    role: str


class Badge(NamedTuple):
    """A badge is a few words on a plate, beside a node."""

    words: str
    rim: str  # the colour round the plate; a side's name has none, lest it look like a node
    node: int
    places: Label


@dataclass(frozen=True, eq=False)
class NetworkLabels:
    """This finds room for a network's badges and captions among its edges' labels, and draws them all."""

    drawing: Drawing
    fit: Fitted
    edge_labels: Sequence[EdgeLabel]
    edge_places: Sequence[XY | None]
    nodes: Mapping[str, NodeLook]
    cut: Cut | None
    apart: Apart | None

    def parts(self) -> Iterator[Markup]:
        """Draw every label, badge, caption and heading that finds room."""
        fit = self.fit
        headings = list(self.apart.headings(self.cut)) if self.apart and self.cut else []
        fixed = np.vstack([fit.nodes, *((*centre, *half) for _, centre, half in headings)])
        badges = [*self._node_badges(), *self._side_badges()]
        captions = self._captions()
        labels = [*(badge.places for badge in badges), *captions.values()]
        edge_places = self.edge_places
        beside = placed(labels, self._with_edge_labels(fixed, edge_places), fit.room)
        if None in beside[: len(badges)]:
            edge_places = self._making_way_for(badges, fixed)
            beside = placed(labels, self._with_edge_labels(fixed, edge_places), fit.room)

        for e, place in enumerate(edge_places):
            if place and self.edge_labels[e].shape:
                yield self._edge_label(e, place)
        for badge, place in zip(badges, beside, strict=False):
            if place:
                yield element("g", *_badge_parts(badge, place), data_badge=badge.node)
        for words, place in zip(captions, beside[len(badges) :], strict=True):
            if place:
                yield element("g", text(words, place, ink="muted"), class_="caption")
        yield from (element("g", heading, class_="caption") for heading, _, _ in headings)

    def _with_edge_labels(self, boxes: np.ndarray, places: Sequence[XY | None]) -> np.ndarray:
        """Return these boxes, with those of the edges' labels at these places added."""
        halves = [plate_half(label.shape, self.fit.label_size) for label in self.edge_labels]
        return np.vstack([boxes, *((*place, *half) for place, half in zip(places, halves, strict=True) if place)])

    def _making_way_for(self, badges: Sequence[Badge], fixed: np.ndarray) -> Sequence[XY | None]:
        """Place the edges' labels again, after the badges. They stay where they are unless all then find room."""
        written = [e for e, label in enumerate(self.edge_labels) if label.shape]
        labels = [badge.places for badge in badges]
        labels += [self.fit.label(e, self.edge_labels[e].shape) for e in written]
        found = placed(labels, fixed, self.fit.room)
        if None in found:
            return self.edge_places
        by_edge = dict(zip(written, found[len(badges) :], strict=True))
        return [by_edge.get(e) for e in range(len(self.edge_labels))]

    def _edge_label(self, e: int, place: XY) -> Markup:
        """Draw an edge's tag and label on a plate that is centred at this place."""
        tag, words, shape, role = self.edge_labels[e]
        size = self.fit.label_size
        x, y = place
        is_quiet = role == "quiet"
        ink = {"quiet": "muted", "room": "new", "wrong": "wrong", "back": "wrong"}.get(role, "ink")
        rim = colour("line" if is_quiet else "border")
        parts = [rectangle(place, plate_half(shape, size), rx=8, fill=colour("paper"), stroke=rim)]
        if not tag:
            return element("g", *parts, text(words, place, size, ink, bold=not is_quiet), data_edge=e)
        # Both hang on the gap between them, so that in a wider font e1 and 4 do not run together.
        gap = x + (width(tag) - width(words, size, not is_quiet)) / 2
        if words:
            parts.append(text(words, (gap + 2.5, y), size, ink, bold=not is_quiet, anchor="start"))
        parts.append(text(tag, (gap - 2.5, y), ink="muted", anchor="end"))
        return element("g", *parts, data_edge=e)

    def _node_badges(self) -> Iterator[Badge]:
        """Yield a badge for each node that has one, with the places where it may stand."""
        for node, look in self.nodes.items():
            if look.badge:
                i = self.drawing.index[node]
                yield Badge(look.badge, "wrong" if look.role == "wrong" else "ink", i, self._beside([i], look.badge))

    def _side_badges(self) -> Iterator[Badge]:
        """Name each side of a cut once, beside whichever of its nodes has room, and on its own side of the line."""
        if self.cut is None or self.apart:
            return
        is_tinted = self.cut.is_tinted(self.drawing)
        line = border(self.fit, is_tinted, self.cut.is_fence)
        for tinted in True, False:
            name, short_name = self.cut.names_of_side(tinted)
            members = [i for i in range(len(is_tinted)) if is_tinted[i] == tinted][:MOST_TRIED_NODES]
            if not members or not name:
                continue
            words = name if width(name, bold=True) < 0.36 * self.fit.room[0] else short_name
            label = self._beside(members, words)
            sign = 1 if tinted else -1
            ends = [np.add(label.centres, (reach * label.half[0], 0)) for reach in (-1, 0, 1)]
            strays = sum(sign * line.depths_at(points) < 0 for points in ends)
            if tinted and self.cut.is_fence:  # a fence is too tight for its name, which may then sit on it
                strays = line.depths_at(label.centres) < -8
            yield Badge(words, "", members[0], label._replace(costs=label.costs + 5 * strays))

    def _beside(self, nodes: Sequence[int], words: str) -> Label:
        """List the places for a badge round any of these nodes."""
        half = half_size(words, _badge_size(words), bold=True, padding=5)
        rings = [places_around(self.fit.nodes[i], half, -np.pi / 2, (3, 12, 22)) for i in nodes]
        centres = np.concatenate([ring.centres for ring in rings])
        costs = np.concatenate([ring.costs for ring in rings])
        return off_the_edges(Label(half, centres, costs, needed=True), self.fit.road_boxes)

    def _captions(self) -> dict[str, Label]:
        """Find places for “source” and “sink” where the node is a circle: clear of every edge, or none at all."""
        terminals = {"source": self.drawing.source, "sink": self.drawing.sink} if self.drawing.directed else {}
        captions = {}
        for words, node in terminals.items():
            if node is not None and self.fit.boxes[self.drawing.index[node]].is_circle:
                box = self.fit.nodes[self.drawing.index[node]]
                label = places_around(box, half_size(words, padding=3), np.pi / 2, (3, 9))
                captions[words] = off_the_edges(label, self.fit.road_boxes, strictly=True)
        return captions


def _badge_parts(badge: Badge, place: XY) -> Iterator[Markup]:
    """Draw a badge's words, on a plate if it has a rim."""
    if badge.rim:
        yield rectangle(place, badge.places.half, rx=6, fill=colour("paper"), stroke=colour(badge.rim))
    yield text(badge.words, place, _badge_size(badge.words), bold=True, halo=not badge.rim)


def _badge_size(words: str) -> int:
    """Return the size of a badge's text, which is larger for a mere letter such as X̄."""
    return 20 if len(words) < 4 else SMALL
