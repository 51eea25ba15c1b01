"""In chapters 1 and 5 the student plays the Jam page's games, on the lesson's own networks and graphs."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.matching import free_pairs, reduce
from mmf.model.network import Problem
from mmf.screens.learn.events import Begin, Check, Reveal, SectionEvent
from mmf.screens.learn.networks import GRAPHS, answer_of, sample_network
from mmf.screens.learn.section import Section
from mmf.solvers.answer import Answer
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.games import Game, Pairing, Traffic, new_game, words
from mmf.views.amounts import flow_view, jam_view
from mmf.views.games import game_view, residual_view, traffic_view
from mmf.views.legend import Key
from mmf.views.node_boxes import NodeLook
from mmf.web import game as controls
from mmf.web.events import ClickEdge, ClickNode


class Position(NamedTuple):
    """A position holds as much of a game as the browser keeps. Its fields are those of `Game`."""

    moves: tuple[Route, ...] = ()
    trail: tuple[str, ...] = ()
    taken: tuple[int, ...] = ()
    load: Fraction | None = None
    refusal: Markup | None = None


@dataclass(frozen=True)
class Jam(Section):
    examples: ClassVar[dict[str, Problem]] = {name: sample_network(name) for name in ("diamond", "zigzag", "rush-hour")}

    example: str = "diamond"
    position: Position = field(default_factory=Position)
    given: bool = False  # whether the position began as the solver's
    mastered: frozenset[str] = frozenset()

    template = "jam.html"

    @property
    def answer(self) -> Answer:
        return answer_of(self.examples[self.example])

    @property
    def beginning(self) -> Game[Any]:
        """Return the game as it is before the student's first move."""
        return new_game(self.examples[self.example])

    @cached_property
    def game(self) -> Game[Any]:
        return replace(self.beginning.moved(*self.position.moves), **self.position._asdict())

    def after(self, event: SectionEvent) -> Self:
        if isinstance(event, Begin) and event.example in self.examples:
            return type(self)(event.example, mastered=self.mastered)
        if isinstance(event, Reveal) and not self.game.unjamming:
            return replace(self, position=Position(self.answer.routes), given=True)
        if not isinstance(event, controls.GameEvent):
            return self
        game = controls.after(self.game, event)
        position = Position(game.moves, game.trail, game.taken, game.load, game.refusal)
        moved = replace(self, position=position, given=self.given and bool(game.moves))
        won = game.over and game.value == self.answer.value and not moved.given
        return replace(moved, mastered=self.mastered | {self.example}) if won else moved

    def figures(self) -> dict[str, Any]:
        game = self.game
        return {
            "drawn": game_view(game),
            "standing": words.narration(game, self.answer),
            "controls": controls.controls(game),
            "extremes": Extremes.of(self.answer),
        }

    @property
    def reached(self) -> list[bool]:
        return [bool(self.mastered), len(self.mastered) > 1]


@dataclass(frozen=True)
class Unjam(Jam):
    marked: frozenset[str] = frozenset()  # as X̄
    checked: bool = False  # whether they have been checked since the last change

    template = "unjam.html"

    @property
    def beginning(self) -> Game[Any]:
        return super().beginning.moved(*self.answer.routes).to_unjam()

    @property
    def traffic(self) -> Traffic:
        assert isinstance(self.game, Traffic)
        return self.game

    @property
    def ways_out(self) -> list[tuple[str, str]]:
        """Return the ends of each residual arc that leads from an unmarked node to a marked one."""
        return [arc[:2] for arc in self.traffic.arcs if arc.tail not in self.marked and arc.head in self.marked]

    @property
    def cut_found(self) -> bool:
        """Tell whether the student has marked the sink's side of a minimum cut, and had it checked."""
        network = self.traffic.problem
        return self.checked and network.sink in self.marked and network.source not in self.marked and not self.ways_out

    def after(self, event: SectionEvent) -> Self:
        nodes = self.game.problem.nodes
        match event:
            case ClickNode(_, i) if self.game.over and 0 <= i < len(nodes):
                return replace(self, marked=self.marked ^ {nodes[i]}, checked=False)
            case Check() if self.game.over:
                checked = replace(self, checked=True)
                return replace(checked, mastered=self.mastered | {self.example}) if checked.cut_found else checked
        moved = super().after(event)
        return moved if moved.game.over else replace(moved, marked=frozenset(), checked=False)

    def figures(self) -> dict[str, Any]:
        figures = super().figures() | {"residual": residual_view(self.traffic)}
        network = self.traffic.problem
        if self.game.over:  # the cut is the student's to find
            marks = dict.fromkeys(self.marked, NodeLook("chosen", "X̄"))
            figures["residual"] = replace(figures["residual"], nodes=marks, keys=[], clickable=True)
            figures["drawn"] = traffic_view(self.traffic, explained=False)
        if self.cut_found:
            source_side = frozenset(network.nodes) - self.marked
            figures["drawn"] = jam_view(network, self.game.amounts, source_side, letters=True)
        return figures

    @property
    def reached(self) -> list[bool]:
        return [self.game.over or bool(self.mastered), bool(self.mastered)]


@dataclass(frozen=True)
class Matching(Jam):
    examples: ClassVar[dict[str, Problem]] = dict(GRAPHS)

    example: str = "path"

    template = "matchings.html"

    def after(self, event: SectionEvent) -> Self:
        if isinstance(event, ClickEdge | ClickNode) and event.figure == "reduced":
            return self
        return super().after(event)

    def figures(self) -> dict[str, Any]:
        assert isinstance(self.game, Pairing)
        pairs = self.game.pairs
        reduction = reduce(self.game.problem)
        full = reduction.flow(pairs)
        room = reduction.flow(tuple(free_pairs(self.game.problem, pairs)))
        figure = flow_view(reduction.network, full)
        figure = replace(
            figure,
            edges={e: look._replace(label="") for e, look in figure.edges.items()},
            nodes=dict.fromkeys(self.game.mates, NodeLook("matched")),
            keys=[Key("every capacity is 1")],
        )
        with_room = [e for e in figure.edges if room[e] and pairs]
        return super().figures() | {"as_flow": figure.marking(with_room, "room", "on a path with room")}

    @property
    def reached(self) -> list[bool]:
        return [bool(self.mastered)]
