"""What an answer means, and the proof that it is maximal."""

from fractions import Fraction

from markupsafe import Markup

from mmf.solvers.answer import Answer, FlowAnswer
from mmf.teaching.notation import counted, name, node_set, say, walk


def headline(answer: Answer) -> str:
    kind = "flow" if isinstance(answer, FlowAnswer) else "matching"
    return say(
        "Minimum maximal {}: {}" if answer.status == "optimal" else "Best maximal {} found: {}", kind, answer.value
    )


def enclosure(lower: Fraction, upper: Fraction) -> Markup:
    return say("`γ*` = {}", lower) if lower == upper else say("{} ≤ `γ*` ≤ {}", lower, upper)


def verdict(answer: Answer) -> Markup:
    """The value beside the maximum."""
    if answer.status != "optimal":
        largest = answer.max_flow if isinstance(answer, FlowAnswer) else answer.maximum_matching
        return say(
            "{} This one is not proved to be the smallest: all that is known is {}.",
            say("The maximum is {}.", largest) if answer.value < largest else "Nothing below the maximum was found.",
            enclosure(answer.lower_bound, answer.value),
        )
    if not isinstance(answer, FlowAnswer):
        size, largest = len(answer.matching), answer.maximum_matching
        return say(
            "Every other edge touches a matched node, so none can be added, and no smaller matching is maximal. {}",
            f"A maximum matching has {counted(largest, 'edge')}."
            if size < largest
            else "No matching is larger, either.",
        )
    if answer.value == answer.max_flow:
        return say(
            "`γ*` = {} is also the maximum flow: here every maximal flow has the same value.{}",
            answer.value,
            "" if answer.value else " No path with capacity leads from the source to the sink.",
        )
    return say(
        "This network can carry {}, but it can jam at `γ*` = {}: nothing can be added here without rerouting. {}",
        answer.max_flow,
        answer.value,
        _why_so_low(answer),
    )


def _why_so_low(answer: FlowAnswer) -> Markup:
    if returning := [path for path in answer.paths if path.nodes[0] == answer.network.sink]:
        return say(
            "Flow on {} runs from the sink to the source, and counts against the value{}.",
            walk(returning[0].nodes),
            ", which is why it is negative" if answer.value < 0 else "",
        )
    if answer.cycles:
        effect = "takes up capacity" if answer.value else "blocks every path"
        return say("Flow round {} delivers nothing, and {}.", walk(answer.cycles[0].nodes), effect)
    return Markup()


def no_path_has_room(answer: FlowAnswer) -> Markup:
    network = answer.network
    return say(
        "Every edge that leaves {} is full, so no path from {} to {} has room.",
        node_set(network, answer.cut),
        name(network.source),
        name(network.sink),
    )


def no_cycle_has_room(answer: FlowAnswer) -> Markup:
    network = answer.network
    merged = [f"{v} = {network.sink}" if v == network.source else v for v in answer.order]
    return say(
        "Take the source and the sink as one node. In the order {}, every edge with room points forward. "
        "So no cycle has room, nor any path between the two.",
        walk(merged, ", "),
    )


def u_flow(answer: FlowAnswer) -> Markup:
    if not answer.solves_u_flow:
        return say(
            "This network has a cycle, or a path from the sink to the source. Iri's problem allows only paths "
            "from the source to the sink, so its answer may differ."
        )
    if answer.status != "optimal":
        return say("The flow is a sum of paths from the source to the sink, so it is a maximal u-flow in Iri's sense.")
    return say(
        "Here every flow is a sum of paths from the source to the sink. So this is also a minimum maximal "
        "u-flow: the worst jam that Iri's uncontrollable traffic can reach."
    )
