"""What a reader finds in a file, before any rule about capacities or terminals is applied."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mmf.formats.limits import check_counts
from mmf.formats.wording import quoted
from mmf.model.network import InputError, Position

_GENERATED_ID = re.compile(r"(n|node)?\d+(::n\d+)*", re.I)


class DraftEdge(NamedTuple):
    source: str
    target: str
    attributes: dict[str, str]
    place: str  # such as "line 4"; may be empty

    def __str__(self) -> str:
        return f"{self.source[:60]} → {self.target[:60]}" + (f" ({self.place})" if self.place else "")


@dataclass
class Draft:
    kind: str  # completes “Read as …”; empty for the native file, which needs no remark
    directed: bool = True
    nodes: dict[str, None] = field(default_factory=dict)  # an ordered set
    edges: list[DraftEdge] = field(default_factory=list)
    source: str | None = None
    sink: str | None = None
    positions: dict[str, Position] = field(default_factory=dict)
    title: str = ""
    description: str = ""
    notes: list[str] = field(default_factory=list)
    ids: dict[str, str] = field(default_factory=dict)  # from the file's own ids to the names, after renaming
    separator: str = ""  # of a table; it hints at the decimal mark
    symmetric: bool = False  # a symmetric matrix: an undirected graph, or else edges both ways

    def add_node(self, name: str, x: Any = None, y: Any = None) -> None:
        self.nodes[name] = None
        check_counts(nodes=len(self.nodes))
        if x is None or y is None:
            return
        try:
            position = float(x), float(y)
        except (TypeError, ValueError, OverflowError):
            return  # the node is laid out like any other without a position
        if all(map(math.isfinite, position)):
            self.positions[name] = position

    def declare_node(self, name: str, x: Any = None, y: Any = None) -> None:
        if name in self.nodes:
            raise InputError(f"Two nodes are called {quoted(name)}.")
        self.add_node(name, x, y)

    def add_edge(self, source: str, target: str, attributes: Mapping[Any, Any], place: str = "") -> None:
        self.nodes[source] = self.nodes[target] = None
        texts = {
            str(key): text for key, value in attributes.items() if value is not None and (text := str(value).strip())
        }
        self.edges.append(DraftEdge(source, target, texts, place))
        check_counts(nodes=len(self.nodes), edges=len(self.edges))

    def describe(self, attributes: Mapping[Any, Any]) -> None:
        """Take the terminals, the title and the description from the graph's own attributes."""
        known = {str(k).strip().casefold(): str(v) for k, v in attributes.items() if v is not None}
        self.source = known.get("source", self.source)
        self.sink = known.get("sink", known.get("target", self.sink))
        self.title = known.get("title", self.title)
        self.description = known.get("description", self.description)

    def note_undeclared(self, declared: int) -> None:
        """Remark on nodes that only edges name, which are often typing slips."""
        if 0 < declared < len(self.nodes):
            extra = list(self.nodes)[declared]
            self.notes.append(
                f"Edges name nodes that are not in the list of nodes, such as {quoted(extra)}; they are added."
            )

    def use_labels(self, labels: Mapping[str, str], *, always: bool = False) -> None:
        """Call the nodes by their labels, which are what the author saw, unless the ids say more."""
        labels = {node: text for node, label in labels.items() if (text := " ".join(label.split()))}
        generated = all(_GENERATED_ID.fullmatch(node) for node in self.nodes)
        if always or generated or self.labels_name_terminals(labels):
            self.rename(labels)

    def labels_name_terminals(self, labels: Mapping[str, str]) -> bool:
        return _names_terminals(labels.values()) and not _names_terminals(self.nodes)

    def rename(self, new_names: Mapping[str, str]) -> None:
        names = {node: new_names.get(node, node) for node in self.nodes}
        if len(set(names.values())) < len(names):
            self.notes.append("Some nodes share a label, so the nodes are called by their ids.")
            return
        self.ids = names
        self.nodes = dict.fromkeys(names.values())
        self.edges = [DraftEdge(names[u], names[v], attributes, place) for u, v, attributes, place in self.edges]
        self.positions = {names[node]: position for node, position in self.positions.items()}
        self.source, self.sink = (None if v is None else names.get(v, v) for v in (self.source, self.sink))


def _names_terminals(names: Iterable[str]) -> bool:
    return any(name.casefold() in ("s", "t", "source", "sink") for name in names)
