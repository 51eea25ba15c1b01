import csv
import re
from dataclasses import replace
from fractions import Fraction
from html.parser import HTMLParser

import pytest

import mmf
from mmf.hosts import lecture
from mmf.model.network import Drawing, Edge
from mmf.screens.explore import events as on
from mmf.screens.explore import tabs
from mmf.screens.explore.downloads import vertices_csv
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import halted
from mmf.teaching.moments import Moment, moment_at, polytope_at, position_of, step_count
from mmf.teaching.narration import answer_narration, narration
from mmf.teaching.notation import plain_text
from mmf.teaching.pseudocode import pseudocode
from mmf.views.polytope.close_up import close_up
from mmf.web.address import address_of
from mmf.web.events import ChooseSample, ClickNode, Go, Turn
from mmf.web.files import Lecture
from mmf.web.question import ShowSolution
from tests import oracles
from tests.screens.driving import address, after, html, opened, saved

NAME = "<evil x='\"'>{0}`γ`&amp;"
ODD = {
    "markup": oracles.network_of(("s", NAME, 2), (NAME, "S", 1), ("S", "t", 3), (NAME, "t", "1/2")),
    "c is a flow": oracles.network_of(("s", "a", 1), ("a", "t", 1)),
    "no edges": oracles.network_of(),
    "no path": oracles.network_of(("s", "a", 1), ("b", "t", 0), ("a", "a", 2)),
    "negative": oracles.network_of(("s", "a", 1), ("t", "a", 3), ("a", "s", 3)),
    "huge": oracles.network_of(("s", "a", 10**14), ("a", "t", 1), ("a", "b", 10**14 - 1), ("b", "t", 7)),
    "matching": oracles.graph_of(("s", NAME), (NAME, "t")),
    "nothing to match": Drawing(nodes=("a",), edges=(Edge("a", "a"),), directed=False).problem(),
}


def tags(html):
    found, parser = set(), HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.add(tag)
    parser.feed(str(html))
    return found


def words(trace, moment):
    return plain_text(narration(trace, Moment.parse(moment)).text)


@pytest.mark.parametrize(("algorithm", "early_stop"), [(1, False), (2, False), (2, True)])
@pytest.mark.parametrize("name", ODD)
def test_every_moment_of_an_odd_network_can_be_shown(name, algorithm, early_stop):
    trace = surveyed(mmf.trace(ODD[name], algorithm, early_stop=early_stop))
    for position in range(step_count(trace)):
        moment = moment_at(trace, position)
        assert position_of(trace, Moment.parse(str(moment))) == position
        assert sum(line.lit for line in pseudocode(trace, moment)) == (moment.phase != "graph")
        for view in View(moment), View(moment, spatial=True, picked=polytope_at(trace, moment).sample_vertices(3)[-1]):
            shown = [tabs.tab(trace, replace(view, tab=tab)) for tab in on.Tab]
            for part in step_panels(trace, view), *shown:
                assert "evil" not in tags(part)
                assert "u003cevil" not in "".join(re.findall("data-chart=.*", part)) and "NaN" not in part


def test_the_narration_has_each_steps_own_numbers():
    one, two = (mmf.trace(mmf.load("three-edge-fork"), algorithm) for algorithm in (1, 2))
    assert "a receives 3 but sends 2 + 2 = 4" in words(one, "1-violation")
    assert "removes 7 vertices off the plane and keeps 1. It makes 4 new" in words(one, "1-cut")
    assert "l(X̄, X) = 2 + 2 = 4, but can take in only c(X, X̄) = 3" in words(two, "1-violation")
    assert "removes 2 vertices beyond the plane and keeps 6. It makes 4 new" in words(two, "1-cut")
    assert "γ* = 3" in words(two, "1-test")


def test_a_low_value_is_explained_and_no_u_flow_is_claimed():
    negative, circling = mmf.trace(ODD["negative"], 1), mmf.trace(mmf.load("roundabout"), 1)
    assert "t → a → s runs from the sink to the source" in words(negative, "answer")
    assert "a → b → c → a delivers nothing" in words(circling, "answer")
    claim, view = "also a minimum maximal u-flow", View(Moment("answer"))
    assert claim not in tabs.result(circling.result, view)
    assert claim in tabs.result(mmf.solve(mmf.load("diamond")), view)


def test_a_run_cut_short_is_not_called_minimum():
    trace = mmf.trace(mmf.load("zigzag"), 2)
    short = halted(type(trace)(**vars(trace) | {"iterations": (), "best": trace.box.vertices([0])}), "a limit")
    told = answer_narration(short.result)
    assert told.title == "Best maximal flow found: 3" and "not proved" in told.text


def test_the_csv_has_every_vertex_and_no_formula():
    trace = mmf.trace(oracles.network_of(("s", "=1+1", "1/2"), ("=1+1", "t", 1)), 2)
    text = "".join(piece() for piece in vertices_csv(trace.network, trace.iterations[0].polytope))
    header, *rows = csv.reader(text.splitlines())
    assert not any(cell.startswith("=") for cell in header)
    half = Fraction(1, 2)
    assert sorted(tuple(map(Fraction, row)) for row in rows) == [
        (half, half, x, y) for x in (0, half) for y in (0, half)
    ]


def test_what_is_too_large_to_save_names_the_limit():
    trace = mmf.trace(oracles.network_of(*[("s", "t", 1)] * 401), 1)
    with pytest.raises(mmf.InputError, match="5,000,000 cells"):
        vertices_csv(trace.network, trace.box)
    with pytest.raises(mmf.InputError, match="400 edges"):
        lecture.exported(Lecture(trace))


def test_events_lead_to_a_board_and_to_an_address_that_opens_it_again():
    first = opened("explore")
    visit = after(first, ChooseSample("zigzag"), Go(2), ClickNode("network", 4), Turn(1), on.OpenTab(on.Tab.WHY))
    assert "Trim the polytope" in html(visit) and "follows 1 choice" in html(visit)
    assert html(opened("explore", address(visit))) == html(visit)
    assert address(first)["step"] == "graph"


def test_predict_first_asks_and_back_withdraws_the_question():
    asked = after(opened("explore", address_of(mmf.load("diamond"), step="1-choose", predict=1)), Turn(1))
    assert "Reveal the step" in html(asked)
    assert "question-solution" in html(after(asked, ShowSolution()))
    assert address(after(asked, Turn(-1)))["step"] == "1-choose"
    assert address(after(asked, Turn(1)))["step"] == "1-violation"


def test_the_table_of_vertices_is_saved():
    assert len(saved(opened("explore"), "vertices")["text"].splitlines()) == 1 + 512


@pytest.mark.parametrize("algorithm", [1, 2])
@pytest.mark.parametrize("name", ["diamond", "three-edge-chain", "rush-hour"])
def test_with_predict_first_no_screen_shows_the_answer_to_the_coming_question(name, algorithm):
    trace = surveyed(mmf.trace(mmf.load(name), algorithm))

    def screen(trace, moment):
        view = View(moment, predicting=True)
        return "".join([step_panels(trace, view), *(tabs.tab(trace, replace(view, tab=tab)) for tab in on.Tab)])

    for k in range(1, len(trace.iterations) + 1):
        choosing, violated, trimmed = (screen(trace, Moment(phase, k)) for phase in ("choose", "violation", "cut"))
        assert not re.search('data-role="(wrong|leaving|entering)"|class="tally"', choosing)
        earlier = Moment("test", k - 1) if k > 1 else Moment("start")
        assert close_up(trace, Moment("choose", k)).projection is close_up(trace, earlier).projection
        assert not re.search(r'class="(removed|x)"|data-fate="removed"|to be removed', violated)
        assert not re.search(r'data-tip="γ =[^>]*class="new"', trimmed)
        assert "Minimum maximal flow:" not in choosing + violated + trimmed


def test_present_keeps_both_answers_on_the_stage_of_a_network_too_large_to_draw():
    roundabout = mmf.load("roundabout")
    bypasses = (Edge(roundabout.source, roundabout.sink),) * 400
    page = html(opened("explore", {"present": "1"}, roundabout.changed(edges=roundabout.edges + bypasses)))
    assert "Any flow" in page and "Through traffic" in page
    assert "panel presented" not in page  # which would hide them
