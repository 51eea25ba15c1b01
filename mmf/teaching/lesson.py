"""What the lesson's chapters share. Each has an immutable state, which knows its goals and what to tell the student."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from markupsafe import Markup

from mmf.network import Edge, Network, Problem
from mmf.samples import samples
from mmf.solvers import solve
from mmf.solvers.answer import Answer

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
def answer(problem: Problem) -> Answer:
    """For the lesson's own few problems, which all visitors share."""
    return solve(problem, algorithm=1)
