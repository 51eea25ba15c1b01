"""The polytope at each press of Next."""

from collections.abc import Sequence

from markupsafe import Markup
from scipy.spatial.distance import pdist

from mmf.model.network import Point
from mmf.polytope import Polytope
from mmf.solvers.tracing import Iteration, Trace
from mmf.teaching.moments import Moment, Phase, iteration_at, point_at, polytope_at
from mmf.teaching.notation import count, counted, number, say, vertices
from mmf.views.amounts import legend
from mmf.views.polytope.axes import cut_axis, dimension, loses_nothing
from mmf.views.polytope.cut import fates_of, pieces
from mmf.views.polytope.figures import figure
from mmf.views.polytope.picture import Picture, key, token
from mmf.views.polytope.scene import Body, Mark, Scene, places_of
from mmf.views.polytope.shadow import shadow
from mmf.views.polytope.spots import Spot, fate_marks, gamma_marks, ring, spots_of
from mmf.views.polytope.stage import Stage
from mmf.views.polytope.staging import stage_at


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
    polytope, point = polytope_at(trace, moment), point_at(trace, moment)
    stage = stage_at(trace, moment, flat, axes or ())
    iteration = iteration_at(trace, moment)
    cutting = iteration if moment.phase in (Phase.VIOLATION, Phase.CUT) else None
    # Only the final point can be anything but a vertex.
    stray = point is not None and point is trace.final and polytope.number(point) is None
    first = cutting.before if cutting else polytope
    spots = spots_of(first, trace.network, stage.weights, None if stray else point)
    complete = shadow(first, stage.weights).complete and shadow(polytope, stage.weights).complete
    if cutting:
        after = spots_of(polytope, trace.network, stage.weights, None) if moment.phase == Phase.CUT else None
        marks, keys = fate_marks(stage, fates_of(cutting, stage, spots, after), complete)
        note = "" if complete else _corners_note(cutting, stage, spots, after)
    else:
        marks, keys = gamma_marks(stage, spots)
        note = _gamma_note(spots, complete)
    note = note or ("Some spots are too close to tell apart." if _blurred(stage, marks) else "")
    if rings := ring(stage, point, marks, "chosen", 8):
        keys.insert(0, key("circle-open", token("chosen"), _point_name(trace, moment, stray)))
    rings += ring(stage, picked, marks, "ink", 17)
    # Algorithm I's plane stays after the cut, to show why the shadow is flat and where it stands.
    planar = cutting or (iteration if trace.algorithm == 1 and moment.phase != Phase.CHOOSE else None)
    equation = f"{cut_axis(planar).title} = {number(planar.constraint.rhs)}" if planar else ""
    scene = Scene(stage, _bodies(polytope, stage, planar, moment.phase), marks, rings, equation)
    return Picture(figure(scene, flat, zoom), say("{} {}", _subject(polytope, stage), note).strip(), legend(keys))


def _bodies(polytope: Polytope, stage: Stage, planar: Iteration | None, phase: Phase) -> dict[str, Body]:
    section, ghost = pieces(planar, stage) if planar else (None, None)
    return {
        "ghost": Body(ghost if phase == Phase.CUT else None, "violation", 0.05, 1, dashed=True),
        "plane": Body(
            stage.sheet if planar else None, "plane", 0.16 if phase in (Phase.VIOLATION, Phase.CUT) else 0.06, 1
        ),
        "section": Body(section if phase == Phase.VIOLATION else None, "plane", 0.3, 2),
        "body": Body(shadow(polytope, stage.weights).body, "flow", 0.2 if phase == Phase.CUT else 0.14, 2, hides=True),
    }


def _point_name(trace: Trace, moment: Moment, stray: bool) -> Markup:
    if moment.phase in (Phase.CHOOSE, Phase.VIOLATION, Phase.CUT):
        return say("chosen")
    if point_at(trace, moment) is not trace.final:
        return say("least `γ`")
    own = "`ξ̄`" if trace.algorithm == 1 and not trace.early_stop else "`l̄`"
    return say(("best met" if trace.limit else own) + (", no vertex" if stray else ""))


def _subject(polytope: Polytope, stage: Stage) -> str:
    size, many = dimension(polytope), vertices(polytope.count)
    if loses_nothing(polytope, stage.weights):
        return f"The whole polytope, {('a point', 'a segment', 'a polygon', 'a solid')[size]} with {many}."
    return f"A shadow of the polytope: {counted(size, 'dimension')}, {many}."


def _blurred(stage: Stage, marks: Sequence[Mark]) -> bool:
    """Whether different spots are within two pixels from every side, as with huge capacities beside small ones."""
    distinct = list({mark.place: mark for mark in marks}.values())
    return bool((pdist(stage.seen(places_of(distinct, stage))) < 2).any())


def _gamma_note(spots: Sequence[Spot], complete: bool) -> str:
    marked, known = sum(spot.many for spot in spots), sum(sum(spot.gammas.values()) for spot in spots)
    if complete:
        return f"Only a scatter of {count(known)} show their γ." if known < marked else ""
    return f"Marked: the {count(marked)} at its corners" + (f", with γ at {count(known)}." if known < marked else ".")


def _corners_note(iteration: Iteration, stage: Stage, before: Sequence[Spot], after: Sequence[Spot] | None) -> str:
    marked = sum(spot.many for spot in after or before)
    if after is None:
        return f"Marked: the {count(marked)} at its corners."
    if not shadow(iteration.polytope, stage.weights).complete:
        return f"Marked: the {count(marked)} at its corners, and the corners cut off."
    return "Of those removed, only the corners are marked."
