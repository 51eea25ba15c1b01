"""Where the paper says "choose": what may be chosen, and the user's choice if there is one, or else the rule's."""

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

_NO_CANDIDATE = "The point chosen for plane {} is not a vertex that the algorithm may take there."


class Choice(NamedTuple):
    """A vertex to cut off, and Algorithm I's node or the nodes of Algorithm II's X̄. The rule fills in no nodes."""

    point: Point
    nodes: frozenset[str] = frozenset()


def balance_row(network: Network, node: str) -> Constraint:
    """bξ = 0: what leaves the node, less what enters it."""
    leaving, entering = network.crossing(frozenset({node}))
    return Constraint(tuple(leaving), tuple(entering), "=", Fraction(0))


def cut_row(network: Network, far_side: frozenset[str]) -> Constraint:
    """l(X̄, X) ≤ c(X, X̄)."""
    backward, forward = network.crossing(far_side)
    return Constraint(tuple(backward), (), "<=", Fraction(int(network.scaled_capacities[forward].sum()), network.scale))


def balanced(network: Network, points: Points) -> np.ndarray:
    """The numbers of those points of the box that are flows."""
    return np.flatnonzero(~unbalanced(network, points).any(axis=1))


def is_violated_cut(network: Network, far_side: frozenset[str], point: Point) -> bool:
    """Whether Step 1 of Algorithm II may take this X̄."""
    together = (network.source in far_side) == (network.sink in far_side)
    return together and not cut_row(network, far_side).holds(point) and len(connected_parts(network, far_side)) == 1


class Chooser(Protocol):
    def row(self, C: Polytope, w: Points) -> str:
        """A node whose row b has bw ≠ 0."""

    def vertex_and_row(self, W: Evaluation) -> tuple[Points, str]:
        """A vertex w in Γ_k, and such a node."""

    def vertex(self, W: Evaluation) -> Points:
        """A vertex l in W_k."""

    def cut(self, L: Polytope, l: Points) -> frozenset[str]:
        """The connected side X̄ of a cut that l violates."""


@dataclass
class RuleChooser:
    """With an early stop it keeps to the vertices of least γ̂, since only their removal raises the lower bound."""

    network: Network
    early_stop: bool
    choices: Mapping[int, Choice]  # by the number of trims made before
    rule: type[Rule]
    seed: int
    made: int = 0

    def row(self, C: Polytope, w: Points) -> str:
        return self._row(C, w)[1]

    def vertex_and_row(self, W: Evaluation) -> tuple[Points, str]:
        return self._row(W.polytope, self._candidates(W))

    def vertex(self, W: Evaluation) -> Points:
        return self._rule(W.polytope).vertex(self._candidates(W))

    def cut(self, L: Polytope, l: Points) -> frozenset[str]:
        rule = self._rule(L)
        if not (far_side := self._chosen_nodes(l)):
            return rule.side(l, violated_parts(self.network, l))
        if not is_violated_cut(self.network, far_side, l[0]):
            raise InputError(f"The side X̄ chosen for plane {self.made} gives no cut that its vertex violates.")
        return far_side

    def _row(self, C: Polytope, candidates: Points) -> tuple[Points, str]:
        rule = self._rule(C)
        if not (nodes := self._chosen_nodes(candidates)):
            return rule.vertex_and_node(candidates)
        if not (allowed := [v for v in violated_nodes(self.network, candidates) if v in nodes]):
            raise InputError(f"The node chosen for plane {self.made} is in balance at that vertex.")
        return candidates, rule.node(candidates, allowed)

    def _rule(self, polytope: Polytope) -> Rule:
        return self.rule(self.network, polytope, self.early_stop, self.seed, self.made)

    def _candidates(self, W: Evaluation) -> Points:
        """The user's vertex alone, if they chose one that the algorithm may take."""
        choice = self.choices.get(self.made)
        if choice is None:
            return W.least_estimate if self.early_stop else W.least_gamma
        if W.polytope.number(choice.point) is not None:
            valued = evaluate(self.network, Points.of(choice.point))
            if not valued.feasible[0] and (not self.early_stop or valued.estimate(0) == W.lower_bound):
                return valued.points
        raise InputError(_NO_CANDIDATE.format(self.made + 1))

    def _chosen_nodes(self, candidates: Points) -> frozenset[str]:
        """The user's nodes for the next trim, if any. This counts the trim as made."""
        choice, self.made = self.choices.get(self.made), self.made + 1
        if choice and (choice.point != candidates[0] or not choice.nodes <= self.network.index.keys()):
            raise InputError(_NO_CANDIDATE.format(self.made))
        return choice.nodes if choice else frozenset()
