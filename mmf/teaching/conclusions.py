"""What an answer means, and the proof that it is maximal."""

from fractions import Fraction

import networkx as nx
from markupsafe import Markup

from mmf.model import flows
from mmf.solvers.answer import Answer, FlowAnswer, MatchingAnswer, UFlowAnswer
from mmf.teaching.notation import counted, edge_names, in_words, name, node_set, say, sentences, walk


def headline(answer: Answer) -> str:
    kind = "u-flow" if isinstance(answer, UFlowAnswer) else "flow" if isinstance(answer, FlowAnswer) else "matching"
    if isinstance(answer, UFlowAnswer) and not answer.proved_maximal:
        return say("Best blocking u-flow found: {}", answer.value)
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
        return _matching_verdict(answer)
    if answer.value == answer.max_flow:
        return say(
            "`γ*` = {} is also the maximum flow: here every maximal flow has the same value.{}",
            answer.value,
            "" if answer.value else " No path with capacity leads from the source to the sink.",
        )
    text = "This network can carry {}, but it can jam at `γ*` = {}. {}"
    return say(text, answer.max_flow, answer.value, _why_so_low(answer))


def _matching_verdict(answer: MatchingAnswer) -> Markup:
    if not answer.matching:
        return say("No edge joins two different nodes, so nothing can be matched.")
    if answer.value < answer.maximum_matching:
        beside = say("No jam has fewer pairs, and a maximum matching has {}.", counted(answer.maximum_matching, "edge"))
    else:
        beside = say("No jam has fewer pairs, and no matching has more.")
    return sentences(left_out(answer), beside)


def left_out(answer: MatchingAnswer) -> Markup:
    """Say who is in no pair, and why no pair can be added."""
    graph = answer.graph
    taken = {v for pair in answer.matching for v in pair}
    free = [v for v in graph.nodes if v not in taken]
    if not free:
        return say("Nobody is left out, so no pair can be added.")
    partners = {v for pair in graph.pairs if not taken.issuperset(pair) for v in pair if v in taken}
    names = in_words([name(v) for v in free], 6)
    if not partners:
        return say("Left out: {free}. No edge leads from there to another node.", free=names)
    return say(
        "Left out: {free}. No pair can be added, since every partner open to them is taken: {taken}.",
        free=names,
        taken=in_words([name(v) for v in graph.nodes if v in partners], 6),
    )


def _why_so_low(answer: FlowAnswer) -> str:
    network = answer.network
    if returning := [path for path in answer.paths if path.nodes[0] == network.sink]:
        return say(
            "Flow on {} runs from the sink to the source, and counts against the value.", walk(returning[0].nodes)
        )
    needed = _full_on_a_path(answer)
    for cycle in answer.cycles:
        if shared := needed.intersection(cycle.edges):
            alone = flows.room_graph(network, flows.added(network.zero, cycle))
            effect = say("takes up room on {}, which a path needs", name(edge_names(network)[min(shared)]))
            blocks = not nx.has_path(alone, network.source, network.sink)
            return say(
                "Flow round {} delivers nothing, yet {}.", walk(cycle.nodes), "blocks every path" if blocks else effect
            )
    return ""


def _full_on_a_path(answer: FlowAnswer) -> set[int]:
    """The edges at which some path from the source to the sink first finds no room."""
    network = answer.network
    beyond = flows.room_graph(network, network.zero).subgraph(set(network.nodes) - answer.cut)
    onward = {network.sink, *nx.ancestors(beyond, network.sink)}
    return {e for e in network.crossing(answer.cut)[0] if network.edges[e].target in onward}


def no_path_has_room(answer: FlowAnswer) -> Markup:
    network = answer.network
    leaving, _ = network.crossing(answer.cut)
    return say(
        "Every edge that leaves {} is full, so no path from {} to {} has room."
        if leaving
        else "No edge leaves {}, so no path leads from {} to {}.",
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
            "This network has a cycle, or a path from the sink to the source. Iri's u-flows take only simple "
            "paths from the source to the sink, so their answer may differ. The exact solver gives both."
        )
    if answer.status != "optimal":
        return say("The flow is a sum of paths from the source to the sink, so it is a maximal u-flow in Iri's sense.")
    return say(
        "Here every flow is a sum of paths from the source to the sink. So this is also a minimum maximal "
        "u-flow: the worst jam that Iri's uncontrollable traffic can reach."
    )
