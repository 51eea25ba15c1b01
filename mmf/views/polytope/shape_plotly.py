"""Draw a shape as a plotly figure: the free 3-D view, or a flat one from the point of view of the SVG.

The axes and their text are our own, since plotly's 3-D text is slow, slanted and often cut off.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from markupsafe import escape

from mmf.model.integers import Points
from mmf.views.legend import legend_html
from mmf.views.palette import colour
from mmf.views.polytope.hull import hull
from mmf.views.polytope.picture import Picture, chart_layout, plotly_text
from mmf.views.polytope.projection import floats
from mmf.views.polytope.shape import Mark, Shape, places_of
from mmf.views.polytope.shape_labels import axis_lines, placed_texts
from mmf.views.text import SMALL

_REACH = 4  # nothing shows past the ends of plotly's own axes, so those are this much longer than ours
# The size to ask for, per pixel of width. Plotly's symbols differ, and differently in WebGL.
_SIZE_3D = {"circle": 1.25, "circle-open": 1.22, "square-open": 1.05, "diamond": 0.62, "x": 0.2}
_SIZE_2D = {"diamond": 0.8}
_NO_HOVER = {"hoverinfo": "skip"}


def shape_picture(shape: Shape, flat: bool, zoom: float = 1) -> Picture:
    """Draw a shape for plotly, `flat` or in 3-D. `zoom` enlarges text, marks and lines, for a larger slot."""
    projection = shape.projection
    flat = flat or len(projection.axes) == 2

    def drawn(places: np.ndarray) -> np.ndarray:
        """Return the coordinates that plotly is given for these places."""
        return projection.seen(places)[..., :2].round(2) if flat else places

    data = [_lines("axes", map(drawn, axis_lines(projection)), "muted", zoom, flat)]
    for name, body in shape.bodies.items():
        if body.hull:
            corners = drawn(floats(body.hull.corners))
            data.append(_surface(name, corners, body.hull.faces, body.ink) | {"opacity": body.opacity})
            edges = [corners[list(edge)] for edge in body.hull.edges]
            data.append(_lines(f"{name} edges", edges, body.ink, body.width * zoom, flat, body.dashed))
    for name, marks in ("rings", shape.rings), ("dots", shape.marks):
        data.append(_markers(name, marks, drawn(places_of(marks, projection)), zoom))
    texts = [
        {
            "text": "<br>".join(map(plotly_text, lines)),
            "font": {"color": colour(ink), "size": round(SMALL * zoom)},
            "showarrow": False,
        }
        | _coordinates(drawn(place))
        for lines, place, ink, _, _ in placed_texts(shape)
    ]
    layout = _flat_layout(shape, texts) if flat else _spatial_layout(shape, texts)
    layout = chart_layout(margin=dict.fromkeys("lrtb", 0), hovermode="closest", uirevision="kept", **layout)
    return Picture({"data": data, "layout": layout}, escape(shape.caption), legend_html(shape.keys))


def _flat_layout(shape: Shape, texts: list[dict[str, Any]]) -> dict[str, Any]:
    """Lay out a flat figure, with hidden axes that span the projection's room."""
    width, height = shape.projection.room
    left, top = shape.projection.middle.tolist()
    hidden = {"visible": False, "fixedrange": True}
    across = hidden | {"range": [-left, width - left]}
    up = hidden | {"range": [top - height, top]}
    return {"xaxis": across, "yaxis": up, "annotations": texts}


def _spatial_layout(shape: Shape, texts: list[dict[str, Any]]) -> dict[str, Any]:
    """Lay out a 3-D scene, whose camera starts at the projection's point of view."""
    projection = shape.projection
    ranges = projection.centre[:, None] + np.outer(projection.spans, [-_REACH / 2, _REACH / 2])
    # Without perspective, parallel edges stay parallel, and the slot's height is two units of the aspect ratio.
    scene = {
        "camera": {"eye": _coordinates(2 * projection.basis[2]), "projection": {"type": "orthographic"}},
        "aspectmode": "manual",
        "aspectratio": _coordinates(projection.lengths * _REACH * 2 / projection.room[1]),
        "dragmode": "orbit",
        "annotations": texts,
    }
    for name, ends in zip("xyz", ranges.tolist(), strict=True):
        scene[f"{name}axis"] = {"visible": False, "showspikes": False, "range": ends}
    return {"scene": scene}


def _surface(name: str, corners: np.ndarray, faces: list[list[int]], ink: str) -> dict[str, Any]:
    """Make the plotly trace that fills a body: its outline if it is flat, and otherwise a mesh of its faces."""
    if corners.shape[1] == 2:
        outline = hull(Points((corners * 100).round().astype(int), 100))
        filled = {"fill": "toself", "fillcolor": colour(ink)}
        return _lines(name, [corners[outline.rows[outline.faces[0]]]], ink, 0, flat=True) | filled
    triangles = np.array([(face[0], *pair) for face in faces for pair in pairwise(face[1:])] or [(0, 0, 0)])
    mesh = {"type": "mesh3d", "name": name, "color": colour(ink), "flatshading": True}
    mesh |= {"lighting": {"ambient": 0.85, "diffuse": 0.35, "specular": 0, "fresnel": 0}}
    return mesh | _coordinates(corners.T) | dict(zip("ijk", triangles.T.tolist(), strict=True)) | _NO_HOVER


def _lines(
    name: str, paths: Iterable[np.ndarray], ink: str, width: float, flat: bool, dashed: bool = False
) -> dict[str, Any]:
    """Make one plotly trace that draws all these paths, with gaps between them."""
    gap = [None] * (2 if flat else 3)
    rows = [row for path in paths for row in (*path.tolist(), gap)][:-1] or [gap]
    line = {
        "color": colour(ink),
        "width": round(width if flat else 1.6 * width, 2),
        "dash": "dot" if dashed else "solid",
    }
    trace = {"type": "scatter" if flat else "scatter3d", "name": name, "mode": "lines", "line": line}
    return trace | _coordinates(np.array(rows, dtype=object).T) | _NO_HOVER


def _markers(name: str, marks: Sequence[Mark], places: np.ndarray, zoom: float) -> dict[str, Any]:
    """Make the plotly trace that draws these marks at these places, with their tips."""
    flat = places.shape[1] == 2
    marker = {
        "symbol": [mark.symbol if flat or mark.symbol != "x" else "circle" for mark in marks],
        "color": [colour(mark.ink) for mark in marks],
        "size": [round(mark.size * (_SIZE_2D if flat else _SIZE_3D).get(mark.symbol, 1) * zoom, 1) for mark in marks],
        "opacity": 1,
        "line": {"color": [colour(mark.ink) for mark in marks], "width": 1},
    }
    trace: dict[str, Any] = {
        "type": "scatter" if flat else "scatter3d",
        "name": name,
        "mode": "markers",
        "marker": marker,
    }
    if not flat:  # in WebGL plotly's own × is an emoji, which many machines lack
        trace |= {"mode": "markers+text", "text": ["×" if mark.symbol == "x" else "" for mark in marks]}
        trace |= {"textposition": "middle center", "textfont": {"color": colour("wrong"), "size": 28 * zoom}}
    if not any(mark.tip for mark in marks):
        return trace | _coordinates(places.T) | _NO_HOVER
    hover = {"hoverinfo": "text", "hovertext": ["<br>".join(map(plotly_text, mark.tip)) for mark in marks]}
    return trace | _coordinates(places.T) | hover


def _coordinates(values: np.ndarray) -> dict[str, Any]:
    """Return two or three values, or rows of values, under plotly's names x, y and z."""
    return dict(zip("xyz", values.tolist(), strict=False))
