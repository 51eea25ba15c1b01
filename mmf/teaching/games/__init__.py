"""In these games a player jams a network or a graph by hand, and unjams it. The Jam page and the lesson share them."""

from fractions import Fraction
from typing import Any

from mmf.model.network import Graph, Problem
from mmf.teaching.games.game import Game
from mmf.teaching.games.pairing import Pairing
from mmf.teaching.games.traffic import Traffic

__all__ = ["Game", "Pairing", "Traffic", "new_game"]


def new_game(problem: Problem) -> Game[Any]:
    """Return the game that suits the problem, with no move made: pairing on a graph, and traffic on a network."""
    nothing = (Fraction(0),) * len(problem.edges)
    return Pairing(problem, nothing) if isinstance(problem, Graph) else Traffic(problem, nothing)
