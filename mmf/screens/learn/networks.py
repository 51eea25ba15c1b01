"""The lesson's own networks, and the runs and answers that all visitors share."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache

from mmf import solvers
from mmf.formats.samples import samples
from mmf.model.network import Edge, Network, Point, Position
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.tracing import Algorithm, Trace

DIAMOND_PLACES = {"s": (0, 150), "a": (200, 0), "b": (200, 300), "t": (400, 150)}


def network_of(title: str, places: Mapping[str, Position], **capacities: int) -> Network:
    """From s to t. An edge is named by the letters of its two nodes."""
    edges = tuple(Edge(ends[0], ends[1], Fraction(capacity)) for ends, capacity in capacities.items())
    return Network(nodes=tuple(places), edges=edges, source="s", sink="t", positions=places, title=title)


def point_of(network: Network, **amounts: int) -> Point:
    return tuple(Fraction(amounts.get(u + v, 0)) for u, v, _ in network.edges)


# With unit capacities the diamond's γ is linear on all of L. With these it stays level, then falls, then ends.
WIDE_DIAMOND = network_of("A wider diamond", DIAMOND_PLACES, sa=6, sb=3, ab=6, at=5, bt=5)


def sample_network(name: str) -> Network:
    network = samples()[name]
    assert isinstance(network, Network), f"{name} is a matching problem"
    return network


@cache
def traced(network: Network, algorithm: Algorithm) -> Trace:
    return solvers.trace(network, algorithm)


def answer(network: Network) -> FlowAnswer:
    result = traced(network, Algorithm.ONE).result
    assert isinstance(result, FlowAnswer) and result.status == "optimal"
    return result
