"""A scene as a plotly figure: in WebGL, where it can be turned, or in SVG from the same point of view.

Every step has the same traces in the same order, so that plotly updates them and builds none anew: a body that is
absent is a triangle without area, and lines that are a single gap. The axes and their text are our own:
plotly's 3-D text is slow, slanted and often cut off.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from mmf.model.integers import Points
from mmf.views.polytope.hull import Hull, hull
from mmf.views.polytope.memory import remembered
from mmf.views.polytope.picture import chart_layout, plotly_text, token
from mmf.views.polytope.scene import Label, Mark, Scene, annotations, guides, places_of
from mmf.views.polytope.stage import HEIGHT, WIDTH, Stage, floats

_REACH = 4  # nothing shows past the ends of plotly's own axes, so those are this much longer than ours
# The size to ask for, per pixel of width. Plotly's symbols differ, and differently in WebGL.
_SIZE_3D = {"circle": 1.25, "circle-open": 1.22, "square-open": 1.05, "diamond": 0.62, "diamond-open": 0.66, "x": 0.2}
_SIZE_2D = {"diamond": 0.8, "diamond-open": 0.8}
_CROSS_3D = 2.4
_NO_HOVER = {"hoverinfo": "skip"}
_guides = remembered(guides)


def figure(scene: Scene, flat: bool, zoom: float = 1) -> dict[str, Any]:
    """`zoom` enlarges text, marks and lines, for a slot that is larger by as much."""
    segments, labels = _guides(scene.stage)
    # Titles and ticks become points in space, and so stay outside the body when it is turned.
    labels = [*(_anchored(scene.stage, label) for label in labels), *annotations(scene, labels)]
    draw = _in_svg if flat or len(scene.stage.axes) == 2 else _in_webgl
    data, layout = draw(scene, segments, labels, zoom)
    return {"data": data, "layout": chart_layout(margin=dict.fromkeys("lrtb", 0), hovermode="closest", **layout)}


def _anchored(stage: Stage, label: Label) -> Label:
    offset = label.shift @ stage.basis[:2] * stage.spans / stage.lengths
    return label._replace(place=label.place + offset, shift=np.zeros(2))


def _in_webgl(
    scene: Scene, segments: Sequence[np.ndarray], labels: Sequence[Label], zoom: float
) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    stage = scene.stage
    data = [_lines("scatter3d", "axes", segments, "muted", 1.5 * zoom)]
    for name, body in scene.bodies.items():
        corners = floats(body.hull.corners) if body.hull else stage.centre[None]
        edges = list(corners[body.hull.edges]) if body.hull else []
        triangles = body.hull.triangles if body.hull and len(body.hull.triangles) else np.zeros((1, 3), dtype=int)
        mesh = {"type": "mesh3d", "name": name, "color": token(body.colour), "opacity": body.opacity}
        mesh |= {"flatshading": True, "lighting": {"ambient": 0.85, "diffuse": 0.35, "specular": 0, "fresnel": 0}}
        data.append(mesh | _columns(corners) | dict(zip("ijk", triangles.T.tolist(), strict=True)) | _NO_HOVER)
        lines = _lines("scatter3d", f"{name} edges", edges, body.colour, 1.6 * body.width * zoom, body.dashed)
        if body.hides:
            data.append(_lines("scatter3d", f"{name} hidden edges", edges, body.colour, 1.6 * zoom, dashed=True))
            lines["meta"] = {"hiddenBehind": name}
        data.append(lines)
    for name, marks in ("rings", scene.rings), ("spots", scene.marks):
        data.append(_markers("scatter3d", name, marks, places_of(marks, stage), _SIZE_3D, zoom))
    data[-1] = _lettered_crosses(data[-1], scene.marks, zoom)
    ranges = stage.centre[:, None] + np.outer(stage.spans, [-_REACH / 2, _REACH / 2])
    view = {
        f"{name}axis": {"visible": False, "showspikes": False, "range": ends}
        for name, ends in zip("xyz", ranges.tolist(), strict=True)
    }
    # Without perspective, parallel edges stay parallel, and the slot's height is two units of the aspect ratio.
    return data, {
        "meta": {"shape": WIDTH / HEIGHT},
        "scene": view
        | {
            "camera": {"eye": _point(2 * stage.basis[2]), "projection": {"type": "orthographic"}},
            "aspectmode": "manual",
            "aspectratio": _point(stage.lengths * _REACH * 2 / HEIGHT),
            "dragmode": "turntable",
            "annotations": [_text(label, label.place, zoom) for label in labels],
        },
    }


def _in_svg(
    scene: Scene, segments: Sequence[np.ndarray], labels: Sequence[Label], zoom: float
) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    stage = scene.stage

    def drawn(places: np.ndarray) -> np.ndarray:
        return stage.seen(places)[..., :2].round(2)

    data = [_lines("scatter", "axes", map(drawn, segments), "muted", zoom)]
    for name, body in scene.bodies.items():
        outline, front, back = _faces(stage, body.hull) if body.hull else (np.zeros((0, 2)), [], [])
        fill = {"fill": "toself", "fillcolor": token(body.colour), "opacity": body.opacity}
        data.append(_lines("scatter", name, [outline], body.colour, 0) | fill)
        if body.hides:
            data.append(_lines("scatter", f"{name} hidden edges", back, body.colour, 1.2 * zoom, dashed=True))
        else:
            front = [*front, *back]
        data.append(_lines("scatter", f"{name} edges", front, body.colour, body.width * zoom, body.dashed))
    for name, marks in ("rings", scene.rings), ("spots", scene.marks):
        data.append(_markers("scatter", name, marks, drawn(places_of(marks, stage)), _SIZE_2D, zoom))
    hidden = {"visible": False, "fixedrange": True}
    return data, {
        "xaxis": hidden | {"range": [-WIDTH / 2, WIDTH / 2]},
        "yaxis": hidden | {"range": [-HEIGHT / 2, HEIGHT / 2]},
        "annotations": [_text(label, drawn(label.place), zoom) for label in labels],
    }


def _faces(stage: Stage, body: Hull) -> tuple[np.ndarray, list[np.ndarray], list[np.ndarray]]:
    """On the screen: a body's outline, the edges in view, and those behind it."""
    seen = stage.seen(floats(body.corners))
    screen = seen[:, :2].round(2)
    if not len(body.sides):
        return screen, list(screen[body.edges]), []
    a, b, c = seen[body.triangles.T]
    normals = np.cross(b - a, c - a)
    turned_away = normals[:, 2] * (normals * (a - seen.mean(axis=0))).sum(axis=1) < 0
    behind = turned_away[body.sides].all(axis=1)
    outline = screen[hull(Points((screen * 100).round().astype(int), 100)).rows]
    return outline, list(screen[body.edges[~behind]]), list(screen[body.edges[behind]])


def _lines(
    kind: str, name: str, paths: Iterable[np.ndarray], colour: str, width: float, dashed: bool = False
) -> dict[str, Any]:
    names = "xyz" if kind == "scatter3d" else "xy"
    gap = [None] * len(names)
    rows = [row for path in paths for row in (*path.tolist(), gap)][:-1] or [gap]
    line = {"color": token(colour), "width": round(width, 2), "dash": "dot" if dashed else "solid"}
    columns = {axis: [row[i] for row in rows] for i, axis in enumerate(names)}
    return {"type": kind, "name": name, "mode": "lines", "line": line, **columns} | _NO_HOVER


def _markers(
    kind: str, name: str, marks: Sequence[Mark], places: np.ndarray, factors: dict[str, float], zoom: float
) -> dict[str, Any]:
    marker = {
        "symbol": [mark.symbol for mark in marks],
        "color": [mark.colour for mark in marks],
        "size": [round(mark.size * factors.get(mark.symbol, 1) * zoom, 1) for mark in marks],
        "opacity": 1,
        "line": {
            "color": [token("ink") if mark.symbol == "circle" else mark.colour for mark in marks],
            "width": 1 if kind == "scatter3d" else [(2 if "open" in mark.symbol else 1) * zoom for mark in marks],
        },
    }
    trace = {"type": kind, "name": name, "mode": "markers", "marker": marker, **_columns(places)}
    if not any(mark.hover for mark in marks):
        return trace | _NO_HOVER
    clicks = {"customdata": [mark.address for mark in marks]}
    return trace | clicks | {"hoverinfo": "text", "hovertext": [mark.hover for mark in marks]}


def _lettered_crosses(trace: dict[str, Any], marks: Sequence[Mark], zoom: float) -> dict[str, Any]:
    """In WebGL plotly's own × is an emoji, which many machines lack. Every font has the multiplication sign."""
    crosses = [mark for mark in marks if mark.symbol == "x"]
    font = {"color": crosses[0].colour, "weight": "bold"} if crosses else {}
    return trace | {
        "mode": "markers+text",
        "marker": trace["marker"] | {"symbol": ["circle" if mark.symbol == "x" else mark.symbol for mark in marks]},
        "text": ["×" if mark.symbol == "x" else "" for mark in marks],
        "textposition": "middle center",
        "textfont": font | {"size": [round(_CROSS_3D * mark.size * zoom) for mark in marks]},
    }


def _text(label: Label, place: np.ndarray, zoom: float) -> dict[str, Any]:
    right, up = (label.shift * zoom).round().tolist()
    font = {"color": token(label.colour), "size": round(label.size * zoom)}
    placing = {"xshift": right, "yshift": up, "xanchor": "center", "yanchor": "middle", "showarrow": False}
    return {"text": plotly_text(label.text), "font": font, **placing, **_point(place)}


def _columns(places: np.ndarray) -> dict[str, list[float]]:
    return dict(zip("xyz", places.T.tolist(), strict=False))


def _point(place: np.ndarray) -> dict[str, float]:
    return dict(zip("xyz", place.tolist(), strict=False))
