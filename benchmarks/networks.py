"""The benchmarks' networks: acyclic, with capacities from 1 to 9, and the same on every machine."""

from mmf.model.generate import Dice, random_network
from mmf.model.network import Network

SEEDS = (1, 2, 3)
NODES = {12: 8, 14: 8, 16: 9, 18: 10, 20: 10, 24: 12, 30: 14}  # by the number of edges


def networks(edges: int) -> list[Network]:
    return [random_network(NODES[edges], edges, Dice(seed)) for seed in SEEDS]
