"""Theorems 2.11 and 2.15: there are only so many constraints, and none is needed twice."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.budget import TIME_LIMIT, Budget
from mmf.polytope import Constraint, Polytope
from mmf.screens.learn.events import Begin, Choose, SectionEvent
from mmf.screens.learn.networks import WIDE_DIAMOND
from mmf.screens.learn.section import Feedback, Goal, Section
from mmf.solvers.choices import balance_row, cut_row
from mmf.solvers.tracing import Algorithm
from mmf.teaching.notation import name, node_set, say, vertices
from mmf.teaching.questions.violated_cut import far_sides
from mmf.teaching.reasons import formula
from mmf.views.amounts import plain


class Row(NamedTuple):
    origin: Markup
    constraint: Constraint


@dataclass(frozen=True)
class Stopping(Section):
    example: str = Algorithm.TWO.title
    added: tuple[int, ...] = ()
    mastered: frozenset[str] = frozenset()

    template = "why/stopping.html"
    network = WIDE_DIAMOND
    titles: ClassVar = {algorithm.title: algorithm.title for algorithm in Algorithm}

    @cached_property
    def rows(self) -> list[Row]:
        """All that the algorithm could ever add. On the diamond every X̄ is connected."""
        network = self.network
        if self.example == Algorithm.ONE.title:
            return [Row(say("Node {}", name(v)), balance_row(network, v)) for v in network.inner_nodes]
        return [Row(say("X̄ = {}", node_set(network, side)), cut_row(network, side)) for _, side in far_sides(network)]

    @cached_property
    def polytope(self) -> Polytope:
        polytope = Polytope.box(self.network.capacities)
        for i in self.added:
            polytope = polytope.cut(self.rows[i].constraint, Budget(TIME_LIMIT))
        return polytope

    @cached_property
    def breaking(self) -> list[int]:
        """For each row, how many vertices break it."""
        return [sum(not row.constraint.holds(vertex) for vertex in self.polytope.vertices()) for row in self.rows]

    @cached_property
    def outside(self) -> int:
        return sum(flows.gamma(self.network, vertex) is None for vertex in self.polytope.vertices())

    def after(self, event: SectionEvent) -> "Stopping":
        match event:
            case Begin(example) if example in self.titles:
                return Stopping(example, mastered=self.mastered)
            case Choose(i) if 0 <= i < len(self.rows) and self.breaking[i]:
                moved = replace(self, added=(*self.added, i))
                return moved if any(moved.breaking) else replace(moved, mastered=self.mastered | {self.example})
        return self

    def figures(self) -> dict[str, Any]:
        return {"drawn": plain(self.network), "formula": formula}

    @property
    def goals(self) -> list[Goal]:
        text = say("For both algorithms, add constraints in any order until none is broken.")
        return [Goal(text, len(self.mastered) == len(self.titles))]

    @property
    def feedback(self) -> Feedback:
        size, left = vertices(self.polytope.count), sum(map(bool, self.breaking))
        if left:
            text = "The polytope has {}, with {} at `−∞`. Still broken: {} of the {} constraints. <b>Add one.</b>"
            return Feedback(say(text, size, self.outside, left, len(self.rows)))
        text = "<b>Nothing is left to add.</b> The polytope is {} itself, with {} and none at `−∞`."
        return Feedback(say(text, say("`Ξ`" if self.example == Algorithm.ONE.title else "`L`"), size), "good")
