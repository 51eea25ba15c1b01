"""What is on the stage at one step, and where its axes and labels go."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from mmf.teaching.notation import number
from mmf.views.polytope.hull import Hull
from mmf.views.polytope.stage import HEIGHT, MARGIN, WIDTH, Place, Stage, floats

FONT = 14
_HALF_SLOT = np.array([WIDTH, HEIGHT]) / 2
_AROUND = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1.3), (1.3, 0), (-1.3, 0), (0, -1.3)]) * 0.75


class Body(NamedTuple):
    hull: Hull | None
    colour: str  # a token of the theme
    opacity: float
    width: float  # of its edges
    dashed: bool = False
    hides: bool = False  # whether the edges behind it are drawn faint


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
    """The axes as segments, and their ticks and titles."""
    segments, labels = [], list[Label]()
    for i, (axis, ends) in enumerate(zip(stage.axes, rulers(stage), strict=True)):
        if not axis.title:
            continue
        segments.append(ends)
        middle = ends.mean(axis=0)
        outward = (middle - stage.centre) * ([1, 1] if len(stage.axes) == 2 else [1, 1, 0])
        along = np.diff(stage.seen(ends), axis=0)[0]
        normal = np.array([along[1], -along[0]]) / np.hypot(*along[:2])
        normal *= np.sign(normal @ stage.seen(stage.centre + outward)[:2])
        for value in ticks(stage, i):
            foot = np.where(np.arange(len(middle)) == i, float(value), middle)
            segments.append(np.array([foot, foot + outward * 0.035]))
            tick = _beside(Label(_tick_text(value), foot, normal, "muted", FONT - 1), 7)
            labels += [] if _collides(stage, tick, labels) else [tick]
        labels.append(_title(stage, i, ends, normal, labels))
    return segments, labels


def _title(stage: Stage, i: int, ends: np.ndarray, normal: np.ndarray, others: Sequence[Label]) -> Label:
    """Above the upright axis, and beside the others; further up or down if something is in the way."""
    axis, upright = stage.axes[i], i == len(stage.axes) - 1
    text = f"{axis.title} = {axis.meaning}" if axis.meaning else axis.title
    size = FONT if i == 0 or len(text) <= 14 else FONT - 2
    if upright:
        title = Label(text, ends[1], np.array([0.0, 14]), "ink", size)
    else:
        title = _beside(Label(text, ends.mean(axis=0), normal, "ink", size), 6 if i else 17)
    title = _inside(stage, title)
    for _ in range(10):
        if not _collides(stage, title, others):
            break
        title = title._replace(shift=title.shift + np.array([0, 3 if upright else -3]))
    return title


def annotations(scene: Scene, fixed: Sequence[Label]) -> Iterator[Label]:
    """The plane's equation and the marks' labels, each where it covers no mark and no other label, or else nowhere."""
    stage, marks = scene.stage, [*scene.rings, *scene.marks]
    places = places_of(marks, stage)
    screen, sizes = stage.seen(places)[:, :2], np.array([mark.size for mark in marks])
    taken = np.vstack([np.column_stack([screen, 0.42 * sizes, 0.42 * sizes]), *(_box(stage, label) for label in fixed)])
    wishes = [_around_sheet(stage, scene.plane_label)] if scene.plane_label else []
    for i in (i for i, mark in enumerate(marks) if mark.label):
        same = (places == places[i]).all(axis=1)
        shifts = _AROUND * 0.6 * sizes[same].max() + np.sign(_AROUND) * _half(marks[i].label, FONT - 2)
        # A count must be plainly nearer to its own spot than to any other.
        distances = np.linalg.norm(screen[i] + shifts[:, None] - screen[~same], axis=2)
        shifts = shifts[(distances > np.linalg.norm(shifts, axis=1)[:, None] + 6).all(axis=1)]
        wishes.append([Label(marks[i].label, places[i], shift, "ink", FONT - 2) for shift in shifts])
    for choices in wishes:
        for label in choices:
            box = _box(stage, label)
            if (np.abs(box[:2]) + box[2:] <= _HALF_SLOT).all() and not _overlaps(box, taken):
                taken = np.vstack([taken, box])
                yield label
                break


def _around_sheet(stage: Stage, text: str) -> list[Label]:
    """Places for the plane's label, best first: above its highest corner."""
    corners = floats(stage.sheet.corners) if stage.sheet else np.zeros((0, len(stage.axes)))
    width, height = _half(text, FONT)
    shifts = [np.array([side * width, height + gap]) for gap in (3, 14) for side in (0, 0.8, -0.8)]
    highest = corners[np.argsort(-stage.seen(corners)[:, 1])[:2]]
    return [Label(text, corner, shift, "leaving") for corner in highest for shift in shifts]


def _tick_text(value: Fraction) -> str:
    """Exact if that is short, and marked as rounded if not. The hover is always exact."""
    text = number(value)
    return text if len(text) <= 6 else f"≈{float(value):.3g}".replace("e+0", "e").replace("e+", "e").replace("-", "−")


def _half(text: str, size: int) -> np.ndarray:
    return np.array([len(text) * 0.27 * size + 1, size * 0.55])


def _beside(label: Label, gap: float) -> Label:
    """Moved along its shift, a unit vector, until it is this far from its place."""
    return label._replace(shift=label.shift * (gap + np.abs(label.shift) @ label.half))


def _box(stage: Stage, label: Label) -> np.ndarray:
    return np.append(stage.seen(label.place)[:2] + label.shift, label.half)


def _overlaps(box: np.ndarray, boxes: np.ndarray) -> bool:
    return bool((np.abs(box[:2] - boxes[:, :2]) < box[2:] + boxes[:, 2:]).all(axis=1).any())


def _collides(stage: Stage, label: Label, others: Sequence[Label]) -> bool:
    return _overlaps(_box(stage, label), np.array([_box(stage, other) for other in others]).reshape(-1, 4))


def _inside(stage: Stage, label: Label) -> Label:
    middle, limit = _box(stage, label)[:2], _HALF_SLOT - label.half - 2
    return label._replace(shift=label.shift + np.clip(middle, -limit, limit) - middle)
