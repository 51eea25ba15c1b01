"""The question “Mark a violated cut”."""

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
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Question, Solution, Verdict, paragraph, picking
from mmf.teaching.questions.surpluses import placing_steps
from mmf.teaching.reasons import shortfall

MOST_TRIED = 128  # cuts, in the search for a simple one


def far_sides(network: Network) -> Iterator[tuple[int, frozenset[str]]]:
    """Yield every X̄ that keeps the terminals together, after the number of nodes that it parts from them.

    The smallest numbers come first.
    """
    for size in range(1, len(network.inner_nodes) + 1):
        for inner in map(frozenset, combinations(network.inner_nodes, size)):
            yield size, inner
            yield size, frozenset(network.nodes) - inner


def simplest_cut(network: Network, l: Point) -> frozenset[str]:
    """For l ∉ L, return the side X̄ of a violated cut that is easy to see, or else one from the auxiliary network."""
    for _, far_side in islice(far_sides(network), MOST_TRIED):
        if not cut_row(network, far_side).holds(l):
            return far_side
    return violated_parts(network, l)[0]


@dataclass(frozen=True)
class ViolatedCut(Question):
    network: Network
    l: Point  # outside L
    lead: str = ""  # a sentence on where l comes from

    topic = "cut"
    topic_title = "Violated cut"
    on_paper = say("Circle the nodes of `X̄`, and give both sums.")
    bank_title = say("Which cut is violated?")
    bank_prompt = say(
        "No flow obeys these lower bounds `l`. A cut with source and sink on one side proves it if more must cross "
        "from `X̄` to `X` than can cross back: `l(X̄, X) > c(X, X̄)`."
    )
    in_bank = say("Choose the side `X̄` of such a cut.")
    answer_label = maths("X̄ =")
    title = say("Mark a violated cut")
    hint = say(
        "Find the nodes where `l` brings in more than it takes out. Send that surplus along edges with room to "
        "nodes that are short, counting source and sink as one. You may take back what you have sent. "
        "What a stuck surplus can reach is `X`. Mark the rest."
    )

    @property
    def prompt(self) -> Markup:
        task = say(
            "No flow obeys these lower bounds `l`. Prove it: split the nodes so that more must cross from `X̄` to "
            "`X` than can cross back: `l(X̄, X) > c(X, X̄)`. Keep source and sink on one side."
        )
        return paragraph(self.lead, task)

    @property
    def form(self) -> Form:
        instruction = say("Click the nodes of X̄, on the graph or here.")
        return Form(self.network.nodes, several=True, on_graph="node", instruction=instruction)

    def picture(self, entry: Entry) -> FlowPicture:
        if not entry.picked:
            return self._showing(None, "The lower bounds")
        return self._showing(self._marked_nodes(entry), "Your cut")

    def grade(self, entry: Entry) -> Verdict:
        marked = self._marked_nodes(entry)
        unmarked = frozenset(self.network.nodes) - marked
        if not marked or not unmarked:
            raise InputError("A cut has two sides: mark at least one node, and leave at least one unmarked.")
        verdict = self._verdict_on(marked)
        if not verdict.right and self._verdict_on(unmarked).right:
            raise InputError(
                "You have the right split, but its sides are swapped. It is the nodes that you left unmarked that "
                "must send out more than they can receive, so mark those instead."
            )
        return verdict

    def solution(self) -> Solution:
        solved = AuxiliaryFlow(self.network, self.l).maximised()
        far_side = solved.far_side
        steps = placing_steps(solved)
        steps.append(paragraph(say("The other nodes are `X̄`."), shortfall(self.network, far_side, self.l)))
        entry = picking(*(self.network.index[node] for node in far_side))
        return Solution(entry, steps, self._showing(far_side, "A violated cut"))

    def _verdict_on(self, far_side: frozenset[str]) -> Verdict:
        network = self.network
        must, can = cut_sides(network, frozenset(network.nodes) - far_side, self.l)
        sentences = [shortfall(network, far_side, self.l)]
        if must > can:
            right, remark = self._proves_there_is_no_flow(far_side)
            sentences.append(remark)
        else:
            right = False
            sentences.append(say("Since {must} ≤ {can}, this cut is not violated.", must=must, can=can))
            if (network.source in far_side) != (network.sink in far_side):
                sentences.append(say("The source and the sink belong on one side."))
        return Verdict(right, paragraph(*sentences), self._showing(far_side, "Your cut"))

    def _proves_there_is_no_flow(self, far_side: frozenset[str]) -> tuple[bool, Markup]:
        """Tell whether a side X̄ that must send more than it can receive proves l ∉ L, and say why."""
        has_source = self.network.source in far_side
        has_sink = self.network.sink in far_side
        if has_source and not has_sink:
            why = say("That proves nothing: the source is in `X̄` without the sink, and supplies what is missing.")
            return False, why
        if has_sink and not has_source:
            if has_way_back(self.network):
                return False, say("That proves nothing here: flow can also start at the sink and end at the source.")
            # Lemma 2.12 admits this cut, since no flow has a negative value.
            return True, say("It parts source and sink, but counts: the sink in `X̄` can only take more away.")
        if len(connected_parts(self.network, far_side)) > 1:
            return True, say("This `X̄` is in pieces. Algorithm II would keep one piece that is violated by itself.")
        return True, say("So no flow lies above `l`.")

    def _marked_nodes(self, entry: Entry) -> frozenset[str]:
        return frozenset(self.network.nodes[i] for i in entry.picked)

    def _showing(self, far_side: frozenset[str] | None, caption: str) -> FlowPicture:
        return FlowPicture(self.network, self.l, caption, "lower bound", far_side=far_side)
