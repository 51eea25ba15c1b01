"""Draw flows, promises, cuts and matchings on their network, the same way on every screen."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from mmf.model import flows
from mmf.model.flows import Route
from mmf.model.matching import Pair
from mmf.model.network import Drawing, Graph, Network, Point
from mmf.teaching.notation import number
from mmf.views.cuts import Cut
from mmf.views.legend import Key
from mmf.views.network import LANE_KEYS, NetworkFigure
from mmf.views.node_boxes import NodeLook
from mmf.views.roads import EdgeLook, Lane
from mmf.views.svg import Stroke
from mmf.views.tally import BarKind, Sum, Tally


def plain(drawing: Drawing, tagged: bool = False) -> NetworkFigure:
    """Show just the drawing, with its capacities."""
    return NetworkFigure(drawing, keys=[Key("capacity")] if drawing.directed else [], tagged=tagged)


def flow_view(network: Network, flow: Point, promise: Point | None = None) -> NetworkFigure:
    """Show a flow. If it lies above a promise, the promised part of each amount is hatched."""
    promised = promise or network.zero
    labels = _amount_labels(network, flow, promise or flow)
    edges = {}
    for e, label in enumerate(labels):
        lanes = [Lane("promise", promised[e]), Lane("flow", flow[e] - promised[e])]
        edges[e] = EdgeLook(label, lanes=tuple(lane for lane in lanes if lane.amount))
    keys = [_label_key("flow", labels)]
    if any(promised):
        keys += [Key("promised", lines=LANE_KEYS["promise"]), Key("added", lines=LANE_KEYS["flow"])]
    return NetworkFigure(network, edges, keys=keys)


def promise_view(network: Network, promise: Point, called: str = "promise") -> NetworkFigure:
    """Show a lower bound, or any other point of the box that need not be a flow."""
    labels = _amount_labels(network, promise, promise)
    edges = {e: EdgeLook(labels[e], lanes=(Lane("promise", x),) if x else ()) for e, x in enumerate(promise)}
    return NetworkFigure(network, edges, keys=[_label_key(called, labels)])


def with_cut(figure: NetworkFigure, cut: Cut, far_side: frozenset[str]) -> NetworkFigure:
    """Draw a cut on a figure, so that the roads across it lead and the rest are quiet."""
    edges = {}
    for e, (tail, head, capacity) in enumerate(figure.drawing.edges):
        look = figure.edges.get(e, EdgeLook())
        if (tail in far_side) == (head in far_side) or not capacity:
            edges[e] = look._replace(role="quiet")
        else:
            edges[e] = look._replace(role="leaving" if head in far_side else "entering")
    return replace(figure, edges=edges, cut=cut)


def with_promise_cut(figure: NetworkFigure, promise: Point, far_side: frozenset[str]) -> NetworkFigure:
    """Draw the cut whose side X̄ is given, and tally its room c(X, X̄) against what is promised back, l(X̄, X)."""
    network = figure.drawing
    assert isinstance(network, Network)
    if not far_side or len(far_side) == len(network.nodes):
        return replace(figure, nodes=dict.fromkeys(far_side, NodeLook("chosen", "X̄")))
    backward, forward = network.crossing(far_side)
    cut = Cut.named_by_letters(network, far_side)

    def sums(promise_label: str, room_label: str) -> tuple[Sum, Sum]:
        """Add up what is promised back across the cut, and the capacity forwards across it."""
        promised = _sum(promise_label, promise, backward, "promise")
        return promised, _sum(room_label, network.capacities, forward, "room")

    if not cut.is_fence:
        promised, room = sums("promised back", "room across")
        tally = Tally(room, promised, "−", "at most") if network.sink in far_side else None
    elif cut.tinted == far_side:
        tally = Tally(*sums("promised out", "room in"), "≤")
    else:
        tally = Tally(*sums("promised in", "room out"), "≤")
    if cut.is_fence:
        figure = replace(figure, keys=[*figure.keys, Key("keeps source and sink out", lines=(cut.stroke,))])
    return replace(with_cut(figure, cut, far_side), tally=tally)


def with_imbalance(
    figure: NetworkFigure, point: Point, nodes: Sequence[str], tallied: str | None = None
) -> NetworkFigure:
    """Mark nodes that are out of balance, and tally what goes into and out of the node `tallied`.

    If only one node is given, that one is tallied.
    """
    network = figure.drawing
    assert isinstance(network, Network)
    net = flows.net_outflow(network, point)
    marked = {v: NodeLook("wrong", imbalance_badge(-net[v])) if net[v] else NodeLook("chosen") for v in nodes}
    figure = replace(figure, nodes={**figure.nodes, **marked})
    if len(nodes) == 1:
        tallied = nodes[0]
    if not tallied:
        return figure
    leaving, entering = network.crossing(frozenset({tallied}))
    shows_flow = any(lane.kind == "flow" for look in figure.edges.values() for lane in look.lanes)
    kind: BarKind = "flow" if shows_flow else "promise"
    tally = Tally(_sum("in", point, entering, kind), _sum("out", point, leaving, kind), "=")
    figure = figure.marking(leaving, "leaving").marking(entering, "entering")
    if len(nodes) == 1:
        figure = figure.marking(set(range(len(point))) - {*leaving, *entering}, "quiet")
    return replace(figure, tally=tally)


def imbalance_badge(surplus: Fraction) -> str:
    """Label a node that receives this much more than it sends."""
    return f"surplus {number(surplus)}" if surplus > 0 else f"shortage {number(-surplus)}"


def jam_view(
    network: Network, flow: Point, side: frozenset[str], routes: Iterable[Route] | None = None, letters: bool = False
) -> NetworkFigure:
    """Show a flow with the cut that it fills, given by the source's side, and mark the traffic that zigzags.

    `routes` are those that the flow was made of. With `letters`, the sides have the paper's names too.
    """
    forward, backward = network.crossing(side)
    routes = flows.routes(network, flow) if routes is None else routes
    zigzagging = flows.added(network.zero, *(route for route in routes if set(route.edges) & set(backward)))
    figure = flow_view(network, flow)
    edges = {}
    for e, look in figure.edges.items():
        lanes = [Lane("flow", flow[e] - zigzagging[e]), Lane("zigzag", zigzagging[e])]
        edges[e] = look._replace(lanes=tuple(lane for lane in lanes if lane.amount), capacity=network.capacities[e])
    keys = list(figure.keys)
    if any(zigzagging):
        if zigzagging != flow:
            keys.append(Key("crosses once", lines=LANE_KEYS["flow"]))
        keys.append(Key("zigzags across", lines=LANE_KEYS["zigzag"]))
    far_side = frozenset(network.nodes) - side
    if letters:
        cut = Cut.named_by_letters(network, far_side)
    else:
        cut = Cut(side, "source’s side", "sink’s side", is_fence=False)
    tally = Tally(_sum("across", flow, forward, "full"), _sum("comes back", flow, backward, "zigzag"), "−", "arrives")
    return replace(with_cut(replace(figure, edges=edges), cut, far_side), keys=keys, tally=tally)


def matching_view(
    graph: Graph, matching: Iterable[Pair], *, free: Iterable[Pair] = (), clickable: bool = False
) -> NetworkFigure:
    """Show a matching on its graph, perhaps with `free` edges that could still join it."""
    matched = [graph.edge_between[pair] for pair in matching]
    edges = {e: EdgeLook("", lanes=(Lane("flow", Fraction(1)),)) for e in matched}
    nodes = {v: NodeLook("matched") for e in matched for v in graph.edges[e][:2]}
    keys = [Key("matched", lines=(Stroke("flow", 6),))] if matched else []
    figure = NetworkFigure(graph, edges, nodes, keys, clickable)
    return figure.marking((graph.edge_between[pair] for pair in free), "room", "could be added")


def _amount_labels(network: Network, point: Point, base: Point) -> list[str]:
    """Write “2/3” for an amount and its capacity; or “1/2 of 3” and “1+1 of 3”, where a slash would be ambiguous."""
    amounts = []
    for amount, low in zip(point, base, strict=True):
        amounts.append(f"{number(low)}+{number(amount - low)}" if 0 < low < amount else number(amount))
    capacities = [number(capacity) for capacity in network.capacities]
    joint = " of " if any("/" in text or "+" in text for text in amounts + capacities) else "/"
    return [amount + joint + capacity for amount, capacity in zip(amounts, capacities, strict=True)]


def _label_key(called: str, labels: Sequence[str]) -> Key:
    """Make the legend's entry that says how to read the edges' labels, whose amounts are `called` so."""
    return Key(f"{called}, of the capacity" if labels and " of " in labels[0] else f"{called} / capacity")


def _sum(label: str, point: Point, edges: Iterable[int], kind: BarKind) -> Sum:
    """Make one sum of a tally, from a point's amounts on these edges."""
    return Sum(label, {e: point[e] for e in edges}, kind)
