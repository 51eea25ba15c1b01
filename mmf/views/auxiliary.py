"""Draw the auxiliary network, with its maximum flow and minimum cut."""

from dataclasses import replace
from fractions import Fraction

from mmf.model.auxiliary import Auxiliary
from mmf.model.network import Drawing, Edge, Network, Position
from mmf.teaching.notation import number
from mmf.views.amounts import with_cut
from mmf.views.cuts import Cut
from mmf.views.layout import positions
from mmf.views.legend import Key
from mmf.views.network import NetworkFigure, drawable
from mmf.views.roads import EdgeLook, Lane
from mmf.views.tally import Sum, Tally


def auxiliary_view(solved: Auxiliary) -> NetworkFigure | None:
    """Show the solved auxiliary network, or return None if it is too large to draw."""
    network = solved.network
    source, sink = network.new_names("S", "T")
    nodes = (*network.nodes, source, sink)
    amounts = [Fraction(x, solved.scale) for x in solved.solution.flows.tolist()]
    *carried, back, forth = amounts  # the last two arcs are (t, s) and (s, t)
    carried += [back - min(back, forth), forth - min(back, forth)]
    capacities = [Fraction(int(c), solved.scale) for c in solved.capacities[:-2]]
    # Left out are the new arcs without capacity, and (s, t) where the paper's (t, s) is enough.
    bounded = [arc for arc, capacity in enumerate(capacities) if capacity or arc < len(network.edges)]
    unbounded = [len(capacities), len(capacities) + 1] if carried[-1] else [len(capacities)]
    has_fractions = "/" in number(Fraction(1, solved.scale))
    joint = " of " if has_fractions else "/"

    edges: list[Edge] = []
    looks = {}
    for arc in bounded + unbounded:
        # An arc without a bound is as wide as any, and never looks full.
        capacity = capacities[arc] if arc in bounded else max(*capacities, 2 * carried[arc], Fraction(1))
        label = number(carried[arc]) + joint + (number(capacity) if arc in bounded else "∞")
        looks[len(edges)] = EdgeLook(label, lanes=(Lane("flow", carried[arc]),) if carried[arc] else ())
        edges.append(Edge(nodes[solved.tails[arc]], nodes[solved.heads[arc]], capacity))
    places = _with_new_terminals(network, source, sink)
    drawing = Drawing(nodes=nodes, edges=tuple(edges), source=source, sink=sink, positions=places)
    if not drawable(drawing):
        return None

    far_side = solved.far_side | {sink}
    figure = NetworkFigure(drawing, looks, keys=[Key("flow of capacity" if has_fractions else "flow / capacity")])
    figure = with_cut(figure, Cut(frozenset(nodes) - far_side, "near side", "far side", is_fence=False), far_side)
    needed = {e: edge.capacity for e, edge in enumerate(edges) if edge.source == source}
    across = {e: edges[e].capacity for e, look in figure.edges.items() if look.role == "leaving"}
    tally = Tally(Sum("must pass", needed, "promise"), Sum("room across", across, "room"), "≤")
    # The new arcs run all over the network's own layout, so the cut shows best pulled apart.
    return replace(figure, tally=tally, apart=True)


def _with_new_terminals(network: Network, source: str, sink: str) -> dict[str, Position]:
    """Return the network's own places, with the new source above them and the new sink below."""
    places = dict(positions(network))
    xs, ys = zip(*places.values(), strict=True)
    width = max(xs) - min(xs)
    middle = (max(xs) + min(xs)) / 2
    gap = 0.3 * max(width, max(ys) - min(ys))
    return places | {source: (middle - width / 3, min(ys) - gap), sink: (middle + width / 3, max(ys) + gap)}
