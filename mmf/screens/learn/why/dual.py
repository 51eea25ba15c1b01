"""Lemma 2.5: l lies in L exactly when the dual program D(l) has a least value."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, ClassVar

from mmf.model import flows
from mmf.model.network import Point
from mmf.screens.learn.events import Begin, SectionEvent, SetHeights
from mmf.screens.learn.networks import WIDE_DIAMOND, point_of
from mmf.screens.learn.section import Feedback, Goal, Section
from mmf.teaching.notation import edge_names, number, say, series
from mmf.views.network import EdgeLook, NetworkFigure, NodeLook, line_key

HEIGHTS = range(-3, 4)
POINTS = {"In L": point_of(WIDE_DIAMOND, ab=5), "Outside L": point_of(WIDE_DIAMOND, sb=2, ab=6)}


@dataclass(frozen=True)
class Dual(Section):
    example: str = "In L"
    a: int = 2  # the heights of the two inner nodes
    b: int = 2
    mastered: frozenset[str] = frozenset()

    template = "why/dual.html"
    network = WIDE_DIAMOND
    titles: ClassVar = {"In L": "Promises that can be kept", "Outside L": "Promises that cannot"}

    @property
    def bounds(self) -> Point:
        return POINTS[self.example]

    def terms(self, a: int, b: int) -> list[tuple[int, Fraction]]:
        """For each edge q − r, and what a unit of that costs."""
        p, terms = {"s": 0, "a": a, "b": b, "t": 1}, []
        for (u, v, capacity), low in zip(self.network.edges, self.bounds, strict=True):
            terms.append((p[v] - p[u], capacity if p[v] > p[u] else low))
        return terms

    def cost(self, a: int, b: int) -> Fraction:
        return sum((rise * price for rise, price in self.terms(a, b)), Fraction())

    @property
    def won(self) -> bool:
        gamma, cost = flows.gamma(self.network, self.bounds), self.cost(self.a, self.b)
        return cost < 0 if gamma is None else cost == gamma

    def after(self, event: SectionEvent) -> "Dual":
        match event:
            case Begin(example) if example in POINTS:
                return Dual(example, mastered=self.mastered)
            case SetHeights(a, b) if a in HEIGHTS and b in HEIGHTS:
                moved = replace(self, a=a, b=b)
                return replace(moved, mastered=self.mastered | {self.example}) if moved.won else moved
        return self

    def figures(self) -> dict[str, Any]:
        edges = {}
        for e, (rise, price) in enumerate(self.terms(self.a, self.b)):
            role = "leaving" if rise > 0 else "entering" if rise else "idle"
            edges[e] = EdgeLook(f"{number(rise)} × {price}" if rise else "level", role)
        heights = {"s": 0, "a": self.a, "b": self.b, "t": 1}
        nodes = {v: NodeLook("chosen", f"p = {number(p)}") for v, p in heights.items()}
        keys = [line_key("leaving", "climb × capacity"), line_key("entering", "drop × lower bound")]
        return {"drawn": NetworkFigure(self.network, edges, nodes, keys), "HEIGHTS": HEIGHTS}

    @property
    def goals(self) -> list[Goal]:
        return [
            Goal(say("Find the least total."), "In L" in self.mastered),
            Goal(say("With the other promises, drive it below 0."), "Outside L" in self.mastered),
        ]

    @property
    def feedback(self) -> Feedback:
        cost = self.cost(self.a, self.b)
        if not self.won:
            named = zip(edge_names(self.network), self.bounds, strict=True)
            promises = series((say("{} on {}", low, edge) for edge, low in named if low), " and ")
            text = "You promise {}. The edges add up to <b>{}</b>. Click a cell to give a and b other heights."
            return Feedback(say(text, promises, cost))
        if self.example == "In L":
            text = "<b>{}, the least total, is `γ(l)`.</b> So no direction lowers the total without end."
            return Feedback(say(text, cost), "good")
        text = (
            "<b>{}, and there is no bottom.</b> Each further step down of b adds {}. That direction is the cut with "
            "`X` = {{b}}, and the change is `c(X, X̄)` − `l(X̄, X)`: negative, because the cut is violated."
        )
        return Feedback(say(text, cost, self.cost(self.a, self.b - 1) - cost), "good")
