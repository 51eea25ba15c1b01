"""Draw two charts for plotly: how γ is spread over a polytope's vertices, and the bounds closing on γ*."""

from fractions import Fraction
from typing import Any

from mmf.model.plurals import count
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, census_at, polytope_at
from mmf.teaching.notation import estimate, number, say, vertices
from mmf.views.legend import Key, legend_html
from mmf.views.palette import colour
from mmf.views.polytope.gamma_rows import row_label
from mmf.views.polytope.picture import Picture, chart_layout
from mmf.views.svg import Stroke

_AXIS = {"fixedrange": True, "automargin": True, "zeroline": False, "gridcolor": colour("line")}


def gamma_picture(trace: Trace, moment: Moment) -> Picture:
    """Return a plotly chart with a bar for each value or range of γ, and −∞ apart. It suits 400 × 300 pixels."""
    census = census_at(surveyed(trace), moment)
    rows = [census.rows[0], *census.finite_rows]
    names = [row_label(row) for row in rows]
    counts = [count(row.many) if census.is_exact else estimate(row.many) for row in rows]
    heights = [row.many if row.many < 2**53 else float(min(row.many, 10**300)) for row in rows]
    places = [-1.5, *range(len(rows) - 1)]
    bar = {
        "type": "bar",
        "x": places,
        "y": heights,
        "width": 0.8,
        "marker": {"color": colour("muted")},
        "text": counts,
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "text",
        "hovertext": [f"γ = {name}: {many}" for name, many in zip(names, counts, strict=True)],
    }
    layout = chart_layout(
        margin={"l": 10, "r": 10, "t": 10, "b": 10},
        xaxis=_AXIS | {"title": {"text": "γ", "standoff": 6}, "tickvals": places, "ticktext": names, "showgrid": False},
        yaxis=_AXIS | {"title": {"text": "vertices"}, "range": [0, 1.12 * max(heights)], **_whole_ticks(max(heights))},
    )
    sentence = "`γ` at all {vertices}." if census.is_exact else "`γ` at the {vertices}, estimated from a sample."
    caption = say(sentence, vertices=vertices(polytope_at(trace, moment).count))
    return Picture({"data": [bar], "layout": layout}, caption, legend_html([Key("−∞: no flow lies above the vertex")]))


def bounds_picture(trace: Trace, trims_made: int) -> Picture:
    """Return a plotly chart of the bounds on γ* so far, on axes that hold the whole run. It suits 700 × 300 pixels."""
    bounds = trace.bounds_met[: max(0, trims_made) + 1]
    lowest, highest = bounds[0]
    lower, upper = bounds[-1]
    last = max(1, len(trace.iterations))
    lower_line = _bound_line("lower", "lower bound {value}", [low for low, _ in bounds], "ink", "triangle-up")
    upper_line = _bound_line("upper", "upper bound {value}", [high for _, high in bounds], "muted", "triangle-down")
    upper_line |= {"fill": "tonexty", "fillcolor": colour("band")}

    if lower < upper:
        notes = [(f"γ* ≤ {number(upper)}", upper, 16, "muted"), (f"γ* ≥ {number(lower)}", lower, -16, "ink")]
    else:
        notes = [(f"γ* = {number(upper)}", upper, 16, "ink")]
    latest = len(bounds) - 1
    annotations = [
        {
            "text": text,
            "x": latest,
            "y": float(value),
            "yshift": shift,
            "showarrow": False,
            "xanchor": "right" if 2 * latest > last else "left",
            "font": {"color": colour(ink), "size": 15},
        }
        for text, value, shift, ink in notes
    ]

    across = {
        "title": {"text": "constraints added", "standoff": 6},
        "range": [-0.04 * last, 1.04 * last],
        "showgrid": False,
    }
    room = float(highest - lowest or 1) * 0.16
    up: dict[str, Any] = {"title": {"text": "flow value"}, "range": [float(lowest) - room, float(highest) + room]}
    if trace.network.scale == 1:
        up |= _whole_ticks(highest - lowest)
    layout = chart_layout(
        margin={"l": 10, "r": 10, "t": 10, "b": 10},
        hovermode="x",
        xaxis=_AXIS | across | _whole_ticks(last),
        yaxis=_AXIS | up,
        annotations=annotations,
    )
    if lower == upper:
        caption = say("The bounds have met, so `γ*` = {value}.", value=upper)
    else:
        caption = say("So far, {lower} ≤ `γ*` ≤ {upper}.", lower=lower, upper=upper)
    keys = [
        Key("upper: the maximum flow, then the least finite γ met", lines=(Stroke("muted", 2.5),)),
        Key("lower: the least estimate at a vertex", lines=(Stroke("ink", 2.5),)),
    ]
    return Picture({"data": [lower_line, upper_line], "layout": layout}, caption, legend_html(keys))


def _bound_line(name: str, hover: str, values: list[Fraction], ink: str, symbol: str) -> dict[str, Any]:
    """Make plotly's line through one bound's values. `hover` is the text for a point, with a place for its value."""
    return {
        "type": "scatter",
        "name": name,
        "mode": "lines+markers",
        "x": list(range(len(values))),
        "y": list(map(float, values)),
        "line": {"color": colour(ink), "width": 2.5},
        "marker": {"symbol": symbol, "size": 11 if len(values) <= 40 else 4},
        "hoverinfo": "text",
        "hovertext": [hover.format(value=number(value)) for value in values],
    }


def _whole_ticks(span: float | Fraction) -> dict[str, int]:
    """Return the setting that keeps plotly from putting ticks between the integers of a short axis."""
    return {"dtick": 1} if span <= 8 else {}
