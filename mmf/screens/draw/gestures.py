"""What the user does on the canvas or in the tables, as edits of the sketch. Nodes and edges go by their keys."""

from dataclasses import field, replace
from typing import Literal

from mmf.formats import parse_capacity
from mmf.model.network import Edge, InputError, Position
from mmf.web.desk.sketch import Sketch
from mmf.web.events import Event


class _Gesture(Event):
    on_canvas: bool = field(default=False, kw_only=True)


class AddNode(_Gesture):
    name: str = ""
    key: str | None = None
    position: Position | None = None


class MoveNode(_Gesture):
    node: str
    position: Position


class EditNode(_Gesture):
    node: str
    action: Literal["rename", "source", "sink", "loop", "delete"]
    value: str = ""


class Connect(_Gesture):
    key: str
    tail: str
    head: str


class AddEdge(_Gesture):
    """By names, which may be new."""

    tail: str = ""
    head: str = ""
    capacity: str = ""


class EditEdge(_Gesture):
    edge: str
    action: Literal["tail", "head", "capacity", "reverse", "delete"]
    value: str = ""


class SetText(_Gesture):
    part: Literal["title", "source", "sink"]
    value: str = ""


class SetKind(_Gesture):
    directed: bool


Gesture = AddNode | MoveNode | EditNode | Connect | AddEdge | EditEdge | SetText | SetKind


def edited(sketch: Sketch, gesture: Gesture) -> Sketch:
    """The sketch after the gesture. One whose target a quicker gesture has deleted changes nothing."""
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
