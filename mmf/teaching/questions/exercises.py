"""The levels, and questions on random networks.

Each maker yields questions without end, and a set takes the first. Any change to what the dice give, even to the order
of two throws, needs a new edition.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from mmf.model import flows
from mmf.model.generate import Dice, random_bipartite
from mmf.model.matching import greedy_matching, maximum_matching
from mmf.model.network import Edge, Graph, Network, Point
from mmf.polytope import Constraint, Polytope
from mmf.solvers.choices import cut_row
from mmf.solvers.tracing import Algorithm
from mmf.teaching.questions.balance import FailingBalance
from mmf.teaching.questions.gamma_value import GammaValue
from mmf.teaching.questions.instances import (
    NetworkSize,
    jammed,
    lower_bounds,
    networks,
    paths_and_cycles,
    pushed,
    trims_of,
    with_gamma,
)
from mmf.teaching.questions.least_flow import LeastFlow
from mmf.teaching.questions.least_matching import LeastMatching
from mmf.teaching.questions.maximal import IsMaximal
from mmf.teaching.questions.question import Question
from mmf.teaching.questions.stopping import StopsHere
from mmf.teaching.questions.survivors import Survivors
from mmf.teaching.questions.violated_cut import ViolatedCut, far_sides


class Level(NamedTuple):
    name: str
    description: str
    size: NetworkSize
    small_size: NetworkSize  # for the questions whose vertices go into a table
    graph_size: tuple[int, int]  # the nodes and edges for a matching
    unit: Fraction  # of amounts and lower bounds
    raised_edges: int  # how many edges have a lower bound
    guided: bool = False  # whether formulas and γₖ are given, and one node makes a violated cut


LEVELS = {
    1: Level(
        name="Easy",
        description="Small networks, with the formulas given.",
        size=NetworkSize(nodes=5, edges=7, largest_capacity=3),
        small_size=NetworkSize(nodes=4, edges=5, largest_capacity=3),
        graph_size=(6, 6),
        unit=Fraction(1),
        raised_edges=2,
        guided=True,
    ),
    2: Level(
        name="Medium",
        description="Larger networks, cuts around several nodes, and formulas that you work out.",
        size=NetworkSize(nodes=6, edges=9, largest_capacity=5),
        small_size=NetworkSize(nodes=5, edges=7, largest_capacity=3),
        graph_size=(8, 10),
        unit=Fraction(1),
        raised_edges=3,
    ),
    3: Level(
        name="Hard",
        description="Cycles, fractions, well-hidden cuts, and a graph that is not bipartite.",
        size=NetworkSize(nodes=7, edges=11, largest_capacity=5, cyclic=True),
        small_size=NetworkSize(nodes=5, edges=7, largest_capacity=5, cyclic=True),
        graph_size=(10, 12),
        unit=Fraction(1, 2),
        raised_edges=5,
    ),
}


def coin_flip(dice: Dice) -> bool:
    return dice.between(0, 1) == 1


def below_maximum(network: Network, flow: Point) -> bool:
    return flows.flow_value(network, flow) != flows.gamma(network, network.zero)


def maximal_question(level: Level, dice: Dice) -> Iterator[Question]:
    """Ask whether a flow is maximal. Its value is below the maximum either way, so that gives nothing away."""
    maximal = coin_flip(dice)
    cycles_left_open = coin_flip(dice) and level.size.cyclic
    for network in networks(level.size, dice):
        paths, cycles = paths_and_cycles(network)
        flow = jammed(network, paths if cycles_left_open else paths + cycles, level.unit, dice)
        if not maximal and not cycles_left_open:
            flow = pushed(flow, dice.pick(paths), -level.unit)
        full_edges = sum(x == capacity for x, capacity in zip(flow, network.capacities, strict=True))
        if min(flow) < 0 or full_edges < 2:
            continue
        has_room = any(flows.routes_with_room(network, flow))
        if has_room != maximal and below_maximum(network, flow):
            yield IsMaximal(network, flow)


def balance_question(level: Level, dice: Dice) -> Iterator[Question]:
    """Ask where the balance fails in a flow that has been changed on one edge."""
    for network in networks(level.size, dice):
        paths, cycles = paths_and_cycles(network)
        flow = jammed(network, paths + cycles, level.unit, dice)
        edge = dice.between(0, len(flow) - 1)
        change = dice.pick((level.unit, -level.unit))
        point = pushed(flow, (edge,), change)
        within = all(0 <= x <= capacity for x, capacity in zip(point, network.capacities, strict=True))
        if within and point.count(0) <= 1 and (level.guided or len(flows.unbalanced_nodes(network, point)) == 1):
            yield FailingBalance(network, point)


def gamma_question(level: Level, dice: Dice, surely_finite: bool = False) -> Iterator[Question]:
    """Ask for γ(l). If that is finite it is below the maximum flow, so the lower bound matters."""
    finite = surely_finite or coin_flip(dice)
    for network in networks(level.size, dice):
        maximum = flows.gamma(network, network.zero)
        for l, gamma in lower_bounds(network, level.raised_edges, level.unit, dice).items():
            if finite:
                suits = gamma is not None and gamma != maximum
            else:
                suits = gamma is None and cut_suits_level(level, network, l)
            if suits:
                yield GammaValue(network, l)


def cut_question(level: Level, dice: Dice) -> Iterator[Question]:
    for network in networks(level.size, dice):
        for l, gamma in lower_bounds(network, level.raised_edges + 1, level.unit, dice).items():
            if gamma is None and cut_suits_level(level, network, l):
                yield ViolatedCut(network, l)


def cut_suits_level(level: Level, network: Network, l: Point) -> bool:
    """Tell whether the easiest cut that l violates is as hard to see as the level wants."""
    violated = ((size, side) for size, side in far_sides(network) if not cut_row(network, side).holds(l))
    size, far_side = next(violated)
    if level.size.cyclic:
        return size > 2 or (size == 2 and network.source in far_side)
    wanted_size = 1 if level.guided else 2
    return size == wanted_size and network.source not in far_side


def survivors_question(level: Level, dice: Dice, algorithm: Algorithm) -> Iterator[Question]:
    """Ask which vertices survive a trim. Past the first level it is not the first trim, so the polytope is no box."""
    rows = 4 if level.guided else 5
    for network in networks(level.small_size, dice):
        trims = list(trims_of(network, algorithm, dice))
        polytopes = [Polytope.box(network.capacities), *(trim.evaluation.polytope for trim in trims)]
        candidates = [0] if level.guided else range(1, len(trims))
        for k in candidates:
            vertices = sorted(polytopes[k].vertices())
            if chosen := vertices_for_table(vertices, trims[k].constraint, rows, dice):
                yield Survivors(network, algorithm, trims[k].nodes, chosen, spelled_out=level.guided)


def vertices_for_table(vertices: list[Point], constraint: Constraint, rows: int, dice: Dice) -> tuple[Point, ...]:
    """Choose vertices that differ on the constraint's edges, of which some stay and some go; or none, if too few do."""
    edges = constraint.plus + constraint.minus
    distinct = {tuple(vertex[e] for e in edges): vertex for vertex in dice.shuffled(vertices) if any(vertex)}
    staying = [vertex for vertex in distinct.values() if constraint.holds(vertex)]
    going = [vertex for vertex in distinct.values() if not constraint.holds(vertex)]
    rows_staying = dice.between(1, rows - 1)
    rows_going = rows - rows_staying
    if len(staying) < rows_staying or len(going) < rows_going:
        return ()
    return tuple(dice.shuffled(staying[:rows_staying] + going[:rows_going]))


def stop_question(level: Level, dice: Dice) -> Iterator[Question]:
    """Ask whether a run stops, after its last trim or after the one before."""
    stops = coin_flip(dice)
    algorithm = Algorithm.TWO if level.size.cyclic else dice.pick(list(Algorithm))
    # Algorithm I stops at a flow. Algorithm II need not, which is the thing to learn.
    shows_a_flow = stops and algorithm == Algorithm.ONE
    for network in networks(level.small_size, dice):
        trims = list(trims_of(network, algorithm, dice))
        trims_made = len(trims) if stops else len(trims) - 1
        if trims_made == 0:
            continue
        gammas = with_gamma(network, sorted(trims[trims_made - 1].evaluation.polytope.vertices()))
        least = min(gamma for gamma in gammas.values() if gamma is not None) if stops else None
        fitting = [w for w, gamma in gammas.items() if gamma == least and flows.is_flow(network, w) == shows_a_flow]
        if fitting:
            yield StopsHere(network, algorithm, trims_made, len(gammas), dice.pick(fitting), gamma_told=level.guided)


def jam_question(level: Level, dice: Dice, ask: Callable[[Network, Point], Question]) -> Iterator[Question]:
    """Ask about a jam below the maximum. Flow comes back across its cut, and an augmenting path must turn that back."""
    for network in networks(level.size, dice):
        paths, cycles = paths_and_cycles(network)
        flow = jammed(network, paths + cycles, level.unit, dice)
        if below_maximum(network, flow):
            yield ask(network, flow)


def least_flow_question(level: Level, dice: Dice) -> Iterator[Question]:
    """Ask for a minimum maximal flow of a network that can jam below its maximum."""
    for network in networks(level.size, dice):
        paths, cycles = paths_and_cycles(network)
        flow = jammed(network, paths + cycles, Fraction(0), dice)
        if below_maximum(network, flow):
            yield LeastFlow(network)


def least_matching_question(level: Level, dice: Dice) -> Iterator[Question]:
    """Ask for a minimum maximal matching of a graph that has a perfect matching, and a smaller maximal one."""
    while True:
        graph = random_bipartite(*level.graph_size, dice)
        half = len(graph.nodes) // 2
        if level.size.cyclic:  # the graph is connected, so an edge within one side closes an odd cycle
            chord = Edge(*dice.pick(list(combinations(graph.nodes[:half], 2))))
            graph = Graph(nodes=graph.nodes, edges=(*graph.edges, chord))
        greedy = greedy_matching(dice.shuffled(graph.pairs))
        if len(greedy) < len(maximum_matching(graph)) == half:
            yield LeastMatching(graph)


def varied_matching_question(level: Level, dice: Dice) -> Iterator[Question]:
    """Ask for a minimum maximal matching that is as often one edge below the largest matching as two below."""
    if level.guided:
        level = level._replace(graph_size=(8, 7))  # on six nodes the answer could only be 2
    nodes, _ = level.graph_size
    wanted = nodes // 2 - dice.between(1, 2)
    for question in least_matching_question(level, dice):
        if len(question.solution().entry.picked) == wanted:
            yield question
