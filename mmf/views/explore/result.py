"""The answer in full: its proof of maximality, its paths, and every edge."""

from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.matching import Reduction
from mmf.solvers.answer import Answer, FlowAnswer, MatchingAnswer
from mmf.teaching import conclusions
from mmf.teaching.notation import name, say, walk
from mmf.views.amounts import point_view
from mmf.views.board import Board
from mmf.views.explore.parts import composed, network_card, paged, row
from mmf.views.explore.view import View
from mmf.views.network import drawable


def result_tab(answer: Answer, view: View, reduction: Reduction | None = None) -> Board:
    picture, text = _flow(answer, view) if isinstance(answer, FlowAnswer) else _matching(answer, view, reduction)
    return composed(
        '<div class="split even">{}<section class="card"><h2>{}</h2><p>{}</p>{}</section></div>',
        picture,
        conclusions.headline(answer),
        conclusions.verdict(answer),
        text,
    )


def _flow(answer: FlowAnswer, view: View) -> tuple[Board, Markup]:
    network = answer.network

    def routes(title: str, some: list[Route]) -> Markup:
        def rows(numbers: range) -> list[Markup]:
            return [row([walk(some[i].nodes), some[i].amount]) for i in numbers]

        return paged(title, view.page(title), len(some), [title, "Amount"], rows) if some else Markup()

    def edges(numbers: range) -> list[Markup]:
        columns = ((network.edges[e], answer.flow[e], answer.maximum[e]) for e in numbers)
        return [row([name(u), name(v), x, c, most]) for (u, v, c), x, most in columns]

    text = say(
        "<h3>Why it is maximal</h3><p>{} {}</p><h3>What it is made of</h3><p>{}</p>{}{}{}",
        conclusions.no_path_has_room(answer),
        conclusions.no_cycle_has_room(answer),
        conclusions.u_flow(answer),
        routes("Path from source to sink", [path for path in answer.paths if path.nodes[0] == network.source]),
        routes("Path from sink to source", [path for path in answer.paths if path.nodes[0] == network.sink]),
        routes("Cycle", answer.cycles),
    )
    headings = ["From", "To", "Flow", "Capacity", "In a maximum flow"]
    listing = paged("edges", view.page("edges"), len(network.edges), headings, edges)
    picture: Board | str = ""
    if drawable(network):
        drawn = point_view(network, answer.flow, amount="flow", far_side=frozenset(network.nodes) - answer.cut)
        picture = network_card("proof", say("A cut `(X, X̄)` whose edges are all full"), drawn)
    return composed('<div>{}<section class="card">{}</section></div>', picture, listing), text


def _matching(answer: MatchingAnswer, view: View, reduction: Reduction | None) -> tuple[Board, Markup]:
    pairs = answer.matching
    listing = paged(
        "pairs",
        view.page("pairs"),
        len(pairs),
        ["Matched", "With"],
        lambda some: (row(map(name, pairs[i])) for i in some),
    )
    if reduction is None or not drawable(reduction.network):
        return Board(Markup()), listing
    drawn = point_view(reduction.network, reduction.flow(pairs), amount="flow")
    return network_card("proof", say("The matching as a flow in `N̄`"), drawn), listing
