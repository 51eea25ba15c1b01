"""A sketch is a drawing under edit. Each edit returns a new sketch, or raises InputError.

Nodes and edges have keys that no edit changes. So a gesture still finds its target after the edits queued before it
have renamed it or shifted its index, and the browser can use a node that it has only just asked for.
"""

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import count
from typing import Any

import cattrs

from mmf.formats.limits import check_counts
from mmf.formats.samples import samples
from mmf.model.generate import node_names
from mmf.model.network import Drawing, Edge, InputError, Position

LONGEST_NAME = 60

_CONVERTER = cattrs.Converter()
_CONVERTER.register_unstructure_hook(Edge, lambda edge: [edge.source, edge.target, *edge.capacity.as_integer_ratio()])
_CONVERTER.register_structure_hook(Edge, lambda parts, _: Edge(parts[0], parts[1], Fraction(parts[2], parts[3])))


@dataclass(frozen=True)
class Sketch:
    """This is a drawing whose nodes and edges go by keys. `names` gives each node's name by its key."""

    names: Mapping[str, str] = field(default_factory=dict)
    edges: Mapping[str, Edge] = field(default_factory=dict)  # between the keys of nodes
    positions: Mapping[str, Position] = field(default_factory=dict)  # empty while the layout is automatic
    directed: bool = True
    source: str | None = None
    sink: str | None = None
    title: str = ""
    description: str = ""
    notes: tuple[str, ...] = ()
    lineage: str = field(default="", compare=False)  # the same for all the edits of one network
    is_kept_in_jam: bool = field(default=False, compare=False)  # whether Jam's “Keep this change” made this step

    @classmethod
    def of(cls, drawing: Drawing) -> "Sketch":
        """Make a sketch of a drawing, with a key for each of its nodes and edges."""
        key: dict[str, str] = {name: f"n{i}" for i, name in enumerate(drawing.nodes)}
        return cls(
            names={key[name]: name for name in drawing.nodes},
            edges={f"e{i}": Edge(key[u], key[v], c) for i, (u, v, c) in enumerate(drawing.edges)},
            positions={key[name]: position for name, position in drawing.positions.items() if name in key},
            directed=drawing.directed,
            source=None if drawing.source is None else key[drawing.source],
            sink=None if drawing.sink is None else key[drawing.sink],
            title=drawing.title,
            description=drawing.description,
            notes=drawing.notes,
        )

    @classmethod
    def blank(cls, directed: bool = True) -> "Sketch":
        """Return the sketch to begin on: the two terminals for a flow network, and nothing for a matching graph."""
        return cls.of(Drawing(nodes=("s", "t"), source="s", sink="t") if directed else Drawing(directed=False))

    @cached_property
    def drawing(self) -> Drawing:
        """Return the sketch as a drawing, in which nodes go by their names.

        A matching graph has no capacities or terminals. The sketch keeps them, in case the user switches back.
        """
        names = self.names
        edges = []
        for tail, head, capacity in self.edges.values():
            edges.append(Edge(names[tail], names[head], capacity if self.directed else Fraction(1)))
        return Drawing(
            nodes=tuple(names.values()),
            edges=tuple(edges),
            directed=self.directed,
            source=names[self.source] if self.directed and self.source else None,
            sink=names[self.sink] if self.directed and self.sink else None,
            positions={names[key]: position for key, position in self.positions.items()},
            title=self.title,
            description=self.description,
            notes=self.notes,
        )

    @property
    def size(self) -> int:
        """Return the number of nodes and edges together."""
        return len(self.names) + len(self.edges)

    @cached_property
    def kept(self) -> tuple[str, dict[str, Any]]:
        """Return a key that tells this sketch from others, and the sketch as plain data for the browser to keep."""
        text = json.dumps(_CONVERTER.unstructure(self))
        return hashlib.sha256(text.encode()).hexdigest()[:12], json.loads(text)

    @classmethod
    def restored(cls, data: Any) -> "Sketch":
        """Rebuild a sketch from the data that `kept` gave. Raises an exception unless they make a sound drawing."""
        sketch = _CONVERTER.structure(data, cls)
        check_counts(nodes=len(replace(sketch, directed=True).drawing.nodes))
        return sketch

    def as_edited(self, before: "Sketch") -> "Sketch":
        """Drop the reader's notes, and a sample's description, since an edit of `before` may have made them untrue."""
        unplaced = before.drawing.changed(positions={})
        was_sample = any(sample.changed(positions={}) == unplaced for sample in samples().values())
        if was_sample:
            return replace(self, title=f"{self.title} (edited)", description="", notes=())
        return replace(self, notes=())

    def key_of(self, name: str) -> str | None:
        """Return the key of the node of this name, with or else without the spaces around it, or None."""
        keys = {other: key for key, other in self.names.items()}
        return keys.get(name) or keys.get(name.strip())

    def add_node(self, key: str | None = None, name: str | None = None, position: Position | None = None) -> "Sketch":
        """Add a node. A key or a name that is not given is made up, and so is a position if the others have one."""
        key = key or _unused_key("n", self.names)
        if name is None:
            taken = set(self.names.values())
            name = next(v for v in node_names() if v not in taken)
        else:
            name = self._checked_name(name)
        if position is None and self.positions:
            position = self._free_position()
        positions = dict(self.positions)
        if position:
            positions[key] = position
        return replace(self, names={**self.names, key: name}, positions=positions)

    def rename(self, key: str, name: str) -> "Sketch":
        """Give a node another name, or raise InputError if that cannot be used."""
        if self.key_of(name) == key:
            return self
        return replace(self, names={**self.names, key: self._checked_name(name)})

    def delete_node(self, key: str) -> "Sketch":
        """Delete a node, with its edges and its role as a terminal."""
        return replace(
            self,
            names=_without(self.names, key),
            positions=_without(self.positions, key),
            edges={other: edge for other, edge in self.edges.items() if key not in edge[:2]},
            source=None if self.source == key else self.source,
            sink=None if self.sink == key else self.sink,
        )

    def set_edge(self, key: str | None, edge: Edge) -> "Sketch":
        """Change an edge, or add it if the key is new or None."""
        return replace(self, edges={**self.edges, key or _unused_key("e", self.edges): edge})

    def delete_edge(self, key: str) -> "Sketch":
        return replace(self, edges=_without(self.edges, key))

    def with_node(self, name: str) -> tuple["Sketch", str]:
        """Return a sketch that has a node of this name, which is added if need be, and that node's key."""
        if key := self.key_of(name):
            return self, key
        key = _unused_key("n", self.names)
        return self.add_node(key, name), key

    def _checked_name(self, typed: str) -> str:
        """Return a typed name with its spaces tidied, or raise InputError if it is empty, unfit or taken."""
        name = " ".join(typed.split())
        if not name:
            raise InputError("A node needs a name.")
        if len(name) > LONGEST_NAME or not name.isprintable():
            raise InputError(f"A name may have up to {LONGEST_NAME} characters, all of them printable.")
        if self.key_of(name):
            raise InputError(f"There is a node called “{name}” already.")
        return name

    def _free_position(self) -> Position:
        """Find a place for a new node: the point of a grid over the drawing that is furthest from any node."""
        xs, ys = zip(*self.positions.values(), strict=True)
        width = max(xs) - min(xs) or max(ys) - min(ys) or 200
        height = max(max(ys) - min(ys), width / 2)
        left = (min(xs) + max(xs) - width) / 2
        top = (min(ys) + max(ys) - height) / 2
        grid = [(left + width * i / 6, top + height * j / 4) for i in range(1, 6) for j in range(5)]
        return max(grid, key=lambda point: min(math.dist(point, position) for position in self.positions.values()))


def _unused_key(prefix: str, taken: Mapping[str, object]) -> str:
    """Return a key, made of the prefix and a number, that is not taken."""
    return next(key for i in count(len(taken)) if (key := f"{prefix}{i}") not in taken)


def _without(items: Mapping, key: str) -> dict:
    """Return a copy of the items that lacks this key."""
    return {other: item for other, item in items.items() if other != key}
