import hashlib
import random
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

import mmf
from mmf.model import gamma
from mmf.model.budget import Budget
from mmf.model.flows import is_flow, unbalanced_nodes
from mmf.model.generate import Dice, random_network
from mmf.model.matching import NotBipartite
from mmf.solvers.choices import Choice, is_violated_cut
from mmf.solvers.tracing import growing_trace
from tests import oracles
from tests.oracles.vertices import vertices_by_bases

WAYS = [(1, False), (1, True), (2, False), (2, True)]


@pytest.fixture(params=["all vertices", "few vertices", "no table of cuts"])
def any_size(request, monkeypatch):
    """Take small networks down the paths that large ones take."""
    if request.param != "all vertices":
        monkeypatch.setattr("mmf.solvers.evaluation.batch_size", lambda network: 0)
        monkeypatch.setattr("mmf.solvers.evaluation.SAMPLED", 1)
    if request.param == "no table of cuts":
        monkeypatch.setattr(gamma, "MOST_TABLE_NODES", -1)


@pytest.mark.parametrize(("algorithm", "early_stop"), WAYS)
def test_answers_agree_with_the_definition(algorithm, early_stop, any_size):
    for seed in range(60):
        network = oracles.random_digraph(seed)
        trace, least = mmf.trace(network, algorithm, early_stop=early_stop), oracles.least_maximal_value(network)
        assert (trace.result.status, trace.result.value) == ("optimal", least), seed
        assert all(lower <= least <= upper for lower, upper in trace.bounds)
        assert all(a[0] <= b[0] and a[1] >= b[1] for a, b in pairwise(trace.bounds))
        assert all(low <= x for low, x in zip(trace.final, trace.result.flow, strict=True))


@pytest.mark.parametrize("algorithm", [1, 2])
def test_every_iteration_follows_the_papers_box(algorithm, any_size):
    for network in (n for n in map(oracles.random_digraph, range(50)) if 0 < len(n.edges) <= 6):
        trace, least, added = mmf.trace(network, algorithm), {network.capacities}, []
        assert bool(trace.iterations) != is_flow(network, network.capacities)
        for k, iteration in enumerate(trace.iterations, 1 if algorithm == 1 else 0):
            assert iteration.k == k
            assert iteration.separated in least
            assert not iteration.constraint.holds(iteration.separated)
            added.append(iteration.constraint)
            gammas = dict(iteration.vertices())
            assert set(gammas) == vertices_by_bases(network.capacities, added)
            assert iteration.gamma == (None if None in gammas.values() else min(gammas.values()))
            least = {w for w in gammas if gammas[w] == iteration.gamma}
            stops = any(is_flow(network, w) for w in least) if algorithm == 1 else iteration.gamma is not None
            assert stops == (iteration is trace.iterations[-1])


def test_gamma_at_vertices_agrees_with_search(any_size):
    for network in map(oracles.random_digraph, range(25)):
        for iteration in mmf.trace(network, 2).iterations[:1]:
            for point, value in list(iteration.vertices())[::5]:
                assert value == oracles.gamma_by_search(network, point)


@pytest.mark.parametrize(("algorithm", "early_stop"), WAYS)
def test_huge_capacities_beside_small_ones(algorithm, early_stop):
    for network in (n for n in (oracles.mixed_digraph(seed, 10**13) for seed in range(30)) if len(n.edges) <= 11):
        assert mmf.solve(network, algorithm, early_stop=early_stop).value == oracles.least_by_cuts(network)


@pytest.mark.parametrize(("algorithm", "early_stop"), WAYS)
def test_fourteen_edges_agree_with_cut_enumeration(algorithm, early_stop):
    for network in (random_network(8, 14, Dice(seed)) for seed in range(3)):
        assert mmf.solve(network, algorithm, early_stop=early_stop).value == oracles.least_by_cuts(network)


def test_algorithm_two_records_a_connected_cut_and_its_ray():
    network = mmf.load("rush-hour")
    for iteration in mmf.trace(network, 2).iterations:
        far = set(network.nodes) - iteration.cut
        joined = nx.Graph([(network.source, network.sink), *(edge[:2] for edge in network.edges)])
        assert nx.is_connected(joined.subgraph(far))
        p, q, r = iteration.direction
        assert {v for v, one in zip(network.nodes, p, strict=True) if one} == far
        assert q == tuple(u not in far and v in far for u, v, _ in network.edges)
        assert r == tuple(u in far and v not in far for u, v, _ in network.edges)
        assert sum(a * c - b * x for a, c, b, x in zip(q, network.capacities, r, iteration.separated, strict=True)) < 0


@pytest.mark.parametrize(("algorithm", "early_stop"), WAYS)
def test_matchings_agree_with_the_definition(algorithm, early_stop):
    graphs = [
        g for g in map(oracles.random_graph, range(80)) if len(g.pairs) <= 5 and nx.is_bipartite(nx.Graph(g.pairs))
    ]
    for graph in [*graphs, oracles.graph_of("st", "ta", "ab", "xy"), mmf.load("matching-six-cycle")]:
        answer, maximal = mmf.solve(graph, algorithm, early_stop=early_stop), oracles.maximal_matchings(graph)
        assert frozenset(map(frozenset, answer.matching)) in maximal
        assert (answer.status, answer.value) == ("optimal", min(map(len, maximal)))


def test_an_odd_cycle_is_refused_and_named():
    with pytest.raises(NotBipartite, match="odd length 3"):
        mmf.trace(mmf.load("matching-odd-cycle"), 1)


def test_the_fractional_sample_cuts_off_a_fractional_vertex():
    assert any(Fraction(1, 2) in it.separated for it in mmf.trace(mmf.load("fractional-vertex"), 2).iterations)


@pytest.mark.parametrize("algorithm", [1, 2])
def test_a_long_path_stores_next_to_nothing(algorithm):
    names, dice = ["s", *map(str, range(149)), "t"], Dice(1)
    network = oracles.network_of(*((u, v, dice.between(2, 9)) for u, v in pairwise(names)))
    trace = mmf.trace(network, algorithm)
    assert trace.finished
    assert trace.result.value == 2
    assert max((len(block) for it in trace.iterations for block in it.polytope.blocks), default=0) <= 2


def test_the_budget_keeps_the_steps_so_far_and_claims_no_optimum():
    network = random_network(9, 16, Dice(2))
    *_, trace = growing_trace(network, 2, False, Budget(storage=20_000))
    assert "stored vertices" in trace.limit
    assert trace.iterations and not trace.finished
    assert trace.result.status == "limit"
    assert trace.result.lower_bound <= oracles.least_by_cuts(network) <= trace.result.value


@pytest.mark.parametrize("algorithm", [1, 2])
@pytest.mark.parametrize("seed", range(4))
def test_any_allowed_choices_end_at_the_same_value(algorithm, seed):
    network, dice, choices = mmf.load("roundabout" if seed % 2 else "zigzag"), random.Random(seed), {}
    candidates = [network.capacities]
    while candidates:
        w = dice.choice(candidates)
        subsets = (
            frozenset(some) for size in range(1, len(network.nodes)) for some in combinations(network.nodes, size)
        )
        sides = [side for side in subsets if is_violated_cut(network, side, w)]
        sides = [frozenset({v}) for v in unbalanced_nodes(network, w)] if algorithm == 1 else sides
        choices[made := len(choices)] = Choice(w, dice.choice(sides))
        *_, trace = growing_trace(network, algorithm, False, Budget(), choices)
        assert (trace.iterations[made].separated, trace.iterations[made].nodes) == choices[made]
        candidates = [point for point, value in trace.iterations[made].vertices() if value is None]
    assert len(trace.iterations) == len(choices)
    assert (trace.result.status, trace.result.value) == ("optimal", 1)


@pytest.mark.parametrize("algorithm", [1, 2])
@pytest.mark.parametrize(
    "choices",
    [
        {0: Choice((1, 1, 1, 1, 1), frozenset("s"))},  # a terminal
        {0: Choice((0, 0, 1, 1, 0))},  # the first vertex is c
        {1: Choice((0, 0, 0, 0, 0))},  # in L
        {1: Choice((1, 1, 1, 1, 1))},  # cut off already
        {1: Choice((1, 1))},
    ],
)
def test_a_choice_that_the_paper_does_not_allow_is_refused(algorithm, choices):
    with pytest.raises(mmf.InputError, match="chosen for plane"):
        list(growing_trace(mmf.load("diamond"), algorithm, False, Budget(), choices))


@pytest.mark.parametrize(
    ("way", "digest"),
    list(
        {
            (1, False): "2af0aee4ff2c",
            (1, True): "8144c1ab0a46",
            (2, False): "39bd8d4dd71f",
            (2, True): "0b8bfbd00a69",
        }.items()
    ),
)
def test_the_rule_for_choices_stays_as_links_of_version_1_expect(way, digest):
    sizes = (5, 7), (7, 10), (8, 13), (20, 21)
    traces = [
        mmf.trace(random_network(*size, Dice(seed)), way[0], early_stop=way[1]) for size in sizes for seed in (0, 1)
    ]
    runs = [[(list(map(str, it.separated)), sorted(it.nodes)) for it in trace.iterations] for trace in traces]
    assert hashlib.sha256(repr(runs).encode()).hexdigest()[:12] == digest
