"""Describe a trim in close-up: the polytope's shadow on the edges that the constraint names.

The constraint depends on nothing else. So its plane is exactly a plane there, and a dot's place decides the fate of
every vertex that lands on it.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.model.plurals import count
from mmf.polytope import Polytope
from mmf.solvers.tracing import Iteration, Trace
from mmf.teaching.moments import Moment, Phase, final_name, iteration_at, point_at, polytope_at, trims_made
from mmf.teaching.notation import number, vertices
from mmf.views.polytope.axes import constraint_axes, edge_axes, open_edges
from mmf.views.polytope.caching import cached_for_a_class, cached_per_object
from mmf.views.polytope.hull import Hull, hull
from mmf.views.polytope.picture import Picture
from mmf.views.polytope.projection import BESIDE_FAR_CORNER, Coordinates, Projection, best_projection, floats
from mmf.views.polytope.shadow import Shadow, shadow
from mmf.views.polytope.shape import FATES, Body, Mark, Shape, ring
from mmf.views.polytope.shape_plotly import shape_picture

CORNER_DOT = 11  # the size of a dot at a corner of the shadow
INNER_DOT = 6


def polytope_picture(
    trace: Trace,
    moment: Moment,
    *,
    flat: bool = False,
    axes: tuple[int, ...] | None = None,
    picked: Point | None = None,
    zoom: float = 1,
) -> Picture:
    """Draw the close-up of the latest trim for plotly, for a slot of `zoom` times 450 × 360 pixels.

    `axes` are edges to draw along, where the constraint leaves an axis free. `flat` needs no WebGL. `picked` is ringed.
    """
    return shape_picture(close_up(trace, moment, picked=picked, more_edges=axes or ()), flat, zoom)


def close_up(
    trace: Trace, moment: Moment, picked: Point | None = None, predicting: bool = False, more_edges: Sequence[int] = ()
) -> Shape:
    """Describe the close-up at one step. While `predicting`, no dot shows its fate before the trim."""
    projection = projection_at(trace, moment, more_edges)
    polytope = polytope_at(trace, moment)
    polytope_shadow = shadow(polytope, projection.weights)
    bodies = {"body": Body(polytope_shadow.body, "muted", 0.16, 1.8, hides=True)}
    iteration = iteration_at(trace, moment)
    motion = ""
    if iteration and moment.phase == Phase.CUT:
        motion = "trim"
        marks = list(_after_trim(iteration, projection))
        removed_part = Body(_removed_part(iteration, projection), "wrong", 0.1, 1, dashed=True)
        bodies = {"ghost": removed_part, **bodies, **_plane(projection)}
    elif iteration and moment.phase == Phase.VIOLATION and not predicting:
        motion = "sweep"
        fates = ["kept" if _obeys(iteration, projection, place) else "removed" for place in polytope_shadow.places]
        marks = list(_dots(polytope_shadow, projection, fates))
        bodies |= _plane(projection)
    else:
        marks = list(_dots(polytope_shadow, projection, ["kept"] * len(polytope_shadow.places)))
    rings = ring(projection, point_at(trace, moment), "ink", 22, point_name(trace, moment))
    rings += ring(projection, picked, "picked", 30, "yours")
    return Shape(projection, bodies, marks, rings, [], _caption(polytope_shadow, polytope, projection), motion)


def latest_iteration(trace: Trace, moment: Moment) -> Iteration | None:
    """Return the last iteration whose constraint the student has seen."""
    if moment.phase == Phase.VIOLATION:
        return iteration_at(trace, moment)
    made = trims_made(trace, moment)
    return trace.iterations[made - 1] if made else None


def projection_at(trace: Trace, moment: Moment, more_edges: Sequence[int] = ()) -> Projection:
    """Return the axes of a step. They change only once the next constraint is known, so they give nothing away."""
    more = tuple(dict.fromkeys(e for e in more_edges if 0 <= e < len(trace.network.edges)))
    iteration = latest_iteration(trace, moment)
    return _on_constraint(iteration, more) if iteration else _on_first_edges(trace.box, trace.network, more)


def point_name(trace: Trace, moment: Moment) -> str:
    """Return what the figures call the point that a step is about."""
    if moment.phase in (Phase.CHOOSE, Phase.VIOLATION, Phase.CUT):
        return "chosen"
    if point_at(trace, moment) is not trace.final or moment.phase == Phase.EVALUATE:
        return "least γ"
    return "best met" if trace.limit else final_name(trace)


@cached_for_a_class
def _on_first_edges(box: Polytope, network: Network, wished: tuple[int, ...]) -> Projection:
    """Choose the view before any constraint: along the edges `wished` for, and then the network's first."""
    axes = edge_axes(network, list(dict.fromkeys([*wished, *open_edges(network)]))[:3])
    return best_projection(axes, shadow(box, tuple(axis.weights for axis in axes)).body.corners, BESIDE_FAR_CORNER)


@cached_for_a_class
def _on_constraint(iteration: Iteration, more_edges: tuple[int, ...]) -> Projection:
    """Choose the view along a constraint's own axes, and along `more_edges` while an axis is free."""
    axes, normal = constraint_axes(iteration)
    named = iteration.constraint.plus + iteration.constraint.minus
    if further := [e for e in more_edges if e not in named]:
        own = [axis for axis in axes if axis.edges]
        axes = [*own, *(axis for axis in edge_axes(iteration.network, further) if axis.edges)][:3]
        normal = [*normal[: len(own)], 0, 0][: len(axes)]
    weights = tuple(axis.weights for axis in axes)
    corners = [shadow(polytope, weights).body.corners for polytope in (iteration.before, iteration.polytope)]
    plane = (normal, iteration.constraint.rhs)
    return best_projection(axes, Points.joined(corners), BESIDE_FAR_CORNER, plane, [normal])


def _plane(projection: Projection) -> dict[str, Body]:
    """Return the cutting plane as a body to draw, under its name. On two axes it is a line."""
    is_a_line = len(projection.axes) == 2
    return {"plane": Body(projection.plane_polygon, "wrong", 0.13, 3 if is_a_line else 1.5)}


def _excess(projection: Projection, place: Coordinates) -> Fraction:
    """Return by how much the constraint's left-hand side exceeds its right-hand side at a place."""
    assert projection.plane is not None
    normal, level = projection.plane
    return sum((n * x for n, x in zip(normal, place, strict=True) if n), -level)


def _obeys(iteration: Iteration, projection: Projection, place: Coordinates) -> bool:
    """Tell whether the vertices that land on a place satisfy the iteration's constraint."""
    excess = _excess(projection, place)
    return excess == 0 if iteration.constraint.relation == "=" else excess <= 0


def _after_trim(iteration: Iteration, projection: Projection) -> Iterator[Mark]:
    """Mark the places of the removed vertices, and then those of the new polytope's."""
    before = shadow(iteration.before, projection.weights)
    after = shadow(iteration.polytope, projection.weights)
    old_fates = ["" if _obeys(iteration, projection, place) else "removed" for place in before.places]
    yield from _dots(before, projection, old_fates)
    yield from _dots(after, projection, ["new" if new else "kept" for new in after.new_counts])


def _dots(polytope_shadow: Shadow, projection: Projection, fates: Sequence[str]) -> Iterator[Mark]:
    """Mark every place that has a fate. The corners are largest, and only a tip tells how many land on a place."""
    corners = set(polytope_shadow.body.rows.tolist())
    for i, (place, fate) in enumerate(zip(polytope_shadow.places, fates, strict=True)):
        if not fate:
            continue
        tip = [f"{vertices(polytope_shadow.counts[i])} here"]
        if fate == "new":
            tip.append(f"{count(polytope_shadow.new_counts[i])} new")
        tip += [f"{axis.title}: {number(x)}" for axis, x in zip(projection.axes, place, strict=True) if axis.lines]
        symbol, ink = FATES[fate]
        size = CORNER_DOT if i in corners else INNER_DOT
        yield Mark(place, symbol, ink, size if fate == "kept" else 1.2 * size + 3, tip)


@cached_per_object
def _removed_part(iteration: Iteration, projection: Projection) -> Hull:
    """Return the part of the old shadow that lies beyond the plane; or all of it, if an equation flattens it."""
    before = shadow(iteration.before, projection.weights).body
    after = shadow(iteration.polytope, projection.weights).body
    if iteration.constraint.relation == "=":
        return before
    on_plane = after.corners.take(np.flatnonzero([not _excess(projection, place) for place in after.corners]))
    beyond = before.corners.take(np.flatnonzero([_excess(projection, place) > 0 for place in before.corners]))
    return hull(Points.joined([on_plane, beyond]))


def _caption(polytope_shadow: Shadow, polytope: Polytope, projection: Projection) -> str:
    """Say how the shadow's dots stand for the polytope's vertices."""
    if not polytope_shadow.complete:
        return "A shadow. Only its corners are marked."
    places = projection.stretched(floats(polytope_shadow.places))
    if np.count_nonzero(np.linalg.norm(places[:, None] - places, axis=2) < 2) > len(places):
        return "A shadow. Some dots are too close to tell apart."
    if len(polytope_shadow.places) == polytope.count:
        return "A shadow, with a dot for each vertex."
    return "A shadow: many vertices share each dot."
