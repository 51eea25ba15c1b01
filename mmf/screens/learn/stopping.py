"""Both algorithms stop, since there are only so many constraints and none is needed twice (Theorems 2.11 and 2.15)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from mmf.model import flows
from mmf.model.budget import Budget
from mmf.model.gamma import evaluate
from mmf.polytope import Constraint, Polytope
from mmf.screens.learn.events import Begin, Choose, SectionEvent
from mmf.screens.learn.networks import WIDE_DIAMOND
from mmf.screens.learn.section import Section
from mmf.solvers.choices import balance_row, cut_row
from mmf.teaching.questions.violated_cut import far_sides
from mmf.views.amounts import plain

# All that each algorithm could ever add, by its node or its X̄. On the diamond every X̄ is connected.
ROWS = {
    "one": [(frozenset({v}), balance_row(WIDE_DIAMOND, v)) for v in WIDE_DIAMOND.inner_nodes],
    "two": [(side, cut_row(WIDE_DIAMOND, side)) for _, side in far_sides(WIDE_DIAMOND)],
}


@dataclass(frozen=True)
class Stopping(Section):
    example: str = "two"
    added: tuple[int, ...] = ()
    mastered: frozenset[str] = frozenset()

    template = "stopping.html"
    network = WIDE_DIAMOND

    @property
    def rows(self) -> list[tuple[frozenset[str], Constraint]]:
        """Return every constraint that the chosen algorithm could add, each after its node or its X̄."""
        return ROWS[self.example]

    @cached_property
    def polytopes(self) -> list[Polytope]:
        """Return the box, and the polytope after each constraint that the student has added."""
        polytopes = [Polytope.box(self.network.capacities)]
        for i in self.added:
            _, constraint = self.rows[i]
            polytopes.append(polytopes[-1].cut(constraint, Budget()))
        return polytopes

    @property
    def polytope(self) -> Polytope:
        return self.polytopes[-1]

    @cached_property
    def breaking(self) -> list[int]:
        """Count for each constraint the vertices that break it."""
        return [sum(not row.holds(vertex) for vertex in self.polytope.vertices()) for _, row in self.rows]

    @cached_property
    def outside(self) -> int:
        """Count the vertices that lie outside L, where γ is −∞."""
        return sum(flows.gamma(self.network, vertex) is None for vertex in self.polytope.vertices())

    @property
    def bounds(self) -> tuple[Fraction, Fraction]:
        """Return the least γ̂ of a vertex now, and the least finite γ of any vertex so far."""
        valued = [evaluate(self.network, polytope.vertices()) for polytope in self.polytopes]
        gammas = [points.gamma(i) for points in valued for i in range(len(points))]
        lower = min(valued[-1].estimate(i) for i in range(len(valued[-1])))
        return lower, min(gamma for gamma in gammas if gamma is not None)

    def after(self, event: SectionEvent) -> "Stopping":
        match event:
            case Begin(example) if example in ROWS:
                return Stopping(example, mastered=self.mastered)
            case Choose(i) if 0 <= i < len(self.rows) and self.breaking[i]:
                moved = replace(self, added=(*self.added, i))
                return moved if any(moved.breaking) else replace(moved, mastered=self.mastered | {self.example})
        return self

    def figures(self) -> dict[str, Any]:
        return {"drawn": plain(self.network), "most": flows.gamma(self.network, self.network.zero)}

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(ROWS)]
