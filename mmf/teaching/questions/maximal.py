"""The question “Is this flow maximal?”."""

from dataclasses import dataclass

import networkx as nx
from markupsafe import Markup

from mmf.model import flows, u_flows
from mmf.model.network import Network, Point
from mmf.teaching.notation import edge_names, name, node_set, number, say, series, walk
from mmf.teaching.questions.question import (
    YES_OR_NO,
    Entry,
    FlowPicture,
    Question,
    Solution,
    Verdict,
    paragraph,
    said_yes,
    saying,
)


@dataclass(frozen=True)
class IsMaximal(Question):
    network: Network
    flow: Point
    lead: str = ""  # a sentence on where the flow comes from

    topic = "maximal"
    topic_title = "Maximal or not"
    title = say("Is this flow maximal?")
    form = YES_OR_NO

    @property
    def prompt(self) -> Markup:
        definition = say(
            "A flow is <b>maximal</b> if nothing can be added to it without taking something back from an edge."
        )
        return paragraph(self.lead, definition)

    @property
    def hint(self) -> Markup:
        if u_flows.cycle_or_way_back(self.network):  # it has a cycle, or a path from sink to source
            return say(
                "Cross out the full edges. Following the arrows of the others, "
                "can you travel between source and sink, or go round a cycle?"
            )
        return say(
            "Cross out the full edges. Following the arrows of the others, "
            "can you still get from the source to the sink?"
        )

    def picture(self, entry: Entry) -> FlowPicture:
        value = flows.flow_value(self.network, self.flow)
        return FlowPicture(self.network, self.flow, f"A flow of value {number(value)}", "flow")

    def grade(self, entry: Entry) -> Verdict:
        maximal, why, witness = maximality(self.network, self.flow)
        if maximal:
            reason = paragraph(say("It is maximal."), why, self._remark_on_the_maximum)
        else:
            reason = paragraph(say("It is not maximal."), why)
        return Verdict(said_yes(entry) == maximal, reason, witness)

    def solution(self) -> Solution:
        maximal, why, witness = maximality(self.network, self.flow)
        names = edge_names(self.network)
        full = [name(names[e]) for e, capacity in enumerate(self.network.capacities) if self.flow[e] == capacity]
        crossing_out = say("Cross out the full edges: {}.", series(full)) if full else say("No edge is full.")
        if maximal:
            conclusion = paragraph(say("So the flow is maximal."), self._remark_on_the_maximum)
        else:
            conclusion = say("So the flow is not maximal.")
        return Solution(saying(maximal), (crossing_out, why, conclusion), witness)

    @property
    def _remark_on_the_maximum(self) -> Markup:
        """For a maximal flow, this points out that it is not a maximum flow. It is empty for one that is."""
        value = flows.flow_value(self.network, self.flow)
        maximum = flows.gamma(self.network, self.network.zero)
        if value == maximum:
            return Markup()
        return say(
            "Its value {value} is below the maximum {maximum}, but reaching that means taking flow back.",
            value=value,
            maximum=maximum,
        )


def maximality(network: Network, flow: Point) -> tuple[bool, Markup, FlowPicture]:
    """Tell whether a flow is maximal, with the reason in words and as a picture."""
    route = next(flows.routes_with_room(network, flow), None)
    if route is None:
        return True, *_why_nothing_fits(network, flow)
    return False, *_why_more_fits(network, flow, route)


def _why_more_fits(network: Network, flow: Point, route: flows.Route) -> tuple[Markup, FlowPicture]:
    if route.nodes[0] == route.nodes[-1]:
        sentence = "The cycle {route} has room left on every edge ({rooms}), so {amount} more fits along it."
        caption = "A cycle with room left"
    else:
        sentence = "The path {route} has room left on every edge ({rooms}), so {amount} more fits along it."
        caption = "A path with room left"
    rooms = series(number(network.capacities[e] - flow[e]) for e in route.edges)
    reason = say(sentence, route=walk(route.nodes), rooms=rooms, amount=route.amount)
    return reason, FlowPicture(network, flow, caption, "flow", room=route.edges)


def _why_nothing_fits(network: Network, flow: Point) -> tuple[Markup, FlowPicture]:
    reached = frozenset({network.source, *nx.descendants(flows.room_graph(network, flow), network.source)})
    leaving, _ = network.crossing(reached)
    if leaving:
        sentence = (
            "Edges with room lead from the source no further than {side}, and every edge out of there is full: {edges}."
        )
    else:
        sentence = "Edges with room lead from the source no further than {side}, and no edge leads out of there."
    edges = series(name(edge_names(network)[e]) for e in leaving)
    sentences = [say(sentence, side=node_set(network, reached), edges=edges)]
    if u_flows.cycle_or_way_back(network):
        if flows.has_way_back(network):
            sentences.append(say("Every cycle, and every path from sink to source, has a full edge too."))
        else:
            sentences.append(say("Every cycle has a full edge too."))
    caption = "Marked: what the source still reaches"
    return paragraph(*sentences), FlowPicture(network, flow, caption, "flow", chosen=network.ordered(reached))
