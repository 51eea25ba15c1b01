"""A three-edge network's sets on the edges' own axes, outside any run."""

from markupsafe import Markup

from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.teaching.notation import vertices
from mmf.views.legend import Key
from mmf.views.palette import colour
from mmf.views.polytope.axes import own_axes
from mmf.views.polytope.caching import cached_per_object
from mmf.views.polytope.dots import dots_of, gamma_marks, ring
from mmf.views.polytope.picture import Picture
from mmf.views.polytope.projection import FROM_FAR_CORNER, Projection, best_projection
from mmf.views.polytope.shadow import shadow
from mmf.views.polytope.shape import Body, Shape
from mmf.views.polytope.shape_plotly import shape_picture
from mmf.views.polytope.values import colours_of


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
    """`solid_shape` for plotly. The names are plain text or Markup."""
    names = name, inner_name, point_name
    name, inner_name, point_name = (text.striptags() if isinstance(text, Markup) else text for text in names)
    return shape_picture(solid_shape(network, polytope, inner, point, name, inner_name, point_name, letter), flat, zoom)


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
    """A solid within the box of capacities, with γ at its vertices, perhaps with a second one inside and a point."""
    if len(network.edges) > 3:
        raise ValueError(f"A solid has at most three edges as its axes, not {len(network.edges)}.")
    projection = _projection(polytope, network, letter)
    dots = dots_of(polytope, network, projection.weights, None)
    if inner:
        places = {dot.place for dot in dots}
        dots = dots + [dot for dot in dots_of(inner, network, projection.weights, None) if dot.place not in places]
    marks, gamma_keys = gamma_marks(projection, dots, colours_of(polytope, network, None), labelled=True)
    bodies = {
        "box": Body(shadow(Polytope.box(network.capacities), projection.weights).body, "muted", 0, 0.8, dashed=True),
        "body": Body(shadow(polytope, projection.weights).body, "flow", 0.16, 2, hides=True),
        "inner": Body(shadow(inner, projection.weights).body if inner else None, "ink", 0.45, 3),
    }
    rings = ring(projection, point, marks, "ink", 8)
    keys = [Key(name, "face", colour("flow"))]
    keys += [Key(inner_name, "face", colour("ink"))] if inner else []
    keys += [Key(point_name, "circle-open", colour("ink"))] if rings else []
    within = f", and {inner_name} inside it" if inner else ""
    caption = f"One axis for each edge: {name} with its {vertices(polytope.count)}{within}."
    return Shape(projection, bodies, marks, rings, keys + gamma_keys, caption)


@cached_per_object
def _projection(polytope: Polytope, network: Network, letter: str) -> Projection:
    axes = own_axes(network, letter)
    weights = tuple(axis.weights for axis in axes)
    places = [shadow(each, weights).places for each in (Polytope.box(network.capacities), polytope)]
    # The flows lie in the planes where a node is in balance, so those should not be seen edge-on.
    balances = [[(u == v) - (w == v) for u, w, _ in network.edges] for v in network.inner_nodes]
    return best_projection(axes, Points.joined(places), FROM_FAR_CORNER, normals=list(filter(any, balances)))
