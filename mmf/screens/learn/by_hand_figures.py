"""Draw the figures on which the student works out γ, or a violated cut, by hand."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from mmf.model.network import Drawing, Network, Point, Position
from mmf.screens.learn.residual import Path
from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.views.amounts import flow_view, imbalance_badge, promise_view
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure
from mmf.views.node_boxes import NodeLook
from mmf.views.roads import EdgeLook, Lane


def surplus_figure(auxiliary: AuxiliaryFlow, groups: Sequence[tuple[str, ...]], compared: int) -> NetworkFigure:
    """Draw l, with the surpluses of the first `compared` groups of nodes, and mark the group whose turn it is."""
    known = {v for group in groups[:compared] for v in group}
    nodes = {v: NodeLook("chosen") for group in groups[compared : compared + 1] for v in group}
    for v, surplus in auxiliary.surpluses.items():
        if v in known:
            nodes[v] = NodeLook("wrong", imbalance_badge(surplus))
    return replace(promise_view(auxiliary.network, auxiliary.l), nodes=nodes)


def auxiliary_figure(
    auxiliary: AuxiliaryFlow,
    places: tuple[Position, Position],
    known: Collection[str],
    path: Path,
    ahead: Collection[str],
    marked: Collection[str],
) -> NetworkFigure:
    """Draw the auxiliary network, with S and T at `places`, and with their arcs to the `known` nodes only.

    No route leads back to s in the lesson's examples, so the arc (s, t) is left out.
    """
    network = auxiliary.network
    start, end = auxiliary.ends
    *bounded, back, _ = auxiliary.arcs
    edges = []
    looks = []
    for arc, sent in zip(bounded, auxiliary.flow, strict=False):
        if {start, end}.isdisjoint(arc[:2]) or arc.source in known or arc.target in known:
            edges.append(arc)
            looks.append(EdgeLook(f"{sent}/{arc.capacity}", lanes=_carrying(sent), capacity=arc.capacity))
    if network.source in known:
        sent = auxiliary.flow[-2] - auxiliary.flow[-1]
        edges.append(back._replace(capacity=max(*network.capacities, 2 * sent)))  # as wide as any, and never full
        looks.append(EdgeLook(f"{sent}/∞", lanes=_carrying(sent)))
    positions = {**network.positions, start: places[0], end: places[1]}
    drawing = Drawing(nodes=(*network.nodes, start, end), edges=tuple(edges), positions=positions)
    nodes = dict.fromkeys(marked, NodeLook("chosen", "X̄"))
    keys = [Key("sent / room")]
    return _with_path(NetworkFigure(drawing, dict(enumerate(looks)), nodes, keys, clickable=True), path, ahead)


def flow_figure(network: Network, flow: Point, path: Path, ahead: Collection[str]) -> NetworkFigure:
    """Draw a flow on which the student is choosing an augmenting path."""
    return _with_path(replace(flow_view(network, flow), clickable=True), path, ahead)


def _with_path(figure: NetworkFigure, path: Path, ahead: Collection[str]) -> NetworkFigure:
    """Mark on a figure the path chosen so far, and the edges from its end to the nodes `ahead`."""
    if not path:
        return figure
    ends = [frozenset(edge[:2]) for edge in figure.drawing.edges]
    ways_on = {frozenset((path[-1], v)) for v in ahead}
    taken = set(map(frozenset, pairwise(path)))
    figure = figure.marking((e for e, pair in enumerate(ends) if pair in ways_on), "room", "you can go here")
    figure = figure.marking((e for e, pair in enumerate(ends) if pair in taken), "chosen")
    return replace(figure, nodes=dict.fromkeys(path, NodeLook("chosen")))


def _carrying(amount: Fraction) -> tuple[Lane, ...]:
    return (Lane("flow", amount),) if amount else ()
