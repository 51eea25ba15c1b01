import random
from itertools import islice

import pytest

from mmf.model import u_flows
from tests.oracles import network_of
from tests.oracles import u_flows as u_flow_oracles


def unit_network(ends):
    return network_of(*((u, v, 1) for u, v in ends.split()))


def tangled_network(seed):
    rng = random.Random(seed)
    return network_of(*((*rng.choices("stabcdef", k=2), rng.randint(0, 5)) for _ in range(rng.randint(8, 30))))


@pytest.mark.parametrize(
    ("ends", "difference"),
    [
        ("sa sb ab at bt", None),
        ("sa ab ba bt", ("cycle", tuple("aba"))),
        ("sa aa at", ("cycle", tuple("aa"))),
        ("ta as", ("path from t to s", tuple("tas"))),
    ],
)
def test_the_difference_names_its_cause(ends, difference):
    assert u_flows.cycle_or_way_back(unit_network(ends)) == difference


def test_an_edge_without_capacity_makes_no_difference():
    assert u_flows.cycle_or_way_back(network_of(("s", "t", 1), ("t", "s", 0), ("s", "s", 0))) is None


def test_every_simple_path_is_listed_once():
    for seed in range(400):
        network = tangled_network(seed)
        assert sorted(u_flows.simple_paths(network)) == sorted(u_flow_oracles.simple_paths(network)), seed


def test_listing_does_not_hang_in_a_dead_end():
    maze = [(u.replace("t", "far"), v.replace("t", "far"), c) for u, v, c in u_flow_oracles.two_way_grid(12).edges]
    assert list(islice(u_flows.simple_paths(network_of(*maze, ("s", "t", 1))), 2)) == [(len(maze),)]


def test_trimming_keeps_every_simple_path():
    for seed in range(400):
        network = tangled_network(seed)
        usable = u_flows.without_unusable_edges(network)
        assert u_flow_oracles.simple_paths(usable) == u_flow_oracles.simple_paths(network), seed


def test_trimming_drops_side_streets_and_ways_back():
    network = unit_network("sa ab bt ba as ts ac ca dt")
    assert u_flows.without_unusable_edges(network).capacities == (1, 1, 1, 0, 0, 0, 0, 0, 0)
