"""Make random problems from a seed. Only `random.random` is drawn on: its sequence is the same in every Python."""

import random
import string
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import count, islice, product
from typing import TypeVar

from mmf.model import flows
from mmf.model.matching import greedy_matching, maximum_matching
from mmf.model.network import MAX_EDGES, Edge, Graph, InputError, Network, Problem
from mmf.model.plurals import counted

T = TypeVar("T")

ATTEMPTS = 400


class Dice:
    """This makes random choices that are the same for one seed on every machine and in every Python."""

    def __init__(self, seed: int | str) -> None:
        self._random = random.Random(seed)

    def between(self, low: int, high: int) -> int:
        """Return a random integer from low to high, both included."""
        return low + int(self._random.random() * (high - low + 1))

    def pick(self, items: Sequence[T]) -> T:
        """Return one of the items, at random."""
        return items[self.between(0, len(items) - 1)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self._random.random())


def node_names() -> Iterator[str]:
    """Yield the names a, b, …, z, aa, ab, … without s and t, and without l, which reads as 1 and is a lower bound."""
    letters = [letter for letter in string.ascii_lowercase if letter not in "lst"]
    return ("".join(name) for length in count(1) for name in product(letters, repeat=length))


def random_network(nodes: int, edges: int, dice: Dice, largest_capacity: int = 9) -> Network:
    """Return a random acyclic network in which every node lies on an s–t path."""
    if nodes < 3:
        raise InputError("A random network needs at least 3 nodes.")
    if edges > MAX_EDGES:
        raise InputError(f"A network may have at most {MAX_EDGES:,} edges.")
    fewest = nodes - 1
    most = nodes * (nodes - 1) // 2 - 1
    if not fewest <= edges <= most:
        raise InputError(f"With {nodes} nodes, choose from {fewest} to {most} edges.")
    pairs = _skeleton(nodes, dice, reach=3)
    if len(pairs) > edges:
        pairs = _skeleton(nodes, dice, reach=1)
    while len(pairs) < edges:
        a, b = sorted((dice.between(0, nodes - 1), dice.between(0, nodes - 1)))
        if 0 < b - a < nodes - 1:
            pairs.add((a, b))
    names = ("s", *islice(node_names(), nodes - 2), "t")
    links = tuple(Edge(names[a], names[b], Fraction(dice.between(1, largest_capacity))) for a, b in sorted(pairs))
    return Network(nodes=names, edges=links, source="s", sink="t")


def _skeleton(nodes: int, dice: Dice, reach: int) -> set[tuple[int, int]]:
    """Choose an edge into and an edge out of every inner node, as pairs of indices at most `reach` apart."""
    pairs: set[tuple[int, int]] = set()
    entered: set[int] = set()
    for v in range(1, nodes - 1):
        if v not in entered:
            pairs.add((dice.between(max(0, v - reach), v - 1), v))
        head = dice.between(v + 1, min(nodes - 1, v + reach))
        pairs.add((v, head))
        entered.add(head)
    return pairs


def random_bipartite(nodes: int, edges: int, dice: Dice) -> Graph:
    """Return a random connected bipartite graph, with letters on one side and numbers on the other."""
    left = list(islice(node_names(), (nodes + 1) // 2))
    right = [str(i + 1) for i in range(nodes // 2)]
    if not nodes - 1 <= edges <= len(left) * len(right):
        raise InputError(f"With {nodes} nodes, choose from {nodes - 1} to {len(left) * len(right)} edges.")
    pairs = {(dice.between(0, j), j) for j in range(len(right))}
    pairs |= {(i, dice.between(0, i - 1)) for i in range(1, len(left))}
    while len(pairs) < edges:
        pairs.add((dice.between(0, len(left) - 1), dice.between(0, len(right) - 1)))
    return Graph(nodes=(*left, *right), edges=tuple(Edge(left[i], right[j]) for i, j in sorted(pairs)))


def problem_with_gap(nodes: int, edges: int, seed: int, *, matching: bool = False) -> Problem:
    """Return a random problem whose minimum maximal flow, or matching, is smaller than the maximum.

    >>> len(problem_with_gap(6, 9, seed=1).edges)
    9
    """
    dice = Dice(seed)
    size = {"nodes": counted(nodes, "node"), "edges": counted(edges, "edge")}
    if matching:
        title = "Random graph ({nodes}, {edges}, seed {seed})"
    else:
        title = "Random network ({nodes}, {edges}, seed {seed})"
    for _ in range(ATTEMPTS):
        problem = random_bipartite(nodes, edges, dice) if matching else random_network(nodes, edges, dice)
        if _jams_early(problem, dice):
            return problem.changed(title=title.format(**size, seed=seed)).problem()
    failure = "With {nodes} and {edges}, none was found whose answer is below the maximum.".format(**size)
    advice = "Try fewer edges." if matching and edges >= nodes else "Try more edges."
    raise InputError(f"{failure} {advice}")


def _jams_early(problem: Problem, dice: Dice) -> bool:
    """Tell whether one greedy try ends below the maximum. That proves the gap without solving anything hard."""
    if isinstance(problem, Network):
        greedy = flows.added(problem.zero, *flows.routes_with_room(problem, problem.zero))
        return flows.flow_value(problem, greedy) < flows.flow_value(problem, flows.max_flow(problem))
    return len(greedy_matching(dice.shuffled(problem.pairs))) < len(maximum_matching(problem))
