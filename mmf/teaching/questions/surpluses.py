"""The steps of a worked solution that places the surpluses of a lower bound, as `cut_method.py` computes it."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from mmf.teaching.cut_method import AuxiliaryFlow
from mmf.teaching.notation import name, node_set, say, series
from mmf.teaching.questions.question import paragraph

MOST_PATHS = 5  # that are spelled out


class Step(NamedTuple):
    """A step of a path, on an edge of the network."""

    start: str
    end: str
    takes_back: bool  # whether it goes against the edge


def placing_steps(solved: AuxiliaryFlow) -> list[Markup]:
    """Work the method by hand, as far as the side X of a violated cut, or until a flow above l is found."""
    if not solved.surpluses:
        return [say("The lower bounds already balance, so they are a flow.")]
    comparing = _comparing(solved)
    sending = _sending(solved)
    stuck = solved.needed - solved.placed
    if not stuck:
        return [comparing, paragraph(sending, say("That places it all, so there is a flow."))]
    if solved.paths:
        reaching = (
            "A surplus of {stuck} is stuck. Along edges with room, or by taking back what was sent, "
            "it can reach only `X` = {side}."
        )
    else:
        reaching = "A surplus of {stuck} is stuck. The nodes that it can reach are `X` = {side}."
    return [comparing, sending, say(reaching, stuck=stuck, side=node_set(solved.network, solved.reached))]


def _comparing(solved: AuxiliaryFlow) -> Markup:
    surpluses = []
    shortages = []
    for node, amount in solved.surpluses.items():
        item = say("{amount} at {node}", amount=abs(amount), node=solved.label(node))
        if amount > 0:
            surpluses.append(item)
        else:
            shortages.append(item)
    return say(
        "Compare the bounds into and out of each node. Surplus: {surpluses}. Shortage: {shortages}.",
        surpluses=series(surpluses),
        shortages=series(shortages),
    )


def _sending(solved: AuxiliaryFlow) -> Markup:
    if not solved.paths:
        return say("No surplus can get to a shortage along edges with room.")
    paths = [_legs(solved, number) for number in range(len(solved.paths))]
    sentence = say(
        "Send surplus to shortages along edges with room, counting source and sink as one node: {paths}.",
        paths=series(map(_amount_along, solved.amounts, paths), "; ", most=MOST_PATHS),
    )
    if any(step.takes_back for legs in paths for leg in legs for step in leg):
        return paragraph(sentence, say("An arrow ← goes against an edge, and takes back flow sent on it."))
    return sentence


def _legs(solved: AuxiliaryFlow, number: int) -> list[list[Step]]:
    """Return the steps of one of the paths, in two legs if it passes between source and sink, where no edge is."""
    residual = replace(solved, paths=solved.paths[:number]).residual
    legs: list[list[Step]] = [[]]
    for start, end in pairwise(solved.paths[number]):
        way = residual.edges[start, end]
        if way["arc"] < len(solved.network.edges):  # the later arcs are those that the method adds
            legs[-1].append(Step(start, end, takes_back=way["direction"] < 0))
        else:
            legs.append([])
    return [leg for leg in legs if leg]


def _amount_along(amount: Fraction, legs: list[list[Step]]) -> Markup:
    if len(legs) == 1:
        return say("{amount} along {path}", amount=amount, path=_written(legs[0]))
    first, second = map(_written, legs)
    return say("{amount} along {first} and then {second}", amount=amount, first=first, second=second)


def _written(leg: list[Step]) -> Markup:
    """Write steps as “a→b←c”, where each arrow points as its edge does."""
    text = name(leg[0].start)
    for step in leg:
        arrow = "←" if step.takes_back else "→"
        text += arrow + Markup("<wbr>") + name(step.end)
    return text
