"""Say what an answer means, and prove that it is maximal."""

import networkx as nx
from markupsafe import Markup

from mmf.model import flows
from mmf.model.plurals import counted
from mmf.solvers.answer import Answer, FlowAnswer, MatchingAnswer, UFlowAnswer
from mmf.teaching.notation import edge_names, in_words, name, node_set, say, sentences, walk


def headline(answer: Answer) -> str:
    """Write a heading with the answer's value, which says whether that is the minimum or only the best found."""
    is_optimal = answer.status == "optimal"
    if isinstance(answer, UFlowAnswer) and not answer.proved_maximal:
        heading = "Best blocking u-flow found: {value}"
    elif isinstance(answer, UFlowAnswer):
        heading = "Minimum maximal u-flow: {value}" if is_optimal else "Best maximal u-flow found: {value}"
    elif isinstance(answer, FlowAnswer):
        heading = "Minimum maximal flow: {value}" if is_optimal else "Best maximal flow found: {value}"
    else:
        heading = "Minimum maximal matching: {value}" if is_optimal else "Best maximal matching found: {value}"
    return say(heading, value=answer.value)


def verdict(answer: Answer) -> Markup:
    """Say how the answer's value compares with the maximum, and what makes it so low."""
    if answer.status != "optimal":
        return _unproved_verdict(answer)
    if not isinstance(answer, FlowAnswer):
        return _matching_verdict(answer)
    if answer.value == answer.max_flow:
        same = "`γ*` = {value} is also the maximum flow: here every maximal flow has the same value."
        no_path = "" if answer.value else "No path with capacity leads from the source to the sink."
        return sentences(say(same, value=answer.value), no_path)
    gap = say(
        "This network can carry {most}, but it can jam at `γ*` = {value}.", most=answer.max_flow, value=answer.value
    )
    return sentences(gap, _why_so_low(answer))


def _unproved_verdict(answer: Answer) -> Markup:
    most = answer.max_flow if isinstance(answer, FlowAnswer) else answer.maximum_matching
    maximum = "The maximum is {most}." if answer.value < most else "Nothing below the maximum was found."
    if answer.lower_bound == answer.value:
        known = "This one is not proved to be the smallest: all that is known is `γ*` = {value}."
    else:
        known = "This one is not proved to be the smallest: all that is known is {lower} ≤ `γ*` ≤ {value}."
    return sentences(say(maximum, most=most), say(known, lower=answer.lower_bound, value=answer.value))


def _matching_verdict(answer: MatchingAnswer) -> Markup:
    if not answer.matching:
        return say("No edge joins two different nodes, so nothing can be matched.")
    if answer.value < answer.maximum_matching:
        edges = counted(answer.maximum_matching, "edge")
        beside = say("No jam has fewer pairs, and a maximum matching has {edges}.", edges=edges)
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
    """Point out flow that runs back from the sink, or round a cycle in a path's way. Say nothing if there is none."""
    network = answer.network
    returning = [path for path in answer.paths if path.nodes[0] == network.sink]
    if returning:
        sentence = "Flow on {path} runs from the sink to the source, and counts against the value."
        return say(sentence, path=walk(returning[0].nodes))
    blocking_edges = _blocking_edges(answer)
    for cycle in answer.cycles:
        shared = blocking_edges.intersection(cycle.edges)
        if not shared:
            continue
        room_beside_cycle = flows.room_graph(network, flows.added(network.zero, cycle))
        if nx.has_path(room_beside_cycle, network.source, network.sink):
            sentence = "Flow round {cycle} delivers nothing, yet takes up room on {edge}, which a path needs."
        else:
            sentence = "Flow round {cycle} delivers nothing, yet blocks every path."
        return say(sentence, cycle=walk(cycle.nodes), edge=name(edge_names(network)[min(shared)]))
    return ""


def _blocking_edges(answer: FlowAnswer) -> set[int]:
    """Return the edges at which some path from the source to the sink first finds no room."""
    network = answer.network
    beyond = flows.room_graph(network, network.zero).subgraph(set(network.nodes) - answer.cut)
    onward = {network.sink, *nx.ancestors(beyond, network.sink)}
    leaving, _ = network.crossing(answer.cut)
    return {e for e in leaving if network.edges[e].target in onward}


def no_path_has_room(answer: FlowAnswer) -> Markup:
    """Prove by the answer's full cut that no path from the source to the sink has room."""
    network = answer.network
    leaving, _ = network.crossing(answer.cut)
    if leaving:
        sentence = "Every edge that leaves {side} is full, so no path from {source} to {sink} has room."
    else:
        sentence = "No edge leaves {side}, so no path leads from {source} to {sink}."
    return say(sentence, side=node_set(network, answer.cut), source=name(network.source), sink=name(network.sink))


def no_cycle_has_room(answer: FlowAnswer) -> Markup:
    """Prove by the answer's order of the nodes that no cycle has room, nor any path between source and sink."""
    network = answer.network
    merged = [f"{v} = {network.sink}" if v == network.source else v for v in answer.order]
    return say(
        "Take the source and the sink as one node. In the order {order}, every edge with room points forward. "
        "So no cycle has room, nor any path between the two.",
        order=walk(merged, ", "),
    )


def u_flow(answer: FlowAnswer) -> Markup:
    """Say whether this flow also answers Iri's question about u-flows."""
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
