"""The two problems, a flow network and a matching graph, and the unchecked drawing that they come from."""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from mmf.model.displayed import Displayed

MAX_EDGES = 20_000
MAX_TOTAL_CAPACITY = 10**15

Point = tuple[Fraction, ...]  # one number per edge: a flow, a lower bound or a vertex
Position = tuple[float, float]  # y grows downwards


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place, and is meant for the user."""


class MissingTerminals(InputError):
    """The source or the sink is unknown, and only the user can say which node it is."""


class TwoSides(MissingTerminals):
    """The terminals are unknown because every edge leads from one set of nodes to another, as in a matching problem."""

    REASON = "No node has both incoming and outgoing edges, so these look like the two sides of a matching problem."


class Edge(NamedTuple):
    source: str
    target: str
    capacity: Fraction = Fraction(1)

    def __str__(self) -> str:
        return f"{isolated(self.source)} → {isolated(self.target)}"


@dataclass(frozen=True, kw_only=True)
class Drawing(Displayed):
    """Nodes and edges as read or drawn. It may still lack its terminals."""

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
            raise InputError(f"There are {len(self.edges):,} edges; the limit is {MAX_EDGES:,}.")
        if len(self.index) < len(self.nodes):
            twice = next(v for i, v in enumerate(self.nodes) if self.index[v] != i)
            raise InputError(f"Two nodes are called “{twice}”.")
        for edge in self.edges:
            if edge.source not in self.index or edge.target not in self.index:
                raise InputError(f"The edge {edge} joins a node that does not exist.")
            if edge.capacity < 0:
                raise InputError(f"The edge {edge} has a negative capacity, {edge.capacity}.")
        for role, node in ("source", self.source), ("sink", self.sink):
            if node is not None and node not in self.index:
                raise InputError(f"The {role} “{node}” is not a node. The nodes are {listed(self.nodes)}.")
        if self.source is not None and self.source == self.sink:
            raise InputError(f"The source and the sink are both “{self.source}”; they must differ.")
        self._check_total_capacity()

    def _check_total_capacity(self) -> None:
        scale, total = 1, 0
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
        return {node: i for i, node in enumerate(self.nodes)}

    def parts(self, **changes: Any) -> dict[str, Any]:
        return {part.name: getattr(self, part.name) for part in fields(self)} | changes

    def changed(self, **changes: Any) -> "Drawing":
        """A plain drawing like this one, but for the changes."""
        return Drawing(**self.parts(**changes))

    def new_names(self, source: str, sink: str) -> tuple[str, str]:
        """For two added terminals: with primes if either name is taken."""
        while source in self.index or sink in self.index:
            source, sink = source + "′", sink + "′"
        return source, sink

    def problem(self) -> "Problem":
        """The checked problem. Terminals that are not marked are found by name, or else by their edges."""
        if not self.nodes:
            raise InputError("The network is empty.")
        if not self.directed:
            return Graph(**self.parts(source=None, sink=None))
        source, source_note = self._terminal("source", self.source, self.sink)
        sink, sink_note = self._terminal("sink", self.sink, source)
        notes = (*self.notes, *filter(None, (source_note, sink_note)))
        return Network(**self.parts(source=source, sink=sink, notes=notes))

    def _terminal(self, role: str, marked: str | None, other: str | None) -> tuple[str, str]:
        if marked is not None:
            return marked, ""
        letter, side, lacking = ("s", 0, "incoming") if role == "source" else ("t", 1, "outgoing")
        named = [v for v in self.nodes if v.casefold() in (letter, role) and v != other]
        if len(named) == 1:
            return named[0], "" if named[0] == letter else f"“{named[0]}” is taken as the {role}, by its name."
        links = [edge for edge in self.edges if edge.source != edge.target]
        ends = {edge[side] for edge in links} - {edge[1 - side] for edge in links} - {other}
        candidates = named or [v for v in self.nodes if v in ends]
        if len(candidates) == 1:
            return candidates[0], f"“{candidates[0]}” is taken as the {role}: no other node lacks {lacking} edges."
        if not candidates:
            raise MissingTerminals(f"Cannot tell which node is the {role}: no node stands out.")
        question = f"Cannot tell which node is the {role}: it could be any of {listed(candidates)}."
        unmarked = self.source is None and self.sink is None and not named
        if unmarked and {edge.source for edge in links}.isdisjoint(edge.target for edge in links):
            raise TwoSides(f"{question} {TwoSides.REASON}")
        raise MissingTerminals(question)


@dataclass(frozen=True, kw_only=True)
class Network(Drawing):
    """A directed network with its source s and its sink t."""

    source: str
    sink: str

    @cached_property
    def capacities(self) -> Point:
        return tuple(edge.capacity for edge in self.edges)

    @cached_property
    def scale(self) -> int:
        """The least factor that makes every capacity an integer."""
        return math.lcm(*(c.denominator for c in self.capacities))

    @cached_property
    def scaled_capacities(self) -> np.ndarray:
        return np.array([c.numerator * (self.scale // c.denominator) for c in self.capacities], dtype=np.int64)

    @cached_property
    def tails(self) -> np.ndarray:
        return np.array([self.index[edge.source] for edge in self.edges], dtype=np.int64)

    @cached_property
    def heads(self) -> np.ndarray:
        return np.array([self.index[edge.target] for edge in self.edges], dtype=np.int64)

    @cached_property
    def inner_nodes(self) -> tuple[str, ...]:
        return tuple(v for v in self.nodes if v not in (self.source, self.sink))

    @cached_property
    def zero(self) -> Point:
        return (Fraction(0),) * len(self.edges)

    def marked(self, nodes: frozenset[str]) -> np.ndarray:
        """For each node, whether it is one of these."""
        inside = np.zeros(len(self.nodes), dtype=bool)
        inside[[self.index[v] for v in nodes]] = True
        return inside

    def crossing(self, side: frozenset[str]) -> tuple[list[int], list[int]]:
        """The edges that leave `side`, and those that enter it."""
        inside = self.marked(side)
        tail, head = inside[self.tails], inside[self.heads]
        return np.flatnonzero(tail & ~head).tolist(), np.flatnonzero(head & ~tail).tolist()

    def ordered(self, nodes: frozenset[str]) -> list[str]:
        return sorted(nodes, key=self.index.__getitem__)


@dataclass(frozen=True, kw_only=True)
class Graph(Drawing):
    """An undirected graph whose minimum maximal matching is wanted."""

    directed: bool = False

    @cached_property
    def pairs(self) -> tuple[tuple[str, str], ...]:
        """The edges that a matching can use: no loops, and parallel edges once."""
        distinct: dict[frozenset[str], tuple[str, str]] = {}
        for u, v, _ in self.edges:
            if u != v:
                distinct.setdefault(frozenset((u, v)), (u, v))
        return tuple(distinct.values())

    @cached_property
    def edge_between(self) -> dict[tuple[str, str], int]:
        """For each of the pairs, either way round, the first edge that joins it."""
        first: dict[tuple[str, str], int] = {}
        for e, (u, v, _) in enumerate(self.edges):
            if u != v and (u, v) not in first:
                first[u, v] = first[v, u] = e
        return first


Problem = Network | Graph


def listed(names: tuple[str, ...] | list[str], most: int = 8) -> str:
    """Names for a message, cut short when there are many."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(f"“{name}”" for name in names[:most]) + more


def isolated(name: str) -> str:
    """For plain text. Without these marks, “a→b” between two names that read from the right would show as b→a.

    The first is for HTML, which takes a text's direction from its first letter, isolated or not.
    """
    if name.isascii() or not any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name):
        return name
    return f"\N{LEFT-TO-RIGHT MARK}\N{FIRST STRONG ISOLATE}{name}\N{POP DIRECTIONAL ISOLATE}"
