"""The lesson's games, played in every way and held against brute force."""

from itertools import combinations

import pytest

from mmf.screens.learn.events import Check, Reveal
from mmf.screens.learn.games import Jam, Matching, Unjam
from mmf.web.events import ClickEdge, ClickNode
from mmf.web.game import ShowPath, StartAgain, Undo
from tests import oracles
from tests.screens.lesson import refused, said


def endings(first):
    """Once for each final flow or matching."""
    seen, waiting = set(), [first]
    while waiting:
        section = waiting.pop()
        if (key := (section.game.amounts, section.game.taken)) not in seen:
            seen.add(key)
            yield from [section] * section.game.over
            waiting += [section.after(ClickEdge("game", e)) for e in section.game.ways_on]


@pytest.mark.parametrize("example", Jam.examples)
def test_a_network_can_end_at_both_extremes_and_only_the_worst_earns_the_tick(example):
    network, ended = Jam.examples[example], list(endings(Jam(example)))
    least, values = oracles.least_by_cuts(network), [section.game.value for section in ended]
    assert least == min(values) < max(values) == oracles.gamma_by_search(network, network.zero)
    assert [section.reached[0] for section in ended] == [value == least for value in values]


@pytest.mark.parametrize("example", Matching.examples)
def test_a_graph_ends_at_every_maximal_matching_and_only_the_smallest_earns_the_tick(example):
    maximal, ended = oracles.maximal_matchings(Matching.examples[example]), list(endings(Matching(example)))
    assert {frozenset(map(frozenset, section.game.pairs)) for section in ended} == set(maximal)
    assert all(section.done == (section.game.value == min(map(len, maximal))) for section in ended)
    looks = ended[0].figures()["as_flow"].edges.values()
    assert sum(look.amount for look in looks) == 3 * ended[0].game.value and all(look.role != "room" for look in looks)


def test_the_shown_jam_earns_no_tick_until_one_starts_again():
    shown = Matching().after(Reveal())
    assert shown.game.over and not shown.done
    assert shown.after(StartAgain()).after(ClickEdge("graph", 1)).done
    again = Matching("ring").after(Reveal())
    assert not again.after(Undo()).after(ClickEdge("graph", again.game.moves[-1].edges[0])).done


@pytest.mark.parametrize("example", Jam.examples)
def test_exactly_the_minimum_cuts_are_taken(example):
    section, network = Unjam(example), Jam.examples[example]
    while not section.game.over:
        section = section.after(ShowPath())
    assert "Mark X̄" in said(section) and section.reached == [True, False]
    for size in range(len(network.nodes) + 1):
        for far_side in combinations(network.nodes, size):
            marked = section
            for node in far_side:
                marked = marked.after(ClickNode("residual", network.index[node]))
            capacity = sum(c for u, v, c in network.edges if u not in far_side and v in far_side)
            right = network.sink in far_side and network.source not in far_side and capacity == section.game.value
            assert marked.after(Check()).done == right != refused(marked.after(Check()))
