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
from mmf.teaching.moments import Moment, moment_at, step_count
from mmf.views.polytope import lossless_picture, polytope_picture
from mmf.views.polytope.close_up import close_up, projection_at
from mmf.views.polytope.hull import hull
from mmf.views.polytope.shadow import MOST_DOTS, shadow
from tests.oracles import network_of
from tests.views.runs import image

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


def test_with_too_many_dots_the_corners_are_marked_and_the_body_is_still_whole():
    trace = mmf.trace(star([3, 7, 19, 41, 90], [5, 11, 23, 52, 130, 201]), 1)
    iteration, weights = trace.iterations[0], projection_at(trace, Moment("cut", 1)).weights
    cast = shadow(iteration.before, weights)
    places = iteration.before.vertices().numerators.astype(int) @ np.array(weights).T
    counts = Counter(map(tuple, places.tolist()))
    assert len(counts) > MOST_DOTS and not cast.complete
    assert set(cast.body.corners) == set(map(tuple, places[ConvexHull(places).vertices].tolist()))
    assert dict(zip(cast.places, cast.counts, strict=True)) == {place: counts[place] for place in cast.body.corners}
    assert "Only its corners are marked" in polytope_picture(trace, Moment("violation", 1)).caption


def test_even_where_dots_are_too_many_to_follow_new_vertices_are_counted_exactly():
    trace = mmf.trace(star([3**i for i in range(8)], [*(3**i + 7**i for i in range(1, 5)), 2000, 555]), 1)
    iteration, weights = trace.iterations[0], projection_at(trace, Moment("cut", 1)).weights
    old, cast = set(trace.box.vertices()), shadow(iteration.polytope, weights)
    new = Counter(image(vertex, weights) for vertex in iteration.polytope.vertices() if vertex not in old)
    assert cast.new_counts == [new[place] for place in cast.places]


def test_huge_capacities_beside_small_ones_merge_no_dots():
    trace = mmf.trace(star([HUGE], [HUGE, 1]), 1)
    shape, constraint = close_up(trace, Moment("violation", 1)), trace.iterations[0].constraint
    removed = {image(v, shape.projection.weights) for v in trace.box.vertices() if not constraint.holds(v)}
    assert len(shape.marks) == 8 and {mark.place for mark in shape.marks if mark.symbol == "x"} == removed


def test_dots_too_close_to_see_are_admitted():
    edges = ("s", "a", HUGE), ("s", "b", 3), ("a", "b", HUGE), ("a", "t", 1), ("b", "t", 7)
    assert "too close" in polytope_picture(mmf.trace(network_of(*edges), 2), Moment("cut", 1)).caption
    assert "too close" not in polytope_picture(mmf.trace(mmf.load("rush-hour"), 2), Moment("cut", 1)).caption


def test_remembered_geometry_dies_with_the_trace():
    trace = mmf.trace(mmf.load("diamond"), 2)
    for position in range(step_count(trace)):
        polytope_picture(trace, moment_at(trace, position))
        lossless_picture(trace, moment_at(trace, position))
    watched = [weakref.ref(part) for part in (trace, trace.box, *trace.iterations, trace.iterations[-1].polytope)]
    del trace
    gc.collect()
    assert [part() for part in watched] == [None] * 5
