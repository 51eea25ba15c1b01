"""Chart how a count grows with the network, with a panel for each algorithm and a colour for each rule."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import cycle
from statistics import median

import plotly.graph_objects as go
from markupsafe import escape
from plotly.subplots import make_subplots

from mmf.experiments.runs import METHODS, Row
from mmf.solvers.rules import RULES
from mmf.views.palette import colour

COLOURS = tuple(map(colour, ("flow", "wrong", "new", "ink", "border")))
DASHES = "solid", "dash", "dot", "dashdot"  # the lines often coincide


def growth_chart(rows: Sequence[Row], column: str, label: str, *, logarithmic: bool) -> go.Figure:
    """Chart one column of the rows against their edges, with a dot for each run and a line through the medians."""
    panels = list(dict.fromkeys(method.title for method in METHODS))
    figure = make_subplots(1, len(panels), shared_xaxes="all", shared_yaxes=True, subplot_titles=panels)
    lines = {rule: {"color": c, "dash": dash} for rule, c, dash in zip(RULES, cycle(COLOURS), cycle(DASHES))}
    for method in METHODS:
        runs = [row for row in rows if row.method == method]
        counts = [float(Decimal(getattr(row, column))) for row in runs]  # float() refuses a huge integer
        by_size: dict[int, list[float]] = {size: [] for size in sorted({row.edges for row in runs})}
        for row, count in zip(runs, counts, strict=True):
            by_size[row.edges].append(count)
        line = lines[method.rule]
        panel = panels.index(method.title) + 1
        shared = {"name": method.rule, "legendgroup": method.rule, "row": 1, "col": panel}
        marker = {
            "color": line["color"],
            "symbol": ["x" if row.limit else "circle" for row in runs],
            "size": [9 if row.limit else 5 for row in runs],
            "opacity": [1 if row.limit else 0.35 for row in runs],
            "line_width": 0,
        }
        names = [str(escape(row.network)) for row in runs]  # plotly reads tags in text
        edges = [row.edges for row in runs]
        figure.add_scatter(x=edges, y=counts, text=names, mode="markers", marker=marker, showlegend=False, **shared)
        medians = list(map(median, by_size.values()))
        figure.add_scatter(x=list(by_size), y=medians, mode="lines", line=line, showlegend=panel == 1, **shared)
    figure.update_xaxes(title_text="Edges")
    if logarithmic:
        figure.update_yaxes(type="log", exponentformat="power", minorloglabels="none")
    figure.update_layout(template="plotly_white", height=340, margin={"t": 30, "b": 0, "l": 0, "r": 0})
    return figure.update_layout(yaxis_title_text=label, legend_title_text="Rule")
