"""The class tries its own point and its own cut in Explore, and looks back over the run."""

import json
import re
from fractions import Fraction
from itertools import combinations

import pytest
from markupsafe import Markup

import mmf
from mmf.formats import link
from mmf.formats.samples import samples
from mmf.screens.explore import events as on
from mmf.screens.explore.events import Tab
from mmf.solvers.choices import is_violated_cut
from mmf.solvers.tracing import Algorithm
from mmf.teaching.moments import moment_at, step_count
from mmf.teaching.narration import narration
from mmf.teaching.notation import plain_text
from mmf.web.events import ClickEdge, ClickNode, Go, Turn
from mmf.web.question import CheckAnswer, PickOption
from mmf.web.slots import Measure
from tests import oracles
from tests.screens.driving import address, after, html, opened

RUSH_HOUR = samples()["rush-hour"]
DIAMOND = samples()["diamond"]


def explore(drawing=RUSH_HOUR, **place):
    visit = opened("explore", {"v": "1", "net": link.encode(drawing), **{name: str(place[name]) for name in place}})
    html(visit)
    return visit


def said(visit):
    return plain_text(Markup(re.search(r'aria-live="polite">(.*?)</div>', html(visit), re.S)[1]))


def marking(visit, *nodes):
    return after(visit, *(ClickNode("network", RUSH_HOUR.index[v]) for v in nodes))


def network_of(visit):
    return re.search(r'data-slot="network".*?</svg>', html(visit), re.S)[0]


def test_the_opening_states_the_problem_in_few_words_and_no_symbol():
    page = html(opened("explore"))
    shown = re.sub(
        r"<desc>.*?</desc>|<details class=\"menu\">.*?</details>|<option(?![^>]*selected).*?</option>",
        " ",
        page,
        flags=re.S,
    )
    assert page.count('role="img" aria-label="The network"') == page.count("<svg") == 1 and "<math" not in page
    assert len(re.findall(r"[^\W\d]+", plain_text(Markup(shown.replace("><", "> <"))))) < 60
    assert "512 vertices" in said(after(opened("explore"), Turn(1)))


def test_a_pressed_road_changes_its_promise_and_gamma_follows():
    visit = explore(DIAMOND, algorithm=2, step="start")
    pressed = after(visit, ClickEdge("network", 2))
    assert address(pressed)["point"] == "0,0,1,0,0" and said(pressed).startswith("Your point: γ = 1")
    assert "one of its vertices" in said(pressed) and "2 − 1 = 1" in network_of(pressed)
    half = after(pressed, on.TypePromise(2, "1/2"))
    assert said(half).startswith("Your point: γ = 3/2") and "is no vertex" in said(half)
    assert said(opened("explore", address(half))) == said(half)
    refused = after(half, on.TypePromise(2, "7"))
    assert "is from 0 to 1, not 7" in html(refused) and address(refused) == address(half)
    assert address(after(pressed, ClickEdge("network", 2)))["point"] == "0,0,0,0,0"
    assert said(after(half, on.PickVertex())) == said(visit)


@pytest.mark.parametrize("algorithm", [1, 2])
def test_the_words_say_which_trim_removed_a_point(algorithm):
    trace = mmf.trace(DIAMOND, algorithm)
    for point in trace.box.vertices():
        visit = explore(DIAMOND, algorithm=algorithm, step="answer", point=",".join(map(str, point)))
        removers = [iteration.k for iteration in trace.iterations if not iteration.constraint.holds(point)]
        gamma = oracles.gamma_by_search(DIAMOND, point)
        assert said(visit).startswith(f"Your point: γ = {'−∞' if gamma is None else gamma}")
        assert (f"the trim of k = {removers[0]} removed it" if removers else "is in the current polytope") in said(
            visit
        )


@pytest.mark.parametrize("point", ["1,1", "0,0,2,0,0", "x", "0,0,-1,0,0"])
def test_a_link_with_a_bad_point_says_so(point):
    assert "“point”" in html(explore(DIAMOND, point=point))


def test_every_cut_that_the_paper_allows_can_drive_the_run_whichever_side_is_marked():
    visit, nodes, allowed = explore(algorithm=2, step="1-violation"), frozenset(RUSH_HOUR.nodes), 0
    for size in 1, 2:
        for inner in map(frozenset, combinations(RUSH_HOUR.inner_nodes, size)):
            for marked in inner, nodes - inner:
                tried = marking(visit, *marked)
                sides = [
                    side for side in (marked, nodes - marked) if is_violated_cut(RUSH_HOUR, side, RUSH_HOUR.capacities)
                ]
                assert ("Trim by this cut" in html(tried)) == bool(sides) and 'class="tally"' in network_of(tried)
                taken = after(tried, on.TakeCut())
                html(taken)
                (run,) = taken.watched().values()
                assert run.latest.result.value == 7 and (not sides or run.latest.iterations[0].nodes == sides[0])
                allowed += len(sides)
    assert allowed > 4


def test_a_cut_that_the_paper_does_not_allow_gets_its_reason():
    visit = explore(algorithm=2, step="1-violation")
    assert "keeps them together" in said(marking(visit, "Homes"))
    assert "It is not violated" in said(marking(visit, "Mall"))
    assert "must stay unmarked" in said(marking(visit, *RUSH_HOUR.nodes))
    pieces = oracles.network_of(("s", "a", 1), ("s", "b", 1), ("a", "t", 2), ("b", "t", 2))
    both = after(
        explore(pieces, algorithm=2, step="1-violation"), *(ClickNode("network", pieces.index[v]) for v in "ab")
    )
    assert "in 2 pieces" in said(both) and "Trim by this cut" not in html(both)


def test_algorithm_one_takes_a_pressed_node_and_undo_takes_back_one_choice():
    visit = explore(algorithm=1, step="1-violation")
    assert "It is in balance" in said(marking(visit, "Mall")) and "need not balance" in said(marking(visit, "Homes"))
    others = [v for v in ("Ring", "Bridge") if v != mmf.trace(RUSH_HOUR, 1).iterations[0].node]
    first = marking(visit, others[0])
    assert f"Node {others[0]} receives" in said(first)
    second = after(first, Go(8))
    html(second)
    (run,) = second.watched().values()
    iteration = run.latest.iterations[1]
    other = next(v for v in mmf.model.flows.unbalanced_nodes(RUSH_HOUR, iteration.separated) if v != iteration.node)
    second = marking(second, other)
    assert len(second.state.choices) == 2
    assert address(after(second, on.UndoChoice()))["choices"] == address(first)["choices"]


def test_after_a_right_prediction_the_run_goes_on_with_the_students_cut():
    rules = mmf.trace(RUSH_HOUR, 2).iterations[0].nodes
    sides = (frozenset(some) for size in (2, 3) for some in combinations(RUSH_HOUR.inner_nodes, size))
    own = next(side for side in sides if side != rules and is_violated_cut(RUSH_HOUR, side, RUSH_HOUR.capacities))
    asked = after(explore(algorithm=2, step="1-choose", predict=1), Turn(1))
    answered = after(asked, *(PickOption(RUSH_HOUR.index[v]) for v in own), CheckAnswer())
    assert "The rule takes another cut" in html(answered)
    assert f"X̄: {', '.join(RUSH_HOUR.ordered(own))}." in network_of(after(answered, Turn(1)))
    assert not after(answered, on.FollowRule()).state.choices


def run_rows(visit):
    table = re.search(r'the-run">.*?</table>', html(visit), re.S)[0]
    rows = re.findall(r"<tr class.*?</tr>", table, re.S)
    return [[plain_text(Markup(cell)) for cell in re.findall("<td>(.*?)</td>", row, re.S)] for row in rows]


def test_the_run_has_a_row_for_each_iteration_so_far_and_a_row_opens_it():
    trace = mmf.trace(RUSH_HOUR, 2)
    visit = explore(algorithm=2, step="3-violation", tab="run")
    _, *done, current = run_rows(visit)
    for row, iteration in zip(done, trace.iterations[:2], strict=True):
        at_minus_infinity = sum(vertex.gamma is None for vertex in iteration.vertices())
        assert [row[0], *row[3:6]] == [str(iteration.k), str(iteration.vertex_count), str(at_minus_infinity), "−∞"]
    assert current[0] == "2" and current[2:] == [""] * 5
    assert address(after(visit, on.OpenIteration(1)))["step"] == "1-cut"


@pytest.mark.parametrize("released, tab", [("bounds", Tab.RUN), ("result", Tab.RUN), ("edges", Tab.VERTICES)])
def test_a_released_tab_opens_the_one_that_holds_its_content(released, tab):
    visit = explore(step="answer", tab=released)
    content = {"bounds": "chart-bounds", "result": "What it is made of", "edges": "Across all edges"}[released]
    assert visit.state.view.tab == tab and content in html(visit)


def test_the_climax_shows_the_flow_and_the_cut_that_give_gamma():
    last = len(mmf.trace(RUSH_HOUR, 2).iterations)
    assert re.search(
        r"Tally: room across \d+, promised back \d+, so \d+ − \d+ = 7",
        network_of(explore(algorithm=2, step=f"{last}-test")),
    )


def test_tags_show_only_while_something_uses_them_and_no_node_moves_through_a_run():
    visit, places = after(explore(algorithm=1, step="start"), Measure({"network": (640, 480)})), set()
    for position in range(1, step_count(mmf.trace(RUSH_HOUR, 1))):
        visit = after(visit, Go(position))
        network = network_of(visit)
        elsewhere = re.search(r">e\d+\b", html(visit).replace(network, ""))
        assert (">e1<" in network) == bool(elsewhere)
        places.add(tuple(re.findall(r'data-node="\d+"[^>]*><rect x="([\d.]+)" y="([\d.]+)"', network)))
    assert len(places) == 1 and ">e1<" in network_of(after(visit, on.OpenTab(Tab.VERTICES)))


def test_a_cut_is_one_press_from_being_pulled_apart_and_back():
    visit = explore(step="answer")
    for label, is_apart in ("Pull apart", True), ("Put back", False):
        event = re.search(rf'data-event="([^"]*)" class="pull">{label}', html(visit))[1]
        visit = after(visit, json.loads(Markup(event).unescape()))
        assert ("data-apart" in network_of(visit)) == is_apart


def test_compare_keeps_its_seed_when_a_row_is_opened():
    visit = after(explore(DIAMOND, rule="random", seed=7, tab="compare", step="start"), on.CompareRuns(True))
    assert "random, seed 7" in html(after(visit, on.OpenRun(Algorithm.TWO, False, "first", 1, False)))


@pytest.mark.parametrize("algorithm", [1, 2])
def test_every_step_of_a_matching_speaks_of_pairs_first(algorithm):
    graph = oracles.graph_of(
        ("Ann", "Maps"), ("Ann", "Robots"), ("Chloe", "Maps"), ("Chloe", "Songs"), ("Dev", "Songs")
    )
    trace = mmf.trace(graph, algorithm)
    told = [plain_text(narration(trace, moment_at(trace, position)).text) for position in range(step_count(trace))]
    for text in told:
        assert re.search(r"[Pp]air|partner|promises \w+–|Left out", text.split(". ")[0]) and "Traffic" not in text
    assert algorithm == 1 or any(re.match(r"\w+ can be in one pair only", text) for text in told)
    free = set(graph.nodes) - {v for pair in trace.result.matching for v in pair}
    assert all(v in told[-1].split(".")[0] for v in free) and "every partner open to them is taken" in told[-1]


def test_a_press_on_a_graphs_own_edge_promises_that_pair():
    graph = oracles.graph_of("ab", "cb")
    assert sum(map(Fraction, address(after(explore(graph), ClickEdge("graph", 1)))["point"].split(","))) == 1
