"""The question “Mark the cut that blocks this jam”."""

from dataclasses import dataclass

from mmf.model.flows import flow_value
from mmf.model.network import InputError, Network, Point
from mmf.teaching.games import Traffic
from mmf.teaching.notation import edge_names, maths, name, node_set, number, say
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Question, Solution, Verdict, picking
from mmf.teaching.reasons import blocking


@dataclass(frozen=True)
class BlockingCut(Question):
    network: Network
    flow: Point  # maximal

    topic = "blocking-cut"
    topic_title = "Blocking cut"
    on_paper = say("Circle the nodes of `X̄`.")
    bank_title = say("Which cut blocks this jam?")
    bank_prompt = say(
        "No path from source to sink has room left. A cut proves it if the source is in `X`, the sink is in `X̄`, "
        "and every edge from `X` to `X̄` is full."
    )
    in_bank = say("Choose the side `X̄` of such a cut.")
    answer_label = maths("X̄ =")
    title = say("Mark the cut that blocks this jam")
    prompt = say(
        "No path from source to sink has room left. Prove it: split the nodes, with the source in `X` and the sink "
        "in `X̄`, so that every edge from `X` to `X̄` is full."
    )
    hint = say("Start at the source, and follow the edges that have room. What you reach is `X`. Mark the rest.")

    @property
    def form(self) -> Form:
        instruction = say("Click the nodes of X̄, on the graph or here.")
        return Form(self.network.nodes, several=True, on_graph="node", instruction=instruction)

    def picture(self, entry: Entry) -> FlowPicture:
        # No cut is drawn yet: its colours would hide which edges are full.
        marked = [self.network.nodes[i] for i in sorted(entry.picked)]
        caption = f"A jam of value {number(flow_value(self.network, self.flow))}"
        return FlowPicture(self.network, self.flow, caption, "flow", chosen=marked)

    def grade(self, entry: Entry) -> Verdict:
        network = self.network
        far_side = frozenset(network.nodes[i] for i in entry.picked)
        if network.sink not in far_side or network.source in far_side:
            raise InputError(f"Mark the side with the sink, {network.sink}, and without the source, {network.source}.")
        side = frozenset(network.nodes) - far_side
        leaving, _ = network.crossing(side)
        with_room = [e for e in leaving if self.flow[e] < network.capacities[e]]
        if not with_room:
            return Verdict(True, blocking(network, side, self.flow), self._showing_full_cut(far_side))
        e = with_room[0]
        reason = say(
            "{edge} leads from `X` to `X̄`, and is not full: it carries {amount} of {capacity}.",
            edge=name(edge_names(network)[e]),
            amount=self.flow[e],
            capacity=network.capacities[e],
        )
        return Verdict(False, reason, FlowPicture(network, self.flow, "Your cut", "flow", far_side, room=with_room))

    def solution(self) -> Solution:
        network = self.network
        side = Traffic(network, self.flow).side
        far_side = frozenset(network.nodes) - side
        steps = (
            say("Edges with room lead from the source no further than `X` = {}.", node_set(network, side)),
            say("The other nodes are `X̄` = {}.", node_set(network, far_side)),
            blocking(network, side, self.flow),
        )
        entry = picking(*(network.index[node] for node in far_side))
        return Solution(entry, steps, self._showing_full_cut(far_side))

    def _showing_full_cut(self, far_side: frozenset[str]) -> FlowPicture:
        return FlowPicture(self.network, self.flow, "A cut that blocks the jam", "flow", far_side, blocked=True)
