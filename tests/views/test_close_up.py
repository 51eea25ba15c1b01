"""What the close-up draws, held against brute force."""

import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest

import mmf
from mmf.model.integers import Points
from mmf.teaching.moments import Moment, point_at, polytope_at
from mmf.views.polytope import polytope_picture, solid_picture
from mmf.views.polytope.close_up import close_up
from mmf.views.polytope.dimension import dimension
from mmf.views.polytope.shape_svg import shape_svg
from mmf.views.svg import Size
from tests.oracles.named import named_network
from tests.views.reading import parsed
from tests.views.runs import every_run, image, moments, run

drawn = cache(close_up)


@cache
def landings(polytope, weights):
    """How many vertices land on each place: by listing them, or by adding up the factors if they are too many."""
    matrix = np.array(weights, dtype=np.int64)
    if polytope.count <= 2**13:
        places = Counter(map(tuple, (polytope.vertices().numerators.astype(np.int64) @ matrix.T).tolist()))
        return {tuple(Fraction(x, polytope.denominator) for x in place): n for place, n in places.items()}
    counts = Counter({(Fraction(),) * len(weights): 1})
    for factor in polytope.factors:
        before, counts = counts, Counter()
        for vertex in factor.vertices:
            step = matrix[:, factor.columns].astype(object) @ vertex
            for place, n in before.items():
                counts[tuple(step + place)] += n
    return dict(counts)


@cache
def true_edges(places):
    """The corners and edges of a hull, from every plane that three points or the coordinate directions span."""
    places = sorted(places)
    points = np.zeros((len(places), 3), dtype=np.int64)
    points[:, : len(places[0])] = Points.of(*places).numerators
    triples = points[np.array(list(combinations(range(len(points)), 3)), dtype=int).reshape(-1, 3)]
    pairs = (points[:, None] - points).reshape(-1, 1, 3)
    across = np.cross(pairs, np.eye(3, dtype=int)).reshape(-1, 3)
    normals = np.vstack(
        [np.cross(triples[:, 1] - triples[:, 0], triples[:, 2] - triples[:, 0]), across, np.eye(3, dtype=int)]
    )
    heights = np.vstack([normals, -normals]) @ points.T
    faces = np.unique(heights == heights.max(axis=1, keepdims=True), axis=0)

    def least_face(*members):
        return faces[faces[:, members].all(axis=1)].all(axis=0)

    corners = [i for i in range(len(points)) if least_face(i).sum() == 1]
    edges = [(i, j) for i, j in combinations(corners, 2) if least_face(i, j)[corners].sum() == 2]
    return [places[i] for i in corners], [(places[i], places[j]) for i, j in edges]


def whole(text):
    return int(re.search(r"\d[\d,]*", text)[0].replace(",", ""))


@every_run
def test_the_body_is_the_hull_of_all_projected_vertices(name, algorithm):
    trace = run(name, algorithm)
    for moment in moments(trace):
        shape = drawn(trace, moment)
        corners, edges = true_edges(frozenset(landings(polytope_at(trace, moment), shape.projection.weights)))
        body = shape.bodies["body"].hull
        assert sorted(body.corners) == corners
        assert {frozenset(body.corners[end] for end in edge) for edge in body.edges} == set(map(frozenset, edges))


@every_run
def test_every_place_where_vertices_land_has_a_dot_and_the_corners_are_largest(name, algorithm):
    trace = run(name, algorithm)
    for moment in (moment for moment in moments(trace) if moment.phase not in ("cut", "violation")):
        shape, polytope = drawn(trace, moment), polytope_at(trace, moment)
        weights, corners = shape.projection.weights, set(shape.bodies["body"].hull.corners)
        assert {mark.place: whole(mark.tip[0]) for mark in shape.marks} == landings(polytope, weights)
        assert {mark.place for mark in shape.marks if mark.size == max(mark.size for mark in shape.marks)} == corners
        assert not any(mark.label for mark in shape.marks)
        if point := point_at(trace, moment):
            assert [ring.place for ring in shape.rings] == [image(point, weights)]


@every_run
def test_the_svg_is_a_linear_image_with_each_dot_at_a_corner_of_the_body(name, algorithm):
    trace = run(name, algorithm)
    shape = drawn(trace, Moment("evaluate", 1) if trace.iterations else Moment("start"))
    svg = parsed(shape_svg(shape, Size(428, 340)))
    by_tip = {"\n".join(mark.tip): mark.place for mark in shape.marks}
    at = {
        by_tip[dot.get("data-tip")]: dot.get("transform")[len("translate(") : -1]
        for dot in svg.findall("g[@class='circle']")
    }
    places, screen = np.array([[1, *place] for place in at], float), np.array([xy.split() for xy in at.values()], float)
    assert np.abs(places @ np.linalg.lstsq(places, screen)[0] - screen).max() < 0.2
    lines = "".join(path.get("d") for path in svg.find("g[@class='body']")[1:])
    body = shape.bodies["body"].hull
    assert {frozenset(line.split("L")) for line in lines.split("M")[1:] if len(at) > 1} == {
        frozenset(at[body.corners[end]] for end in edge) for edge in body.edges
    }


@every_run
def test_a_dots_place_decides_its_fate_and_new_vertices_are_told_from_kept(name, algorithm):
    trace = run(name, algorithm)
    for k, iteration in enumerate(trace.iterations, 1):
        for phase in "violation", "cut":
            shape = drawn(trace, Moment(phase, k))
            (normal, level), weights = shape.projection.plane, shape.projection.weights
            assert all(image(corner, [normal]) == (level,) for corner in shape.bodies["plane"].hull.corners)
            removed = {mark.place: whole(mark.tip[0]) for mark in shape.marks if mark.symbol == "x"}
            assert (
                sum(removed.values()) == iteration.before.count - iteration.vertex_count + iteration.polytope.new_count
            )
            for vertex in iteration.before.sample_vertices(200):
                assert (image(vertex, weights) in removed) != iteration.constraint.holds(vertex)
        before, after = (landings(each, weights) for each in (iteration.before, iteration.polytope))
        left = [mark for mark in shape.marks if mark.symbol != "x"]
        assert {mark.place: whole(mark.tip[0]) for mark in left} == after
        for mark in left:
            new = after[mark.place] - before.get(mark.place, 0)
            assert mark.symbol == ("diamond" if new else "circle") and (not new or whole(mark.tip[1]) == new)


@every_run
def test_the_axes_are_the_constraints_own_and_change_only_when_the_next_is_known(name, algorithm):
    trace = run(name, algorithm)
    for earlier, moment in pairwise(moments(trace)):
        axes = drawn(trace, moment).projection.axes
        if moment.phase != "violation":
            assert axes == drawn(trace, earlier).projection.axes
            continue
        constraint = trace.iterations[moment.iteration - 1].constraint
        named = sorted(e for e in constraint.plus + constraint.minus if trace.network.capacities[e])
        assert sorted(e for axis in axes for e in axis.edges) == named
        assert len(axes) == (3 if len(named) == 3 else 2)


def test_the_axes_carry_their_edges_names():
    trace = mmf.trace(named_network(3, 6, 8), 2)
    k = next(k for k, iteration in enumerate(trace.iterations, 1) if len(iteration.constraint.plus) in (2, 3))
    written = [text.text for text in parsed(shape_svg(drawn(trace, Moment("cut", k)), Size(420, 340))).iter("text")]
    for e in trace.iterations[k - 1].constraint.plus:
        tail, head, _ = trace.network.edges[e]
        assert f"e{e + 1}" in written or (
            any(tail in line for line in written) and any(head in line for line in written)
        )


def test_predict_is_not_shown_what_the_plane_will_remove():
    shape = close_up(run("textbook", 2), Moment("violation", 1), predicting=True)
    assert {mark.symbol for mark in shape.marks} == {"circle"} and "plane" not in shape.bodies


@every_run
def test_the_dimension_is_the_rank_of_the_vertices(name, algorithm):
    trace = run(name, algorithm)
    for polytope in trace.box, *(iteration.polytope for iteration in trace.iterations):
        # 0 is a vertex of every factor.
        assert dimension(polytope) == sum(
            np.linalg.matrix_rank(f.vertices.numerators.astype(float)) for f in polytope.factors
        )


def test_the_caller_chooses_the_axes_that_the_constraint_leaves_free():
    trace = run("diamond", 2)
    (free,) = [e for e in (4, 0) if e not in trace.iterations[0].constraint.plus][:1]
    hover = polytope_picture(trace, Moment("cut", 1), axes=(free, 99)).figure["data"][-1]["hovertext"][0]
    edges = [trace.network.edges[e] for e in (*trace.iterations[0].constraint.plus, free)]
    assert [line.split(":")[0] for line in hover.split("<br>")[-3:]] == [f"{u}→{v}" for u, v, _ in edges]


@pytest.mark.parametrize("flat", [False, True])
def test_a_flat_set_inside_a_solid_for_plotly(flat):
    lower_bounds, flows = (run("three-edge-fork", algorithm).iterations[-1].polytope for algorithm in (2, 1))
    picture = solid_picture(mmf.load("three-edge-fork"), lower_bounds, inner=flows, flat=flat, name="<L>")
    parts = {part["name"]: part for part in picture.figure["data"]}
    assert [parts[name]["x"].count(None) + 1 for name in ("body edges", "inner edges")] == [15, 5]
    if not flat:
        corners = set(zip(*map(parts["inner"].get, "xyz"), strict=True))
        assert corners == {(0, 0, 0), (2, 2, 0), (2, 0, 2), (3, 2, 1), (3, 1, 2)}
    assert "&lt;L&gt;" in picture.caption
