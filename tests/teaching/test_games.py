"""Random presses, legal or not, keep a game within its rules; and it ends only where brute force says."""

import random
from fractions import Fraction

import networkx as nx
import pytest

import mmf
from mmf.teaching.games import new_game, words
from mmf.teaching.notation import plain_text
from mmf.web import game as controls
from mmf.web.events import ClickEdge, ClickNode
from tests import oracles
from tests.oracles.u_flows import cyclic_network
from tests.solvers.test_studies import in_thirds, least_cut


def played_out(game, rng, check):
    problem = game.problem
    while not game.over:
        presses = [ClickNode("game", i) for i in range(len(problem.nodes))] + [controls.Undo()]
        presses += [ClickEdge("game", e) for e in (*range(len(problem.edges)), *[*game.ways_on] * 4)]
        presses += [controls.SetLoad(rng.choice(["", "", "1/2", "-1", "x"])), ClickEdge("residual", rng.randrange(9))]
        game = controls.after(game, rng.choice(presses) if rng.random() < 0.98 else controls.ShowPath())
        assert words.narration(game, None).text
        check(game)
    again = game.rewound(0)
    for move in game.moves:
        again = again.replayed(move.edges, move.amount)
    assert again.amounts == game.amounts
    return game


@pytest.mark.parametrize("seed", range(24))
def test_traffic(seed):
    network = in_thirds(cyclic_network(seed)) if seed % 2 else oracles.random_digraph(seed)

    def check(game):
        assert all(0 <= x <= c for x, c in zip(game.amounts, network.capacities, strict=True))
        assert not any(oracles.outflow(network, game.amounts, v) for v in network.inner_nodes)
        assert game.unjamming or not game.turned_back

    jam = played_out(new_game(network), random.Random(seed), check)
    room = [edge[:2] for edge, x in zip(network.edges, jam.amounts, strict=True) if x < edge.capacity]
    assert not nx.has_path(nx.DiGraph([("s", "s"), ("t", "t"), *room]), "s", "t")
    cured = played_out(jam.to_unjam(), random.Random(seed), check)
    assert cured.value == least_cut(network) == sum(network.capacities[e] for e in network.crossing(cured.side)[0])


@pytest.mark.parametrize("seed", range(60))
def test_pairing(seed):
    graph = oracles.random_graph(seed)
    maximal = oracles.maximal_matchings(graph)

    def check(game):
        assert set(game.amounts) <= {0, 1} and len({v for pair in game.pairs for v in pair}) == 2 * game.value

    jam = played_out(new_game(graph), random.Random(seed), check)
    assert frozenset(map(frozenset, jam.pairs)) in maximal
    worst = new_game(graph).moved(*mmf.solve(graph).routes)
    assert played_out(worst.to_unjam(), random.Random(seed), check).value == max(map(len, maximal))


def test_a_press_that_breaks_a_rule_says_which():
    game = new_game(mmf.load("diamond"))
    assert "no road leads from there to t" in plain_text(game.to_node("t").refusal)
    half = controls.after(game, controls.SetLoad("0.5")).to_node("a").to_node("b").to_node("t")
    assert half.value == Fraction(1, 2) and "would turn traffic back" in half.to_node("b").to_node("a").refusal
    assert "is full" in game.to_node("a").to_node("t").to_node("a").refusal
    assert "is a dead end" in game.to_node("b").to_node("t").to_node("a").to_node("b").refusal
    assert half.undone().value == 0


def test_an_augmenting_path_says_what_it_turned_back():
    jam = new_game(mmf.load("diamond")).to_node("a").to_node("b").to_node("t")
    cured = jam.to_unjam().to_node("b").to_node("a").to_node("t")
    text = plain_text(words.narration(cured, None).text)
    assert "1 more got through along s → b → a → t, turning back 1 on a→b." in text
