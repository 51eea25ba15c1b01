"""A network fitted into a panel. Room is left for the longest labels, so no step of an algorithm moves a node."""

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
from mmf.views.edge_labels import MOST_JUDGED, along, off_the_edges, plate_half, specks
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
MOST_ARRANGED = 16, 32  # nodes and edges
STARTS = 5  # layouts that are tried before names give way to tags
SHRINKINGS = 1.14, 1.3
MOST_COVERED = 0.2  # of the figure's area, by roads
LEAST_WIDEST_ROAD = 9  # below this, widths no longer tell capacities apart, and the edges are thin lines


@dataclass(frozen=True, eq=False)
class Fitted:
    room: tuple[int, int]  # in the figure's units, which are smaller than the panel's if `shrunk`
    boxes: list[NodeBox]
    centres: np.ndarray
    ends: np.ndarray
    capacities: tuple[Fraction, ...]  # empty where the edges are no roads
    widest: tuple[str, ...]  # the labels that there is room for
    label_size: int
    key: list[Key] = field(default_factory=list)  # where the nodes have tags
    shrunk: float = 1

    @cached_property
    def nodes(self) -> np.ndarray:
        """Each node's centre, and half its width and height."""
        return np.column_stack([self.centres, np.reshape([box.half for box in self.boxes], (-1, 2))])

    @cached_property
    def curves(self) -> np.ndarray:
        circles = np.array([box.is_circle for box in self.boxes], dtype=bool)
        return routes.curves(self.nodes, circles, self.ends, routes.bends(self.nodes, self.ends, self.room))

    @cached_property
    def scale(self) -> WidthScale:
        return WidthScale.of(self.capacities)

    @cached_property
    def widest_road(self) -> float:
        """The width of the greatest capacity's road, or 0 where the network is too dense for roads."""
        if not any(self.capacities) or len(self.capacities) > MOST_JUDGED:
            return 0.0
        lengths = np.linalg.norm(np.diff(routes.on_curves(self.curves, routes.ALONG[:, None]), axis=1), axis=2).sum(
            axis=1
        )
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
        """The width of each edge's road, or 0 for a thin line."""
        if not self.widest_road:
            return np.zeros(len(self.ends))
        return np.array([self.scale.width(capacity, self.widest_road) for capacity in self.capacities])

    @cached_property
    def specks(self) -> np.ndarray:
        return specks(self.curves, self.widths)

    def label(self, e: int, words: str) -> Label:
        """List the places where these words may stand on or beside an edge."""
        return off_the_edges(along(self.curves[e], plate_half(words, self.label_size), self.widths[e]), self.specks, e)

    @lru_cache(maxsize=MOST_VISITORS)  # noqa: B019
    def with_labels(self, labels: tuple[str, ...]) -> "Fitted":
        """Return the same places of the nodes, to be judged by these labels."""
        return replace(self, widest=labels)

    @lru_cache(maxsize=4 * MOST_VISITORS)  # noqa: B019
    def places(self, labels: tuple[str, ...]) -> list[XY | None]:
        """For each edge's label. None where it is empty, or finds no room."""
        written = [e for e, words in enumerate(labels) if words]
        found = dict(
            zip(written, placed([self.label(e, labels[e]) for e in written], self.nodes, self.room), strict=True)
        )
        return [found.get(e) for e in range(len(labels))]

    @cached_property
    def faults(self) -> float:
        """Zero if the boxes keep apart, and every edge shows, and has its label, and keeps out of other boxes."""
        apart = (np.abs(self.centres[:, None] - self.centres) - self.nodes[:, None, 2:] - self.nodes[:, 2:]).max(axis=2)
        if (overlaps := (apart[np.triu_indices(len(apart), 1)] < 4).sum()) or self._outside:
            return 100 + float(overlaps)
        lengths = np.linalg.norm(np.diff(self.specks[..., :2], axis=1), axis=2).sum(axis=1)
        inside = (np.abs(self.specks[:, 2:-2, None, :2] - self.centres) < self.nodes[:, 2:] - 1).all(axis=3)
        hidden = [place is None for place, words in zip(self.places(self.widest), self.widest, strict=True) if words]
        return float(sum(hidden) + (lengths < 20).sum() + 0.1 * inside.any(axis=(1, 2)).sum())

    @property
    def _outside(self) -> bool:
        return bool((self.nodes[:, 2:] * 2 > self.room).any())


@lru_cache(maxsize=2 * MOST_VISITORS)
def fitted(drawing: Drawing, panel: Size, widest: tuple[str, ...]) -> Fitted:
    """The first way that has no fault, or else the least bad. Only tiny faults are taken to keep the names."""
    tried = list[Fitted]()
    for fit in _ways(drawing, panel, widest):
        if len(drawing.edges) > MOST_JUDGED or not fit.faults:
            return fit
        if tried and fit.key and not tried[-1].key and (named := min(tried, key=lambda f: f.faults)).faults < 1:
            return named
        tried.append(fit)
    return min(tried, key=lambda fit: int(fit.faults))


def _ways(drawing: Drawing, panel: Size, widest: tuple[str, ...]) -> Iterator[Fitted]:
    """From the most readable down: large names, small names with the nodes moved, narrow boxes, tags, smaller text."""
    room, names = (panel.width, panel.height), drawing.nodes
    if len(names) > MOST_ARRANGED[0] or len(drawing.edges) > MOST_ARRANGED[1]:
        yield from _shrinking(drawing, panel, widest)
        return
    roomy, arranging = _spread(drawing, names, room, widest, NORMAL)
    if arranging.crowding(roomy.centres) < 0.5:
        yield roomy
    yield from _arranged(*_spread(drawing, names, room, widest, SMALL))
    if any(node_box(name, "", SMALL) != node_box(name, "", SMALL, narrow=True) for name in names):
        yield from _arranged(*_spread(drawing, names, room, widest, SMALL, narrow=True))
    key = []
    if tags := _tags(drawing):
        key = [Key(isolated(name), tag=tag) for name, tag in zip(names, tags, strict=True) if tag != name]
        names, room = tags, (panel.width, max(panel.height // 2, legend(key, panel)[1]))
        yield from islice(_arranged(*_spread(drawing, names, room, widest, SMALL, key)), 3)
    for factor in SHRINKINGS if panel.may_shrink else ():
        larger = round(room[0] * factor), round(room[1] * factor)
        yield from islice(_arranged(*_spread(drawing, names, larger, widest, SMALL, key, factor)), 2)


def _shrinking(drawing: Drawing, panel: Size, widest: tuple[str, ...]) -> Iterator[Fitted]:
    """For a large network. Its nodes stay where they are, and get tags if their names would be too small to read."""
    for names in drawing.nodes, _tags(drawing) or drawing.nodes:
        x, y, wide, high = _spread(drawing, names, (panel.width, panel.height), widest, SMALL)[0].nodes.T
        apart = np.maximum(
            np.abs(x[:, None] - x) / (wide[:, None] + wide + 10), np.abs(y[:, None] - y) / (high[:, None] + high + 10)
        )
        crowding = 1 / max(1e-3, apart[np.triu_indices(len(x), 1)].min(initial=np.inf))
        if crowding < 1.6:
            break
    for factor in (1, *SHRINKINGS) if panel.may_shrink else (1,):
        factor = max(factor, min(crowding, 3))
        room = round(panel.width * factor), round(panel.height * factor)
        key = [Key(isolated(name), tag=tag) for name, tag in zip(drawing.nodes, names, strict=True) if tag != name]
        if key and legend(key, Size(*room))[1] < 0.7 * room[1]:
            key = [Key("point at a node to read its name")]
        yield _spread(
            drawing, names, (room[0], legend(key, Size(*room))[1] if key else room[1]), widest, SMALL, key, factor
        )[0]


def _tags(drawing: Drawing) -> tuple[str, ...]:
    """Letters in place of the long names. None if there is no long name."""
    letters = ("".join(tag) for length in (1, 2, 3) for tag in product(ascii_uppercase.replace("X", ""), repeat=length))
    free = (tag for tag in letters if tag not in drawing.index)
    tags = tuple(name if len(name) <= 2 else next(free) for name in drawing.nodes)
    return () if tags == drawing.nodes else tags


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
    """The drawing's own layout, stretched over the room; and the means to improve on that."""
    terminals = {drawing.source: "source", drawing.sink: "sink"} if drawing.directed else {}
    boxes = [node_box(name, terminals.get(v, ""), size, narrow) for v, name in zip(drawing.nodes, names, strict=True)]
    halves = np.reshape([box.half for box in boxes], (-1, 2))
    ends = np.array([(drawing.index[u], drawing.index[v]) for u, v, _ in drawing.edges], dtype=int).reshape(-1, 2)
    points, forwards = np.reshape(list(positions(drawing).values()), (-1, 2)), np.array([1, 0])
    lettered = all(box.is_circle for box in boxes)
    if not (lettered or drawing.positions) and drawing.directed and room[1] > 0.9 * room[0]:
        points, forwards = points[:, ::-1], forwards[::-1]  # boxes are wide, so a narrow panel reads downwards

    loops, needs = ends[:, 0] == ends[:, 1], halves + MARGIN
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
    middle = np.divide(room, 2)
    if len(points) < 2:
        return points * 0 + middle
    offsets, extent = points - (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0).max()
    scale = (np.maximum(10, bounds[1] - middle) / np.maximum(np.abs(offsets), 1e-9 * extent)).min(axis=0)
    longest = LONGEST_EDGE * np.sqrt(len(points) - 1) / np.maximum(np.ptp(points, axis=0), 1e-9 * extent)
    return middle + offsets * np.minimum(np.minimum(scale, longest), most_stretch * scale.min())


def _arranged(fit: Fitted, arranging: Arranging) -> Iterator[Fitted]:
    """As it is, if that has room; then improved from there; and then from seeded shakings of it."""
    if arranging.crowding(fit.centres) < 0.5:
        yield fit
    dice = Dice(0)
    for start in range(STARTS):
        shaken = [[dice.between(-start, start) * length / 10 for length in fit.room] for _ in fit.boxes]
        centres = arranging.improved((fit.centres + np.reshape(shaken, (-1, 2))).clip(*arranging.bounds))
        yield replace(fit, centres=centres)
