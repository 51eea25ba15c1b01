"""Tell a run on a graph in terms of pairs. Each step says this first, and its formula follows."""

from collections.abc import Iterable
from fractions import Fraction

from markupsafe import Markup

from mmf.model.matching import Reduction
from mmf.model.network import Point
from mmf.solvers.tracing import Iteration
from mmf.teaching.notation import in_words, name, pairs_in_words, say

MOST_LISTED = 4


def promised(reduction: Reduction, point: Point) -> Markup:
    """Say what a vertex with no flow above it promises, and that this cannot be kept."""
    if point == reduction.network.capacities:
        return say("Begin by promising every pair at once. No matching can keep that promise.")
    edges = [e for e, amount in enumerate(point) if amount]
    edges.sort(key=lambda e: _lone_node(reduction, e) is not None)  # the graph's own edges come first
    return say(
        "This vertex promises {promises}. No matching can keep all that.", promises=_promises(reduction, point, edges)
    )


def clash(reduction: Reduction, iteration: Iteration) -> Markup:
    """Say which promises of the chosen vertex cannot be kept together, and why."""
    point = iteration.separated
    if iteration.node is not None:
        return _imbalance(reduction, iteration.node, point)
    backward, forward = reduction.network.crossing(iteration.nodes)
    promises = _promises(reduction, point, [e for e in backward if point[e]])
    if node := _overbooked_node(reduction, iteration):
        return say(
            "{node} can be in one pair only, but the promises are {promises}.", node=name(node), promises=promises
        )
    return say(
        "The promises of {promises} need {needed}. Only {room} can be made for them: {ways}.",
        promises=promises,
        needed=pairs_in_words(iteration.constraint.lhs(point)),
        room=iteration.constraint.rhs,
        ways=in_words([_possible_pair(reduction, e) for e in forward], MOST_LISTED),
    )


def new_rule(reduction: Reduction, iteration: Iteration) -> Markup:
    """Say what a trim's constraint asks of the pairs."""
    if iteration.node is not None:
        return say("From now on, {node} counts as paired just when it has one partner.", node=name(iteration.node))
    if node := _overbooked_node(reduction, iteration):
        return say("From now on, {node} is promised one pair at most.", node=name(node))
    return say(
        "From now on, such promises may ask for {pairs} at most.", pairs=pairs_in_words(iteration.constraint.rhs)
    )


def _imbalance(reduction: Reduction, node: str, point: Point) -> Markup:
    """Say how a node's being counted as free or as paired disagrees with the pairs that it is promised."""
    leaving, entering = reduction.network.crossing(frozenset({node}))
    own = entering if node in reduction.left else leaving  # its one edge from the source, or to the sink
    to_partners = leaving if node in reduction.left else entering
    counts_as = point[own[0]]
    if counts_as == 0:
        sentence = "{node} counts as free, but is in {pairs}."
    elif counts_as == 1:
        sentence = "{node} counts as paired once, but is in {pairs}."
    else:
        sentence = "{node} counts as {share} paired, but is in {pairs}."
    pairs = pairs_in_words(sum((point[e] for e in to_partners), Fraction()))
    return say(sentence, node=name(node), share=counts_as, pairs=pairs)


def _overbooked_node(reduction: Reduction, iteration: Iteration) -> str | None:
    """Return the node, if a cut only says that one node cannot be in two pairs."""
    backward, forward = reduction.network.crossing(iteration.nodes)
    node = _lone_node(reduction, forward[0]) if len(forward) == 1 else None
    return node if all(node in reduction.network.edges[e][:2] for e in backward) else None


def _lone_node(reduction: Reduction, e: int) -> str | None:
    """Return the graph's node on an edge from the source or to the sink, or None for one of the graph's own edges."""
    network = reduction.network
    tail, head, _ = network.edges[e]
    if tail == network.source:
        return head
    return tail if head == network.sink else None


def _pair(reduction: Reduction, e: int) -> Markup:
    tail, head, _ = reduction.network.edges[e]
    return say("{one}–{other}", one=name(tail), other=name(head))


def _promises(reduction: Reduction, point: Point, edges: Iterable[int]) -> Markup:
    """List what a point promises on these edges of N̄, as in “a–x and a partner for b”."""
    return in_words([_promise(reduction, e, point[e]) for e in edges], MOST_LISTED)


def _promise(reduction: Reduction, e: int, amount: Fraction) -> Markup:
    node = _lone_node(reduction, e)
    if node is None:
        return say("{pair}" if amount == 1 else "{share} of {pair}", share=amount, pair=_pair(reduction, e))
    return say(
        "a partner for {node}" if amount == 1 else "{share} of a partner for {node}", share=amount, node=name(node)
    )


def _possible_pair(reduction: Reduction, e: int) -> Markup:
    """Name the pair that an edge of N̄ has room for, as in “a–x” or “one with a”."""
    node = _lone_node(reduction, e)
    return _pair(reduction, e) if node is None else say("one with {node}", node=name(node))
