"""Draw a shape as SVG. Each part also says where it is in space, so that `turning.js` can turn it."""

import json
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from markupsafe import Markup

from mmf.model.integers import Points
from mmf.views.legend import legend, symbol
from mmf.views.palette import colour
from mmf.views.polytope.hull import hull, sides_of
from mmf.views.polytope.outlines import polygon
from mmf.views.polytope.projection import Coordinates, Projection, floats
from mmf.views.polytope.shape import Body, Mark, Shape, places_of
from mmf.views.polytope.shape_labels import PlacedText, axis_lines, placed_texts
from mmf.views.svg import Size, Stroke, element, moved_to, path, svg
from mmf.views.text import LINE, SMALL, text

MOST_TIPPED_DOTS = 100


def shape_svg(shape: Shape, size: Size, name: str = "The shape of the polytope", turns: bool = True) -> Markup:
    """Draw a shape under this name for a screen reader. If it `turns` and has three axes, the user can drag it."""
    foot, height = legend(shape.keys, size, shape.caption)
    projection = replace(shape.projection, room=(size.width, height))
    shape = shape._replace(projection=projection)
    ends = np.concatenate(list(axis_lines(projection)) or [np.zeros((0, len(projection.axes)))])
    segments = [[i, i + 1] for i in range(0, len(ends), 2)]
    parts = [_polyhedron(projection, ends, segments, Body(None, "border", 0, 1), "axes")]
    for part, body in shape.bodies.items():
        if body.hull:
            parts.append(_polyhedron(projection, floats(body.hull.corners), body.hull.faces, body, part))
        if body.hull and body.outline:
            parts.append(polygon(_silhouette(projection.on_screen(floats(body.hull.corners))), body.outline, None))
    has_tips = len(shape.marks) <= MOST_TIPPED_DOTS
    parts += [_dot(projection, mark, has_tips) for mark in _far_first(shape)]
    parts += [
        element("g", symbol(ring.symbol, ring.ink, ring.size), **_position(projection, ring.place), class_="ring")
        for ring in shape.rings
    ]
    parts += [_drawn_text(projection, placed) for placed in placed_texts(shape)]
    turning = {"angles": projection.angles, "middle": projection.middle.round(1).tolist()}
    return svg(
        size,
        name,
        " ".join(_description(shape)),
        *parts,
        foot,
        class_=f"shape {shape.motion}",
        data_turning=json.dumps(turning) if turns and len(projection.axes) == 3 else None,
    )


def _description(shape: Shape) -> Iterator[str]:
    """Yield the sentences that tell a screen reader what the shape shows."""
    yield shape.caption
    yield f"The axes are {'; '.join(axis.title for axis in shape.projection.axes if axis.lines)}."
    if shape.keys:
        yield f"Marked: {', '.join(key.meaning for key in shape.keys)}."
    yield from (f"Ringed: {ring.label}." for ring in shape.rings if ring.label)


def _drawn_text(projection: Projection, placed: PlacedText) -> Markup:
    """Draw a tick, a title or a label. An axis's title lights its edges under the pointer."""
    lines = []
    for i, line in enumerate(placed.lines):
        y = (i - (len(placed.lines) - 1) / 2) * LINE * SMALL
        lines.append(text(line, (0, y), ink=placed.ink, bold=placed.bold, halo=placed.bold))
    position = _position(projection, placed.place)
    if placed.axis is None:
        return element("g", *lines, **position)
    edges = " ".join(map(str, placed.axis.edges))
    return element("g", *lines, **position, data_edges=edges, data_tip=placed.axis.meaning or None)


def _silhouette(places: np.ndarray) -> np.ndarray:
    """Return the outline, on the page, of a body with corners at these places."""
    flat = hull(Points((places * 1000).round().astype(np.int64), 1000))
    return places[flat.rows[flat.faces[0]]]


def _far_first(shape: Shape) -> list[Mark]:
    """Return the shape's marks from the furthest to the nearest, so that near ones cover far ones."""
    nearness = shape.projection.seen(places_of(shape.marks, shape.projection))[:, 2]
    return [shape.marks[i] for i in np.argsort(nearness, kind="stable")]


def _position(projection: Projection, exact: np.ndarray | Coordinates) -> dict[str, str]:
    """Return the attributes that put a group at a place: on the page, and in space for `turning.js`."""
    place = np.array(exact, dtype=float)
    return {"transform": moved_to(projection.on_screen(place)), "data_at": _in_space(projection, place)}


def _in_space(projection: Projection, places: np.ndarray) -> str:
    """Write places as the JSON from which `turning.js` turns them."""
    return json.dumps(projection.stretched(places).round().astype(int).tolist(), separators=(",", ":"))


def _polyhedron(projection: Projection, corners: np.ndarray, faces: list[list[int]], body: Body, name: str) -> Markup:
    """Draw a body as three paths: its faces in view, the edges behind it, and the edges in view."""
    screen = projection.on_screen(corners).tolist()
    # An edge is hidden exactly when both of its faces look away. On the screen, those run clockwise.
    in_view = [face for face in faces if len(faces) == 1 or _signed_area([screen[i] for i in face]) <= 0]
    front = {(min(edge), max(edge)) for face in in_view for edge in sides_of(face)}
    back = {(min(edge), max(edge)) for face in faces for edge in sides_of(face)} - front
    stroke = Stroke(body.ink, body.width, "2 4" if body.dashed else None)
    filled = "".join(path([screen[i] for i in face], closed=True) for face in in_view if len(face) > 2)
    parts = [element("path", d=filled, fill=colour(body.ink), fill_opacity=str(body.opacity))]
    for edges, look in (back, Stroke(body.ink, 1.1, "3 4") if body.hides else stroke), (front, stroke):
        parts.append(
            element("path", d="".join(path([screen[a], screen[b]]) for a, b in sorted(edges)), **look.attributes)
        )
    faces_text = json.dumps(faces, separators=(",", ":"))
    return element("g", *parts, class_=name, data_corners=_in_space(projection, corners), data_faces=faces_text)


def _signed_area(polygon: list[list[float]]) -> float:
    """Return twice a polygon's area, which is positive if its corners run clockwise on the screen."""
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(polygon, polygon[1:] + polygon[:1], strict=True))


def _dot(projection: Projection, mark: Mark, has_tip: bool) -> Markup:
    """Draw a mark's symbol, with a wider clear circle to catch the pointer if it has a tip."""
    parts = [symbol(mark.symbol, mark.ink, mark.size)]
    if has_tip and mark.tip:
        parts.append(element("circle", r=9, fill_opacity=0))
    tip = "\n".join(mark.tip) if has_tip else ""
    return element("g", *parts, **_position(projection, mark.place), class_=mark.symbol, data_tip=tip or None)
