"""Draw a game on its network, its residual network, and its value beside the worst jam and the maximum."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mmf.model.flows import Route
from mmf.model.network import Edge, Point
from mmf.solvers.answer import Answer
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.games import Game, Pairing, Traffic
from mmf.teaching.notation import number
from mmf.views.amounts import flow_view, jam_view, matching_view
from mmf.views.bars import Bar
from mmf.views.fitting import Fitted
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure
from mmf.views.node_boxes import NodeLook
from mmf.views.roads import Leg
from mmf.views.svg import Size, Stroke


def game_view(game: Game[Any], playing: bool = True) -> NetworkFigure:
    """Show a game with its last move, and if the user is `playing`, with their path and the ways on."""
    if isinstance(game, Traffic):
        figure = traffic_view(game)
    else:
        assert isinstance(game, Pairing)
        figure = matching_view(game.problem, game.pairs).marking(game.turned_back, "wrong", "parted")
    if game.moves and not game.trail and game.unjamming:
        figure = replace(figure, picked=game.moves[-1].edges)
    if not playing:
        return figure
    if not isinstance(game, Traffic):
        figure = figure.marking(set(game.ways_on) - set(game.turned_back), "room", "you can take")
    elif not game.unjamming:
        figure = figure.marking(game.ways_on, "room", "you can go here")
    return _with_path(figure.marking(game.taken, "chosen", "your path"), game)


def jammed_view(game: Traffic, side: frozenset[str]) -> NetworkFigure:
    """Explain a jam by one of its full cuts, pulled apart.

    After rerouting, the nodes stay in their places, to match the residual network beside them.
    """
    routes = None if game.unjamming else game.moves
    return replace(jam_view(game.problem, game.amounts, side, routes), apart=not game.unjamming)


def arriving(figure: NetworkFigure, before: Point, moves: Iterable[Route]) -> NetworkFigure:
    """Have the browser play these moves on a figure, from the amounts that there were before them.

    Where a path goes against a road, traffic leaves that road, and what is sent from there on is that traffic.
    """
    amounts = list(before)
    edges = dict(figure.edges)
    turn = 0
    for move in moves:
        is_rerouted = False
        for e, node in zip(move.edges, move.nodes, strict=False):
            if figure.drawing.edges[e].source == node:
                leg = Leg("rerouted" if is_rerouted else "arrives", turn, amounts[e], amounts[e] + move.amount)
                amounts[e] = leg.high
            else:
                leg = Leg("leaves", turn, amounts[e] - move.amount, amounts[e])
                amounts[e] = leg.low
                is_rerouted = True
            edges[e] = edges[e]._replace(legs=(*edges[e].legs, leg))
            turn += 1
    return replace(figure, edges=edges)


def traffic_view(game: Traffic, explained: bool = True) -> NetworkFigure:
    """Show the traffic with its last move. Once nothing more fits, it is `explained` by its cut."""
    figure = jammed_view(game, game.side) if game.over and explained else flow_view(game.problem, game.amounts)
    if not game.moves or game.trail:
        return figure
    move = game.moves[-1]
    figure = arriving(figure, game.undone().amounts, [move])
    edges = dict(figure.edges)
    for e in game.turned_back:
        edges[e] = edges[e]._replace(label=f"{edges[e].label} (−{number(move.amount)})")
    return replace(figure, edges=edges).marking(game.turned_back, "wrong", "turned back")


@dataclass(frozen=True, eq=False)
class _ResidualFigure(NetworkFigure):
    """This figure of a residual network has its nodes where the figure of its `network` has them."""

    network: NetworkFigure | None = None

    def fit(self, size: Size) -> Fitted:
        """Place the nodes where they are in the network, however the arcs change."""
        assert self.network is not None
        index = self.drawing.index
        ends = np.array([(index[u], index[v]) for u, v, _ in self.drawing.edges], dtype=int).reshape(-1, 2)
        return replace(self.network.fit(size), ends=ends, capacities=(), widest_labels=self._shapes)


def residual_view(game: Traffic) -> NetworkFigure:
    """Show what can still change, as thin arrows. The figure's edges are the game's `arcs`."""
    drawing = game.problem.changed(edges=tuple(Edge(arc.tail, arc.head, arc.room) for arc in game.arcs))
    steps = set(zip(game.trail, game.taken, strict=False))
    arcs = list(enumerate(game.arcs))
    figure: NetworkFigure = _ResidualFigure(drawing, keys=[Key("how much")], network=NetworkFigure(game.problem))
    figure = figure.marking((i for i, arc in arcs if arc.forward), "room", "has room")
    figure = figure.marking((i for i, arc in arcs if not arc.forward), "back", "can turn back")
    figure = figure.marking((i for i, arc in arcs if (arc.tail, arc.edge) in steps), "chosen", "path")
    if game.over:
        keys = [*figure.keys, Key("still reached", lines=(Stroke("picked", 12),))]
        return replace(figure, nodes=dict.fromkeys(game.side, NodeLook("chosen")), keys=keys)
    ways_on = tuple(i for i, arc in arcs if arc.tail == game.visited[-1] and arc.edge in game.ways_on)
    keys = [*figure.keys, Key("go on here", lines=(Stroke("picked", 12),))]
    return _with_path(replace(figure, picked=ways_on, keys=keys), game)


def game_bars(game: Game[Any], answer: Answer | None, worst_is_revealed: bool = True) -> list[Bar]:
    """Return a bar for the game's value and, once the answer is known, bars for the worst jam and the maximum."""
    bars = [Bar("Gets through now" if isinstance(game, Traffic) else "Pairs", game.value, "flow")]
    if answer is None:
        return bars
    worst, maximum = extreme_bars(Extremes.of(answer))
    return [*bars, worst if worst_is_revealed else worst._replace(value=None), maximum]


def extreme_bars(extremes: Extremes, note: str = "") -> list[Bar]:
    """Return a bar for the worst jam and one for the maximum, each with the note after its label."""
    worst = "In the worst jam" if extremes.status == "optimal" else "In the worst jam, at most"
    return [Bar(worst, extremes.value, "wrong", note), Bar("At the maximum", extremes.most, "muted", note)]


def _with_path(figure: NetworkFigure, game: Game[Any]) -> NetworkFigure:
    """Mark the nodes of the path that the user is choosing, and let them press the figure, unless the game is over."""
    if game.over:
        return figure
    visited = game.visited if isinstance(game, Traffic) else game.trail
    return replace(figure, nodes={**figure.nodes, **dict.fromkeys(visited, NodeLook("chosen"))}, clickable=True)
