"""What the lesson's chapters share. Each has an immutable state, which knows its goals and what to tell the student."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from markupsafe import Markup

from mmf import solvers
from mmf.formats.samples import samples
from mmf.model.network import Edge, Network
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.tracing import Trace

# With unit capacities the diamond's γ is linear on all of L. With these it stays level, then falls, then ends.
WIDE_DIAMOND = Network(
    nodes=("s", "a", "b", "t"),
    edges=tuple(
        Edge(u, v, Fraction(c))
        for u, v, c in (("s", "a", 6), ("s", "b", 3), ("a", "b", 6), ("a", "t", 5), ("b", "t", 5))
    ),
    source="s",
    sink="t",
    positions={"s": (0, 150), "a": (200, 0), "b": (200, 300), "t": (400, 150)},
    title="A wider diamond",
)


class Goal(NamedTuple):
    text: Markup
    reached: bool


class Feedback(NamedTuple):
    text: Markup
    tone: str = ""  # "good", "bad" or neither


def sample_network(name: str) -> Network:
    network = samples()[name]
    assert isinstance(network, Network), f"{name} is a matching problem"
    return network


@cache
def traced(network: Network, algorithm: int) -> Trace:
    """For the lesson's own few networks, whose runs all visitors share."""
    return solvers.trace(network, algorithm)


def answer(network: Network) -> FlowAnswer:
    result = traced(network, 1).result
    assert isinstance(result, FlowAnswer) and result.status == "optimal"
    return result
