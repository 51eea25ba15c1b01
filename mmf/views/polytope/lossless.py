"""Draw the view that loses nothing: a strip for each vertex, with a cell for each edge."""

from typing import Any

import numpy as np
from markupsafe import Markup

from mmf.model.gamma import PointsWithGamma, evaluate
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.model.plurals import count
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, census_at, point_at, polytope_at
from mmf.teaching.notation import edge_names, number, say, short_names
from mmf.views.legend import Key, legend_html
from mmf.views.palette import colour
from mmf.views.polytope.picture import Picture, chart_layout, plotly_text, vertex_text
from mmf.views.polytope.projection import floats

MOST_ROWS = 18
MOST_COLUMNS = 48
MOST_CELLS = 6000
MOST_NAMED_COLUMNS = 60
MOST_HOVERED_EDGES = 16


def lossless_picture(trace: Trace, moment: Moment, *, picked: Point | None = None) -> Picture:
    """Return a plotly chart of vertices in order of γ, as columns or, on many edges, rows.

    It suits 900 × 300 pixels.
    """
    network = trace.network
    polytope = polytope_at(trace, moment)
    census = census_at(surveyed(trace), moment)
    upright = len(network.edges) <= MOST_ROWS
    points = {"ink": point_at(trace, moment), "picked": picked}
    ringed = {ink: point for ink, point in points.items() if point and polytope.number(point) is not None}
    most = MOST_COLUMNS if upright else max(3, min(MOST_ROWS, MOST_CELLS // len(network.edges)))
    shown = _in_order(network, census.examples, list(ringed.values()), most)
    vertices = list(shown.points)
    gammas = [shown.gamma(i) for i in range(len(shown))]
    strip = "x" if upright else "y"  # the axis along which the vertices follow each other
    cell = "y" if upright else "x"  # and that of the edges
    gamma_marks = {
        "type": "scatter",
        "name": "γ",
        "mode": "markers",
        strip: list(range(len(shown))),
        cell: [0] * len(shown),
        f"{cell}axis": f"{cell}2",
        "marker": {
            "symbol": ["square-open" if gamma is None else "circle" for gamma in gammas],
            "color": colour("muted"),
            "size": 9,
        },
        "hoverinfo": "skip",
    }
    layout = _layout(network, [number(gamma) for gamma in gammas], strip, cell)
    layout["shapes"] = [
        {
            "type": "rect",
            f"{cell}ref": "paper",
            f"{cell}0": 0,
            f"{cell}1": 1,
            "line": {"color": colour(ink), "width": 3},
            f"{strip}0": vertices.index(point) - 0.5,
            f"{strip}1": vertices.index(point) + 0.5,
        }
        for ink, point in ringed.items()
    ]
    data = [_cells(network, shown.points, upright), _hover_bars(network, shown, strip, cell), gamma_marks]
    caption = _caption(len(shown), polytope.count, upright)
    keys = [Key("γ = −∞", "square-open", "muted"), Key("a darker cell is fuller; capacities are in brackets")]
    keys += [Key("this step’s vertex" if ink == "ink" else "picked", "square-open", ink) for ink in ringed]
    return Picture({"data": data, "layout": layout}, caption, legend_html(keys))


def _caption(shown: int, total: int, upright: bool) -> Markup:
    """Say whether a vertex is a column or a row, and how many of the vertices are shown."""
    if shown == total and upright:
        sentence = "Every vertex is a column, in order of `γ`: {total} in all."
    elif shown == total:
        sentence = "Every vertex is a row, in order of `γ`: {total} in all."
    elif upright:
        sentence = "Each column is a vertex: {shown} of the {total}, spread over the order of `γ`."
    else:
        sentence = "Each row is a vertex: {shown} of the {total}, spread over the order of `γ`."
    return say(sentence, shown=count(shown), total=count(total))


def _in_order(network: Network, examples: Points, wanted: list[Point], most: int) -> PointsWithGamma:
    """Take examples evenly from first to last, add the wanted vertices, and sort them all by γ."""
    evenly = np.linspace(0, len(examples) - 1, min(most, len(examples))).round().astype(int)
    vertices = list(examples.take(evenly))
    for point in wanted:
        if point not in vertices:  # it takes the place of one in the middle, so that both ends stay
            vertices[next(i for i in range(len(vertices) // 2, -1, -1) if vertices[i] not in wanted)] = point
    valued = evaluate(network, Points.of(*vertices))
    return valued.take(np.lexsort((valued.estimates, valued.feasible)))


def _cells(network: Network, points: Points, upright: bool) -> dict[str, Any]:
    """Make the heat map, shaded by each amount's share of its capacity. Partial amounts are written if they fit."""
    capacities = np.array([float(c) or 1 for c in network.capacities])
    shares = floats(points) / capacities
    # Nearly full must not look full, nor nearly empty look empty.
    shares = np.where((shares > 0) & (shares < 1), 0.15 + 0.45 * shares, shares).round(2)
    cells = {
        "type": "heatmap",
        "name": "amounts",
        "z": (shares.T if upright else shares).tolist(),
        "zmin": 0,
        "zmax": 1,
        "colorscale": [[0, colour("panel")], [1, colour("flow")]],
        "showscale": False,
        "xgap": 2 if len(capacities) <= MOST_NAMED_COLUMNS else 0,
        "ygap": 2,
        "hoverinfo": "skip",
    }
    if upright:
        edges = zip(network.capacities, zip(*points, strict=True), strict=True)
        amounts = [[number(x) if 0 < x < c else "" for x in edge] for c, edge in edges]
        if 0 < max((len(text) for edge in amounts for text in edge), default=0) * len(points) <= 150:
            cells |= {"text": amounts, "texttemplate": "%{text}", "textfont": {"size": 12, "color": colour("ink")}}
    return cells


def _hover_bars(network: Network, shown: PointsWithGamma, strip: str, cell: str) -> dict[str, Any]:
    """Make a clear bar over each vertex to take its hover and its clicks, so that they are not sent for each cell."""
    names = [plotly_text(f"l({name})") for name in edge_names(network)]
    points = list(shown.points)
    hovers = []
    for i, point in enumerate(points):
        lines = [f"{name} = {number(x)}" for name, x in zip(names, point, strict=True) if x]
        if len(lines) > MOST_HOVERED_EDGES:
            lines = [*lines[: MOST_HOVERED_EDGES - 1], "…"]
        elif len(lines) < len(point):
            lines.append("0 on every other edge" if lines else "0 on every edge")
        hovers.append("<br>".join([f"<b>γ = {number(shown.gamma(i))}</b>", *lines]))
    return {
        "type": "bar",
        "name": "vertices",
        "orientation": "v" if strip == "x" else "h",
        strip: list(range(len(points))),
        cell: [len(names)] * len(points),
        "base": -0.5,
        "width": 1,
        "marker": {"color": "rgba(0,0,0,0)", "line": {"width": 0}},
        "customdata": list(map(vertex_text, points)),
        "hoverinfo": "text",
        "hovertext": hovers,
    }


def _layout(network: Network, gammas: list[str], strip: str, cell: str) -> dict[str, Any]:
    """Lay out three axes: one with the vertices' γ, one with the edges' names, and a narrow one for the marks of γ."""
    upright = strip == "x"
    edges = zip(short_names(network), network.capacities, strict=True)
    names = [f"{name} ({number(capacity)})" for name, capacity in edges]
    named = range(0, len(names), 1 + len(names) // MOST_NAMED_COLUMNS)
    # A value is written at the first vertex that has it, unless that would crowd the value before.
    firsts: list[int] = []
    for i, text in enumerate(gammas):
        room = len(gammas[firsts[-1]] + text) * len(gammas) / 190 if upright and firsts else 0
        if not firsts or (text != gammas[firsts[-1]] and i - firsts[-1] >= room):
            firsts.append(i)
    strips = [-0.5, max(len(gammas), 12 if upright else 6) - 0.5]
    cells = [-0.5, max(1, len(names)) - 0.5]

    plain = {"fixedrange": True, "showgrid": False, "zeroline": False, "automargin": True}
    vertex_axis = plain | {
        "range": strips if upright else strips[::-1],
        "tickvals": firsts,
        "ticktext": [gammas[i] for i in firsts],
        "anchor": f"{cell}2",
        "side": "top" if upright else "left",
        "tickangle": 0,
    }
    edge_axis = plain | {
        "range": cells[::-1] if upright else cells,
        "domain": [0, 0.92] if upright else [0.025, 1],
        "tickvals": list(named),
        "ticktext": [plotly_text(names[e]) for e in named],
        "tickfont": {"size": 13 if len(names) <= 14 else 11},
    }
    mark_axis = plain | {
        "range": [-1, 1],
        "domain": [0.92, 1] if upright else [0, 0.025],
        "tickvals": [0],
        "ticktext": ["γ"],
    }
    axes = {f"{strip}axis": vertex_axis, f"{cell}axis": edge_axis, f"{cell}axis2": mark_axis}
    return chart_layout(margin=dict.fromkeys("lrtb", 6), hovermode=strip, **axes)
