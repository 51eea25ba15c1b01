"""What is on the stage at one step, and where its axes and labels go."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.teaching.notation import number
from mmf.views.polytope.hull import Hull
from mmf.views.polytope.stage import HEIGHT, MARGIN, WIDTH, Place, Stage, floats

FONT = 14
MOST_COUNT_LABELS = 24
_AROUND = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1.3), (1.3, 0), (-1.3, 0), (0, -1.3)]) * 0.75


class Body(NamedTuple):
    hull: Hull | None
    colour: str  # a token of the theme
    opacity: float
    width: float  # of its edges
    dashed: bool = False


class Mark(NamedTuple):
    place: Place
    symbol: str  # one that plotly has both in 2-D and in 3-D
    colour: str
    size: float  # pixels
    hover: str = ""
    address: str | None = None
    label: str = ""


class Scene(NamedTuple):
    stage: Stage
    bodies: dict[str, Body]
    marks: Sequence[Mark]
    rings: Sequence[Mark] = ()
    plane_label: str = ""


class Label(NamedTuple):
    text: str  # plain
    place: np.ndarray
    shift: np.ndarray  # pixels right and up from the place to the middle of the text
    colour: str
    size: int = FONT

    @property
    def half(self) -> np.ndarray:
        """Half the text's width and height, on the generous side."""
        return _half(self.text, self.size)


def places_of(marks: Sequence[Mark], stage: Stage) -> np.ndarray:
    return np.array([mark.place for mark in marks], dtype=float).reshape(len(marks), len(stage.axes))


def rulers(stage: Stage) -> list[np.ndarray]:
    """For each axis its two ends. They run along the outline of the ranges' box, where they hide nothing."""
    reach = stage.spans * float(Fraction(1, 2) + MARGIN)
    if len(stage.axes) == 2:
        sides = np.array([[0, -1], [-1, 0]])
    else:
        (left_x, left_y, _), (near_x, near_y, _) = -np.sign(stage.basis[0]), np.sign(stage.basis[2])
        sides = np.array([[0, near_y, -1], [near_x, 0, -1], [left_x, left_y, 0]])
    return [
        stage.centre + reach * np.array([side - along, side + along])
        for side, along in zip(sides, np.eye(len(sides)), strict=True)
    ]


def ticks(stage: Stage, axis: int) -> list[Fraction]:
    """Where the plane crosses the axis, if it is square to it, and the two ends."""
    square = stage.plane and all(n == (i == axis) for i, n in enumerate(stage.plane[0]))
    return list(
        dict.fromkeys([*([stage.plane[1]] if stage.plane and square else []), stage.high[axis], stage.low[axis]])
    )


def guides(stage: Stage) -> tuple[list[np.ndarray], list[Label]]:
    """The axes as segments, and their titles and ticks."""
    segments, labels = [], list[Label]()
    for i, (axis, ends) in enumerate(zip(stage.axes, rulers(stage), strict=True)):
        if not axis.title:
            continue
        segments.append(ends)
        middle, upright = ends.mean(axis=0), i == len(stage.axes) - 1
        outward = (middle - stage.centre) * (1 if len(stage.axes) == 2 else np.array([1, 1, 0]))
        away = _unit(stage.seen(stage.centre + outward)[:2])
        along = _unit(np.diff(stage.seen(ends), axis=0)[0, :2])
        normal = np.array([along[1], -along[0]]) * np.sign(along[1] * away[0] - along[0] * away[1])
        own: list[Label] = []
        for value in ticks(stage, i):
            foot = np.where(np.arange(len(middle)) == i, float(value), middle)
            segments.append(np.array([foot, foot + outward * 0.035]))
            text = _tick_text(value)
            label = Label(text, foot, _beside(text, FONT - 1, normal, 7), "muted", FONT - 1)
            if not _collides(stage, label, [*labels, *own]):
                own.append(label)
        title = f"{axis.title} = {axis.meaning}" if axis.meaning else axis.title
        if upright:
            title_label = Label(title, ends[1], np.array([0.0, 14]), "ink")
        else:
            title_label = Label(title, middle, _beside(title, FONT, normal, 6), "ink")
        title_label = _inside(stage, title_label)
        for _ in range(8):
            if _collides(stage, title_label, [*labels, *own]):
                title_label = title_label._replace(shift=title_label.shift + np.array([0, 4 if upright else -4]))
        labels += [*own, title_label]
    return segments, labels


def annotations(scene: Scene, fixed: Sequence[Label]) -> Iterator[Label]:
    """The plane's equation and the marks' labels, each where it covers no mark and no other label, or else nowhere."""
    stage, marks = scene.stage, [*scene.rings, *scene.marks]
    places = places_of(marks, stage)
    boxes = [np.append(at[:2], [mark.size * 0.42] * 2) for at, mark in zip(stage.seen(places), marks, strict=True)]
    taken = np.array([*boxes, *(_box(stage, label) for label in fixed)]).reshape(-1, 4)
    wishes = []
    if scene.plane_label and stage.sheet:
        corners = floats(stage.sheet.corners)
        top = corners[stage.seen(corners)[:, 1].argmax()]
        wishes.append((scene.plane_label, top, np.roll(_AROUND, -4, axis=0), 3.0, "leaving", FONT))
    rings = {ring.place: ring.size for ring in scene.rings}
    labelled = [(mark, place) for mark, place in zip(marks, places, strict=True) if mark.label]
    for mark, place in labelled if len(labelled) <= MOST_COUNT_LABELS else []:
        wishes.append((mark.label, place, _AROUND, max(mark.size, rings.get(mark.place, 0)) * 0.6, "ink", FONT - 2))
    for text, place, directions, gap, colour, size in wishes:
        half, at = _half(text, size), stage.seen(place)[:2]
        shifts = directions * gap + np.sign(directions) * half
        free = ~(np.abs(at + shifts[:, None] - taken[:, :2]) < half + taken[:, 2:]).all(axis=2).any(axis=1)
        free &= (np.abs(at + shifts) + half <= (WIDTH / 2, HEIGHT / 2)).all(axis=1)
        if free.any():
            shift = shifts[free.argmax()]
            taken = np.vstack([taken, np.append(at + shift, half)])
            yield Label(text, place, shift, colour, size)


def _tick_text(value: Fraction) -> str:
    """Exact if that is short, and marked as rounded if not. The hover is always exact."""
    text = number(value)
    return text if len(text) <= 6 else f"≈{float(value):.3g}".replace("e+0", "e").replace("e+", "e").replace("-", "−")


def _half(text: str, size: int) -> np.ndarray:
    return np.array([len(text) * 0.27 * size + 1, size * 0.55])


def _beside(text: str, size: int, direction: np.ndarray, gap: float) -> np.ndarray:
    return direction * (gap + np.abs(direction) @ _half(text, size))


def _unit(vector: np.ndarray) -> np.ndarray:
    return vector / np.hypot(*vector)


def _box(stage: Stage, label: Label) -> np.ndarray:
    return np.append(stage.seen(label.place)[:2] + label.shift, label.half)


def _collides(stage: Stage, label: Label, others: Sequence[Label]) -> bool:
    own = _box(stage, label)
    return any(
        (np.abs(own[:2] - box[:2]) < own[2:] + box[2:]).all() for box in (_box(stage, other) for other in others)
    )


def _inside(stage: Stage, label: Label) -> Label:
    middle, limit = _box(stage, label)[:2], np.array([WIDTH, HEIGHT]) / 2 - label.half - 2
    return label._replace(shift=label.shift + np.clip(middle, -limit, limit) - middle)
