"""The lesson's own networks are defined here, with the runs and answers that all visitors share."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from itertools import product

from mmf import solvers
from mmf.formats.samples import samples
from mmf.model.network import Edge, Graph, Network, Point, Position, Problem
from mmf.solvers.answer import Answer
from mmf.solvers.surveying import surveyed
from mmf.solvers.tracing import Algorithm, Trace

DIAMOND_PLACES = {"s": (0, 150), "a": (200, 0), "b": (200, 300), "t": (400, 150)}


def network_of(title: str, places: Mapping[str, Position], **capacities: int) -> Network:
    """Make a network from s to t. Each keyword names an edge by its two nodes, as in `sa=3`, with its capacity."""
    edges = tuple(Edge(ends[0], ends[1], Fraction(capacity)) for ends, capacity in capacities.items())
    return Network(nodes=tuple(places), edges=edges, source="s", sink="t", positions=places, title=title)


def point_of(network: Network, **amounts: int) -> Point:
    """Make a point of the network's box. Each keyword names an edge by its two nodes, and the others get 0."""
    return tuple(Fraction(amounts.get(u + v, 0)) for u, v, _ in network.edges)


# With unit capacities the diamond's γ is linear on all of L. With these it stays level, then falls, then ends.
WIDE_DIAMOND = network_of("A wider diamond", DIAMOND_PLACES, sa=6, sb=3, ab=6, at=5, bt=5)
# On three edges, γ can differ from vertex to vertex only if flow can turn back.
U_TURN = network_of("A U-turn", {"s": (0, 100), "a": (200, 100), "t": (400, 100)}, **{"sa": 3, "at": 3, "as": 2})


def _grid(rows: int, columns: int) -> Graph:
    names = dict(zip(product(range(rows), range(columns)), "abcdefghijkm", strict=True))
    edges = tuple(
        Edge(v, names[neighbour])
        for (row, column), v in names.items()
        for neighbour in ((row, column + 1), (row + 1, column))
        if neighbour in names
    )
    positions = {v: (130.0 * column, 130.0 * row) for (row, column), v in names.items()}
    return Graph(nodes=tuple(names.values()), edges=edges, positions=positions, title="Matching: a grid")


def _sample_graph(name: str) -> Graph:
    return Graph(**samples()[name].parts())


GRAPHS = {"path": _sample_graph("matching-path"), "ring": _sample_graph("matching-six-cycle"), "grid": _grid(3, 4)}


def sample_network(name: str) -> Network:
    network = samples()[name]
    assert isinstance(network, Network), f"{name} is a matching problem"
    return network


@cache
def trace_of(network: Network, algorithm: Algorithm) -> Trace:
    """Return the whole run of an algorithm on a network, with a census of each polytope."""
    return surveyed(solvers.trace(network, algorithm))


@cache
def answer_of(problem: Problem) -> Answer:
    """Return the worst jam of a network, or the smallest maximal matching of a graph."""
    return solvers.solve(problem, 1 if problem.directed else "exact")
