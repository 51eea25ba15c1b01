"""A heading and a few sentences for every moment of a run, with that step's own numbers.

No step tells what a later one finds or chooses, since the student may be asked to predict or to choose it.
"""

from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.gamma import batch_size, evaluate
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.tracing import Algorithm, Iteration, Trace
from mmf.teaching import conclusions
from mmf.teaching.moments import Moment, Phase, final_name, iteration_at, stops_at
from mmf.teaching.notation import count, counted, name, say, vertices
from mmf.teaching.reasons import blocking, formula, imbalance, shortfall


class Narration(NamedTuple):
    title: str
    text: Markup  # about 45 words at most
    more: str = ""  # for a reader who asks
    aside: str = ""  # follows the text, more quietly


def narration(trace: Trace, moment: Moment) -> Narration:
    if iteration := iteration_at(trace, moment):
        within = {
            Phase.CHOOSE: _choose,
            Phase.VIOLATION: _violation,
            Phase.CUT: _trim,
            Phase.EVALUATE: _evaluate,
            Phase.TEST: _test,
        }
        return within[moment.phase](trace, iteration)
    around = {Phase.GRAPH: _graph, Phase.START: _start, Phase.COMPLETE: _complete, Phase.ANSWER: _answer}
    return around[moment.phase](trace)


def _graph(trace: Trace) -> Narration:
    if trace.reduction is None:
        text = say(
            "Traffic pours in until no route has room: a <b>jam</b>. Other routes could let more through, or less. "
            "We seek the worst."
        )
        return Narration("How badly can it jam?", text)
    text = say(
        "Pair up nodes along edges, each node at most once, until no pair can be added: a <b>jam</b>. We seek the jam "
        "with the fewest pairs. To make it traffic, let a source {} feed one side, and the other feed a sink {}, "
        "with every capacity 1: the network `N̄`.",
        name(trace.network.source),
        name(trace.network.sink),
    )
    more = say("The maximal matchings are exactly the maximal flows of `N̄` whose amounts are whole numbers.")
    return Narration("How few pairs can block all others?", text, more)


def _start(trace: Trace) -> Narration:
    text = say(
        "To find the worst jam, <b>promise</b> each road an amount, `l`. The most that then gets through is called "
        "`γ`, or `−∞` if the promises cannot be kept. All possible promises fill a box, whose corners are its "
        "{vertices}.",
        vertices=vertices(trace.box.count),
    )
    more = say(
        "A jam is a <b>maximal flow</b>. A flow lies <b>above</b> a point of the box if it keeps its promises. "
        "The least finite `γ` is `γ*`, the value of the worst jam, and some vertex of the right polytope has it."
    )
    return Narration("Begin with a box of promises", text, more)


def _choose(trace: Trace, iteration: Iteration) -> Narration:
    if iteration is trace.iterations[0]:
        text = say(
            "Begin at the vertex `c`, where every edge is full. If that were a flow, it would be the only "
            "maximal one. It is not, so `γ` = `−∞` there, and it must be trimmed off."
        )
        return Narration("Fill every edge", text)
    fractional = any((x * trace.network.scale).denominator > 1 for x in iteration.separated)
    more = "The box had no such fractions. They arise where a plane crosses an edge of the polytope." * fractional
    if trace.early_stop:
        text = say(
            "This vertex keeps the bounds on `γ*` apart: its estimate `γ̂` = {} is the least. But no flow lies above "
            "it, so it may be trimmed off.",
            trace.bounds[trace.iterations.index(iteration)][0],
        )
        return Narration(say("Choose a vertex of least γ̂"), text, more)
    text = say("No flow lies above this vertex, so its `γ` is `−∞`, the least there is. It must be trimmed off.")
    return Narration(say("Choose a vertex of least γ"), text, more)


def _violation(trace: Trace, iteration: Iteration) -> Narration:
    network, point = trace.network, iteration.separated
    if (node := iteration.node) is not None:
        text = say("{} In a flow the two are equal, so this vertex is no flow.", imbalance(network, node, point))
        more = say("Each node’s balance is one row of the equations `Bξ = 0`, which hold for every flow `ξ`.")
        return Narration("Find a node out of balance", text, more)
    ending = "So no flow lies above this vertex."
    if iteration is trace.iterations[0]:
        ending = "Source and sink share the other side, since flow may start and end there."
    more = say(
        "A cut splits the nodes into two sides, `X` and `X̄`. A side that holds neither source nor sink must send out "
        "exactly what it takes in. With either of them it need not, so both are kept together on the other side."
    )
    return Narration("Find a violated cut", say("{} {}", shortfall(network, iteration.nodes, point), ending), more)


def _trim(trace: Trace, iteration: Iteration) -> Narration:
    new = int(iteration.vertex_count * iteration.polytope.new_share)
    kept = iteration.vertex_count - new
    text = say(
        "Add {}. That removes {} {} and keeps {}. {}",
        formula(trace.network, iteration.constraint),
        vertices(iteration.before.count - kept),
        "beyond the plane" if iteration.node is None else "off the plane",
        count(kept),
        f"It makes {counted(new, 'new one')} on the plane: {count(iteration.vertex_count)} in all."
        if new
        else "It makes no new ones.",
    )
    more = say(
        "The cutting plane is where the constraint holds with equality. {} A new vertex arises where it crosses an "
        "edge of the polytope.",
        say("All of `L` obeys it, so none of L is lost." if iteration.node is None else "Every flow lies on it."),
    )
    return Narration("Trim the polytope", text, more)


def _evaluate(trace: Trace, iteration: Iteration) -> Narration:
    if iteration.gamma is not None:
        text = say("Each vertex now has a flow of its own above it. The least `γ` is `γ_k` = {}.", iteration.gamma)
    else:
        some = "At least one"
        if iteration.vertex_count <= batch_size(trace.network):
            some = count(int((~evaluate(trace.network, iteration.polytope.vertices()).feasible).sum()))
        text = say(
            "{} of the {} {} no flow above {}. So the least `γ` is `γ_k` = `−∞`.",
            some,
            vertices(iteration.vertex_count),
            *(("has", "it") if some in ("1", "At least one") else ("have", "them")),
        )
    if trace.early_stop:
        bounds = iteration.lower_bound, iteration.upper_bound
        text = say("{} The least `γ̂` is {}, and the least finite γ met is {}.", text, *bounds)
    more = say("Since `γ` is concave, no point of the polytope has a lower γ than its lowest vertex.")
    return Narration(say("Evaluate γ at the vertices"), text, more)


def _test(trace: Trace, iteration: Iteration) -> Narration:
    lower, upper, stops = iteration.lower_bound, iteration.upper_bound, stops_at(trace, iteration)
    if trace.early_stop and stops:
        text = say(
            "The bounds have met. No vertex has `γ̂` below {0}, and a point with `γ` = {0} is known. So `γ*` = {0}.{1}",
            lower,
            " The paper’s rule would go on trimming." if iteration.gamma is None else "",
        )
    elif trace.early_stop:
        text = say("The bounds are still apart: {} ≤ `γ*` ≤ {}. The polytope must be trimmed again.", lower, upper)
    elif stops and trace.algorithm == Algorithm.ONE:
        text = say(
            "A vertex of least `γ` is a flow, `ξ̄`. The polytope holds every flow, and none of its points has a "
            "lower γ. So `γ*` = {}.",
            lower,
        )
    elif stops:
        text = say(
            "`γ_k` is finite, so the polytope has become `L` itself. Its least `γ` is at a vertex, `l̄`. So `γ*` = {}.",
            lower,
        )
    elif trace.algorithm == Algorithm.ONE:
        text = say("The vertices of least `γ` have no flow above them, so none of them is a flow. Trim again.")
    else:
        text = say("`γ_k` is `−∞`, so the polytope still reaches outside `L`. Trim again.")
    return Narration("Stop? Yes" if stops else "Stop? Not yet", text)


def _complete(trace: Trace) -> Narration:
    network, final, flow = trace.network, trace.final, trace.completion
    assert final is not None and flow is not None
    value = flows.flow_value(network, flow)
    if not trace.iterations and final == network.capacities:
        text = say(
            "With every edge full, every node but the source and the sink is in balance: `c` is a flow, of value {}. "
            "Any other flow can be raised to it, so it is the only maximal one.",
            value,
        )
        return Narration("Nothing to trim", text)
    if not trace.iterations:
        text = say("The bounds on `γ*` meet from the start, at {}. So any maximal flow is the answer.", value)
        return Narration("Nothing to trim", text)
    if flow == final:
        told = "{} is already a maximal flow, so there is nothing to add. Its value is {}."
    elif flows.is_flow(network, final):
        told = "{} is a flow, but not maximal. Keep it, and add flow until nothing more fits. The value is {}."
    else:
        told = (
            "{} is only a lower bound, not a flow. Take the largest flow above it, and fill any route that still "
            "has room. The value is {}."
        )
    text = say(told, say(f"`{final_name(trace)}`"), value)
    if isinstance(trace.result, FlowAnswer):
        return Narration("Complete it to a maximal flow", text, conclusions.no_path_has_room(trace.result))
    if any(x.denominator > 1 for x in flow):
        text += " This flow is fractional; a whole one that fills the same edges has the same value."
    else:
        text += " The graph’s own edges that are full are the matching."
    return Narration("Complete it to a maximal flow", text)


def _answer(trace: Trace) -> Narration:
    assert trace.result is not None
    told = answer_narration(trace.result)
    return told._replace(text=f"The run stopped at {trace.limit}. " + told.text) if trace.limit else told


def answer_narration(answer: Answer) -> Narration:
    proof = blocking(answer.network, answer.cut, answer.flow) if isinstance(answer, FlowAnswer) else ""
    return Narration(conclusions.headline(answer), say("{} {}", conclusions.verdict(answer), proof))
