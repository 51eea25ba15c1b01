"""The question “Find a minimum maximal matching”."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, count

from markupsafe import Markup

from mmf.model.generate import Dice
from mmf.model.matching import Pair, free_pairs, maximum_matching, shared_node
from mmf.model.network import Graph, InputError
from mmf.model.plurals import counted
from mmf.teaching.notation import edge_names, name, node_set, say, series, walk
from mmf.teaching.questions.question import (
    Entry,
    Form,
    MatchingPicture,
    Number,
    Question,
    Solution,
    Verdict,
    paragraph,
    picking,
)

_DEFINITION = say(
    "A <b>matching</b> is a set of edges that share no node. It is <b>maximal</b> if no edge can join it."
)


@dataclass(frozen=True)
class LeastMatching(Question):
    """The graph must be small, with no loops or parallel edges, since the solution tries every smaller matching."""

    graph: Graph

    topic = "matching"
    topic_title = "Minimum maximal matching"
    on_paper = "Draw its edges thick."
    bank_title = say("How small can a maximal matching be?")
    in_bank = "Answer in digits."
    bare = True
    answer_label = "Its edges:"
    title = say("Find a minimum maximal matching")

    @property
    def prompt(self) -> Markup:
        largest = counted(len(maximum_matching(self.graph)), "edge")
        task = say("The largest here has {}; find a maximal one with as few as possible.", largest)
        return paragraph(_DEFINITION, task)

    @property
    def bank_prompt(self) -> Markup:
        largest = counted(len(maximum_matching(self.graph)), "edge")
        task = say("The largest here has {}. How many edges does the smallest maximal one have?", largest)
        return paragraph(_DEFINITION, task)

    @property
    def form(self) -> Form:
        instruction = "Click edges, on the graph or here. A second click takes one away."
        return Form(edge_names(self.graph), several=True, on_graph="edge", instruction=instruction)

    @property
    def hint(self) -> Markup:
        return say(
            "Every edge must touch a matched node, so favour busy nodes. {size} will do; try {edge} as one.",
            size=counted(len(self._smallest), "edge"),
            edge=_edge_name(self._smallest[0]),
        )

    def picture(self, entry: Entry) -> MatchingPicture:
        chosen = tuple(self.graph.pairs[e] for e in sorted(entry.picked))
        return MatchingPicture(self.graph, chosen, f"You have chosen {counted(len(chosen), 'edge')}")

    def grade(self, entry: Entry) -> Verdict:
        if not entry.picked:
            raise InputError("Choose some edges first.")
        own_picture = self.picture(entry)
        chosen = own_picture.matching
        size = counted(len(chosen), "edge")
        if (node := shared_node(chosen)) is not None:
            clashing = [_edge_name(pair) for pair in chosen if node in pair]
            reason = say(
                "This is not a matching: {one} and {other} meet at the node {node}.",
                one=clashing[0],
                other=clashing[1],
                node=name(node),
            )
            return Verdict(False, reason, own_picture._replace(clash=node))
        if free := free_pairs(self.graph, chosen):
            reason = say("Your matching is not maximal: both ends of {} are free, so it can join.", _edge_name(free[0]))
            return Verdict(False, reason, own_picture._replace(free=free, caption="Edges that can still join"))
        if len(chosen) > len(self._smallest):
            reason = say(
                "Your matching is maximal, with {size}. But the one shown is maximal with only {least}.",
                size=size,
                least=len(self._smallest),
            )
            return Verdict(False, reason, self._witness)
        reason = say("Every edge touches a matched node, and fewer than {} cannot do that.", size)
        return Verdict(True, reason, own_picture)

    def solution(self) -> Solution:
        matching = self._smallest
        unmatched = set(self.graph.nodes).difference(*matching)
        steps = [
            say("Take {}.", series(map(_edge_name, matching))),
            say("No edge joins two of the free nodes {}, so it is maximal.", node_set(self.graph, unmatched)),
        ]
        smaller = sum(1 for size in range(1, len(matching)) for _ in self._matchings(size))
        if smaller:
            matchings = counted(smaller, "matching")
            steps.append(say("Each of the {} with fewer edges leaves some edge with both ends free.", matchings))
        else:
            steps.append(say("A maximal matching needs at least one edge."))
        return Solution(picking(*map(self.graph.pairs.index, matching)), steps, self._witness)

    def choices(self, dice: Dice) -> Number:
        return Number(Fraction(len(self._smallest)))

    def _matchings(self, size: int) -> Iterator[tuple[Pair, ...]]:
        return (pairs for pairs in combinations(self.graph.pairs, size) if shared_node(pairs) is None)

    @cached_property
    def _smallest(self) -> tuple[Pair, ...]:
        """This maximal matching has the fewest edges."""
        by_size = (matching for size in count() for matching in self._matchings(size))
        return next(matching for matching in by_size if not free_pairs(self.graph, matching))

    @property
    def _witness(self) -> MatchingPicture:
        caption = f"A maximal matching with {counted(len(self._smallest), 'edge')}"
        return MatchingPicture(self.graph, self._smallest, caption)


def _edge_name(pair: Pair) -> Markup:
    return walk(pair, "–")
