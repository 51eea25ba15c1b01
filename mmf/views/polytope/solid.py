"""Draw a three-edge network's sets on the edges' own axes, with γ at their vertices."""

from collections.abc import Iterator

from markupsafe import Markup

from mmf.model.gamma import evaluate
from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.teaching.notation import number, vertices
from mmf.views.legend import Key
from mmf.views.polytope.axes import edge_axes
from mmf.views.polytope.caching import cached_per_object
from mmf.views.polytope.picture import Picture
from mmf.views.polytope.projection import FROM_FAR_CORNER, Projection, best_projection
from mmf.views.polytope.shadow import projected, shadow
from mmf.views.polytope.shape import Body, Mark, Shape, ring
from mmf.views.polytope.shape_plotly import shape_picture
from mmf.views.text import tick


def solid_picture(
    network: Network,
    polytope: Polytope,
    *,
    inner: Polytope | None = None,
    point: Point | None = None,
    flat: bool = False,
    name: str = "the polytope",
    inner_name: str = "the inner polytope",
    point_name: str = "the point",
    letter: str = "l",
    zoom: float = 1,
) -> Picture:
    """Draw a polytope of up to three edges for plotly, perhaps with an `inner` one and a point.

    The names are plain text or Markup.
    """
    name = _without_markup(name)
    inner_name = _without_markup(inner_name)
    point_name = _without_markup(point_name)
    shape = solid_shape(network, polytope, inner, point, name, inner_name, point_name, letter)
    return shape_picture(shape, flat, zoom)


def solid_shape(
    network: Network,
    polytope: Polytope,
    inner: Polytope | None = None,
    point: Point | None = None,
    name: str = "the polytope",
    inner_name: str = "the inner polytope",
    point_name: str = "the point",
    letter: str = "l",
) -> Shape:
    """Describe a solid within the box of capacities, perhaps with a second one inside it and a point."""
    if len(network.edges) > 3:
        raise ValueError(f"A solid has at most three edges as its axes, not {len(network.edges)}.")
    projection = _projection(polytope, network, letter)
    solids = [polytope, inner] if inner else [polytope]
    marks = {mark.place: mark for solid in solids for mark in _gamma_marks(network, solid, projection)}
    bodies = {
        "box": Body(shadow(Polytope.box(network.capacities), projection.weights).body, "muted", 0, 0.8, dashed=True),
        "body": Body(shadow(polytope, projection.weights).body, "flow", 0.14, 1.6, hides=True),
        "inner": Body(shadow(inner, projection.weights).body if inner else None, "flow", 0.55, 3.5),
    }
    rings = ring(projection, point, "ink", 22)
    keys = [Key(name, "face", "flow")]
    caption = f"One axis for each edge: {name} with its {vertices(polytope.count)}."
    if inner:
        keys.append(Key(inner_name, "diamond", "flow"))
        caption = f"One axis for each edge: {name} with its {vertices(polytope.count)}, and {inner_name} inside it."
    if rings:
        keys.append(Key(point_name, "circle-open", "ink"))
    return Shape(projection, bodies, list(marks.values()), rings, [*keys, Key("numbers are γ")], caption)


def _without_markup(name: str) -> str:
    return name.striptags() if isinstance(name, Markup) else name


def _gamma_marks(network: Network, polytope: Polytope, projection: Projection) -> Iterator[Mark]:
    """Mark each vertex with its γ as a label. One at −∞ gets an open square."""
    valued = evaluate(network, polytope.vertices())
    for i, place in enumerate(projected(valued.points, projection.weights)):
        gamma = valued.gamma(i)
        where = [f"{axis.title} = {number(x)}" for axis, x in zip(projection.axes, place, strict=True) if axis.lines]
        symbol = "square-open" if gamma is None else "circle"
        yield Mark(place, symbol, "muted", 10, [f"γ = {number(gamma)}", *where], tick(gamma))


@cached_per_object
def _projection(polytope: Polytope, network: Network, letter: str) -> Projection:
    """Choose the view of a polytope within its box, with an axis for each edge."""
    axes = edge_axes(network, range(len(network.edges)), letter)
    weights = tuple(axis.weights for axis in axes)
    places = [shadow(each, weights).places for each in (Polytope.box(network.capacities), polytope)]
    # The flows lie in the planes where a node is in balance, so those should not be seen edge-on.
    balances = [[(u == v) - (w == v) for u, w, _ in network.edges] for v in network.inner_nodes]
    return best_projection(axes, Points.joined(places), FROM_FAR_CORNER, normals=list(filter(any, balances)))
