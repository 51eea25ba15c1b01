"""Define the two problems, a flow network and a matching graph, and the unchecked drawing that they come from."""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from mmf.model.displayed import Displayed
from mmf.model.plurals import counted

MAX_EDGES = 20_000
MAX_TOTAL_CAPACITY = 10**15

Point = tuple[Fraction, ...]  # one number per edge: a flow, a lower bound or a vertex
Position = tuple[float, float]  # y grows downwards


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place, and is meant for the user."""


class MissingTerminals(InputError):
    """The source or the sink is unknown, and only the user can say which node it is."""


class TwoSides(MissingTerminals):
    """The terminals are unknown because every edge leads from one set of nodes to another, as in a matching problem."""

    REASON = "No node has both incoming and outgoing edges, so these look like the two sides of a matching problem."


class _Role(NamedTuple):
    """These are the names that mark a node as the source, or as the sink, and what is said when that is sought."""

    letter: str
    word: str
    taken_by_name: str
    taken_by_edges: str
    no_candidate: str
    many_candidates: str


_SOURCE = _Role(
    letter="s",
    word="source",
    taken_by_name="“{node}” is taken as the source, by its name.",
    taken_by_edges="“{node}” is taken as the source: no other node lacks incoming edges.",
    no_candidate="Cannot tell which node is the source: no node stands out.",
    many_candidates="Cannot tell which node is the source: it could be any of {nodes}.",
)
_SINK = _Role(
    letter="t",
    word="sink",
    taken_by_name="“{node}” is taken as the sink, by its name.",
    taken_by_edges="“{node}” is taken as the sink: no other node lacks outgoing edges.",
    no_candidate="Cannot tell which node is the sink: no node stands out.",
    many_candidates="Cannot tell which node is the sink: it could be any of {nodes}.",
)


class Edge(NamedTuple):
    """An edge leads from its tail, `source`, to its head, `target`."""

    source: str
    target: str
    capacity: Fraction = Fraction(1)

    def __str__(self) -> str:
        return f"{isolated(self.source)} → {isolated(self.target)}"


@dataclass(frozen=True, kw_only=True)
class Drawing(Displayed):
    """A drawing holds nodes and edges as they were read or drawn. It may still lack its terminals."""

    nodes: tuple[str, ...] = ()
    edges: tuple[Edge, ...] = ()
    directed: bool = True
    source: str | None = None
    sink: str | None = None
    positions: Mapping[str, Position] = field(default_factory=dict, hash=False)
    title: str = ""
    description: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)  # what was assumed while reading

    def __post_init__(self) -> None:
        if len(self.edges) > MAX_EDGES:
            edges = counted(len(self.edges), "edge")
            raise InputError(f"There are {edges}; the limit is {MAX_EDGES:,}.")
        if len(self.index) < len(self.nodes):
            twice = next(v for i, v in enumerate(self.nodes) if self.index[v] != i)
            raise InputError(f"Two nodes are called “{twice}”.")
        for edge in self.edges:
            if edge.source not in self.index or edge.target not in self.index:
                raise InputError(f"The edge {edge} joins a node that does not exist.")
            if edge.capacity < 0:
                raise InputError(f"The edge {edge} has a negative capacity, {edge.capacity}.")
        if self.source is not None and self.source not in self.index:
            raise InputError(f"The source “{self.source}” is not a node. The nodes are {listed(self.nodes)}.")
        if self.sink is not None and self.sink not in self.index:
            raise InputError(f"The sink “{self.sink}” is not a node. The nodes are {listed(self.nodes)}.")
        if self.source is not None and self.source == self.sink:
            raise InputError(f"The source and the sink are both “{self.source}”; they must differ.")
        self._check_total_capacity()

    def _check_total_capacity(self) -> None:
        """Raise InputError if the capacities, scaled to integers, add up to more than the limit."""
        scale = 1
        total = 0
        for edge in self.edges:
            # Edge by edge, so that unrelated denominators are refused before their product grows huge.
            finer = math.lcm(scale, edge.capacity.denominator)
            total = total * (finer // scale) + edge.capacity.numerator * (finer // edge.capacity.denominator)
            scale = finer
            if total > MAX_TOTAL_CAPACITY:
                raise InputError(
                    f"At the edge {edge} the capacities pass the limit: scaled to integers, they may total 10¹⁵."
                )

    def __getstate__(self) -> dict[str, Any]:
        """Give pickle the fields alone, since another thread may add a cached property while it is at work."""
        return self.parts()

    @cached_property
    def index(self) -> dict[str, int]:
        """Return each node's place in `nodes`, by its name."""
        return {node: i for i, node in enumerate(self.nodes)}

    def parts(self, **changes: Any) -> dict[str, Any]:
        """Return the drawing's fields by their names, with these changes."""
        return {part.name: getattr(self, part.name) for part in fields(self)} | changes

    def changed(self, **changes: Any) -> "Drawing":
        """Return a copy with these fields changed. It is a plain Drawing, even if this is a checked problem."""
        return Drawing(**self.parts(**changes))

    def new_names(self, source: str, sink: str) -> tuple[str, str]:
        """Return names for a source and a sink that are to be added: these two, with primes if either is taken."""
        while source in self.index or sink in self.index:
            source += "′"
            sink += "′"
        return source, sink

    def problem(self) -> "Problem":
        """Check the drawing, and return it as a Network or a Graph. Raises InputError if it is neither.

        Terminals that are not marked are found by name, or else by their edges.
        """
        if not self.nodes:
            raise InputError("The network is empty.")
        if not self.directed:
            return Graph(**self.parts(source=None, sink=None))
        source, source_note = self._find_terminal(_SOURCE, self.source, self.sink)
        sink, sink_note = self._find_terminal(_SINK, self.sink, source)
        notes = (*self.notes, *filter(None, (source_note, sink_note)))
        return Network(**self.parts(source=source, sink=sink, notes=notes))

    def _find_terminal(self, role: _Role, marked: str | None, other: str | None) -> tuple[str, str]:
        """Return the node that is the source or the sink, and a note if it was guessed. It is never `other`.

        Raises MissingTerminals unless exactly one node stands out.
        """
        if marked is not None:
            return marked, ""
        named = [v for v in self.nodes if v.casefold() in (role.letter, role.word) and v != other]
        if named == [role.letter]:
            return role.letter, ""
        if len(named) == 1:
            return named[0], role.taken_by_name.format(node=named[0])
        links = [edge for edge in self.edges if edge.source != edge.target]
        tails = {edge.source for edge in links}
        heads = {edge.target for edge in links}
        ends = tails - heads if role is _SOURCE else heads - tails
        candidates = named or [v for v in self.nodes if v in ends and v != other]
        if len(candidates) == 1:
            return candidates[0], role.taken_by_edges.format(node=candidates[0])
        if not candidates:
            raise MissingTerminals(role.no_candidate)
        question = role.many_candidates.format(nodes=listed(candidates))
        unmarked = self.source is None and self.sink is None and not named
        if unmarked and tails.isdisjoint(heads):
            raise TwoSides(f"{question} {TwoSides.REASON}")
        raise MissingTerminals(question)


@dataclass(frozen=True, kw_only=True)
class Network(Drawing):
    """This is a directed network with its source s and its sink t."""

    source: str
    sink: str

    @cached_property
    def capacities(self) -> Point:
        return tuple(edge.capacity for edge in self.edges)

    @cached_property
    def scale(self) -> int:
        """Return the least factor that makes every capacity an integer."""
        return math.lcm(*(c.denominator for c in self.capacities))

    @cached_property
    def scaled_capacities(self) -> np.ndarray:
        """Return the capacities times `scale`, as an array of integers."""
        return np.array([c.numerator * (self.scale // c.denominator) for c in self.capacities], dtype=np.int64)

    @cached_property
    def tails(self) -> np.ndarray:
        """Return for each edge the index of the node that it leaves."""
        return np.array([self.index[edge.source] for edge in self.edges], dtype=np.int64)

    @cached_property
    def heads(self) -> np.ndarray:
        """Return for each edge the index of the node that it enters."""
        return np.array([self.index[edge.target] for edge in self.edges], dtype=np.int64)

    @cached_property
    def inner_nodes(self) -> tuple[str, ...]:
        """Return all the nodes but the source and the sink."""
        return tuple(v for v in self.nodes if v not in (self.source, self.sink))

    @cached_property
    def zero(self) -> Point:
        """Return the point that has 0 on every edge."""
        return (Fraction(0),) * len(self.edges)

    def marked(self, nodes: frozenset[str]) -> np.ndarray:
        """Return an array that says for each node of the network whether it is one of these."""
        inside = np.zeros(len(self.nodes), dtype=bool)
        inside[[self.index[v] for v in nodes]] = True
        return inside

    def crossing(self, side: frozenset[str]) -> tuple[list[int], list[int]]:
        """Return the indices of the edges that leave the nodes of `side`, and of those that enter them."""
        inside = self.marked(side)
        tail_is_inside = inside[self.tails]
        head_is_inside = inside[self.heads]
        leaving = np.flatnonzero(tail_is_inside & ~head_is_inside)
        entering = np.flatnonzero(head_is_inside & ~tail_is_inside)
        return leaving.tolist(), entering.tolist()

    def ordered(self, nodes: frozenset[str]) -> list[str]:
        """List these nodes in the order in which the network has them."""
        return sorted(nodes, key=self.index.__getitem__)


@dataclass(frozen=True, kw_only=True)
class Graph(Drawing):
    """This is an undirected graph whose minimum maximal matching is wanted."""

    directed: bool = False

    @cached_property
    def pairs(self) -> tuple[tuple[str, str], ...]:
        """Return the ends of the edges that a matching can use: no loops, and parallel edges once."""
        distinct: dict[frozenset[str], tuple[str, str]] = {}
        for u, v, _ in self.edges:
            if u != v:
                distinct.setdefault(frozenset((u, v)), (u, v))
        return tuple(distinct.values())

    @cached_property
    def edge_between(self) -> dict[tuple[str, str], int]:
        """Return for each of the pairs, either way round, the index of the first edge that joins it."""
        first: dict[tuple[str, str], int] = {}
        for e, (u, v, _) in enumerate(self.edges):
            if u != v and (u, v) not in first:
                first[u, v] = e
                first[v, u] = e
        return first


Problem = Network | Graph


def listed(names: tuple[str, ...] | list[str], most: int = 8) -> str:
    """Write names in quotes for a message. Those after the first `most` are only counted."""
    quoted = ", ".join(f"“{name}”" for name in names[:most])
    left_out = len(names) - most
    return f"{quoted} and {left_out:,} more" if left_out > 0 else quoted


def isolated(name: str) -> str:
    """Wrap a name that reads from the right in marks that keep it from turning the plain text around it.

    Without them, “a→b” between two such names would show as b→a. The first mark is for HTML, which takes a text's
    direction from its first letter, isolated or not.
    """
    if name.isascii() or not any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name):
        return name
    return f"\N{LEFT-TO-RIGHT MARK}\N{FIRST STRONG ISOLATE}{name}\N{POP DIRECTIONAL ISOLATE}"
