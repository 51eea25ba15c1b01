"""The exact solver answers problems that are too large to step through."""

from mmf.model.network import Network, Problem
from mmf.solvers.answer import Answer
from mmf.solvers.exact.flow import least_maximal_flow
from mmf.solvers.exact.matching import least_maximal_matching


def solve_exactly(problem: Problem, time_limit: float = 30.0) -> Answer:
    """Return a minimum maximal flow or matching or, at the time limit, the best one found and a proved lower bound."""
    if isinstance(problem, Network):
        return least_maximal_flow(problem, time_limit)
    return least_maximal_matching(problem, time_limit)
