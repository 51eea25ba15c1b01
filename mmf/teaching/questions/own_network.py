"""Questions on a given network. Links name these too, so here also only the dice may choose.

A random network is thrown away until it suits a question. A given one cannot be, so each maker takes the best
of a few tries, and gives None where the network does not allow its question. Where that is too large, it raises
OutOfBudget. Sizes decide this and never the clock, so that a link gives the same set everywhere.
"""

import math
from fractions import Fraction
from functools import lru_cache, partial
from itertools import islice

import networkx as nx

from mmf.model import flows
from mmf.model.budget import OutOfBudget
from mmf.model.generate import Dice
from mmf.model.matching import NotBipartite, reduce
from mmf.model.network import Drawing, Graph, InputError, Network, Point, Problem
from mmf.solvers.tracing import Algorithm
from mmf.solvers.trim import Trim
from mmf.teaching.questions.augmenting import Augmenting
from mmf.teaching.questions.balance import FailingBalance
from mmf.teaching.questions.blocking_cut import BlockingCut
from mmf.teaching.questions.exercises import Level, below_maximum, coin_flip, cut_suits_level, vertices_for_table
from mmf.teaching.questions.gamma_value import GammaValue
from mmf.teaching.questions.instances import Edges, jammed, lower_bounds, pushed, trims_of, with_gamma
from mmf.teaching.questions.least_flow import LeastFlow
from mmf.teaching.questions.least_matching import LeastMatching
from mmf.teaching.questions.maximal import IsMaximal
from mmf.teaching.questions.question import Question
from mmf.teaching.questions.stopping import StopsHere
from mmf.teaching.questions.survivors import MOST_COLUMNS, Survivors, shown_edges
from mmf.teaching.questions.violated_cut import ViolatedCut

# A network is worked by hand up to this size.
MOST_NODES = 12
MOST_EDGES = 24
# A question is taken from a run up to this point.
MOST_VERTICES = 2048
MOST_TRIMS = 8

TRIES = 16
MANY_ROUTES = 200  # from which on a jam takes so long to build that only two are tried
LARGEST_SMALL_CAPACITY = 20  # with a larger one, amounts go in steps of the capacities' common divisor
BOX_CORNERS_DRAWN = 64


def check_size(drawing: Drawing) -> None:
    """Raise InputError if the drawing is too large to work by hand."""
    if not _is_small(drawing):
        raise InputError(
            f"No question suits this network: it has {len(drawing.nodes):,} nodes and {len(drawing.edges):,} edges, "
            f"and the limit for working by hand is {MOST_NODES} nodes and {MOST_EDGES} edges."
        )


def _is_small(drawing: Drawing) -> bool:
    return len(drawing.nodes) <= MOST_NODES and len(drawing.edges) <= MOST_EDGES


def flow_network(problem: Problem) -> Network | None:
    """Return the network for the questions on flows: the problem itself, or a graph's N̄ if it has a small one.

    Raises InputError if the problem suits no question of any kind.
    """
    check_size(problem)
    if isinstance(problem, Graph):
        if not problem.pairs:
            raise InputError("No question suits this graph: it has no edge between two nodes.")
        try:
            network = reduce(problem).network
        except NotBipartite:
            return None
        return network if _is_small(network) else None
    if not nx.has_path(flows.room_graph(problem, problem.zero), problem.source, problem.sink):
        raise InputError("No question suits this network: no path with any capacity leads from the source to the sink.")
    return problem


def least_matching_question(graph: Graph) -> Question:
    """Ask for a minimum maximal matching of the graph without its loops, and with one of any parallel edges."""
    ends = [edge[:2] for edge in graph.edges]
    first_copies = tuple(graph.edges[ends.index(pair)] for pair in graph.pairs)
    return LeastMatching(Graph(**graph.parts(edges=first_copies)))


def _unit(network: Network, level: Level) -> Fraction:
    """Return the step in which amounts go: for capacities such as 1,200 and 1,500 it is 300, or half that if hard."""
    capacities = network.scaled_capacities.tolist()
    step = math.gcd(*capacities) if max(capacities) > LARGEST_SMALL_CAPACITY else 1
    return Fraction(step, network.scale) * level.unit


@lru_cache(maxsize=4)
def _routes(network: Network) -> list[Edges]:
    """List every cycle, and every path between the terminals. With t merged into s, all of them are cycles."""
    graph = nx.DiGraph()
    for e, (u, v, capacity) in enumerate(network.edges):
        if capacity:
            tail = network.source if u == network.sink else u
            head = network.source if v == network.sink else v
            nx.add_path(graph, [tail, e, head])  # an edge is a node of its own, which keeps parallel edges apart
    return sorted(tuple(sorted(e for e in cycle if isinstance(e, int))) for cycle in nx.simple_cycles(graph))


def _jams(network: Network, level: Level, dice: Dice) -> list[Point]:
    """Draw some maximal flows. Every second one is spread over several routes."""
    routes = _routes(network)
    unit = _unit(network, level)
    tries = TRIES if len(routes) < MANY_ROUTES else 2
    return [jammed(network, routes, unit if i % 2 else Fraction(0), dice) for i in range(tries)]


def maximal_question(network: Network, level: Level, dice: Dice) -> Question:
    """Ask about a jam, below the maximum if one is found, from which a little may have been taken along one route."""
    maximal = coin_flip(dice)
    flow = max(_jams(network, level, dice), key=partial(below_maximum, network))
    if not maximal:
        route = dice.pick([route for route in _routes(network) if all(flow[e] for e in route)])
        taken = min(_unit(network, level), *(flow[e] for e in route))
        flow = pushed(flow, route, -taken)
    return IsMaximal(network, flow)


def _jam_below_maximum(network: Network, level: Level, dice: Dice) -> Point | None:
    """Look for a maximal flow that is no maximum flow. Those can be rare, so it tries longer than for any jam."""
    maximum = flows.gamma(network, network.zero)
    for _ in range(TRIES):
        for flow in _jams(network, level, dice):
            if flows.flow_value(network, flow) != maximum:
                return flow
    return None


def blocking_cut_question(network: Network, level: Level, dice: Dice) -> Question | None:
    if not network.inner_nodes:  # then there is only one cut
        return None
    flow = _jam_below_maximum(network, level, dice) or dice.pick(_jams(network, level, dice))
    return BlockingCut(network, flow)


def augmenting_question(network: Network, level: Level, dice: Dice) -> Question | None:
    flow = _jam_below_maximum(network, level, dice)
    return None if flow is None else Augmenting(network, flow)


def balance_question(network: Network, level: Level, dice: Dice) -> Question | None:
    """Ask about a jam that has been changed on one edge, so that as few nodes as possible are out of balance."""
    flow = dice.pick(_jams(network, level, dice))
    unit = _unit(network, level)
    failing_counts = {}
    for e in dice.shuffled(range(len(flow))):
        for change in dice.shuffled([unit, -unit]):
            point = pushed(flow, (e,), change)
            if 0 <= point[e] <= network.capacities[e] and (failing := flows.unbalanced_nodes(network, point)):
                failing_counts[point] = len(failing)
    if not failing_counts:
        return None
    return FailingBalance(network, min(failing_counts, key=lambda point: failing_counts[point]))


def finite_gamma_question(network: Network, level: Level, dice: Dice) -> Question:
    """Ask for γ of a part of a flow, which is finite. If possible, it is below the maximum flow."""
    bounds = []
    for flow in _jams(network, level, dice):
        for _ in range(3):
            raised = dice.shuffled(e for e, x in enumerate(flow) if x)[: level.raised_edges]
            bounds.append(tuple(x if e in raised else Fraction(0) for e, x in enumerate(flow)))
    gammas = with_gamma(network, bounds)
    maximum = flows.gamma(network, network.zero)
    return GammaValue(network, max(bounds, key=lambda l: gammas[l] != maximum))


def _bound_without_a_flow(network: Network, level: Level, raised: int, dice: Dice) -> Point | None:
    """Find an l ∉ L, if possible with a cut that suits the level. There is none if the capacities form a flow."""
    drawn = lower_bounds(network, raised, _unit(network, level), dice)
    gammas = drawn | with_gamma(network, [network.capacities])  # the capacities are the last resort
    outside = [l for l, gamma in gammas.items() if gamma is None]
    if not outside:
        return None
    return next((l for l in outside[:-1] if cut_suits_level(level, network, l)), outside[0])


def cut_question(network: Network, level: Level, dice: Dice) -> Question | None:
    l = _bound_without_a_flow(network, level, level.raised_edges + 1, dice)
    return None if l is None else ViolatedCut(network, l)


def gamma_question(network: Network, level: Level, dice: Dice) -> Question:
    """Ask for a γ(l) that is −∞ half of the time, where the network allows that."""
    l = _bound_without_a_flow(network, level, level.raised_edges, dice) if coin_flip(dice) else None
    return finite_gamma_question(network, level, dice) if l is None else GammaValue(network, l)


def _first_trims(network: Network, algorithm: Algorithm, dice: Dice) -> list[Trim]:
    """Return a run's first trims. They end with the first one that leaves too many vertices to list.

    Only the first of all can run out of storage, by naming far more edges than a table holds. It would have given no
    question, so it does not matter that the bytes differ a little between machines.
    """
    if flows.is_flow(network, network.capacities):
        return []
    trims = []
    for trim in islice(trims_of(network, algorithm, dice), MOST_TRIMS):
        trims.append(trim)
        if trim.evaluation.polytope.count > MOST_VERTICES:
            break
    return trims


def survivors_question(network: Network, level: Level, dice: Dice, algorithm: Algorithm) -> Question | None:
    """Ask which vertices survive a trim. Past the first level, it is a later trim than the first if one will do."""
    trims = _first_trims(network, algorithm, dice)
    if not trims:
        return None
    box_corners = [
        tuple(capacity if coin_flip(dice) else Fraction(0) for capacity in network.capacities)
        for _ in range(BOX_CORNERS_DRAWN)
    ]
    later_trims = [] if level.guided else dice.shuffled(range(1, len(trims)))
    most_rows = 4 if level.guided else 5
    for rows in range(most_rows, 1, -1):
        for k in *later_trims, 0:
            constraint = trims[k].constraint
            if len(shown_edges(network, constraint)) > MOST_COLUMNS:
                continue
            vertices = sorted(trims[k - 1].evaluation.polytope.vertices()) if k else box_corners
            if chosen := vertices_for_table(vertices, constraint, rows, dice):
                return Survivors(network, algorithm, trims[k].nodes, chosen, spelled_out=level.guided)
    if len(shown_edges(network, trims[0].constraint)) > MOST_COLUMNS:
        raise OutOfBudget(f"the limit of {MOST_COLUMNS} columns")
    return None


def stop_question(network: Network, level: Level, dice: Dice) -> Question | None:
    """Ask whether a run stops, after the last of its first trims or after an earlier one."""
    after_the_last = coin_flip(dice)
    algorithm = dice.pick(list(Algorithm))
    first_trims = _first_trims(network, algorithm, dice)
    if not first_trims:
        return None
    trims = [trim for trim in first_trims if trim.evaluation.polytope.count <= MOST_VERTICES]
    if not trims:
        raise OutOfBudget(f"the limit of {MOST_VERTICES} vertices")
    trims_made = len(trims) if after_the_last or len(trims) == 1 else dice.between(1, len(trims) - 1)
    evaluation = trims[trims_made - 1].evaluation
    gammas = with_gamma(network, sorted(evaluation.polytope.vertices()))
    least = [w for w, gamma in gammas.items() if gamma == evaluation.gamma]
    # Algorithm I stops at a flow. Algorithm II need not, which is the thing to learn.
    instructive = [w for w in least if flows.is_flow(network, w) == (algorithm == Algorithm.ONE)]
    vertex = dice.pick(instructive or least)
    return StopsHere(network, algorithm, trims_made, len(gammas), vertex, gamma_told=level.guided)


def least_flow_question(network: Network, level: Level, dice: Dice) -> Question | None:
    return None if flows.has_way_back(network) else LeastFlow(network)
