"""Hulls and shadows where they are hard: thin bodies, too many dots, and memory."""

import gc
import weakref
from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy.spatial import ConvexHull

import mmf
from mmf.model.integers import Points
from mmf.teaching.moments import Moment, length, moment_at
from mmf.views.polytope import lossless_picture, polytope_picture
from mmf.views.polytope.hull import hull
from mmf.views.polytope.shadow import MOST_DOTS, shadow
from mmf.views.polytope.step_axes import projection_at
from tests.oracles import network_of

HUGE = 10**14


def star(into, out_of):
    return network_of(*(("s", "a", c) for c in into), *(("a", "t", c) for c in out_of))


@pytest.mark.parametrize(
    "steps, corners, edges, faces",
    [
        ([], 1, 0, 1),
        ([(1, 2, 3), (2, 4, 6)], 2, 1, 1),
        ([(1, 0, 1), (0, 1, 1), (1, 1, 2)], 6, 6, 1),
        ([(1, 0, 0), (0, 1, 0), (0, 0, 1)], 8, 12, 6),
        ([(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)], 14, 24, 12),
        ([(HUGE, HUGE, 0), (0, HUGE, HUGE), (1, 0, 0)], 8, 12, 6),
        ([(HUGE, HUGE, 1), (1, 0, 3)], 4, 4, 1),
    ],
    ids=["point", "segment", "hexagon", "cube", "rhombic dodecahedron", "thin solid", "thin polygon"],
)
def test_hulls_of_sums_of_segments(steps, corners, edges, faces):
    # Halfway points lie on edges, on faces and inside, and none of them may become a corner.
    amounts = np.array(list(product(range(3), repeat=len(steps))), dtype=np.int64)
    found = hull(Points(amounts @ np.array(steps, dtype=np.int64).reshape(-1, 3), 2))
    assert (len(found.corners), len(found.edges), len(found.faces)) == (corners, edges, faces)


def test_hulls_agree_with_qhull():
    for seed in range(60):
        points = np.random.default_rng(seed).integers(0, 3 + seed % 5, (12 + seed, 3))
        found, theirs = hull(Points(points, 1)), ConvexHull(points)
        assert set(found.corners) == set(map(tuple, points[theirs.vertices].tolist()))
        assert len(found.faces) == len(np.unique(theirs.equations.round(9) + 0, axis=0))


@pytest.mark.parametrize("algorithm", [1, 2])
def test_with_too_many_dots_the_corners_are_marked_and_the_body_is_still_whole(algorithm):
    trace = mmf.trace(star([3, 7, 19, 41, 90], [5, 11, 23, 52, 130, 201]), algorithm)
    iteration, weights = trace.iterations[0], projection_at(trace, Moment("cut", 1)).weights
    if algorithm == 2:  # its cut has few edges, so look at all of them
        weights = (weights[0], (1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0), (0, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0))
    cast = shadow(iteration.before, weights)
    places = iteration.before.vertices().numerators.astype(int) @ np.array(weights).T
    counts = Counter(map(tuple, places.tolist()))
    assert len(counts) > MOST_DOTS and not cast.complete
    assert set(cast.body.corners) == set(map(tuple, places[ConvexHull(places).vertices].tolist()))
    assert dict(zip(cast.places, cast.counts, strict=True)) == {place: counts[place] for place in cast.body.corners}
    assert (cast.examples.numerators.astype(int) @ np.array(weights).T == cast.places.numerators).all()


def test_the_caption_admits_it_when_only_corners_are_marked():
    trace = mmf.trace(star([3, 7, 19, 41, 90], [5, 11, 23, 52, 130, 201]), 1)
    assert "Only its corners are marked" in polytope_picture(trace, Moment("violation", 1)).caption
    cut = polytope_picture(trace, Moment("cut", 1))
    assert "corners" in cut.caption
    old, dots = set(trace.box.vertices()), cut.figure["data"][-1]
    weights = np.array(projection_at(trace, Moment("cut", 1)).weights)
    fates = {}
    for vertex in trace.iterations[0].polytope.vertices():
        fates.setdefault(tuple(weights @ vertex), Counter())["kept" if vertex in old else "new"] += 1
    hovers = {(x, y, z): hover for x, y, z, hover in zip(*map(dots.get, (*"xyz", "hovertext")), strict=True) if not x}
    assert len(hovers) >= 4
    for place, hover in hovers.items():
        assert {fate for fate in ("kept", "new") if fate in hover} == set(fates[place])


def test_where_dots_cannot_even_be_counted_no_vertex_is_guessed_to_be_new():
    trace = mmf.trace(star([3**i for i in range(8)], [*(3**i + 7**i for i in range(1, 6)), 2000, 9001, 555]), 1)
    picture = polytope_picture(trace, Moment("cut", 1))
    assert "new or kept" in picture.legend
    assert "diamond" not in picture.figure["data"][-1]["marker"]["symbol"]


@pytest.mark.parametrize("algorithm", [1, 2])
def test_huge_capacities_beside_small_ones_merge_no_dots(algorithm):
    trace = mmf.trace(star([HUGE], [HUGE, 1]), algorithm)
    dots = polytope_picture(trace, Moment("violation", 1)).figure["data"][-1]
    removed = {vertex for vertex, text in zip(dots["customdata"], dots["text"], strict=True) if text}
    constraint = trace.iterations[0].constraint
    assert len(dots["customdata"]) == 8
    assert removed == {",".join(map(str, v)) for v in trace.box.vertices() if not constraint.holds(v)}


def test_dots_too_close_to_see_are_admitted():
    edges = ("s", "a", HUGE), ("s", "b", 3), ("a", "b", HUGE), ("a", "t", 1), ("b", "t", 7)
    assert "too close" in polytope_picture(mmf.trace(network_of(*edges), 2), Moment("cut", 1)).caption
    assert "too close" not in polytope_picture(mmf.trace(mmf.load("rush-hour"), 2), Moment("cut", 1)).caption


def test_remembered_geometry_dies_with_the_trace():
    trace = mmf.trace(mmf.load("diamond"), 2)
    for position in range(length(trace)):
        polytope_picture(trace, moment_at(trace, position))
        lossless_picture(trace, moment_at(trace, position))
    watched = [weakref.ref(part) for part in (trace, trace.box, *trace.iterations, trace.iterations[-1].polytope)]
    del trace
    gc.collect()
    assert [part() for part in watched] == [None] * 5
