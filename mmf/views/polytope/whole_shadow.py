"""Draw the whole run of Algorithm I, as one fixed shadow in which each vertex shows its fate.

No piece is shaded, since a trim does not peel the rim: most of the removed vertices land inside the new outline.
"""

import numpy as np
from markupsafe import Markup

from mmf.model.integers import Points
from mmf.model.plurals import counted
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, Phase, iteration_at, point_at, polytope_at, trims_made
from mmf.views.legend import symbol
from mmf.views.plot_area import PlotArea
from mmf.views.polytope.dimension import dimension
from mmf.views.polytope.fixed_shadow import fixed_shadow, outline
from mmf.views.polytope.outlines import MOST_EARLIER, OUTLINE, earlier_outlines, framed, polygon, scatter
from mmf.views.polytope.projection import floats
from mmf.views.polytope.shadow import projected
from mmf.views.svg import Size, Stroke, element, moved_to, svg
from mmf.views.text import NORMAL, text

MOST_DOTS = 1024  # of one polytope; of more vertices, so many are scattered over them


def whole_shadow(trace: Trace, moment: Moment, size: Size) -> Markup:
    """Draw the shadow of one step's polytope and its vertices, with the earlier outlines and the line of the flows."""
    frame = fixed_shadow(trace)
    made = trims_made(trace, moment)
    polytopes = [trace.box, *(iteration.polytope for iteration in trace.iterations[:made])]
    caption = _caption(trace, moment)
    plot, caption_text = framed(size, outline(trace.box, frame.weights), caption)
    is_trimming = moment.phase == Phase.CUT
    before_this_step = made - 1 if is_trimming else made
    earlier = [trace.box, *polytopes[1:before_this_step][-MOST_EARLIER:]]
    parts = earlier_outlines([plot.all_at(outline(polytope, frame.weights)) for polytope in earlier])
    if is_trimming:
        parts.append(polygon(plot.all_at(outline(polytopes[-2], frame.weights)), "before", Stroke("wrong", 1.2, "4 3")))
    line = plot.all_at(np.array([(frame.least_value, 0), (frame.greatest_value, 0)]))
    parts.append(element("g", polygon(line, "target", Stroke("flow", 10)), opacity=0.45))
    parts.append(polygon(plot.all_at(outline(polytopes[-1], frame.weights)), "after", OUTLINE._replace(width=1.6)))

    fates = _vertices_by_fate(trace, moment)
    many = sum(map(len, fates.values())) * 60000 / ((plot.right - plot.left) * (plot.bottom - plot.top))
    dot_size = 7 if many <= 80 else 5 if many <= 300 else 3.4 if many <= 900 else 2.6
    for fate, vertices in fates.items():
        if len(vertices):
            places = plot.all_at(floats(projected(vertices, frame.weights)))
            parts.append(scatter(places, fate, dot_size * (1.5 if fate == "new" else 1)))
    ring = None
    if (point := point_at(trace, moment)) is not None:
        ring = plot.all_at(floats(projected(Points.of(point), frame.weights)))[0]
        parts.append(element("g", symbol("circle-open", "ink", 18), transform=moved_to(ring)))
    parts.append(_target_label(line, plot, ring))
    return svg(size, "The whole run, as a shadow", caption, *parts, caption_text, class_="whole")


def _vertices_by_fate(trace: Trace, moment: Moment) -> dict[str, Points]:
    """Return the vertices to draw, by their fates. Outside a trim, all count as kept."""
    polytope = polytope_at(trace, moment)
    numbers = polytope.sample_numbers(MOST_DOTS)
    vertices = polytope.vertices(numbers)
    iteration = iteration_at(trace, moment)
    if iteration is None or moment.phase != Phase.CUT:
        return {"kept": vertices}
    old = iteration.before.sample_vertices(MOST_DOTS)
    is_new = polytope.is_new(numbers)
    return {
        "removed": old.take(np.flatnonzero(~iteration.constraint.holds_at(old))),
        "kept": vertices.take(np.flatnonzero(~is_new)),
        "new": vertices.take(np.flatnonzero(is_new)),
    }


def _caption(trace: Trace, moment: Moment) -> str:
    """Say how the dimension falls, and head off the false belief that is nearest at that step."""
    polytope = polytope_at(trace, moment)
    dimensions = counted(dimension(polytope), "dimension")
    iteration = iteration_at(trace, moment)
    if iteration and moment.phase == Phase.CUT:
        dimensions_before = counted(dimension(iteration.before), "dimension")
        fall = f"From {dimensions_before} to {dimension(polytope)}."
        if iteration.before.count > MOST_DOTS or polytope.count > MOST_DOTS:
            return f"{fall} A sample of the vertices: they go from all over, not just the rim."
        return f"{fall} Vertices go from all over, not just from the rim."
    if not np.ptp(outline(polytope, fixed_shadow(trace).weights)[:, 1]):
        return f"The polytope still has {dimensions}: only its shadow is a line. Value grows to the right."
    if polytope.count > MOST_DOTS:
        return f"{dimensions}; a sample of vertices. The flows, Ξ, land on the blue line, but so can others."
    return f"{dimensions}; vertices can share a dot. The flows, Ξ, land on the line, but so can others."


def _target_label(line: np.ndarray, plot: PlotArea, ring: np.ndarray | None) -> Markup:
    """Name the line of the flows, just below its middle or else above, away from the ringed vertex if there is room."""
    x, y = line.mean(axis=0).tolist()
    x = min(max(x, plot.left + 32), plot.right - 32)
    # Beside the ring, the label would seem to name that vertex.
    is_ring_in_the_way = ring is not None and abs(ring[0] - x) < 60 and 1 < ring[1] - y < 40
    has_room_below = y + 26 < plot.bottom
    has_room_above = y - 26 > plot.top
    goes_above = not has_room_below or (is_ring_in_the_way and has_room_above)
    y = y - 17 if goes_above else y + 17
    return text("target Ξ", (x, y), NORMAL, "flow", bold=True, halo=True)
