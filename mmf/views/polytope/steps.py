"""The polytope at each press of Next."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from markupsafe import Markup

from mmf.integers import Points
from mmf.network import Network, Point
from mmf.polytope import Constraint, Polytope
from mmf.solvers.tracing import Iteration, Trace
from mmf.teaching.moments import Moment, iteration_at, point_at, polytope_at
from mmf.teaching.notation import count, number, say, vertices
from mmf.views.amounts import legend
from mmf.views.polytope.axes import cut_axis, dimension, edge_axis, loses_nothing, own_axes, telling_edges
from mmf.views.polytope.figures import figure
from mmf.views.polytope.hull import Hull, hull
from mmf.views.polytope.memory import remembered
from mmf.views.polytope.picture import Picture, key, letter, token
from mmf.views.polytope.scene import Body, Scene
from mmf.views.polytope.shadow import projected, shadow
from mmf.views.polytope.spots import Fate, Spot, fate_marks, gamma_marks, ring, spots_of
from mmf.views.polytope.stage import ACROSS_FIRST_AXIS, FROM_FAR_CORNER, Place, Stage, staged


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

    `axes` are edges to draw along, beside the cut's own axis. `flat` needs no WebGL. `picked` is ringed.
    """
    network, iteration, polytope = trace.network, iteration_at(trace, moment), polytope_at(trace, moment)
    point = point_at(trace, moment)
    stage = _stage(trace, moment, flat, axes or ())
    is_vertex = point is not None and (
        point is not trace.final or not (trace.early_stop or trace.limit) or polytope.number(point) is not None
    )
    cutting = iteration if moment.phase in ("violation", "cut") else None
    shown = [cutting.before, polytope] if cutting else [polytope]
    complete = all(shadow(each, stage.weights).complete for each in shown)
    spots = spots_of(shown[0], network, stage.weights, point if is_vertex else None)
    ghost = section = None
    if cutting:
        after = spots_of(polytope, network, stage.weights, None) if moment.phase == "cut" else None
        fates = _fates(cutting, stage, spots, after)
        marks, keys = fate_marks(stage, fates, complete)
        section, ghost = _pieces(cutting, stage)
        marked = sum(spot.many for spot, _ in fates)
        note = "" if complete else f"Only the {vertices(marked)} at its corners are marked."
    else:
        marks, keys = gamma_marks(stage, spots)
        note = _gamma_note(spots, complete)
    rings = ring(stage, point, marks, "chosen", 9)
    keys[1 if not cutting else len(keys) : 0] = [
        key("circle-open", token("chosen"), _point_name(trace, moment))
    ] * bool(rings)
    rings += ring(stage, picked, marks, "ink", 17)
    bodies = {
        "ghost": Body(ghost if moment.phase == "cut" else None, "violation", 0.05, 1, dashed=True),
        "plane": Body(stage.sheet if cutting else None, "plane", 0.16, 1),
        "section": Body(section if moment.phase == "violation" else None, "plane", 0.3, 2),
        "body": Body(shadow(polytope, stage.weights).body, "flow", 0.2 if moment.phase == "cut" else 0.14, 2),
    }
    scene = Scene(stage, bodies, marks, rings, _equation(cutting, stage) if cutting else "")
    return Picture(figure(scene, flat, zoom), _caption(polytope, stage, note, bool(cutting), trace), legend(keys))


def _stage(trace: Trace, moment: Moment, flat: bool, wished: Sequence[int]) -> Stage:
    network, iteration = trace.network, iteration_at(trace, moment)
    if len(network.edges) <= 3:
        return _own_stage(trace, iteration and iteration.constraint)
    edges = tuple(dict.fromkeys(e for e in wished if 0 <= e < len(network.edges)))
    if iteration:
        return _cut_stage(iteration, letter(trace), flat, edges)
    return _edge_stage(polytope_at(trace, moment), network, letter(trace), flat, edges, point_at(trace, moment))


@remembered
def _own_stage(trace: Trace, constraint: Constraint | None) -> Stage:
    """The edges' own axes. Nothing but the plane changes during the whole run."""
    axes = own_axes(trace.network, letter(trace))
    weights = tuple(axis.weights for axis in axes)
    polytopes = [trace.box, *(iteration.polytope for iteration in trace.iterations)]
    places = Points.joined([shadow(polytope, weights).places for polytope in polytopes])
    normals = [iteration.constraint.coefficients(len(axes)).tolist() for iteration in trace.iterations]
    plane = (constraint.coefficients(len(axes)).tolist(), constraint.rhs) if constraint else None
    return staged(axes, places, FROM_FAR_CORNER, plane, normals)


@remembered
def _cut_stage(iteration: Iteration, letter: str, flat: bool, wished: tuple[int, ...]) -> Stage:
    polytopes, size = (iteration.before, iteration.polytope), _axis_count(iteration.before, flat)
    axes = [cut_axis(iteration), *(edge_axis(iteration.network, letter, e) for e in wished[: size - 1])]
    axes += [edge_axis(iteration.network, letter, e) for e in telling_edges(polytopes, axes, size - len(axes))]
    weights = tuple(axis.weights for axis in axes)
    places = Points.joined([shadow(polytope, weights).places for polytope in polytopes])
    return staged(axes, places, ACROSS_FIRST_AXIS, ((1, 0, 0)[:size], iteration.constraint.rhs))


@remembered
def _edge_stage(
    polytope: Polytope, network: Network, letter: str, flat: bool, wished: tuple[int, ...], point: Point | None
) -> Stage:
    size = _axis_count(polytope, flat)
    axes = [edge_axis(network, letter, e) for e in wished[:size]]
    axes[:0] = [edge_axis(network, letter, e) for e in telling_edges([polytope], axes, size - len(axes))]
    weights = tuple(axis.weights for axis in axes)
    places = [shadow(polytope, weights).places, *([projected(Points.of(point), weights)] if point else [])]
    return staged(axes, Points.joined(places), ACROSS_FIRST_AXIS)


def _axis_count(polytope: Polytope, flat: bool) -> int:
    """A picture that cannot be turned has a third axis only if that makes it whole."""
    return 2 if flat and dimension(polytope) != 3 else 3


def _excess(stage: Stage, place: Place) -> Fraction:
    assert stage.plane is not None
    normal, level = stage.plane
    return sum((n * x for n, x in zip(normal, place, strict=True) if n), -level)


def _fates(iteration: Iteration, stage: Stage, before: Sequence[Spot], after: Sequence[Spot] | None) -> list[Fate]:
    """A spot decides the fate of all its vertices, since the constraint's left-hand side can be read off the axes."""
    equation = iteration.constraint.relation == "="
    removed = [bool(excess) if equation else excess > 0 for excess in (_excess(stage, spot.place) for spot in before)]
    fates = [
        (spot, {"removed" if gone else "kept": spot.many})
        for spot, gone in zip(before, removed, strict=True)
        if gone or after is None
    ]
    old, all_known = {spot.place: spot.many for spot in before}, shadow(iteration.before, stage.weights).complete
    for spot in after or ():
        kept = spot.many if _excess(stage, spot.place) else old.get(spot.place, 0 if all_known else None)
        parts = {"new or kept": spot.many} if kept is None else {"kept": kept, "new": spot.many - kept}
        fates.append((spot, {fate: many for fate, many in parts.items() if many}))
    return fates


@remembered
def _pieces(iteration: Iteration, stage: Stage) -> tuple[Hull, Hull]:
    """Where the plane meets the old body, and what the cut takes away."""
    before, after = (shadow(polytope, stage.weights).body for polytope in (iteration.before, iteration.polytope))
    if iteration.constraint.relation == "=":
        return after, before
    section = after.corners.take(np.flatnonzero([not _excess(stage, place) for place in after.corners]))
    beyond = before.corners.take(np.flatnonzero([_excess(stage, place) > 0 for place in before.corners]))
    return hull(section), hull(Points.joined([section, beyond]))


def _equation(iteration: Iteration, stage: Stage) -> str:
    return f"{cut_axis(iteration).title} = {number(iteration.constraint.rhs)}"


def _point_name(trace: Trace, moment: Moment) -> Markup:
    if moment.phase in ("choose", "violation", "cut"):
        return Markup("chosen")
    if moment.iteration and point_at(trace, moment) is not trace.final:
        return say("least `γ`")
    return (
        Markup("best so far") if trace.limit else say("`ξ̄`" if trace.algorithm == 1 and not trace.early_stop else "`l̄`")
    )


def _gamma_note(spots: Sequence[Spot], complete: bool) -> str:
    marked, known = sum(spot.many for spot in spots), sum(sum(spot.gammas.values()) for spot in spots)
    if not complete:
        return f"Only the {count(marked)} at its corners are marked" + (
            f", with γ at {count(known)}." if known < marked else "."
        )
    return f"γ is shown for a scatter of {count(known)}." if known < marked else ""


def _caption(polytope: Polytope, stage: Stage, note: str, cutting: bool, trace: Trace) -> Markup:
    size, many = dimension(polytope), vertices(polytope.count)
    if loses_nothing(polytope, stage.weights):
        what = f"The whole polytope, {('a point', 'a segment', 'a polygon', 'a solid')[size]} with {many}."
    else:
        what = f"A shadow of the polytope, which has {size} dimensions and {many}."
    return say("{} {}", what, note) if note else say("{}", what)
