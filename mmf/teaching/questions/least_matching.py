"""Find a minimum maximal matching."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, count

from markupsafe import Markup

from mmf.model.generate import Dice
from mmf.model.matching import Pair, free_pairs, maximum_matching, shared_node
from mmf.model.network import Graph, InputError
from mmf.teaching.notation import counted, edge_names, name, node_set, say, series, walk
from mmf.teaching.questions.question import Entry, Form, MatchingPicture, Number, Question, Solution, Verdict, picking


@dataclass(frozen=True)
class LeastMatching(Question):
    """For small graphs without loops or parallel edges: the solution goes through every smaller matching."""

    graph: Graph

    topic, topic_title = "matching", "Minimum maximal matching"
    on_paper = "Draw its edges thick."
    bank_title = say("How small can a maximal matching be?")
    in_bank = "Answer in digits."
    bare = True
    answer_label = "Its edges:"
    title = say("Find a minimum maximal matching")

    @property
    def prompt(self) -> Markup:
        return say(
            "A <b>matching</b> is a set of edges that share no node. It is <b>maximal</b> if no edge can join it. "
            "The largest here has {}; find a maximal one with as few as possible.",
            counted(len(maximum_matching(self.graph)), "edge"),
        )

    @property
    def bank_prompt(self) -> Markup:
        return say(
            "A <b>matching</b> is a set of edges that share no node. It is <b>maximal</b> if no edge can join it. "
            "The largest here has {edges}. How many edges does the smallest maximal one have?",
            edges=counted(len(maximum_matching(self.graph)), "edge"),
        )

    @property
    def form(self) -> Form:
        instruction = "Click edges, on the graph or here. A second click takes one away."
        return Form(edge_names(self.graph), several=True, on_graph="edge", instruction=instruction)

    @property
    def hint(self) -> Markup:
        return say(
            "Every edge must touch a matched node, so favour busy nodes. {} will do; try {} as one.",
            counted(len(self._best.matching), "edge"),
            _edges(self._best.matching[0]),
        )

    def picture(self, entry: Entry) -> MatchingPicture:
        chosen = tuple(self.graph.pairs[e] for e in sorted(entry.picked))
        return MatchingPicture(self.graph, chosen, f"You have chosen {counted(len(chosen), 'edge')}")

    def grade(self, entry: Entry) -> Verdict:
        if not entry.picked:
            raise InputError("Choose some edges first.")
        own = self.picture(entry)
        chosen, size = own.matching, counted(len(own.matching), "edge")
        if (node := shared_node(chosen)) is not None:
            clashing = [pair for pair in chosen if node in pair]
            reason = say(
                "This is not a matching: {} meet at the node {}.", _edges(*clashing[:2], joint=" and "), name(node)
            )
            return Verdict(False, reason, own._replace(clash=node))
        if free := free_pairs(self.graph, chosen):
            reason = say("Your matching is not maximal: both ends of {} are free, so it can join.", _edges(free[0]))
            return Verdict(False, reason, own._replace(free=free, caption="Edges that can still join"))
        if len(chosen) > (least := len(self._best.matching)):
            reason = say("Your matching is maximal, with {}. But the one shown is maximal with only {}.", size, least)
            return Verdict(False, reason, self._best)
        return Verdict(True, say("Every edge touches a matched node, and fewer than {} cannot do that.", size), own)

    def solution(self) -> Solution:
        best = self._best.matching
        smaller = sum(1 for size in range(1, len(best)) for _ in self._matchings(size))
        unmatched = set(self.graph.nodes).difference(*best)
        steps = (
            say("Take {}.", _edges(*best)),
            say("No edge joins two of the free nodes {}, so it is maximal.", node_set(self.graph, unmatched)),
            say("Each of the {} with fewer edges leaves some edge with both ends free.", counted(smaller, "matching"))
            if smaller
            else say("A maximal matching needs at least one edge."),
        )
        return Solution(picking(*map(self.graph.pairs.index, best)), steps, self._best)

    def choices(self, dice: Dice) -> Number:
        return Number(Fraction(len(self._best.matching)))

    def _matchings(self, size: int) -> Iterator[tuple[Pair, ...]]:
        return (pairs for pairs in combinations(self.graph.pairs, size) if shared_node(pairs) is None)

    @cached_property
    def _best(self) -> MatchingPicture:
        best = next(m for size in count() for m in self._matchings(size) if not free_pairs(self.graph, m))
        return MatchingPicture(self.graph, best, f"A maximal matching with {counted(len(best), 'edge')}")


def _edges(*pairs: Pair, joint: str = ", ") -> Markup:
    return series((walk((u, v), "–") for u, v in pairs), joint)
