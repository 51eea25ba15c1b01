"""Where the paper says "choose", the user's choice is checked and taken if there is one, and else the rule's."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Protocol

import numpy as np

from mmf.model.auxiliary import connected_parts, violated_parts
from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.model.network import InputError, Network, Point
from mmf.polytope import Constraint, Polytope
from mmf.solvers.evaluation import Evaluation
from mmf.solvers.rules import Rule
from mmf.solvers.vertices import unbalanced, violated_nodes

_NO_CANDIDATE = "The point chosen for plane {plane} is not a vertex that the algorithm may take there."


class Choice(NamedTuple):
    """A user's choice names a vertex to trim off, and Algorithm I's node or the nodes of Algorithm II's X̄.

    If it names no nodes, the rule chooses them.
    """

    point: Point
    nodes: frozenset[str] = frozenset()


def balance_row(network: Network, node: str) -> Constraint:
    """Return the equation bξ = 0, which says that as much leaves the node as enters it."""
    leaving, entering = network.crossing(frozenset({node}))
    return Constraint(tuple(leaving), tuple(entering), "=", Fraction(0))


def cut_row(network: Network, far_side: frozenset[str]) -> Constraint:
    """Return the inequality l(X̄, X) ≤ c(X, X̄) of the cut whose side X̄ is `far_side`."""
    backward, forward = network.crossing(far_side)
    capacity = Fraction(int(network.scaled_capacities[forward].sum()), network.scale)
    return Constraint(tuple(backward), (), "<=", capacity)


def balanced(network: Network, points: Points) -> np.ndarray:
    """Return the numbers of those points of the box that are flows."""
    return np.flatnonzero(~unbalanced(network, points).any(axis=1))


def is_violated_cut(network: Network, far_side: frozenset[str], point: Point) -> bool:
    """Tell whether Algorithm II may take this X̄ at a point.

    It must be connected, keep s and t on one side, and have its inequality violated by the point.
    """
    together = (network.source in far_side) == (network.sink in far_side)
    return together and not cut_row(network, far_side).holds(point) and len(connected_parts(network, far_side)) == 1


class Chooser(Protocol):
    """The algorithms ask a chooser wherever the paper says "choose"."""

    def row(self, C: Polytope, w: Points) -> str:
        """Choose a node whose row b has bw ≠ 0."""

    def vertex_and_row(self, W: Evaluation) -> tuple[Points, str]:
        """Choose a vertex w in Γ_k, and a node whose row b has bw ≠ 0."""

    def vertex(self, W: Evaluation) -> Points:
        """Choose a vertex l in W_k."""

    def cut(self, L: Polytope, l: Points) -> frozenset[str]:
        """Choose the connected side X̄ of a cut that l violates."""


@dataclass
class RuleChooser:
    """This chooser follows the user's choices where there are any, and a rule elsewhere.

    With an early stop it keeps to the vertices of least γ̂, since only their removal raises the lower bound.
    """

    network: Network
    early_stop: bool
    choices: Mapping[int, Choice]  # by the number of trims made before
    rule: type[Rule]
    seed: int
    made: int = 0  # the number of trims so far

    def row(self, C: Polytope, w: Points) -> str:
        _, node = self._vertex_and_node(C, w)
        return node

    def vertex_and_row(self, W: Evaluation) -> tuple[Points, str]:
        return self._vertex_and_node(W.polytope, self._candidates(W))

    def vertex(self, W: Evaluation) -> Points:
        return self._rule(W.polytope).vertex(self._candidates(W))

    def cut(self, L: Polytope, l: Points) -> frozenset[str]:
        rule = self._rule(L)
        far_side = self._take_chosen_nodes(l)
        if not far_side:
            return rule.side(l, violated_parts(self.network, l))
        if not is_violated_cut(self.network, far_side, l[0]):
            raise InputError(f"The side X̄ chosen for plane {self.made} gives no cut that its vertex violates.")
        return far_side

    def _vertex_and_node(self, C: Polytope, candidates: Points) -> tuple[Points, str]:
        rule = self._rule(C)
        nodes = self._take_chosen_nodes(candidates)
        if not nodes:
            return rule.vertex_and_node(candidates)
        allowed = [v for v in violated_nodes(self.network, candidates) if v in nodes]
        if not allowed:
            raise InputError(f"The node chosen for plane {self.made} is in balance at that vertex.")
        return candidates, rule.node(candidates, allowed)

    def _rule(self, polytope: Polytope) -> Rule:
        return self.rule(self.network, polytope, self.early_stop, self.seed, self.made)

    def _candidates(self, W: Evaluation) -> Points:
        """Return the vertices that may be trimmed off next, or only the user's if they chose one.

        Raise InputError if the algorithm may not take the user's vertex.
        """
        choice = self.choices.get(self.made)
        if choice is None:
            return W.least_estimate if self.early_stop else W.least_gamma
        if W.polytope.number(choice.point) is not None:
            valued = evaluate(self.network, Points.of(choice.point))
            if not valued.feasible[0] and (not self.early_stop or valued.estimate(0) == W.lower_bound):
                return valued.points
        raise InputError(_NO_CANDIDATE.format(plane=self.made + 1))

    def _take_chosen_nodes(self, candidates: Points) -> frozenset[str]:
        """Return the nodes that the user chose for the next trim, if any, and count that trim as made."""
        choice = self.choices.get(self.made)
        self.made += 1
        if choice and (choice.point != candidates[0] or not choice.nodes <= self.network.index.keys()):
            raise InputError(_NO_CANDIDATE.format(plane=self.made))
        return choice.nodes if choice else frozenset()
