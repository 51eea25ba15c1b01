"""What Algorithms I and II report after each cut."""

from collections.abc import Generator
from typing import NamedTuple

from mmf.integers import Points
from mmf.polytope import Constraint
from mmf.solvers.survey import Survey


class Step(NamedTuple):
    k: int
    separated: Points
    nodes: frozenset[str]  # Algorithm I's node, or Algorithm II's X̄
    constraint: Constraint
    survey: Survey  # of the polytope after the cut


Steps = Generator[Step, None, Points]  # ends by returning ξ̄ or l̄
