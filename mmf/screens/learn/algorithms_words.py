"""What the student is told while running an algorithm."""

from markupsafe import Markup

from mmf.model.network import Network, Point
from mmf.polytope import Constraint
from mmf.solvers.choices import cut_row
from mmf.solvers.tracing import Algorithm, Iteration, Trace
from mmf.teaching.cut_method import AuxiliaryFlow, working
from mmf.teaching.moments import Moment, Phase
from mmf.teaching.narration import narration
from mmf.teaching.notation import name, say, series, total
from mmf.teaching.reasons import formula, imbalance, shortfall


def prompt(trace: Trace, moment: Moment, asks_fates: bool) -> Markup:
    iteration = trace.iterations[moment.iteration - 1]
    match moment.phase:
        case Phase.CHOOSE:
            text = "Right: trim again. The ringed vertex is one of the lowest, at `−∞`."
            if moment.iteration == 1:
                text = "Start from the whole box. The ringed vertex is `c`, with every edge full. Its `γ` is `−∞`."
            if trace.algorithm == Algorithm.ONE:
                return say(text + " <b>Click a node that is out of balance.</b>")
            return say(text + " <b>Find a violated cut</b>: click the nodes of `X`, the side that gets too much.")
        case Phase.VIOLATION:
            return _constraint(trace.network, iteration, asks_fates)
        case Phase.EVALUATE:
            text = "Of the {} vertices, the lowest has `γ_k` = {}. <b>Stop here, or trim again?</b>"
            return say(text, iteration.vertex_count, iteration.gamma)
        case Phase.COMPLETE:
            return _ending(trace)
    return narration(trace, moment).text


def _constraint(network: Network, iteration: Iteration, asks_fates: bool) -> Markup:
    row = formula(network, iteration.constraint)
    question = say("<b>Which vertices in the table obey it, and stay?</b>") if asks_fates else ""
    if iteration.node is None:
        fault = shortfall(network, iteration.nodes, iteration.separated)
    else:
        fault = imbalance(network, iteration.node, iteration.separated)
    return say("{} The new constraint is {}. {}", fault, row, question)


def _ending(trace: Trace) -> Markup:
    gammas = sorted({vertex.gamma for vertex in trace.iterations[-1].vertices() if vertex.gamma is not None})
    if len(gammas) == 1:
        text = (
            "<b>`γ*` = {0}.</b> But here every vertex has `γ` = {0}, the maximum: the fork shows how trimming works, "
            "but it has no bad jam to find. The diamond has one."
        )
        return say(text, gammas[0])
    text = (
        "<b>`γ*` = {0}</b>, though the network can carry {1}. In the side view, "
        "the vertices’ `γ` runs from {0} to {1}, and the lowest gives this worst jam."
    )
    return say(text, gammas[0], gammas[-1])


def method(solved: AuxiliaryFlow) -> Markup:
    return series(working(solved), " ")


def wrong_node(network: Network, node: str, point: Point) -> Markup:
    if node in network.inner_nodes:
        return say("{} It is in balance. Try another node.", imbalance(network, node, point))
    return say("{} need not balance: flow may start and end at the source and the sink. Try another node.", name(node))


def wrong_cut(network: Network, side: frozenset[str], l: Point) -> Markup:
    far_side = frozenset(network.nodes) - side
    if not side or not far_side:
        return say("A cut needs a node on each side. Click the nodes of `X`, and leave the others.")
    if not cut_row(network, side).holds(l):
        return say("<b>The sides are swapped.</b> `X` is the side that gets too much. Mark the other nodes instead.")
    return say("<b>This cut is not violated.</b> {} Which node has a surplus?", shortfall(network, far_side, l))


def fate(network: Network, constraint: Constraint, vertex: Point) -> Markup:
    left, right = (total([vertex[e] for e in edges]) for edges in (constraint.plus, constraint.minus))
    if constraint.relation != "=":
        right = total([constraint.rhs])
    outcome = "stays" if constraint.holds(vertex) else "goes"
    text = "In {}, that vertex gives {} on the left and {} on the right. So it {}."
    return say(text, formula(network, constraint), left, right, outcome)


def wrong_decision(algorithm: Algorithm, iteration: Iteration) -> Markup:
    if iteration.gamma is None:
        return say("<b>Not yet.</b> The lowest vertices have `γ` = `−∞`: no flow lies above them.")
    if algorithm == Algorithm.ONE:
        text = "<b>No need.</b> The ringed vertex has the least `γ`, {}, and it is a flow: no plane can trim it off."
    else:
        text = "<b>No need.</b> The least `γ` is {}, not `−∞`. Every vertex is in `L`, so no cut is violated."
    return say(text, iteration.gamma)
