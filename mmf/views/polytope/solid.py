"""A three-edge network's sets on the edges' own axes, outside any run."""

from mmf.model.integers import Points
from mmf.model.network import Network, Point
from mmf.polytope import Polytope
from mmf.teaching.notation import say, vertices
from mmf.views.amounts import legend
from mmf.views.polytope.axes import own_axes
from mmf.views.polytope.figures import figure
from mmf.views.polytope.memory import remembered
from mmf.views.polytope.picture import Picture, key, token
from mmf.views.polytope.scene import Body, Scene
from mmf.views.polytope.shadow import shadow
from mmf.views.polytope.spots import gamma_marks, ring, spots_of
from mmf.views.polytope.stage import FROM_FAR_CORNER, Stage, staged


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
    """A solid within the box of capacities, its vertices coloured by γ, perhaps with a second one inside and a point.

    The names are plain text or Markup, such as `say("`L`")`. The axes are titled with `letter`.
    """
    if len(network.edges) > 3:
        raise ValueError(f"A solid has at most three edges as its axes, not {len(network.edges)}.")
    stage = _stage(polytope, network, letter)
    marks, gamma_keys = gamma_marks(stage, spots_of(polytope, network, stage.weights, None))
    bodies = {
        "box": Body(shadow(Polytope.box(network.capacities), stage.weights).body, "muted", 0, 0.8, dashed=True),
        "body": Body(shadow(polytope, stage.weights).body, "flow", 0.12, 2, hides=True),
        "inner": Body(shadow(inner, stage.weights).body if inner else None, "far", 0.45, 3),
    }
    rings = ring(stage, point, marks, "chosen", 8)
    keys = [key("face", token("flow"), name)]
    keys += [key("face", token("far"), inner_name)] if inner else []
    keys += [key("circle-open", token("chosen"), point_name)] if rings else []
    within = say(", and {} inside it", inner_name) if inner else ""
    caption = say("One axis for each edge: {} with its {}{}.", name, vertices(polytope.count), within)
    return Picture(figure(Scene(stage, bodies, marks, rings), flat, zoom), caption, legend(keys + gamma_keys))


@remembered
def _stage(polytope: Polytope, network: Network, letter: str) -> Stage:
    axes = own_axes(network, letter)
    weights = tuple(axis.weights for axis in axes)
    places = [shadow(each, weights).places for each in (Polytope.box(network.capacities), polytope)]
    # The flows lie in the planes where a node is in balance, so those should not be seen edge-on.
    balances = [[(u == v) - (w == v) for u, w, _ in network.edges] for v in network.inner_nodes]
    return staged(axes, Points.joined(places), FROM_FAR_CORNER, normals=list(filter(any, balances)))
