"""A draft holds what a reader finds in a file, before any rule about capacities or terminals is applied."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mmf.formats.limits import check_counts
from mmf.formats.options import Options
from mmf.formats.spellings import merged_spellings, merging_note
from mmf.formats.wording import quoted
from mmf.model.network import InputError, Position

_GENERATED_ID = re.compile(r"(n|node)?\d+(::n\d+)*", re.I)
_MOST_SPELLING_NOTES = 3


class DraftEdge(NamedTuple):
    """This is an edge with its attributes still as text, and with its place in the file."""

    source: str
    target: str
    attributes: dict[str, str]
    place: str  # such as "line 4"; may be empty
    directed: bool = True  # False only where a file marks single edges as undirected

    def __str__(self) -> str:
        ends = f"{self.source[:60]} → {self.target[:60]}"
        return f"{ends} ({self.place})" if self.place else ends


@dataclass
class Draft:
    """A reader fills this in, and `rules.finish` turns it into a drawing."""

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
    likely_capacities: list[str] = field(default_factory=list)  # a table's columns of numbers, if none is named so
    weight_is_layout: bool = False
    is_matrix: bool = False  # so an entry that is no capacity may be meant as no edge
    states_direction: bool = True  # False where the edges are directed only for want of a word on that
    doubtful_header: str = ""  # the text of a table's first row, if that may be a header or data
    has_header: bool = False  # whether that row is taken as a header
    zones: set[str] = field(default_factory=set)  # nodes where flow may start or end, but not pass through
    # All else that the file says, so that what is not used can be named.
    node_attributes: dict[str, dict[str, str]] = field(default_factory=dict)  # by the file's own ids
    declarations: list[tuple[str, str]] = field(default_factory=list)  # about the whole graph; a name may recur
    passed_over: list[str] = field(default_factory=list)  # lines beside a table, which a note has named already

    @property
    def is_native(self) -> bool:
        """Tell whether the file is one that this app saved, whose content is taken exactly as it is."""
        return not self.kind

    def settle_header(self, first_row: str, options: Options) -> bool:
        """Record that a table's first row may be a header, and tell whether the options say that it is."""
        self.doubtful_header = first_row
        self.has_header = bool(options.header)
        return self.has_header

    def add_node(self, name: str, x: Any = None, y: Any = None) -> None:
        """Add a node if it is new, and give it the position if both coordinates are finite numbers."""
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

    def declare_node(self, name: str, attributes: Mapping[Any, Any], x: Any = None, y: Any = None) -> None:
        """Add a node from the file's list of nodes, in which no name may come twice."""
        if name in self.nodes:
            raise InputError(f"Two nodes are called {quoted(name)}.")
        self.add_node(name, x, y)
        self.describe_node(name, attributes)

    def describe_node(self, name: str, attributes: Mapping[Any, Any]) -> None:
        """Keep a node's attributes, so that a note can name those that are not used."""
        self.node_attributes[name] = _texts(attributes)

    def add_edge(
        self, source: str, target: str, attributes: Mapping[Any, Any], place: str = "", directed: bool = True
    ) -> None:
        """Add an edge, and any of its ends that is new. Raises InputError past the limits."""
        self.nodes[source] = self.nodes[target] = None
        self.edges.append(DraftEdge(source, target, _texts(attributes), place, directed))
        check_counts(nodes=len(self.nodes), edges=len(self.edges))

    def add_drawn_edge(
        self, source: str, target: str, attributes: Mapping[Any, Any], place: str, arrowheads: tuple[bool, bool]
    ) -> None:
        """Add an edge as its arrowheads show it, since they are what the author saw.

        `arrowheads` says whether there is one at the source, and one at the target.
        """
        if not self.directed or source == target:
            self.add_edge(source, target, attributes, place)
            return
        backward, forward = arrowheads
        if forward or not backward:
            self.add_edge(source, target, attributes, place)
        if backward or not forward:
            self.add_edge(target, source, attributes, place)
        if backward == forward:
            self.note_once("An edge with an arrowhead at both ends, or at neither, is read as one edge each way.")
        elif backward:
            self.note_once("An edge with its arrowhead at the start is reversed, to run as it is drawn.")

    def flip_y(self) -> None:
        """Turn the positions upside down, for a format whose y grows upwards."""
        self.positions = {node: (x, 0.0 - y) for node, (x, y) in self.positions.items()}

    def note_once(self, note: str) -> None:
        """Add a note, unless it is there already."""
        if note not in self.notes:
            self.notes.append(note)

    def note_other_graphs(self, others: int) -> None:
        """Note that only the first graph is read, if the file has others."""
        if others:
            self.notes.append(f"The file has {others + 1:,} graphs, and the first is read.")

    def describe(self, attributes: Mapping[Any, Any]) -> None:
        """Take the terminals, the title and the description from the graph's own attributes."""
        known = {str(k).strip().casefold(): str(v) for k, v in attributes.items() if v is not None}
        self.source = known.get("source", self.source)
        self.sink = known.get("sink", known.get("target", self.sink))
        self.title = known.get("title", self.title)
        self.description = known.get("description", self.description)
        self.declare(attributes)

    def declare(self, attributes: Mapping[Any, Any]) -> None:
        """Keep attributes of the whole graph, so that a note can name those that are not used."""
        self.declarations += [(name, text) for name, text in _texts(attributes).items() if text not in ("{}", "[]")]

    def nodes_in(self, text: str) -> list[str]:
        """Return the node that the text names, or those that it lists, or nothing if it says anything else."""
        listing = text.strip("()[]{}")
        at_punctuation = re.split(r"[,;]", listing)
        at_spaces_too = re.split(r"(?:[\s,;&]|\band\b)+", listing)
        for words in [text], at_punctuation, at_spaces_too:
            names = [word if word in self.nodes else word.strip(" '\"") for word in words]
            if all(name in self.nodes or name in self.ids for name in names):
                return [name if name in self.nodes else self.ids[name] for name in names]
        return []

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
        """Tell whether a label calls a node s, t, source or sink, while no id does."""
        return names_terminals(labels.values()) and not names_terminals(self.nodes)

    def rename(self, new_names: Mapping[str, str]) -> None:
        """Give the nodes new names, unless two would then share one. The old names stay known as `ids`."""
        names = {node: new_names.get(node, node) for node in self.nodes}
        if len(set(names.values())) < len(names):
            self.notes.append("Some nodes share a label, so the nodes are called by their ids.")
            return
        self.ids = names
        self._replace_names(names)

    def merge_spellings(self) -> None:
        """Make one node of names that differ only in their encoding, as “é” does from “e” and an accent."""
        names = merged_spellings(self.nodes)
        twins = [node for node, name in names.items() if node != name]
        for twin in twins[:_MOST_SPELLING_NOTES]:
            self.note_once(merging_note(names[twin], twin))
        if twins:
            self._replace_names(names)

    def separate_sides(self, left: str, right: str) -> None:
        """Make a bipartite graph, in which a name means one node as a source and another as a target."""
        self.edges = [e._replace(source=f"{left} {e.source}", target=f"{right} {e.target}") for e in self.edges]
        self.nodes = dict.fromkeys([edge.source for edge in self.edges] + [edge.target for edge in self.edges])
        self.directed = False
        self.source = self.sink = None

    def _replace_names(self, names: dict[str, str]) -> None:
        self.nodes = dict.fromkeys(names.values())
        self.edges = [DraftEdge(names[edge.source], names[edge.target], *edge[2:]) for edge in self.edges]
        self.positions = {names[node]: position for node, position in self.positions.items()}
        if self.source is not None:
            self.source = names.get(self.source, self.source)
        if self.sink is not None:
            self.sink = names.get(self.sink, self.sink)


def without(attributes: Mapping[str, Any], *taken: str) -> dict[str, Any]:
    """Return the attributes but for the named ones, which the reader has taken care of."""
    return {name: value for name, value in attributes.items() if name not in taken}


def _texts(attributes: Mapping[Any, Any]) -> dict[str, str]:
    return {str(key): text for key, value in attributes.items() if value is not None and (text := str(value).strip())}


def names_terminals(names: Iterable[str]) -> bool:
    """Tell whether any of the names is s, t, source or sink."""
    return any(name.casefold() in ("s", "t", "source", "sink") for name in names)
