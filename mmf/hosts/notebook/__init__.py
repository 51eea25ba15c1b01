"""Networks, answers and traces in a notebook's cell. Each output holds all that it needs, its fonts too."""

from base64 import b64encode
from html import unescape

from markupsafe import escape

from mmf.hosts import lecture
from mmf.hosts.lecture.frames import title
from mmf.model.network import Drawing, InputError
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.reports import answer_text
from mmf.solvers.tracing import Trace
from mmf.teaching.notation import counted, plain_text, say, written_for
from mmf.views.amounts import plain
from mmf.views.answers import answer_cards
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.views.svg import Figure, Size
from mmf.web import assets
from mmf.web.board import PACKAGE, render
from mmf.web.files import Lecture

ALONE, BESIDE = Size(640, 400), Size(440, 360)


def bundle(shown: Drawing | Answer | Trace) -> dict[str, str]:
    """By media type. A console shows the plain text, and so does a notebook where there is too much to draw."""
    if isinstance(shown, Drawing):
        with written_for(shown):
            return _drawing(shown)
    if isinstance(shown, Trace):
        return _trace(shown)
    with written_for(shown.network if isinstance(shown, FlowAnswer) else shown.graph):
        return _answer(shown)


def _drawing(drawing: Drawing) -> dict[str, str]:
    text = f"{_name(drawing)}: {counted(len(drawing.nodes), 'node')}, {counted(len(drawing.edges), 'edge')}."
    if not drawable(drawing):
        return {"text/plain": f"{text} Past {MAX_DRAWN_EDGES} edges there is no drawing."}
    svg = _svg(plain(drawing), ALONE)  # an untrusted notebook shows it only within HTML; LaTeX takes it bare
    return {"text/plain": text, "image/svg+xml": svg, "text/html": _html([("", svg)], ALONE, text)}


def _answer(answer: Answer) -> dict[str, str]:
    drawing = answer.network if isinstance(answer, FlowAnswer) else answer.graph
    text = answer_text(_name(drawing), answer)
    if not drawable(drawing):
        return {"text/plain": text.partition("\n")[0]}
    cards = [(plain_text(escape(caption)), _svg(figure, BESIDE)) for caption, figure in answer_cards(answer)]
    limit = say("A limit was reached. The proved lower bound is {}.", answer.lower_bound)
    return {
        "text/plain": text,
        "text/html": _html(cards, BESIDE, "" if answer.status == "optimal" else plain_text(limit)),
    }


def _trace(trace: Trace) -> dict[str, str]:
    text = f"{title(trace)}, {counted(len(trace.iterations), 'iteration')}."
    text += f" It stopped at {trace.limit}." if trace.limit else ""
    try:
        _, pieces, joined = lecture.exported(Lecture(trace))
    except InputError as refusal:
        return {"text/plain": f"{text} {refusal}"}
    page = str(joined([piece() for piece in pieces]))
    with written_for(trace.problem):
        still = _svg(plain(trace.problem), ALONE)  # not the answer, which would show while the player loads
    line = f"{text} Its player needs a trusted notebook."
    return {"text/plain": text, "text/html": _html([("", still)], ALONE, line, title(trace), page)}


def _html(cards: list[tuple[str, str]], size: Size, line: str, title: str = "", page: str = "") -> str:
    """Each card is a caption and an SVG."""
    stills = [(caption, _description(svg), b64encode(svg.encode()).decode()) for caption, svg in cards]
    return str(render("hosts/notebook/output.html", stills=stills, width=size.width, line=line, title=title, page=page))


def _name(drawing: Drawing) -> str:
    return drawing.title or ("A network" if drawing.directed else "A graph")


def _description(svg: str) -> str:
    return unescape(svg.partition("<desc>")[2].partition("</desc>")[0])


def _svg(figure: Figure, size: Size) -> str:
    fonts = assets.with_fonts(PACKAGE / "views" / "fonts" / "fonts.css").splitlines()
    # A sum with a minus sign asks for a font of its own. The other fonts would only swell the notebook.
    text_fonts = "".join(
        rule for rule in fonts if "U+2212" in rule or ('"Source Sans 3"' in rule and "range" not in rule)
    )
    return str(figure(size)).replace("</desc>", f"</desc><style>{text_fonts}</style>", 1)
