"""The shape as SVG. Each part also says where it is in space, so that `turning.js` can turn it."""

import json
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np
from markupsafe import Markup

from mmf.model.integers import Points
from mmf.views.legend import legend, symbol
from mmf.views.polytope.hull import around
from mmf.views.polytope.picture import address
from mmf.views.polytope.projection import Projection, floats
from mmf.views.polytope.shadow import projected
from mmf.views.polytope.shape import Body, Mark, Shape, place_id
from mmf.views.polytope.shape_labels import axis_lines, writings
from mmf.views.svg import Size, Stroke, colour, element, moved_to, path, sliding, svg
from mmf.views.text import text


def shape_svg(shape: Shape, size: Size) -> Markup:
    foot, height = legend(
        shape.keys, size, shape.caption, least_rows=2 if size.width > 500 else 4 if size.width < 400 else 3
    )
    projection = replace(shape.projection, room=(size.width, height))
    earlier = shape.earlier and replace(shape.earlier, room=projection.room)
    shape = shape._replace(projection=projection, earlier=earlier)
    ends = np.concatenate(list(axis_lines(projection)) or [np.zeros((0, len(projection.axes)))])
    segments = [[i, i + 1] for i in range(0, len(ends), 2)]
    axes = _polyhedron(projection, ends, segments, Body(None, "muted", 0, 1), "axes")
    bodies = [
        _polyhedron(projection, floats(body.hull.corners), body.hull.faces, body, name)
        for name, body in shape.bodies.items()
        if body.hull
    ]
    texts = []
    for words, place, ink, bold, axis in writings(shape):
        about = {"data_edges": axis.edges, "data_tip": axis.meaning or None} if axis else {}
        texts.append(
            element("g", text(words, (0, 0), ink=ink, bold=bold, halo=bold), **_at(projection, place), **about)
        )
    fading = element("g", axes, *bodies, class_="fades" if earlier else None)
    rings = [_dot(shape, [ring], ring=True) for ring in shape.rings]
    dots = [_dot(shape, list(marks)) for _, marks in groupby(_far_first(shape), lambda mark: mark.place)]
    turning = {"angles": projection.angles, "middle": projection.middle.round(1).tolist()}
    return svg(
        size,
        "The shape of the polytope",
        " ".join(_description(shape)),
        fading,
        *dots,
        *rings,
        element("g", *texts, class_="fades" if earlier else None),
        foot,
        class_=f"shape {shape.motion}",
        data_turning=json.dumps(turning) if len(projection.axes) == 3 else None,
    )


def _description(shape: Shape) -> Iterator[str]:
    yield shape.caption
    yield f"The axes are {'; '.join(axis.title for axis in shape.projection.axes if axis.title)}."
    if shape.plane_label:
        yield f"The plane is {shape.plane_label}."
    yield f"Marked: {', '.join(key.meaning for key in shape.keys)}."
    yield from (f"At the ring, {ring.label}." for ring in shape.rings if ring.label)


def _far_first(shape: Shape) -> list[Mark]:
    return sorted(shape.marks, key=lambda mark: (shape.projection.seen(np.array(mark.place, float))[2], mark.place))


def _at(projection: Projection, place: np.ndarray) -> dict[str, str]:
    return {"transform": moved_to(projection.on_screen(place)), "data_at": _in_space(projection, place)}


def _in_space(projection: Projection, places: np.ndarray) -> str:
    return json.dumps(projection.stretched(places).round().astype(int).tolist(), separators=(",", ":"))


def _polyhedron(projection: Projection, corners: np.ndarray, faces: list[list[int]], body: Body, name: str) -> Markup:
    """Three paths: its faces in view, the edges behind it, and the edges in view."""
    screen = projection.on_screen(corners).tolist()
    # An edge is hidden exactly when both of its faces look away. On the screen, those run clockwise.
    in_view = [face for face in faces if len(faces) == 1 or _area([screen[i] for i in face]) <= 0]
    front = {(min(edge), max(edge)) for face in in_view for edge in around(face)}
    back = {(min(edge), max(edge)) for face in faces for edge in around(face)} - front
    stroke = Stroke(body.ink, body.width, "2 4" if body.dashed else None)
    filled = "".join(path([screen[i] for i in face], closed=True) for face in in_view if len(face) > 2)
    parts = [element("path", d=filled, fill=colour(body.ink), fill_opacity=str(body.opacity))]
    for edges, look in (back, Stroke(body.ink, 1.1, "3 4") if body.hides else stroke), (front, stroke):
        parts.append(
            element("path", d="".join(path([screen[a], screen[b]]) for a, b in sorted(edges)), **look.attributes)
        )
    faces_text = json.dumps(faces, separators=(",", ":"))
    return element("g", *parts, class_=name, data_corners=_in_space(projection, corners), data_faces=faces_text)


def _area(polygon: list[list[float]]) -> float:
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(polygon, polygon[1:] + polygon[:1], strict=True))


def _dot(shape: Shape, marks: list[Mark], ring: bool = False) -> Markup:
    mark, place = marks[0], np.array(marks[0].place, dtype=float)
    parts = [symbol(each.symbol, each.colour, each.size) for each in marks]
    more: dict[str, object] = {"class_": "ring" if ring else "grows" if "diamond" in mark.symbol else None}
    if shape.earlier and mark.vertex:
        before = floats(projected(Points.of(mark.vertex), shape.earlier.weights))[0]
        more["data_from"] = sliding(shape.earlier.on_screen(before) - shape.projection.on_screen(place))
    if not ring:
        parts.append(element("circle", r=12, fill_opacity=0))
        more |= {"data_id": place_id(mark.place), "data_vertex": address(mark.vertex), "data_tip": "\n".join(mark.tip)}
    return element("g", *parts, **_at(shape.projection, place), **more)
