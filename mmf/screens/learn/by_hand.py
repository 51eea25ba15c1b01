"""In chapter 2 the student works by hand from the surpluses, through the auxiliary network, to γ or a violated cut."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

import networkx as nx

from mmf.model import flows
from mmf.model.network import Network, Point, Position
from mmf.polytope import Constraint
from mmf.screens.learn.by_hand_figures import auxiliary_figure, flow_figure, surplus_figure
from mmf.screens.learn.events import Begin, Check, Choose, SectionEvent
from mmf.screens.learn.networks import WIDE_DIAMOND, network_of, point_of
from mmf.screens.learn.residual import Path, augmented, residual_graph, ways_on
from mmf.screens.learn.section import Section
from mmf.solvers.choices import cut_row
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.views.amounts import promise_view, with_promise_cut
from mmf.views.network import NetworkFigure
from mmf.web.events import ClickEdge, ClickNode

_LADDER_PLACES = {"s": (0, 110), "a": (130, 0), "b": (130, 220), "d": (330, 0), "e": (330, 220), "t": (460, 110)}
_EVEN_LADDER = network_of("A ladder", _LADDER_PLACES, sa=3, sb=3, ad=3, ae=3, be=3, dt=2, et=3)
_NARROW_LADDER = network_of("A narrow ladder", _LADDER_PLACES, sa=5, sb=1, ad=3, ae=2, be=3, dt=2, et=4)


class Example(NamedTuple):
    network: Network
    l: Point
    places: tuple[Position, Position]  # of S and T


class Stage(Enum):
    COMPARE = auto()  # in and out at each node
    SEND = auto()  # the surpluses from S to T
    # If all of them get through:
    PUSH = auto()  # more flow from s to t
    GAMMA = auto()  # is found
    # If some are stuck:
    REACH = auto()  # the student marks what S cannot reach
    CUT = auto()  # is found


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
        """Return the nodes in the order in which their in and out are compared. Source and sink form one group."""
        return [*((v,) for v in self.network.inner_nodes), (self.network.source, self.network.sink)]

    @cached_property
    def flow(self) -> Point:
        """Return l with all that has been sent and pushed added to it."""
        flow = tuple(low + x for low, x in zip(self.bounds, self.auxiliary.flow, strict=False))
        for path in self.pushed:
            flow = augmented(flow, residual_graph(self.network, self.bounds, flow), path)
        return flow

    @property
    def value(self) -> Fraction:
        return flows.flow_value(self.network, self.flow)

    @property
    def constraint(self) -> Constraint:
        """Return the inequality of the cut round the nodes that S cannot reach."""
        return cut_row(self.network, self.auxiliary.far_side)

    @cached_property
    def stage(self) -> Stage:
        if self.compared < len(self.groups):
            return Stage.COMPARE
        if not self.auxiliary.is_maximum:
            return Stage.SEND
        if self.auxiliary.reached:
            return Stage.CUT if self.closed else Stage.REACH
        residual = residual_graph(self.network, self.bounds, self.flow)
        return Stage.PUSH if nx.has_path(residual, self.network.source, self.network.sink) else Stage.GAMMA

    @property
    def on_auxiliary(self) -> bool:
        """Tell whether the student is working on the auxiliary network, and not on the network itself."""
        return self.stage not in (Stage.PUSH, Stage.GAMMA)

    @property
    def nodes(self) -> tuple[str, ...]:
        """Return the nodes of the figure that takes clicks."""
        if self.on_auxiliary:
            return self.network.nodes + self.auxiliary.ends
        return self.network.nodes

    @property
    def residual(self) -> nx.DiGraph:
        return self.auxiliary.residual if self.on_auxiliary else residual_graph(self.network, self.bounds, self.flow)

    @property
    def ends(self) -> tuple[str, str]:
        """Return the nodes between which a path is sought now: S and T, or s and t."""
        return self.auxiliary.ends if self.on_auxiliary else (self.network.source, self.network.sink)

    @property
    def path(self) -> Path:
        """Return the nodes of the path being chosen, or none at a stage that asks for no path."""
        return (self.ends[0], *self.trail) if self.stage in (Stage.SEND, Stage.PUSH) else ()

    @property
    def ahead(self) -> list[str]:
        """Return the nodes to which the path being chosen may go next."""
        return ways_on(self.residual, self.path, self.ends[1]) if self.path else []

    def after(self, event: SectionEvent) -> Self:
        match event:
            case Begin(example) if example in self.examples:
                return type(self)(example, mastered=self.mastered)
            case Choose(sign) if self.stage == Stage.COMPARE:
                moved = self._after_comparison(sign)
            case ClickNode("work", i) if 0 <= i < len(self.nodes):
                moved = self._after_click(self.nodes[i])
            case ClickEdge("work", e) if self.path and 0 <= e < len(edges := self._working_figure().drawing.edges):
                tail, head, _ = edges[e]
                moved = self._after_click(tail if head == self.path[-1] else head)
            case Check() if self.stage == Stage.REACH:
                moved = self._after_check()
            case _:
                return self
        finished = moved.stage in (Stage.GAMMA, Stage.CUT)
        return replace(moved, mastered=self.mastered | {self.example}) if finished else moved

    def amounts_at(self, group: tuple[str, ...]) -> tuple[list[Fraction], list[Fraction]]:
        """Return the lower bounds on the edges into these nodes, and on those out of them."""
        leaving, entering = self.network.crossing(frozenset(group))
        return [self.bounds[e] for e in entering], [self.bounds[e] for e in leaving]

    def way_to(self, node: str) -> list[str]:
        """Return a shortest path in the residual network from its start to this node."""
        return nx.shortest_path(self.residual, self.ends[0], node)

    def _after_comparison(self, sign: int) -> Self:
        """Judge the answer for the next group: 1 for a surplus, −1 for a shortage, and 0 for balance."""
        entering, leaving = self.amounts_at(self.groups[self.compared])
        surplus = sum(entering) - sum(leaving)
        is_right = {1: surplus > 0, -1: surplus < 0, 0: surplus == 0}
        if not is_right.get(sign):
            return replace(self, mistake=("sums", ""))
        return replace(self, compared=self.compared + 1, mistake=None)

    def _after_click(self, node: str) -> Self:
        """Mark the node, or take the path on or back to it, as the stage asks."""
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

    def _after_check(self) -> Self:
        """Accept the marked nodes as X̄, or note the first node that is on the wrong side."""
        misplaced = self.network.ordered(self.marked ^ self.auxiliary.far_side)
        if misplaced:
            node = misplaced[0]
            return replace(self, mistake=("reached" if node in self.marked else "unmarked", node))
        return replace(self, closed=True, mistake=None)

    def _working_figure(self) -> NetworkFigure:
        if not self.on_auxiliary:
            return flow_figure(self.network, self.flow, self.path, self.ahead)
        known = {v for group in self.groups[: self.compared] for v in group}
        places = self.examples[self.example].places
        return auxiliary_figure(self.auxiliary, places, known, self.path, self.ahead, self.marked)

    def figures(self) -> dict[str, Any]:
        if self.stage == Stage.CUT:
            given = with_promise_cut(promise_view(self.network, self.bounds), self.bounds, self.auxiliary.far_side)
        else:
            given = surplus_figure(self.auxiliary, self.groups, self.compared)
        return {"given": given, "worked": self._working_figure(), "Stage": Stage}


class FindGamma(ByHand):
    """In these examples l is feasible, so the work ends at γ(l)."""

    examples: ClassVar = {
        "first": Example(WIDE_DIAMOND, point_of(WIDE_DIAMOND, ab=3), ((20, 360), (380, -60))),
        "second": Example(_EVEN_LADDER, point_of(_EVEN_LADDER, ae=2, dt=1), ((470, 320), (230, -110))),
    }

    @property
    def reached(self) -> list[bool]:
        return [bool(self.mastered)]


class FindCut(ByHand):
    """In these examples l is infeasible, so the work ends at a violated cut."""

    examples: ClassVar = {
        "first": Example(_NARROW_LADDER, point_of(_NARROW_LADDER, sa=5, ad=1, et=2), ((230, -110), (20, 330))),
        "second": Example(_NARROW_LADDER, point_of(_NARROW_LADDER, sa=1, be=1, et=4), ((450, -110), (230, 330))),
    }

    template = "by_hand_cut.html"

    @property
    def reached(self) -> list[bool]:
        return [len(self.mastered) == len(self.examples)]
