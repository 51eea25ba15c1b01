"""Answer the class when it tries a point, a cut or a node of its own."""

from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from mmf.model import flows
from mmf.model.auxiliary import connected_parts
from mmf.model.network import Network, Point
from mmf.model.plurals import counted
from mmf.solvers.choices import cut_row, is_violated_cut
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, polytope_at, trims_made
from mmf.teaching.narration import Narration
from mmf.teaching.notation import name, say, sentences
from mmf.teaching.reasons import imbalance, shortfall, why_gamma


class TriedCut(NamedTuple):
    far_side: frozenset[str]  # X̄: the marked nodes or the others, whichever suits
    is_allowed: bool  # whether Algorithm II may trim by it
    text: Markup


def point_narration(trace: Trace, moment: Moment, point: Point) -> Narration:
    """Say why a point has its γ, and whether it is still in the polytope of this step."""
    reason = why_gamma(trace.network, point)
    earlier = trace.iterations[: trims_made(trace, moment)]
    remover = next((iteration for iteration in earlier if not iteration.constraint.holds(point)), None)
    if remover:
        place = say("It is <b>not in the current polytope</b>: the trim of `k` = {k} removed it.", k=remover.k)
    elif polytope_at(trace, moment).number(point) is not None:
        place = say("It is <b>in the current polytope</b>, and is one of its vertices.")
    else:
        place = say("It is <b>in the current polytope</b>, but is no vertex.")
    return Narration(say("Your point: `γ` = {gamma}", gamma=reason.gamma), sentences(reason.text, place))


def tried_cut(network: Network, point: Point, marked: frozenset[str]) -> TriedCut:
    """Judge the cut round the marked nodes at a vertex. They may be either of its sides."""
    others = frozenset(network.nodes) - marked
    if not others:
        return TriedCut(marked, False, say("A cut has two sides, so some node must stay unmarked."))
    if (network.source in marked) != (network.sink in marked):
        text = say(
            "This cut parts {source} from {sink}, and flow may start or end at either. The paper’s cut keeps them "
            "together: mark both, or neither.",
            source=name(network.source),
            sink=name(network.sink),
        )
        return TriedCut(marked if network.sink in marked else others, False, text)

    def excess(far_side: frozenset[str]) -> Fraction:
        row = cut_row(network, far_side)
        return row.lhs(point) - row.rhs

    far_side = max(marked, others, key=excess)
    sums = shortfall(network, far_side, point)
    if is_violated_cut(network, far_side, point):
        return TriedCut(far_side, True, sentences(sums, say("<b>It is violated</b>, so it can trim this vertex off.")))
    if cut_row(network, far_side).holds(point):
        verdict = say("<b>It is not violated</b>, either way round, so it would not trim this vertex off.")
    else:
        verdict = say(
            "It is violated, but <b>`X̄` is in {pieces}</b>. The paper takes one connected piece, which trims more.",
            pieces=counted(len(connected_parts(network, far_side)), "piece"),
        )
    return TriedCut(far_side, False, sentences(sums, verdict))


def why_not_node(network: Network, point: Point, node: str) -> Markup:
    """Say why Algorithm I cannot take this node at a vertex."""
    if node in (network.source, network.sink):
        return say("{node} need not balance, since flow may start and end there. Try another node.", node=name(node))
    assert node not in flows.unbalanced_nodes(network, point)
    return sentences(
        imbalance(network, node, point), "It is in balance, so its equation would not trim this vertex off."
    )
