"""What a cut does to a shadow: to its spots, and to its body."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from mmf.model.integers import Points
from mmf.solvers.tracing import Iteration
from mmf.views.polytope.hull import Hull, hull
from mmf.views.polytope.memory import remembered
from mmf.views.polytope.shadow import shadow
from mmf.views.polytope.spots import Fate, Spot
from mmf.views.polytope.stage import Place, Stage


def _excess(stage: Stage, place: Place) -> Fraction:
    assert stage.plane is not None
    normal, level = stage.plane
    return sum((n * x for n, x in zip(normal, place, strict=True) if n), -level)


def fates_of(iteration: Iteration, stage: Stage, before: Sequence[Spot], after: Sequence[Spot] | None) -> list[Fate]:
    """A spot decides the fate of all its vertices, since the constraint's left-hand side can be read off the axes."""
    equation = iteration.constraint.relation == "="
    removed = [bool(excess) if equation else excess > 0 for excess in (_excess(stage, spot.place) for spot in before)]
    fates = [
        (spot, {"removed" if gone else "kept": spot.many})
        for spot, gone in zip(before, removed, strict=True)
        if gone or after is None
    ]
    tally, denominator = shadow(iteration.before, stage.weights).tally, iteration.before.denominator
    for spot in after or ():
        # A new vertex lies on the plane, and every old vertex on the plane is kept.
        on_plane = None if tally is None else tally.get(tuple(x * denominator for x in spot.place), 0)
        kept = spot.many if _excess(stage, spot.place) else on_plane
        parts = {"new or kept": spot.many} if kept is None else {"kept": kept, "new": spot.many - kept}
        fates.append((spot, {fate: many for fate, many in parts.items() if many}))
    return fates


@remembered
def pieces(iteration: Iteration, stage: Stage) -> tuple[Hull, Hull]:
    """Where the plane meets the old body, and what the cut takes away."""
    before, after = (shadow(polytope, stage.weights).body for polytope in (iteration.before, iteration.polytope))
    if iteration.constraint.relation == "=":
        return after, before
    section = after.corners.take(np.flatnonzero([not _excess(stage, place) for place in after.corners]))
    beyond = before.corners.take(np.flatnonzero([_excess(stage, place) > 0 for place in before.corners]))
    return hull(section), hull(Points.joined([section, beyond]))
