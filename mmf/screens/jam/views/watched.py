"""What the views share in which the visitor watches an order of moves."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Any, Self

from mmf.model.flows import Route
from mmf.screens.jam.events import ViewEvent
from mmf.screens.jam.views.view import Panels, Scene, View, bars_card
from mmf.teaching.games import Game, new_game, words
from mmf.teaching.narration import Narration
from mmf.teaching.notation import say
from mmf.views.games import game_bars, game_view
from mmf.web.address import Address, parameter
from mmf.web.events import Go, Turn


@dataclass(frozen=True)
class WatchedOrder(View):
    mode = "Jam it"

    step: int = 0  # how many of the moves are made

    @abstractmethod
    def order(self, scene: Scene) -> tuple[Route, ...]:
        """Return the moves, first to last."""

    def game(self, scene: Scene) -> Game[Any]:
        """Return the game as it stands at this step."""
        return new_game(scene.problem).moved(*self.order(scene)[: self.step])

    def opened(self, earlier: View, scene: Scene) -> Self:
        return replace(self, step=0)

    def after(self, event: ViewEvent, scene: Scene) -> View:
        match event:
            case Go(position):
                step = position
            case Turn(by):
                step = self.step + by
            case _:
                return self
        return replace(self, step=max(0, min(step, len(self.order(scene)))))

    def jam(self, scene: Scene) -> Game[Any] | None:
        game = new_game(scene.problem).moved(*self.order(scene))
        return game if game.over else None

    def step_panels(self, title: str, scene: Scene) -> Panels:
        """Return the panels of this step. The title names the order."""
        game = self.game(scene)
        if game.over:
            narration = words.told(game, scene.answer)
        else:
            text = words.last_move(game) if game.moves else say("Press Play, or Next.")
            narration = Narration(say("{title}: {value} so far", title=title, value=game.value), text)
        last_step = len(self.order(scene))
        return Panels(
            narration,
            game_view(game, playing=False),
            bars_card("In numbers", game_bars(game, scene.answer, worst_is_revealed=scene.worst_is_told or game.over)),
            self.part("onwards", scene, game=game, controls=""),
            step=min(self.step, last_step),
            last_step=last_step,
        )


def linked_step(address: Address) -> int:
    return int(parameter(address, "step", "[0-9]{1,6}", "0"))
