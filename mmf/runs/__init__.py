"""Runs are computed once, in the background, and shared between visitors."""

from collections.abc import Mapping
from functools import lru_cache

from mmf.model.budget import MOST_VISITORS
from mmf.model.network import Network, Problem
from mmf.model.u_flows import cycle_or_way_back
from mmf.runs.request import Request
from mmf.runs.run import Run

__all__ = ["Request", "Run", "Watched", "jam_request", "u_flow_request"]

Watched = Mapping[Request, Run]  # a visitor's runs, as they stood at one instant


@lru_cache(maxsize=16)
def u_flow_request(problem: Problem) -> Request | None:
    """Return the request for the minimum maximal u-flow, or None where that is the same as for any flow."""
    if isinstance(problem, Network) and cycle_or_way_back(problem):
        return Request(problem, None, u_flow=True)
    return None


@lru_cache(maxsize=MOST_VISITORS)
def jam_request(problem: Problem) -> Request:
    """Return the request for the worst jam of through traffic. Moving a node or typing a title does not change it."""
    bare = problem.changed(positions={}, title="", description="", notes=()).problem()
    return u_flow_request(bare) or Request(bare, None)
