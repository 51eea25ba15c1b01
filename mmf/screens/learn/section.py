"""One screenful of the lesson, and the networks and pictures that several of them use."""

from abc import ABC, abstractmethod
from fractions import Fraction
from functools import cache
from typing import Any, ClassVar, Literal, NamedTuple

from markupsafe import Markup

from mmf import solvers
from mmf.formats.samples import samples
from mmf.model.network import Edge, Network
from mmf.screens.learn.events import SectionEvent
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.tracing import Algorithm, Trace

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
    tone: Literal["good", "bad", ""] = ""


class Section(ABC):
    """An immutable state, which knows its goals and what to tell the student."""

    template: ClassVar[str]  # extends learn.html

    @abstractmethod
    def after(self, event: SectionEvent) -> "Section":
        """An event that was meant for another section changes nothing."""

    @abstractmethod
    def figures(self) -> dict[str, Any]:
        """What the template needs besides the section itself."""

    @property
    @abstractmethod
    def goals(self) -> list[Goal]: ...

    @property
    @abstractmethod
    def feedback(self) -> Feedback: ...

    @property
    def done(self) -> bool:
        return all(goal.reached for goal in self.goals)


def sample_network(name: str) -> Network:
    network = samples()[name]
    assert isinstance(network, Network), f"{name} is a matching problem"
    return network


@cache
def traced(network: Network, algorithm: Algorithm) -> Trace:
    """For the lesson's own few networks, whose runs all visitors share."""
    return solvers.trace(network, algorithm)


def answer(network: Network) -> FlowAnswer:
    result = traced(network, Algorithm.ONE).result
    assert isinstance(result, FlowAnswer) and result.status == "optimal"
    return result
