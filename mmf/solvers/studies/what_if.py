"""Find how the worst jam and the maximum change when one edge has another capacity."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from mmf.model.budget import Budget
from mmf.model.decimals import round_step
from mmf.model.network import MAX_TOTAL_CAPACITY, Graph, Network, Problem
from mmf.model.u_flows import cycle_or_way_back
from mmf.solvers import solve
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.exact.edge_limits import edge_limits
from mmf.solvers.studies import Study

TIME_SHARE = 1 / 5  # the part of a study's time that one changed network may take
MOST_CURVE_STEPS = 20  # from 0 to twice the capacity


class Extremes(NamedTuple):
    """These are the values of a problem's worst jam and of its maximum flow or matching.

    The worst jam lies from `lower_bound` to `value`, and `most` is the maximum.
    """

    status: str
    lower_bound: Fraction
    value: Fraction
    most: Fraction

    @classmethod
    def of(cls, answer: Answer) -> "Extremes":
        """Take the values of the worst jam and the maximum from the answer for a network or a graph."""
        most = answer.max_flow if isinstance(answer, FlowAnswer) else Fraction(answer.maximum_matching)
        return cls(answer.status, answer.lower_bound, answer.value, most)


class Effects(NamedTuple):
    """These are the worst jam and the maximum with one edge closed, and with its capacity doubled."""

    closed: Extremes
    doubled: Extremes | None  # None in a graph, or past the limit of capacities

    @property
    def status(self) -> str:
        """Return "limit" if the worst jam after either change is not proved, and otherwise "optimal"."""
        return "limit" if any(change and change.status == "limit" for change in self) else "optimal"


def with_capacity(problem: Problem, e: int, capacity: Fraction) -> Problem:
    """Return a copy of the problem in which edge e has this capacity. In a graph, a capacity of 0 removes the edge."""
    edges = list(problem.edges)
    if capacity or problem.directed:
        edges[e] = edges[e]._replace(capacity=capacity)
    else:
        del edges[e]
    return type(problem)(**problem.parts(edges=tuple(edges)))


def worst_jam(problem: Problem, u_flow: bool, seconds: float) -> Answer:
    """Find a minimum maximal flow or matching. With `u_flow`, find a u-flow wherever that can differ from a flow."""
    differs = u_flow and isinstance(problem, Network) and cycle_or_way_back(problem) is not None
    return solve(problem, u_flow=differs, time_limit=seconds)


def effects(problem: Problem, u_flow: bool, seconds: float) -> Iterator[Effects]:
    """Yield, for each edge in turn, the worst jam and the maximum when it is closed and when it is doubled.

    Each changed network may take `seconds` to solve.
    """

    def extremes_with_capacity(e: int, capacity: Fraction) -> Extremes:
        """Return the worst jam and the maximum when edge e has this capacity."""
        changed = with_capacity(problem, e, capacity)
        return Extremes.of(worst_jam(changed, u_flow, seconds))

    if isinstance(problem, Graph):
        for e in range(len(problem.edges)):
            closed = extremes_with_capacity(e, Fraction(0))
            yield Effects(closed, doubled=None)
        return
    unchanged = Extremes.of(worst_jam(problem, u_flow, seconds))
    addable = _addable_capacity(problem)
    never_full = edge_limits(problem) < problem.scaled_capacities  # widening such an edge allows no new flow
    for e, capacity in enumerate(problem.capacities):
        if never_full[e]:
            doubled = unchanged
        elif capacity <= addable:
            doubled = extremes_with_capacity(e, 2 * capacity)
        else:
            doubled = None
        closed = extremes_with_capacity(e, Fraction(0))
        yield Effects(closed, doubled)


@dataclass(frozen=True)
class EveryEdge(Study[Effects]):
    """This study finds what closing or doubling each edge does to the worst jam and the maximum."""

    def items(self, problem: Problem, budget: Budget) -> Iterator[Effects]:
        """Yield the effects of closing and of doubling each edge in turn. In a network, the jams are u-flows."""
        return effects(problem, u_flow=True, seconds=TIME_SHARE * budget.seconds)


@dataclass(frozen=True)
class Curve(Study[Answer]):
    """This study finds the worst jam at each of a range of capacities of one edge."""

    edge: int

    def capacities(self, problem: Problem) -> list[Fraction]:
        """Return the capacities to try, in rising order: the edge's own, and round steps from 0 to about twice that.

        An edge of a graph is only absent or present, which is 0 or 1.
        """
        if isinstance(problem, Graph):
            return [Fraction(0), Fraction(1)]
        current = problem.capacities[self.edge]
        span = 2 * (current or max(problem.capacities))
        step = max(round_step(span / MOST_CURVE_STEPS), Fraction(1, problem.scale))
        largest_wanted = max(span, current + 4 * step)
        largest = min(largest_wanted, current + _addable_capacity(problem))
        doubled = min(2 * current, largest)
        multiples = [i * step for i in range(largest // step + 1)]
        return sorted({current, doubled, *multiples})

    def items(self, problem: Problem, budget: Budget) -> Iterator[Answer]:
        """Yield the worst jam at each of the edge's `capacities`. In a network, it is a u-flow."""
        for capacity in self.capacities(problem):
            changed = with_capacity(problem, self.edge, capacity)
            yield worst_jam(changed, u_flow=True, seconds=TIME_SHARE * budget.seconds)


def _addable_capacity(network: Network) -> Fraction:
    """Return how much capacity may be added before the total passes the largest that a network may have."""
    return Fraction(MAX_TOTAL_CAPACITY, network.scale) - sum(network.capacities)
