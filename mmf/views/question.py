"""The graph of a question, with the student's marks or the witness on it."""

from dataclasses import replace

from mmf.teaching.questions.question import Illustration, MatchingPicture
from mmf.views.amounts import matching_view, point_view
from mmf.views.network import NetworkFigure, NodeLook


def illustration_view(picture: Illustration, *, clickable: bool) -> NetworkFigure:
    if isinstance(picture, MatchingPicture):
        figure = matching_view(picture.graph, picture.matching, free=picture.free, clickable=clickable)
        marked = {} if picture.clash is None else {picture.clash: NodeLook("violation", "shared")}
    else:
        figure = point_view(
            picture.network,
            picture.point,
            amount=picture.amount,
            base=picture.base,
            far_side=picture.far_side,
            unbalanced=picture.unbalanced,
            room=picture.room,
            clickable=clickable,
        )
        marked = dict.fromkeys(picture.chosen, NodeLook("chosen"))
    return replace(figure, nodes={**figure.nodes, **marked})
