"""Which vertices survive this trim?"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from string import ascii_uppercase

from markupsafe import Markup

from mmf.model.network import InputError, Network, Point
from mmf.polytope import Constraint
from mmf.solvers.choices import balance_row, cut_row
from mmf.solvers.tracing import Algorithm
from mmf.teaching.notation import edge_names, name, node_set, say
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Question, Solution, Verdict, picking
from mmf.teaching.reasons import formula, imbalance, shortfall

MOST_COLUMNS = 7


def shown_edges(network: Network, constraint: Constraint) -> list[int]:
    """All edges if they fit in a table, and otherwise those that decide."""
    everything = list(range(len(network.edges)))
    return everything if len(everything) <= MOST_COLUMNS else sorted(constraint.plus + constraint.minus)


@dataclass(frozen=True)
class Survivors(Question):
    network: Network
    algorithm: Algorithm
    nodes: frozenset[str]  # Algorithm I's node, or Algorithm II's X̄
    vertices: tuple[Point, ...]  # at least one of them survives
    spelled_out: bool = True  # whether the prompt gives the formula

    topic, topic_title = "survivors", "Surviving vertices"
    on_paper = "Each row is a vertex. Tick those that stay."
    in_bank = "Each row is a vertex. Choose the list of all those that stay."
    answer_label = "Staying:"
    title = say("Which vertices survive this trim?")

    @property
    def constraint(self) -> Constraint:
        if self.algorithm == Algorithm.ONE:
            return balance_row(self.network, min(self.nodes))
        return cut_row(self.network, self.nodes)

    @property
    def prompt(self) -> Markup:
        if self.algorithm == Algorithm.ONE:
            trim = say(
                "Algorithm I trims its polytope of points `l` with the balance of node {}", name(min(self.nodes))
            )
        else:
            trim = say(
                "Algorithm II trims its polytope to `l(X̄, X) ≤ c(X, X̄)` for `X̄` = {}",
                node_set(self.network, self.nodes),
            )
        return (
            say("{}.<br>That is {}.", trim, formula(self.network, self.constraint)) if self.spelled_out else trim + "."
        )

    @property
    def form(self) -> Form:
        edges = shown_edges(self.network, self.constraint)
        partial = " Only the edges that matter are listed." if len(edges) < len(self.network.edges) else ""
        return Form(
            options=tuple(ascii_uppercase[: len(self.vertices)]),
            several=True,
            columns=tuple(edge_names(self.network)[e] for e in edges),
            rows=tuple(tuple(vertex[e] for e in edges) for vertex in self.vertices),
            instruction="Each row is a vertex, a corner of the polytope. Tick those that stay." + partial,
        )

    @property
    def hint(self) -> Markup:
        rule = "too much and too little both fail" if self.algorithm == Algorithm.ONE else "equality is enough to stay"
        return say("Put each row into {}: {}.", formula(self.network, self.constraint), rule)

    def picture(self, entry: Entry) -> FlowPicture:
        return self._showing(entry.latest)

    def grade(self, entry: Entry) -> Verdict:
        if not entry.picked:
            raise InputError("At least one of these vertices survives. Tick all that do.")
        mistakes = sorted(entry.picked ^ self._surviving)
        if not mistakes:
            reason = say(
                "Only {} satisfy {}." if len(entry.picked) > 1 else "Only {} satisfies {}.",
                _letters(self._surviving),
                formula(self.network, self.constraint),
            )
            return Verdict(True, reason, self._showing(entry.latest, judged=True))
        first, network = mistakes[0], self.network
        reason = say(
            "Your answer has <b>{}</b>, but it is trimmed off. {}"
            if first in entry.picked
            else "Your answer lacks <b>{}</b>, but it stays. {}",
            ascii_uppercase[first],
            imbalance(network, min(self.nodes), self.vertices[first])
            if self.algorithm == Algorithm.ONE
            else shortfall(network, self.nodes, self.vertices[first]),
        )
        if len(mistakes) > 1:
            reason += say(" Look again at {} too.", _letters(mistakes[1:]))
        return Verdict(False, reason, self._showing(first, judged=True))

    def solution(self) -> Solution:
        steps = (
            say("The new constraint is {}.", formula(self.network, self.constraint)),
            say("Put each row’s amounts into it, as in the last column. That leaves {}.", _letters(self._surviving)),
        )
        removed = min(set(range(len(self.vertices))) - self._surviving, default=0)
        return Solution(picking(*self._surviving), steps, self._showing(removed, judged=True))

    def row_notes(self) -> tuple[Markup, ...]:
        row, notes = self.constraint, []
        for vertex in self.vertices:
            stays = row.holds(vertex)
            if self.algorithm == Algorithm.ONE:
                sums = say(
                    "in {}, out {}", *(sum((vertex[e] for e in side), Fraction()) for side in (row.minus, row.plus))
                )
            else:
                sums = say("{} {} {}", row.lhs(vertex), "≤" if stays else ">", row.rhs)
            notes.append(say("{}: {}", sums, "stays" if stays else "goes"))
        return tuple(notes)

    @property
    def _surviving(self) -> frozenset[int]:
        return frozenset(i for i, vertex in enumerate(self.vertices) if self.constraint.holds(vertex))

    def _showing(self, i: int, judged: bool = False) -> FlowPicture:
        stays = i in self._surviving
        caption = f"Vertex {ascii_uppercase[i]}" + ((" stays" if stays else " is trimmed off") if judged else "")
        if self.algorithm == Algorithm.TWO:
            return FlowPicture(self.network, self.vertices[i], caption, "lower bound", far_side=self.nodes)
        if judged and not stays:
            return FlowPicture(self.network, self.vertices[i], caption, unbalanced=list(self.nodes))
        return FlowPicture(self.network, self.vertices[i], caption, chosen=list(self.nodes))


def _letters(rows: Iterable[int]) -> str:
    *others, last = (ascii_uppercase[i] for i in sorted(rows))
    return f"{', '.join(others)} and {last}" if others else last
