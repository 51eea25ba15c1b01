"""The student solves the dual of the linear program for γ(l), with a cut's heights and then with any (Lemma 2.5)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple, Self

from mmf.model import flows
from mmf.model.network import Point
from mmf.screens.learn.events import Begin, SectionEvent, SetHeights
from mmf.screens.learn.networks import WIDE_DIAMOND, point_of
from mmf.screens.learn.section import Section
from mmf.teaching.notation import number
from mmf.views.amounts import promise_view, with_promise_cut
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure
from mmf.views.node_boxes import NodeLook
from mmf.views.roads import EdgeLook, Lane
from mmf.web.events import ClickNode


class Term(NamedTuple):
    """An edge adds rise × price to the dual's total."""

    rise: int  # q − r: the height of its head, less that of its tail
    price: Fraction  # its capacity if it climbs, and otherwise its lower bound


@dataclass(frozen=True)
class Dual(Section):
    examples: ClassVar = {"none": WIDE_DIAMOND.zero, "feasible": point_of(WIDE_DIAMOND, ab=5)}
    allowed: ClassVar = range(2)

    example: str = "none"
    a: int = 0  # the heights of the two inner nodes
    b: int = 0
    mastered: frozenset[str] = frozenset()

    template = "dual.html"
    network = WIDE_DIAMOND

    @property
    def bounds(self) -> Point:
        return self.examples[self.example]

    @property
    def gamma(self) -> Fraction | None:
        return flows.gamma(self.network, self.bounds)

    @property
    def heights(self) -> dict[str, int]:
        return {"s": 0, "a": self.a, "b": self.b, "t": 1}

    def terms(self, a: int, b: int) -> list[Term]:
        """Return each edge's term of the dual's total, when the inner nodes have the heights a and b."""
        p = self.heights | {"a": a, "b": b}
        terms = []
        for (u, v, capacity), low in zip(self.network.edges, self.bounds, strict=True):
            rise = p[v] - p[u]
            terms.append(Term(rise, capacity if rise > 0 else low))
        return terms

    def cost(self, a: int, b: int) -> Fraction:
        """Return the dual's total when the inner nodes have the heights a and b."""
        return sum((rise * price for rise, price in self.terms(a, b)), Fraction())

    @property
    def won(self) -> bool:
        """Tell whether the student's heights give γ(l) or, where l is infeasible, a total below 0."""
        cost = self.cost(self.a, self.b)
        return cost < 0 if self.gamma is None else cost == self.gamma

    def after(self, event: SectionEvent) -> Self:
        match event:
            case Begin(example) if example in self.examples:
                return type(self)(example, mastered=self.mastered)
            case ClickNode("dual", 1):  # a changes sides
                return self.after(SetHeights(self.a ^ 1, self.b))
            case ClickNode("dual", 2):  # b does
                return self.after(SetHeights(self.a, self.b ^ 1))
            case SetHeights(a, b) if a in self.allowed and b in self.allowed:
                moved = replace(self, a=a, b=b)
                return replace(moved, mastered=self.mastered | {self.example}) if moved.won else moved
        return self

    def figures(self) -> dict[str, Any]:
        far_side = frozenset(v for v, p in self.heights.items() if p > 0)
        figure = with_promise_cut(promise_view(self.network, self.bounds), self.bounds, far_side)
        heights = {v: NodeLook(badge=f"p = {p}") for v, p in self.heights.items()}
        return {"drawn": replace(figure, nodes=heights, clickable=True), "far_side": far_side}

    @property
    def reached(self) -> list[bool]:
        return [example in self.mastered for example in self.examples]


@dataclass(frozen=True)
class Heights(Dual):
    """In this aside the heights need not be 0 or 1, which shows why cuts are enough."""

    examples: ClassVar = {"feasible": Dual.examples["feasible"], "infeasible": point_of(WIDE_DIAMOND, sb=2, ab=6)}
    allowed: ClassVar = range(-3, 4)

    example: str = "feasible"
    a: int = 2
    b: int = 2

    template = "why/heights.html"

    def figures(self) -> dict[str, Any]:
        edges = {}
        for e, (rise, price) in enumerate(self.terms(self.a, self.b)):
            lanes = (Lane("promise", self.bounds[e]),) if self.bounds[e] else ()
            edges[e] = EdgeLook(f"{number(rise)} × {price}", lanes=lanes) if rise else EdgeLook("level", "quiet", lanes)
        heights = {v: NodeLook(badge=f"p = {number(p)}") for v, p in self.heights.items()}
        keys = [Key("climb × capacity, or drop × lower bound")]
        return {"drawn": NetworkFigure(self.network, edges, heights, keys)}
