"""What every picture is made of: a figure, a caption and a legend, in which users' names stay text."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from mmf.model.network import Point
from mmf.solvers.tracing import Trace

MOST_CLICKABLE_EDGES = 400

# Plotly reads tags, entities, "%{…}" as a template and "$…$" as TeX, but decodes entities last.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "%": "&#37;", "$": "&#36;"})
_SHAPES = {
    "circle": '<circle r="4.5" fill="currentColor" stroke="var(--mmf-ink)" stroke-width=".7"/>',
    "circle-open": '<circle r="5.5"/>',
    "square-open": '<path d="M-4.5-4.5h9v9h-9z" stroke-width="1.5"/>',
    "diamond": '<path d="M0-6L6 0L0 6L-6 0z" fill="currentColor" stroke="none"/>',
    "diamond-open": '<path d="M0-6L6 0L0 6L-6 0z" stroke-width="1.5"/>',
    "dot in square": '<path d="M-5.5-5.5h11v11h-11z" stroke-width="1.5"/><circle r="3" fill="gray" stroke="none"/>',
    "dot in diamond": '<path d="M0-6L6 0L0 6L-6 0z" stroke-width="1.5"/><circle r="2.6" fill="gray" stroke="none"/>',
    "x": '<path d="M-4-4L4 4M4-4L-4 4" stroke-width="2.6"/>',
    "face": '<path d="M-6 5L-3-5H6L3 5z" fill="currentColor" fill-opacity=".3" stroke-width="1.2"/>',
}


class Picture(NamedTuple):
    figure: dict[str, Any]  # for a Board's `figures`
    caption: Markup
    legend: Markup


def token(name: str) -> str:
    return f"var(--mmf-{name})"


def plotly_text(text: str) -> str:
    """
    >>> plotly_text("<b>%{x}")
    '&lt;b&gt;&#37;{x}'
    """
    return text.translate(_ENTITIES)


def shortened(text: str, most: int) -> str:
    """Cut in the middle, since names that are alike tend to differ at an end."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-((most - 1) // 2) :]}"


def letter(trace: Trace) -> str:
    """The paper's name for a point of the polytope."""
    return "ξ" if trace.algorithm == 1 else "l"


def address(vertex: Point) -> str | None:
    """What a click on this vertex reports."""
    return ",".join(map(str, vertex)) if len(vertex) <= MOST_CLICKABLE_EDGES else None


def key(shape: str, colour: str, meaning: str) -> Markup:
    """An entry of a legend. Its symbol is drawn, because fonts disagree about such glyphs."""
    return Markup(
        '<svg viewBox="-7 -7 14 14" fill="none" stroke="currentColor" stroke-width="2" aria-hidden="true" '
        'style="color: {}; width: 1em; height: 1em; margin-right: .2em; vertical-align: -.15em">{}</svg>{}'
    ).format(colour, Markup(_SHAPES[shape]), meaning)


def scale_key(low: str, colours: Sequence[str], high: str) -> Markup:
    return Markup(
        '{}<i style="width: 3.5em; margin: 0 .3em; border-radius: 3px; background: linear-gradient(90deg, {})"></i>{}'
    ).format(low, ", ".join(colours), high)


def chart_layout(**layout: Any) -> dict[str, Any]:
    colours = {"bgcolor": token("paper"), "bordercolor": token("muted"), "font": {"color": token("ink"), "size": 14}}
    return {"showlegend": False, "font": {"size": 13}, "hoverlabel": colours | {"align": "left"}, **layout}
