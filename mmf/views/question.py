"""Draw the graph of a question, with the student's marks or the witness on it."""

from dataclasses import replace

from mmf.teaching.questions.question import FlowPicture, Illustration, MatchingPicture
from mmf.views.amounts import flow_view, jam_view, matching_view, promise_view, with_imbalance, with_promise_cut
from mmf.views.network import NetworkFigure
from mmf.views.node_boxes import NodeLook
from mmf.views.tally import Sum, Tally


def illustration_view(picture: Illustration, *, clickable: bool, tagged: bool, tallied: bool) -> NetworkFigure:
    """Draw a question's picture. A tally would do the student's sums for them, so an open question has none."""
    if isinstance(picture, MatchingPicture):
        figure = matching_view(picture.graph, picture.matching, free=picture.free)
        marked = {} if picture.clash is None else {picture.clash: NodeLook("wrong", "shared")}
    else:
        figure = _flow_picture(picture)
        marked = dict.fromkeys(picture.chosen, NodeLook("chosen"))
    return replace(
        figure,
        nodes={**figure.nodes, **marked},
        tally=figure.tally if tallied else None,
        clickable=clickable,
        tagged=tagged,
    )


def _flow_picture(picture: FlowPicture) -> NetworkFigure:
    """Draw a question's flow or promise, with the cut, the imbalance and the path that the picture names."""
    network = picture.network
    if picture.blocked and picture.far_side:
        return jam_view(network, picture.point, frozenset(network.nodes) - picture.far_side, letters=True)
    if picture.base is not None or picture.amount == "flow":
        figure = flow_view(network, picture.point, picture.base)
    else:
        figure = promise_view(network, picture.point, picture.amount)
    if picture.far_side is not None:
        figure = with_promise_cut(figure, picture.base or picture.point, picture.far_side)
    if picture.far_side is not None and picture.amount == "flow":
        _, across = network.crossing(picture.far_side)
        carried = Sum("flow across", {e: picture.point[e] for e in across}, "flow")
        room = Sum("room across", {e: network.capacities[e] for e in across}, "room")
        figure = replace(figure, tally=Tally(carried, room, "≤"))
    if picture.unbalanced:
        figure = with_imbalance(figure, picture.point, picture.unbalanced)
    figure = figure.marking(picture.room, "room", "room left").marking(picture.against, "wrong", "turned back")
    return replace(figure, picked=picture.path)
