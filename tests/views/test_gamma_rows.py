"""The census of a run's polytopes and the figure of its rows, held against every vertex's own γ."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import mmf
from mmf.model import flows
from mmf.model.budget import Budget
from mmf.solvers.surveying import Surveyor, surveyed
from mmf.solvers.tracing import growing_trace, halted
from mmf.teaching.moments import Moment, point_at
from mmf.teaching.narration import narration
from mmf.teaching.notation import number, plain_text
from mmf.views.polytope.gamma_rows import GammaRows
from mmf.views.svg import Size
from tests.oracles import network_of
from tests.views.reading import parsed
from tests.views.runs import every_run, gammas_of, run

SIZE = Size(640, 184)


def marks(trace, moment, **options):
    svg = parsed(GammaRows(trace, moment, **options)(SIZE))
    found = svg.findall("g[@data-vertex]")
    return svg, [(mark.get("class"), tuple(map(Fraction, mark.get("data-vertex").split(","))), mark) for mark in found]


def counts(svg):
    return dict(re.findall(r"γ = ([^:]+): ([^;]+)", svg.find("desc").text))


@every_run
def test_the_census_counts_every_vertex_by_its_gamma_and_its_fate(name, algorithm):
    trace = run(name, algorithm)
    for iteration in trace.iterations:
        if iteration.vertex_count > 2**15:
            assert not iteration.census.is_exact
            continue
        before, after = (gammas_of(trace.network, each) for each in (iteration.before, iteration.polytope))
        fates = {v: "new" if v not in before else "kept" if v in after else "removed" for v in before | after}
        gammas = before | after
        for row in iteration.census.rows:
            members = [
                v
                for v, g in gammas.items()
                if g == row.lowest or (g and row.lowest is not None and row.lowest <= g <= row.highest)
            ]
            assert {fate: group.many for fate, group in row.groups.items()} == Counter(fates[v] for v in members)
            assert all(fates[v] == fate and v in members for fate, group in row.groups.items() for v in group.examples)
        assert sum(row.many for row in iteration.census.rows) == iteration.vertex_count


def test_the_count_at_minus_infinity_can_rise_and_ends_at_none():
    trace = run("textbook", 2)
    assert [iteration.census.rows[0].many for iteration in trace.iterations] == [584, 528, 672, 688, 768, 560, 0]


def test_few_vertices_have_a_mark_each_and_the_chosen_one_is_ringed_and_written_out():
    trace, moment = run("diamond", 2), Moment("cut", 1)
    iteration = trace.iterations[0]
    before, after = set(iteration.before.vertices()), set(iteration.polytope.vertices())
    svg, found = marks(trace, moment)
    fates = {v: "new" if v not in before else "kept" if v in after else "removed" for v in before | after}
    assert {vertex: fate for fate, vertex, _ in found} == fates and len(found) == len(fates)
    assert [vertex for _, vertex, mark in found if len(mark) == 3] == [point_at(trace, moment)]
    assert "chosen: (1,1,1,1,1)" in "".join(text.text for text in svg.iter("text"))
    for _, vertex, mark in found:
        assert mark.get("data-tip").startswith(f"γ = {number(flows.gamma(trace.network, vertex))}\n")


def test_many_vertices_share_marks_of_a_stated_number():
    trace = run("textbook", 2)
    svg, found = marks(trace, Moment("evaluate", 5))
    each = int(re.search(r"a mark is up to (\d+)", "".join(svg.itertext()))[1])
    assert each * len(found) >= trace.iterations[4].vertex_count > each * (len(found) - 2 * len(counts(svg)))


@pytest.mark.parametrize("height", [110, 184, 400])
def test_the_rows_of_minus_infinity_and_the_least_gamma_are_never_merged(height):
    ways_back = [("t", "s", capacity) for capacity in (1, 2, 4, 8, 16)]
    trace = surveyed(mmf.trace(network_of(("s", "a", 3), ("a", "t", 2), *ways_back), 2))
    gammas = Counter(gammas_of(trace.network, trace.box).values())
    least = min(gamma for gamma in gammas if gamma is not None)
    written = counts(parsed(GammaRows(trace, Moment("start"))(Size(640, height))))
    assert len(gammas) > 30 > len(written)
    assert (written["−∞"], written[number(least)]) == (str(gammas[None]), str(gammas[least]))
    assert sum(map(int, written.values())) == trace.box.count


def test_counts_from_a_sample_are_marked_and_minus_infinity_is_never_lost():
    trace = run("too-large-grid", 1)
    svg, _ = marks(trace, Moment("evaluate", 2))
    assert all(many.startswith("≈") for many in counts(svg).values()) and "−∞" in counts(svg)
    assert "≈" in plain_text(narration(trace, Moment("evaluate", 2)).text)


def test_predict_is_not_told_the_gamma_of_a_new_vertex():
    trace = run("textbook", 1)
    old = set(trace.iterations[1].before.vertices())
    svg, found = marks(trace, Moment("cut", 2), predicting=True)
    assert all(vertex in old for _, vertex, _ in found)
    assert counts(svg)["?"] == str(trace.iterations[1].polytope.new_count)


def test_no_census_shows_a_vertex_below_the_bound_or_the_answer_at_a_limit():
    """The ways back make γ vary, and the many nodes leave the run itself only a few vertices to look at."""
    road = [(f"v{i}", f"v{i + 1}", 9 - i % 2) for i in range(15)]
    network = network_of(
        ("s", "v0", 9),
        *road,
        ("v15", "t", 9),
        ("s", "a", 2),
        ("s", "b", 2),
        ("a", "b", 2),
        ("a", "t", 2),
        ("b", "t", 2),
    )
    surveyor, met_lower = Surveyor(), False
    for trace in growing_trace(network, 1, False, Budget()):
        shown = surveyor(trace)
        if trace.result is None and trace.iterations:
            census = shown.iterations[-1].census
            least_met = shown.bounds_met[-1][1]
            assert all(row.lowest >= least_met for row in census.finite_rows)
            assert halted(shown, "a limit").result.value == least_met
            assert surveyed(halted(trace, "a limit")).result.value == least_met
            met_lower |= least_met < trace.bounds[-1][1]
    assert met_lower and replace(shown, box_census=None).final == trace.final


def test_every_step_of_an_iteration_has_one_ring():
    trace = run("rush-hour", 2)
    for phase in "choose", "violation", "cut", "evaluate", "test":
        figure = parsed(GammaRows(trace, Moment(phase, 2))(Size(596, 184)))
        marks = figure.findall("g[@data-vertex]")
        assert [len(mark) for mark in marks].count(min(map(len, marks)) + 1) == 1


@pytest.mark.parametrize("name", ["rush-hour", "matching-path"])
@pytest.mark.parametrize("algorithm", [1, 2])
@pytest.mark.parametrize("size", [Size(596, 184), Size(660, 196), Size(350, 184)])
def test_an_iteration_has_one_scale(name, algorithm, size):
    trace = run(name, algorithm)
    for k in range(1, len(trace.iterations) + 1):
        scales = set()
        for phase in "choose", "violation", "cut", "evaluate", "test":
            figure = parsed(GammaRows(trace, Moment(phase, k))(size))
            scales |= {line.text for line in figure.iter("text") if line.text.startswith("a mark is")}
        assert len(scales) == 1, k
