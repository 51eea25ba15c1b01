"""Chapter 5, the matching game: a maximal matching is a jam in N̄, which is why the problem is NP-hard."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any, ClassVar

from mmf.formats.samples import samples
from mmf.model.matching import Pair, Reduction, free_pairs, reduce
from mmf.model.network import Edge, Graph
from mmf.screens.learn.game import Game
from mmf.screens.learn.section import Feedback, Goal
from mmf.solvers import solve
from mmf.solvers.answer import MatchingAnswer
from mmf.teaching.notation import counted, name, say, walk
from mmf.views.amounts import matching_view
from mmf.views.legend import Key
from mmf.views.network import EdgeLook, NetworkFigure, NodeLook, line_key
from mmf.web.events import ClickEdge, ClickNode


@cache
def graphs() -> dict[str, Graph]:
    """By their short titles. All are bipartite, and have neither loops nor parallel edges."""
    chosen = {"A path": samples()["matching-path"], "A ring": samples()["matching-six-cycle"], "A grid": _grid(3, 4)}
    return {title: graph for title, graph in chosen.items() if isinstance(graph, Graph)}


def _grid(rows: int, columns: int) -> Graph:
    names = dict(zip(product(range(rows), range(columns)), "abcdefghijkm", strict=True))
    edges = tuple(
        Edge(v, names[neighbour])
        for (row, column), v in names.items()
        for neighbour in ((row, column + 1), (row + 1, column))
        if neighbour in names
    )
    positions = {v: (130.0 * column, 130.0 * row) for (row, column), v in names.items()}
    return Graph(nodes=tuple(names.values()), edges=edges, positions=positions, title="Matching: a grid")


@cache
def _solved(graph: Graph) -> MatchingAnswer:
    solved = solve(graph)
    assert isinstance(solved, MatchingAnswer) and solved.status == "optimal"
    return solved


@dataclass(frozen=True)
class Matching(Game):
    example: str = "A path"
    pairs: tuple[Pair, ...] = ()

    template = "matchings.html"
    titles: ClassVar = {title: title for title in graphs()}

    @property
    def graph(self) -> Graph:
        return graphs()[self.example]

    @property
    def reduction(self) -> Reduction:
        return reduce(self.graph)

    @property
    def solved(self) -> MatchingAnswer:
        return _solved(self.graph)

    @property
    def free(self) -> list[Pair]:
        return free_pairs(self.graph, self.pairs)

    def least(self, example: str) -> Fraction:
        return Fraction(_solved(graphs()[example]).value)

    def with_solution(self) -> "Matching":
        return Matching(self.example, given=True, endings=self.endings, pairs=self.solved.matching)

    def clicked(self, click: ClickNode | ClickEdge) -> "Matching":
        if not isinstance(click, ClickEdge) or click.figure not in ("graph", "reduced"):
            return self
        e = click.index - (len(self.reduction.left) if click.figure == "reduced" else 0)
        return self.toggled(e) if 0 <= e < len(self.graph.pairs) else self

    def toggled(self, e: int) -> "Matching":
        pair = self.graph.pairs[e]
        if pair in self.pairs:
            rest = tuple(other for other in self.pairs if other != pair)
            return replace(self, pairs=rest, refusal=None, given=self.given and bool(rest))
        if taken := next(((v, other) for v in pair for other in self.pairs if v in other), None):
            text = "{} is already matched by {}. In `N̄` it would carry two units where only one fits."
            return replace(self, refusal=say(text, name(taken[0]), walk(taken[1], "–")))
        after = replace(self, pairs=(*self.pairs, pair), refusal=None)
        return after if after.free or after.given else after.ended_at(len(after.pairs))

    def figures(self) -> dict[str, Any]:
        free, reduction = tuple(self.free) if self.pairs else (), self.reduction
        amounts = zip(reduction.flow(self.pairs), reduction.flow(free), strict=True)
        roles = ["full" if used else "room" if room else "plain" for used, room in amounts]
        edges = {e: EdgeLook("", role) for e, role in enumerate(roles)}
        nodes = {v: NodeLook("full") for pair in self.pairs for v in pair}
        meanings = {"full": "full", "room": "on a path with room"}
        keys = [Key("every capacity is 1"), *(line_key(role, meanings[role]) for role in meanings if role in roles)]
        return {
            "drawn": matching_view(self.graph, self.pairs, free=free, clickable=True),
            "as_flow": NetworkFigure(reduction.network, edges, nodes, keys, clickable=True),
        }

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Build a maximal matching with as few edges as possible."), bool(self.mastered))]

    @property
    def feedback(self) -> Feedback:
        if self.refusal:
            return Feedback(self.refusal, "bad")
        if not self.pairs:
            return Feedback(say("Click an edge to match its two nodes, and click it again to let go."))
        size, edges = len(self.pairs), counted(len(self.pairs), "edge")
        if self.free:
            network, (u, v) = self.reduction.network, self.free[0]
            ends = (u, v) if u in self.reduction.left else (v, u)
            text = "{}, so a flow of {}. Not maximal yet: {} can be added, just as {} has room."
            return Feedback(say(text, edges, size, walk((u, v), "–"), walk((network.source, *ends, network.sink))))
        if size > self.solved.value:
            text = "<b>Maximal with {}</b>, and `N̄` is jammed at {}. It can be done with {}."
            return Feedback(say(text, edges, size, self.solved.value))
        text = "<b>Maximal with {}</b>, though {} would fit. None is smaller, so `N̄` has `γ*` = {}."
        return Feedback(say(text, edges, self.solved.maximum_matching, size), "" if self.given else "good")
