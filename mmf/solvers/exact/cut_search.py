"""Find the least flow or u-flow that fills an s–t cut, by branch and bound over the cuts.

A branch puts some nodes on the side of s and some on the side of t. Its linear program finds the least flow that fills
the edges from the first to the second. If the solution leaves no s–t path with room, it fills a cut. Otherwise one
more node is placed.
"""

import heapq
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from mmf.model.budget import STORAGE_LIMIT
from mmf.model.network import Network
from mmf.solvers.exact.reach import reachable

S_SIDE = 1
UNDECIDED = 0
T_SIDE = -1

Amount = int | Fraction  # scaled, as the network's capacities are


class Solution(NamedTuple):
    """This is the optimum of one branch's linear program: the least flow or u-flow that fills the given edges."""

    value: Amount
    room: np.ndarray  # on each edge; it may be rounded, but never to zero
    state: Any  # whatever the program needs to go on from here
    size: int  # in bytes, roughly


# A program takes a mask of the edges to fill, the parent branch's solution if that was kept, and a value to beat.
# It returns the least solution, or None if none beats that value.
Program = Callable[[np.ndarray, Solution | None, Amount], Solution | None]


def search_cuts(network: Network, program: Program, upper_bound: Amount) -> Iterator[tuple[Solution | None, Amount]]:
    """Search for the least solution that fills an s–t cut, and yield the best so far and a lower bound at each branch.

    The best is None until a solution is found below `upper_bound`. The last lower bound is exact.
    """
    sides = np.full(len(network.nodes), UNDECIDED, dtype=np.int8)
    sides[network.index[network.source]] = S_SIDE
    sides[network.index[network.sink]] = T_SIDE
    newest_first = count(0, -1)
    # An entry holds a branch's lower bound, its rank among equals, its sides, and its parent's solution.
    queue: list[tuple[Amount, int, np.ndarray, Solution | None]] = [(upper_bound - 1, 0, sides, None)]
    best = None
    while queue and queue[0][0] < upper_bound:
        _, _, sides, warm_start = heapq.heappop(queue)
        full = (sides[network.tails] == S_SIDE) & (sides[network.heads] == T_SIDE)
        if solution := program(full, warm_start, upper_bound):
            node = _branching_node(network, sides, solution.room)
            if node is None:
                best = solution
                upper_bound = solution.value
            else:
                warm_start = solution if len(queue) * solution.size < STORAGE_LIMIT else None
                for side in S_SIDE, T_SIDE:
                    branch = sides.copy()
                    branch[node] = side
                    heapq.heappush(queue, (solution.value, next(newest_first), branch, warm_start))
        lower_bound = min(upper_bound, queue[0][0]) if queue else upper_bound
        yield best, lower_bound


def _branching_node(network: Network, sides: np.ndarray, room: np.ndarray) -> int | None:
    """Choose the node to place on a side next, or return None if no s–t path has room.

    Of the undecided nodes on paths with room, it is the one with the most room from the side of s and to the side of t.
    """
    with_room = room > 0
    tails, heads = network.tails[with_room], network.heads[with_room]
    room = room[with_room]
    from_source = reachable(tails, heads, network.marked(frozenset([network.source])))
    if not from_source[network.index[network.sink]]:
        return None
    between = reachable(tails, heads, sides == S_SIDE) & reachable(heads, tails, sides == T_SIDE)
    entering = np.bincount(heads, room * (sides[tails] == S_SIDE), len(sides))
    leaving = np.bincount(tails, room * (sides[heads] == T_SIDE), len(sides))
    candidates = between & (sides == UNDECIDED)
    return int(np.where(candidates, entering + leaving, -1).argmax())
