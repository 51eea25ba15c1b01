"""Which stage each step of a run is drawn on."""

from collections.abc import Sequence

from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Constraint, Polytope
from mmf.solvers.tracing import Iteration, Trace
from mmf.teaching.moments import Moment, iteration_at, point_at, polytope_at
from mmf.views.polytope.axes import cut_axis, dimension, edge_axis, own_axes, telling_edges
from mmf.views.polytope.memory import remembered
from mmf.views.polytope.picture import letter
from mmf.views.polytope.shadow import projected, shadow
from mmf.views.polytope.stage import ACROSS_FIRST_AXIS, FROM_FAR_CORNER, ONTO_FIRST_AXIS, Stage, staged


def stage_at(trace: Trace, moment: Moment, flat: bool, wished: Sequence[int]) -> Stage:
    network, iteration = trace.network, iteration_at(trace, moment)
    if len(network.edges) <= 3:
        return _own_stage(trace, iteration.constraint if iteration else None)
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
    views = ACROSS_FIRST_AXIS if iteration.node is None else ONTO_FIRST_AXIS
    return staged(axes, places, views, ((1, 0, 0)[:size], iteration.constraint.rhs))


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
