"""The question “Which node's balance fails?”."""

from dataclasses import dataclass

from markupsafe import Markup

from mmf.model.flows import unbalanced_nodes
from mmf.model.network import InputError, Network, Point
from mmf.teaching.notation import name, say, series
from mmf.teaching.questions.question import (
    Entry,
    FlowPicture,
    Form,
    Question,
    Solution,
    Verdict,
    paragraph,
    picking,
)
from mmf.teaching.reasons import imbalance

MOST_NODES_WORKED = 6  # in a solution


@dataclass(frozen=True)
class FailingBalance(Question):
    network: Network
    point: Point  # not a flow
    lead: str = ""  # a sentence on where the point comes from

    topic = "balance"
    topic_title = "Balance"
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
        return paragraph(self.lead, self.bank_prompt, say("If several do, any of them counts."))

    @property
    def form(self) -> Form:
        return Form(self.network.nodes, on_graph="node", instruction="Click the node, on the graph or here.")

    def picture(self, entry: Entry) -> FlowPicture:
        chosen = [self.network.nodes[i] for i in entry.picked]
        return FlowPicture(self.network, self.point, "An amount on each edge", chosen=chosen)

    def grade(self, entry: Entry) -> Verdict:
        if not entry.picked:
            raise InputError("Choose a node first.")
        node = self.network.nodes[min(entry.picked)]
        if node not in self._failing:
            reason = paragraph(self._why_not(node), self._sums_at(self._failing[0]))
            return Verdict(False, reason, self._witness._replace(chosen=[node]))
        sentences = [self._sums_at(node)]
        if others := [name(other) for other in self._failing if other != node]:
            sentences.append(say("The balance also fails at {}.", series(others)))
        return Verdict(True, paragraph(*sentences), self._witness)

    def solution(self) -> Solution:
        inner_nodes = self.network.inner_nodes
        worked = inner_nodes if len(inner_nodes) <= MOST_NODES_WORKED else self._failing[:MOST_NODES_WORKED]
        steps = [self._sums_at(node) for node in worked]
        steps.append(say("So the balance fails at {}.", series(map(name, self._failing))))
        return Solution(picking(self.network.index[self._failing[0]]), steps, self._witness)

    @property
    def _failing(self) -> list[str]:
        return unbalanced_nodes(self.network, self.point)

    def _sums_at(self, node: str) -> Markup:
        return imbalance(self.network, node, self.point)

    def _why_not(self, node: str) -> Markup:
        """Say why a node is not one whose balance fails."""
        if node == self.network.source:
            return say("{} is the source: flow starts there, so it need not balance.", name(node))
        if node == self.network.sink:
            return say("{} is the sink: flow ends there, so it need not balance.", name(node))
        return paragraph(self._sums_at(node), say("It is in balance."))

    @property
    def _witness(self) -> FlowPicture:
        return FlowPicture(self.network, self.point, "Where the balance fails", unbalanced=self._failing)
