"""Draw an answer on its network, with one of its routes lit, or else with its loops and ways back marked."""

from dataclasses import replace

from mmf.model.flows import Route
from mmf.solvers.answer import FlowAnswer
from mmf.teaching.notation import number
from mmf.teaching.two_answers import detours, is_loop
from mmf.views.amounts import flow_view
from mmf.views.network import NetworkFigure
from mmf.views.node_boxes import NodeLook

MOST_LABELLED = 40  # edges; among more, the labels would hide the routes, whose amounts are listed


def routes_view(answer: FlowAnswer, lit: Route | None = None) -> NetworkFigure:
    """Show an answer's flow with one route `lit`, or else with its loops and ways back marked."""
    figure = flow_view(answer.network, answer.flow)
    if lit:
        meaning = f"{number(lit.amount)} round this loop" if is_loop(lit) else f"{number(lit.amount)} along this route"
        figure = figure.marking(figure.edges, "quiet").marking(lit.edges, "chosen", meaning)
        figure = replace(figure, nodes=dict.fromkeys(lit.nodes, NodeLook("chosen")))
    else:
        wasted = detours(answer)
        figure = figure.marking((e for route in wasted for e in route.edges), "wrong", _meaning_of_marks(wasted))
    if len(figure.edges) <= MOST_LABELLED:
        return figure
    return replace(figure, edges={e: look._replace(label="") for e, look in figure.edges.items()}, keys=())


def _meaning_of_marks(wasted: list[Route]) -> str:
    """Say for the legend whether these routes are loops, ways back, or some of each."""
    if all(map(is_loop, wasted)):
        return "on a loop"
    return "on a way back or on a loop" if any(map(is_loop, wasted)) else "on a way back"
