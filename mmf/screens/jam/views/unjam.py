"""In Unjam it the visitor finds augmenting paths, from a jam up to the maximum."""

from dataclasses import dataclass
from typing import Any, Self

from mmf.model.network import Problem
from mmf.screens.jam.events import ViewEvent
from mmf.screens.jam.views import moves
from mmf.screens.jam.views.view import Panels, Scene, View, bars_card, waiting
from mmf.teaching.games import Game, Traffic, new_game, words
from mmf.views.answers import Card
from mmf.views.games import game_bars, game_view, residual_view
from mmf.web import game as controls
from mmf.web.address import Address, DamagedLink


@dataclass(frozen=True)
class Unjam(View):
    """This view holds the game in which the visitor reroutes a jam, beside its residual network."""

    name = "unjam"
    mode = "Unjam it"
    parameters = ("sent", "rerouted")

    game: Game[Any] | None = None  # None to begin from the worst jam

    @classmethod
    def linked(cls, problem: Problem, address: Address) -> Self:
        """Return the view after the jam and the reroutings that an address lists. Raises DamagedLink."""
        jam = moves.replayed(new_game(problem), address, "sent")
        if jam.over:
            return cls(moves.replayed(jam.to_unjam(), address, "rerouted"))
        if "rerouted" in address:
            raise DamagedLink("sent")
        return cls()

    @property
    def place(self) -> dict[str, object]:
        """Return the jam's moves and the reroutings since, for the address."""
        if self.game is None:
            return {}
        return {"sent": moves.written(self.game.jam or ()), "rerouted": moves.written(self.game.moves)}

    def opened(self, earlier: View, scene: Scene) -> Self:
        """Begin from the jam that was on show, unless the visitor is already unjamming that one."""
        if isinstance(earlier, Unjam):
            began_at_maximum = self.game is not None and self.game.over and not self.game.moves
            return type(self)() if began_at_maximum else self
        jam = earlier.jam(scene)
        if jam is None or (self.game and self.game.jam == jam.moves):
            return self
        return type(self)(jam.to_unjam())

    def after(self, event: ViewEvent, scene: Scene) -> View:
        """Return the view after a press in the game. Any other event changes nothing."""
        game = self._game(scene)
        if game is None or not isinstance(event, controls.GameEvent):
            return self
        return Unjam(controls.after(game, event))

    def panels(self, scene: Scene) -> Panels:
        """Show the game beside its residual network or, for a graph, beside its numbers."""
        game = self._game(scene)
        if game is None:
            return waiting(scene)
        if isinstance(game, Traffic):
            beside = Card("The residual network", residual_view(game))
        else:
            beside = bars_card("In numbers", game_bars(game, scene.answer))
        return Panels(
            words.narration(game, scene.answer),
            game_view(game),
            beside,
            self.part("onwards", scene, game=game, controls=controls.controls(game)),
            even=isinstance(game, Traffic),
        )

    def _game(self, scene: Scene) -> Game[Any] | None:
        """Return the game so far, or else one that begins at the worst jam, or None while that is being sought."""
        if self.game or scene.answer is None:
            return self.game
        return new_game(scene.problem).moved(*scene.answer.routes).to_unjam()
