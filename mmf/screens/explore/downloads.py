"""Write the files that Explore offers."""

import csv
import io
import json
from fractions import Fraction
from functools import partial

from mmf.formats import spreadsheet_text
from mmf.model.gamma import batch_size, evaluate
from mmf.model.network import InputError, Network
from mmf.model.plurals import counted
from mmf.polytope import Polytope
from mmf.runs import Watched
from mmf.screens.explore.running import request_of, trace_of
from mmf.screens.explore.state import State
from mmf.solvers.answer import Answer
from mmf.solvers.reports import answer_json
from mmf.teaching.moments import moment_at, polytope_at, position_of
from mmf.teaching.notation import edge_names, vertices
from mmf.web.files import Export, File, Lecture, Pieces, file_stem

MOST_CSV_CELLS = 5 * 10**6


def file(state: State, kind: str, runs: Watched) -> File | Lecture | None:
    """Return the file that a button of the Share menu saves, or None if there is no answer to save yet.

    `kind` is a member of `Export`, or "vertices", "answer" or "u-flow".
    """
    trace = trace_of(state, runs)
    stem = file_stem(state.drawing)
    request = request_of(state)
    if kind in list(Export):
        if trace is None or trace.result is None:
            raise InputError("The run is still going. Wait for its end, or cancel it, and then download it.")
        return Lecture(trace, Export(kind), state.talk)
    if trace:
        moment = moment_at(trace, position_of(trace, state.view.moment))
        return File(f"{stem}-vertices.csv", vertices_csv(trace.network, polytope_at(trace, moment)))
    run = runs.get(request._replace(u_flow=kind == "u-flow"))
    if not run or not isinstance(answer := run.latest, Answer):
        return None
    name = f"{stem}-u-flow.json" if run.request.u_flow else f"{stem}-answer.json"
    return File(name, [lambda: json.dumps(answer_json(stem, answer), ensure_ascii=False)])


def vertices_csv(network: Network, polytope: Polytope) -> Pieces:
    """Return the pieces of a table that has a row for each vertex: its γ, its γ̂ and its coordinates."""
    if polytope.count * (len(network.edges) + 2) > MOST_CSV_CELLS:
        limit = counted(MOST_CSV_CELLS, "cell")
        raise InputError(f"With {vertices(polytope.count)} the table passes the limit of {limit}.")
    rows_per_piece = max(1, batch_size(network))

    def header() -> str:
        headings = ["gamma", "gamma_hat", *map(spreadsheet_text, edge_names(network))]
        return "\N{BOM}" + _csv_text([headings])

    def rows_from(first: int) -> str:
        """Write one piece of the table, which begins at the vertex of this number."""
        end = min(first + rows_per_piece, polytope.count)
        evaluated = evaluate(network, polytope.vertices(range(first, end)))
        rows = []
        for i, point in enumerate(evaluated.points):
            values = [evaluated.gamma(i), evaluated.estimate(i), *point]
            rows.append([_cell(value) for value in values])
        return _csv_text(rows)

    return [header, *(partial(rows_from, first) for first in range(0, polytope.count, rows_per_piece))]


def _cell(value: Fraction | None) -> str:
    """Write a number, or −∞ for None. A leading space stops a spreadsheet from reading 1/2 as a date."""
    if value is None:
        return " -inf"
    return str(value) if value.denominator == 1 else f" {value}"


def _csv_text(rows: list[list[str]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()
