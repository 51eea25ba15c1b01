"""Chapter 3: γ is concave, so its least value is at a vertex; and the two polytopes whose vertices will do."""

from markupsafe import Markup

from mmf.teaching.lesson_line import STOPS, Line, segments
from mmf.teaching.notation import say
from mmf.views.amounts import point_view
from mmf.views.board import Board
from mmf.views.lesson import parts
from mmf.views.lesson.line_chart import line_chart, line_legend
from mmf.views.lesson.parts import Chapter, Event, Scene, Section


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


CHAPTER = Chapter("Concavity", (Section("Along a line", Line(), respond_on_line, line_scene),))
