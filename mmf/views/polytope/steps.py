"""The shape at each press of Next."""

from collections.abc import Sequence

import numpy as np

from mmf.model.network import Point
from mmf.polytope import Polytope
from mmf.solvers.tracing import Iteration, Trace
from mmf.teaching.moments import Moment, Phase, final_name, iteration_at, moment_at, point_at, polytope_at, position_of
from mmf.teaching.notation import count, counted, number, vertices
from mmf.views.legend import Key
from mmf.views.palette import colour
from mmf.views.polytope.axes import constraint_axis, dimension, loses_nothing
from mmf.views.polytope.dots import Dot, dots_of, fate_marks, gamma_marks, ring
from mmf.views.polytope.picture import Picture
from mmf.views.polytope.projection import Projection
from mmf.views.polytope.shadow import shadow
from mmf.views.polytope.shape import Body, Mark, Shape, places_of
from mmf.views.polytope.shape_plotly import shape_picture
from mmf.views.polytope.step_axes import projection_at
from mmf.views.polytope.trimming import fates_in_plane, fates_of, pieces
from mmf.views.polytope.values import colours_of, gamma_at


def polytope_picture(
    trace: Trace,
    moment: Moment,
    *,
    flat: bool = False,
    axes: tuple[int, ...] | None = None,
    picked: Point | None = None,
    zoom: float = 1,
) -> Picture:
    """The polytope, whole or as a shadow, for a slot of `zoom` times 450 × 360 pixels.

    `axes` are edges to draw along, beside the constraint's own axis. `flat` needs no WebGL. `picked` is ringed.
    """
    return shape_picture(shape_at(trace, moment, axes=axes or (), picked=picked, flat=flat), flat, zoom)


def shape_at(
    trace: Trace,
    moment: Moment,
    *,
    axes: tuple[int, ...] = (),
    picked: Point | None = None,
    flat: bool = False,
    predicting: bool = False,
) -> Shape:
    """While `predicting`, no vertex shows its fate before the trim, or its γ before that is evaluated."""
    polytope, point, phase = polytope_at(trace, moment), point_at(trace, moment), moment.phase
    projection, network = projection_at(trace, moment, axes, flat), trace.network
    trimming = (
        iteration_at(trace, moment) if phase == Phase.CUT or (phase == Phase.VIOLATION and not predicting) else None
    )
    whole = loses_nothing(polytope, projection.weights)
    # Only the final point can be anything but a vertex.
    stray = point is not None and point is trace.final and polytope.number(point) is None
    cast, planar = shadow(polytope, projection.weights), trimming if projection.plane else None
    dots = dots_of(polytope, network, projection.weights, None if stray or phase == Phase.CUT else point)
    if trimming is None:
        marks, keys = gamma_marks(projection, dots, colours_of(polytope, network, point), whole)
        note = _gamma_note(dots, cast.complete)
    elif planar is None:
        point, note = None, "Those removed lie outside its three dimensions."
        marks, keys = fate_marks(projection, fates_in_plane(trimming, dots), True, whole and not predicting)
    else:
        before = dots_of(planar.before, network, projection.weights, point)
        complete = cast.complete and shadow(planar.before, projection.weights).complete
        fates = fates_of(planar, projection, before, dots if phase == Phase.CUT else None)
        labelled = loses_nothing(planar.before, projection.weights) and not predicting
        marks, keys = fate_marks(projection, fates, complete, labelled)
        note = (
            "" if complete else "Only its corners are marked." if not cast.complete else "Some removed are not marked."
        )
    if rings := ring(projection, point, marks, "ink", 8):
        assert point is not None
        rings[-1] = rings[-1]._replace(label=f"γ = {number(gamma_at(network, point))}")
        keys.insert(0, Key(point_name(trace, moment) + ", no vertex" * stray, "circle-open", colour("ink")))
    rings += ring(projection, picked, marks, "picked", 17)
    note = note or ("Some dots are too close to tell apart." if _blurred(projection, marks) else "")
    earlier = projection_at(trace, _before(trace, moment), axes, flat)
    return Shape(
        projection,
        _bodies(polytope, projection, planar, phase),
        marks,
        rings,
        keys,
        f"{_subject(polytope, whole)} {note}".strip(),
        _plane_label(planar) if planar else "",
        "" if trimming is None else "trim" if phase == Phase.CUT else "sweep",
        None if earlier.axes == projection.axes else earlier,
    )


def _plane_label(iteration: Iteration) -> str:
    """Not “at a = 0”, which reads as if the node were 0."""
    relation = "=" if iteration.node is None else "is"
    return f"{constraint_axis(iteration).title} {relation} {number(iteration.constraint.rhs)}"


def why_new_axes(shape: Shape) -> str:
    if shape.earlier is None:
        return ""
    if shape.projection.plane:
        return "New axes: one axis measures this constraint, so that its plane shows."
    return "New axes: each is an edge again, since all vertices now lie in the plane."


def point_name(trace: Trace, moment: Moment) -> str:
    if moment.phase in (Phase.CHOOSE, Phase.VIOLATION, Phase.CUT):
        return "chosen"
    if point_at(trace, moment) is not trace.final or moment.phase == Phase.EVALUATE:
        return "least γ"
    return "best met" if trace.limit else final_name(trace)


def _before(trace: Trace, moment: Moment) -> Moment:
    return moment_at(trace, position_of(trace, moment) - 1)


def _bodies(polytope: Polytope, projection: Projection, planar: Iteration | None, phase: Phase) -> dict[str, Body]:
    section, ghost = pieces(planar, projection) if planar else (None, None)
    return {
        "ghost": Body(ghost if phase == Phase.CUT else None, "wrong", 0.06, 1, dashed=True),
        "plane": Body(projection.sheet if planar else None, "wrong", 0.16, 1),
        "section": Body(section if phase == Phase.VIOLATION else None, "wrong", 0.3, 2),
        "body": Body(shadow(polytope, projection.weights).body, "flow", 0.22, 2, hides=True),
    }


def _subject(polytope: Polytope, whole: bool) -> str:
    size, many = dimension(polytope), vertices(polytope.count)
    if whole:
        return f"The whole polytope, {('a point', 'a segment', 'a polygon', 'a solid')[size]} with {many}."
    return f"A shadow of the polytope: {counted(size, 'dimension')}, {many}."


def _blurred(projection: Projection, marks: Sequence[Mark]) -> bool:
    """Whether different dots are within two pixels from every side, as with huge capacities beside small ones."""
    places = projection.stretched(places_of(list({mark.place: mark for mark in marks}.values()), projection))
    return int(np.count_nonzero(np.linalg.norm(places[:, None] - places, axis=2) < 2)) > len(places)


def _gamma_note(dots: Sequence[Dot], complete: bool) -> str:
    marked, known = sum(dot.many for dot in dots), sum(sum(dot.gammas.values()) for dot in dots)
    if complete:
        return f"γ is known at a sample of {count(known)}." if known < marked else ""
    return f"Marked: the {count(marked)} at its corners" + (f", with γ at {count(known)}." if known < marked else ".")
