"""What the figures draw, read back from the figures and held against brute force."""

import html
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations

import numpy as np
import pytest

import mmf
from mmf.formats.samples import sample_files
from mmf.model.budget import Budget
from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.solvers.tracing import Trace, growing_trace
from mmf.teaching.moments import PHASES, Moment, length, moment_at, point_at, polytope_at
from mmf.views.polytope import polytope_picture, solid_picture
from mmf.views.polytope.step_axes import projection_at
from tests.oracles import network_of

ODD = {
    "no edges": network_of(),
    "one edge": network_of(("s", "a", 2)),
    "two edges": network_of(("s", "a", 3), ("a", "t", 2)),
    "zero capacities": network_of(("s", "a", 0), ("a", "b", 1), ("b", "t", 2), ("s", "t", 0)),
    "three of five vary": network_of(("s", "t", 0), ("s", "a", 3), ("a", "t", 2), ("s", "a", 0), ("a", "t", 2)),
    "fractions": network_of(("s", "a", "1/3"), ("s", "b", "5/7"), ("a", "b", "1/2"), ("a", "t", "1/5"), ("b", "t", 1)),
    "loop and cycle": network_of(("s", "a", 2), ("a", "a", 1), ("a", "b", 3), ("b", "a", 1), ("b", "t", 1)),
}
NAMES = [*(name for name in sample_files() if name != "matching-odd-cycle"), *ODD]
every_run = pytest.mark.parametrize("name, algorithm", [(name, algorithm) for name in NAMES for algorithm in (1, 2)])
both_versions = pytest.mark.parametrize("flat", [False, True], ids=["3-D", "2-D"])


@cache
def run(name, algorithm) -> Trace:
    if name != "too-large-grid":
        return mmf.trace(ODD.get(name) or mmf.load(name), algorithm)
    growing = growing_trace(mmf.load(name), algorithm, False, Budget())
    return next(trace for trace in growing if len(trace.iterations) == 2)


def moments(trace):
    return [moment_at(trace, position) for position in range(length(trace))]


@cache
def drawn(trace, moment, flat):
    picture = polytope_picture(trace, moment, flat=flat)
    return picture, {part["name"]: part for part in picture.figure["data"]}, projection_at(trace, moment, flat, ())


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


def coordinates(part):
    return list(zip(*(part[axis] for axis in "xyz" if axis in part), strict=True))


def segments(*parts):
    rows = [row for part in parts for row in coordinates(part) if row[0] is not None]
    return {frozenset(pair) for pair in zip(rows[::2], rows[1::2], strict=True)}


def position(place, projection, parts):
    """Where the figure should have this place: at its own coordinates in 3-D, and at their image in 2-D."""
    place = np.array(place, dtype=float)
    return tuple((place if "z" in parts["dots"] else projection.seen(place)[:2].round(2)).tolist())


def dots(parts):
    """For each position: its symbols, its hover as lines, and the vertex that a click gives."""
    part, found = parts["dots"], {}
    for i, at in enumerate(coordinates(part)):
        symbol = "x" if part.get("text") and part["text"][i] else part["marker"]["symbol"][i]
        vertex = tuple(map(Fraction, filter(None, part["customdata"][i].split(","))))
        lines = [html.unescape(line) for line in part["hovertext"][i].split("<br>")]
        found.setdefault((at, vertex), (set(), lines))[0].add(symbol)
    return [(at, symbols, lines, vertex) for (at, vertex), (symbols, lines) in found.items()]


def whole(text):
    return int(re.search(r"\d[\d,]*", text)[0].replace(",", ""))


def image(vertex, projection):
    return tuple(sum((w * x for w, x in zip(row, vertex, strict=True) if w), Fraction()) for row in projection.weights)


@every_run
@both_versions
def test_the_body_is_the_hull_of_all_projected_vertices(name, algorithm, flat):
    trace = run(name, algorithm)
    for moment in moments(trace):
        _, parts, projection = drawn(trace, moment, flat)
        corners, edges = true_edges(frozenset(landings(polytope_at(trace, moment), projection.weights)))
        expected = {frozenset(position(end, projection, parts) for end in edge) for edge in edges}
        assert segments(parts["body edges"], parts["body hidden edges"]) == expected
        filled, at_corners = set(coordinates(parts["body"])), {position(c, projection, parts) for c in corners}
        assert filled == at_corners if "z" in parts["body"] or len(projection.axes) == 2 else filled <= at_corners


@every_run
@both_versions
def test_every_vertex_is_counted_on_its_own_dot(name, algorithm, flat):
    trace = run(name, algorithm)
    for moment in (moment for moment in moments(trace) if moment.phase not in ("cut", "test")):
        _, parts, projection = drawn(trace, moment, flat)
        polytope, shown = polytope_at(trace, moment), dots(parts)
        assert {image(v, projection): whole(lines[0]) for _, _, lines, v in shown} == landings(
            polytope, projection.weights
        )
        assert sum(whole(lines[0]) for _, _, lines, _ in shown) == polytope.count
        assert all(at == position(image(vertex, projection), projection, parts) for at, _, _, vertex in shown)
        assert polytope.number(shown[-1][3]) is not None
        if point := point_at(trace, moment):
            assert coordinates(parts["rings"])[-1] == position(image(point, projection), projection, parts)


def height_over_plane(parts, at):
    """The distance from the plane as drawn, positive towards larger coordinates."""
    sheet = np.array(coordinates(parts["plane"]))
    normal = np.linalg.svd(sheet - sheet[0])[2][-1]
    return float((np.array(at) - sheet[0]) @ normal * np.sign(normal.sum() or 1))


@every_run
@both_versions
def test_the_removed_are_those_that_violate_the_constraint(name, algorithm, flat):
    trace = run(name, algorithm)
    for k, iteration in enumerate(trace.iterations, 1):
        constraint, equation = iteration.constraint, algorithm == 1
        violating = iteration.before.count - iteration.vertex_count * (1 - iteration.polytope.new_share)
        for phase in "violation", "cut":
            _, parts, projection = drawn(trace, Moment(phase, k), flat)
            shown = dots(parts)
            assert sum(whole(lines[0]) for _, symbols, lines, _ in shown if "x" in symbols) == violating
            for at, symbols, _, vertex in shown:
                assert (symbols == {"x"}) == ("x" in symbols) == (not constraint.holds(vertex))
                if len(at) == len(projection.axes):  # in a solid drawn on paper, a plane has no sides
                    height = height_over_plane(parts, at)
                    assert ("x" in symbols) == ((abs(height) if equation else height) > 1e-2)


@every_run
def test_new_vertices_are_told_from_kept_ones(name, algorithm):
    trace = run(name, algorithm)
    for k, iteration in enumerate(trace.iterations, 1):
        _, parts, projection = drawn(trace, Moment("cut", k), False)
        before, after = (landings(polytope, projection.weights) for polytope in (iteration.before, iteration.polytope))
        left = {image(v, projection): (symbols, lines) for _, symbols, lines, v in dots(parts) if "x" not in symbols}
        assert {place: whole(lines[0]) for place, (_, lines) in left.items()} == after
        for place, (symbols, lines) in left.items():
            kept = before.get(place, 0)
            new = after[place] - kept
            assert symbols == ({"circle", "diamond-open"} if kept and new else {"diamond"} if new else {"circle"})
            assert not (kept and new) or lines[1] == f"{kept:,} kept, {new:,} new"


@every_run
def test_marks_and_clicks_give_the_least_gamma_of_their_dot(name, algorithm):
    trace = run(name, algorithm)
    for moment in (m for m in moments(trace) if m.phase in ("start", "evaluate", "answer")):
        (picture, parts, projection), polytope = drawn(trace, moment, False), polytope_at(trace, moment)
        if polytope.count > 2**13:
            assert "scatter" in picture.caption
            continue
        valued, gammas = evaluate(trace.network, polytope.vertices()), {}
        places = valued.points.numerators.astype(np.int64) @ np.array(projection.weights, dtype=np.int64).T
        for row in set(map(tuple, np.column_stack([places, valued.estimates, valued.feasible]).tolist())):
            *place, estimate = (Fraction(x, valued.points.denominator) for x in row[:-1])
            gammas.setdefault(tuple(place), set()).add(estimate if row[-1] else None)
        for at, symbols, _, vertex in dots(parts):
            here = gammas[image(vertex, projection)]
            assert symbols == {"square-open" if gamma is None else "circle" for gamma in here}
            assert evaluate(trace.network, Points.of(vertex)).gamma(0) == (None if None in here else min(here))
            if "circle" in symbols and "linear-gradient" not in picture.legend:
                colour = dict(zip(coordinates(parts["dots"]), parts["dots"]["marker"]["color"], strict=True))[at]
                meaning = re.search(f"color: {colour};.*?</svg>([^<&]*)", picture.legend)[1]
                assert Fraction(meaning.replace("−", "-")) == min(here - {None})


@every_run
@both_versions
def test_nothing_but_the_polytope_moves_within_an_iteration(name, algorithm, flat):
    trace = run(name, algorithm)
    for k in range(1, len(trace.iterations) + 1):
        views = []
        for picture, parts, projection in (drawn(trace, Moment(phase, k), flat) for phase in PHASES):
            scene = {
                key: value for key, value in picture.figure["layout"].get("scene", {}).items() if key != "annotations"
            }
            views.append((scene, parts["axes"], projection.axes, list(parts)))
        assert all(view == views[0] for view in views)


@every_run
@both_versions
def test_a_polytope_is_called_whole_just_when_it_is(name, algorithm, flat):
    trace = run(name, algorithm)
    for moment in moments(trace):
        (picture, _, projection), polytope = drawn(trace, moment, flat), polytope_at(trace, moment)
        dimension = sum(
            np.linalg.matrix_rank(f.vertices.numerators.astype(float)) for f in polytope.factors
        )  # 0 is a vertex
        seen = np.linalg.matrix_rank(np.array(list(landings(polytope, projection.weights)), dtype=float))
        assert picture.caption.startswith(
            "The whole" if seen == dimension else f"A shadow of the polytope: {dimension} "
        )
        # After Algorithm I's cut, the iteration's axes are still those of the polytope before it.
        assert seen == dimension or dimension > 3 or (algorithm == 1 and moment.phase in PHASES[2:])


def test_the_user_chooses_the_other_axes():
    trace, moment = run("zigzag", 2), Moment("cut", 2)
    edges = trace.network.edges
    hover = polytope_picture(trace, moment, axes=(8, 0, 99)).figure["data"][-1]["hovertext"][0]
    titles = [line.split(" = ")[0] for line in hover.split("<br>")[-3:]]
    assert titles == ["l(X̄, X)", *(f"l({edges[e].source}→{edges[e].target})" for e in (8, 0))]


def test_a_final_point_that_is_no_vertex_is_marked_as_such():
    trace = mmf.trace(mmf.load("rush-hour"), 1, early_stop=True)
    inside = tuple(c / 7 for c in trace.network.capacities)
    trace = replace(trace, final=inside)
    picture, parts, projection = drawn(trace, Moment("answer"), False)
    assert "no vertex" in picture.legend
    assert coordinates(parts["rings"]) == [position(image(inside, projection), projection, parts)] * 2


@both_versions
def test_a_flat_set_inside_a_solid(flat):
    lower_bounds, flows = (run("three-edge-fork", algorithm).iterations[-1].polytope for algorithm in (2, 1))
    picture = solid_picture(mmf.load("three-edge-fork"), lower_bounds, inner=flows, flat=flat, name="<L>")
    parts = {part["name"]: part for part in picture.figure["data"]}
    assert len(segments(parts["body edges"], parts["body hidden edges"])) == 15
    assert len(segments(parts["inner edges"])) == 5
    assert flat or set(coordinates(parts["inner"])) == {(0, 0, 0), (2, 2, 0), (2, 0, 2), (3, 2, 1), (3, 1, 2)}
    assert "&lt;L&gt;" in picture.caption
