"""Write what stands above the tabs: the step's words, the network, and the three figures of the polytope."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

from markupsafe import Markup

from mmf.formats.samples import sample_name
from mmf.model.matching import NotBipartite
from mmf.model.network import Drawing
from mmf.model.plurals import counted
from mmf.screens.explore import choices, events
from mmf.screens.explore.events import Tab
from mmf.screens.explore.state import View
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.tracing import Algorithm, Iteration, Trace
from mmf.teaching.moments import Phase, phase_names
from mmf.teaching.narration import Narration, answer_narration, narration
from mmf.teaching.notation import say, uses_tags, walk
from mmf.teaching.pseudocode import pseudocode
from mmf.teaching.trying import point_narration, tried_cut, why_not_node
from mmf.views.amounts import plain, promise_view, with_imbalance, with_promise_cut
from mmf.views.answers import Card, answer_bars, answer_cards, gamma_view, step_card
from mmf.views.bars import bar_chart
from mmf.views.network import NetworkFigure, drawable
from mmf.views.node_boxes import NodeLook
from mmf.views.polytope.close_up import close_up, latest_iteration
from mmf.views.polytope.gamma_rows import GammaRows
from mmf.views.polytope.shape_plotly import shape_picture
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.polytope.whole_run import WholeRun
from mmf.views.problem import problem_view
from mmf.web.board import render

# The figure that each step is about. Any other step is about the network.
_LEADS = {Phase.CUT: "close-up", Phase.EVALUATE: "vertices", Phase.START: "vertices"}


def step_panels(trace: Trace, view: View) -> Markup:
    """Write the words and the figures of one step. The trace must have been surveyed."""
    values: dict[str, Any] = {"trace": trace, "view": view, "on": events}
    phase = view.moment.phase
    if phase == Phase.GRAPH and view.picked is None:
        network = plain(trace.network) if trace.reduction else problem_view(trace.network)
        graph = replace(plain(trace.problem), clickable=view.live) if trace.reduction else None
        values |= {
            "narration": narration(trace, view.moment),
            "network": replace(network, clickable=view.live),
            "graph": graph,
        }
        return render("screens/explore/problem.html", **values)

    words, card, may_trim = _words_and_network(trace, view)
    is_answer = phase == Phase.ANSWER and view.picked is None
    values |= _beside_answer(trace, view) if is_answer else _polytope_figures(trace, view)
    is_tagged = uses_tags(words.text) or values.pop("needs_tags") or view.tab == Tab.VERTICES
    network = replace(card.figure, tagged=is_tagged, room_for_tags=True, clickable=view.live)
    return render(
        "screens/explore/step.html",
        narration=words,
        network=Card(card.title, network),
        lead="network" if view.picked or view.marked else _LEADS.get(phase, "network"),
        whole_run=WholeRun(trace, view.moment),
        lines=pseudocode(trace, view.moment),
        phase_names=phase_names(trace),
        may_trim=may_trim,
        may_choose=choices.may_choose_picked(trace, view),
        **values,
    )


def _words_and_network(trace: Trace, view: View) -> tuple[Narration, Card[NetworkFigure], bool]:
    """Return a step's words and its network, and whether the visitor has marked a cut that the run can take."""
    if view.picked is not None:
        figure = gamma_view(trace.network, view.picked)
        figure = replace(figure, picked=() if view.road is None else (view.road,))
        words = point_narration(trace, view.moment, view.picked)
        return words, Card("Your point: press a road to change it", figure), False
    iteration = choices.open_iteration(trace, view)
    if iteration and view.marked:
        return _try_marked(trace, iteration, view.marked)
    words = narration(trace, view.moment)
    if view.moment.phase == Phase.ANSWER and trace.result:
        description = trace.problem.description if sample_name(trace.problem) and not view.note else ""
        return words._replace(aside=description), answer_cards(trace.result)[0], False
    if view.live and not view.presenting:
        words = words._replace(aside=_invitation(trace, view, iteration))
    return words, step_card(trace, view.moment), False


def _invitation(trace: Trace, view: View, iteration: Iteration | None) -> str:
    """Say, on the steps where it is most natural, that the network itself can be pressed."""
    if iteration and view.moment.phase == Phase.VIOLATION:
        if trace.algorithm == Algorithm.ONE:
            return "Press a node to take it instead."
        return "Press nodes to try a cut of your own."
    return "Press a road to try a promise of your own." if view.moment.phase == Phase.START else ""


def _try_marked(
    trace: Trace, iteration: Iteration, marked: frozenset[str]
) -> tuple[Narration, Card[NetworkFigure], bool]:
    """Return the words and the network for the node or cut that the visitor marked, and whether the run can take it."""
    network = trace.network
    point = iteration.separated
    promises = promise_view(network, point)
    if trace.algorithm == Algorithm.ONE:
        (node,) = marked
        figure = with_imbalance(promises, point, [node]) if node in network.inner_nodes else promises
        return Narration("Your node", why_not_node(network, point, node)), Card("The chosen vertex", figure), False
    tried = tried_cut(network, point, marked)
    figure = with_promise_cut(promises, point, tried.far_side)
    figure = replace(figure, nodes=dict.fromkeys(marked, NodeLook("chosen")))
    return Narration("Your cut", tried.text), Card("The chosen vertex, and your cut", figure), tried.is_allowed


def _polytope_figures(trace: Trace, view: View) -> dict[str, Any]:
    """Gather the close-up and the vertices. Present has room for only one of them beside the whole run."""
    moment = view.moment
    is_trim = moment.phase in (Phase.VIOLATION, Phase.CUT) and view.picked is None
    figures: dict[str, Any] = {"maximum": None, "bars": None, "shape": None, "rows": None, "needs_tags": False}
    if not view.presenting or not is_trim:
        figures["rows"] = GammaRows(trace, moment, view.picked, view.predicting, is_pickable=view.live)
    if not view.presenting or is_trim:
        shape = close_up(trace, moment, view.picked, view.predicting)
        title, spatial_title = _close_up_titles(trace, view)
        figures |= {
            "shape": partial(shape_svg, shape, name="This trim, in close-up"),
            "shape_title": spatial_title if view.spatial else title,
            "turns": len(shape.projection.axes) == 3,
            "spatial": view.spatial and shape_picture(shape, flat=False),
            "needs_tags": any(axis.meaning for axis in shape.projection.axes),
        }
    return figures


def _close_up_titles(trace: Trace, view: View) -> tuple[str, str]:
    """Return the close-up's usual heading, and the one that it has in the free 3-D view."""
    if latest_iteration(trace, view.moment) is None:
        return "The box, close up", "The box, close up, in 3-D"
    if view.moment.phase in (Phase.VIOLATION, Phase.CUT):
        return "This trim", "This trim, in 3-D"
    return "The last trim", "The last trim, in 3-D"


def _beside_answer(trace: Trace, view: View) -> dict[str, Any]:
    """Gather what stands beside a run's answer: a maximum on its network or, in Present, two bars."""
    assert trace.result is not None
    figures = {"shape": None, "rows": None, "needs_tags": False}
    if view.presenting:
        return figures | {"maximum": None, "bars": partial(bar_chart, answer_bars(trace.result))}
    return figures | {"maximum": answer_cards(trace.result)[1], "bars": None}


def exact_panels(answer: Answer, view: View) -> Markup:
    """Write the exact solver's answer, beside a maximum."""
    drawing = answer.network if isinstance(answer, FlowAnswer) else answer.graph
    cards: list[Card[Any]] = list(answer_cards(answer)) if drawable(drawing) else []
    if cards and view.presenting:
        cards[1] = Card("Beside the maximum", partial(bar_chart, answer_bars(answer)))
    return _panels_without_steps(answer_narration(answer), cards, view, ways_on=None)


def notice_panels(
    drawing: Drawing, words: Narration, ways_on: dict[str, Any], figure: NetworkFigure | None = None
) -> Markup:
    """Write what stands in the way of any steps. `ways_on` are buttons, by their labels."""
    title = "The network" if drawing.directed else "The graph"
    cards = [Card(title, figure or plain(drawing))] if drawable(drawing) else []
    return _panels_without_steps(words, cards, View(), ways_on)


def odd_cycle_panels(drawing: Drawing, error: NotBipartite) -> Markup:
    """Show the odd cycle that keeps the algorithms from a graph, and offer the exact solver."""
    closed = [*error.cycle, error.cycle[0]]
    pairs = set(map(frozenset, pairwise(closed)))
    on_cycle = [e for e, edge in enumerate(drawing.edges) if frozenset(edge[:2]) in pairs]
    figure = NetworkFigure(drawing, nodes=dict.fromkeys(error.cycle, NodeLook("wrong")))
    text = say(
        "{cycle} is a cycle of {edges}, an odd number, so the nodes cannot be split into two sides with every edge "
        "between them. Algorithms I and II need those sides to build `N̄`. The exact solver takes any graph.",
        cycle=walk(closed, " – "),
        edges=counted(len(error.cycle), "edge"),
    )
    ways_on = {"Use the exact solver": events.ChooseAlgorithm(None)}
    words = Narration("This graph is not bipartite", text)
    return notice_panels(drawing, words, ways_on, figure.marking(on_cycle, "wrong", "an odd cycle"))


def _panels_without_steps(
    words: Narration, cards: list[Card[Any]], view: View, ways_on: dict[str, Any] | None
) -> Markup:
    """Write words over up to two figures. `ways_on` are a notice's buttons, or None for an answer."""
    return render("screens/explore/no_steps.html", on=events, narration=words, cards=cards, view=view, ways_on=ways_on)
