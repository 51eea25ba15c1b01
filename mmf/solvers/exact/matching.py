"""Find a minimum maximal matching, by dynamic programming, by branch and bound, or as an integer model.

The model chooses at most one edge at each node, and asks for a covered end on every edge.
"""

import heapq
import time
from fractions import Fraction
from itertools import compress

from mmf.model import maxflow
from mmf.model.matching import Pair, as_networkx, maximum_matching
from mmf.model.network import Graph
from mmf.solvers.answer import MatchingAnswer
from mmf.solvers.exact import cpsat
from mmf.solvers.exact.frontier import narrow_matching

PARAMETERS = {"linearization_level": 2}  # without the whole relaxation, a 7×7 grid takes minutes
FEW_EDGES = 60  # a search is quick on so few, and links to small graphs keep the matching that they showed


def least_maximal_matching(graph: Graph, time_limit: float) -> MatchingAnswer:
    """Return a minimum maximal matching or, at the time limit, the best one found and a proved lower bound."""
    started = time.monotonic()
    greedy = _greedy_matching(graph)
    # A maximal matching touches every edge of a maximum one, and each of its edges can touch only two.
    lower_bound = (len(maximum_matching(graph)) + 1) // 2
    answer = MatchingAnswer(graph, greedy, Fraction(lower_bound))
    deadline = started + time_limit - (time.monotonic() - started)  # leaves time to check the last answer
    if answer.status == "optimal" or time.monotonic() >= deadline:
        return answer
    if len(graph.pairs) > FEW_EDGES and (least := narrow_matching(graph, deadline)) is not None:
        return MatchingAnswer(graph, min(greedy, least, key=len), Fraction(len(least)))
    if not maxflow.HAS_ORTOOLS:
        return _by_branching(answer, deadline)

    model = cpsat.new_model()
    chosen = [model.new_bool_var("") for _ in graph.pairs]
    covered = {v: model.new_bool_var("") for v in graph.nodes}
    # Exactly one of these holds at each node: it is not covered, or one of its edges is chosen.
    alternatives = {v: [~covered[v]] for v in graph.nodes}
    for (u, v), edge in zip(graph.pairs, chosen, strict=True):
        alternatives[u].append(edge)
        alternatives[v].append(edge)
        model.add(covered[u] + covered[v] >= 1 + edge)  # a chosen edge covers both ends, which tightens the relaxation
    for v in graph.nodes:
        model.add_exactly_one(alternatives[v])
    cost = sum(chosen) - lower_bound  # never negative, as `minimise` requires
    outcome = cpsat.minimise(model, cost, len(greedy) - lower_bound, chosen, deadline, **PARAMETERS)
    matching = greedy if outcome.values is None else tuple(compress(graph.pairs, outcome.values))
    return MatchingAnswer(graph, matching, Fraction(lower_bound + outcome.lower_bound))


def _by_branching(answer: MatchingAnswer, deadline: float) -> MatchingAnswer:
    """Improve the answer by branch and bound until the deadline. This needs no OR-Tools, but suits only small graphs.

    An edge is free while neither end is matched. Some edge that touches the first free one must be chosen, so each
    such edge makes a branch.
    """
    graph = answer.graph
    best = answer.matching
    branches: list[tuple[tuple[Pair, ...], list[Pair]]] = [((), list(graph.pairs))]
    while branches and len(best) > answer.lower_bound:
        if time.monotonic() >= deadline:
            return MatchingAnswer(graph, best, answer.lower_bound)
        chosen, free = branches.pop()
        covered: set[str] = set()  # by a matching of free edges, whose size bounds what is still needed
        for pair in free:
            if covered.isdisjoint(pair):
                covered.update(pair)
        if len(chosen) + (len(covered) + 2) // 4 >= len(best):
            continue
        if not free:
            best = chosen
        for pair in free:
            if pair[0] in free[0] or pair[1] in free[0]:
                still_free = [(u, v) for u, v in free if u not in pair and v not in pair]
                branches.append(((*chosen, pair), still_free))
    return MatchingAnswer(graph, tuple(pair for pair in graph.pairs if pair in best), Fraction(len(best)))


def _greedy_matching(graph: Graph) -> tuple[Pair, ...]:
    """Return a small maximal matching, quickly and without proof that it is the smallest.

    Each step matches the node of highest degree with its neighbour of highest degree, among the nodes still unmatched.
    """
    free = as_networkx(graph)
    queue = sorted((-degree, v) for v, degree in free.degree)
    mate: dict[str, str] = {}
    while queue:
        negated_degree, u = heapq.heappop(queue)
        if u in mate or not free[u]:
            continue
        if -negated_degree > len(free[u]):
            heapq.heappush(queue, (-len(free[u]), u))
            continue
        v = max(free[u], key=free.degree)
        mate[u] = v
        mate[v] = u
        free.remove_nodes_from((u, v))
    return tuple((u, v) for u, v in graph.pairs if mate.get(u) == v)
