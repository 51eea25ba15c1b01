"""Chapter 2: lower bounds turn the search for the worst jam into the minimising of γ."""

from markupsafe import Markup

from mmf.teaching.lesson_bounds import Bounds
from mmf.teaching.notation import say
from mmf.views.amounts import point_view
from mmf.views.board import Board
from mmf.views.lesson import parts
from mmf.views.lesson.parts import Bar, Chapter, Event, Scene, Section


def respond(bounds: Bounds, event: Event) -> Bounds:
    match event:
        case {"type": "bound", "edge": e, "value": amount}:
            return bounds.moved(e, int(amount))
        case {"type": "bounds-clear"}:
            return bounds.cleared()
    return bounds


def scene(bounds: Bounds) -> Scene:
    story = parts.paragraphs(
        "Flow that cannot be taken back acts as a <b>lower bound</b>. So give every edge one, call the list of them "
        "`l`, and ask for the largest flow that obeys them. Its value is written `γ(l)`.",
        "In a network without cycles, that flow is always a jam. And every jam arises in this way: just take the jam "
        "itself as the bounds.",
        "So the worst jam is <b>the least `γ(l)`</b> among the bounds that can be obeyed. Finding one `γ(l)` is an "
        "easy maximum flow problem. Choosing `l` is the hard part.",
    )
    return Scene(say("Force flow onto the wrong edge"), story, _stage(bounds))


def _stage(bounds: Bounds) -> Board:
    network, reason = bounds.network, bounds.reason
    asked = point_view(network, bounds.l, amount="lower bound")
    if reason.flow is None:
        caption = say("The cut that rules them out")
        answered = point_view(network, bounds.l, amount="lower bound", far_side=reason.far_side)
    else:
        caption, answered = say("The largest flow that obeys them"), point_view(network, reason.flow, amount="flow")
    html = [
        parts.row(
            parts.panel("network", "bounds", say("Your lower bounds, `l`"), asked.legend),
            parts.panel("network", "above", caption, answered.legend),
        ),
        parts.toolbar(parts.edge_sliders(network, bounds.l, "bound"), parts.button("Clear", type="bounds-clear")),
        parts.bars(
            Bar(say("Your `γ(l)`"), reason.gamma),
            [Bar(say("The worst jam, `γ*`"), bounds.least), Bar(say("The maximum"), bounds.most)],
            bounds.most,
        ),
    ]
    return Board(Markup().join(html), networks={"bounds": asked.view, "above": answered.view})


CHAPTER = Chapter("Lower bounds", (Section("Lower bounds", Bounds(), respond, scene),))
