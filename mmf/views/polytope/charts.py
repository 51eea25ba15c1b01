"""Two charts beside the polytope: how γ is spread over its vertices, and the bounds closing on γ*."""

from fractions import Fraction
from itertools import groupby
from typing import Any

import numpy as np

from mmf.model.integers import Points
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, polytope_at, trims_made
from mmf.teaching.notation import count, number, say, vertices
from mmf.views.legend import Key, legend_html
from mmf.views.polytope.picture import Picture, chart_layout
from mmf.views.polytope.values import levels, ramp, sample_with
from mmf.views.svg import Stroke, colour

MOST_BARS, RANGES = 14, 6
_AXIS = {"fixedrange": True, "automargin": True, "zeroline": False, "gridcolor": colour("line")}


def gamma_picture(trace: Trace, moment: Moment) -> Picture:
    """A bar for each value of γ, or for each range of them, with −∞ apart. For about 400 × 300 pixels."""
    polytope, made = polytope_at(trace, moment), trims_made(trace, moment)
    least = trace.iterations[made - 1].least if made else Points.of(trace.network.capacities)
    valued = sample_with(polytope, trace.network, [least])
    values, level = levels(valued)
    infinite, *finite = np.bincount(level, minlength=len(values)).tolist()
    bars = _bars(dict(zip((value for value in values if value is not None), finite, strict=True)))
    names, heights = ["−∞", *bars], [infinite, *bars.values()]
    places = [-1.5, *range(len(bars))]
    bar = {
        "type": "bar",
        "x": places,
        "y": heights,
        "width": 0.8,
        "marker": {"color": [colour("paper"), *ramp(len(bars))], "line": {"color": colour("ink"), "width": 1}},
        "text": list(map(count, heights)),
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "text",
        "hovertext": [f"γ = {name}: {vertices(many)}" for name, many in zip(names, heights, strict=True)],
    }
    gap = {"type": "line", "x0": -0.75, "x1": -0.75, "yref": "paper", "y0": 0, "y1": 1}
    layout = chart_layout(
        margin={"l": 10, "r": 10, "t": 10, "b": 10},
        xaxis=_AXIS | {"title": {"text": "γ", "standoff": 6}, "tickvals": places, "ticktext": names, "showgrid": False},
        yaxis=_AXIS | {"title": {"text": "vertices"}, "range": [0, 1.12 * max(heights)], **_whole_ticks(max(heights))},
        shapes=[gap | {"line": {"color": colour("muted"), "width": 1, "dash": "dot"}}],
    )
    if len(valued) == polytope.count:
        caption = say("`γ` at {}.", f"all {vertices(len(valued))}" if len(valued) > 1 else "the only vertex")
    else:
        which = "`γ` at {} of the {}: one where it is least, and an even scatter."
        caption = say(which, count(len(valued)), vertices(polytope.count))
    return Picture({"data": [bar], "layout": layout}, caption, legend_html([Key("−∞: no flow lies above the vertex")]))


def _bars(counts: dict[Fraction, int]) -> dict[str, int]:
    """Too many values are gathered in ranges of equal width, each named by the values that it holds."""
    if len(counts) <= MOST_BARS:
        return {number(value): many for value, many in counts.items()}
    low, high, bars = min(counts), max(counts), {}
    for _, group in groupby(counts, lambda value: min(RANGES - 1, (value - low) * RANGES // (high - low))):
        held = list(group)
        bars[" to ".join(map(number, dict.fromkeys((held[0], held[-1]))))] = sum(counts[value] for value in held)
    return bars


def bounds_picture(trace: Trace, trims_made: int) -> Picture:
    """The bounds after each constraint so far, on axes that hold the whole run. For about 700 × 300 pixels."""
    bounds = trace.bounds[: max(0, trims_made) + 1]
    (lowest, highest), (lower, upper), last = bounds[0], bounds[-1], max(1, len(trace.iterations))
    data = [_bound("lower", [b[0] for b in bounds], "flow", "triangle-up")]
    data.append(_bound("upper", [b[1] for b in bounds], "muted", "triangle-down"))
    data[1] |= {"fill": "tonexty", "fillcolor": "rgba(128, 144, 164, 0.18)"}
    notes = [(f"γ* = {number(upper)}", upper, 16, "ink")]
    if lower < upper:
        notes = [(f"γ* ≤ {number(upper)}", upper, 16, "muted"), (f"γ* ≥ {number(lower)}", lower, -16, "flow")]
    room = float(highest - lowest or 1) * 0.16
    layout = chart_layout(
        margin={"l": 10, "r": 10, "t": 10, "b": 10},
        hovermode="x",
        xaxis=_AXIS
        | {
            "title": {"text": "constraints added", "standoff": 6},
            "range": [-0.04 * last, 1.04 * last],
            "showgrid": False,
        }
        | _whole_ticks(last),
        yaxis=_AXIS
        | {"title": {"text": "flow value"}, "range": [float(lowest) - room, float(highest) + room]}
        | (_whole_ticks(highest - lowest) if trace.network.scale == 1 else {}),
        annotations=[
            {"text": text, "x": len(bounds) - 1, "y": float(value), "yshift": shift, "showarrow": False}
            | {
                "xanchor": "right" if 2 * len(bounds) - 2 > last else "left",
                "font": {"color": colour(ink), "size": 15},
            }
            for text, value, shift, ink in notes
        ],
    )
    if lower == upper:
        caption = say("The bounds have met, so `γ*` = {}.", upper)
    else:
        caption = say("So far, {} ≤ `γ*` ≤ {}.", lower, upper)
    keys = [
        Key("upper: the maximum flow, then the least finite γ met", lines=(Stroke("new", 2.5),)),
        Key("lower: the least estimate at a vertex", lines=(Stroke("flow", 2.5),)),
    ]
    return Picture({"data": data, "layout": layout}, caption, legend_html(keys))


def _bound(name: str, values: list[Fraction], ink: str, symbol: str) -> dict[str, Any]:
    return {
        "type": "scatter",
        "name": name,
        "mode": "lines+markers",
        "x": list(range(len(values))),
        "y": list(map(float, values)),
        "line": {"color": colour(ink), "width": 2.5},
        "marker": {"symbol": symbol, "size": 11 if len(values) <= 40 else 4},
        "hoverinfo": "text",
        "hovertext": [f"{name} bound {number(value)}" for value in values],
    }


def _whole_ticks(span: int | Fraction) -> dict[str, int]:
    """Plotly would put ticks between the integers of a short range."""
    return {"dtick": 1} if span <= 8 else {}
