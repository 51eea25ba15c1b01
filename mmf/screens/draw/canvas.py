"""Describe a sketch for `editor-canvas.js`, with the help of pyvis. Nodes and edges go by their keys."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
import pyvis.network

from mmf.model.network import Drawing, Position, isolated
from mmf.teaching.notation import number
from mmf.views.amounts import plain
from mmf.views.layout import positions
from mmf.views.network import drawable
from mmf.views.node_boxes import node_box
from mmf.views.roads import WidthScale
from mmf.views.routes import bends
from mmf.views.svg import Size
from mmf.views.text import NORMAL
from mmf.web.board import Canvas
from mmf.web.desk.sketch import Sketch

USUAL = Size(780, 470)  # of the canvas on a laptop, in the units of its text
NARROW = Size(356, 400)  # the same on a phone
THINNEST_ROAD = 2.0
WIDEST_ROAD = 10  # less than in a figure, since vis lets the arrowheads grow with it
MOST_ROADS = 40  # more edges are thin lines


def canvas_positions(drawing: Drawing, is_narrow: bool = False) -> list[Position]:
    """Return the user's positions, or else those of a figure of the canvas's size, which leaves room for the names.

    A narrow canvas has the figure's in any case, since few drawings fit it as they are.
    """
    if (drawing.positions and not is_narrow) or not drawing.nodes or not drawable(drawing):
        return list(positions(drawing).values())
    centres = plain(drawing).fit(NARROW if is_narrow else USUAL).centres
    return [(float(round(x)), float(round(y))) for x, y in centres.tolist()]


def canvas_data(sketch: Sketch, centres: dict[str, Position], framing: int, is_narrow: bool) -> Canvas:
    """Describe a sketch for vis-network. `centres` holds the nodes' positions by their keys."""
    drawing = sketch.drawing
    picture = pyvis.network.Network(directed=True)  # or pyvis would drop parallel edges
    for key, name in sketch.names.items():
        group = {drawing.source: "source", drawing.sink: "sink"}.get(name, "inner")
        x, y = centres[key]
        picture.add_node(key, name=name, group=group, x=x, y=y, **_node_options(name))
    scale = WidthScale.of([edge.capacity for edge in drawing.edges])
    has_roads = len(drawing.edges) <= MOST_ROADS and not scale.is_uniform
    edge_bends = _bends(drawing, centres, NARROW if is_narrow else USUAL)
    for (key, (tail, head, capacity)), bend in zip(sketch.edges.items(), edge_bends, strict=True):
        route = _loop_options(bend) if tail == head else _curve_options(centres[tail], centres[head], bend)
        if sketch.directed:
            width = max(THINNEST_ROAD, WIDEST_ROAD * scale.share(capacity)) if has_roads else THINNEST_ROAD
            look = _road_options(width, capacity)
        else:
            look = {"text": "", "arrows": {"to": False}}
        picture.add_edge(tail, head, id=key, **look, **route)
    automatic = not sketch.positions
    return Canvas(
        nodes=picture.nodes,
        edges=picture.edges,
        directed=sketch.directed,
        automatic=automatic,
        framing=framing,
        narrow=is_narrow,
    )


def _bends(drawing: Drawing, centres: dict[str, Position], size: Size) -> list[Position]:
    """Work out how far each edge bends, at about the scale at which a canvas of this size shows the drawing."""
    if not drawing.edges:
        return []
    points = np.array(list(centres.values()))
    scale = min(np.divide(size[:2], np.maximum(np.ptp(points, axis=0), 1e-9))) * 0.85
    boxes = np.column_stack([points * scale, [node_box(name, "", NORMAL).half for name in drawing.nodes]])
    ends = np.array([(drawing.index[u], drawing.index[v]) for u, v, _ in drawing.edges])
    is_loop = ends[:, :1] == ends[:, 1:]
    return (bends(boxes, ends) / np.where(is_loop, 1, scale)).tolist()


def _road_options(width: float, capacity: Fraction) -> dict[str, Any]:
    """Return vis-network's options for a directed edge of this width, labelled with its capacity."""
    # vis adds three times a line's width to its arrowhead's length, so a wide road needs next to nothing more.
    arrowhead = {"enabled": True, "scaleFactor": round(max(0.02, 0.9 - width / 9), 2)}
    return {"text": number(capacity), "width": round(width, 1), "dashes": not capacity, "arrows": {"to": arrowhead}}


def _node_options(name: str) -> dict[str, Any]:
    """Return vis-network's options for a node of this name: its shape, its label and its size."""
    box = node_box(name, "", NORMAL)
    label = "\n".join(map(isolated, box.lines)) or " "
    shape = {"shape": "circle", "margin": 5} if box.is_circle else {"shape": "box", "margin": 6}
    return shape | {"label": label, "font": {"size": box.size}, "half": box.half}


def _loop_options(bend: Position) -> dict[str, Any]:
    """Return vis-network's options for a loop that lies in the direction of `bend` from its node."""
    x, y = bend
    return {"selfReference": {"size": 22 * math.hypot(x, y), "angle": math.atan2(-y, x) % math.tau}}


def _curve_options(tail: Position, head: Position, bend: Position) -> dict[str, Any]:
    """Return vis-network's options for an edge between two positions that curves aside by `bend`."""
    # vis takes a side and a roundness, which is about the control point's offset as a share of the length.
    share = complex(*bend) / (complex(*head) - complex(*tail))
    kind = "curvedCW" if share.imag < 0 else "curvedCCW"
    return {"smooth": {"enabled": True, "type": kind, "roundness": round(min(1, 1.1 * abs(share)), 3)}}
