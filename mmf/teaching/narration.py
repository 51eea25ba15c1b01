"""Write a heading and a few sentences for every moment of a run, with that step's own numbers.

No step tells what a later one finds or chooses, since the student may be asked to predict or to choose it.
"""

from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.plurals import count, counted
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import Algorithm, Iteration, Trace
from mmf.teaching import conclusions, pairs
from mmf.teaching.moments import Moment, Phase, census_at, final_name, iteration_at, stops_at
from mmf.teaching.notation import estimate, name, pairs_in_words, say, sentences, vertices
from mmf.teaching.reasons import blocking, formula, imbalance, shortfall, sums_of_cut


class Narration(NamedTuple):
    title: str
    text: Markup  # about 45 words at most
    more: str = ""  # for a reader who asks
    aside: str = ""  # follows the text, more quietly


def narration(trace: Trace, moment: Moment) -> Narration:
    """Return the words for one step of a run."""
    trace = surveyed(trace)
    if iteration := iteration_at(trace, moment):
        within = {
            Phase.CHOOSE: _choose,
            Phase.VIOLATION: _violation,
            Phase.CUT: _trim,
            Phase.EVALUATE: _evaluate,
            Phase.TEST: _test,
        }
        return within[moment.phase](trace, iteration)
    around = {Phase.GRAPH: _problem, Phase.START: _start, Phase.COMPLETE: _complete, Phase.ANSWER: _answer}
    return around[moment.phase](trace)


def answer_narration(answer: Answer) -> Narration:
    """Return the words for an answer: its value, how that compares with the maximum, and the cut that it fills."""
    proof = blocking(answer.network, answer.cut, answer.flow) if isinstance(answer, FlowAnswer) else ""
    return Narration(conclusions.headline(answer), sentences(conclusions.verdict(answer), proof))


def _problem(trace: Trace) -> Narration:
    if trace.reduction is None:
        text = say("Traffic pours in until no route has room: a <b>jam</b>. The worst jam lets least through.")
        return Narration("How badly can it jam?", text)
    text = say(
        "Pair up nodes along edges, each node at most once, until no pair can be added: a <b>jam</b>. We seek the jam "
        "with the fewest pairs. To make it traffic, let a source {source} feed one side, and the other feed a sink "
        "{sink}, with every capacity 1: the network `N̄`.",
        source=name(trace.network.source),
        sink=name(trace.network.sink),
    )
    more = say("The maximal matchings are exactly the maximal flows of `N̄` whose amounts are whole numbers.")
    return Narration("How few pairs can block all others?", text, more)


def _start(trace: Trace) -> Narration:
    if trace.reduction:
        promising = say(
            "To find the fewest pairs, <b>promise</b> some in advance: an amount `l` on each edge of `N̄`. The most "
            "pairs that can then be made is called `γ`, or `−∞` if the promises clash."
        )
    else:
        promising = say(
            "To find the worst jam, <b>promise</b> that each road carries at least some amount, `l`. The most that "
            "then gets through is called `γ`, or `−∞` if the promises cannot be kept."
        )
    box = say("All possible promises fill a box, whose corners are its {vertices}.", vertices=vertices(trace.box.count))
    more = say(
        "A jam is a <b>maximal flow</b>. A flow lies <b>above</b> a point of the box if it keeps its promises. "
        "The least finite `γ` is `γ*`, the value of the worst jam, and some vertex of the right polytope has it."
    )
    return Narration("Begin with a box of promises", sentences(promising, box), more)


def _choose(trace: Trace, iteration: Iteration) -> Narration:
    story = pairs.promised(trace.reduction, iteration.separated) if trace.reduction else ""
    if iteration is trace.iterations[0] and story:
        text = say("So at this vertex, `c`, `γ` = `−∞`, and it must be trimmed off.")
        return Narration("Promise every pair", sentences(story, text))
    if iteration is trace.iterations[0]:
        text = say(
            "Begin at the vertex `c`, where every edge is full. A flow lies <b>above</b> a point if it keeps its "
            "promises. None lies above this one, so `γ` = `−∞` there, and it must be trimmed off."
        )
        return Narration("Fill every edge", text, say("If `c` were a flow, it would be the only maximal one."))
    more = ""
    if any((x * trace.network.scale).denominator > 1 for x in iteration.separated):
        more = "The box had no such fractions. They arise where a plane crosses an edge of the polytope."
    if trace.early_stop:
        text = say(
            "This vertex keeps the bounds on `γ*` apart: its estimate `γ̂` = {least} is the least. But no flow lies "
            "above it, so it may be trimmed off.",
            least=trace.bounds[trace.iterations.index(iteration)][0],
        )
        return Narration(say("Choose a vertex of least γ̂"), sentences(story, text), more)
    text = say("No flow lies above this vertex, so its `γ` is `−∞`, the least there is. It must be trimmed off.")
    return Narration(say("Choose a vertex of least γ"), sentences(story, text), more)


def _violation(trace: Trace, iteration: Iteration) -> Narration:
    network = trace.network
    point = iteration.separated
    story = pairs.clash(trace.reduction, iteration) if trace.reduction else ""
    if iteration.node is not None:
        sums = imbalance(network, iteration.node, point)
        text = sentences(story, sums, "In a flow the two are equal, so this vertex is no flow.")
        more = say("Each node’s balance is one row of the equations `Bξ = 0`, which hold for every flow `ξ`.")
        return Narration("Find a node out of balance", text, more)
    if story:
        text = sentences(story, sums_of_cut(network, iteration.nodes, point))
    elif iteration is trace.iterations[0]:
        terminals = "Source and sink share the other side, since flow may start and end there."
        text = sentences(shortfall(network, iteration.nodes, point), terminals)
    else:
        text = sentences(shortfall(network, iteration.nodes, point), "So no flow lies above this vertex.")
    more = say(
        "A cut splits the nodes into two sides, `X` and `X̄`. A side that holds neither source nor sink must send out "
        "exactly what it takes in. With either of them it need not, so both are kept together on the other side."
    )
    return Narration("Find a violated cut", text, more)


def _trim(trace: Trace, iteration: Iteration) -> Narration:
    new = iteration.polytope.new_count
    kept = iteration.vertex_count - new
    if iteration.node is None:
        removing = "Add {formula}. That removes {removed} beyond the plane and keeps {kept}."
        safe = say("All of `L` obeys it, so none of L is lost.")
    else:
        removing = "Add {formula}. That removes {removed} off the plane and keeps {kept}."
        safe = say("Every flow lies on it.")
    making = "It makes {new} on the plane: {total} in all." if new else "It makes no new ones."
    text = sentences(
        pairs.new_rule(trace.reduction, iteration) if trace.reduction else "",
        say(
            removing,
            formula=formula(trace.network, iteration.constraint),
            removed=vertices(iteration.before.count - kept),
            kept=count(kept),
        ),
        say(making, new=counted(new, "new one"), total=count(iteration.vertex_count)),
    )
    more = sentences(
        "The cutting plane is where the constraint holds with equality.",
        safe,
        "A new vertex arises where it crosses an edge of the polytope.",
    )
    return Narration("Trim the polytope", text, more)


def _evaluate(trace: Trace, iteration: Iteration) -> Narration:
    assert iteration.census is not None
    if iteration.gamma is not None and trace.reduction:
        text = say("No vertex now promises pairs that clash. The least `γ` is `γ_k` = {least}.", least=iteration.gamma)
    elif iteration.gamma is not None:
        text = say(
            "Each vertex now has a flow of its own above it. The least `γ` is `γ_k` = {least}.", least=iteration.gamma
        )
    else:
        many = iteration.census.rows[0].many
        if trace.reduction:
            outside = "Promised pairs still clash at {many} of the {all}."
        elif many == 1 and iteration.census.is_exact:
            outside = "{many} of the {all} has no flow above it."
        else:
            outside = "{many} of the {all} have no flow above them."
        written = count(many) if iteration.census.is_exact else estimate(many)
        text = sentences(
            say(outside, many=written, all=vertices(iteration.vertex_count)), say("So the least `γ` is `γ_k` = `−∞`.")
        )
        if _has_more_outside(trace, iteration):
            text = sentences(text, "That count can rise, since a trim makes new vertices; the polytope only shrinks.")
    if trace.early_stop:
        bounds = "The least `γ̂` is {lower}, and the least finite γ met is {upper}."
        text = sentences(text, say(bounds, lower=iteration.lower_bound, upper=iteration.census.least_met))
    more = say("Since `γ` is concave, no point of the polytope has a lower γ than its lowest vertex.")
    return Narration(say("Evaluate γ at the vertices"), text, more)


def _has_more_outside(trace: Trace, iteration: Iteration) -> bool:
    """Tell whether this trim has raised the number of vertices at −∞."""
    before = census_at(trace, Moment(Phase.CHOOSE, trace.iterations.index(iteration) + 1))
    return iteration.census is not None and iteration.census.rows[0].many > before.rows[0].many


def _test(trace: Trace, iteration: Iteration) -> Narration:
    if not stops_at(trace, iteration):
        story = "Some promised pairs still clash." if trace.reduction else ""
        return Narration("Stop? Not yet", sentences(story, _why_go_on(trace, iteration)))
    if trace.reduction:
        story = say(
            "These promises allow only {pairs}, and none allow fewer.", pairs=pairs_in_words(iteration.lower_bound)
        )
        return Narration("Stop? Yes", sentences(story, _why_stop(trace, iteration)))
    picture = say(
        "In the picture, a flow of {value} keeps that point’s promises, and the dashed line lets no more through.",
        value=iteration.lower_bound,
    )
    return Narration("Stop? Yes", sentences(_why_stop(trace, iteration), picture if trace.finished else ""))


def _why_go_on(trace: Trace, iteration: Iteration) -> Markup:
    assert iteration.census is not None
    lower = iteration.lower_bound
    upper = iteration.census.least_met
    if trace.early_stop and lower == upper:
        return say(
            "The bounds meet at {value}, but at a vertex that the run’s own search passed over. So it trims again.",
            value=lower,
        )
    if trace.early_stop:
        return say(
            "The bounds are still apart: {lower} ≤ `γ*` ≤ {upper}. The polytope must be trimmed again.",
            lower=lower,
            upper=upper,
        )
    if trace.algorithm == Algorithm.ONE:
        return say("The vertices of least `γ` have no flow above them, so none of them is a flow. Trim again.")
    return say("`γ_k` is `−∞`, so the polytope still reaches outside `L`. Trim again.")


def _why_stop(trace: Trace, iteration: Iteration) -> Markup:
    value = iteration.lower_bound
    if trace.early_stop:
        met = (
            "The bounds have met. No vertex has `γ̂` below {value}, and a point with `γ` = {value} is known. "
            "So `γ*` = {value}."
        )
        return sentences(
            say(met, value=value), "The paper’s rule would go on trimming." if iteration.gamma is None else ""
        )
    if trace.algorithm == Algorithm.ONE:
        return say(
            "A vertex of least `γ` is a flow, `ξ̄`. The polytope holds every flow, and none of its points has a "
            "lower γ. So `γ*` = {value}.",
            value=value,
        )
    return say(
        "`γ_k` is finite, so the polytope has become `L` itself. Its least `γ` is at a vertex, `l̄`. So `γ*` = {value}.",
        value=value,
    )


def _complete(trace: Trace) -> Narration:
    network = trace.network
    assert trace.final is not None and trace.completion is not None
    value = flows.flow_value(network, trace.completion)
    if not trace.iterations:
        return Narration("Nothing to trim", _why_no_trim(trace))
    if trace.completion == trace.final:
        sentence = "{point} is already a maximal flow, so there is nothing to add. Its value is {value}."
    elif flows.is_flow(network, trace.final):
        sentence = (
            "{point} is a flow, but not maximal. Keep it, and add flow until nothing more fits. The value is {value}."
        )
    else:
        sentence = (
            "{point} is only a lower bound, not a flow. Take the largest flow above it, and fill any route that still "
            "has room. The value is {value}."
        )
    text = say(sentence, point=say(f"`{final_name(trace)}`"), value=value)
    if isinstance(trace.result, FlowAnswer):
        return Narration("Complete it to a maximal flow", text, conclusions.no_path_has_room(trace.result))
    if any(x.denominator > 1 for x in trace.completion):
        reading = "This flow is fractional; a whole one that fills the same edges has the same value."
    else:
        reading = "The graph’s own edges that are full are the matching."
    story = "Keep the promised pairs, and add pairs until none fits."
    return Narration("Complete it to a maximal flow", sentences(story, text, reading))


def _why_no_trim(trace: Trace) -> Markup:
    assert trace.result is not None
    if trace.final != trace.network.capacities:
        story = "Every jam has as many pairs." if trace.reduction else ""
        bounds = say(
            "The bounds on `γ*` meet from the start, at {value}. So any maximal flow is the answer.",
            value=trace.result.value,
        )
        return sentences(story, bounds)
    story = "No two pairs clash, so all of them are made." if trace.reduction else ""
    balanced = say(
        "With every edge full, every node but the source and the sink is in balance: `c` is a flow, of value "
        "{value}. Any other flow can be raised to it, so it is the only maximal one.",
        value=trace.result.value,
    )
    return sentences(story, balanced)


def _answer(trace: Trace) -> Narration:
    assert trace.result is not None
    answer = answer_narration(trace.result)
    stopped = say("The run stopped at {limit}.", limit=trace.limit) if trace.limit else ""
    return Narration(answer.title, sentences(stopped, answer.text))
