"""Draw the whole run of Algorithm II, as one flat slice in which each trim takes its piece.

It has no dots and no γ, since the polygons' corners are not vertices, and the chosen vertex is hardly ever in it.
"""

from fractions import Fraction

import numpy as np
from markupsafe import Markup

from mmf.polytope import Constraint
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import ENDING, Moment, Phase, iteration_at, trims_made
from mmf.views.plot_area import PlotArea
from mmf.views.polytope.outlines import OUTLINE, earlier_outlines, framed, polygon
from mmf.views.polytope.slicing import Polygon, SlicedRun, area, clipped, sliced_run
from mmf.views.svg import Size, Stroke, element, path, svg
from mmf.views.text import NORMAL, text, width

SLIVER = Fraction(1, 100)  # of the box; a smaller piece is hard to see, so the caption tells of it
HATCH_GAP = 6


def whole_slice(trace: Trace, moment: Moment, size: Size) -> Markup:
    """Draw one step's polygon within the earlier ones, with the target, the cutting line and the piece it takes."""
    run = sliced_run(trace)
    made = trims_made(trace, moment)
    rounding = _rounding(run.polygons[0])
    caption = _caption(trace, moment, run)
    plot, caption_text = framed(size, _floats(run.polygons[0]) @ rounding, caption)

    def on_page(corners: Polygon) -> np.ndarray:
        """Return where a polygon's corners lie on the page."""
        return plot.all_at(_floats(corners) @ rounding)

    iteration = iteration_at(trace, moment)
    is_trimming = iteration is not None and moment.phase == Phase.CUT
    before_this_step = made - 1 if is_trimming else made
    parts = earlier_outlines([on_page(earlier) for earlier in run.polygons[: max(1, before_this_step)]])
    if iteration and is_trimming:
        before = run.polygons[made - 1]
        parts.append(polygon(on_page(before), "before", Stroke("wrong", 1.5), "wrong", 0.18))
        if piece := _beyond(run, before, iteration.constraint):
            parts.append(element("g", _hatching(on_page(piece)), class_="fades"))
    parts.append(polygon(on_page(run.polygons[made]), "after", OUTLINE, "band"))
    target = on_page(run.target)
    parts.append(polygon(target, "target", Stroke("flow", 2 if len(target) > 2 else 6), "flow", 0.35))
    if iteration and moment.phase in (Phase.VIOLATION, Phase.CUT):
        line = _cutting_line(run, iteration.constraint)
        if len(line) == 2:
            ends = _lengthened(on_page(line))
            parts.append(Stroke("wrong", 3).along(path(ends), class_=None if is_trimming else "fades"))
    parts.append(_target_label(target, plot))
    return svg(size, "The whole run, as a slice", caption, *parts, caption_text, class_="whole")


def _caption(trace: Trace, moment: Moment, run: SlicedRun) -> str:
    """Say what the step does in the slice, and head off the false belief that is nearest at that step."""
    made = trims_made(trace, moment)
    if moment.phase in (Phase.VIOLATION, Phase.CUT):
        before, after = run.polygons[moment.iteration - 1 : moment.iteration + 1]
        if before == after:
            return "This trim misses the slice. It takes its piece in other dimensions."
        if area(before) - area(after) < SLIVER * area(run.polygons[0]):
            return "This trim takes only a sliver here. An area in one slice is no measure of a trim."
        return "The line is the cutting plane. Corners here are not vertices, and area is not progress."
    if moment.phase in ENDING:
        return "The answer is a point of L, but need not lie in this one slice."
    if not made:
        return "One flat slice of the box. Blue is the target, L: all the promises that can be kept."
    iteration = trace.iterations[made - 1]
    if iteration.gamma is not None:
        return "The polytope has become the target, L, in this slice and in every other."
    if set(run.polygons[made]) == set(run.target):
        return "In this slice the polytope has reached L. In other dimensions it has not."
    return "Grey is a slice of the polytope: its corners are not vertices. In L, promises can be kept."


def _floats(corners: Polygon) -> np.ndarray:
    """Return a polygon's exact corners as rows of floats."""
    return np.array(corners, dtype=float).reshape(-1, 2)


def _rounding(box: Polygon) -> np.ndarray:
    """Return the linear map that makes the box's polygon about as round as it can be. It changes no share of area."""
    corners = _floats(box)
    sides = np.roll(corners, -1, axis=0) - corners
    rim = np.concatenate([corners + share * sides for share in (0, 0.25, 0.5, 0.75)])
    weights = np.tile(np.hypot(*sides.T), 4) + 1e-12
    spreads, directions = np.linalg.eigh(np.cov(rim.T, aweights=weights, ddof=0))
    return directions / np.sqrt(np.maximum(spreads, 1e-18)) @ directions.T


def _beyond(run: SlicedRun, corners: Polygon, constraint: Constraint) -> Polygon:
    """Return the piece of a polygon that a constraint takes, if it has any area."""
    a, b, limit = run.plane.inequality(constraint)
    piece = clipped(corners, -a, -b, -limit)
    return piece if len(piece) > 2 and (a or b) else []


def _cutting_line(run: SlicedRun, constraint: Constraint) -> Polygon:
    """Return the part of the box's polygon that lies on the cutting plane."""
    a, b, limit = run.plane.inequality(constraint)
    obeying = clipped(run.polygons[0], a, b, limit)
    return clipped(obeying, -a, -b, -limit)


def _lengthened(ends: np.ndarray) -> list[list[float]]:
    """Let a line stand out a little at both ends."""
    step = 9 * (ends[1] - ends[0]) / (np.hypot(*(ends[1] - ends[0])) or 1)
    return [(ends[0] - step).tolist(), (ends[1] + step).tolist()]


def _hatching(piece: np.ndarray) -> Markup:
    """Hatch a convex piece of the page, so that it stands out in grey print too."""
    heights = piece.sum(axis=1)
    following = np.roll(piece, -1, axis=0)
    next_heights = np.roll(heights, -1)
    lines = []
    for height in np.arange(heights.min() + HATCH_GAP / 2, heights.max(), HATCH_GAP * np.sqrt(2)):
        crossed = (heights < height) != (next_heights < height)
        shares = (height - heights[crossed]) / (next_heights - heights)[crossed]
        lines.append(path((piece[crossed] + shares[:, None] * (following - piece)[crossed]).tolist()))
    return Stroke("wrong", 1.2).along("".join(lines))


def _target_label(target: np.ndarray, plot: PlotArea) -> Markup:
    """Name the target within it, or just its letter if it is small."""
    x, y = target.mean(axis=0).tolist()
    words = "target L" if np.ptp(target[:, 0]) > 1.6 * width("target L", NORMAL) else "L"
    return text(words, (min(max(x, plot.left + 8), plot.right - 8), min(max(y, plot.top + 8), plot.bottom - 8)), NORMAL)
