"""Draw a run's steps and its answer as figures, each with its heading."""

from dataclasses import replace
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from mmf.model import flows
from mmf.model.network import Graph, Network, Point
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.tracing import Trace
from mmf.teaching import conclusions
from mmf.teaching.moments import Moment, Phase, iteration_at, point_at
from mmf.teaching.notation import say
from mmf.teaching.reasons import why_gamma
from mmf.views.amounts import flow_view, jam_view, matching_view, plain, promise_view, with_imbalance, with_promise_cut
from mmf.views.bars import Bar
from mmf.views.network import NetworkFigure
from mmf.views.svg import Figure

Drawn = TypeVar("Drawn", bound=Figure, covariant=True)


class Card(NamedTuple, Generic[Drawn]):
    """A card is a figure with its heading."""

    title: str
    figure: Drawn


def answer_cards(answer: Answer) -> tuple[Card[NetworkFigure], Card[NetworkFigure]]:
    """Show the answer with its proof, and a maximum to compare it with."""
    headline = conclusions.headline(answer)
    if isinstance(answer, FlowAnswer):
        least = jam_view(answer.network, answer.flow, answer.cut, letters=True)
        most = flow_view(answer.network, answer.maximum)
        return Card(headline, least), Card(say("A maximum flow: {value}", value=answer.max_flow), most)
    least = matching_view(answer.graph, answer.matching)
    most = matching_view(answer.graph, answer.maximum)
    return Card(headline, least), Card(say("A maximum matching: {pairs}", pairs=answer.maximum_matching), most)


def answer_bars(answer: Answer) -> list[Bar]:
    """Return two bars that compare the worst jam's value with the maximum."""
    maximum = answer.max_flow if isinstance(answer, FlowAnswer) else Fraction(answer.maximum_matching)
    worst = "The worst jam" if answer.status == "optimal" else "The worst jam found"
    return [Bar(worst, answer.value, "wrong"), Bar("The maximum", maximum, "muted")]


def gamma_view(network: Network, point: Point) -> NetworkFigure:
    """Show why a point has its γ: the flow above it and the cut that limits that, or the cut that rules it out."""
    reason = why_gamma(network, point)
    figure = promise_view(network, point) if reason.flow is None else flow_view(network, reason.flow, promise=point)
    return with_promise_cut(figure, point, reason.far_side or reason.sink_side or frozenset())


def step_card(trace: Trace, moment: Moment) -> Card[NetworkFigure]:
    """Show the network at one step of a run. Its nodes stand in the same places at every step."""
    title, figure = _step_card(trace, moment)
    return Card(title, replace(figure, room_for_tags=True))


def _step_card(trace: Trace, moment: Moment) -> Card[NetworkFigure]:
    """Choose the heading of one step, and what the network shows at it."""
    network = trace.network
    point = point_at(trace, moment)
    iteration = iteration_at(trace, moment)
    if point is None:
        return Card(say("The network `N̄`" if isinstance(trace.problem, Graph) else "The network"), plain(network))
    if iteration is None:
        assert trace.completion is not None
        title = say("A maximal flow of value {value}", value=flows.flow_value(network, trace.completion))
        return Card(title, flow_view(network, trace.completion, promise=point))
    promises = promise_view(network, point)
    if moment.phase in (Phase.VIOLATION, Phase.CUT) and iteration.node is None:
        return Card(say("The chosen vertex, and its cut"), with_promise_cut(promises, point, iteration.nodes))
    if moment.phase in (Phase.VIOLATION, Phase.CUT):
        return Card("A node out of balance", with_imbalance(promises, point, list(iteration.nodes)))
    if moment.phase == Phase.TEST and point is trace.final:
        if trace.early_stop:
            title = say("The best point met, and the flow above it")
        else:
            title = say("A vertex of least `γ`, and the flow above it")
        return Card(title, gamma_view(network, point))
    return Card(say("The chosen vertex" if moment.phase == Phase.CHOOSE else "A vertex of least `γ`"), promises)
