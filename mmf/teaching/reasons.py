"""Why a point has its γ, why a node is out of balance, why a cut is violated: with the point's own numbers."""

from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.auxiliary import violated_parts
from mmf.model.network import Network, Point
from mmf.polytope import Constraint
from mmf.teaching.notation import edge_names, maths, name, node_set, say, series, total


class Reason(NamedTuple):
    """γ at a point, with its witness: the flow that attains it, or the side X̄ of a cut that rules the point out."""

    gamma: Fraction | None
    text: Markup
    flow: Point | None = None
    far_side: frozenset[str] | None = None


def why_gamma(network: Network, l: Point) -> Reason:
    flow = flows.extreme_flow(network, l)
    if flow is None:
        far_side = min(violated_parts(network, l), key=len)
        text = say("No flow lies above this point, so `γ` = `−∞`. {}", shortfall(network, far_side, l))
        return Reason(None, text, far_side=far_side)
    value = flows.flow_value(network, flow)
    if flow == l:
        return Reason(value, say("This point is a flow, and no flow above it is larger, so `γ` = {}.", value), flow)
    return Reason(value, say("The largest flow above this point has value {0}, so `γ` = {0}.", value), flow)


def shortfall(network: Network, far_side: frozenset[str], l: Point) -> Markup:
    """The two sides of l(X̄, X) ≤ c(X, X̄), whether or not it holds.

    It is told from the side without the terminals, since only there must all that enters also leave.
    """
    backward, forward = network.crossing(far_side)
    must, can = [l[e] for e in backward], [network.capacities[e] for e in forward]
    if network.source in far_side:
        text = "The side `X` = {} must take in `l(X̄, X)` = {}, {} can pass on {}`c(X, X̄)` = {}."
    else:
        text = "The side `X̄` = {} must send out `l(X̄, X)` = {}, {} can take in {}`c(X, X̄)` = {}."
    side = set(network.nodes) - far_side if network.source in far_side else far_side
    link = ("but", "only ") if sum(must) > sum(can) else ("and", "")
    return say(text, node_set(network, side), total(must), *link, total(can))


def amounts_at(network: Network, node: str, point: Point) -> list[list[Fraction]]:
    """On the edges that leave the node, and on those that enter it."""
    return [[point[e] for e in edges] for edges in network.crossing(frozenset({node}))]


def imbalance(network: Network, node: str, point: Point) -> Markup:
    """What a node receives and sends, whether or not they agree."""
    leaving, entering = amounts_at(network, node, point)
    link = "and" if sum(leaving) == sum(entering) else "but"
    return say("Node {} receives {} {} sends {}.", name(node), total(entering), link, total(leaving))


def formula(network: Network, constraint: Constraint) -> Markup:
    """A constraint with the names of its edges: “ξ(a→t) = ξ(s→a)”, or “l(a→t) ≤ 1”."""
    symbol, names = "ξ" if constraint.relation == "=" else "l", edge_names(network)
    plus, minus = (
        series((say("<span class='term'>{}({})</span>", maths(symbol), name(names[e])) for e in side), " + ", 6) or "0"
        for side in (constraint.plus, constraint.minus)
    )
    return say("{} = {}", plus, minus) if constraint.relation == "=" else say("{} ≤\xa0{}", plus, constraint.rhs)
