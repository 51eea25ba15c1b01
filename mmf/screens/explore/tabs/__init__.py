"""The tabs below the panels. Each has a template of its own name."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from markupsafe import Markup

from mmf.model.auxiliary import auxiliary
from mmf.model.flows import unbalanced_nodes
from mmf.model.gamma import batch_size, evaluate
from mmf.model.matching import Reduction
from mmf.screens.explore import events
from mmf.screens.explore.events import Tab, TurnPage
from mmf.screens.explore.panels import Card, picked_vertex
from mmf.screens.explore.state import View, point_text
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.choices import balanced
from mmf.solvers.rules import RULES
from mmf.solvers.tracing import Trace
from mmf.teaching import conclusions, reasons
from mmf.teaching.moments import ENDING, Phase, iteration_at, point_at, polytope_at, trims_made
from mmf.teaching.notation import edge_names, node_set, say
from mmf.views.amounts import flow_view, jam_view, promise_view, with_imbalance
from mmf.views.auxiliary import auxiliary_view
from mmf.views.network import drawable
from mmf.views.polytope import bounds_picture, gamma_picture, lossless_picture
from mmf.views.polytope.infinite_chart import infinite_chart
from mmf.web.board import render

TITLES = {
    Tab.VERTICES: "Vertices",
    Tab.EDGES: "Across all edges",
    Tab.BOUNDS: "Bounds",
    Tab.WHY: "Why this cut",
    Tab.RESULT: "Result",
    Tab.COMPARE: "Compare",
}
ROWS_PER_PAGE = 12


@dataclass
class TablePage:
    view: View
    table: str
    total: int

    def __post_init__(self) -> None:
        self.last = max(0, self.total - 1) // ROWS_PER_PAGE
        self.number = now = max(0, min(dict(self.view.pages).get(self.table, 0), self.last))
        self.rows = range(now * ROWS_PER_PAGE, min(self.total, (now + 1) * ROWS_PER_PAGE))
        self.turns = {"Top": 0, "‹ Earlier": max(0, now - 1), "Later ›": min(self.last, now + 1), "Bottom": self.last}

    def turn(self, number: int) -> TurnPage:
        return TurnPage(self.table, str(number + 1))


def tab(trace: Trace, view: View) -> Markup:
    if view.predicting and view.moment.phase == Phase.CUT:  # the new vertices wait for their γ
        view = replace(view, moment=view.moment._replace(phase=Phase.VIOLATION))
    match view.tab:
        case Tab.VERTICES:
            return _vertices(trace, view)
        case Tab.EDGES:
            lossless = lossless_picture(trace, view.moment, picked=view.picked)
            picked = view.picked and picked_vertex(trace.network, view.picked)
            return _render(Tab.EDGES, view, lossless=lossless, spread=gamma_picture(trace, view.moment), picked=picked)
        case Tab.BOUNDS:
            return _bounds(trace, view)
        case Tab.WHY:
            return _why(trace, view)
        case Tab.RESULT:
            told = not view.predicting or view.moment.phase == Phase.ANSWER
            return result(trace.result if told else None, view, trace.reduction)
        case Tab.COMPARE:
            return comparison(view, compared={})


def comparison(view: View, **values: Any) -> Markup:
    """Of the runs that are `compared`. Where four take long, there are none until the visitor asks."""
    return _render(Tab.COMPARE, view, RULES=RULES, **values)


def takes_the_stage(view: View) -> bool:
    """In Present. Why this cut does so only on the steps that have one."""
    has_cut = view.moment.iteration > 0 and view.moment.phase != Phase.CHOOSE
    return view.tab == Tab.BOUNDS or (view.tab == Tab.WHY and has_cut)


def result(answer: Answer | None, view: View, reduction: Reduction | None = None) -> Markup:
    card = None
    if isinstance(answer, FlowAnswer):
        if drawable(network := answer.network):
            card = Card("A cut whose edges are all full", jam_view(network, answer.flow, answer.cut))
    elif answer and reduction and drawable(reduction.network):
        drawn = flow_view(reduction.network, reduction.flow(answer.matching))
        card = Card(say("The matching as a flow in `N̄`"), drawn)
    return _render(Tab.RESULT, view, answer=answer, card=card, conclusions=conclusions)


def _vertices(trace: Trace, view: View) -> Markup:
    network, polytope, current = trace.network, polytope_at(trace, view.moment), point_at(trace, view.moment)
    iteration, page = iteration_at(trace, view.moment), TablePage(view, "vertices", polytope.count)
    coming = (
        iteration.constraint if iteration and view.moment.phase == Phase.VIOLATION and not view.predicting else None
    )
    if in_order := polytope.count <= batch_size(network):
        every = evaluate(network, polytope.vertices())
        shown = every.take(np.lexsort((*every.points.numerators.T[::-1], every.estimates, every.feasible))[page.rows])
    else:
        shown = evaluate(network, polytope.vertices(page.rows))
    flows, rows = () if view.predicting else balanced(network, shown.points), {}
    for i, point in enumerate(shown.points):
        facts = {"shown": point == current, "a flow": i in flows, "to be removed": coming and not coming.holds(point)}
        cells = [shown.gamma(i), shown.estimate(i), *point]
        picking = events.PickVertex(point_text(point))
        rows[page.rows[i]] = cells, [fact for fact in facts if facts[fact]], picking, point == (view.picked or current)
    picked = view.picked and picked_vertex(network, view.picked)
    return _render(Tab.VERTICES, view, page=page, rows=rows, network=network, in_order=in_order, picked=picked)


def _bounds(trace: Trace, view: View) -> Markup:
    made = trims_made(trace, view.moment) - (view.moment.phase == Phase.CUT)  # the last one waits for its γ
    charted = replace(trace, iterations=trace.iterations[:made]) if view.predicting else trace
    rows = list(enumerate(trace.bounds[: made + 1]))[-10:]
    chart, tally = view.live and bounds_picture(charted, made), partial(infinite_chart, trace, made)
    return _render(Tab.BOUNDS, view, trace=trace, chart=chart, tally=tally, rows=rows)


def _why(trace: Trace, view: View) -> Markup:
    network, iteration = trace.network, None if view.moment.phase == Phase.CHOOSE else iteration_at(trace, view.moment)
    values: dict[str, Any] = {"ending": view.moment.phase in ENDING, "edges": edge_names(network)}
    if iteration and iteration.node is None:
        drawn = auxiliary_view(solved := auxiliary(network, iteration.cut_off))
        card = drawn and Card("The auxiliary network, at its maximum flow", drawn)
        values |= {"card": card, "solved": solved, "far_side": node_set(network, solved.far_side)}
    elif iteration:
        point = iteration.separated
        drawn = with_imbalance(promise_view(network, point), point, unbalanced_nodes(network, point), iteration.node)
        values |= {"card": Card("The imbalance at each node", drawn)}
    return _render(Tab.WHY, view, trace=trace, network=network, iteration=iteration, reasons=reasons, **values)


def _render(name: Tab, view: View, **values: Any) -> Markup:
    return render(f"screens/explore/tabs/{name}.html", on=events, view=view, page_of=partial(TablePage, view), **values)
