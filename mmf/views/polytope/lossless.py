"""The view that loses nothing: a strip for each vertex, with a cell for each edge."""

from typing import Any

import numpy as np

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
from mmf.views.polytope.picture import (
    Picture,
    address,
    chart_layout,
    plotly_text,
)
from mmf.views.polytope.projection import floats

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 18, 48, 6000
MOST_NAMED_COLUMNS, MOST_HOVERED_EDGES = 60, 16


def lossless_picture(trace: Trace, moment: Moment, *, picked: Point | None = None) -> Picture:
    """Draw vertices in order of γ, for about 900 × 300 pixels. They are columns, or rows if the edges are many."""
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
    strip, cell = "xy" if upright else "yx"
    heads = {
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
        }
        | {f"{strip}0": vertices.index(point) - 0.5, f"{strip}1": vertices.index(point) + 0.5}
        for ink, point in ringed.items()
    ]
    data = [_cells(network, shown.points, upright), _targets(network, shown, strip, cell), heads]
    if len(shown) == polytope.count:
        sentence = "Every vertex is a {strip}, in order of `γ`: {all} in all."
    else:
        sentence = "Each {strip} is a vertex: {shown} of the {all}, spread over the order of `γ`."
    caption = say(sentence, strip="column" if upright else "row", shown=count(len(shown)), all=count(polytope.count))
    keys = [Key("γ = −∞", "square-open", "muted"), Key("a darker cell is fuller; capacities are in brackets")]
    keys += [Key("this step’s vertex" if ink == "ink" else "picked", "square-open", ink) for ink in ringed]
    return Picture({"data": data, "layout": layout}, caption, legend_html(keys))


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
    """Shaded by the share of the capacity. An amount short of it is written, if there is room."""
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


def _targets(network: Network, shown: PointsWithGamma, strip: str, cell: str) -> dict[str, Any]:
    """A clear bar over each vertex takes its hover and its clicks, so that they are sent once and not for each cell."""
    names = [plotly_text(f"l({name})") for name in edge_names(network)]
    points, hovers = list(shown.points), []
    for i, point in enumerate(points):
        lines = [f"{name} = {number(x)}" for name, x in zip(names, point, strict=True) if x]
        rest = ["0 on every other edge" if lines else "0 on every edge"] if len(lines) < len(point) else []
        if len(lines) > MOST_HOVERED_EDGES:
            lines, rest = lines[: MOST_HOVERED_EDGES - 1], ["…"]
        hovers.append("<br>".join([f"<b>γ = {number(shown.gamma(i))}</b>", *lines, *rest]))
    return {
        "type": "bar",
        "name": "vertices",
        "orientation": "v" if strip == "x" else "h",
        strip: list(range(len(points))),
        cell: [len(names)] * len(points),
        "base": -0.5,
        "width": 1,
        "marker": {"color": "rgba(0,0,0,0)", "line": {"width": 0}},
        "customdata": list(map(address, points)),
        "hoverinfo": "text",
        "hovertext": hovers,
    }


def _layout(network: Network, gammas: list[str], strip: str, cell: str) -> dict[str, Any]:
    edges, upright = zip(short_names(network), network.capacities, strict=True), strip == "x"
    names = [f"{name} ({number(capacity)})" for name, capacity in edges]
    named = range(0, len(names), 1 + len(names) // MOST_NAMED_COLUMNS)
    plain = {"fixedrange": True, "showgrid": False, "zeroline": False, "automargin": True}
    # A value is written at the first vertex that has it, unless that would crowd the value before.
    firsts: list[int] = []
    for i, text in enumerate(gammas):
        room = len(gammas[firsts[-1]] + text) * len(gammas) / 190 if upright and firsts else 0
        if not firsts or (text != gammas[firsts[-1]] and i - firsts[-1] >= room):
            firsts.append(i)
    strips, cells = [-0.5, max(len(gammas), 12 if upright else 6) - 0.5], [-0.5, max(1, len(names)) - 0.5]
    axes = {
        f"{strip}axis": plain
        | {"range": strips if upright else strips[::-1], "tickvals": firsts, "ticktext": [gammas[i] for i in firsts]}
        | {"anchor": f"{cell}2", "side": "top" if upright else "left", "tickangle": 0},
        f"{cell}axis": plain
        | {"range": cells[::-1] if upright else cells, "domain": [0, 0.92] if upright else [0.025, 1]}
        | {"tickvals": list(named), "ticktext": [plotly_text(names[e]) for e in named]}
        | {"tickfont": {"size": 13 if len(names) <= 14 else 11}},
        f"{cell}axis2": plain
        | {"range": [-1, 1], "domain": [0.92, 1] if upright else [0, 0.025], "tickvals": [0], "ticktext": ["γ"]},
    }
    return chart_layout(margin=dict.fromkeys("lrtb", 6), hovermode=strip, **axes)
