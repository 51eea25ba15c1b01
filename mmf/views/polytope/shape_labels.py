"""The shape's axes and all its text. What finds no room is left to the hover and the table."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.views.labels import Label, half_size, placed, places_around
from mmf.views.polytope.axes import Axis
from mmf.views.polytope.projection import MARGIN, Projection
from mmf.views.polytope.shape import Shape, places_of
from mmf.views.text import LINE, SMALL, tick, width


class Writing(NamedTuple):
    lines: tuple[str, ...]
    place: np.ndarray  # on the axes, so that the text turns with the body
    ink: str
    bold: bool = False
    axis: Axis | None = None  # if this is its title


def rulers(projection: Projection) -> list[np.ndarray]:
    """Each axis's two ends. They run along the outline of the ranges' box, where they hide nothing."""
    reach = projection.spans * float(Fraction(1, 2) + MARGIN)
    if len(projection.axes) == 2:
        sides = np.array([[0, -1], [-1, 0]])
    else:
        (left_x, left_y, _), (near_x, near_y, _) = -np.sign(projection.basis[0]), np.sign(projection.basis[2])
        sides = np.array([[0, near_y, -1], [near_x, 0, -1], [left_x, left_y, 0]])
    return [
        projection.centre + reach * np.array([side - along, side + along])
        for side, along in zip(sides, np.eye(len(sides)), strict=True)
    ]


def axis_lines(projection: Projection) -> Iterator[np.ndarray]:
    """The axes and their ticks, as segments."""
    for i, ends in enumerate(rulers(projection)):
        if projection.axes[i].title:
            yield ends
            for _, foot in _ticks(projection, i, ends):
                yield np.array([foot, foot + 0.035 * _outward(projection, ends)])


def writings(shape: Shape) -> list[Writing]:
    projection, marks = shape.projection, [*shape.rings, *shape.marks]
    wishes = list(_on_axes(projection))
    screen, radii = projection.on_screen(places_of(marks, projection)), np.array([mark.size / 2 for mark in marks])
    boxes, labelled = np.column_stack([screen, radii, radii]), set()
    for i, mark in enumerate(marks):
        if mark.label and mark.place not in labelled:
            labelled.add(mark.place)
            same = (np.abs(screen - screen[i]) < 0.5).all(axis=1)
            own = i < len(shape.rings)
            label = _beside_dot(boxes[same][radii[same].argmax()], screen[~same], mark.label, own, projection)
            wishes.append((Writing((mark.label,), np.array(mark.place, dtype=float), "ink", True), label))
    found = []
    for (writing, _), centre in zip(
        wishes, placed([label for _, label in wishes], boxes, projection.room), strict=True
    ):
        if centre is not None:
            shift = (centre - projection.on_screen(writing.place)) * (1, -1)
            offset = shift @ projection.basis[:2] * projection.spans / projection.lengths
            found.append(writing._replace(place=writing.place + offset))
    return found


def _ticks(projection: Projection, i: int, ends: np.ndarray) -> Iterator[tuple[Fraction, np.ndarray]]:
    """Where the plane crosses the axis, if it is square to it, and the two ends."""
    values = [projection.high[i], projection.low[i]]
    if projection.plane and all(n == (j == i) for j, n in enumerate(projection.plane[0])):
        values.insert(0, projection.plane[1])
    for value in dict.fromkeys(values):
        yield value, np.where(np.arange(len(ends[0])) == i, float(value), ends[0])


def _outward(projection: Projection, ends: np.ndarray) -> np.ndarray:
    return (ends.mean(axis=0) - projection.centre) * ([1, 1] if len(projection.axes) == 2 else [1, 1, 0])


def _on_axes(projection: Projection) -> Iterator[tuple[Writing, Label]]:
    for i, (axis, ends) in enumerate(zip(projection.axes, rulers(projection), strict=True)):
        if not axis.title:
            continue
        start, end, aside = projection.on_screen(np.array([*ends, ends[0] + _outward(projection, ends)]))
        normal = (end - start)[::-1] * (1, -1)
        angle = np.arctan2(*(normal * np.sign(normal @ (aside - start)))[::-1])
        for value, foot in _ticks(projection, i, ends):
            label = places_around([*projection.on_screen(foot), 0, 0], half_size(tick(value), padding=2), angle, (6,))
            yield (
                Writing((tick(value),), foot, "muted"),
                label._replace(centres=label.centres[:1], costs=label.costs[:1]),
            )
        upright = i == len(projection.axes) - 1
        place = ends[1] if upright else ends.mean(axis=0)
        box = [*projection.on_screen(place), 0, 0]
        half = max(map(width, axis.lines)) / 2 + 3, len(axis.lines) * LINE * SMALL / 2
        label = (
            places_around(box, half, -np.pi / 2, (3, 12, 24))
            if upright
            else places_around(box, half, angle, (18, 8, 30))
        )
        # Outwards first, and preferably past the ticks.
        costs = np.add.outer([0, 1, 2], [0, 20, 0.8, 0.8, 12, 12, 3, 3, 9, 9, 6, 6]).ravel()
        centres = np.clip(label.centres, half, np.subtract(projection.room, half) - 0.1)
        yield Writing(axis.lines, place, "ink", axis=axis), Label(half, centres, costs, needed=True)


def _beside_dot(box: np.ndarray, others: np.ndarray, words: str, own: bool, projection: Projection) -> Label:
    """Away from the body's middle, and plainly nearer to its own dot than to any other."""
    angle = np.arctan2(*(box[:2] - np.divide(projection.room, 2))[::-1])
    label = places_around(box, half_size(words, SMALL, True), angle, (0.5, 10, 22, 36) if own else (0.5,))
    nearest = np.linalg.norm(label.centres[:, None] - others, axis=2).min(axis=1, initial=np.inf)
    clear = nearest > np.linalg.norm(label.centres - box[:2], axis=1) + 3
    if own:
        return label._replace(costs=label.costs + 2 * ~clear, needed=True)
    return label._replace(centres=label.centres[clear], costs=label.costs[clear])
