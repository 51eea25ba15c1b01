"""Where a flow may circle or run back, show the least maximal flow and u-flow side by side, with their routes."""

from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.network import Network
from mmf.runs import Run
from mmf.screens.explore import events
from mmf.screens.explore.state import View
from mmf.screens.explore.tabs.paging import TablePage
from mmf.solvers.answer import FlowAnswer
from mmf.teaching import two_answers as words
from mmf.teaching.narration import Narration
from mmf.teaching.notation import say, sentences
from mmf.views.amounts import plain
from mmf.views.lit_routes import routes_view
from mmf.views.network import NetworkFigure, drawable
from mmf.web.board import render


class Side(NamedTuple):
    """A side holds what one column shows: one question's answer so far, its routes and its figure."""

    slot: str
    title: str
    run: Run
    answer: FlowAnswer | None  # the best so far
    routes: list[Route]
    lit: int | None
    figure: NetworkFigure | None


def panels(flow: Run, u_flow: Run, view: View) -> Markup:
    """Write the words and the two columns, for the runs that seek the flow and the u-flow."""
    network = flow.request.problem
    assert isinstance(network, Network)
    paragraph = [words.opening(network)]
    if isinstance(flow.latest, FlowAnswer):
        paragraph.append(say("At best it carries {maximum}.", maximum=flow.latest.max_flow))
        if isinstance(u_flow.latest, FlowAnswer):
            paragraph.append(words.comparison(flow.latest, u_flow.latest))
    return render(
        "screens/explore/two_answers.html",
        narration=Narration("Two questions, two answers", sentences(*paragraph)),
        sides=(
            _side("first", "Any flow", network, flow, view),
            _side("second", "Through traffic", network, u_flow, view),
        ),
        network=network,
        view=view,
        on=events,
        words=words,
        page_of=partial(TablePage, view),
    )


def _side(slot: str, title: str, network: Network, run: Run, view: View) -> Side:
    """Gather one column from its run. Loops and ways back are listed first, and then the paths, the largest first."""
    answer = run.latest
    if not isinstance(answer, FlowAnswer):
        return Side(slot, title, run, None, [], None, plain(network) if drawable(network) else None)
    routes = list(dict.fromkeys([*words.detours(answer), *sorted(answer.paths, key=lambda path: -path.amount)]))
    lit = next((i for i in range(len(routes)) if view.lit == (slot, i)), None)
    figure = routes_view(answer, None if lit is None else routes[lit]) if drawable(network) else None
    return Side(slot, title, run, answer, routes, lit, figure)
