"""Which node's balance fails?"""

from dataclasses import dataclass

from markupsafe import Markup

from mmf.model.flows import unbalanced_nodes
from mmf.model.network import InputError, Network, Point
from mmf.teaching.notation import name, say, series
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Question, Solution, Verdict, picking
from mmf.teaching.reasons import imbalance

MOST_STEPS = 6


@dataclass(frozen=True)
class FailingBalance(Question):
    network: Network
    point: Point  # not a flow
    lead: str = ""

    topic, topic_title = "balance", "Balance"
    answer_label = "The node:"
    in_bank = "Choose a node whose balance fails."
    title = say("Which node's balance fails?")
    bank_prompt = say("These amounts are not a flow: some node breaks the rule that what comes in must go out.")
    hint = say(
        "At each node but the source and the sink, add up the amounts on the arrows that come in, "
        "and then those on the arrows that go out. The capacities play no part."
    )

    @property
    def prompt(self) -> Markup:
        return say(
            "{} These amounts are not a flow: some node breaks the rule that what comes in must go out. "
            "If several do, any of them counts.",
            self.lead,
        )

    @property
    def form(self) -> Form:
        return Form(self.network.nodes, on_graph="node", instruction="Click the node, on the graph or here.")

    def picture(self, entry: Entry) -> FlowPicture:
        chosen = [self.network.nodes[i] for i in entry.picked]
        return FlowPicture(self.network, self.point, "An amount on each edge", chosen=chosen)

    def grade(self, entry: Entry) -> Verdict:
        if not entry.picked:
            raise InputError("Choose a node first.")
        network, failing = self.network, unbalanced_nodes(self.network, self.point)
        node = network.nodes[min(entry.picked)]
        reason = imbalance(network, node, self.point)
        if node in failing:
            others = [name(v) for v in failing if v != node]
            also = say(" The balance also fails at {}.", series(others)) if others else ""
            return Verdict(True, reason + also, self._witness)
        if node in network.inner_nodes:
            reason += " It is in balance."
        else:
            role, verb = ("source", "starts") if node == network.source else ("sink", "ends")
            reason = say("{} is the {}: flow {} there, so it need not balance.", name(node), role, verb)
        reason += " " + imbalance(network, failing[0], self.point)
        return Verdict(False, reason, self._witness._replace(chosen=[node]))

    def solution(self) -> Solution:
        network, failing = self.network, unbalanced_nodes(self.network, self.point)
        worked = network.inner_nodes if len(network.inner_nodes) <= MOST_STEPS else failing[:MOST_STEPS]
        steps = [imbalance(network, v, self.point) for v in worked]
        steps.append(say("So the balance fails at {}.", series(map(name, failing))))
        return Solution(picking(network.index[failing[0]]), steps, self._witness)

    @property
    def _witness(self) -> FlowPicture:
        failing = unbalanced_nodes(self.network, self.point)
        return FlowPicture(self.network, self.point, "Where the balance fails", unbalanced=failing)
