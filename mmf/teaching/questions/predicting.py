"""The question to ask before a step of a run is revealed."""

from itertools import zip_longest

from mmf.model import flows
from mmf.model.network import Point
from mmf.solvers.tracing import Algorithm, Iteration, Trace
from mmf.teaching.moments import Moment, Phase, iteration_at, moment_at, point_at, step_count
from mmf.teaching.questions.balance import FailingBalance
from mmf.teaching.questions.gamma_value import GammaValue
from mmf.teaching.questions.maximal import IsMaximal
from mmf.teaching.questions.question import Question
from mmf.teaching.questions.stopping import StopsInThisRun
from mmf.teaching.questions.survivors import MOST_COLUMNS, Survivors, shown_edges
from mmf.teaching.questions.violated_cut import ViolatedCut

# Past these, the labels that a question depends on no longer all fit on the graph.
MOST_NODES = 32
MOST_EDGES = 48
MOST_ROWS = 5  # in a table of vertices
SAMPLED_VERTICES = 64  # of a polytope, among which a question's vertices are looked for


def prediction(trace: Trace, position: int) -> Question | None:
    """Return the question for a step, or None if it holds nothing to foresee or the network is too large to read."""
    network = trace.network
    if len(network.nodes) > MOST_NODES or len(network.edges) > MOST_EDGES or not 0 <= position < step_count(trace):
        return None
    moment = moment_at(trace, position)
    iteration = iteration_at(trace, moment)
    if iteration is None:
        return _about_the_final_point(trace) if moment.phase == Phase.COMPLETE else None
    match moment.phase:
        case Phase.VIOLATION:
            kind = FailingBalance if trace.algorithm == Algorithm.ONE else ViolatedCut
            return kind(network, iteration.separated, "This is the vertex that the algorithm chose.")
        case Phase.CUT:
            return _about_the_trim(trace, iteration)
        case Phase.EVALUATE:
            return _about_a_new_vertex(trace, iteration, moment.iteration)
        case Phase.TEST:
            return StopsInThisRun(
                network,
                trace.algorithm,
                moment.iteration,
                iteration.vertex_count,
                _least_vertex(trace, iteration, moment.iteration),
                bounds=(iteration.lower_bound, iteration.upper_bound) if trace.early_stop else None,
            )
    return None


def _least_vertex(trace: Trace, iteration: Iteration, number: int) -> Point:
    """Return the vertex of least γ that the step will show, unless an early stop took that from an earlier polytope."""
    shown = point_at(trace, Moment(Phase.EVALUATE, number))
    if shown is not None and iteration.polytope.number(shown) is not None:
        return shown
    return iteration.least[0]


def _about_a_new_vertex(trace: Trace, iteration: Iteration, number: int) -> Question | None:
    """Ask for γ at a vertex that the trim made, since that of an old one has been on the screen."""
    constraint = iteration.constraint
    for vertex in _least_vertex(trace, iteration, number), *iteration.polytope.sample_vertices(SAMPLED_VERTICES):
        if constraint.lhs(vertex) == constraint.rhs and iteration.before.number(vertex) is None:
            return GammaValue(trace.network, vertex, "Take this new vertex as l.")
    return None


def _about_the_trim(trace: Trace, iteration: Iteration) -> Question | None:
    """Ask which of a few vertices survive, unless their table would be too wide."""
    network = trace.network
    constraint = iteration.constraint
    edges = shown_edges(network, constraint)
    if len(edges) > MOST_COLUMNS:
        return None
    largest_first = sorted(iteration.before.sample_vertices(SAMPLED_VERTICES), key=sum, reverse=True)
    # The zero vertex survives every cut and the chosen one does not, so both outcomes occur.
    by_cells: dict[Point, Point] = {}
    for vertex in iteration.separated, *largest_first, network.zero:
        by_cells.setdefault(tuple(vertex[e] for e in edges), vertex)
    staying = [vertex for vertex in by_cells.values() if constraint.holds(vertex)]
    going = [vertex for vertex in by_cells.values() if not constraint.holds(vertex)]
    by_turns = [vertex for pair in zip_longest(going, staying) for vertex in pair if vertex is not None]
    rows = sorted(by_turns[:MOST_ROWS], key=lambda vertex: [vertex[e] for e in edges])
    return Survivors(network, trace.algorithm, iteration.nodes, tuple(rows))


def _about_the_final_point(trace: Trace) -> Question | None:
    if trace.final is None or not trace.finished:
        return None
    kind = IsMaximal if flows.is_flow(trace.network, trace.final) else FailingBalance
    return kind(trace.network, trace.final, "The algorithm stopped at this point.")
