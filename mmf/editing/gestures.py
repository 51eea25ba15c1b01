"""What the user did on the canvas or in the tables, as an edit of the sketch.

A gesture is a dict with a `type`. It names nodes and edges by their keys, and what was typed is its `value`.
"""

from dataclasses import replace
from typing import Any

from mmf.editing.sketch import Link, Sketch
from mmf.formats import parse_capacity
from mmf.model.network import InputError


def edited(sketch: Sketch, gesture: dict[str, Any]) -> Sketch:
    """The sketch after the gesture. One whose target a quicker gesture has deleted changes nothing."""
    match gesture:
        case {"type": "add_node", "key": key, "spot": [x, y]}:
            return sketch.add_node(key, spot=(x, y))
        case {"type": "add_node", "name": name}:
            return sketch.add_node(name=name or None)
        case {"type": "connect", "key": key, "tail": tail, "head": head} if {tail, head} <= sketch.names.keys():
            return sketch.set_edge(key, Link(tail, head))
        case {"type": "add_edge", "tail": tail, "head": head}:
            capacity = parse_capacity(gesture.get("capacity") or "1")
            sketch, tail = sketch.with_node(tail)
            sketch, head = sketch.with_node(head)
            return sketch.set_edge(None, Link(tail, head, capacity))
        case {"type": "terminal", "role": role, "value": name}:
            if (key := sketch.key_of(name)) is None:
                raise InputError(f"There is no node called “{name}”.")
            return edited(sketch, {"type": role, "node": key})
        case {"type": "kind", "directed": directed}:
            untouched = not sketch.links and set(sketch.names.values()) <= {"s", "t"}
            return Sketch.blank(directed) if untouched else replace(sketch, directed=directed)
        case {"type": "title", "value": title}:
            return replace(sketch, title=title.strip())
        case {"node": key} if key in sketch.names:
            return _node_edited(sketch, key, gesture)
        case {"edge": key} if key in sketch.links:
            return _edge_edited(sketch, key, gesture)
    return sketch


def _node_edited(sketch: Sketch, key: str, gesture: dict[str, Any]) -> Sketch:
    match gesture:
        case {"type": "move", "spot": [x, y]}:
            return sketch.move(key, (x, y))
        case {"type": "rename", "value": name}:
            return sketch.rename(key, name)
        case {"type": "source"}:
            return sketch.mark_source(key)
        case {"type": "sink"}:
            return sketch.mark_sink(key)
        case {"type": "loop"}:
            return sketch.set_edge(None, Link(key, key))
        case {"type": "delete"}:
            return sketch.delete_node(key)
    return sketch


def _edge_edited(sketch: Sketch, key: str, gesture: dict[str, Any]) -> Sketch:
    link = sketch.links[key]
    match gesture:
        case {"type": "capacity", "value": text}:
            return sketch.set_edge(key, link._replace(capacity=parse_capacity(text)))
        case {"type": "tail" | "head" as end, "value": name}:
            sketch, node = sketch.with_node(name)
            return sketch.set_edge(key, link._replace(tail=node) if end == "tail" else link._replace(head=node))
        case {"type": "reverse"}:
            return sketch.reverse(key)
        case {"type": "delete"}:
            return sketch.delete_edge(key)
    return sketch
