"""Define what the views share in which the visitor watches an order of moves."""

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
    """This kind of view steps through a fixed order of moves with Next and Back."""

    mode = "Jam it"

    step: int = 0  # how many of the moves are made

    @abstractmethod
    def order(self, scene: Scene) -> tuple[Route, ...]:
        """Return the moves, first to last."""

    def game(self, scene: Scene) -> Game[Any]:
        """Return the game as it stands at this step."""
        return new_game(scene.problem).moved(*self.order(scene)[: self.step])

    def opened(self, earlier: View, scene: Scene) -> Self:
        """Return the view before its first move, since an order is always watched from the start."""
        return replace(self, step=0)

    def after(self, event: ViewEvent, scene: Scene) -> View:
        """Return the view at the step that Next, Back or the slider asks for."""
        match event:
            case Go(position):
                step = position
            case Turn(by):
                step = self.step + by
            case _:
                return self
        return replace(self, step=max(0, min(step, len(self.order(scene)))))

    def jam(self, scene: Scene) -> Game[Any] | None:
        """Return the jam at the end of the whole order, or None if the order ends in none."""
        game = new_game(scene.problem).moved(*self.order(scene))
        return game if game.over else None

    def step_panels(self, title: str, scene: Scene) -> Panels:
        """Return the panels of this step. The title names the order."""
        game = self.game(scene)
        if game.over:
            narration = words.narration(game, scene.answer)
        else:
            text = words.last_move(game) if game.moves else say("Press Play, or Next.")
            narration = Narration(say("{title}: {value} so far", title=title, value=game.value), text)
        last_step = len(self.order(scene))
        return Panels(
            narration,
            game_view(game, playing=False),
            bars_card(
                "In numbers", game_bars(game, scene.answer, worst_is_revealed=scene.worst_is_revealed or game.over)
            ),
            self.part("onwards", scene, game=game, controls=""),
            step=min(self.step, last_step),
            last_step=last_step,
        )


def linked_step(address: Address) -> int:
    """Return the step that an address names, or 0 if it names none. Raises DamagedLink."""
    return int(parameter(address, "step", "[0-9]{1,6}", "0"))
