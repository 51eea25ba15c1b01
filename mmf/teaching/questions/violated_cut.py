"""Mark a violated cut."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice

from markupsafe import Markup

from mmf.model.auxiliary import connected_parts, cut_sides, violated_parts
from mmf.model.flows import has_way_back
from mmf.model.network import InputError, Network, Point
from mmf.solvers.choices import cut_row
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.teaching.notation import maths, say
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Question, Solution, Verdict, picking
from mmf.teaching.questions.surpluses import placing_steps
from mmf.teaching.reasons import shortfall

MOST_TRIED = 128


def far_sides(network: Network) -> Iterator[tuple[int, frozenset[str]]]:
    """Every X̄ that keeps the terminals together, with the number of nodes across the cut from them, fewest first."""
    for size in range(1, len(network.inner_nodes) + 1):
        for inner in map(frozenset, combinations(network.inner_nodes, size)):
            yield size, inner
            yield size, frozenset(network.nodes) - inner


def simplest_cut(network: Network, l: Point) -> frozenset[str]:
    """For l ∉ L, the side X̄ of a violated cut that is easy to see; or failing that, the auxiliary network's."""
    tried = (side for _, side in islice(far_sides(network), MOST_TRIED))
    return next((side for side in tried if not cut_row(network, side).holds(l)), None) or violated_parts(network, l)[0]


@dataclass(frozen=True)
class ViolatedCut(Question):
    network: Network
    l: Point  # outside L
    lead: str = ""

    topic, topic_title = "cut", "Violated cut"
    on_paper = say("Circle the nodes of `X̄`, and give both sums.")
    bank_title = say("Which cut is violated?")
    bank_prompt = say(
        "No flow obeys these lower bounds `l`. A cut with source and sink on one side proves it if more must cross "
        "from `X̄` to `X` than can cross back: `l(X̄, X) > c(X, X̄)`."
    )
    in_bank = say("Choose the side `X̄` of such a cut.")
    answer_label = maths("X̄ =")
    title = say("Mark a violated cut")

    @property
    def prompt(self) -> Markup:
        return say(
            "{} No flow obeys these lower bounds `l`. Prove it: split the nodes so that more must cross from `X̄` to "
            "`X` than can cross back: `l(X̄, X) > c(X, X̄)`. Keep source and sink on one side.",
            self.lead,
        )

    @property
    def form(self) -> Form:
        instruction = say("Click the nodes of X̄, on the graph or here.")
        return Form(self.network.nodes, several=True, on_graph="node", instruction=instruction)

    @property
    def hint(self) -> Markup:
        return say(
            "Find the nodes where `l` brings in more than it takes out. Send that surplus along edges with room to "
            "nodes that are short, counting source and sink as one. You may take back what you have sent. "
            "What a stuck surplus can reach is `X`. Mark the rest."
        )

    def picture(self, entry: Entry) -> FlowPicture:
        return self._showing(self._side(entry) or None, "Your cut" if entry.picked else "The lower bounds")

    def grade(self, entry: Entry) -> Verdict:
        network, side = self.network, self._side(entry)
        if not 0 < len(side) < len(network.nodes):
            raise InputError("A cut has two sides: mark at least one node, and leave at least one unmarked.")
        verdict = self._verdict(side)
        if not verdict.right and self._verdict(frozenset(network.nodes) - side).right:
            raise InputError(
                "You have the right split, but its sides are swapped. It is the nodes that you left unmarked that "
                "must send out more than they can receive, so mark those instead."
            )
        return verdict

    def solution(self) -> Solution:
        network, solved = self.network, AuxiliaryFlow(self.network, self.l).maximised()
        side = solved.far_side
        steps = [*placing_steps(solved), say("The other nodes are `X̄`. {}", shortfall(network, side, self.l))]
        return Solution(picking(*(network.index[v] for v in side)), steps, self._showing(side, "A violated cut"))

    def _verdict(self, side: frozenset[str]) -> Verdict:
        network = self.network
        must, can = cut_sides(network, frozenset(network.nodes) - side, self.l)
        right, remark = self._judged(side, exceeds=must > can)
        if must <= can:
            remark = say("Since {} ≤ {}, this cut is not violated.", must, can)
            if (network.source in side) != (network.sink in side):
                remark += " The source and the sink belong on one side."
        return Verdict(right, say("{} {}", shortfall(network, side, self.l), remark), self._showing(side, "Your cut"))

    def _judged(self, side: frozenset[str], exceeds: bool) -> tuple[bool, Markup]:
        """Whether a side that sends more than it receives proves l ∉ L."""
        network = self.network
        has_source, has_sink = network.source in side, network.sink in side
        if has_source and not has_sink:
            return False, say(
                "That proves nothing: the source is in `X̄` without the sink, and supplies what is missing."
            )
        if has_sink and not has_source:
            if has_way_back(network):
                return False, say("That proves nothing here: flow can also start at the sink and end at the source.")
            # Lemma 2.12 admits this cut, since no flow has a negative value.
            return exceeds, say("It parts source and sink, but counts: the sink in `X̄` can only take more away.")
        if len(connected_parts(network, side)) > 1:
            return exceeds, say("This `X̄` is in pieces. Algorithm II would keep one piece that is violated by itself.")
        return exceeds, say("So no flow lies above `l`.")

    def _side(self, entry: Entry) -> frozenset[str]:
        return frozenset(self.network.nodes[i] for i in entry.picked)

    def _showing(self, side: frozenset[str] | None, caption: str) -> FlowPicture:
        return FlowPicture(self.network, self.l, caption, "lower bound", far_side=side)
