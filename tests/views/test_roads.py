"""Roads, cuts and tallies, read back from the SVG."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

import mmf
from mmf.model.flows import Route
from mmf.teaching.games import new_game
from mmf.views.amounts import flow_view, jam_view, matching_view, plain, promise_view, with_imbalance, with_promise_cut
from mmf.views.games import game_view
from mmf.views.palette import colour
from mmf.views.problem import problem_view
from mmf.views.svg import Size
from tests.oracles import graph_of, maximal_flows, network_of
from tests.oracles.named import named_network
from tests.views.reading import parsed

SIZE = Size(748, 440)
TOWNS = network_of(
    *(("s", "a", 4), ("s", "c", 3), ("a", "c", 2), ("a", "b", 3), ("c", "b", 2), ("c", "d", 3)),
    *(("b", "d", 2), ("b", "t", 4), ("d", "t", 3)),
)
JAM = mmf.solve(TOWNS)


def point(*amounts):
    return tuple(map(Fraction, amounts))


def roads(svg):
    return {int(road.get("data-edge")): road for road in svg.findall("g[@data-edge][@data-role]")}


def width(road, part):
    return sum(float(path.get("stroke-width")) for path in road.findall(f".//path[@class='{part}']"))


def centres(svg):
    boxes = {node.get("data-tip"): node.find("rect") for node in svg.findall("g[@data-node]")}
    return {
        v: tuple(float(box.get(a)) + float(box.get(b)) / 2 for a, b in (("x", "width"), ("y", "height")))
        for v, box in boxes.items()
    }


def is_inside(place, course):
    """By the even-odd rule, for a path of straight lines."""
    crossings = 0
    for outline in course.split("M")[1:]:
        corners = np.array([corner.split() for corner in outline.rstrip("Z").split("L")], dtype=float)
        for (x, y), (next_x, next_y) in zip(corners, np.roll(corners, -1, axis=0), strict=True):
            if (y > place[1]) != (next_y > place[1]):
                crossings += x + (place[1] - y) / (next_y - y) * (next_x - x) > place[0]
    return crossings % 2 == 1


def test_width_shows_the_capacity_and_the_fill_its_share():
    drawn = roads(parsed(flow_view(TOWNS, JAM.maximum)(SIZE)))
    unit = width(drawn[0], "road") / 4
    for e, (_, _, capacity) in enumerate(TOWNS.edges):
        assert width(drawn[e], "road") == pytest.approx(unit * capacity, abs=0.2)
        assert width(drawn[e], "flow") == pytest.approx(unit * JAM.maximum[e], abs=0.2)


def test_one_beside_a_million_shows_both_and_a_closed_road_has_no_width():
    network = network_of(
        ("s", "a", 10**6), ("a", "t", 1), ("s", "b", 1000), ("b", "t", 0), ("a", "a", 5), ("t", "a", 1)
    )
    drawn = roads(parsed(flow_view(network, point(1, 1, 0, 0, 0, 0))(SIZE)))
    widths = [width(drawn[e], "road") for e in (0, 2, 4, 1, 3)]
    assert widths == sorted(set(widths), reverse=True) and widths[0] <= 22 and widths[-2] >= 4 and widths[-1] == 0
    assert width(drawn[0], "flow") >= 1


def test_a_promise_is_hatched_and_stands_still():
    promised, flowing = (roads(parsed(view(TOWNS, JAM.flow)(SIZE)))[0] for view in (promise_view, flow_view))
    assert (
        promised.find("path[@class='promise']").get("stroke-dasharray")
        and promised.find("path[@class='moving']") is None
    )
    assert (
        not flowing.find("path[@class='flow']").get("stroke-dasharray")
        and flowing.find("path[@class='moving']") is not None
    )


def test_a_dense_network_and_a_matching_have_thin_lines():
    dense = mmf.random_network(30, 150, 1)
    assert 'class="road"' not in plain(dense)(SIZE) and 'class="road"' in plain(TOWNS)(SIZE)
    matched = matching_view(graph_of("ab", "bc"), [("a", "b")])(SIZE)
    assert 'class="road"' not in matched and "moving" not in matched


@pytest.mark.parametrize("seed", range(12))
def test_the_line_of_a_cut_has_each_node_on_its_own_side(seed):
    network = named_network(seed, 6 + seed % 4, 9 + seed % 5)
    inner = [v for i, v in enumerate(network.inner_nodes) if (seed + 1) >> i % 4 & 1] or network.inner_nodes[:1]
    for side, is_fence in (frozenset(inner), True), (frozenset({network.source, *inner}), False):
        far_side = side if is_fence else frozenset(network.nodes) - side
        svg = parsed(with_promise_cut(promise_view(network, network.capacities), network.capacities, far_side)(SIZE))
        tint, line = svg.find("g[@class='cut']")
        assert {v for v, place in centres(svg).items() if is_inside(place, tint.get("d"))} == side
        assert bool(line.get("stroke-dasharray")) != is_fence
        across = {e for edges in network.crossing(side) for e in edges}
        assert {e for e, road in roads(svg).items() if road.get("data-role") != "quiet"} == across


def test_a_tally_sets_its_two_sums_at_one_scale():
    figure = with_promise_cut(promise_view(TOWNS, TOWNS.capacities), TOWNS.capacities, frozenset("sabct"))
    tally = parsed(figure(SIZE)).find("g[@class='tally']")
    lengths = {int(term.get("data-edges")): float(term[0].get("width")) + 2 for term in tally.findall("g[@data-edges]")}
    assert lengths.keys() == {5, 6, 8} and lengths[5] == pytest.approx(lengths[8]) == pytest.approx(
        1.5 * lengths[6], abs=0.3
    )
    assert "promised in 5, room out 3, so 5 > 3" in figure.description
    node = with_imbalance(promise_view(TOWNS, TOWNS.capacities), TOWNS.capacities, ["d"])
    assert "in 5, out 3, so 5 ≠ 3" in node.description


def test_a_jam_pulled_apart_has_its_sides_on_either_side_of_one_line_and_its_zigzag_marked():
    figure = replace(jam_view(TOWNS, JAM.flow, JAM.cut), apart=True)
    svg = parsed(figure(SIZE))
    line = float(re.match(r"M([\d.]+)", svg.find("g[@class='cut']/path").get("d"))[1])
    assert {v for v, (x, _) in centres(svg).items() if x < line} == JAM.cut
    assert {e for e, road in roads(svg).items() if width(road, "zigzag")} == {0, 2, 4, 6, 8}
    assert "9 − 4 = 5" in figure.description
    assert centres(parsed(replace(figure, apart=False)(SIZE))) == centres(parsed(plain(TOWNS)(SIZE)))


def test_where_the_names_would_not_fit_apart_the_nodes_stay():
    network = named_network(1, 12, 20)
    answer = mmf.solve(network)
    figure = replace(jam_view(network, answer.flow, answer.cut), apart=True)
    small = Size(330, 240)
    assert figure.pulled_apart(small) is None and centres(parsed(figure(small))) == centres(
        parsed(plain(network)(small))
    )


def test_labels_keep_clear_of_each_other():
    thirds = tuple(capacity / 3 for capacity in TOWNS.capacities)
    svg = parsed(promise_view(TOWNS, thirds)(Size(460, 300)))
    plates = [label.find("rect") for label in svg.findall("g[@data-edge]") if label.get("data-role") is None]
    boxes = [[float(plate.get(name)) for name in ("x", "y", "width", "height")] for plate in plates]
    assert len(boxes) == len(TOWNS.edges)
    for (x, y, wide, high), (other_x, other_y, other_wide, other_high) in combinations(boxes, 2):
        assert (
            max(other_x - x - wide, x - other_x - other_wide) >= 4
            or max(other_y - y - high, y - other_y - other_high) > 0
        )


def legs(figure):
    found = [
        (int(leg.get("data-turn")), e, leg.get("data-leg"))
        for e, road in roads(parsed(figure(SIZE))).items()
        for leg in road.findall(".//path[@data-leg]")
    ]
    return [leg[1:] for leg in sorted(found)]


def test_a_path_travels_in_order_and_traffic_that_is_turned_back_changes_its_route():
    sent = new_game(TOWNS).moved(Route(tuple("sabt"), (0, 3, 7), Fraction(2)))
    assert legs(game_view(sent)) == [(0, "cover"), (3, "cover"), (7, "cover")]
    cure = new_game(TOWNS).moved(*JAM.routes).to_unjam().moved(Route(tuple("scdbt"), (1, 5, 6, 7), Fraction(2)))
    assert legs(game_view(cure)) == [(1, "cover"), (5, "cover"), (6, "leaves"), (7, "cover"), (7, "rerouted")]
    still = parsed(game_view(cure)(SIZE))
    assert all(leg.get("stroke-opacity") == "0" for leg in still.findall(".//path[@data-leg]"))


def test_the_opening_picture_is_a_jam_but_not_the_worst():
    figure = problem_view(TOWNS)
    flow = tuple(look.amount for look in figure.edge_looks)
    assert flow in maximal_flows(TOWNS) and flow[0] + flow[1] == 6
    assert [look.label for look in figure.edge_looks] == [str(capacity) for capacity in TOWNS.capacities]


def test_traffic_is_the_only_blue_and_a_zigzag_the_only_orange():
    svg = parsed(jam_view(TOWNS, JAM.flow, JAM.cut)(SIZE))
    classes = {
        ink: {
            path.get("class")
            for road in roads(svg).values()
            for path in road.iter("path")
            if path.get("stroke") == colour(ink)
        }
        for ink in ("flow", "wrong")
    }
    assert classes == {"flow": {"flow"}, "wrong": {"zigzag"}}
