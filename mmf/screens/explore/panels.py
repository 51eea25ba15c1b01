"""What stands above the tabs: the step's words, the network, and the polytope."""

from functools import partial
from itertools import pairwise
from typing import Any

from markupsafe import Markup

from mmf.formats.samples import sample_name
from mmf.model.matching import NotBipartite
from mmf.model.network import Drawing, Network, Point
from mmf.screens.explore import choices, events
from mmf.screens.explore.least import least_vertices
from mmf.screens.explore.state import View
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Phase, phase_names
from mmf.teaching.narration import Narration, answer_narration, narration
from mmf.teaching.notation import counted, edge_names, say, walk
from mmf.teaching.pseudocode import pseudocode
from mmf.teaching.reasons import why_gamma
from mmf.views.amounts import plain
from mmf.views.answers import Card, answer_bars, answer_cards, gamma_view, step_card
from mmf.views.bars import bar_chart
from mmf.views.network import NetworkFigure, drawable
from mmf.views.node_boxes import NodeLook
from mmf.views.polytope.shape_plotly import shape_picture
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.side_view import SideView
from mmf.views.polytope.steps import shape_at, why_new_axes
from mmf.views.problem import problem_view
from mmf.views.roads import EdgeLook
from mmf.web.board import render

# For each phase, the panel that leads, and the one figure that Present puts beside the network.
_FIGURES = {
    Phase.START: ("network", "shape"),
    Phase.CHOOSE: ("network", "shape"),
    Phase.VIOLATION: ("network", "shape"),
    Phase.CUT: ("shape", "shape"),
    Phase.EVALUATE: ("side", "side"),
    Phase.TEST: ("side", "side"),
    Phase.COMPLETE: ("network", "side"),
    Phase.ANSWER: ("network", "side"),
    Phase.GRAPH: ("network", "shape"),
}


def step_panels(trace: Trace, view: View) -> Markup:
    told = narration(trace, view.moment)
    if view.picked is not None:
        card, reason = picked_vertex(trace.network, view.picked)
        cards, told = [card], Narration("The vertex that you picked", reason)
    elif view.moment.phase == Phase.ANSWER and trace.result:
        cards = _answer_cards(trace.result, view)
        told = told._replace(aside=trace.problem.description if sample_name(trace.problem) and not view.note else "")
    elif view.moment.phase == Phase.GRAPH and not trace.reduction:
        return _panels([Card("", problem_view(trace.network))], told, trace=trace, view=view, opening=True)
    elif view.moment.phase == Phase.GRAPH:
        cards = [Card("The graph", plain(trace.problem)), Card(say("Its network `N̄`"), plain(trace.network))]
        cards = cards[::-1] if view.presenting else cards  # the larger takes the wide panel
    else:
        cards = [step_card(trace, view.moment)]
    polytope = _polytope_panels(trace, view) if len(cards) == 1 else {}
    if polytope and not view.presenting and not view.picked:
        told = told._replace(aside=told.aside or why_new_axes(polytope["shape"]))
    return _panels(
        cards,
        told,
        trace=trace,
        view=view,
        lines=pseudocode(trace, view.moment),
        offer=view.live and choices.offer(trace, view),
        instead=choices.picked_instead(trace, view),
        phase_names=phase_names,
        **polytope,
    )


def _polytope_panels(trace: Trace, view: View) -> dict[str, Any]:
    moment = view.moment
    shape = shape_at(trace, moment, axes=view.axes or (), picked=view.picked, predicting=view.predicting)
    side = SideView(trace, moment, shape.projection.weights, view.picked, view.predicting)
    lead, beside = _FIGURES[moment.phase]
    return {
        "lead": "network" if view.picked else lead,
        "beside": beside,
        "shape": shape,
        "shape_figure": partial(shape_svg, shape),
        "spatial": view.spatial and shape_picture(shape, flat=False),
        "side": side,
        "least": view.presenting or least_vertices(trace, view, shape.projection, side.axis),
        "axes": {"": "automatic", **dict(enumerate(edge_names(trace.network)))},
        # Picking a new vertex would tell its γ before that is asked.
        "pickable": view.live and not (view.predicting and moment.phase == Phase.CUT),
    }


def exact_panels(answer: Answer, view: View) -> Markup:
    drawing = answer.network if isinstance(answer, FlowAnswer) else answer.graph
    return _panels(_answer_cards(answer, view) if drawable(drawing) else [], answer_narration(answer), view=view)


def _answer_cards(answer: Answer, view: View) -> list[Card]:
    least, most = answer_cards(answer)
    return [least, Card("Beside the maximum", partial(bar_chart, answer_bars(answer))) if view.presenting else most]


def notice_panels(
    drawing: Drawing, told: Narration, ways_on: dict[str, Any], figure: NetworkFigure | None = None
) -> Markup:
    """Where there are no steps to show. `ways_on` are buttons, by their labels."""
    title = "The network" if drawing.directed else "The graph"
    return _panels(
        [Card(title, figure or plain(drawing))] if drawable(drawing) else [], told, view=View(), ways_on=ways_on
    )


def odd_cycle_panels(drawing: Drawing, error: NotBipartite) -> Markup:
    closed = [*error.cycle, error.cycle[0]]
    pairs = set(map(frozenset, pairwise(closed)))
    edges = {e: EdgeLook(role="wrong") for e, edge in enumerate(drawing.edges) if frozenset(edge[:2]) in pairs}
    nodes = dict.fromkeys(error.cycle, NodeLook("wrong"))
    text = say(
        "{} is a cycle of {}, an odd number, so the nodes cannot be split into two sides with every edge between "
        "them. Algorithms I and II need those sides to build `N̄`. The exact solver takes any graph.",
        walk(closed, " – "),
        counted(len(error.cycle), "edge"),
    )
    told, ways_on = (
        Narration("This graph is not bipartite", text),
        {"Use the exact solver": events.ChooseAlgorithm(None)},
    )
    return notice_panels(
        drawing, told, ways_on, NetworkFigure(drawing, edges, nodes, meanings={"wrong": "an odd cycle"})
    )


def _panels(cards: list[Card], told: Narration, **values: Any) -> Markup:
    return render("screens/explore/panels.html", on=events, Phase=Phase, cards=cards, told=told, **values)


def picked_vertex(network: Network, point: Point) -> tuple[Card, Markup]:
    """The vertex on the network, with the flow and the s–t cut that give its γ, or the cut that rules it out."""
    reason = why_gamma(network, point)
    drawn = gamma_view(network, point)
    return Card(say("Picked vertex: `γ` = {}", reason.gamma), drawn), reason.text
