"""Algorithms I and II report each trim as they make it."""

from collections.abc import Generator
from typing import NamedTuple

from mmf.model.integers import Points
from mmf.polytope import Constraint
from mmf.solvers.evaluation import Evaluation


class Trim(NamedTuple):
    k: int
    separated: Points
    nodes: frozenset[str]  # Algorithm I's node, or Algorithm II's X̄
    constraint: Constraint
    evaluation: Evaluation  # of the polytope after it


Trims = Generator[Trim, None, Points]  # ends by returning ξ̄ or l̄
