"""Why a point has its γ, why a node is out of balance, why a cut is violated: with the point's own numbers."""

from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.auxiliary import auxiliary, violated_parts
from mmf.model.network import Network, Point
from mmf.polytope import Constraint
from mmf.teaching.notation import edge_names, edge_tags, maths, name, node_set, say, series, tag, total

MOST_NAMED_EDGES = 4  # in one formula


class Reason(NamedTuple):
    """γ at a point, with a flow that attains it and an s–t cut that limits it; or with a violated cut."""

    gamma: Fraction | None
    text: Markup
    flow: Point | None = None
    far_side: frozenset[str] | None = None  # X̄ of the violated cut
    sink_side: frozenset[str] | None = None  # X̄ of the s–t cut


def why_gamma(network: Network, l: Point) -> Reason:
    flow = flows.extreme_flow(network, l)
    if flow is None:
        far_side = min(violated_parts(network, l), key=len)
        text = say("No flow lies above this point, so `γ` = `−∞`. {}", shortfall(network, far_side, l))
        return Reason(None, text, far_side=far_side)
    value, sink_side = flows.flow_value(network, flow), auxiliary(network, l, split_terminals=True).far_side
    found = (
        "This point is a flow of value {}." if flow == l else "The flow shown lies above this point, and has value {}."
    )
    text = say(found + " {} So `γ` = {}.", value, ceiling(network, sink_side, l), value)
    return Reason(value, text, flow, sink_side=sink_side)


def ceiling(network: Network, sink_side: frozenset[str], l: Point) -> Markup:
    """What an s–t cut lets through: c(X, X̄) − l(X̄, X), with its sums."""
    side = frozenset(network.nodes) - sink_side
    forward, backward = network.crossing(side)
    out, back = [network.capacities[e] for e in forward], [l[e] for e in backward if l[e]]
    opening = say("At most {} can leave `X` = {}", total(out), node_set(network, side))
    most, returned = sum(out, Fraction()), sum(back, Fraction())
    if not back:
        return say("{}, so no value exceeds {}.", opening, most)
    text = "{}, and at least {} must come back into it, which leaves {} − {} = {}."
    return say(text, opening, total(back), most, returned, most - returned)


def blocking(network: Network, side: frozenset[str], flow: Point) -> Markup:
    """Why a flow that fills the s–t cut with this source side has its value."""
    forward, backward = network.crossing(side)
    out, back = [flow[e] for e in forward], [flow[e] for e in backward if flow[e]]
    full, returned = sum(out, Fraction()), sum(back, Fraction())
    if not forward:
        return say("No edge leads across the cut towards the sink.")
    if not back:
        return say("Every edge across the cut is full, with {}, and nothing flows back.", total(out))
    text = "Every edge across the cut is full, with {}, but {} flows back: {} − {} = <b>{}</b>."
    return say(text, total(out), total(back), full, returned, full - returned)


def shortfall(network: Network, far_side: frozenset[str], l: Point) -> Markup:
    """The two sides of l(X̄, X) ≤ c(X, X̄), whether or not it holds.

    It is told from the side without the terminals, since only there must all that enters also leave.
    """
    must, can = _cut_terms(network, far_side, l)
    is_violated = sum(must) > sum(can)
    if network.source in far_side:
        side = frozenset(network.nodes) - far_side
        violated = "The side `X` = {side} must take in `l(X̄, X)` = {must}, but can pass on only `c(X, X̄)` = {can}."
        holding = "The side `X` = {side} must take in `l(X̄, X)` = {must}, and can pass on `c(X, X̄)` = {can}."
    else:
        side = far_side
        violated = "The side `X̄` = {side} must send out `l(X̄, X)` = {must}, but can take in only `c(X, X̄)` = {can}."
        holding = "The side `X̄` = {side} must send out `l(X̄, X)` = {must}, and can take in `c(X, X̄)` = {can}."
    return say(violated if is_violated else holding, side=node_set(network, side), must=total(must), can=total(can))


def sums_of_cut(network: Network, far_side: frozenset[str], l: Point) -> Markup:
    """Give just the two sums of a violated cut, where other words have told its story."""
    must, can = _cut_terms(network, far_side, l)
    return say("As a cut: `l(X̄, X)` = {must}, but `c(X, X̄)` = {can}.", must=total(must), can=total(can))


def _cut_terms(network: Network, far_side: frozenset[str], l: Point) -> tuple[list[Fraction], list[Fraction]]:
    backward, forward = network.crossing(far_side)
    return [l[e] for e in backward], [network.capacities[e] for e in forward]


def amounts_at(network: Network, node: str, point: Point) -> list[list[Fraction]]:
    """On the edges that leave the node, and on those that enter it."""
    return [[point[e] for e in edges] for edges in network.crossing(frozenset({node}))]


def imbalance(network: Network, node: str, point: Point) -> Markup:
    """What a node receives and sends, whether or not they agree."""
    leaving, entering = amounts_at(network, node, point)
    link = "and" if sum(leaving) == sum(entering) else "but"
    return say("Node {} receives {} {} sends {}.", name(node), total(entering), link, total(leaving))


def formula(network: Network, constraint: Constraint, always_named: bool = False) -> Markup:
    """Write a constraint, as in “l(a→t) = l(s→a)” or “l(a→t) ≤ 1”. Many edges with long names go by their tags."""
    edges = constraint.plus + constraint.minus
    tags = edge_tags(network) if len(edges) > MOST_NAMED_EDGES and not always_named else ()

    def term(e: int) -> Markup:
        edge = tag(tags[e]) if tags else name(edge_names(network)[e])
        return say("<span class='term'>{}({})</span>", maths("l"), edge)

    left = series(map(term, constraint.plus), " + ", 6) or "0"
    if constraint.relation == "=":
        return say("{} = {}", left, series(map(term, constraint.minus), " + ", 6) or "0")
    return say("{} ≤\xa0{}", left, constraint.rhs)
