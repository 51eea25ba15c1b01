"""The axes of the shape, their ranges, the plane and the direction of view."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product

import numpy as np

from mmf.model.integers import Points
from mmf.views.polytope.axes import Axis
from mmf.views.polytope.hull import Hull, hull
from mmf.views.polytope.shadow import Weights
from mmf.views.text import LINE, SMALL

MARGIN = Fraction(1, 16)  # between the body and the axes, as a share of each range

# (azimuth, elevation) in degrees. These views look down on the box from near the corner that trims take off.
FROM_FAR_CORNER = tuple(product((122, 116, 128, 146, 152), (20, 16, 25)))
# These see that corner from the side, on the outline, so that the piece which a trim takes stands out.
BESIDE_FAR_CORNER = tuple(product((62, 54, 68, 28, 36), (20, 15, 26)))

Coordinates = tuple[Fraction, ...]
Plane = tuple[Sequence[int], Fraction]  # normal · place = level


@dataclass(frozen=True, eq=False)
class Projection:
    axes: tuple[Axis, ...]  # two or three
    low: Coordinates
    high: Coordinates
    angles: tuple[int, int] = (0, 0)
    plane: Plane | None = None
    room: tuple[int, int] = (450, 360)

    @property
    def weights(self) -> Weights:
        return tuple(axis.weights for axis in self.axes)

    @cached_property
    def spans(self) -> np.ndarray:
        return np.array([float(b - a) or 1.0 for a, b in zip(self.low, self.high, strict=True)])

    @cached_property
    def centre(self) -> np.ndarray:
        return np.array([float(a + b) / 2 for a, b in zip(self.low, self.high, strict=True)])

    @cached_property
    def basis(self) -> np.ndarray:
        """The rows point right, up, and towards the viewer."""
        if len(self.axes) == 2:
            return np.eye(3, 2)
        (sin, rise), (cos, level) = np.sin(np.radians(self.angles)), np.cos(np.radians(self.angles))
        return np.array([[cos, sin, 0], [-sin * rise, cos * rise, level], [sin * level, -cos * level, rise]])

    @cached_property
    def borders(self) -> np.ndarray:
        """The room for titles and ticks: left and top, then right and bottom."""
        last_title = LINE * SMALL * len(self.axes[-1].lines)
        first_title = LINE * SMALL * len(self.axes[0].lines)
        if len(self.axes) == 2:
            return np.array([(30, last_title + 4), (14, first_title + 22)])
        return np.array([(22, last_title - 2), (16, first_title + 2)])

    @cached_property
    def lengths(self) -> np.ndarray:
        """Of the ranges on the page, before foreshortening. They fill the room, while the box keeps a fair shape."""
        width, height = np.maximum(40, self.room - self.borders.sum(axis=0)) / float(1 + 2 * MARGIN)
        if len(self.axes) == 2:
            return np.array([min(width, 1.6 * height), min(height, 1.2 * width)])
        (wide, deep), level = np.abs(self.basis[:2, :2]) @ (1.2, 1), self.basis[1, 2]
        ground = min(width / wide, height / (deep + 0.6 * level))
        return np.array([1.2 * ground, ground, min(1.15 * ground, (height - deep * ground) / level)])

    @cached_property
    def middle(self) -> np.ndarray:
        return (self.room + self.borders[0] - self.borders[1]) / 2

    def stretched(self, places: np.ndarray) -> np.ndarray:
        return (places - self.centre) * (self.lengths / self.spans)

    def seen(self, places: np.ndarray) -> np.ndarray:
        """From the middle: right, up, and towards the viewer."""
        return self.stretched(places) @ self.basis.T

    def on_screen(self, places: np.ndarray) -> np.ndarray:
        """From the top left corner of the room."""
        return self.middle + self.seen(places)[..., :2] * (1, -1)

    def holds(self, place: Coordinates) -> bool:
        return all(a <= x <= b for a, x, b in zip(self.low, place, self.high, strict=True))

    @cached_property
    def sheet(self) -> Hull | None:
        """The part of the plane that is drawn. It reaches a little past the body."""
        if self.plane is None:
            return None
        normal, level = self.plane
        margins = [MARGIN * (b - a or 1) for a, b in zip(self.low, self.high, strict=True)]
        corners = list(product(*((a - m, b + m) for a, b, m in zip(self.low, self.high, margins, strict=True))))
        heights = [sum(n * x for n, x in zip(normal, corner, strict=True) if n) - level for corner in corners]
        crossings = [corner for corner, height in zip(corners, heights, strict=True) if not height]
        for i, j in combinations(range(len(corners)), 2):
            if (i ^ j).bit_count() == 1 and heights[i] * heights[j] < 0:
                share = heights[i] / (heights[i] - heights[j])
                crossings.append(tuple(a + share * (b - a) for a, b in zip(corners[i], corners[j], strict=True)))
        return hull(Points.of(*crossings))


def floats(points: Points) -> np.ndarray:
    return points.numerators.astype(float) / float(points.denominator)


def best_projection(
    axes: Sequence[Axis],
    places: Points,
    views: Sequence[tuple[int, int]],
    plane: Plane | None = None,
    normals: Sequence[Sequence[int]] = (),
) -> Projection:
    """Just large enough for these places, and seen so that they hide each other least and the planes show well."""
    low, high = Points(np.array([places.numerators.min(axis=0), places.numerators.max(axis=0)]), places.denominator)
    if len(axes) == 2:
        return Projection(tuple(axes), low, high, plane=plane)
    dots = np.unique(floats(places), axis=0)
    dots = dots[:: 1 + len(dots) // 64]
    projections = [Projection(tuple(axes), low, high, angles, plane) for angles in views]
    bases, lengths = (np.array([getattr(each, part) for each in projections]) for part in ("basis", "lengths"))
    first = projections[0]
    screens = ((dots - first.centre) / first.spans * lengths[:, None]) @ bases[:, :2].swapaxes(1, 2)
    # A plane seen edge-on has no extent, and one seen face-on has no sides.
    tilted = np.array(normals, dtype=float).reshape(-1, 3) * first.spans / lengths[:, None]
    facing = np.abs(tilted @ bases[:, 2, :, None])[..., 0] / np.linalg.norm(tilted, axis=2)
    faults = _crowding(screens) + 8 * ((facing - 0.55) ** 2).sum(axis=1)
    return projections[int(faults.round(6).argmin())]  # rounded, so that ties fall the same way on every machine


def _crowding(screens: np.ndarray) -> np.ndarray:
    """For each view: high where dots come close to each other, and where all of them lie in a narrow band."""
    (x, y), many = np.moveaxis(screens - screens.mean(axis=1, keepdims=True), 2, 0), screens.shape[1]
    distances = np.hypot(x[:, None] - x[..., None], y[:, None] - y[..., None])
    breadth = ((x * x).mean(axis=1) + 1) * ((y * y).mean(axis=1) + 1) - (x * y).mean(axis=1) ** 2
    return (np.clip(1 - distances / 40, 0, 1) ** 2).sum(axis=(1, 2)) * min(1, 16 / many) - 1.5 * np.log(breadth)
