"""Where a game stands, for a reader who has never heard of flows. An answer of None is still being sought."""

from fractions import Fraction
from typing import Any

from markupsafe import Markup

from mmf.model.flows import Route
from mmf.model.network import Drawing
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.games import Game, Pairing, Traffic
from mmf.teaching.narration import Narration
from mmf.teaching.notation import counted, edge_names, name, say, sentences, series, walk


def told(game: Game[Any], answer: Answer | None) -> Narration:
    if isinstance(game, Traffic):
        words = _rerouting(game) if game.unjamming else _jammed(game, answer) if game.over else _sending(game, answer)
    else:
        assert isinstance(game, Pairing)
        words = _alternating(game) if game.unjamming else _pairing(game, answer)
    return words._replace(text=say("<span class='bad'>{}</span>", game.refusal), aside="") if game.refusal else words


def worst(extremes: Extremes) -> Markup:
    """Its value, or its bounds."""
    if extremes.status == "optimal":
        return say("{}", extremes.value)
    return say("{} to {}", extremes.lower_bound, extremes.value)


def achieves(problem: Drawing, amount: Markup | Fraction) -> Markup:
    """What a jam does, so that a larger number reads as better."""
    if problem.directed:
        return say("lets <b>{}</b> through", amount)
    return say("makes <b>{}</b> {}", amount, "pair" if amount in (1, "1") else "pairs")


def extremes_in_words(answer: Answer | None) -> Markup:
    if answer is None:
        return say("The worst jam is not known yet.")
    extremes = Extremes.of(answer)
    if answer.status != "optimal":
        text = "The worst jam is proved only to lie from {}, and the maximum is {}."
    elif extremes.value == extremes.most:
        text = "It cannot jam below its maximum: any choices end at <b>{}</b>."
    else:
        problem = answer.network if isinstance(answer, FlowAnswer) else answer.graph
        return say("The worst jam {}, and the maximum is <b>{}</b>.", achieves(problem, extremes.value), extremes.most)
    return say(text, worst(extremes), extremes.most)


def last_move(game: Game[Any]) -> Markup:
    move = game.moves[-1]
    if isinstance(game, Pairing):
        return say("{} is paired with {}.", *map(name, move.nodes))
    return say("{} went along {}.", move.amount, walk(move.nodes))


def why_jammed(game: Traffic, side: frozenset[str]) -> Markup:
    """Say why a full cut lets through what it does. The figure has the sum, and marks the traffic that zigzags."""
    _, backward = game.problem.crossing(side)
    if not any(game.amounts[e] for e in backward):
        return say("Every road to the sink’s side is full, and nothing comes back.")
    return say(
        "Every road to the sink’s side is full. But the <b class='bad'>orange traffic zigzags</b>: it crosses, comes "
        "back and crosses again, so it takes room more than once and arrives only once."
    )


def _compared(game: Game[Any], answer: Answer | None) -> Markup:
    if answer and answer.status == "optimal" and answer.value < (most := Extremes.of(answer).most):
        if game.value == answer.value:
            return say("<b>No jam is worse</b>, though there is room for {}.", most)
        if game.value == most:
            return say("<b>That is the maximum.</b> Start again, and try to block it with only {}.", answer.value)
    return extremes_in_words(answer)


def _ending(game: Game[Any], answer: Answer | None) -> str:
    return "Full at" if answer and game.value == Extremes.of(answer).most else "Jammed at"


def _sending(game: Traffic, answer: Answer | None) -> Narration:
    source, sink = name(game.problem.source), name(game.problem.sink)
    if game.trail:
        return _under_way(game)
    if game.moves:
        return Narration(say("{} sent so far", game.value), last_move(game) + " Another path still has room.")
    rules = say(
        "Send traffic from {source} to {sink}: press a dashed road, or the stop at its end, until you arrive. What is "
        "sent stays. When no path has room, it is a <b>jam</b>, measured by what gets through.",
        source=source,
        sink=sink,
    )
    return Narration(
        "How little traffic can block every path?", sentences(rules, extremes_in_words(answer) if answer else "")
    )


def _under_way(game: Traffic) -> Narration:
    text = "{} has room for {}. Go on towards {}, or press an earlier stop to go back."
    title = say("Your path is at {}", name(game.trail[-1]))
    return Narration(title, say(text, walk(game.trail), game.room, name(game.problem.sink)))


def _jammed(game: Traffic, answer: Answer | None) -> Narration:
    text = sentences(why_jammed(game, game.side), _compared(game, answer))
    return Narration(say("{} {}", _ending(game, answer), game.value), text)


def _rerouting(game: Traffic) -> Narration:
    if game.trail:
        return _under_way(game)
    done = _rerouted(game, game.moves[-1]) if game.moves else Markup()
    if game.over:
        text = say("{} {} So no more can pass: that is a <b>minimum cut</b>.", done, why_jammed(game, game.side))
        return Narration(say("The maximum flow: {}" if done else "This jam is a maximum flow: {}", game.value), text)
    if done:
        return Narration(say("Up to {}", game.value), done + " There is another augmenting path.")
    text = say(
        "Now traffic that was sent may change its route. The <b>residual network</b> shows what can change: a green "
        "arrow adds traffic to a road, and an orange one, drawn against the road, takes some off it. Find a path from "
        "{} to {} along these arrows, an <b>augmenting path</b>.",
        name(game.problem.source),
        name(game.problem.sink),
    )
    return Narration(say("Jammed at {}. Can you get more through?", game.value), text)


def _rerouted(game: Traffic, move: Route) -> Markup:
    text, against = say("{} more got through along {}", move.amount, walk(move.nodes)), game.against(move)
    if not against:
        return text + "."
    roads = series((name(edge_names(game.problem)[e]) for e in against), " and ", 3)
    swap = "Nobody drives backwards: less goes that way, as the old traffic and the new swap routes."
    return say("{}, <b>turning back</b> {} on {}. {}", text, move.amount, roads, swap)


def _pairing(game: Pairing, answer: Answer | None) -> Narration:
    pairs = counted(len(game.pairs), "pair")
    if game.over:
        text = say(
            "Every other edge touches a node that is paired, so no pair can be added. {}", _compared(game, answer)
        )
        return Narration(f"{_ending(game, answer)} {pairs}", text)
    if game.trail:
        advice = (
            "Press a dashed edge, or the node at its end." if game.ways_on else "No neighbour is free. Try another."
        )
        return Narration(say("Who is {} paired with?", name(game.trail[0])), say(advice))
    if game.moves:
        return Narration(f"{pairs} so far", last_move(game) + " Another edge is still free.")
    text = say(
        "Press an edge to pair its two nodes. A node is paired once at most, and a pair that is made stays. "
        "When no pair can be added, it is a <b>jam</b>."
    )
    return Narration(
        "How few pairs can block all others?", sentences(text, extremes_in_words(answer) if answer else "")
    )


def _alternating(game: Pairing) -> Narration:
    pairs = counted(len(game.pairs), "pair")
    if game.trail:
        text = "{}. Go on until you reach a free node." if game.ways_on else "{} is a dead end. Undo it, or step back."
        return Narration(say("Your path is at {}", name(game.trail[-1])), say(text, walk(game.trail, " – ")))
    done = Markup()
    if game.moves:
        nodes = game.moves[-1].nodes
        parted, made = counted(len(nodes) // 2 - 1, "pair"), len(nodes) // 2
        done = say("Along {}, {} gave way to {}.", walk(nodes, " – "), parted, made)
    if game.over:
        text = say("{} No alternating path joins two free nodes, so no matching is larger.", done)
        return Narration(f"The maximum matching: {pairs}" if done else f"This jam is a maximum: {pairs}", text)
    if done:
        return Narration(f"Up to {pairs}", done + " There is another augmenting path.")
    text = say(
        "Now pairs may be parted. Begin at a free node, and take an unpaired edge. If it reaches a paired node, the "
        "path goes on along that pair: an <b>alternating path</b>. If it ends at another free node it is "
        "<b>augmenting</b>, and swapping its edges gains a pair."
    )
    return Narration(f"Jammed at {pairs}. Can you make more?", text)
