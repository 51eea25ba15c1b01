"""The two bounds closing on γ*, and the four ways to run compared on one network."""

from collections.abc import Mapping

from markupsafe import Markup

from mmf.solvers.tracing import Trace
from mmf.teaching.moments import cuts_made
from mmf.teaching.notation import count, number, say
from mmf.teaching.pseudocode import NAMES
from mmf.views.board import Board
from mmf.views.explore.parts import button, composed, figure_card, row, table
from mmf.views.explore.view import View
from mmf.views.polytope import bounds_picture

VARIANTS = (1, False), (1, True), (2, False), (2, True)  # the algorithm, and whether it stops early


def bounds_tab(trace: Trace, view: View, compared: Mapping[tuple[int, bool], Trace | None]) -> Board:
    """`compared` is empty until the user asks, on a network where four runs take long."""
    if compared:
        headings = ["", "Iterations", "Most vertices", "Value"]
        comparison = table(headings, (_compared(*variant, run) for variant, run in compared.items()))
    else:
        comparison = say("<p>{}</p>", button("Run all four", "Each may take up to the time limit", type="compare"))
    return composed(
        '<div class="split even">{}<section class="card"><p>The least `γ` is `−∞` until nearly the end, so it shows no '
        "progress. The least `γ̂` at a vertex is a lower bound on `γ*`, and the least finite γ met after a cut is an "
        "upper bound. The early stop, this project's extension of the paper, cuts off a vertex of least γ̂ and ends "
        "when the bounds meet.</p><h3>On this network, by the default choices</h3>{}</section></div>",
        figure_card("bounds", say("The bounds on `γ*`"), bounds_picture(trace, cuts_made(trace, view.moment))),
        comparison,
    )


def _compared(algorithm: int, early_stop: bool, trace: Trace | None) -> Markup:
    title = NAMES[algorithm] + ", early stop" * early_stop
    if trace is None:
        return row([title, "", "", "waiting…"])
    most = max([trace.box.count, *(iteration.vertex_count for iteration in trace.iterations)])
    lower, upper = trace.bounds[-1]
    unfinished = say("{} to {}, {}", lower, upper, f"stopped at {trace.limit}" if trace.limit else "running…")
    return row([title, len(trace.iterations), count(most), number(lower) if trace.finished else unfinished])
