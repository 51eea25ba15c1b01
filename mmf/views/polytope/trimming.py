"""What the plane does to a shadow: to its dots, and to its body."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from mmf.model.integers import Points
from mmf.solvers.tracing import Iteration
from mmf.views.polytope.caching import cached_per_object
from mmf.views.polytope.dots import Dot, Fate
from mmf.views.polytope.hull import Hull, hull
from mmf.views.polytope.projection import Coordinates, Projection
from mmf.views.polytope.shadow import shadow


def _excess(projection: Projection, place: Coordinates) -> Fraction:
    assert projection.plane is not None
    normal, level = projection.plane
    return sum((n * x for n, x in zip(normal, place, strict=True) if n), -level)


def fates_of(
    iteration: Iteration, projection: Projection, before: Sequence[Dot], after: Sequence[Dot] | None
) -> list[Fate]:
    """A dot decides the fate of all its vertices, since the constraint's left-hand side can be read off the axes."""
    equation = iteration.constraint.relation == "="
    removed = [
        bool(excess) if equation else excess > 0 for excess in (_excess(projection, dot.place) for dot in before)
    ]
    fates = [
        (dot, {"removed" if gone else "kept": dot.many})
        for dot, gone in zip(before, removed, strict=True)
        if gone or after is None
    ]
    tally, denominator = shadow(iteration.before, projection.weights).tally, iteration.before.denominator
    for dot in after or ():
        # A new vertex lies on the plane, and every old vertex on the plane is kept.
        on_plane = None if tally is None else tally.get(tuple(x * denominator for x in dot.place), 0)
        kept = dot.many if _excess(projection, dot.place) else on_plane
        parts = {"new or kept": dot.many} if kept is None else {"kept": kept, "new": dot.many - kept}
        fates.append((dot, {fate: many for fate, many in parts.items() if many}))
    return fates


def fates_in_plane(iteration: Iteration, after: Sequence[Dot]) -> list[Fate]:
    """On axes that lie within the plane."""
    fates = []
    for dot in after:
        fate = "new or kept" if dot.many > 1 else "new" if iteration.before.number(dot.vertex) is None else "kept"
        fates.append((dot, {fate: dot.many}))
    return fates


@cached_per_object
def pieces(iteration: Iteration, projection: Projection) -> tuple[Hull, Hull]:
    """Where the plane meets the old body, and what it takes away."""
    before, after = (shadow(polytope, projection.weights).body for polytope in (iteration.before, iteration.polytope))
    if iteration.constraint.relation == "=":
        return after, before
    section = after.corners.take(np.flatnonzero([not _excess(projection, place) for place in after.corners]))
    beyond = before.corners.take(np.flatnonzero([_excess(projection, place) > 0 for place in before.corners]))
    return hull(section), hull(Points.joined([section, beyond]))
