"""Write the tabs below the panels. Each has a template of its own name."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from mmf.model.auxiliary import auxiliary
from mmf.model.flows import unbalanced_nodes
from mmf.model.gamma import batch_size, evaluate
from mmf.model.matching import Reduction
from mmf.model.network import Point
from mmf.screens.explore import events
from mmf.screens.explore.events import Tab
from mmf.screens.explore.state import View
from mmf.screens.explore.tabs.paging import TablePage
from mmf.screens.explore.tabs.run_table import iterations_so_far, run_row
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.choices import balanced
from mmf.solvers.rules import RULES
from mmf.solvers.tracing import Trace
from mmf.teaching import conclusions, reasons
from mmf.teaching.moments import ENDING, Phase, iteration_at, point_at, polytope_at, trims_made
from mmf.teaching.notation import edge_names, node_set, say
from mmf.teaching.trying import point_narration
from mmf.views.amounts import flow_view, jam_view, promise_view, with_imbalance
from mmf.views.answers import Card, gamma_view
from mmf.views.auxiliary import auxiliary_view
from mmf.views.network import drawable
from mmf.views.polytope import bounds_picture, lossless_picture
from mmf.web.board import render

TITLES = {Tab.RUN: "The run", Tab.VERTICES: "Vertices", Tab.WHY: "Why this cut", Tab.COMPARE: "Compare"}
PRESENTED_ROWS = 5  # of the run's table, above its chart


class VertexRow(NamedTuple):
    """This is one row of the table of vertices."""

    vertex: Point
    gamma: Fraction | None
    estimate: Fraction
    facts: list[str]
    is_shown: bool  # on the network


def tab(trace: Trace, view: View) -> Markup:
    """Write the tab that is open, if one is."""
    match view.tab:
        case Tab.RUN:
            return _run_tab(trace, view)
        case Tab.VERTICES:
            return _vertices_tab(trace, view)
        case Tab.WHY:
            return _why_tab(trace, view)
        case Tab.COMPARE:
            return comparison(view, compared={})
    return Markup()


def comparison(view: View, **values: Any) -> Markup:
    """Write the table of the runs that are `compared`. Where four take long, there are none until the visitor asks."""
    return _render("compare", view, RULES=RULES, **values)


def takes_the_stage(view: View) -> bool:
    """Tell whether the tab takes the figures' place in Present. Why this cut does so only on steps that have one."""
    has_cut = view.moment.iteration > 0 and view.moment.phase != Phase.CHOOSE
    return view.tab == Tab.RUN or (view.tab == Tab.WHY and has_cut)


def result(answer: Answer | None, view: View, reduction: Reduction | None = None) -> Markup:
    """Write an answer in full, with its proof and its routes."""
    card = None
    if isinstance(answer, FlowAnswer):
        if drawable(network := answer.network):
            card = Card("A cut whose edges are all full", jam_view(network, answer.flow, answer.cut, letters=True))
    elif answer and reduction and drawable(reduction.network):
        card = Card(say("The matching as a flow in `N̄`"), flow_view(reduction.network, reduction.flow(answer.matching)))
    return _render("result", view, answer=answer, card=card, conclusions=conclusions)


def _run_tab(trace: Trace, view: View) -> Markup:
    """Write the table of the iterations so far, the bounds' chart, and the result unless Predict holds it back."""
    evaluated = trims_made(trace, view.moment)
    if view.moment.phase == Phase.CUT:  # the last trim waits for its γ
        evaluated -= 1
    charted = replace(trace, iterations=trace.iterations[:evaluated]) if view.predicting else trace
    shows_result = not view.predicting or view.moment.phase == Phase.ANSWER
    page = TablePage(view, "run", iterations_so_far(trace, view.moment) + 1, opens_at_end=True)
    if view.presenting:
        page = replace(page, rows_per_page=PRESENTED_ROWS if view.live else 2 * PRESENTED_ROWS)
    return _render(
        "run",
        view,
        trace=trace,
        page=page,
        row_at=partial(run_row, trace, view.moment),
        chart=view.live and bounds_picture(charted, evaluated),
        result="" if view.presenting else result(trace.result if shows_result else None, view, trace.reduction),
    )


def _vertices_tab(trace: Trace, view: View) -> Markup:
    """Write one page of the step's vertices, the picked one on its network, and the chart across all edges."""
    if view.predicting and view.moment.phase == Phase.CUT:  # the new vertices wait for their γ
        view = replace(view, moment=view.moment._replace(phase=Phase.VIOLATION))
    network = trace.network
    polytope = polytope_at(trace, view.moment)
    current = point_at(trace, view.moment)
    iteration = iteration_at(trace, view.moment)
    shows_fates = view.moment.phase == Phase.VIOLATION and not view.predicting
    coming = iteration.constraint if iteration and shows_fates else None
    page = TablePage(view, "vertices", polytope.count)
    in_order = polytope.count <= batch_size(network)
    if in_order:
        every = evaluate(network, polytope.vertices())
        order = np.lexsort((*every.points.numerators.T[::-1], every.estimates, every.feasible))
        shown = every.take(order[page.rows])
    else:
        shown = evaluate(network, polytope.vertices(page.rows))
    flows = () if view.predicting else balanced(network, shown.points)
    rows = {}
    for i, vertex in enumerate(shown.points):
        facts = {"shown": vertex == current, "a flow": i in flows, "to be removed": coming and not coming.holds(vertex)}
        true_facts = [fact for fact, holds in facts.items() if holds]
        is_shown = vertex == (view.picked or current)
        rows[page.rows[i]] = VertexRow(vertex, shown.gamma(i), shown.estimate(i), true_facts, is_shown)
    return _render(
        "vertices",
        view,
        page=page,
        rows=rows,
        network=network,
        in_order=in_order,
        picked=view.picked and point_narration(trace, view.moment, view.picked),
        picked_figure=view.picked and replace(gamma_view(network, view.picked), tagged=True),
        lossless=lossless_picture(trace, view.moment, picked=view.picked),
    )


def _why_tab(trace: Trace, view: View) -> Markup:
    """Explain the step's constraint: by the auxiliary network in Algorithm II, and by the nodes' balances in I."""
    network = trace.network
    iteration = None if view.moment.phase == Phase.CHOOSE else iteration_at(trace, view.moment)
    values: dict[str, Any] = {"ending": view.moment.phase in ENDING, "edges": edge_names(network)}
    if iteration and iteration.node is None:
        solved = auxiliary(network, iteration.cut_off)
        drawn = auxiliary_view(solved)
        card = drawn and Card("The auxiliary network, at its maximum flow", drawn)
        values |= {"card": card, "solved": solved, "far_side": node_set(network, solved.far_side)}
    elif iteration:
        point = iteration.separated
        drawn = with_imbalance(promise_view(network, point), point, unbalanced_nodes(network, point), iteration.node)
        values |= {"card": Card("The imbalance at each node", drawn)}
    return _render("why", view, trace=trace, network=network, iteration=iteration, reasons=reasons, **values)


def _render(name: str, view: View, **values: Any) -> Markup:
    """Fill in the template of the tab that has this name."""
    return render(f"screens/explore/tabs/{name}.html", on=events, view=view, page_of=partial(TablePage, view), **values)
