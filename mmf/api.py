"""The names that `import mmf` offers. docs/reference.md describes them."""

from collections.abc import Iterable
from fractions import Fraction

from mmf.formats import from_networkx
from mmf.formats.samples import load
from mmf.model import arguments, flows, generate
from mmf.model.matching import reduce
from mmf.model.network import Graph, InputError, Network, Problem
from mmf.solvers import solve, trace

__all__ = ["InputError", "from_networkx", "gamma", "load", "random_network", "solve", "trace"]


def gamma(network: Problem, lower_bounds: Iterable[Fraction | float | str]) -> Fraction | None:
    """Return γ(l), the largest value of a flow above these bounds, one for each edge. None stands for −∞.

    >>> gamma(load("diamond"), [0, 0, "1/2", 0, 0])
    Fraction(3, 2)
    """
    arguments.check_problem(network)
    if isinstance(network, Graph):
        network = reduce(network).network
    l = arguments.lower_bounds(network, lower_bounds)
    if any(x > c for x, c in zip(l, network.capacities, strict=True)):
        return None
    return flows.gamma(network, l)


def random_network(nodes: int, edges: int, seed: int) -> Network:
    """Make an acyclic network with capacities from 1 to 9 and every node on an s–t path, the same on every machine."""
    nodes = arguments.whole("number of nodes", nodes)
    edges = arguments.whole("number of edges", edges)
    return generate.random_network(nodes, edges, generate.Dice(arguments.whole("seed", seed)))
