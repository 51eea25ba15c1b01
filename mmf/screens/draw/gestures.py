"""A gesture is what the user does on the canvas or in the tables to edit the sketch. Nodes and edges go by keys."""

from dataclasses import field, replace
from typing import Literal

from mmf.formats import parse_capacity
from mmf.model.network import Edge, InputError, Position
from mmf.web.desk.sketch import Sketch
from mmf.web.events import Event


class _Gesture(Event):
    """This is the base of all gestures. `on_canvas` is false for one that was made in a table or a form."""

    on_canvas: bool = field(default=False, kw_only=True)


class AddNode(_Gesture):
    name: str = ""
    key: str | None = None
    position: Position | None = None


class MoveNode(_Gesture):
    node: str
    position: Position


class EditNode(_Gesture):
    """The user renames or deletes a node, makes it a terminal, or gives it a loop."""

    node: str
    action: Literal["rename", "source", "sink", "loop", "delete"]
    value: str = ""


class Connect(_Gesture):
    """The user drags one node onto another, which adds an edge with this key."""

    key: str
    tail: str
    head: str


class AddEdge(_Gesture):
    """The user types in an edge by the names of its ends. A new name adds a node."""

    tail: str = ""
    head: str = ""
    capacity: str = ""


class EditEdge(_Gesture):
    """The user changes an edge's end or its capacity, or reverses or deletes it."""

    edge: str
    action: Literal["tail", "head", "capacity", "reverse", "delete"]
    value: str = ""


class SetText(_Gesture):
    """The user sets the title, or names the source or the sink."""

    part: Literal["title", "source", "sink"]
    value: str = ""


class SetKind(_Gesture):
    """The user makes the drawing a flow network, which is directed, or a matching graph."""

    directed: bool


Gesture = AddNode | MoveNode | EditNode | Connect | AddEdge | EditEdge | SetText | SetKind


def edited(sketch: Sketch, gesture: Gesture) -> Sketch:
    """Return the sketch after the gesture. One whose target a quicker gesture has deleted changes nothing."""
    match gesture:
        case AddNode(name, key, position):
            return sketch.add_node(key, name or None, position)
        case MoveNode(key, position) if key in sketch.names:
            return replace(sketch, positions={**sketch.positions, key: position})
        case EditNode(key) if key in sketch.names:
            return _node_edited(sketch, gesture)
        case Connect(key, tail, head) if {tail, head} <= sketch.names.keys():
            return sketch.set_edge(key, Edge(tail, head))
        case AddEdge(tail, head, capacity):
            sketch, tail = sketch.with_node(tail)
            sketch, head = sketch.with_node(head)
            return sketch.set_edge(None, Edge(tail, head, parse_capacity(capacity or "1")))
        case EditEdge(key) if key in sketch.edges:
            return _edge_edited(sketch, gesture)
        case SetText("title", title):
            return replace(sketch, title=title.strip())
        case SetText("source" | "sink" as role, name):
            if (key := sketch.key_of(name)) is None:
                raise InputError(f"There is no node called “{name}”.")
            return _node_edited(sketch, EditNode(key, role))
        case SetKind(directed):
            untouched = not sketch.edges and set(sketch.names.values()) <= {"s", "t"}
            return Sketch.blank(directed) if untouched else replace(sketch, directed=directed)
    return sketch


def _node_edited(sketch: Sketch, gesture: EditNode) -> Sketch:
    """Return the sketch after an edit of one of its nodes."""
    key = gesture.node
    match gesture.action:
        case "rename":
            return sketch.rename(key, gesture.value)
        case "source":  # marking the sink as the source swaps the two, and likewise below
            return replace(sketch, source=key, sink=sketch.source if sketch.sink == key else sketch.sink)
        case "sink":
            return replace(sketch, sink=key, source=sketch.sink if sketch.source == key else sketch.source)
        case "loop":
            return sketch.set_edge(None, Edge(key, key))
        case "delete":
            return sketch.delete_node(key)


def _edge_edited(sketch: Sketch, gesture: EditEdge) -> Sketch:
    """Return the sketch after an edit of one of its edges. An end that is given a new name adds a node."""
    tail, head, capacity = sketch.edges[gesture.edge]
    match gesture.action:
        case "tail":
            sketch, tail = sketch.with_node(gesture.value)
        case "head":
            sketch, head = sketch.with_node(gesture.value)
        case "capacity":
            capacity = parse_capacity(gesture.value)
        case "reverse":
            tail, head = head, tail
        case "delete":
            return sketch.delete_edge(gesture.edge)
    return sketch.set_edge(gesture.edge, Edge(tail, head, capacity))
