"""In Your turn the visitor jams the network by hand."""

from dataclasses import dataclass
from typing import Any, Self

from mmf.model.network import Problem
from mmf.screens.jam.events import ViewEvent
from mmf.screens.jam.views import moves
from mmf.screens.jam.views.view import Panels, Scene, View, bars_card
from mmf.teaching.games import Game, new_game, words
from mmf.views.games import game_bars, game_view
from mmf.web import game as controls
from mmf.web.address import Address


@dataclass(frozen=True)
class Play(View):
    """This view holds the visitor's own game, in which they send traffic or make pairs until nothing more fits."""

    name = "play"
    mode = "Jam it"
    label = graph_label = "Your turn"
    parameters = ("sent",)
    reveals_worst = False

    game: Game[Any] | None = None  # None before the first press

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view after the moves that an address lists. Raises DamagedLink."""
        return cls(moves.replayed(new_game(problem), address, "sent"))

    @property
    def place(self) -> dict[str, object]:
        """Return the moves so far, for the address."""
        return {"sent": moves.written(self.game.moves if self.game else ())}

    @property
    def is_jammed(self) -> bool:
        return self.game is not None and self.game.over

    def after(self, event: ViewEvent, scene: Scene) -> View:
        """Return the view after a press in the game. Any other event changes nothing."""
        if not isinstance(event, controls.GameEvent):
            return self
        return Play(controls.after(self._game(scene), event))

    def jam(self, scene: Scene) -> Game[Any] | None:
        """Return the visitor's game if it has jammed, or else None."""
        game = self._game(scene)
        return game if game.over else None

    def panels(self, scene: Scene) -> Panels:
        """Show the game with its controls, and its value beside the maximum and, once revealed, the worst jam."""
        game = self._game(scene)
        answer = scene.answer if scene.worst_is_revealed or game.over else None
        return Panels(
            words.narration(game, answer),
            game_view(game),
            bars_card("In numbers", game_bars(game, scene.answer, worst_is_revealed=answer is not None)),
            self.part("onwards", scene, game=game, controls=controls.controls(game)),
        )

    def _game(self, scene: Scene) -> Game[Any]:
        """Return the game so far, or a new one before the first press."""
        return self.game or new_game(scene.problem)
