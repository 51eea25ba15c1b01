"""Chapter 1, the jam game: send flow along paths, with no taking back, until nothing more fits."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import networkx as nx
from markupsafe import Markup

from mmf.model import flows
from mmf.model.network import Network, Point
from mmf.screens.learn.game import Game
from mmf.screens.learn.networks import answer, sample_network
from mmf.screens.learn.section import Feedback, Goal
from mmf.solvers.answer import FlowAnswer
from mmf.teaching.notation import name, say, walk
from mmf.views.amounts import amount_labels
from mmf.views.legend import Key
from mmf.views.network import EdgeLook, NetworkFigure, NodeLook, line_key
from mmf.web.events import ClickEdge, ClickNode

# All acyclic, so that a flow with no path left is maximal; and without parallel edges, so that a node names an edge.
NETWORKS = {sample: sample_network(sample).title for sample in ("diamond", "zigzag", "rush-hour")}
_MEANINGS = {"chosen": "your path", "room": "you can go here", "flow": "in use", "full": "full"}


@dataclass(frozen=True)
class Jam(Game):
    example: str = "diamond"
    sent: tuple[flows.Route, ...] = ()
    trail: tuple[int, ...] = ()  # the edges of the path being chosen

    template = "jam.html"
    titles = NETWORKS

    @property
    def network(self) -> Network:
        return sample_network(self.example)

    @property
    def solved(self) -> FlowAnswer:
        return answer(self.network)

    @property
    def flow(self) -> Point:
        return flows.added(self.network.zero, *self.sent)

    @property
    def value(self) -> Fraction:
        return flows.flow_value(self.network, self.flow)

    @property
    def visited(self) -> tuple[str, ...]:
        return (self.network.source, *(self.network.edges[e].target for e in self.trail))

    @property
    def ways_on(self) -> list[int]:
        """The edges that continue the path and can still lead to the sink."""
        network, flow, here = self.network, self.flow, self.visited[-1]
        open_nodes = {network.sink, *nx.ancestors(flows.room_graph(network, flow), network.sink)}
        return [e for e, (u, v, c) in enumerate(network.edges) if u == here and v in open_nodes and flow[e] < c]

    @property
    def jammed(self) -> bool:
        return not self.ways_on

    def least(self, example: str) -> Fraction:
        return answer(sample_network(example)).value

    def with_solution(self) -> "Jam":
        return Jam(self.example, given=True, endings=self.endings, sent=self.solved.routes)

    def clicked(self, click: ClickNode | ClickEdge) -> "Jam":
        match click:
            case ClickNode("jam", i) if i < len(self.network.nodes):
                return self.to_node(self.network.nodes[i])
            case ClickEdge("jam", e) if e < len(self.network.edges):
                return self.along(e)
        return self

    def to_node(self, node: str) -> "Jam":
        """Go on to a neighbour, or back to a node of the path: nothing is sent before the path is whole."""
        if node in self.visited:
            return replace(self, trail=self.trail[: self.visited.index(node)], refusal=None)
        ends, here = [edge[:2] for edge in self.network.edges], self.visited[-1]
        if (here, node) in ends:
            return self.along(ends.index((here, node)))
        if (node, here) in ends and self.flow[ends.index((node, here))]:
            reason = "Going against {} would take flow back. A maximum flow algorithm may do that, but you may not."
            return self._refusing(say(reason, walk((node, here))))
        return self._refusing(say("No edge leads from {} to {}.", name(here), name(node)))

    def along(self, e: int) -> "Jam":
        network, (tail, head, capacity), here = self.network, self.network.edges[e], self.visited[-1]
        if e in self.trail or (head == here and self.flow[e]):
            return self.to_node(tail)
        if tail != here:
            return self._refusing(
                say("Your path is at {}, and {} does not start there.", name(here), walk((tail, head)))
            )
        if self.flow[e] == capacity:
            return self._refusing(say("{} is full: it carries {} of {}.", walk((tail, head)), self.flow[e], capacity))
        if e not in self.ways_on:
            return self._refusing(say("{} is a dead end: every way on from it meets a full edge.", name(head)))
        longer = replace(self, trail=(*self.trail, e), refusal=None)
        return longer._sending() if head == network.sink else longer

    def _refusing(self, reason: Markup) -> "Jam":
        return self if self.jammed else replace(self, refusal=reason)

    def _sending(self) -> "Jam":
        room = min(self.network.capacities[e] - self.flow[e] for e in self.trail)
        after = replace(self, sent=(*self.sent, flows.Route(self.visited, self.trail, room)), trail=())
        return after.ended_at(after.value) if after.jammed else after

    def figures(self) -> dict[str, Any]:
        network, flow = self.network, self.flow
        roles = {e: "full" if x == network.capacities[e] else "flow" if x else "plain" for e, x in enumerate(flow)}
        roles |= dict.fromkeys(self.ways_on, "room") | dict.fromkeys(self.trail, "chosen")
        edges = {e: EdgeLook(label, roles[e]) for e, label in enumerate(amount_labels(network, flow))}
        nodes = {} if self.jammed else dict.fromkeys(self.visited, NodeLook("chosen"))
        keys = [line_key(role, meaning) for role, meaning in _MEANINGS.items() if role in roles.values()]
        drawn = NetworkFigure(network, edges, nodes, [Key("flow / capacity"), *keys], clickable=True)
        return {"drawn": drawn, "ahead": {network.edges[e].target for e in self.ways_on}}

    @property
    def goals(self) -> list[Goal]:
        return [
            Goal(say("Send flow until nothing more fits."), bool(self.endings)),
            Goal(say("Jam a network with as little flow as possible."), bool(self.mastered)),
        ]

    @property
    def feedback(self) -> Feedback:
        if self.refusal:
            return Feedback(self.refusal, "bad")
        if self.jammed:
            return self._verdict()
        if self.trail:
            return Feedback(
                say("Your path so far is {}. Go on, or click an earlier node to go back.", walk(self.visited))
            )
        if self.sent:
            last = self.sent[-1]
            return Feedback(say("You sent {} along {}. Another path still has room.", last.amount, walk(last.nodes)))
        prompt = (
            "Start at {} and click the next node, or a dashed edge. At {}, your path takes as much as it can carry."
        )
        return Feedback(say(prompt, name(self.network.source), name(self.network.sink)))

    def _verdict(self) -> Feedback:
        numbers = {"value": self.value, "least": self.solved.value, "most": self.solved.max_flow}
        if self.given:
            text = "These paths jam the network at `γ*` = {least}: each way to the sink now has a full edge. Your turn."
        elif self.value == self.solved.value:
            text = (
                "<b>Jammed at {value}</b>, though the network can carry {most}. Your flow is maximal but not maximum, "
                "and no jam is smaller: `γ*` = {least}."
            )
        elif self.value == self.solved.max_flow:
            text = (
                "<b>Jammed at {value}</b>, which is the maximum: your paths kept out of each other’s way. "
                "Start again, and block the network with only {least}."
            )
        else:
            text = (
                "<b>Jammed at {value}</b>, short of the maximum, {most}. Your flow is maximal but not maximum. "
                "Start again: {least} is enough to block the network."
            )
        return Feedback(say(text, **numbers), "good" if self.value == self.solved.value and not self.given else "")
