"""The stage: the network, the polytope, and the algorithm with its narration."""

from markupsafe import Markup

from mmf.model import flows
from mmf.model.network import Graph, Network, Point
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.tracing import Trace
from mmf.teaching import conclusions
from mmf.teaching.moments import iteration_at, point_at, polytope_at
from mmf.teaching.narration import Narration, narration
from mmf.teaching.notation import edge_names, say, vertices
from mmf.teaching.pseudocode import NAMES, pseudocode
from mmf.teaching.reasons import why_gamma
from mmf.views.amounts import matching_view, plain, point_view
from mmf.views.board import Board
from mmf.views.explore.parts import button, composed, figure_card, html, network_card, select
from mmf.views.explore.view import View
from mmf.views.explore.wheel import wheel
from mmf.views.polytope import polytope_picture

_STAGE = '<div class="stage">{}{}{}{}</div>'
# Out of sight but still there, so that its camera is as the user left it when the polytope comes back.
PARKED_POLYTOPE = Board(Markup('<div data-figure="polytope" hidden></div>'), figures={"polytope": {"data": []}})


def stage(trace: Trace, view: View) -> Board:
    if view.picked is not None:
        left, reason = picked_vertex(trace.network, view.picked, "network")
        told = Narration("The vertex that you picked", reason)
    else:
        told = narration(trace, view.moment)
    words = story(_algorithm(trace, view), told, wheel(trace, view) if view.live else Markup())
    if view.picked is not None:
        return composed(_STAGE, left, _polytope(trace, view), words, "")
    if view.moment.phase == "answer" and trace.result:
        return composed(_STAGE, *answer_cards(trace.result), words, PARKED_POLYTOPE)
    if view.moment.phase == "graph":
        reduced = network_card("beside", say("Its network `N̄`"), plain(trace.network))
        return composed(
            _STAGE, network_card("network", "The graph", plain(trace.problem)), reduced, words, PARKED_POLYTOPE
        )
    return composed(_STAGE, _network(trace, view), _polytope(trace, view), words, "")


def exact_stage(answer: Answer) -> Board:
    how = "It finds the answer by integer programming, so it has no steps to show."
    told = Narration(conclusions.headline(answer), conclusions.verdict(answer))
    words = story(say('<h3>Exact solver</h3><p class="muted">{}</p>', how), told)
    return composed(_STAGE, *answer_cards(answer), words, PARKED_POLYTOPE)


def answer_cards(answer: Answer) -> tuple[Board, Board]:
    title = conclusions.headline(answer)
    if isinstance(answer, FlowAnswer):
        least, most = (point_view(answer.network, flow, amount="flow") for flow in (answer.flow, answer.maximum))
        beside = say("A maximum flow: {}", answer.max_flow)
    else:
        least, most = (matching_view(answer.graph, pairs) for pairs in (answer.matching, answer.maximum))
        beside = say("A maximum matching: {}", answer.maximum_matching)
    return network_card("network", title, least), network_card("beside", beside, most)


def picked_vertex(network: Network, point: Point, slot: str) -> tuple[Board, Markup]:
    """The vertex on the network, with the flow that attains its γ or the cut that rules it out."""
    reason = why_gamma(network, point)
    drawn = point_view(network, reason.flow or point, amount="vertex", base=point, far_side=reason.far_side)
    return network_card(slot, say("Picked vertex: `γ` = {}", reason.gamma), drawn), reason.text


def _network(trace: Trace, view: View) -> Board:
    network, phase, point = trace.network, view.moment.phase, point_at(trace, view.moment)
    iteration, amount = iteration_at(trace, view.moment), "ξ" if trace.algorithm == 1 else "l"
    if point is None:
        return network_card(
            "network", say("The network `N̄`" if isinstance(trace.problem, Graph) else "The network"), plain(network)
        )
    if iteration is None:
        assert trace.completion is not None
        drawn = point_view(network, trace.completion, amount="l̄" if trace.early_stop else f"{amount}̄", base=point)
        return network_card(
            "network", say("A maximal flow of value {}", flows.flow_value(network, trace.completion)), drawn
        )
    if phase in ("violation", "cut"):
        if iteration.node is None:
            drawn = point_view(network, point, amount=amount, far_side=iteration.nodes)
            return network_card("network", say("The cut `(X, X̄)`"), drawn)
        drawn = point_view(network, point, amount=amount, unbalanced=iteration.nodes)
        return network_card("network", "A node out of balance", drawn)
    title = say("The chosen vertex" if phase == "choose" else "A vertex of least `γ`")
    if phase == "test" and trace.early_stop and point is trace.final:
        title = say("The best point met")
    return network_card("network", title, point_view(network, point, amount=amount))


def _polytope(trace: Trace, view: View) -> Board:
    zoom = 1.15 if view.presenting else 1
    picture = polytope_picture(trace, view.moment, flat=view.flat, axes=view.axes, picked=view.picked, zoom=zoom)
    tools = button("2-D", "A flat picture, for print and for machines without WebGL", on=view.flat, type="flat")
    if view.live and len(trace.network.edges) > 3:
        tools = _axes_menu(trace.network, view) + tools
    title = f"The polytope: {vertices(polytope_at(trace, view.moment).count)}"
    return figure_card("polytope", title, picture, Markup('<span class="tools">{}</span>').format(tools))


def _axes_menu(network: Network, view: View) -> Markup:
    options = [("", "automatic"), *enumerate(edge_names(network))]
    lists = (
        Markup("<label>{} {}</label>").format(label, select(label, options, chosen, type="axis", which=which))
        for which, (label, chosen) in enumerate(zip(("Second axis", "Third axis"), view.axes or ("", ""), strict=True))
    )
    return Markup('<details class="menu"><summary>Axes</summary><div>{}</div></details>').format(html(*lists))


def _algorithm(trace: Trace, view: View) -> Markup:
    iteration = iteration_at(trace, view.moment)
    line = Markup('<li{}><span class="muted">{}</span><span>{}</span></li>')
    lines = (
        line.format(Markup(' aria-current="step"' * lit), step, text)
        for step, text, lit in pseudocode(trace, view.moment)
    )
    return say(
        '<header><h3>{}</h3><span class="muted">{}</span><span class="muted">{}</span></header>'
        '<ol class="pseudocode">{}</ol>',
        NAMES[trace.algorithm],
        "with this project's early stop" * trace.early_stop,
        f"k = {iteration.k}{', counted from 0' * (trace.algorithm == 2 and not trace.early_stop)}" if iteration else "",
        html(*lines),
    )


def story(heading: Markup | str, told: Narration, offer: Markup | str = "") -> Markup:
    return Markup(
        '<section class="card story">{}<div class="narration" aria-live="polite"><h2>{}</h2><p>{}</p></div>{}</section>'
    ).format(heading, told.title, told.text, offer)
