"""The other choices that the paper allows at this moment, for a student who wants to make them."""

from typing import NamedTuple

import numpy as np

from mmf.model.flows import unbalanced_nodes
from mmf.model.gamma import Valued, evaluate, few
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.screens.explore.events import ChooseNodes, ChooseVertex
from mmf.screens.explore.state import View, indices_text, point_text
from mmf.solvers.choices import open_cuts
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, Phase, iteration_at
from mmf.teaching.notation import edge_names, node_set, series

MOST_OFFERED = 12


class Offer(NamedTuple):
    what: str
    options: dict[str, str]  # the first is the one in force
    event: ChooseVertex | ChooseNodes


def offer(trace: Trace, moment: Moment) -> Offer | None:
    iteration, network = iteration_at(trace, moment), trace.network
    if iteration and moment.phase == Phase.CHOOSE and moment.iteration > 1:
        seen = evaluate(network, iteration.before.spread(min(256, few(network))))
        others = seen.points.take(np.flatnonzero(_eligible(trace, moment, seen))[:MOST_OFFERED])
        options = {point_text(point): _loads(network, point) for point in (iteration.separated, *others)}
        return Offer("vertex", options, ChooseVertex())
    if not iteration or moment.phase != Phase.VIOLATION:
        return None
    if iteration.node is None:
        sides = [iteration.nodes, *open_cuts(network, iteration.separated, MOST_OFFERED)]
        labels = {side: f"X̄ = {node_set(network, side).striptags()}" for side in sides}
    else:
        nodes = [iteration.node, *unbalanced_nodes(network, iteration.separated)]
        labels = {frozenset({node}): f"node {node}" for node in nodes}
    options = {indices_text(tuple(sorted(network.index[v] for v in side))): text for side, text in labels.items()}
    return Offer("cut" if iteration.node is None else "node", options, ChooseNodes())


def picked_instead(trace: Trace, view: View) -> ChooseVertex | None:
    """The event that cuts off the picked vertex, if the algorithm may."""
    if view.picked is None or view.moment.phase != Phase.CHOOSE or view.moment.iteration == 1:
        return None
    eligible = _eligible(trace, view.moment, evaluate(trace.network, Points.of(view.picked)))[0]
    return ChooseVertex(point_text(view.picked)) if eligible else None


def _loads(network: Network, point: Point) -> str:
    loads = (f"{x} on {edge}" for x, edge in zip(point, edge_names(network), strict=True) if x)
    return series(loads, most=12).unescape()


def _eligible(trace: Trace, moment: Moment, valued: Valued) -> np.ndarray:
    """Which of these vertices the algorithm may cut off next."""
    if not trace.early_stop:
        return ~valued.feasible
    lower_bound, _ = trace.bounds[moment.iteration - 1]
    return ~valued.feasible & (valued.estimates == int(lower_bound * valued.points.denominator))
