"""Write and read a game's moves in an address.

A move is its edges, counted from 1, and its amount. Two moves look like `1.4.8~2_2.6.9~1`.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from mmf.model.flows import Route
from mmf.teaching.games import Game
from mmf.web.address import Address, DamagedLink, parameter

AMOUNT = "[0-9]{1,60}(?:/[1-9][0-9]{0,60})?"
COUNTED_FROM_ONE = "[1-9][0-9]{0,5}"
_MOVES = rf"((^|_){COUNTED_FROM_ONE}(\.{COUNTED_FROM_ONE})*~{AMOUNT})*"


def written(moves: Sequence[Route]) -> str | None:
    """Return the moves as a parameter, or None if there are none."""
    texts = []
    for move in moves:
        edges = ".".join(str(e + 1) for e in move.edges)
        texts.append(f"{edges}~{move.amount}")
    return "_".join(texts) or None


def replayed(game: Game[Any], address: Address, name: str) -> Game[Any]:
    """Return the game after the moves in this parameter. Raises DamagedLink if one breaks the rules."""
    for move in filter(None, parameter(address, name, _MOVES).split("_")):
        edges, amount = move.split("~")
        moved = game.replayed(tuple(int(e) - 1 for e in edges.split(".")), Fraction(amount))
        if moved is None:
            raise DamagedLink(name)
        game = moved
    return game
