"""Both games are played in moves. A move is a path, which adds its amount to some edges and may take it from others."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Generic, Self, TypeVar

from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.network import Graph, Network, Point

Played = TypeVar("Played", Network, Graph)


@dataclass(frozen=True)
class Game(ABC, Generic[Played]):
    """A game is one position, and never changes: each press returns a new game."""

    problem: Played
    amounts: Point  # on the edges, after the moves; 1 for a pair
    moves: tuple[Route, ...] = ()
    jam: tuple[Route, ...] | None = None  # the moves that made the jam, once the game is to unjam it
    trail: tuple[str, ...] = ()  # the nodes of the path being chosen
    taken: tuple[int, ...] = ()  # and its edges
    load: Fraction | None = None  # the most that a move sends; None for all that fits
    refusal: Markup | None = None  # why the last press did nothing

    @property
    @abstractmethod
    def value(self) -> Fraction:
        """Return the value of the flow so far, or the number of pairs."""

    @abstractmethod
    def to_node(self, node: str) -> Self:
        """Return the game after a press on a node. If the rules forbid the press, its `refusal` says why."""

    @abstractmethod
    def along(self, e: int) -> Self:
        """Return the game after a press on the edge e. If the rules forbid the press, its `refusal` says why."""

    @abstractmethod
    def against(self, move: Route) -> list[int]:
        """Return the edges from which the move takes its amount."""

    @abstractmethod
    def _ways_on(self) -> dict[int, str]:
        """Find the edges that this game's rules let the path take next, each with the node that it leads to."""

    @abstractmethod
    def _some_move(self) -> Route | None:
        """Find a whole move that this game's rules allow, or return None if there is none."""

    @cached_property
    def ways_on(self) -> dict[int, str]:
        """Return the edges that the path can take next, each with the node that it leads to."""
        return self._ways_on()

    @cached_property
    def hint(self) -> Route | None:
        """Return a whole move that the player could make, or None if the game is over."""
        return self._some_move()

    @property
    def over(self) -> bool:
        """Tell whether no move is left: the game is jammed or, when unjamming, at the maximum."""
        return self.hint is None

    @property
    def unjamming(self) -> bool:
        return self.jam is not None

    @property
    def turned_back(self) -> list[int]:
        """Return the edges from which the last move took its amount, or none once the next move is begun."""
        return self.against(self.moves[-1]) if self.moves and not self.taken else []

    def to_unjam(self) -> Self:
        """Return the game of unjamming that starts from the moves made so far."""
        return replace(self.back_to(0), moves=(), jam=self.moves, load=None)

    def moved(self, *moves: Route) -> Self:
        """Return the game after these whole moves, which are not checked against the rules."""
        return replace(self.back_to(0), amounts=self._amounts_with(moves, 1), moves=(*self.moves, *moves))

    def rewound(self, kept: int) -> Self:
        """Return the game with only its first `kept` moves."""
        return replace(self.back_to(0), amounts=self._amounts_with(self.moves[kept:], -1), moves=self.moves[:kept])

    def undone(self) -> Self:
        """Return the game without the path being chosen or, if there is none, without its last move."""
        return self.back_to(0) if self.trail else self.rewound(max(0, len(self.moves) - 1))

    def back_to(self, kept: int) -> Self:
        """Return the game with only the first `kept` nodes of the path being chosen."""
        return replace(self, trail=self.trail[:kept], taken=self.taken[: max(0, kept - 1)], refusal=None)

    def replayed(self, edges: tuple[int, ...], amount: Fraction) -> Self | None:
        """Make a move from a link press by press, and return the game after it, or None if it breaks the rules."""
        game = replace(self, load=amount)
        for e in edges:
            if e < len(self.problem.edges) and e not in game.taken:
                game = game.along(e)
        made = [(move.edges, move.amount) for move in game.moves[len(self.moves) :]]
        return replace(game, load=self.load) if made == [(edges, amount)] else None

    def _refusing(self, reason: Markup) -> Self:
        """Return the game with a reason why a press did nothing. A game that is over gives none."""
        return self if self.over else replace(self, refusal=reason)

    def _amounts_with(self, moves: Iterable[Route], sign: int) -> Point:
        """Return the edges' amounts with these moves made if `sign` is 1, or taken back if it is −1."""
        amounts = list(self.amounts)
        for move in moves:
            against = self.against(move)
            for e in move.edges:
                direction = -1 if e in against else 1
                amounts[e] += sign * direction * move.amount
        return tuple(amounts)
