"""Draw a cut as a line that roads cross.

A cut between the source and the sink is a dashed line that divides the whole figure. The paper's cut keeps the two
together, and is a solid fence round the side that has neither.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from mmf.model.budget import MOST_VISITORS
from mmf.model.network import Drawing
from mmf.views.contour import outlines
from mmf.views.fitting import Fitted
from mmf.views.palette import colour
from mmf.views.routes import on_curves
from mmf.views.svg import Stroke, element, path

DIVIDING_LINE = Stroke("ink", 2.5, "10 6")
FENCE = Stroke("ink", 2)
FENCE_DISTANCE = 15  # from the nodes and roads that it encloses
GRID_POINTS = 5000
_PIECES = np.linspace(0, 1, 5)[:, None]  # a road counts as this many points, joined by straight lines


class Cut(NamedTuple):
    """A cut splits the nodes into a tinted side and the rest, and has a name for each."""

    tinted: frozenset[str]
    name: str
    other_name: str
    is_fence: bool
    letter: str = ""  # stands for `name` where that has no room
    other_letter: str = ""

    @classmethod
    def named_by_letters(cls, drawing: Drawing, far_side: frozenset[str]) -> "Cut":
        """Make the cut whose side X̄ is given, with the paper's names for its sides."""
        side = frozenset(drawing.nodes) - far_side
        if drawing.source in side and drawing.sink in side:
            return cls(far_side, "X̄", "X, the rest", is_fence=True, other_letter="X")
        if drawing.source in far_side and drawing.sink in far_side:
            return cls(side, "X", "X̄, the rest", is_fence=True, other_letter="X̄")
        if drawing.source in side:
            return cls(side, "X, source’s side", "X̄, sink’s side", is_fence=False, letter="X", other_letter="X̄")
        return cls(far_side, "X̄, source’s side", "X, sink’s side", is_fence=False, letter="X̄", other_letter="X")

    def names_of_side(self, tinted: bool) -> tuple[str, str]:
        """Return the full name of the tinted side or of the other, and the name to use where that has no room."""
        if tinted:
            return self.name, self.letter or self.name
        return self.other_name, self.other_letter or self.other_name

    def is_tinted(self, drawing: Drawing) -> tuple[bool, ...]:
        """Tell for each node whether it is on the tinted side."""
        return tuple(node in self.tinted for node in drawing.nodes)

    @property
    def stroke(self) -> Stroke:
        """Return how the cut's line is drawn: solid for a fence, and otherwise dashed."""
        return FENCE if self.is_fence else DIVIDING_LINE


class Border(NamedTuple):
    """A border says where a cut's line runs among nodes that stay in their places."""

    depths: np.ndarray  # on a grid: how far a point is inside the tinted side, or below 0 outside it
    step: np.ndarray  # of that grid, across and down
    outlines: list[np.ndarray]

    def depths_at(self, points: np.ndarray) -> np.ndarray:
        """Return how far each point is inside the tinted side. A point outside it gets a negative number."""
        columns, rows = (points / self.step).round().astype(int).clip(0, np.array(self.depths.shape[::-1]) - 1).T
        return self.depths[rows, columns]


@lru_cache(maxsize=MOST_VISITORS)
def border(fit: Fitted, is_tinted: tuple[bool, ...], is_fence: bool) -> Border:
    """Find the line midway between the two sides, each of which is its nodes and the roads among them."""
    room = np.array(fit.room)
    counts = np.maximum(2, room / np.sqrt(room.prod() / GRID_POINTS)).astype(int)
    across = np.linspace(0, room[0], counts[0], dtype=np.float32)
    down = np.linspace(0, room[1], counts[1], dtype=np.float32)
    tinted = np.array(is_tinted)
    to_tinted = _distances(fit, tinted, across, down, roads_count_from=0)
    # Where roads of the two sides cross each other, the tinted side stays in one piece.
    to_others = _distances(fit, ~tinted, across, down, roads_count_from=12)
    depths = (to_others - to_tinted) / 2
    if is_fence:
        depths = np.minimum(depths, FENCE_DISTANCE - to_tinted)
    step = room / (counts - 1)
    found = [_smoothed(outline * step).clip(1, room - 1) for outline in outlines(depths)]
    return Border(depths, step, [outline for outline in found if _holds_a_node(outline, fit) or len(outline) > 24])


def border_parts(cut: Cut, found: Border, room: tuple[int, int]) -> Iterator[Markup]:
    """Draw the tinted side and the line round it. A dividing line does not run along the figure's own edge."""
    closed = "".join(path(outline.tolist(), closed=True) for outline in found.outlines)
    yield element("path", d=closed, fill=colour("band"), fill_rule="evenodd")
    if cut.is_fence:
        yield cut.stroke.along(closed)
        return
    pieces = []
    for outline in found.outlines:
        ring = np.vstack([outline, outline[:1]])
        is_inner = ((ring > 1) & (ring < np.array(room) - 1)).all(axis=1)
        for inner, rows in groupby(range(len(ring)), key=is_inner.__getitem__):
            run = list(rows)
            if inner:
                pieces.append(path(ring[max(0, run[0] - 1) : run[-1] + 2].tolist()))
    yield cut.stroke.along("".join(pieces))


def _distances(
    fit: Fitted, members: np.ndarray, across: np.ndarray, down: np.ndarray, roads_count_from: float
) -> np.ndarray:
    """Return each grid point's distance to the nearest of these nodes, or to the nearest road between two of them."""
    x = across[None, :]
    y = down[:, None]
    nearest = np.full((len(down), len(across)), 1e5, dtype=np.float32)
    for i in np.flatnonzero(members):
        centre_x, centre_y, wide, high = fit.nodes[i].tolist()
        corner = wide if fit.boxes[i].is_circle else 9
        beyond_x = (np.abs(x - centre_x) - wide + corner).clip(min=0)
        beyond_y = (np.abs(y - centre_y) - high + corner).clip(min=0)
        nearest = np.minimum(nearest, np.sqrt(beyond_x**2 + beyond_y**2) - corner)
    for e in np.flatnonzero(members[fit.ends].all(axis=1)):
        points = on_curves(fit.curves[e], _PIECES)
        is_straight = np.abs(points[2] - (points[0] + points[4]) / 2).max() < 1
        points = points[::4] if is_straight else points
        for (start_x, start_y), (run, rise) in zip(points.tolist(), np.diff(points, axis=0).tolist(), strict=False):
            share = (((x - start_x) * run + (y - start_y) * rise) / (run**2 + rise**2 or 1)).clip(0, 1)
            to_middle = np.sqrt((x - start_x - share * run) ** 2 + (y - start_y - share * rise) ** 2)
            nearest = np.minimum(nearest, (to_middle - fit.widths[e] / 2).clip(min=1) + roads_count_from)
    return nearest


def _smoothed(outline: np.ndarray) -> np.ndarray:
    """Round an outline's corners, by moving each point towards its neighbours."""
    for _ in range(2):
        outline = (np.roll(outline, 1, axis=0) + 2 * outline + np.roll(outline, -1, axis=0)) / 4
    return outline


def _holds_a_node(outline: np.ndarray, fit: Fitted) -> bool:
    """Tell whether some node's centre lies within the rectangle round an outline."""
    return bool(((fit.centres > outline.min(axis=0)) & (fit.centres < outline.max(axis=0))).all(axis=1).any())
