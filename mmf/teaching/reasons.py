"""Say with a point's own numbers why it has its γ, why a node is out of balance, and why a cut is violated."""

from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.auxiliary import auxiliary, violated_parts
from mmf.model.network import Network, Point
from mmf.polytope import Constraint
from mmf.teaching.notation import edge_names, edge_tags, maths, name, node_set, say, sentences, series, tag, total

MOST_NAMED_EDGES = 4  # in one formula


class Reason(NamedTuple):
    """A reason proves γ at a point, by a flow that attains it and an s–t cut that limits it, or by a violated cut."""

    gamma: Fraction | None
    text: Markup
    flow: Point | None = None
    far_side: frozenset[str] | None = None  # X̄ of the violated cut
    sink_side: frozenset[str] | None = None  # X̄ of the s–t cut


def why_gamma(network: Network, l: Point) -> Reason:
    """Work out γ at a point, with the words and the flow or cut that prove it."""
    flow = flows.extreme_flow(network, l)
    if flow is None:
        far_side = min(violated_parts(network, l), key=len)
        text = sentences(say("No flow lies above this point, so `γ` = `−∞`."), shortfall(network, far_side, l))
        return Reason(None, text, far_side=far_side)
    value = flows.flow_value(network, flow)
    sink_side = auxiliary(network, l, split_terminals=True).far_side
    if flow == l:
        attained = say("This point is a flow of value {value}.", value=value)
    else:
        attained = say("The flow shown lies above this point, and has value {value}.", value=value)
    text = sentences(attained, ceiling(network, sink_side, l), say("So `γ` = {value}.", value=value))
    return Reason(value, text, flow, sink_side=sink_side)


def ceiling(network: Network, sink_side: frozenset[str], l: Point) -> Markup:
    """Say how much an s–t cut lets through at most, c(X, X̄) − l(X̄, X), with the terms of both sums."""
    side = frozenset(network.nodes) - sink_side
    forward, backward = network.crossing(side)
    out = [network.capacities[e] for e in forward]
    back = [l[e] for e in backward if l[e]]
    most = sum(out, Fraction())
    returned = sum(back, Fraction())
    if not back:
        sentence = "At most {out} can leave `X` = {side}, so no value exceeds {most}."
        return say(sentence, out=total(out), side=node_set(network, side), most=most)
    return say(
        "At most {out} can leave `X` = {side}, and at least {back} must come back into it, which leaves "
        "{most} − {returned} = {rest}.",
        out=total(out),
        side=node_set(network, side),
        back=total(back),
        most=most,
        returned=returned,
        rest=most - returned,
    )


def blocking(network: Network, side: frozenset[str], flow: Point) -> Markup:
    """Say why a flow has its value, from the s–t cut that it fills. `side` is the source's side of that cut."""
    forward, backward = network.crossing(side)
    out = [flow[e] for e in forward]
    back = [flow[e] for e in backward if flow[e]]
    full = sum(out, Fraction())
    returned = sum(back, Fraction())
    if not forward:
        return say("No edge leads across the cut towards the sink.")
    if not back:
        return say("Every edge across the cut is full, with {out}, and nothing flows back.", out=total(out))
    sentence = (
        "Every edge across the cut is full, with {out}, but {back} flows back: {full} − {returned} = <b>{value}</b>."
    )
    return say(sentence, out=total(out), back=total(back), full=full, returned=returned, value=full - returned)


def shortfall(network: Network, far_side: frozenset[str], l: Point) -> Markup:
    """Say what one side of a cut must carry and what it can: l(X̄, X) and c(X, X̄), whether or not the cut is violated.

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
    """Return the terms of l(X̄, X), and those of c(X, X̄)."""
    backward, forward = network.crossing(far_side)
    return [l[e] for e in backward], [network.capacities[e] for e in forward]


def amounts_at(network: Network, node: str, point: Point) -> list[list[Fraction]]:
    """Return a point's amounts on the edges that leave a node, and on those that enter it."""
    return [[point[e] for e in edges] for edges in network.crossing(frozenset({node}))]


def imbalance(network: Network, node: str, point: Point) -> Markup:
    """Say what a node receives and what it sends, whether or not the two agree."""
    leaving, entering = amounts_at(network, node, point)
    if sum(leaving) == sum(entering):
        sentence = "Node {node} receives {entering} and sends {leaving}."
    else:
        sentence = "Node {node} receives {entering} but sends {leaving}."
    return say(sentence, node=name(node), entering=total(entering), leaving=total(leaving))


def formula(network: Network, constraint: Constraint, always_named: bool = False) -> Markup:
    """Write a constraint, as in “l(a→t) = l(s→a)” or “l(a→t) ≤ 1”. Many edges with long names go by their tags."""
    edges = constraint.plus + constraint.minus
    tags = edge_tags(network) if len(edges) > MOST_NAMED_EDGES and not always_named else ()

    def term(e: int) -> Markup:
        edge = tag(tags[e]) if tags else name(edge_names(network)[e])
        return say("<span class='term'>{l}({edge})</span>", l=maths("l"), edge=edge)

    left = series(map(term, constraint.plus), " + ", 6) or "0"
    if constraint.relation == "=":
        right = series(map(term, constraint.minus), " + ", 6) or "0"
        return say("{left} = {right}", left=left, right=right)
    return say("{left} ≤\xa0{right}", left=left, right=constraint.rhs)
