"""The matching game: pick edges until none can be added, and read the result as a flow in N̄."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

from markupsafe import Markup

from mmf.formats.samples import samples
from mmf.model.matching import Pair, Reduction, free_pairs, reduce
from mmf.model.network import Edge, Graph
from mmf.solvers import solve
from mmf.solvers.answer import MatchingAnswer
from mmf.teaching.lesson import Feedback, Goal
from mmf.teaching.notation import counted, name, say, walk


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
class Matching:
    title: str = "A path"
    pairs: tuple[Pair, ...] = ()
    refusal: Markup | None = None  # why the last click did nothing
    given: bool = False  # whether the matching began as the solver's
    finished: frozenset[tuple[str, int]] = frozenset()  # the student's own maximal matchings, as graph and size

    @property
    def graph(self) -> Graph:
        return graphs()[self.title]

    @property
    def reduction(self) -> Reduction:
        return reduce(self.graph)

    @property
    def solved(self) -> MatchingAnswer:
        return _solved(self.graph)

    @property
    def free(self) -> list[Pair]:
        return free_pairs(self.graph, self.pairs)

    @property
    def has_finished(self) -> bool:
        return any(title == self.title for title, _ in self.finished)

    def restarted(self, title: str) -> "Matching":
        return Matching(title, finished=self.finished)

    def with_solution(self) -> "Matching":
        return Matching(self.title, self.solved.matching, given=True, finished=self.finished)

    def toggled(self, e: int) -> "Matching":
        pair = self.graph.pairs[e]
        if pair in self.pairs:
            rest = tuple(other for other in self.pairs if other != pair)
            return replace(self, pairs=rest, refusal=None, given=self.given and bool(rest))
        if taken := next(((v, other) for v in pair for other in self.pairs if v in other), None):
            text = "{} is already matched by {}. In `N̄` it would carry two units where only one fits."
            return replace(self, refusal=say(text, name(taken[0]), walk(taken[1], "–")))
        after = replace(self, pairs=(*self.pairs, pair), refusal=None)
        if after.free or after.given:
            return after
        return replace(after, finished=self.finished | {(self.title, len(after.pairs))})

    def is_mastered(self, title: str) -> bool:
        sizes = [size for played, size in self.finished if played == title]
        return bool(sizes) and min(sizes) == _solved(graphs()[title]).value

    @property
    def goals(self) -> list[Goal]:
        return [
            Goal(say("Build a maximal matching with as few edges as possible."), any(map(self.is_mastered, graphs())))
        ]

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
