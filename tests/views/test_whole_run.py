"""The slice, the shadow and the real polytope of a whole run, held against brute force."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np
import pytest
from scipy.spatial import ConvexHull

import mmf
from mmf.model import flows
from mmf.model.budget import Budget
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import growing_trace, halted
from mmf.teaching.moments import Moment
from mmf.views.polytope.axes import open_edges
from mmf.views.polytope.fixed_shadow import VALUE_WEIGHT, fixed_shadow, outline
from mmf.views.polytope.slicing import area, sliced_run
from mmf.views.polytope.whole_run import WholeRun
from mmf.views.svg import Size
from tests.oracles import TEXTBOOK
from tests.views.reading import parsed
from tests.views.runs import NAMES, every_run, gammas_of, image, moments, run

SIZE = Size(312, 272)
each_network = pytest.mark.parametrize("name", NAMES)


def outlines(trace, moment):
    svg = parsed(WholeRun(trace, moment)(SIZE))
    return [(polygon.get("data-outline"), polygon.get("points")) for polygon in svg.iter("polygon")]


def corners_by_brute_force(plane, network, constraints):
    """Every crossing of two of the lines that obeys all of them."""
    lines = [(c.lhs(plane.u), c.lhs(plane.v), c.rhs - c.lhs(plane.p)) for c in constraints]
    for p, u, v, capacity in zip(*plane, network.capacities, strict=True):
        lines += [(u, v, capacity - p), (-u, -v, p)]
    corners = set()
    for (a, b, c), (d, e, f) in combinations(lines, 2):
        if determinant := a * e - b * d:
            x, y = (c * e - b * f) / determinant, (a * f - c * d) / determinant
            if all(g * x + h * y <= limit for g, h, limit in lines):
                corners.add((x, y))
    return corners


@each_network
def test_each_polygon_is_exactly_where_its_polytope_meets_the_plane(name):
    trace = run(name, 2)
    if len(open_edges(trace.network)) <= 3:
        assert WholeRun(trace, Moment("start")).kind == "the polytope"
        return
    sliced, constraints = sliced_run(trace), [iteration.constraint for iteration in trace.iterations]
    for made in {0, len(constraints) // 2, len(constraints)}:
        assert set(sliced.polygons[made]) == corners_by_brute_force(sliced.plane, trace.network, constraints[:made])
    assert sliced.target and all(
        flows.gamma(trace.network, sliced.plane.point_at(c)) is not None for c in sliced.target
    )
    if trace.finished:
        assert set(sliced.target) == set(sliced.polygons[-1])


@pytest.mark.parametrize("ending", ["early stop", "limit"])
def test_the_target_is_l_though_the_run_never_reached_it(ending):
    network = mmf.load("matching-six-cycle")
    whole = mmf.trace(network, 2)
    if ending == "early stop":
        trace = mmf.trace(network, 2, early_stop=True)
    else:
        trace = halted(replace(whole, iterations=whole.iterations[:3]), "a limit")
    sliced = sliced_run(trace)
    every_cut = [iteration.constraint for iteration in whole.iterations]
    assert set(sliced.target) == corners_by_brute_force(sliced.plane, trace.network, every_cut)
    assert area(sliced.target) < area(sliced.polygons[-1])


def test_nine_trims_in_ten_take_a_hundredth_of_the_box_and_the_others_say_so():
    taken = []
    for seed in range(12):
        trace = mmf.trace(mmf.random_network(6, 8 + seed % 3, seed), 2)
        areas = list(map(area, sliced_run(trace).polygons))
        for k, (before, after) in enumerate(pairwise(areas), 1):
            taken.append((before - after) / areas[0] >= Fraction(1, 100))
            caption = parsed(WholeRun(trace, Moment("cut", k))(SIZE)).find("desc").text
            assert ("misses" in caption) == (before == after)
            assert taken[-1] or "misses" in caption or "sliver" in caption
    assert sum(taken) >= 0.9 * len(taken) > 40


@each_network
def test_the_shadow_is_the_hull_of_the_vertices_and_flows_land_at_their_values(name):
    trace = run(name, 1)
    if len(open_edges(trace.network)) <= 3 or trace.box.count > 2**13:
        return
    frame = fixed_shadow(trace)
    for polytope in trace.box, *(iteration.polytope for iteration in trace.iterations):
        places = np.array([image(vertex, frame.weights) for vertex in polytope.vertices()], dtype=float)
        corners = outline(polytope, frame.weights)
        if np.linalg.matrix_rank(places - places[0]) == 2:
            assert np.allclose(sorted(corners.tolist()), sorted(places[ConvexHull(places).vertices].tolist()))
    for vertex in gammas_of(trace.network, polytope):
        if flows.is_flow(trace.network, vertex):
            across = VALUE_WEIGHT * flows.flow_value(trace.network, vertex)
            assert (
                image(vertex, frame.weights) == (across, 0)
                and frame.least_value <= float(across) <= frame.greatest_value
            )


def test_in_the_shadow_each_vertex_shows_its_fate():
    trace = run("textbook", 1)
    weights = fixed_shadow(trace).weights
    for k, iteration in enumerate(trace.iterations, 1):
        before, after = (set(each.vertices()) for each in (iteration.before, iteration.polytope))
        fates = {"removed": before - after, "kept": before & after, "new": after - before}
        svg = parsed(WholeRun(trace, Moment("cut", k))(Size(2400, 2400)))
        drawn = {path.get("data-fate"): path.get("d").count("M") for path in svg.findall("path[@data-fate]")}
        assert drawn == {fate: len({image(v, weights) for v in some}) for fate, some in fates.items() if some}


@every_run
def test_the_frame_never_changes_and_a_trim_has_its_four_outlines(name, algorithm):
    trace = run(name, algorithm)
    frames = set()
    for moment in moments(trace)[:12] + moments(trace)[-3:]:
        found = outlines(trace, moment)
        names = sorted(name for name, _ in found if name != "earlier")
        assert names == (["after", "before", "box", "target"] if moment.phase == "cut" else ["after", "box", "target"])
        frames.add((dict(found)["box"], dict(found)["target"]))
    assert len(frames) == 1


@pytest.mark.parametrize("algorithm", [1, 2])
def test_while_a_run_arrives_no_new_iteration_moves_the_frame(algorithm):
    *growing, _ = growing_trace(TEXTBOOK, algorithm, False, Budget())
    assert len({tuple(outlines(surveyed(trace), Moment("start"))) for trace in growing}) == 1


def test_a_slice_has_no_dot_and_no_gamma():
    svg = WholeRun(run("textbook", 2), Moment("cut", 3))(SIZE)
    assert "<circle" not in svg and "γ" not in svg and "not vertices" in svg


@pytest.mark.parametrize("name", [name for name in NAMES if len(open_edges(run(name, 1).network)) > 3])
def test_the_targets_label_keeps_clear_of_a_ringed_vertex_off_its_line(name):
    trace = run(name, 1)
    for moment in moments(trace):
        svg = parsed(WholeRun(trace, moment)(SIZE))
        label = next(text for text in svg.iter("text") if text.text == "target Ξ")
        line = svg.find(".//polygon[@data-outline='target']")
        level = float(re.findall(r"-?[\d.]+", line.get("points"))[1])
        for ring in svg.findall("g[@transform]"):
            x, y = map(float, re.findall(r"-?[\d.]+", ring.get("transform")))
            is_beside_label = abs(x - float(label.get("x"))) < 45 and abs(y - float(label.get("y"))) < 18
            assert not is_beside_label or abs(y - level) <= 1, moment
