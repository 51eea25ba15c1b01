"""The graph of a question, with the student's marks or the witness on it."""

from mmf.model.network import Drawing
from mmf.teaching.questions.question import Illustration, MatchingPicture
from mmf.views.amounts import Drawn, matching_view, point_view
from mmf.views.network import NodeLook, network_view


def illustration_view(picture: Illustration, *, clickable: bool) -> Drawn:
    if isinstance(picture, MatchingPicture):
        drawn = matching_view(picture.graph, picture.matching, free=picture.free, clickable=clickable)
        clash = {} if picture.clash is None else {picture.clash: NodeLook("violation", "shared")}
        return _restyled(drawn, picture.graph, clash)
    drawn = point_view(
        picture.network,
        picture.point,
        amount=picture.amount,
        base=picture.base,
        far_side=picture.far_side,
        unbalanced=picture.unbalanced,
        room=picture.room,
        clickable=clickable,
    )
    return _restyled(drawn, picture.network, dict.fromkeys(picture.chosen, NodeLook("chosen")))


def _restyled(drawn: Drawn, drawing: Drawing, looks: dict[str, NodeLook]) -> Drawn:
    if not looks:
        return drawn
    styled = network_view(drawing, nodes=looks)["nodes"]
    nodes = [new if v in looks else old for v, old, new in zip(drawing.nodes, drawn.view["nodes"], styled, strict=True)]
    return drawn._replace(view=drawn.view | {"nodes": nodes})
