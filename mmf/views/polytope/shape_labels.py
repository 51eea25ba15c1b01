"""Place a shape's axes and all its text. What finds no room is left to the hover and the table."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.views.labels import Label, half_size, placed, places_around
from mmf.views.polytope.axes import Axis
from mmf.views.polytope.projection import MARGIN, Projection
from mmf.views.polytope.shape import Shape, places_of
from mmf.views.text import LINE, SMALL, tick, width


class PlacedText(NamedTuple):
    """This is a tick, a title or a dot's label, with its place in the shape."""

    lines: tuple[str, ...]
    place: np.ndarray  # on the axes, so that the text turns with the body
    ink: str
    bold: bool = False
    axis: Axis | None = None  # if this is its title


def axis_ends(projection: Projection) -> list[np.ndarray]:
    """Return each axis's two ends. The axes run along the outline of the ranges' box, where they hide nothing."""
    reach = projection.spans * float(Fraction(1, 2) + MARGIN)
    if len(projection.axes) == 2:
        sides = np.array([[0, -1], [-1, 0]])
    else:
        left_x, left_y, _ = -np.sign(projection.basis[0])
        near_x, near_y, _ = np.sign(projection.basis[2])
        sides = np.array([[0, near_y, -1], [near_x, 0, -1], [left_x, left_y, 0]])
    return [
        projection.centre + reach * np.array([side - along, side + along])
        for side, along in zip(sides, np.eye(len(sides)), strict=True)
    ]


def axis_lines(projection: Projection) -> Iterator[np.ndarray]:
    """Yield the axes and their ticks, each as the two ends of a segment."""
    for i, ends in enumerate(axis_ends(projection)):
        if projection.axes[i].title:
            yield ends
            for _, foot in _ticks(projection, i, ends):
                yield np.array([foot, foot + 0.035 * _outward(projection, ends)])


def placed_texts(shape: Shape) -> list[PlacedText]:
    """Find room for the ticks, the axes' titles and the marks' labels, and return those that have some."""
    projection = shape.projection
    marks = [*shape.rings, *shape.marks]
    candidates = list(_on_axes(projection))
    screen = projection.on_screen(places_of(marks, projection))
    radii = np.array([mark.size / 2 for mark in marks])
    boxes = np.column_stack([screen, radii, radii])
    labelled = set()
    for i, mark in enumerate(marks):
        if mark.label and mark.place not in labelled:
            labelled.add(mark.place)
            same = (np.abs(screen - screen[i]) < 0.5).all(axis=1)
            is_ring = i < len(shape.rings)
            label = _beside_dot(boxes[same][radii[same].argmax()], screen[~same], mark.label, is_ring, projection)
            candidates.append((PlacedText((mark.label,), np.array(mark.place, dtype=float), "ink", bold=True), label))
    centres = placed([label for _, label in candidates], boxes, projection.room)
    found = []
    for (text, _), centre in zip(candidates, centres, strict=True):
        if centre is not None:
            shift = (centre - projection.on_screen(text.place)) * (1, -1)
            offset = shift @ projection.basis[:2] * projection.spans / projection.lengths
            found.append(text._replace(place=text.place + offset))
    return found


def _ticks(projection: Projection, i: int, ends: np.ndarray) -> Iterator[tuple[Fraction, np.ndarray]]:
    """Yield the value and the place of each tick on axis i: where a plane square to it crosses, and its two ends."""
    values = [projection.high[i], projection.low[i]]
    if projection.plane and all(n == (j == i) for j, n in enumerate(projection.plane[0])):
        values.insert(0, projection.plane[1])
    for value in dict.fromkeys(values):
        yield value, np.where(np.arange(len(ends[0])) == i, float(value), ends[0])


def _outward(projection: Projection, ends: np.ndarray) -> np.ndarray:
    """Return the direction from the shape's centre out to an axis, on the level if the shape is solid."""
    return (ends.mean(axis=0) - projection.centre) * ([1, 1] if len(projection.axes) == 2 else [1, 1, 0])


def _on_axes(projection: Projection) -> Iterator[tuple[PlacedText, Label]]:
    """Yield each axis's ticks and title, with the places on the page where each may stand."""
    for i, (axis, ends) in enumerate(zip(projection.axes, axis_ends(projection), strict=True)):
        if not axis.title:
            continue
        start, end, aside = projection.on_screen(np.array([*ends, ends[0] + _outward(projection, ends)]))
        normal = (end - start)[::-1] * (1, -1)
        angle = np.arctan2(*(normal * np.sign(normal @ (aside - start)))[::-1])
        for value, foot in _ticks(projection, i, ends):
            label = places_around([*projection.on_screen(foot), 0, 0], half_size(tick(value), padding=2), angle, (6,))
            straight_out = label._replace(centres=label.centres[:1], costs=label.costs[:1])
            yield PlacedText((tick(value),), foot, "muted"), straight_out
        upright = i == len(projection.axes) - 1
        place = ends[1] if upright else ends.mean(axis=0)
        box = [*projection.on_screen(place), 0, 0]
        half = max(map(width, axis.lines)) / 2 + 3, len(axis.lines) * LINE * SMALL / 2
        if upright:
            label = places_around(box, half, -np.pi / 2, (3, 12, 24))
        else:
            label = places_around(box, half, angle, (18, 8, 30))
        # Outwards first, and preferably past the ticks.
        costs = np.add.outer([0, 1, 2], [0, 20, 0.8, 0.8, 12, 12, 3, 3, 9, 9, 6, 6]).ravel()
        centres = np.clip(label.centres, half, np.subtract(projection.room, half) - 0.1)
        yield PlacedText(axis.lines, place, "ink", axis=axis), Label(half, centres, costs, needed=True)


def _beside_dot(box: np.ndarray, others: np.ndarray, words: str, is_ring: bool, projection: Projection) -> Label:
    """List the places for a dot's label: away from the body's middle, and plainly nearer to it than to the others.

    A ring's label is needed, so for that a place near another dot only costs more.
    """
    angle = np.arctan2(*(box[:2] - np.divide(projection.room, 2))[::-1])
    label = places_around(box, half_size(words, SMALL, True), angle, (0.5, 10, 22, 36) if is_ring else (0.5,))
    nearest = np.linalg.norm(label.centres[:, None] - others, axis=2).min(axis=1, initial=np.inf)
    clear = nearest > np.linalg.norm(label.centres - box[:2], axis=1) + 3
    if is_ring:
        return label._replace(costs=label.costs + 2 * ~clear, needed=True)
    return label._replace(centres=label.centres[clear], costs=label.costs[clear])
