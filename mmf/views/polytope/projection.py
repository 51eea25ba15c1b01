"""Choose how a shape is seen: the ranges of its axes, its plane, and the direction of view."""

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
    """A projection maps places on two or three axes into a room on the page, as seen from one direction."""

    axes: tuple[Axis, ...]  # two or three
    low: Coordinates
    high: Coordinates
    angles: tuple[int, int] = (0, 0)
    plane: Plane | None = None
    room: tuple[int, int] = (450, 360)

    @property
    def weights(self) -> Weights:
        """Return each axis's weights on the edges."""
        return tuple(axis.weights for axis in self.axes)

    @cached_property
    def spans(self) -> np.ndarray:
        """Return the length of each axis's range, or 1 where that is a single value."""
        return np.array([float(b - a) or 1.0 for a, b in zip(self.low, self.high, strict=True)])

    @cached_property
    def centre(self) -> np.ndarray:
        """Return the place in the middle of all the ranges."""
        return np.array([float(a + b) / 2 for a, b in zip(self.low, self.high, strict=True)])

    @cached_property
    def basis(self) -> np.ndarray:
        """Return the directions of view as three rows, which point right, up, and towards the viewer."""
        if len(self.axes) == 2:
            return np.eye(3, 2)
        angles = np.radians(self.angles)
        sin, rise = np.sin(angles)  # of the azimuth, and of the elevation
        cos, level = np.cos(angles)
        return np.array([[cos, sin, 0], [-sin * rise, cos * rise, level], [sin * level, -cos * level, rise]])

    @cached_property
    def borders(self) -> np.ndarray:
        """Return the room that titles and ticks need: left and top, then right and bottom."""
        last_title = LINE * SMALL * len(self.axes[-1].lines)
        first_title = LINE * SMALL * len(self.axes[0].lines)
        if len(self.axes) == 2:
            return np.array([(30, last_title + 4), (14, first_title + 22)])
        return np.array([(22, last_title - 2), (16, first_title + 2)])

    @cached_property
    def lengths(self) -> np.ndarray:
        """Return each axis's length on the page, before foreshortening. They fill the room, in fair proportions."""
        width, height = np.maximum(40, self.room - self.borders.sum(axis=0)) / float(1 + 2 * MARGIN)
        if len(self.axes) == 2:
            return np.array([min(width, 1.6 * height), min(height, 1.2 * width)])
        wide, deep = np.abs(self.basis[:2, :2]) @ (1.2, 1)
        level = self.basis[1, 2]
        ground = min(width / wide, height / (deep + 0.6 * level))
        return np.array([1.2 * ground, ground, min(1.15 * ground, (height - deep * ground) / level)])

    @cached_property
    def middle(self) -> np.ndarray:
        """Return the point of the page at which the centre is drawn."""
        return (self.room + self.borders[0] - self.borders[1]) / 2

    def stretched(self, places: np.ndarray) -> np.ndarray:
        """Return places as offsets from the centre, in the page's units, before they are turned."""
        return (places - self.centre) * (self.lengths / self.spans)

    def seen(self, places: np.ndarray) -> np.ndarray:
        """Return how far places are from the middle: to the right, up, and towards the viewer."""
        return self.stretched(places) @ self.basis.T

    def on_screen(self, places: np.ndarray) -> np.ndarray:
        """Return where places are drawn, from the top left corner of the room."""
        return self.middle + self.seen(places)[..., :2] * (1, -1)

    def holds(self, place: Coordinates) -> bool:
        """Tell whether a place lies within the range of every axis."""
        return all(a <= x <= b for a, x, b in zip(self.low, place, self.high, strict=True))

    @cached_property
    def plane_polygon(self) -> Hull | None:
        """Return the part of the plane that is drawn, which reaches a little past the body."""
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
    """Return exact points as rows of floats."""
    return points.numerators.astype(float) / float(points.denominator)


def best_projection(
    axes: Sequence[Axis],
    places: Points,
    views: Sequence[tuple[int, int]],
    plane: Plane | None = None,
    normals: Sequence[Sequence[int]] = (),
) -> Projection:
    """Make a projection just large enough for these places.

    On three axes it takes that of the `views` in which the places hide each other least, and in which the planes
    with these `normals` show well.
    """
    low, high = Points(np.array([places.numerators.min(axis=0), places.numerators.max(axis=0)]), places.denominator)
    if len(axes) == 2:
        return Projection(tuple(axes), low, high, plane=plane)
    dots = np.unique(floats(places), axis=0)
    dots = dots[:: 1 + len(dots) // 64]
    projections = [Projection(tuple(axes), low, high, angles, plane) for angles in views]
    bases = np.array([each.basis for each in projections])
    lengths = np.array([each.lengths for each in projections])
    first = projections[0]
    screens = ((dots - first.centre) / first.spans * lengths[:, None]) @ bases[:, :2].swapaxes(1, 2)
    # A plane seen edge-on has no extent, and one seen face-on has no sides.
    tilted = np.array(normals, dtype=float).reshape(-1, 3) * first.spans / lengths[:, None]
    facing = np.abs(tilted @ bases[:, 2, :, None])[..., 0] / np.linalg.norm(tilted, axis=2)
    faults = _crowding(screens) + 8 * ((facing - 0.55) ** 2).sum(axis=1)
    return projections[int(faults.round(6).argmin())]  # rounded, so that ties fall the same way on every machine


def _crowding(screens: np.ndarray) -> np.ndarray:
    """Score each view of the dots. It is high where they come close together, or all lie in a narrow band."""
    x, y = np.moveaxis(screens - screens.mean(axis=1, keepdims=True), 2, 0)
    many = screens.shape[1]
    distances = np.hypot(x[:, None] - x[..., None], y[:, None] - y[..., None])
    breadth = ((x * x).mean(axis=1) + 1) * ((y * y).mean(axis=1) + 1) - (x * y).mean(axis=1) ** 2
    return (np.clip(1 - distances / 40, 0, 1) ** 2).sum(axis=(1, 2)) * min(1, 16 / many) - 1.5 * np.log(breadth)
