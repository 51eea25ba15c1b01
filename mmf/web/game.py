"""Define the events of a game and apply them. Its controls are in game.html."""

from dataclasses import replace
from typing import Any, assert_never

from markupsafe import Markup

from mmf.model.network import InputError
from mmf.teaching.games import Game, Pairing, Traffic
from mmf.teaching.notation import say
from mmf.teaching.questions.typed import typed_number
from mmf.web.board import render
from mmf.web.events import ClickEdge, ClickNode, Event, by_name

RESIDUAL = "residual"  # the slot whose edges are arcs


class Undo(Event): ...


class StartAgain(Event): ...


class ShowPath(Event):
    """The user presses “Find a path for me”, which makes the move that the game would hint at."""


class SetLoad(Event):
    """The user types how much to send along the next path, or nothing to send all that fits."""

    value: str = ""


GameEvent = ClickNode | ClickEdge | Undo | StartAgain | ShowPath | SetLoad


def after(game: Game[Any], event: GameEvent) -> Game[Any]:
    """Return the game after a click on the network or a use of one of its controls."""
    nodes = game.problem.nodes
    match event:
        case ClickNode(_, i):
            return game.to_node(nodes[i]) if 0 <= i < len(nodes) else game
        case ClickEdge(figure, i):
            edges = list(range(len(game.problem.edges)))
            if figure == RESIDUAL and isinstance(game, Traffic):
                edges = [arc.edge for arc in game.arcs]
            return game.along(edges[i]) if 0 <= i < len(edges) else game
        case Undo():
            return game.undone()
        case StartAgain():
            return game.rewound(0)
        case ShowPath():
            return game.moved(game.hint) if game.hint else game
        case SetLoad(text):
            return _with_load(game, text)
    assert_never(event)


def controls(game: Game[Any]) -> Markup:
    """Return the HTML of a game's controls, which let the keyboard do all that a click on the network does."""
    starts = game.starts if isinstance(game, Pairing) and not game.trail and not game.over else []
    return render("web/game.html", game=game, starts=starts, **by_name(GameEvent))


def _with_load(game: Game[Any], text: str) -> Game[Any]:
    """Set the amount to send next from what was typed. If that is no positive number, the game says why."""
    try:
        load = typed_number(text) if text.strip() else None
    except InputError as error:
        return replace(game, refusal=say("{}", str(error)))
    if load is not None and load <= 0:
        return replace(game, refusal=say("The amount must be above 0. Leave it empty to send all that fits."))
    return replace(game, load=load, refusal=None)
