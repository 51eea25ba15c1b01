"""Chapter 3: γ is concave, so its least value is at a vertex; and the two polytopes whose vertices will do."""

from functools import partial

from markupsafe import Markup

from mmf.teaching.lesson_bounds import Solid
from mmf.teaching.lesson_line import STOPS, Line, segments
from mmf.teaching.notation import say
from mmf.views.amounts import point_view
from mmf.views.board import Board
from mmf.views.lesson import parts
from mmf.views.lesson.line_chart import line_chart, line_legend
from mmf.views.lesson.parts import Chapter, Event, Scene, Section
from mmf.views.polytope import solid_picture

# A still picture cannot tell a point in front of the solid from one inside it, so the legend does.
_WHERE = {"flow": "your point, on `Ξ`", "bound": "your point, in `L`", "outside": "your point, outside `L`"}


def respond_on_line(line: Line, event: Event) -> Line:
    match event:
        case {"type": "line", "choice": choice} if choice in range(len(segments())):
            return line.on(choice)
        case {"type": "share", "value": stop}:
            return line.moved(int(stop))
    return line


def line_scene(line: Line) -> Scene:
    story = parts.paragraphs(
        "Move the bounds `l` along a straight line. Each cut between source and sink lets through its capacity, less "
        "what `l` forces backwards across it: a straight line too. `γ` is the lowest of these, so it only ever bends "
        "downwards. It is <b>concave</b>.",
        "So on any line, `γ` is least at an end. In a shape with flat sides, a <b>polytope</b>, you can slide from end "
        "to end without going up until you reach a corner. <b>Only the corners, its vertices, need checking.</b>",
    )
    segment, drawn = line.segment, point_view(line.network, line.point, amount="lower bound")
    labels = {i: parts.ticked(f"Line {i + 1}", i in line.solved) for i in range(len(segments()))}
    position = say("<b>{}</b> of the way from <b>{}</b> to <b>{}</b>", line.share, segment.start_name, segment.end_name)
    html = [
        parts.toolbar(parts.switch("Line", "line", labels, line.choice)),
        parts.row(
            parts.panel("figure", "line", say("`γ` along the line"), line_legend(line)),
            parts.panel("network", "on-line", say("The bounds `l` at your point"), drawn.legend),
            style="wide-first",
        ),
        parts.slider(position, "Share of the way", line.stop, STOPS, type="share"),
    ]
    stage = Board(Markup().join(html), networks={"on-line": drawn.view}, figures={"line": line_chart(line)})
    return Scene(say("The least value is at a corner"), story, stage)


def respond_in_solid(solid: Solid, event: Event) -> Solid:
    match event:
        case {"type": "solid", "edge": e, "value": amount}:
            return solid.moved(e, int(amount))
    return solid


def solid_scene(solid: Solid) -> Scene:
    story = parts.paragraphs(
        "With three edges, the bounds `l` are a point in a box. Those that can be obeyed fill a <b>solid</b>, `L`.",
        "The flows lie inside it. They must balance at node <b>{node}</b>, and that equation flattens them to a "
        "<b>polygon</b>, `Ξ` (xi).",
        "Every jam is in both. So `γ*` is the least `γ` at a vertex of `Ξ`, and also at a vertex of `L`. "
        "That gives two algorithms. (On a network this small, all the vertices tie.)",
        node=solid.network.inner_nodes[0],
    )
    network, (inner, outer) = solid.network, solid.polytopes
    named = partial(solid_picture, name=say("`L`"), inner_name=say("`Ξ`"), point_name=say(_WHERE[solid.region]))
    picture = parts.turnable(partial(named, network, outer, inner=inner, point=solid.l))
    drawn = point_view(network, solid.l, amount="lower bound", far_side=solid.reason.far_side)
    html = [
        parts.row(
            parts.panel("figure", "solid", picture.caption, picture.legend),
            parts.panel("network", "in-solid", say("Your point, on the network"), drawn.legend),
            style="wide-first solid",
        ),
        parts.edge_sliders(network, solid.l, "solid"),
    ]
    stage = Board(Markup().join(html), networks={"in-solid": drawn.view}, figures={"solid": picture.figure})
    return Scene(say("Two polytopes hold the answer"), story, stage)


CHAPTER = Chapter(
    "Concavity",
    (
        Section("Concavity", Line(), respond_on_line, line_scene),
        Section("Two polytopes", Solid(), respond_in_solid, solid_scene),
    ),
)
