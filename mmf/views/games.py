"""A game on its network, its residual network, and its value beside the worst jam and the maximum."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mmf.model.network import Edge
from mmf.solvers.answer import Answer
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.games import Game, Pairing, Traffic
from mmf.teaching.notation import number
from mmf.views.amounts import jam_view, matching_view, point_view
from mmf.views.answers import cut_bars
from mmf.views.bars import Bar
from mmf.views.fitting import Fitted
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure, NodeLook
from mmf.views.svg import Size, colour


def game_view(game: Game[Any], playing: bool = True) -> NetworkFigure:
    """With the last move lit, and if the user is `playing`, with the ways on."""
    if not isinstance(game, Traffic):
        assert isinstance(game, Pairing)
        figure = matching_view(game.problem, game.pairs)
    elif game.over:
        figure = jam_view(game.problem, game.amounts, game.side)
    else:
        figure = point_view(game.problem, game.amounts, amount="flow", tagged=False)
    if game.moves and not game.trail and (game.unjamming or not game.over):
        figure = replace(figure, lit=game.moves[-1].edges)
    if playing and not (game.unjamming and isinstance(game, Traffic)):
        figure = figure.marking(game.ways_on, "room", "you can go here" if game.problem.directed else "you can take")
    if game.turned_back and isinstance(game, Traffic):
        edges, amount = dict(figure.edges), number(game.moves[-1].amount)
        edges |= {e: edges[e]._replace(label=f"{edges[e].label} (−{amount})") for e in game.turned_back}
        figure = replace(figure, edges=edges)
    figure = figure.marking(game.turned_back, "violation", "turned back" if game.problem.directed else "parted")
    return _with_path(figure.marking(game.taken, "chosen", "your path"), game) if playing else figure


@dataclass(frozen=True, eq=False)
class _ResidualFigure(NetworkFigure):
    beside: NetworkFigure | None = None

    def fit(self, size: Size) -> Fitted:
        """The nodes stand where they do in the network, however the arcs change."""
        assert self.beside is not None
        index = self.drawing.index
        ends = np.array([(index[u], index[v]) for u, v, _ in self.drawing.edges], dtype=int).reshape(-1, 2)
        return replace(self.beside.fit(size), ends=ends, widest=self._words)


def residual_view(game: Traffic) -> NetworkFigure:
    """Its edges are the game's `arcs`."""
    drawing = game.problem.changed(edges=tuple(Edge(arc.tail, arc.head, arc.room) for arc in game.arcs))
    steps, keys = set(zip(game.trail, game.taken, strict=False)), [Key("how much")]
    figure: NetworkFigure = _ResidualFigure(drawing, keys=keys, beside=NetworkFigure(game.problem, keys=keys))
    figure = figure.marking((i for i, arc in enumerate(game.arcs) if arc.forward), "room", "has room")
    figure = figure.marking((i for i, arc in enumerate(game.arcs) if not arc.forward), "back", "can turn back")
    figure = figure.marking((i for i, arc in enumerate(game.arcs) if (arc.tail, arc.edge) in steps), "chosen", "path")
    if game.over:
        return replace(figure, nodes={v: NodeLook("side" if v in game.side else "far") for v in drawing.nodes})
    ways = (i for i, arc in enumerate(game.arcs) if arc.tail == game.visited[-1] and arc.edge in game.ways_on)
    return _with_path(
        replace(figure, lit=tuple(ways), keys=[*figure.keys, Key("go on here", "face", colour("chosen"))]), game
    )


def game_bars(game: Game[Any], answer: Answer | None, side: frozenset[str] | None = None) -> list[Bar]:
    bars = []
    if isinstance(game, Traffic) and game.over:
        bars += cut_bars(game.problem, game.amounts, side or game.side)
    bars.append(Bar("Gets through" if isinstance(game, Traffic) else "Pairs", game.value, "flow"))
    return bars + (extreme_bars(Extremes.of(answer)) if answer else [])


def extreme_bars(extremes: Extremes, when: str = "") -> list[Bar]:
    least = "The worst jam" if extremes.status == "optimal" else "The worst jam is at most"
    return [Bar(least + when, extremes.value, "violation"), Bar("The maximum" + when, extremes.most, "muted")]


def _with_path(figure: NetworkFigure, game: Game[Any]) -> NetworkFigure:
    if game.over:
        return figure
    visited = game.visited if isinstance(game, Traffic) else game.trail
    return replace(figure, nodes={**figure.nodes, **dict.fromkeys(visited, NodeLook("chosen"))}, clickable=True)
