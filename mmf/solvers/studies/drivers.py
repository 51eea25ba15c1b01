"""Each random driver finds a path with room by a depth-first search in random order, and sends one load along it.

In a graph, each pairs the ends of a random edge that is still free.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from mmf.model import flows, u_flows
from mmf.model.budget import MOST_VISITORS, Budget
from mmf.model.decimals import round_step
from mmf.model.generate import Dice
from mmf.model.matching import Pair, greedy_matching, pair_routes
from mmf.model.network import Graph, Network, Problem
from mmf.solvers.studies import Study

RUNS = 1000
LOADS = 30  # the most that make up a maximum flow


def load_of(network: Network) -> Fraction:
    """Return the most that one driver sends.

    That is 1 on small whole capacities, and otherwise a round number near a twentieth of the maximum flow.
    """
    step = round_step(flows.flow_value(network, flows.max_flow(network)) / LOADS)
    return max(step, Fraction(1)) if network.scale == 1 or not step else step


@lru_cache(maxsize=MOST_VISITORS)
def random_routes(problem: Problem, seed: int) -> tuple[flows.Route, ...]:
    """Return the routes that random drivers take with this seed, in order, until the network or graph is jammed."""
    if isinstance(problem, Graph):
        return pair_routes(problem, _random_matching(problem, seed))
    roads = _Roads(problem)
    return tuple(u_flows.route(problem, path, Fraction(amount, roads.scale)) for path, amount in roads.run(seed))


@dataclass(frozen=True)
class Drivers(Study[Fraction]):
    """This study yields the value at which random drivers jam the network, for each seed from 1 to RUNS."""

    def items(self, problem: Problem, budget: Budget) -> Iterator[Fraction]:
        seeds = range(1, RUNS + 1)
        if isinstance(problem, Graph):
            return (Fraction(len(_random_matching(problem, seed))) for seed in seeds)
        roads = _Roads(problem)
        return (Fraction(sum(amount for _, amount in roads.run(seed)), roads.scale) for seed in seeds)


def _random_matching(graph: Graph, seed: int) -> tuple[Pair, ...]:
    return greedy_matching(Dice(seed).shuffled(graph.pairs))


class _Roads:
    """This holds the network in whole numbers, which are many times quicker than fractions."""

    def __init__(self, network: Network) -> None:
        self.network = network
        load = load_of(network)
        self.scale = math.lcm(network.scale, load.denominator)
        self.load = int(load * self.scale)
        self.capacities = [int(c * self.scale) for c in network.capacities]
        self.exits: dict[str, list[int]] = {v: [] for v in network.nodes}
        for e, edge in enumerate(network.edges):
            self.exits[edge.source].append(e)

    def run(self, seed: int) -> Iterator[tuple[u_flows.Path, int]]:
        """Yield each driver's path with the amount sent along it, times `scale`, until no path has room."""
        room = list(self.capacities)
        dice = Dice(seed)
        while path := self._random_path(room, dice):
            amount = min(self.load, *(room[e] for e in path))
            for e in path:
                room[e] -= amount
            yield path, amount

    def _random_path(self, room: list[int], dice: Dice) -> u_flows.Path:
        """Return the edges of a random path with room from the source to the sink, or no edges if there is none."""
        edges = self.network.edges
        here = self.network.source
        path: list[int] = []
        seen = {here}
        while here != self.network.sink:
            if ways := [e for e in self.exits[here] if room[e] and edges[e].target not in seen]:
                path.append(dice.pick(ways))
                here = edges[path[-1]].target
                seen.add(here)
            elif path:
                here = edges[path.pop()].source
            else:
                break
        return tuple(path)
