"""What if, all jams and random drivers, against brute force."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import mmf
from mmf.model.budget import Budget
from mmf.model.network import Edge
from mmf.solvers.studies.all_jams import MOST_CUTS, AllJams
from mmf.solvers.studies.drivers import RUNS, Drivers, load_of, random_routes
from mmf.solvers.studies.what_if import Curve, EveryEdge, effects
from tests import oracles
from tests.oracles.u_flows import cyclic_network, least_u_flow


def found(study, problem):
    *_, findings = study.findings(problem, Budget())
    assert findings.status == "optimal"
    return findings.items


def changed(network, e, capacity):
    edges = [edge._replace(capacity=Fraction(capacity)) if i == e else edge for i, edge in enumerate(network.edges)]
    return replace(network, edges=tuple(edges))


def in_thirds(network):
    return replace(network, edges=tuple(Edge(u, v, c / 3 * (1 + e % 2)) for e, (u, v, c) in enumerate(network.edges)))


def least_cut(network):
    inner = network.inner_nodes
    sides = ({"s", *nodes} for size in range(len(inner) + 1) for nodes in combinations(inner, size))
    return min(sum(c for u, v, c in network.edges if u in side and v not in side) for side in sides)


@pytest.mark.parametrize("seed", range(30))
def test_each_edge_closed_and_doubled(seed):
    network = in_thirds(oracles.random_digraph(seed)) if seed % 2 else oracles.random_digraph(seed)
    for e, effect in enumerate(effects(network, False, 30)):
        for extremes, factor in zip(effect, (0, 2), strict=True):
            other = changed(network, e, factor * network.capacities[e])
            least = oracles.least_by_cuts(other)
            assert extremes == ("optimal", least, least, least_cut(other))


@pytest.mark.parametrize("seed", range(6))
def test_the_page_counts_u_flows(seed):
    network = in_thirds(cyclic_network(seed)) if seed % 2 else cyclic_network(seed)
    for e, effect in enumerate(found(EveryEdge(), network)):
        assert effect.closed.value == pytest.approx(least_u_flow(changed(network, e, 0)))
    for capacity, answer in zip(Curve(5).capacities(network), found(Curve(5), network), strict=True):
        assert answer.value == pytest.approx(least_u_flow(changed(network, 5, capacity)))


@pytest.mark.parametrize("seed", range(20))
def test_each_edge_of_a_graph_removed(seed):
    graph = oracles.random_graph(seed)
    for e, effect in enumerate(found(EveryEdge(), graph)):
        sizes = list(map(len, oracles.maximal_matchings(replace(graph, edges=graph.edges[:e] + graph.edges[e + 1 :]))))
        assert (effect.closed.value, effect.closed.most, effect.doubled) == (min(sizes), max(sizes), None)


@pytest.mark.parametrize("capacity", ["0", "2", "7.5", "1/3", "1234567", 10**15 - 9])
def test_a_curve_has_few_points_and_the_edges_own_among_them(capacity):
    network = oracles.network_of(("s", "a", capacity), ("a", "t", 4))
    capacities = Curve(0).capacities(network)
    assert {0, network.capacities[0]} <= set(capacities) and 5 <= len(capacities) <= 23
    assert [answer.value for answer in found(Curve(0), network)] == [min(c, 4) for c in capacities]


@pytest.mark.parametrize("seed", range(60))
def test_all_jams_are_those_of_the_listed_cuts(seed):
    network = oracles.random_digraph(seed)
    order = ["s", "a", "b", "c", "t"]
    network = replace(network, edges=tuple(e for e in network.edges if order.index(e.source) < order.index(e.target)))
    jams, covered = oracles.maximal_flows(network), set()
    for least, greatest, side, flow in found(AllJams(), network):
        across = [e for e, (u, v, _) in enumerate(network.edges) if u in side and v not in side]
        filling = [jam for jam in jams if all(jam[e] == network.capacities[e] for e in across)]
        values = [oracles.outflow(network, jam, "s") for jam in filling]
        assert (least, greatest) == (min(values), max(values)) and values[filling.index(flow)] == least
        covered.update(filling)
    assert covered == set(jams)


def test_the_list_of_cuts_ends():
    nodes = ["s", *"abcdefghijk", "t"]
    assert len(found(AllJams(), oracles.network_of(*((u, v, 1) for u, v in nx.utils.pairwise(nodes))))) == MOST_CUTS + 1


def test_a_study_out_of_time_says_that_it_is_not_whole():
    (findings,) = EveryEdge().findings(mmf.load("rush-hour"), Budget(1e-9))
    assert not findings.whole and findings.status == "limit" and len(findings.items) == 1


@pytest.mark.parametrize("seed", range(12))
def test_drivers_take_simple_paths_until_none_has_room(seed):
    network = in_thirds(cyclic_network(seed)) if seed % 2 else cyclic_network(seed)
    room, run = list(network.capacities), random_routes(network, seed + 1)
    for nodes, edges, amount in run:
        assert [network.edges[e][:2] for e in edges] == list(nx.utils.pairwise(nodes)) and len(set(nodes)) == len(nodes)
        assert (nodes[0], nodes[-1]) == ("s", "t") and amount == min(load_of(network), *(room[e] for e in edges)) > 0
        for e in edges:
            room[e] -= amount
    graph = nx.DiGraph([("s", "s"), ("t", "t"), *(edge[:2] for e, edge in enumerate(network.edges) if room[e])])
    assert not nx.has_path(graph, "s", "t")
    assert sum(route.amount for route in run) >= least_u_flow(network) - 1e-9


def test_drivers_jam_as_often_as_the_model_says():
    """On the diamond only the first driver can block all: by one of two roads, and then one of two again."""
    ends = found(Drivers(), mmf.load("diamond"))
    assert len(ends) == RUNS and Counter(ends)[1] == pytest.approx(RUNS / 4, abs=45)
    assert ends[6] == sum(route.amount for route in random_routes(mmf.load("diamond"), 7))
    path = oracles.graph_of("ab", "bc", "cd")
    assert Counter(found(Drivers(), path))[1] == pytest.approx(RUNS / 3, abs=45)
