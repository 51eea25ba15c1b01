"""All vertices of the current polytope: as a paged table, as CSV, and as the lossless picture."""

import csv
import io
from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from mmf.formats import spreadsheet_text
from mmf.model.gamma import Valued, evaluate, few
from mmf.model.network import InputError, Network
from mmf.polytope import Polytope
from mmf.solvers.choices import balanced
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import iteration_at, point_at, polytope_at
from mmf.teaching.notation import count, edge_names, name, number, say, vertices
from mmf.views.board import Board, emits
from mmf.views.explore.parts import composed, figure_card, paged, row
from mmf.views.explore.stage import picked_vertex
from mmf.views.explore.view import View
from mmf.views.explore.wheel import point_text
from mmf.views.polytope import gamma_picture, lossless_picture

MOST_CSV_CELLS = 5 * 10**6


def vertices_tab(trace: Trace, view: View) -> Board:
    network, polytope, current = trace.network, polytope_at(trace, view.moment), point_at(trace, view.moment)
    iteration = iteration_at(trace, view.moment)
    coming = iteration.constraint if iteration and view.moment.phase == "violation" else None
    ordered = _by_gamma(evaluate(network, polytope.vertices())) if polytope.count <= few(network) else None

    def rows(numbers: range) -> Iterator[Markup]:
        page = evaluate(network, polytope.vertices(numbers)) if ordered is None else ordered.take(np.array(numbers))
        flows = balanced(network, page.points)
        for i, point in enumerate(page.points):
            remarks = {
                "shown": point == current,
                "a flow": i in flows,
                "to be removed": coming and not coming.holds(point),
            }
            cells = [
                number(page.gamma(i)),
                number(page.estimate(i)),
                *point,
                ", ".join(r for r in remarks if remarks[r]),
            ]
            marked = Markup(f' tabindex="0" aria-selected="{str(point == (view.picked or current)).lower()}"')
            yield row(cells, emits(type="point", customdata=point_text(point)) + marked)

    headings = [say("`γ`"), say("`γ̂`"), *map(name, edge_names(network)), ""]
    listing = say(
        '<section class="card"><p class="muted">All {}{}. Pick one to see it on the network, '
        "and why it has its γ.</p>{}</section>",
        vertices(polytope.count),
        ", too many to sort" if ordered is None else ", least γ first",
        paged("vertices", view.page("vertices"), polytope.count, headings, rows),
    )
    return _with_picked(network, view, listing)


def edges_tab(trace: Trace, view: View) -> Board:
    lossless = figure_card(
        "lossless", "Vertices across all edges", lossless_picture(trace, view.moment, picked=view.picked)
    )
    if view.picked is not None:
        return _with_picked(trace.network, view, lossless)
    spread = figure_card("spread", say("The spread of `γ`"), gamma_picture(trace, view.moment))
    return composed('<div class="split">{}{}</div>', lossless, spread)


def _with_picked(network: Network, view: View, main: Board | Markup) -> Board:
    """The stage may have scrolled out of sight, so the picked vertex is shown here too."""
    if view.picked is None:
        return composed('<div class="split">{}</div>', main)
    card, reason = picked_vertex(network, view.picked, "picked")
    return composed('<div class="split">{}<div>{}<p class="notice">{}</p></div></div>', main, card, reason)


def _by_gamma(valued: Valued) -> Valued:
    return valued.take(np.lexsort((*valued.points.numerators.T[::-1], valued.estimates, valued.feasible)))


def vertices_csv(network: Network, polytope: Polytope) -> Iterator[tuple[float, str]]:
    """The file in pieces, each with the share done. A leading space stops a spreadsheet from reading 1/2 as a date."""
    if polytope.count * (len(network.edges) + 2) > MOST_CSV_CELLS:
        raise InputError(
            f"With {vertices(polytope.count)} the table passes the limit of {count(MOST_CSV_CELLS)} cells."
        )
    yield 0, "\N{BOM}" + _csv([["gamma", "gamma_hat", *map(spreadsheet_text, edge_names(network))]])
    for start in range(0, polytope.count, step := max(1, few(network))):
        part = evaluate(network, polytope.vertices(range(start, min(start + step, polytope.count))))
        rows = [(part.gamma(i), part.estimate(i), *point) for i, point in enumerate(part.points)]
        cells = [[" -inf" if x is None else " " * (x.denominator > 1) + str(x) for x in exact] for exact in rows]
        yield start / polytope.count, _csv(cells)


def _csv(rows: list[list[str]]) -> str:
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()
