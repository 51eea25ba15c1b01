"""The lesson's two games, played in every possible way and held against brute force."""

from collections.abc import Iterator
from dataclasses import replace

import pytest

from mmf.screens.learn.jam import NETWORKS, Jam
from mmf.screens.learn.matchings import Matching, graphs
from mmf.teaching.notation import plain_text
from tests import oracles


def walked(jam: Jam, *nodes: str) -> Jam:
    for node in nodes:
        jam = jam.to_node(node)
    return jam


def every_position(jam: Jam) -> Iterator[Jam]:
    """Once for each flow and unfinished path."""
    seen, waiting = set(), [jam]
    while waiting:
        jam = waiting.pop()
        if (jam.flow, jam.trail) not in seen:
            seen.add((jam.flow, jam.trail))
            yield jam
            waiting += [jam.along(e) for e in jam.ways_on]


def has_path_with_room(network, flow, start) -> bool:
    ahead = (v for (u, v, c), x in zip(network.edges, flow, strict=True) if u == start and x < c)
    return start == network.sink or any(has_path_with_room(network, flow, v) for v in ahead)


@pytest.mark.parametrize("sample", NETWORKS)
def test_the_game_ends_exactly_at_maximal_flows_and_can_reach_both_extremes(sample):
    network, values = Jam(sample).network, set()
    for jam in every_position(Jam(sample)):
        value = oracles.outflow(network, jam.flow, network.source)
        assert jam.value == value
        assert jam.jammed != has_path_with_room(network, jam.flow, network.source)
        if jam.jammed:
            assert oracles.gamma_by_search(network, jam.flow) == value
            assert f"Jammed at {value}" in jam.feedback.text
            values.add((value, jam.goals[1].reached))
    least = oracles.least_by_cuts(network)
    assert min(values) == (least, True)
    assert all(reached == (value == least) for value, reached in values)
    assert least < max(values)[0] == Jam(sample).solved.max_flow


@pytest.mark.parametrize(
    ("nodes", "reason"),
    [
        (["Tunnel"], "No edge leads from Homes to Tunnel"),
        (["Ring", "Old town", "Bridge", "Offices", "Ring", "Old town", "Bridge"], "is full: it carries 3 of 3"),
        (["Ring", "Old town", "Bridge", "Offices", "Mall", "Bridge", "Old town"], "would take flow back"),
        (["Ring", "Old town", "Bridge", "Offices", "Mall", "Bridge", "Offices", "Mall"], "Mall is a dead end"),
    ],
)
def test_a_refused_click_says_why_and_changes_nothing(nodes, reason):
    before = walked(Jam("rush-hour"), *nodes[:-1])
    after = before.to_node(nodes[-1])
    assert reason in plain_text(after.feedback.text)
    assert replace(after, refusal=None) == before


def test_an_unfinished_path_can_be_taken_back_but_sent_flow_cannot():
    assert walked(Jam(), "a", "b", "a").visited == ("s", "a")
    assert walked(Jam(), "a", "t", "s").value == 1


@pytest.mark.parametrize("sample", NETWORKS)
def test_the_shown_worst_jam_is_one_and_earns_no_tick(sample):
    jam = Jam(sample).with_solution()
    assert jam.jammed and jam.value == oracles.least_by_cuts(jam.network)
    assert not any(goal.reached for goal in jam.goals)


def every_matching(game: Matching, first: int = 0) -> Iterator[Matching]:
    yield game
    for e in range(first, len(game.graph.pairs)):
        if not (larger := game.toggled(e)).refusal:
            yield from every_matching(larger, e + 1)


@pytest.mark.parametrize("title", graphs())
def test_matchings_are_called_maximal_and_smallest_as_brute_force_says(title):
    maximal = oracles.maximal_matchings(graphs()[title])
    least, most = min(map(len, maximal)), max(map(len, maximal))
    called_maximal = set()
    for game in every_matching(Matching(title)):
        if not game.free:
            assert f"Maximal with {len(game.pairs)} edge" in game.feedback.text
            called_maximal.add(frozenset(map(frozenset, game.pairs)))
        assert game.goals[0].reached == (not game.free and len(game.pairs) == least)
    assert called_maximal == set(maximal)
    assert least < most == game.solved.maximum_matching


@pytest.mark.parametrize("title", ["A path", "A ring"])
def test_a_matching_is_maximal_exactly_when_its_flow_is(title):
    network = Matching(title).reduction.network
    for game in every_matching(Matching(title)):
        flow = game.reduction.flow(game.pairs)
        assert (flow in oracles.maximal_flows(network)) == ("Maximal with" in game.feedback.text)
        assert oracles.outflow(network, flow, network.source) == len(game.pairs)
    assert game.solved.value == oracles.least_by_cuts(network)


def test_a_second_click_lets_go_and_a_shared_node_is_named():
    game = Matching().toggled(0)
    assert game.toggled(0).pairs == ()
    assert "b is already matched by a–b" in plain_text(game.toggled(1).feedback.text)


def test_the_shown_matching_earns_no_tick_when_an_edge_is_put_back():
    game = Matching("A ring").with_solution()
    e = game.graph.pairs.index(game.pairs[0])
    again = game.toggled(e).toggled(e)
    assert not again.free and not again.goals[0].reached
