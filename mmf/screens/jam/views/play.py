"""Your turn: the visitor jams the network by hand."""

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
    name = "play"
    mode = "Jam it"
    label = graph_label = "Your turn"
    parameters = ("sent",)
    tells_worst = False

    game: Game[Any] | None = None  # None before the first press

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        return cls(moves.replayed(new_game(problem), address, "sent"))

    @property
    def place(self) -> dict[str, object]:
        return {"sent": moves.written(self.game.moves if self.game else ())}

    @property
    def is_jammed(self) -> bool:
        return self.game is not None and self.game.over

    def after(self, event: ViewEvent, scene: Scene) -> View:
        if not isinstance(event, controls.GameEvent):
            return self
        return Play(controls.after(self._game(scene), event))

    def jam(self, scene: Scene) -> Game[Any] | None:
        game = self._game(scene)
        return game if game.over else None

    def panels(self, scene: Scene) -> Panels:
        game = self._game(scene)
        answer = scene.answer if scene.worst_is_told or game.over else None
        return Panels(
            words.told(game, answer),
            game_view(game),
            bars_card("In numbers", game_bars(game, scene.answer, worst_is_revealed=answer is not None)),
            self.part("onwards", scene, game=game, controls=controls.controls(game)),
        )

    def _game(self, scene: Scene) -> Game[Any]:
        return self.game or new_game(scene.problem)
