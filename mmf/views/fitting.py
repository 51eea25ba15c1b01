"""Fit a network into a panel. Room is left for the longest labels, so no step of an algorithm moves a node."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import islice, product
from string import ascii_uppercase

import numpy as np

from mmf.model.budget import MOST_VISITORS
from mmf.model.generate import Dice
from mmf.model.network import Drawing, isolated
from mmf.views import routes
from mmf.views.arranging import Arranging
from mmf.views.edge_labels import MOST_JUDGED, off_the_edges, places_along, plate_half, road_boxes
from mmf.views.labels import Label, placed
from mmf.views.layout import positions
from mmf.views.legend import Key, legend
from mmf.views.node_boxes import NodeBox, node_box
from mmf.views.roads import WIDEST, WidthScale
from mmf.views.svg import XY, Size
from mmf.views.text import NORMAL, SMALL

MARGIN = np.array([9, 18])  # for badges and a cut's line, whether or not a step has any
LONGEST_EDGE = 300
MOST_STRETCH = 2.2  # of one axis against the other, unless the nodes need more
MOST_ARRANGED_NODES = 16  # a larger network keeps its own layout
MOST_ARRANGED_EDGES = 32
STARTS = 5  # layouts that are tried before names give way to tags
SHRINKINGS = 1.14, 1.3
MOST_COVERED = 0.2  # of the figure's area, by roads
LEAST_WIDEST_ROAD = 9  # below this, widths no longer tell capacities apart, and the edges are thin lines


@dataclass(frozen=True, eq=False)
class Fitted:
    """This is a network as it is fitted into a panel: its nodes' boxes and places, from which its roads follow."""

    room: tuple[int, int]  # in the figure's units, which are smaller than the panel's if `shrunk`
    boxes: list[NodeBox]
    centres: np.ndarray
    ends: np.ndarray
    capacities: tuple[Fraction, ...]  # empty where the edges are no roads
    widest_labels: tuple[str, ...]  # the labels that there is room for
    label_size: int
    key: list[Key] = field(default_factory=list)  # where the nodes have tags
    shrunk: float = 1

    @cached_property
    def nodes(self) -> np.ndarray:
        """Return a row for each node: its centre, and half its width and height."""
        return np.column_stack([self.centres, np.reshape([box.half for box in self.boxes], (-1, 2))])

    @cached_property
    def curves(self) -> np.ndarray:
        """Return for each edge the four control points of its cubic curve."""
        circles = np.array([box.is_circle for box in self.boxes], dtype=bool)
        return routes.curves(self.nodes, circles, self.ends, routes.bends(self.nodes, self.ends, self.room))

    @cached_property
    def scale(self) -> WidthScale:
        """Return the scale that turns a capacity into a road's width."""
        return WidthScale.of(self.capacities)

    @cached_property
    def widest_road(self) -> float:
        """Return the width of the greatest capacity's road, or 0 where the network is too dense for roads."""
        if not any(self.capacities) or len(self.capacities) > MOST_JUDGED:
            return 0.0
        lengths = _lengths(routes.on_curves(self.curves, routes.ALONG[:, None]))
        shares = np.array([self.scale.share(capacity) for capacity in self.capacities])
        most_parallel = np.unique(np.sort(self.ends, axis=1), axis=0, return_counts=True)[1].max()
        widest = min(
            14 if self.scale.is_uniform else WIDEST,
            18 if all(box.is_circle for box in self.boxes) else WIDEST,
            MOST_COVERED * self.room[0] * self.room[1] / max(1, lengths @ shares),
            0.32 * np.median(lengths),
            0.45 * routes.fan_gap(most_parallel) if most_parallel > 1 else WIDEST,
        )
        return float(widest) if widest >= LEAST_WIDEST_ROAD else 0.0

    @cached_property
    def widths(self) -> np.ndarray:
        """Return the width of each edge's road, or 0 for a thin line."""
        if not self.widest_road:
            return np.zeros(len(self.ends))
        return np.array([self.scale.width(capacity, self.widest_road) for capacity in self.capacities])

    @cached_property
    def road_boxes(self) -> np.ndarray:
        """Return for each edge a row of small boxes that cover it, for labels to keep off."""
        return road_boxes(self.curves, self.widths)

    def label(self, e: int, words: str) -> Label:
        """List the places where these words may stand on or beside an edge."""
        label = places_along(self.curves[e], plate_half(words, self.label_size), self.widths[e])
        return off_the_edges(label, self.road_boxes, e)

    @lru_cache(maxsize=MOST_VISITORS)  # noqa: B019
    def with_labels(self, labels: tuple[str, ...]) -> "Fitted":
        """Return the same places of the nodes, to be judged by these labels."""
        return replace(self, widest_labels=labels)

    @lru_cache(maxsize=4 * MOST_VISITORS)  # noqa: B019
    def places(self, labels: tuple[str, ...]) -> list[XY | None]:
        """Return the centre of each edge's label, or None where the label is empty or finds no room."""
        written = [e for e, words in enumerate(labels) if words]
        centres = placed([self.label(e, labels[e]) for e in written], self.nodes, self.room)
        by_edge = dict(zip(written, centres, strict=True))
        return [by_edge.get(e) for e in range(len(labels))]

    @cached_property
    def faults(self) -> float:
        """Score what is wrong with this fit.

        It is zero if the boxes keep apart, and every edge shows, has its label, and keeps out of other nodes' boxes.
        """
        apart = (np.abs(self.centres[:, None] - self.centres) - self.nodes[:, None, 2:] - self.nodes[:, 2:]).max(axis=2)
        overlaps = (apart[np.triu_indices(len(apart), 1)] < 4).sum()
        if overlaps or self._has_oversized_box:
            return 100 + float(overlaps)
        lengths = _lengths(self.road_boxes[..., :2])
        inside = (np.abs(self.road_boxes[:, 2:-2, None, :2] - self.centres) < self.nodes[:, 2:] - 1).all(axis=3)
        places = self.places(self.widest_labels)
        hidden = [place is None for place, words in zip(places, self.widest_labels, strict=True) if words]
        return float(sum(hidden) + (lengths < 20).sum() + 0.1 * inside.any(axis=(1, 2)).sum())

    @property
    def _has_oversized_box(self) -> bool:
        return bool((self.nodes[:, 2:] * 2 > self.room).any())


@lru_cache(maxsize=2 * MOST_VISITORS)
def fitted(drawing: Drawing, panel: Size, widest: tuple[str, ...]) -> Fitted:
    """Fit a network into a panel, with room for the `widest` label on each edge.

    The most readable fit that has no fault wins, or else the least bad. Names give way to tags unless their faults
    are tiny.
    """
    tried = list[Fitted]()
    for fit in _fits_by_preference(drawing, panel, widest):
        if len(drawing.edges) > MOST_JUDGED or not fit.faults:
            return fit
        is_first_with_tags = tried and fit.key and not tried[-1].key
        if is_first_with_tags:
            best_with_names = min(tried, key=lambda fit: fit.faults)
            if best_with_names.faults < 1:
                return best_with_names
        tried.append(fit)
    return min(tried, key=lambda fit: int(fit.faults))


def _fits_by_preference(drawing: Drawing, panel: Size, widest: tuple[str, ...]) -> Iterator[Fitted]:
    """Yield fits, the most readable first.

    They have large names, then small names with the nodes moved, then narrow boxes, then tags, then smaller text.
    """
    room = panel.width, panel.height
    names = drawing.nodes
    if len(names) > MOST_ARRANGED_NODES or len(drawing.edges) > MOST_ARRANGED_EDGES:
        yield from _fits_of_large_network(drawing, panel, widest)
        return
    roomy, arranging = _spread(drawing, names, room, widest, NORMAL)
    if arranging.crowding(roomy.centres) < 0.5:
        yield roomy
    yield from _rearranged(*_spread(drawing, names, room, widest, SMALL))
    if any(node_box(name, "", SMALL) != node_box(name, "", SMALL, narrow=True) for name in names):
        yield from _rearranged(*_spread(drawing, names, room, widest, SMALL, narrow=True))
    key = []
    if tags := _tags(drawing):
        names = tags
        key = _key_to_tags(drawing, tags)
        _, height_above_key = legend(key, panel)
        room = panel.width, max(panel.height // 2, height_above_key)
        yield from islice(_rearranged(*_spread(drawing, names, room, widest, SMALL, key)), 3)
    for factor in SHRINKINGS if panel.may_shrink else ():
        larger = round(room[0] * factor), round(room[1] * factor)
        yield from islice(_rearranged(*_spread(drawing, names, larger, widest, SMALL, key, factor)), 2)


def _fits_of_large_network(drawing: Drawing, panel: Size, widest: tuple[str, ...]) -> Iterator[Fitted]:
    """Yield ever more shrunk fits in which no node moves. The nodes get tags if their names would be too small."""
    for names in drawing.nodes, _tags(drawing) or drawing.nodes:
        fit, _ = _spread(drawing, names, (panel.width, panel.height), widest, SMALL)
        x, y, wide, high = fit.nodes.T
        apart_across = np.abs(x[:, None] - x) / (wide[:, None] + wide + 10)
        apart_down = np.abs(y[:, None] - y) / (high[:, None] + high + 10)
        apart = np.maximum(apart_across, apart_down)
        crowding = 1 / max(1e-3, apart[np.triu_indices(len(x), 1)].min(initial=np.inf))
        if crowding < 1.6:
            break
    for factor in (1, *SHRINKINGS) if panel.may_shrink else (1,):
        factor = max(factor, min(crowding, 3))
        larger = Size(round(panel.width * factor), round(panel.height * factor))
        key = _key_to_tags(drawing, names)
        if key and legend(key, larger)[1] < 0.7 * larger.height:
            key = [Key("point at a node to read its name")]
        height = legend(key, larger)[1] if key else larger.height
        fit, _ = _spread(drawing, names, (larger.width, height), widest, SMALL, key, factor)
        yield fit


def _tags(drawing: Drawing) -> tuple[str, ...]:
    """Return the nodes' names with letters in place of the long ones, or an empty tuple if none is long."""
    letters = ("".join(tag) for length in (1, 2, 3) for tag in product(ascii_uppercase.replace("X", ""), repeat=length))
    free = (tag for tag in letters if tag not in drawing.index)
    tags = tuple(name if len(name) <= 2 else next(free) for name in drawing.nodes)
    return () if tags == drawing.nodes else tags


def _key_to_tags(drawing: Drawing, tags: tuple[str, ...]) -> list[Key]:
    """Return the legend's entries that give the name for which each tag stands."""
    return [Key(isolated(name), tag=tag) for name, tag in zip(drawing.nodes, tags, strict=True) if tag != name]


def _spread(
    drawing: Drawing,
    names: tuple[str, ...],
    room: tuple[int, int],
    widest: tuple[str, ...],
    size: int,
    key: list[Key] | None = None,
    shrunk: float = 1,
    narrow: bool = False,
) -> tuple[Fitted, Arranging]:
    """Stretch the drawing's own layout over the room. Return that fit, and the search that can improve on it."""
    terminals = {drawing.source: "source", drawing.sink: "sink"} if drawing.directed else {}
    boxes = [node_box(name, terminals.get(v, ""), size, narrow) for v, name in zip(drawing.nodes, names, strict=True)]
    halves = np.reshape([box.half for box in boxes], (-1, 2))
    ends = np.array([(drawing.index[u], drawing.index[v]) for u, v, _ in drawing.edges], dtype=int).reshape(-1, 2)
    points = np.reshape(list(positions(drawing).values()), (-1, 2))
    forwards = np.array([1, 0])
    lettered = all(box.is_circle for box in boxes)
    if not (lettered or drawing.positions) and drawing.directed and room[1] > 0.9 * room[0]:
        # Boxes are wide, so a narrow panel reads downwards.
        points = points[:, ::-1]
        forwards = forwards[::-1]

    loops = ends[:, 0] == ends[:, 1]
    needs = halves + MARGIN
    needs[ends[loops, 0]] += 24
    bounds = np.array([np.minimum(needs, np.divide(room, 2)), np.maximum(room - needs, np.divide(room, 2))])
    centres = _stretched(points, bounds, room, MOST_STRETCH if lettered else np.inf)
    labels = np.reshape([plate_half(words, size) if words else (0, 0) for words in widest], (-1, 2))
    pulls = np.array([0.02 if drawing.positions else 0.012 if v in terminals else 0.003 for v in drawing.nodes])
    way = None if drawing.positions else forwards * drawing.directed
    arranging = Arranging(centres, halves, ends[~loops], labels[~loops], bounds, pulls, way)
    capacities = tuple(edge.capacity for edge in drawing.edges) if drawing.directed else ()
    return Fitted(room, boxes, centres, ends, capacities, widest, size, key or [], shrunk), arranging


def _stretched(points: np.ndarray, bounds: np.ndarray, room: tuple[int, int], most_stretch: float) -> np.ndarray:
    """Centre the points in the room, and scale each axis as far as the bounds and `most_stretch` allow."""
    middle = np.divide(room, 2)
    if len(points) < 2:
        return points * 0 + middle
    offsets = points - (points.min(axis=0) + points.max(axis=0)) / 2
    extent = np.ptp(points, axis=0).max()
    scale = (np.maximum(10, bounds[1] - middle) / np.maximum(np.abs(offsets), 1e-9 * extent)).min(axis=0)
    longest = LONGEST_EDGE * np.sqrt(len(points) - 1) / np.maximum(np.ptp(points, axis=0), 1e-9 * extent)
    return middle + offsets * np.minimum(np.minimum(scale, longest), most_stretch * scale.min())


def _rearranged(fit: Fitted, arranging: Arranging) -> Iterator[Fitted]:
    """Yield the fit itself unless it is crowded, and then improvements of it, each from a harder seeded shaking."""
    if arranging.crowding(fit.centres) < 0.5:
        yield fit
    dice = Dice(0)
    for start in range(STARTS):
        shaken = [[dice.between(-start, start) * length / 10 for length in fit.room] for _ in fit.boxes]
        centres = arranging.improved((fit.centres + np.reshape(shaken, (-1, 2))).clip(*arranging.bounds))
        yield replace(fit, centres=centres)


def _lengths(points: np.ndarray) -> np.ndarray:
    """Return the length of each edge, given as a row of points along it."""
    return np.linalg.norm(np.diff(points, axis=1), axis=2).sum(axis=1)
