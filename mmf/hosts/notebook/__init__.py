"""Networks, answers and traces in a notebook's cell. Each output holds all that it needs, its fonts too."""

from base64 import b64encode
from html import unescape

from markupsafe import escape

from mmf.hosts import lecture
from mmf.hosts.lecture.frames import title
from mmf.model.network import Drawing, InputError
from mmf.model.plurals import counted
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.reports import answer_text
from mmf.solvers.tracing import Trace
from mmf.teaching.notation import plain_text, say, written_for
from mmf.views.amounts import plain
from mmf.views.answers import answer_cards
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.views.svg import Figure, Size
from mmf.web import assets
from mmf.web.board import PACKAGE, render
from mmf.web.files import Lecture

ALONE = Size(640, 400)
BESIDE = Size(440, 360)  # for each of two figures in a row


def bundle(shown: Drawing | Answer | Trace) -> dict[str, str]:
    """Return what a notebook shows for a network, an answer or a run, by media type.

    A console shows the plain text, and so does a notebook where there is too much to draw.
    """
    if isinstance(shown, Drawing):
        with written_for(shown):
            return _drawing_bundle(shown)
    if isinstance(shown, Trace):
        return _trace_bundle(shown)
    with written_for(shown.network if isinstance(shown, FlowAnswer) else shown.graph):
        return _answer_bundle(shown)


def _drawing_bundle(drawing: Drawing) -> dict[str, str]:
    nodes = counted(len(drawing.nodes), "node")
    edges = counted(len(drawing.edges), "edge")
    text = f"{_name(drawing)}: {nodes}, {edges}."
    if not drawable(drawing):
        return {"text/plain": f"{text} Past {MAX_DRAWN_EDGES} edges there is no drawing."}
    svg = _svg(plain(drawing), ALONE)  # an untrusted notebook shows it only within HTML; LaTeX takes it bare
    return {"text/plain": text, "image/svg+xml": svg, "text/html": _html([("", svg)], ALONE, text)}


def _answer_bundle(answer: Answer) -> dict[str, str]:
    drawing = answer.network if isinstance(answer, FlowAnswer) else answer.graph
    text = answer_text(_name(drawing), answer)
    if not drawable(drawing):
        return {"text/plain": text.partition("\n")[0]}
    cards = [(plain_text(escape(caption)), _svg(figure, BESIDE)) for caption, figure in answer_cards(answer)]
    caveat = ""
    if answer.status != "optimal":
        caveat = plain_text(say("A limit was reached. The proved lower bound is {}.", answer.lower_bound))
    return {"text/plain": text, "text/html": _html(cards, BESIDE, caveat)}


def _trace_bundle(trace: Trace) -> dict[str, str]:
    iterations = counted(len(trace.iterations), "iteration")
    text = f"{title(trace)}, {iterations}."
    if trace.limit:
        text += f" It stopped at {trace.limit}."
    try:
        file = lecture.exported(Lecture(trace))
    except InputError as refusal:
        return {"text/plain": f"{text} {refusal}"}
    page = str(file.joined([piece() for piece in file.pieces]))
    with written_for(trace.problem):
        still = _svg(plain(trace.problem), ALONE)  # not the answer, which would show while the player loads
    line = f"{text} Its player needs a trusted notebook."
    return {"text/plain": text, "text/html": _html([("", still)], ALONE, line, title(trace), page)}


def _html(cards: list[tuple[str, str]], size: Size, line: str, title: str = "", page: str = "") -> str:
    """Write a cell's output: figures, each given as a caption and an SVG, above a line of text.

    A lecture's `page`, if there is one, covers them once it runs.
    """
    stills = [(caption, _description(svg), b64encode(svg.encode()).decode()) for caption, svg in cards]
    return str(render("hosts/notebook/output.html", stills=stills, width=size.width, line=line, title=title, page=page))


def _name(drawing: Drawing) -> str:
    return drawing.title or ("A network" if drawing.directed else "A graph")


def _description(svg: str) -> str:
    """Return the words that a figure holds for a screen reader."""
    return unescape(svg.partition("<desc>")[2].partition("</desc>")[0])


def _svg(figure: Figure, size: Size) -> str:
    """Draw a figure with its fonts inside it, since an image may fetch nothing."""
    rules = assets.with_fonts(PACKAGE / "views" / "fonts" / "fonts.css").splitlines()
    fonts = "".join(filter(_is_common_font, rules))
    return str(figure(size)).replace("</desc>", f"</desc><style>{fonts}</style>", 1)


def _is_common_font(rule: str) -> bool:
    """Tell whether a CSS rule gives the plain letters or the minus sign. Other fonts would only swell the notebook."""
    is_for_plain_letters = '"Source Sans 3"' in rule and "range" not in rule
    return is_for_plain_letters or "U+2212" in rule
