"""Draw the whole run on a network of three edges or fewer, where the real polytope can be shown."""

from functools import lru_cache

import numpy as np
from markupsafe import Markup

from mmf.model.auxiliary import violated_parts
from mmf.model.budget import MOST_VISITORS, Budget
from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.model.network import Network
from mmf.polytope import Polytope
from mmf.solvers.choices import balance_row, cut_row
from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import Moment, Phase, iteration_at, point_at, trims_made
from mmf.teaching.notation import vertices
from mmf.views.legend import Key
from mmf.views.polytope.axes import coefficients_on, edge_axes, open_edges
from mmf.views.polytope.projection import BESIDE_FAR_CORNER, Projection, best_projection
from mmf.views.polytope.shadow import projected, shadow
from mmf.views.polytope.shape import FATES, Body, Mark, Shape, ring
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.svg import Size


def whole_solid(trace: Trace, moment: Moment, size: Size) -> Markup:
    """Draw one step's real polytope within the earlier ones, with the target and the fate of each vertex."""
    projection, target = _frame(trace.network, trace.algorithm)
    made = trims_made(trace, moment)
    polytopes = [trace.box, *(iteration.polytope for iteration in trace.iterations[:made])]
    hulls = [shadow(polytope, projection.weights).body for polytope in polytopes]
    iteration = iteration_at(trace, moment) if moment.phase == Phase.CUT else None

    bodies = {"box": Body(hulls[0], "border", 0, 1, outline="box")}
    before_this_step = made - 1 if iteration else made
    for i in range(1, before_this_step):
        bodies[f"earlier-{i}"] = Body(hulls[i], "border", 0, 1, outline="earlier")
    current = polytopes[-1].vertices()
    fates = [(current, "kept")]
    if iteration:
        bodies["before"] = Body(hulls[-2], "wrong", 0.1, 1.2, dashed=True, outline="before")
        old = iteration.before.vertices()
        is_new = iteration.polytope.is_new(np.arange(iteration.polytope.count))
        fates = [
            (old.take(np.flatnonzero(~iteration.constraint.holds_at(old))), "removed"),
            (current.take(np.flatnonzero(~is_new)), "kept"),
            (current.take(np.flatnonzero(is_new)), "new"),
        ]
    bodies["after"] = Body(hulls[-1], "muted", 0.16, 1.8, hides=True, outline="after")
    target_hull = shadow(target, projection.weights).body
    target_width = 5 if len(target_hull.corners) < 3 else 1.8  # a mere segment must stand out
    bodies["target"] = Body(target_hull, "flow", 0.3, target_width, hides=True, outline="target")
    marks = [
        Mark(place, *FATES[fate], 9 if fate == "kept" else 14)
        for points, fate in fates
        for place in projected(points, projection.weights)
    ]
    keys = [Key("the target, Ξ" if trace.algorithm == Algorithm.ONE else "the target, L", "face", "flow")]
    caption = f"The real polytope, with {vertices(polytopes[-1].count)}."
    shape = Shape(projection, bodies, marks, ring(projection, point_at(trace, moment), "ink", 20), keys, caption)
    return shape_svg(shape, size, name="The whole run, as the real polytope", turns=False)


@lru_cache(maxsize=MOST_VISITORS)
def _frame(network: Network, algorithm: Algorithm) -> tuple[Projection, Polytope]:
    """Return the view of the box, and the polytope that the algorithm closes in on."""
    box = Polytope.box(network.capacities)
    balances = [balance_row(network, node) for node in network.inner_nodes]
    target = box
    if algorithm == Algorithm.ONE:
        for row in balances:
            target = target.cut(row, Budget())
    while len(outside := np.flatnonzero(~evaluate(network, target.vertices()).feasible)):
        far_side = violated_parts(network, target.vertices(outside[:1]))[0]
        target = target.cut(cut_row(network, far_side), Budget())
    axes = edge_axes(network, open_edges(network))
    weights = tuple(axis.weights for axis in axes)
    places = Points.joined([shadow(polytope, weights).places for polytope in (box, target)])
    normals = list(filter(any, (coefficients_on(axes, row) for row in balances)))
    return best_projection(axes, places, BESIDE_FAR_CORNER, normals=normals), target
