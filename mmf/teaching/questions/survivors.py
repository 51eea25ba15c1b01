"""The question “Which vertices survive this trim?”."""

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
from mmf.teaching.questions.question import Entry, FlowPicture, Form, Question, Solution, Verdict, paragraph, picking
from mmf.teaching.reasons import formula, imbalance, shortfall

MOST_COLUMNS = 7


def shown_edges(network: Network, constraint: Constraint) -> list[int]:
    """List the table's columns: all the edges if they fit, and otherwise those that the constraint names."""
    if len(network.edges) <= MOST_COLUMNS:
        return list(range(len(network.edges)))
    return sorted(constraint.plus + constraint.minus)


@dataclass(frozen=True)
class Survivors(Question):
    network: Network
    algorithm: Algorithm
    nodes: frozenset[str]  # Algorithm I's node, or Algorithm II's X̄
    vertices: tuple[Point, ...]  # at least one of them survives
    spelled_out: bool = True  # whether the prompt gives the formula

    topic = "survivors"
    topic_title = "Surviving vertices"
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
            node = name(min(self.nodes))
            trim = say("Algorithm I trims its polytope of points `l` with the balance of node {}.", node)
        else:
            far_side = node_set(self.network, self.nodes)
            trim = say("Algorithm II trims its polytope to `l(X̄, X) ≤ c(X, X̄)` for `X̄` = {}.", far_side)
        if self.spelled_out:
            return say("{trim}<br>That is {formula}.", trim=trim, formula=self._formula)
        return trim

    @property
    def form(self) -> Form:
        edges = shown_edges(self.network, self.constraint)
        instructions = ["Each row is a vertex, a corner of the polytope. Tick those that stay."]
        if len(edges) < len(self.network.edges):
            instructions.append("Only the edges that matter are listed.")
        return Form(
            options=tuple(ascii_uppercase[: len(self.vertices)]),
            several=True,
            columns=tuple(edge_names(self.network)[e] for e in edges),
            rows=tuple(tuple(vertex[e] for e in edges) for vertex in self.vertices),
            instruction=" ".join(instructions),
        )

    @property
    def hint(self) -> Markup:
        if self.algorithm == Algorithm.ONE:
            return say("Put each row into {}: too much and too little both fail.", self._formula)
        return say("Put each row into {}: equality is enough to stay.", self._formula)

    def picture(self, entry: Entry) -> FlowPicture:
        return self._showing(entry.latest)

    def grade(self, entry: Entry) -> Verdict:
        if not entry.picked:
            raise InputError("At least one of these vertices survives. Tick all that do.")
        mistakes = sorted(entry.picked ^ self._surviving)
        if not mistakes:
            sentence = "Only {rows} satisfy {formula}." if len(entry.picked) > 1 else "Only {rows} satisfies {formula}."
            reason = say(sentence, rows=_letters(self._surviving), formula=self._formula)
            return Verdict(True, reason, self._showing(entry.latest, judged=True))
        first, *others = mistakes
        if first in entry.picked:
            sentences = [say("Your answer has <b>{}</b>, but it is trimmed off.", ascii_uppercase[first])]
        else:
            sentences = [say("Your answer lacks <b>{}</b>, but it stays.", ascii_uppercase[first])]
        sentences.append(self._sums_at(self.vertices[first]))
        if others:
            sentences.append(say("Look again at {} too.", _letters(others)))
        return Verdict(False, paragraph(*sentences), self._showing(first, judged=True))

    def solution(self) -> Solution:
        steps = (
            say("The new constraint is {}.", self._formula),
            say("Put each row’s amounts into it, as in the last column. That leaves {}.", _letters(self._surviving)),
        )
        first_removed = min(set(range(len(self.vertices))) - self._surviving, default=0)
        return Solution(picking(*self._surviving), steps, self._showing(first_removed, judged=True))

    def row_notes(self) -> tuple[Markup, ...]:
        return tuple(map(self._note_on, self.vertices))

    @property
    def _surviving(self) -> frozenset[int]:
        return frozenset(i for i, vertex in enumerate(self.vertices) if self.constraint.holds(vertex))

    @property
    def _formula(self) -> Markup:
        return formula(self.network, self.constraint)

    def _sums_at(self, vertex: Point) -> Markup:
        """Work out both sides of the constraint at a vertex, in a sentence."""
        if self.algorithm == Algorithm.ONE:
            return imbalance(self.network, min(self.nodes), vertex)
        return shortfall(self.network, self.nodes, vertex)

    def _note_on(self, vertex: Point) -> Markup:
        """Give both sides of the constraint at a vertex, and its fate, briefly enough for a cell of the table."""
        constraint = self.constraint
        stays = constraint.holds(vertex)
        if self.algorithm == Algorithm.TWO:
            note = "{left} ≤ {right}: stays" if stays else "{left} &gt; {right}: goes"
            return say(note, left=constraint.lhs(vertex), right=constraint.rhs)
        inflow = sum((vertex[e] for e in constraint.minus), Fraction())
        outflow = sum((vertex[e] for e in constraint.plus), Fraction())
        note = "in {inflow}, out {outflow}: stays" if stays else "in {inflow}, out {outflow}: goes"
        return say(note, inflow=inflow, outflow=outflow)

    def _showing(self, row: int, judged: bool = False) -> FlowPicture:
        """Picture a row's vertex on the network. If it is `judged`, the picture tells whether it stays."""
        vertex = self.vertices[row]
        letter = ascii_uppercase[row]
        stays = row in self._surviving
        if not judged:
            caption = f"Vertex {letter}"
        elif stays:
            caption = f"Vertex {letter} stays"
        else:
            caption = f"Vertex {letter} is trimmed off"
        if self.algorithm == Algorithm.TWO:
            return FlowPicture(self.network, vertex, caption, "lower bound", far_side=self.nodes)
        if judged and not stays:
            return FlowPicture(self.network, vertex, caption, unbalanced=list(self.nodes))
        return FlowPicture(self.network, vertex, caption, chosen=list(self.nodes))


def _letters(rows: Iterable[int]) -> str:
    """Name rows by their letters, as in “A, B and D”."""
    *others, last = (ascii_uppercase[i] for i in sorted(rows))
    return f"{', '.join(others)} and {last}" if others else last
