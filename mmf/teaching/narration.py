"""Two or three sentences for every moment of a run, with that step's own numbers."""

from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.gamma import evaluate, few
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.tracing import Algorithm, Iteration, Trace
from mmf.teaching import conclusions
from mmf.teaching.moments import Moment, Phase, iteration_at, stops_at
from mmf.teaching.notation import count, counted, name, node_set, say, vertices
from mmf.teaching.reasons import formula, imbalance, shortfall


class Narration(NamedTuple):
    title: str
    text: Markup


def narration(trace: Trace, moment: Moment) -> Narration:
    if iteration := iteration_at(trace, moment):
        within = {
            Phase.CHOOSE: _choose,
            Phase.VIOLATION: _violation,
            Phase.CUT: _cut,
            Phase.EVALUATE: _evaluate,
            Phase.TEST: _test,
        }
        return within[moment.phase](trace, iteration)
    return {Phase.GRAPH: _graph, Phase.START: _start, Phase.COMPLETE: _complete, Phase.ANSWER: _answer}[moment.phase](
        trace
    )


def _graph(trace: Trace) -> Narration:
    assert trace.reduction is not None
    network = trace.network
    text = say(
        "We want the fewest edges that share no node and leave no edge free to add. Let a source {} feed {}, let "
        "{} feed a sink {}, and give every edge capacity 1. The maximal matchings are the whole-number maximal "
        "flows of this network, `N̄`.",
        name(network.source),
        node_set(network, trace.reduction.left),
        node_set(network, trace.reduction.right),
        name(network.sink),
    )
    return Narration("A matching is a flow", text)


def _start(trace: Trace) -> Narration:
    text = say(
        "How little can get through when nothing more fits? Put an amount on each of the {}, and let `γ` be the "
        "largest flow that can be built on top. The answer, `γ*`, is the least finite γ. The search starts from the "
        "box of all amounts from 0 to capacity: {}.",
        counted(len(trace.network.edges), "edge"),
        vertices(trace.box.count),
    )
    return Narration("Start from a box", text)


def _choose(trace: Trace, iteration: Iteration) -> Narration:
    if iteration is trace.iterations[0]:
        text = say(
            "Begin at the box's far corner `c`, where every edge is full. If that were a flow, it would be the only "
            "maximal one. It is not, so `γ` = `−∞` there, and it must be cut off."
        )
        return Narration("Fill every edge", text)
    fractional = any((x * trace.network.scale).denominator > 1 for x in iteration.separated)
    remark = " Cuts have made this vertex fractional." if fractional else ""
    if trace.early_stop:
        bound = trace.bounds[trace.iterations.index(iteration)][0]
        text = say(
            "This vertex holds the lower bound down: its estimate `γ̂` = {} is the least. But no flow lies above it, "
            "so it may be cut off.{}",
            bound,
            remark,
        )
        return Narration("Choose a vertex of least γ̂", text)
    text = say("No flow lies above this vertex, so its `γ` is `−∞`, the least there is. It must be cut off.{}", remark)
    return Narration("Choose a vertex of least γ", text)


def _violation(trace: Trace, iteration: Iteration) -> Narration:
    network, point = trace.network, iteration.separated
    if (node := iteration.node) is not None:
        text = say(
            "{} In a flow the two are equal, so this vertex breaks the node's balance equation, which the paper "
            "writes as a row `b`.",
            imbalance(network, node, point),
        )
        return Narration("Find a node out of balance", text)
    text = say("{} So no flow lies above this vertex.", shortfall(network, iteration.nodes, point))
    return Narration("Find a cut that it violates", text)


def _cut(trace: Trace, iteration: Iteration) -> Narration:
    new = int(iteration.vertex_count * iteration.polytope.new_share)
    kept = iteration.vertex_count - new
    text = say(
        "Add {}. That removes {} {} and keeps {}. {} Now there {} {}.",
        formula(trace.network, iteration.constraint),
        vertices(iteration.before.count - kept),
        "beyond the plane" if iteration.node is None else "off the plane",
        count(kept),
        f"It makes {counted(new, 'new one')} where the plane crosses the polytope's edges."
        if new
        else "It makes no new ones.",
        "is" if iteration.vertex_count == 1 else "are",
        count(iteration.vertex_count),
    )
    return Narration("Cut the polytope", text)


def _evaluate(trace: Trace, iteration: Iteration) -> Narration:
    if iteration.gamma is not None:
        text = say(
            "Some flow lies above every vertex now, so every `γ` is finite. "
            "The least is `γₖ` = {}, at the vertex shown.",
            iteration.gamma,
        )
        return Narration("Evaluate γ at the vertices", text)
    some = "At least one"
    if iteration.vertex_count <= few(trace.network):
        some = count(int((~evaluate(trace.network, iteration.polytope.vertices()).feasible).sum()))
    text = say(
        "{} of the {} still {} no flow above {}, such as the one shown. So the least γ is `γₖ` = `−∞`. "
        "This project's two bounds say more: {}.",
        some,
        vertices(iteration.vertex_count),
        *(("has", "it") if some in ("1", "At least one") else ("have", "them")),
        conclusions.enclosure(iteration.lower_bound, iteration.upper_bound),
    )
    return Narration("Evaluate γ at the vertices", text)


def _test(trace: Trace, iteration: Iteration) -> Narration:
    lower, upper, stops = iteration.lower_bound, iteration.upper_bound, stops_at(trace, iteration)
    if trace.early_stop and stops:
        text = say(
            "The bounds have met. No vertex has `γ̂` below {0}, and the point shown has `γ` = {0}. So `γ*` = {0}.{1}",
            lower,
            " The paper's rule would go on cutting." if iteration.gamma is None else "",
        )
    elif trace.early_stop:
        text = say("The bounds are still apart: {} ≤ `γ*` ≤ {}. Another cut is needed.", lower, upper)
    elif stops and trace.algorithm == Algorithm.ONE:
        text = say(
            "A vertex of least γ is a flow, `ξ̄`. The polytope holds every flow, and since `γ` is concave, no point of "
            "it has a lower γ than its vertices. So `γ*` = {}.",
            lower,
        )
    elif stops:
        text = say(
            "`γₖ` is finite, so the polytope has become `L` itself. Since `γ` is concave, its least value is at a "
            "vertex, `l̄`. So `γ*` = {}.",
            lower,
        )
    else:
        text = say(
            "The vertices of least γ have no flow above them, so none of them is a flow. Another row is needed."
            if trace.algorithm == Algorithm.ONE
            else "`γₖ` is still `−∞`, so the polytope still reaches outside `L`. Another cut is needed."
        )
        if lower == upper:
            text += say(" The bounds already give `γ*` = {}, but the paper's rule does not use them.", lower)
    return Narration("Stop? Yes" if stops else "Stop? Not yet", text)


def _complete(trace: Trace) -> Narration:
    network, final, flow = trace.network, trace.final, trace.completion
    assert final is not None and flow is not None
    value, symbol = (
        flows.flow_value(network, flow),
        say("`l̄`" if trace.algorithm == Algorithm.TWO or trace.early_stop else "`ξ̄`"),
    )
    if not trace.iterations and final == network.capacities:
        text = say("With every edge full, every node is in balance: `c` is a flow, of value {}. ", value)
        return Narration("Nothing to cut", text + "Any other flow can be raised to it, so it is the only maximal one.")
    if not trace.iterations:
        text = say("The bounds meet before any cut: `γ̂` at c and the maximum flow are both {}. ", value)
        return Narration("Nothing to cut", text + "So a maximum flow, with any room on cycles filled, is the answer.")
    if flow == final:
        text = say("{} is already a maximal flow, so there is nothing to add. Its value is {}.", symbol, value)
    else:
        text = say(
            "{} has the right γ, but it is {}. Keep it, and add flow until nothing more fits. The value is {}.",
            symbol,
            "not maximal" if flows.is_flow(network, final) else "not a flow",
            value,
        )
    if isinstance(trace.result, FlowAnswer):
        text += " " + conclusions.no_path_has_room(trace.result)
    elif any(x.denominator > 1 for x in flow):
        text += " This flow is fractional; a whole one that fills the same edges has the same value."
    else:
        text += " The full edges in the middle are the matching."
    return Narration("Complete it to a maximal flow", text)


def _answer(trace: Trace) -> Narration:
    assert trace.result is not None
    stopped = say("The run stopped at {}. ", trace.limit) if trace.limit else Markup()
    return Narration(conclusions.headline(trace.result), stopped + conclusions.verdict(trace.result))
