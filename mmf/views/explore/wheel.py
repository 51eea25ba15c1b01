"""Taking the wheel: the other choices that the paper allows at this moment."""

import numpy as np
from markupsafe import Markup

from mmf.model.flows import unbalanced_nodes
from mmf.model.gamma import Valued, evaluate, few
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.solvers.choices import open_cuts
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import iteration_at
from mmf.teaching.notation import edge_names, node_set, series
from mmf.views.explore.parts import button, select
from mmf.views.explore.view import View

MOST_OFFERED = 12


def wheel(trace: Trace, view: View) -> Markup:
    iteration, network, offer = iteration_at(trace, view.moment), trace.network, Markup()
    choosing = view.moment.phase == "choose" and view.moment.iteration > 1
    if view.picked is not None:
        if choosing and _eligible(trace, view, evaluate(network, Points.of(view.picked)))[0]:
            offer = button("Cut off this vertex instead", type="vertex", value=point_text(view.picked))
        offer += button("Return to the step", type="unpick")
    elif view.moment.phase in ("graph", "start"):
        offer = button("New here? Start with the lesson", type="leave", page="learn")
    elif iteration and choosing:
        seen = evaluate(network, iteration.before.spread(min(256, few(network))))
        points = [iteration.separated, *seen.points.take(np.flatnonzero(_eligible(trace, view, seen))[:MOST_OFFERED])]
        options = {point_text(point): _loads(network, point) for point in points}
        if offer := _others("vertex", options, "vertex"):
            offer += Markup('<small class="muted">Or pick a vertex in the picture or the table.</small>')
    elif iteration and view.moment.phase == "violation":
        if iteration.node is None:
            sides = [iteration.nodes, *open_cuts(network, iteration.separated, MOST_OFFERED)]
            labels = {side: f"X̄ = {node_set(network, side).striptags()}" for side in sides}
        else:
            nodes = [iteration.node, *unbalanced_nodes(network, iteration.separated)]
            labels = {frozenset({node}): f"node {node}" for node in nodes}
        options = {
            ".".join(str(network.index[v]) for v in network.ordered(side)): text for side, text in labels.items()
        }
        offer = _others("cut" if iteration.node is None else "node", options, "nodes")
    return Markup('<div class="wheel">{}</div>').format(offer) if offer else offer


def point_text(point: Point) -> str:
    return ",".join(map(str, point))


def _loads(network: Network, point: Point) -> str:
    return series(
        (f"{x} on {edge}" for x, edge in zip(point, edge_names(network), strict=True) if x), most=12
    ).unescape()


def _eligible(trace: Trace, view: View, valued: Valued) -> np.ndarray:
    """Which of these vertices the algorithm may cut off next."""
    if not trace.early_stop:
        return ~valued.feasible
    return ~valued.feasible & (
        valued.estimates == int(trace.bounds[view.moment.iteration - 1][0] * valued.points.denominator)
    )


def _others(what: str, options: dict[str, str], event: str) -> Markup:
    """The first option is the one in force."""
    if len(options) < 2:
        return Markup()
    menu = select(f"Choose another {what}", options.items(), next(iter(options)), type=event)
    return Markup("<label>Your choice: {}</label>").format(menu)
