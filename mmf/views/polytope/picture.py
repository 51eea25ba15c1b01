"""What a plotly picture is made of: a figure, a caption and a legend, in which users' names stay text."""

from typing import Any, NamedTuple

from markupsafe import Markup

from mmf.model.network import Point
from mmf.views.palette import colour

MOST_CLICKABLE_EDGES = 400

# Plotly reads tags, entities, "%{…}" as a template and "$…$" as TeX, but decodes entities last.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "%": "&#37;", "$": "&#36;"})


class Picture(NamedTuple):
    figure: dict[str, Any]
    caption: Markup
    legend: Markup


def plotly_text(text: str) -> str:
    """
    >>> plotly_text("<b>%{x}")
    '&lt;b&gt;&#37;{x}'
    """
    return text.translate(_ENTITIES)


def address(vertex: Point | None) -> str | None:
    """What a click on this vertex reports."""
    return ",".join(map(str, vertex)) if vertex and len(vertex) <= MOST_CLICKABLE_EDGES else None


def chart_layout(**layout: Any) -> dict[str, Any]:
    font = {"color": colour("ink"), "size": 14}
    hover = {"bgcolor": colour("paper"), "bordercolor": colour("muted"), "font": font, "align": "left"}
    return {"showlegend": False, "font": font, "hoverlabel": hover, **layout}
