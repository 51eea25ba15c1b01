"""Make the linear axes on which a polytope is drawn: single edges, or sums of them."""

from collections.abc import Sequence
from typing import NamedTuple

from mmf.model.network import Network, isolated
from mmf.polytope import Constraint
from mmf.solvers.tracing import Iteration
from mmf.teaching.notation import copy_numbers, edge_names, edge_tags, short_names
from mmf.views.text import width

WIDEST_NAME = 125  # of a node in an axis's title; an edge with a longer one goes by its tag
MOST_TERMS = 4  # that the title of a sum spells out


class Axis(NamedTuple):
    """An axis measures a weighted sum of the edges' amounts."""

    lines: tuple[str, ...]  # of its title, as plain text; none for an axis that only fills up the picture
    weights: tuple[int, ...]
    meaning: str = ""  # what the title stands for, if it uses tags

    @property
    def title(self) -> str:
        """Return the title on one line. It only ever breaks after an edge's arrow, so no space is needed."""
        return "".join(self.lines)

    @property
    def edges(self) -> list[int]:
        """Return the edges that this axis measures."""
        return [e for e, weight in enumerate(self.weights) if weight]


def open_edges(network: Network, edges: Sequence[int] | None = None) -> list[int]:
    """Return those of the edges whose capacity is not 0. The others give a polytope no extent."""
    return [e for e in (range(len(network.edges)) if edges is None else edges) if network.capacities[e]]


def edge_axes(network: Network, edges: Sequence[int], letter: str = "") -> list[Axis]:
    """Make an axis for each edge, and at least two. With a letter, an axis is called as in “l(a→t)”."""
    axes = [_edge_axis(network, e, letter) for e in edges]
    blank = Axis((), (0,) * len(network.edges))
    return axes + [blank] * (2 - len(axes))


def constraint_axes(iteration: Iteration) -> tuple[list[Axis], list[int]]:
    """Make axes on which a constraint's plane is exactly a plane, and return them with its coefficient on each.

    They are the constraint's own edges if those are three or fewer, and otherwise two sums of them.
    """
    network = iteration.network
    plus = open_edges(network, iteration.constraint.plus)
    minus = open_edges(network, iteration.constraint.minus)
    if len(plus) + len(minus) <= 3:
        axes = edge_axes(network, minus + plus)
        return axes, coefficients_on(axes, iteration.constraint)
    if iteration.node is not None and plus and minus:
        node = isolated(iteration.node) if width(iteration.node) <= WIDEST_NAME else "the node"
        inflow = Axis((f"into {node}",), _weights(network, minus))
        outflow = Axis((f"out of {node}",), _weights(network, plus))
        return [inflow, outflow], [-1, 1]
    edges = plus + minus
    axes = [_sum_axis(network, edges[: len(edges) // 2]), _sum_axis(network, edges[len(edges) // 2 :])]
    return axes, coefficients_on(axes, iteration.constraint)


def coefficients_on(axes: Sequence[Axis], constraint: Constraint) -> list[int]:
    """Return the constraint's coefficient on each axis. All the edges of an axis must share theirs."""
    row = constraint.coefficients(len(axes[0].weights))
    return [int(row[axis.edges[0]]) if axis.edges else 0 for axis in axes]


def _edge_axis(network: Network, e: int, letter: str) -> Axis:
    """Make one edge's axis. Long names take two lines, and very long ones give way to the edge's tag."""
    weights = _weights(network, [e])
    name = edge_names(network)[e]
    tail, head, _ = network.edges[e]
    if not edge_tags(network):
        return Axis((f"{letter}({name})" if letter else name,), weights)
    if max(width(tail), width(head)) > WIDEST_NAME:
        return Axis((edge_tags(network)[e],), weights, name)
    copy = copy_numbers(network)[e]
    return Axis((f"{isolated(tail)}→", f"{isolated(head)} #{copy}" if copy else isolated(head)), weights)


def _sum_axis(network: Network, edges: Sequence[int]) -> Axis:
    """Make the axis that measures the sum of these edges."""
    terms = [short_names(network)[e] for e in edges]
    title = " + ".join(terms if len(terms) <= MOST_TERMS else [*terms[:2], "…", terms[-1]])
    return Axis((title,), _weights(network, edges), " + ".join(edge_names(network)[e] for e in edges))


def _weights(network: Network, edges: Sequence[int]) -> tuple[int, ...]:
    """Return 1 for each of these edges, and 0 for every other edge of the network."""
    return tuple(int(e in edges) for e in range(len(network.edges)))
