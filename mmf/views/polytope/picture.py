"""Make the parts that all plotly pictures share. Users' names stay text in them."""

from typing import Any, NamedTuple

from markupsafe import Markup

from mmf.model.network import Point
from mmf.views.palette import colour

MOST_CLICKABLE_EDGES = 400

# Plotly reads tags, entities, "%{…}" as a template and "$…$" as TeX, but decodes entities last.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "%": "&#37;", "$": "&#36;"})


class Picture(NamedTuple):
    """A picture is a plain plotly figure, with its caption and its legend as HTML."""

    figure: dict[str, Any]
    caption: Markup
    legend: Markup


def plotly_text(text: str) -> str:
    """Escape text so that plotly shows it as it is.

    >>> plotly_text("<b>%{x}")
    '&lt;b&gt;&#37;{x}'
    """
    return text.translate(_ENTITIES)


def vertex_text(vertex: Point | None) -> str | None:
    """Write a vertex as a click on it reports it, or return None if it has too many coordinates to be clicked."""
    return ",".join(map(str, vertex)) if vertex and len(vertex) <= MOST_CLICKABLE_EDGES else None


def chart_layout(**layout: Any) -> dict[str, Any]:
    """Return a plotly layout with the app's font and hover labels, and with these settings added."""
    font = {"color": colour("ink"), "size": 14}
    hover = {"bgcolor": colour("paper"), "bordercolor": colour("muted"), "font": font, "align": "left"}
    return {"showlegend": False, "font": font, "hoverlabel": hover, **layout}
