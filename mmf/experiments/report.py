"""Write an experiment's report as one page, which holds all that it needs."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from mmf.experiments.charts import growth_chart
from mmf.experiments.comparisons import compare, pairs_to_compare
from mmf.experiments.runs import Row
from mmf.solvers.rules import DEFAULT_RULE, RULES
from mmf.views.palette import colour
from mmf.web.board import render

CHARTED = {"iterations": "Iterations", "most_vertices": "Most vertices", "most_stored": "Most vertices stored"}
CONFIG = {"displaylogo": False, "modeBarButtons": [["toImage", "resetScale2d"]]}  # none that leads to another host


def report(rows: Sequence[Row], planned: int, time_limit: float) -> str:
    """Return the report as HTML. `planned` is the number of runs that a whole experiment would have had."""
    rows = sorted(rows, key=lambda row: (row.edges, row.seed, row.method))
    charts: dict[str, Markup] = {}
    for column, label in CHARTED.items():
        figure = growth_chart(rows, column, label, logarithmic=column != "iterations")
        is_first = not charts  # which carries plotly.js for all
        charts[column] = Markup(figure.to_html(CONFIG, include_plotlyjs=is_first, full_html=False, div_id=column))
    sizes = {row.network: row.edges for row in rows}
    networks_of_size = Counter(sizes.values())
    by_size = {
        size: _comparisons([row for row in rows if row.edges == size])
        for size in networks_of_size
        if networks_of_size[size] > 1
    }
    return render(
        "experiments/report.html",
        colour=colour,
        rows=rows,
        planned=planned,
        time_limit=time_limit,
        sizes=sizes,
        checks=Counter(row.check for row in rows),
        rules=RULES,
        default_rule=DEFAULT_RULE,
        charts=charts,
        rounded=_rounded,
        overall=_comparisons(rows),
        by_size=by_size if len(networks_of_size) > 1 else {},
    )


def _rounded(number: float, is_ratio: bool) -> str:
    """Write a ratio with two or three digits, or a difference with its sign and one decimal place."""
    if not is_ratio:
        size = f"{abs(number):.1f}"
        sign = "+" if number > 0 else "−"
        return size if size == "0.0" else sign + size
    if number >= 10:
        return f"{number:.0f}"
    if number >= 0.1:
        return f"{number:.2f}"
    return f"{number:#.2g}".replace("-", "−")  # of an exponent


def _comparisons(rows: Sequence[Row]) -> dict[str, dict[str, Any]]:
    """Return the comparisons on these rows, by their headings and then by their labels."""
    table: dict[str, dict[str, Any]] = {}
    for heading, label, method, baseline in pairs_to_compare():
        table.setdefault(heading, {})[label] = compare(rows, method, baseline)
    return table
