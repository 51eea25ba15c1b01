"""Chapter 2, by hand: surpluses, the auxiliary network's maximum flow, and then either γ or a violated cut."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

import networkx as nx
from markupsafe import Markup

from mmf.model import flows
from mmf.model.network import Network, Point, Position
from mmf.screens.learn import by_hand_figures as figures
from mmf.screens.learn.events import Begin, Check, Choose, SectionEvent
from mmf.screens.learn.networks import WIDE_DIAMOND, network_of, point_of
from mmf.screens.learn.residual import Path, augmented, residual_graph, ways_on, why_not
from mmf.screens.learn.section import Feedback, Goal, Section
from mmf.solvers.choices import cut_row
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.teaching.notation import name, say, total, walk
from mmf.teaching.reasons import formula, shortfall
from mmf.views.amounts import point_view
from mmf.web.events import ClickEdge, ClickNode

_LADDER = {"s": (0, 110), "a": (130, 0), "b": (130, 220), "d": (330, 0), "e": (330, 220), "t": (460, 110)}
_EVEN = network_of("A ladder", _LADDER, sa=3, sb=3, ad=3, ae=3, be=3, dt=2, et=3)
_NARROW = network_of("A narrow ladder", _LADDER, sa=5, sb=1, ad=3, ae=2, be=3, dt=2, et=4)
BALANCES = {1: "A surplus", -1: "A shortage", 0: "In balance"}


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

    example: str = "Example 1"
    compared: int = 0  # how many of the inner nodes, and last the terminals
    sent: tuple[Path, ...] = ()  # from S to T
    pushed: tuple[Path, ...] = ()  # from s to t
    trail: Path = ()  # the path being chosen, after its first node
    marked: frozenset[str] = frozenset()  # as reached from S
    closed: bool = False  # whether the student has rightly said that no more can be reached
    mistake: Markup | None = None
    mastered: frozenset[str] = frozenset()

    template = "by_hand.html"

    @property
    def titles(self) -> dict[str, str]:
        return {title: title for title in self.examples}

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

    def _sums(self, group: tuple[str, ...]) -> tuple[Fraction, Markup]:
        """A group's surplus, and how it comes about."""
        leaving, entering = ([self.bounds[e] for e in edges] for edges in self.network.crossing(frozenset(group)))
        surplus = sum(entering, Fraction()) - sum(leaving)
        verdict = f"a {'surplus' if surplus > 0 else 'shortage'} of {abs(surplus)}" if surplus else "in balance"
        text = "At {}, `l` brings in {} and takes out {}: {}."
        return surplus, say(text, self.auxiliary.label(group[0]), total(entering), total(leaving), verdict)

    def _compared(self, sign: int) -> Self:
        surplus, sums = self._sums(self.groups[self.compared])
        if sign != (surplus > 0) - (surplus < 0):
            return replace(self, mistake=say("<b>No.</b> Add up the numbers before the slashes. {}", sums))
        return replace(self, compared=self.compared + 1, mistake=None)

    def _clicked(self, node: str) -> Self:
        if self.stage == Stage.REACH:
            return self._marking(node)
        if not self.path:
            return self
        if node in self.path:
            return replace(self, trail=self.trail[: self.path.index(node)], mistake=None)
        if node not in self.ahead:
            return replace(self, mistake=why_not(self.residual, self.path, node, self.ends[1]))
        if node != self.ends[1]:
            return replace(self, trail=(*self.trail, node), mistake=None)
        if self.stage == Stage.SEND:
            return replace(self, sent=(*self.sent, (*self.path, node)), trail=(), mistake=None)
        return replace(self, pushed=(*self.pushed, (*self.path, node)), trail=(), mistake=None)

    def _marking(self, node: str) -> Self:
        if node in self.auxiliary.reached:
            return replace(self, marked=self.marked ^ {node}, mistake=None)
        if node == self.ends[0]:
            return self
        text = "{} cannot be reached: every way from S meets a full edge, or goes against one with no flow."
        return replace(self, mistake=say(text, name(node)))

    def _checked(self) -> Self:
        inside = {self.ends[0], *self.marked}
        for u, v, direction in self.residual.edges(data="direction"):
            if u in inside and v not in inside:
                how = "{0} → {1} has room" if direction > 0 else "the flow on {1} → {0} can be taken back"
                return replace(self, mistake=say("<b>There is more</b>: " + how + ".", name(u), name(v)))
        return replace(self, closed=True, mistake=None)

    def _worked(self) -> figures.NetworkFigure:
        if not self.on_auxiliary:
            return figures.flow_figure(self.network, self.flow, self.path, self.ahead)
        known = {v for group in self.groups[: self.compared] for v in group}
        places = self.examples[self.example].places
        return figures.auxiliary_figure(self.auxiliary, places, known, self.path, self.ahead, self.marked)

    def figures(self) -> dict[str, Any]:
        if self.stage == Stage.CUT:
            given = point_view(self.network, self.bounds, amount="lower bound", far_side=self.auxiliary.far_side)
        else:
            given = figures.surplus_figure(self.auxiliary, self.groups, self.compared)
        return {"given": given, "worked": self._worked(), "Stage": Stage, "BALANCES": BALANCES}

    @property
    def feedback(self) -> Feedback:
        if self.mistake:
            return Feedback(self.mistake, "bad")
        if self.trail:
            return Feedback(say("Your path is {}. Go on, or click an earlier node to go back.", walk(self.path)))
        match self.stage:
            case Stage.COMPARE:
                return Feedback(self._asking())
            case Stage.SEND:
                return Feedback(self._sending())
            case Stage.PUSH | Stage.GAMMA:
                return self._pushing()
        network, auxiliary = self.network, self.auxiliary
        if self.stage == Stage.REACH:
            text = (
                "<b>No path is left, and only {} of the {} got through.</b> So no flow lies above `l`. "
                "Click every node that S can still reach: along edges with room, or against flow that you sent."
            )
            return Feedback(say(text, auxiliary.placed, auxiliary.needed))
        row = formula(network, cut_row(network, auxiliary.far_side))
        text = "<b>The cut is violated.</b> {} So `γ(l)` = `−∞`. The cut’s constraint is {}."
        return Feedback(say(text, shortfall(network, auxiliary.far_side, self.bounds), row), "good")

    def _asking(self) -> Markup:
        group = self.groups[self.compared]
        before = self._sums(self.groups[self.compared - 1])[1] if self.compared else ""
        why = "All that leaves s must reach t, so the two balance as one node. " * (len(group) > 1)
        text = "{} {}<b>At {}, do the lower bounds leave a surplus or a shortage?</b>"
        return say(text, before, why, self.auxiliary.label(group[0]))

    def _sending(self) -> Markup:
        auxiliary = self.auxiliary
        if not self.sent:
            text = (
                "{} <b>Now try to send all {} from S to T</b>, as in any maximum flow: click a path node by node. "
                "It takes as much as it can carry."
            )
            return say(text, self._sums(self.groups[-1])[1], auxiliary.needed)
        text = "You sent {} along {}: {} of the {} so far. <b>Another path has room.</b> It may undo earlier flow."
        return say(text, auxiliary.amounts[-1], walk(self.sent[-1]), auxiliary.placed, auxiliary.needed)

    def _pushing(self) -> Feedback:
        value = flows.flow_value(self.network, self.flow)
        if self.stage == Stage.GAMMA:
            text = "<b>`γ(l)` = {0}.</b> This flow lies above `l`, it takes {0} from s to t, and no path is left."
            return Feedback(say(text, value), "good")
        if self.pushed:
            text = "After {} the value is {}. <b>Another path has room.</b>"
            return Feedback(say(text, walk(self.pushed[-1]), value))
        text = (
            "All {} got through. What you sent, on top of `l`, makes this flow of value {}. "
            "<b>Now make it as large as you can</b>: click a path from s to t."
        )
        return Feedback(say(text, self.auxiliary.needed, value))


class FindGamma(ByHand):
    examples: ClassVar = {
        "Example 1": Example(WIDE_DIAMOND, point_of(WIDE_DIAMOND, ab=3), ((20, 360), (380, -60))),
        "Example 2": Example(_EVEN, point_of(_EVEN, ae=2, dt=1), ((470, 320), (230, -110))),
    }

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Work out `γ(l)` in one of the examples."), bool(self.mastered))]


class FindCut(ByHand):
    examples: ClassVar = {
        "Example 1": Example(_NARROW, point_of(_NARROW, sa=5, ad=1, et=2), ((230, -110), (20, 330))),
        "Example 2": Example(_NARROW, point_of(_NARROW, sa=1, be=1, et=4), ((450, -110), (230, 330))),
    }

    template = "by_hand_cut.html"

    @property
    def goals(self) -> list[Goal]:
        return [Goal(say("Find a violated cut in both examples."), len(self.mastered) == len(self.examples))]
