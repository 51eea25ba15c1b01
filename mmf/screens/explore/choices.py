"""Let the visitor make the choices that the paper leaves open: a vertex, and its cut or node."""

from dataclasses import replace

from mmf.model.flows import unbalanced_nodes
from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.model.network import Point
from mmf.screens.explore.state import State, View
from mmf.solvers.choices import is_violated_cut
from mmf.solvers.tracing import Algorithm, Iteration, Trace
from mmf.teaching.moments import Moment, Phase, iteration_at, trims_made
from mmf.teaching.questions import Attempt
from mmf.teaching.questions.violated_cut import ViolatedCut
from mmf.teaching.trying import tried_cut


def open_iteration(trace: Trace, view: View) -> Iteration | None:
    """Return the iteration whose cut or node the visitor may now choose, or None, as while Predict is about to ask."""
    phase = view.moment.phase
    is_open = phase == Phase.VIOLATION or (phase == Phase.CHOOSE and not view.predicting)
    return iteration_at(trace, view.moment) if is_open and view.live and view.picked is None else None


def may_choose_picked(trace: Trace, view: View) -> bool:
    """Tell whether the algorithm may take the picked point as the next vertex to trim off."""
    made = trims_made(trace, view.moment)
    if view.picked is None or view.moment.phase not in (Phase.EVALUATE, Phase.TEST, Phase.CHOOSE):
        return False
    if not 0 < made < len(trace.iterations) or trace.iterations[made].before.number(view.picked) is None:
        return False
    valued = evaluate(trace.network, Points.of(view.picked))
    lower_bound, _ = trace.bounds[made]
    return not valued.feasible[0] and (not trace.early_stop or valued.estimate(0) == lower_bound)


def predicted_side(trace: Trace, view: View, attempt: Attempt | None) -> frozenset[str] | None:
    """Return the side X̄ of a right prediction, if the run could go on with it and the rule takes another."""
    iteration = iteration_at(trace, view.moment)
    if not (iteration and attempt and isinstance(attempt.question, ViolatedCut)):
        return None
    if attempt.solution_shown or not (attempt.verdict and attempt.verdict.right):
        return None
    side = frozenset(trace.network.nodes[i] for i in attempt.entry.picked)
    return None if side == iteration.nodes else side


def may_trim_by(trace: Trace, view: View, side: frozenset[str]) -> bool:
    """Tell whether the paper allows this step's vertex to be trimmed off by the cut whose side X̄ is given."""
    iteration = iteration_at(trace, view.moment)
    return iteration is not None and is_violated_cut(trace.network, side, iteration.separated)


def after_node(state: State, trace: Trace, view: View, node: str) -> State:
    """Take a pressed node: Algorithm I trims by it if it can, and Algorithm II marks it or unmarks it."""
    iteration = open_iteration(trace, view)
    if iteration is None:
        return state
    if trace.algorithm == Algorithm.TWO:
        return replace(state, view=replace(view, marked=view.marked ^ {node}))
    if node in unbalanced_nodes(trace.network, iteration.separated):
        return with_nodes(state, trace, view.moment, frozenset({node}))
    return replace(state, view=replace(view, marked=frozenset({node}) - view.marked))


def with_marked_cut(state: State, trace: Trace, view: View) -> State:
    """Have the run go on with the cut round the marked nodes, if the paper allows it."""
    iteration = open_iteration(trace, view)
    if iteration is None or not view.marked or trace.algorithm != Algorithm.TWO:
        return state
    tried = tried_cut(trace.network, iteration.separated, view.marked)
    return with_nodes(state, trace, view.moment, tried.far_side) if tried.is_allowed else state


def with_nodes(state: State, trace: Trace, moment: Moment, nodes: frozenset[str]) -> State:
    """Have this moment's iteration take these nodes. Its own nodes need no choice, so later choices then stay."""
    iteration = trace.iterations[moment.iteration - 1]
    if nodes != iteration.nodes:
        indices = tuple(sorted(trace.network.index[v] for v in nodes))
        state = _with_choice(state, moment.iteration - 1, iteration.separated, indices)
    return state.at(Moment(Phase.VIOLATION, moment.iteration))


def with_vertex(state: State, trace: Trace, moment: Moment, vertex: Point) -> State:
    """Have the coming iteration trim off this vertex."""
    made = trims_made(trace, moment)
    return _with_choice(state, made, vertex, ()).at(Moment(Phase.CHOOSE, made + 1))


def without_last_choice(state: State) -> State:
    """Take back the latest choice, and go to the step at which it was made."""
    if not state.choices:
        return state
    made = max(state.choices)
    earlier = {other: choice for other, choice in state.choices.items() if other != made}
    other_places = {name: place for name, place in state.other_places.items() if name != state.run_name}
    return replace(state, choices=earlier, other_places=other_places).at(Moment(Phase.CHOOSE, made + 1))


def _with_choice(state: State, made: int, vertex: Point, indices: tuple[int, ...]) -> State:
    """Record a vertex and its nodes as the choice after `made` trims, and drop all later choices."""
    earlier = {other: choice for other, choice in state.choices.items() if other < made}
    return replace(state, choices=earlier | {made: (vertex, indices)})
