"""Compare the minimum maximal flow with the minimum maximal u-flow, in words."""

from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.network import Network
from mmf.model.u_flows import cycle_or_way_back
from mmf.solvers.answer import FlowAnswer, UFlowAnswer
from mmf.teaching.notation import say, sentences, walk


def is_loop(route: Route) -> bool:
    return route.nodes[0] == route.nodes[-1]


def detours(answer: FlowAnswer) -> list[Route]:
    """Return the routes of a flow that a u-flow may not have: those from the sink to the source, then the loops."""
    backward = [path for path in answer.paths if path.nodes[0] == answer.network.sink]
    return [*backward, *answer.cycles]


def worst_jam_value(answer: FlowAnswer) -> Markup:
    """Write the value of the worst jam, as in “2”, or its bounds while they differ, as in “0 to 2”."""
    if answer.value == answer.lower_bound:
        return say("{}", answer.value)
    return say("{lower} to {upper}", lower=answer.lower_bound, upper=answer.value)


def opening(network: Network) -> Markup:
    """Say which loop or way back lets this network's two answers differ. It must have one."""
    cause = cycle_or_way_back(network)
    assert cause is not None
    if cause.kind == "cycle":
        sentence = "This network has the loop {route}, so its worst jam depends on what traffic may do."
    else:
        sentence = (
            "This network has a way back from the sink, {route}, so its worst jam depends on what traffic may do."
        )
    return say(sentence, route=walk(cause.nodes))


def outcome(answer: FlowAnswer) -> Markup:
    """Say what one of the two answers has proved about the worst jam."""
    if answer.value != answer.lower_bound:
        text = say(
            "Its worst jam is proved only to lie from <b>{lower}</b> to <b>{upper}</b>.",
            lower=answer.lower_bound,
            upper=answer.value,
        )
    else:
        text = say("It can jam at <b>{value}</b>.", value=answer.value)
    if isinstance(answer, UFlowAnswer) and not answer.proved_maximal:
        caveat = "The routes found block every path, but are not proved maximal; some maximal u-flow has their value."
        return sentences(text, caveat)
    return text


def comparison(flow: FlowAnswer, u_flow: FlowAnswer) -> Markup:
    """Say whether the two answers differ, and which route makes them. The flow's answer is never the larger."""
    if flow.value >= u_flow.lower_bound:
        if flow.lower_bound == u_flow.value:
            return say("<b>Here they agree:</b> no loop and no way back makes the jam worse.")
        return say("The bounds do not yet tell whether the two differ.")
    first, *others = detours(flow)
    if is_loop(first):
        alone = "<b>They differ</b> because the flow sends {amount} round {route}."
        among_others = "<b>They differ</b> because the flow sends {amount} round {route}, among others."
        effect = "That takes up room and delivers nothing."
    else:
        alone = "<b>They differ</b> because the flow sends {amount} back along {route}."
        among_others = "<b>They differ</b> because the flow sends {amount} back along {route}, among others."
        effect = "That counts against its value."
    cause = say(among_others if others else alone, amount=first.amount, route=walk(first.nodes))
    return sentences(cause, effect)


def after_a_run(u_flow: FlowAnswer | None) -> Markup:
    """Say what the last step of Algorithm I or II adds about u-flows. Pass None while that answer is still sought."""
    if u_flow is None:
        through = say("<b>Through traffic</b>, which never circles or runs back (a u-flow), is another question.")
    else:
        through = say(
            "<b>Through traffic</b>, which never circles or runs back (a u-flow), can jam at <b>{value}</b>.",
            value=worst_jam_value(u_flow),
        )
    return sentences("That is for any flow.", through)
