"""γ along a segment, under the straight lines of the cuts that it is the lowest of."""

from fractions import Fraction
from typing import Any

from mmf.model.network import Network
from mmf.screens.learn.profile import CutLine, Profile
from mmf.teaching.notation import number, say
from mmf.views.amounts import legend
from mmf.views.polytope import Picture

MUTED, GRID, FLOW, CHOSEN, VIOLATION = (
    f"var(--mmf-{token})" for token in ("muted", "line", "flow", "chosen", "violation")
)


def line_chart(network: Network, profile: Profile, share: Fraction, gamma: Fraction | None) -> Picture:
    cuts, corners = profile
    reach, values = corners[-1][0], [int(value) for cut in cuts for value in (cut.first, cut.last)]
    ticks = range(min(values), max(values) + 1)
    floor = ticks[0] - 1.5  # where −∞ is drawn
    data = [
        _trace([(0, cut.first), (1, cut.last)], "lines", line={"color": MUTED, "width": 1.5, "dash": "dot"})
        for cut in cuts
    ]
    data.append(_trace(corners, "lines+markers", line={"color": FLOW, "width": 5}, marker={"color": FLOW, "size": 10}))
    key = '<i class="line {}" style="color: {}"></i>{}'
    keys = [
        say(key, "thick", FLOW, say("`γ`")),
        say(key, "dotted", MUTED, "what a cut lets through, named by its source side"),
    ]
    if reach < 1:
        dashed = {"color": VIOLATION, "width": 5, "dash": "dash"}
        data.append(_trace([(reach, floor), (1, floor)], "lines", line=dashed))
        keys.append(say(key, "dashed", VIOLATION, "no flow obeys"))
    data.append(
        _trace(
            [(share, floor if gamma is None else gamma)],
            "markers+text",
            marker={"color": CHOSEN, "size": 19, "symbol": "diamond"},
            text=[f"<b>{number(gamma)}</b>"],
            textposition="top center",
            textfont={"color": CHOSEN, "size": 18},
        )
    )
    shares = sorted({Fraction(1), *(share for share, _ in corners)})
    axis = {"fixedrange": True, "zeroline": False, "gridcolor": GRID, "automargin": True}
    layout = {
        "showlegend": False,
        "hovermode": False,
        "font": {"size": 15},
        "margin": {"l": 40, "r": 10, "t": 8, "b": 45},
        "xaxis": axis
        | _ticks({float(share): str(share) for share in shares})
        | {"range": [-0.04, 1.04], "title": {"text": "share of the way", "standoff": 4}},
        "yaxis": axis
        | _ticks({y: str(y) for y in ticks} | ({floor: "−∞"} if reach < 1 else {}))
        | {"range": [floor - 0.5 if reach < 1 else ticks[0] - 0.6, ticks[-1] + 0.6], "showgrid": False},
        "annotations": [_cut_label(network, cut) for cut in cuts],
    }
    return Picture({"data": data, "layout": layout}, say("`γ` along the line"), legend(keys))


def _cut_label(network: Network, cut: CutLine) -> dict[str, Any]:
    """Above a level line; below the low end of a sloping one, where no other line runs."""
    rising = cut.first < cut.last
    return {
        "x": 0 if rising else 1,
        "y": float(min(cut.first, cut.last)),
        "text": "cut {" + ", ".join(network.ordered(cut.side)) + "}",
        "xanchor": "left" if rising else "right",
        "yanchor": "bottom" if cut.first == cut.last else "top",
        "showarrow": False,
        "font": {"color": MUTED, "size": 14},
    }


def _trace(points: list[tuple[Any, Any]], mode: str, **style: Any) -> dict[str, Any]:
    xs, ys = ([float(value) for value in values] for values in zip(*points, strict=True))
    return {"type": "scatter", "mode": mode, "x": xs, "y": ys, "cliponaxis": False, **style}


def _ticks(labels: dict[Any, str]) -> dict[str, Any]:
    return {"tickvals": list(labels), "ticktext": list(labels.values())}
