"""Chapter 2, by hand: surpluses, the auxiliary network's maximum flow, and then either γ or a violated cut."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

import networkx as nx

from mmf.model import flows
from mmf.model.network import Network, Point, Position
from mmf.polytope import Constraint
from mmf.screens.learn import by_hand_figures as figures
from mmf.screens.learn.events import Begin, Check, Choose, SectionEvent
from mmf.screens.learn.networks import WIDE_DIAMOND, network_of, point_of
from mmf.screens.learn.residual import Path, augmented, residual_graph, ways_on
from mmf.screens.learn.section import Section
from mmf.solvers.choices import cut_row
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.views.amounts import promise_view, with_promise_cut
from mmf.web.events import ClickEdge, ClickNode

_LADDER = {"s": (0, 110), "a": (130, 0), "b": (130, 220), "d": (330, 0), "e": (330, 220), "t": (460, 110)}
_EVEN = network_of("A ladder", _LADDER, sa=3, sb=3, ad=3, ae=3, be=3, dt=2, et=3)
_NARROW = network_of("A narrow ladder", _LADDER, sa=5, sb=1, ad=3, ae=2, be=3, dt=2, et=4)


class Example(NamedTuple):
    network: Network
    l: Point
    places: tuple[Position, Position]  # of S and T


class Stage(Enum):
    COMPARE = auto()
    SEND = auto()
    PUSH = auto()  # these two where l ∈ L
    GAMMA = auto()
    REACH = auto()  # and these where it is not
    CUT = auto()


@dataclass(frozen=True)
class ByHand(Section):
    examples: ClassVar[dict[str, Example]]

    example: str = "first"
    compared: int = 0  # how many of the inner nodes, and last the terminals
    sent: tuple[Path, ...] = ()  # from S to T
    pushed: tuple[Path, ...] = ()  # from s to t
    trail: Path = ()  # the path being chosen, after its first node
    marked: frozenset[str] = frozenset()  # as X̄
    closed: bool = False  # whether the student has rightly marked it
    mistake: tuple[str, str] | None = None  # its kind, and the node
    mastered: frozenset[str] = frozenset()

    template = "by_hand.html"

    @property
    def network(self) -> Network:
        return self.examples[self.example].network

    @property
    def bounds(self) -> Point:
        return self.examples[self.example].l

    @cached_property
    def auxiliary(self) -> AuxiliaryFlow:
        return AuxiliaryFlow(self.network, self.bounds, self.sent)

    @property
    def groups(self) -> list[tuple[str, ...]]:
        """The nodes in the order in which they are compared. The terminals count as one."""
        return [*((v,) for v in self.network.inner_nodes), (self.network.source, self.network.sink)]

    @cached_property
    def flow(self) -> Point:
        """l, with all that has been sent and pushed."""
        flow = tuple(low + x for low, x in zip(self.bounds, self.auxiliary.flow, strict=False))
        for path in self.pushed:
            flow = augmented(flow, residual_graph(self.network, self.bounds, flow), path)
        return flow

    @property
    def value(self) -> Fraction:
        return flows.flow_value(self.network, self.flow)

    @property
    def constraint(self) -> Constraint:
        return cut_row(self.network, self.auxiliary.far_side)

    @cached_property
    def stage(self) -> Stage:
        if self.compared < len(self.groups):
            return Stage.COMPARE
        if not self.auxiliary.is_maximum:
            return Stage.SEND
        if self.auxiliary.reached:
            return Stage.CUT if self.closed else Stage.REACH
        more = nx.has_path(residual_graph(self.network, self.bounds, self.flow), self.network.source, self.network.sink)
        return Stage.PUSH if more else Stage.GAMMA

    @property
    def on_auxiliary(self) -> bool:
        return self.stage not in (Stage.PUSH, Stage.GAMMA)

    @property
    def nodes(self) -> tuple[str, ...]:
        """Of the figure that takes clicks."""
        return self.network.nodes + self.auxiliary.ends * self.on_auxiliary

    @property
    def residual(self) -> nx.DiGraph:
        return self.auxiliary.residual if self.on_auxiliary else residual_graph(self.network, self.bounds, self.flow)

    @property
    def ends(self) -> tuple[str, str]:
        return self.auxiliary.ends if self.on_auxiliary else (self.network.source, self.network.sink)

    @property
    def path(self) -> Path:
        return (self.ends[0], *self.trail) if self.stage in (Stage.SEND, Stage.PUSH) else ()

    @property
    def ahead(self) -> list[str]:
        return ways_on(self.residual, self.path, self.ends[1]) if self.path else []

    def after(self, event: SectionEvent) -> Self:
        match event:
            case Begin(example) if example in self.examples:
                return type(self)(example, mastered=self.mastered)
            case Choose(sign) if self.stage == Stage.COMPARE:
                moved = self._compared(sign)
            case ClickNode("work", i) if 0 <= i < len(self.nodes):
                moved = self._clicked(self.nodes[i])
            case ClickEdge("work", e) if self.path and 0 <= e < len(edges := self._worked().drawing.edges):
                tail, head, _ = edges[e]
                moved = self._clicked(tail if head == self.path[-1] else head)
            case Check() if self.stage == Stage.REACH:
                moved = self._checked()
            case _:
                return self
        finished = moved.stage in (Stage.GAMMA, Stage.CUT)
        return replace(moved, mastered=self.mastered | {self.example}) if finished else moved

    def amounts_at(self, group: tuple[str, ...]) -> tuple[list[Fraction], list[Fraction]]:
        """The lower bounds into these nodes, and out of them."""
        leaving, entering = self.network.crossing(frozenset(group))
        return [self.bounds[e] for e in entering], [self.bounds[e] for e in leaving]

    def way_to(self, node: str) -> list[str]:
        return nx.shortest_path(self.residual, self.ends[0], node)

    def _compared(self, sign: int) -> Self:
        entering, leaving = map(sum, self.amounts_at(self.groups[self.compared]))
        if sign != (entering > leaving) - (entering < leaving):
            return replace(self, mistake=("sums", ""))
        return replace(self, compared=self.compared + 1, mistake=None)

    def _clicked(self, node: str) -> Self:
        if self.stage == Stage.REACH and node in self.network.nodes:
            return replace(self, marked=self.marked ^ {node}, mistake=None)
        if not self.path:
            return self
        if node in self.path:
            return replace(self, trail=self.trail[: self.path.index(node)], mistake=None)
        if node not in self.ahead:
            return replace(self, mistake=("dead-end" if node in self.residual[self.path[-1]] else "no-way", node))
        if node != self.ends[1]:
            return replace(self, trail=(*self.trail, node), mistake=None)
        if self.stage == Stage.SEND:
            return replace(self, sent=(*self.sent, (*self.path, node)), trail=(), mistake=None)
        return replace(self, pushed=(*self.pushed, (*self.path, node)), trail=(), mistake=None)

    def _checked(self) -> Self:
        for node in self.network.ordered(self.marked ^ self.auxiliary.far_side):
            return replace(self, mistake=("reached" if node in self.marked else "unmarked", node))
        return replace(self, closed=True, mistake=None)

    def _worked(self) -> figures.NetworkFigure:
        if not self.on_auxiliary:
            return figures.flow_figure(self.network, self.flow, self.path, self.ahead)
        known = {v for group in self.groups[: self.compared] for v in group}
        places = self.examples[self.example].places
        return figures.auxiliary_figure(self.auxiliary, places, known, self.path, self.ahead, self.marked)

    def figures(self) -> dict[str, Any]:
        if self.stage == Stage.CUT:
            given = with_promise_cut(promise_view(self.network, self.bounds), self.bounds, self.auxiliary.far_side)
        else:
            given = figures.surplus_figure(self.auxiliary, self.groups, self.compared)
        return {"given": given, "worked": self._worked(), "Stage": Stage}


class FindGamma(ByHand):
    examples: ClassVar = {
        "first": Example(WIDE_DIAMOND, point_of(WIDE_DIAMOND, ab=3), ((20, 360), (380, -60))),
        "second": Example(_EVEN, point_of(_EVEN, ae=2, dt=1), ((470, 320), (230, -110))),
    }

    @property
    def reached(self) -> list[bool]:
        return [bool(self.mastered)]


class FindCut(ByHand):
    examples: ClassVar = {
        "first": Example(_NARROW, point_of(_NARROW, sa=5, ad=1, et=2), ((230, -110), (20, 330))),
        "second": Example(_NARROW, point_of(_NARROW, sa=1, be=1, et=4), ((450, -110), (230, 330))),
    }

    template = "by_hand_cut.html"

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(self.examples)]
