"""Files, links and code from earlier releases still work. This folder holds what they saved and printed."""

import json
from fractions import Fraction
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import plotly.graph_objects as go
import pytest

import mmf
from mmf.cli import main
from mmf.formats.link import linked_drawing
from mmf.teaching.moments import Moment
from mmf.views import polytope
from mmf.web.events import Page
from tests.screens.driving import address, html, opened

FOLDER = Path(__file__).parent
RECORD = json.loads((FOLDER / "record.json").read_text(encoding="utf-8"))


def known_part(new, old):
    """Later releases may add fields."""
    if isinstance(old, dict):
        return {key: known_part(new[key], old[key]) for key in old}
    if isinstance(old, list):
        return [known_part(*pair) for pair in zip(new, old, strict=True)]
    return new


@pytest.mark.parametrize("case", RECORD["commands"], ids=lambda case: " ".join(case["args"]))
def test_commands_read_the_saved_files_and_print_the_same(case, capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)
    assert main(case["args"]) == 0
    assert known_part(json.loads(capsys.readouterr().out), case["output"]) == case["output"]


@pytest.mark.parametrize("link", RECORD["links"], ids=lambda link: link["address"][-30:])
def test_links_open_the_same_screen(link):
    url = urlsplit(link["address"])
    page, parameters = Page(url.path.strip("/") or "explore"), dict(parse_qsl(url.query))
    visit = opened(page, parameters)
    assert [text for text in link["shows"] if text not in html(visit)] == []
    now = address(visit)
    assert linked_drawing(now) == linked_drawing(parameters)  # zlib may pack one network in several ways
    assert all(now[name] == parameters[name] for name in parameters.keys() - {"net", "tab"})
    assert now.get("tab") == {"edges": "vertices", "bounds": "run", "result": "run"}.get(
        tab := parameters.get("tab"), tab
    )


@pytest.mark.parametrize("algorithm", [1, 2, "exact"])
def test_an_answer_keeps_its_parts(algorithm):
    network = mmf.load("rush-hour", format=None, matching=False, source=None, sink=None)
    answer = mmf.solve(network, algorithm, early_stop=False, time_limit=30)
    assert (answer.status, answer.value, answer.lower_bound, answer.max_flow) == ("optimal", 7, 7, 10)
    assert len(answer.flow) == 9 and answer.cut and answer.paths and not answer.cycles


def test_a_trace_keeps_its_parts():
    trace = mmf.trace(mmf.load("rush-hour"), 2, early_stop=False, time_limit=30)
    iteration = trace.iterations[3]
    assert (trace.limit, trace.result.value, iteration.k, iteration.gamma) == (None, 7, 3, None)
    assert iteration.vertex_count == len(dict(iteration.vertices())) == 704
    assert (len(iteration.constraint.plus), iteration.constraint.relation, iteration.constraint.rhs) == (2, "<=", 7)


def test_networkx_graphs_are_taken():
    matching = mmf.solve(mmf.from_networkx(nx.path_graph(4)))
    assert (len(matching.matching), matching.maximum_matching) == (1, 2)
    one_edge = nx.DiGraph([("p", "q", {"capacity": 2.5})])
    assert mmf.solve(mmf.from_networkx(one_edge, source="p", sink="q")).value == Fraction(5, 2)
    assert issubclass(mmf.InputError, ValueError)


def test_the_picture_functions_give_plotly_figures():
    trace, moment = mmf.trace(mmf.load("zigzag"), 2), Moment("cut", 1)
    functions = polytope.polytope_picture, polytope.lossless_picture, polytope.gamma_picture
    for figure, _caption, _legend in [*(draw(trace, moment) for draw in functions), polytope.bounds_picture(trace, 1)]:
        assert go.Figure(figure).data
    assert callable(polytope.solid_picture)
