"""Say where a game stands, to a reader who has never heard of flows. An answer of None is still being sought."""

from typing import Any

from markupsafe import Markup

from mmf.model.plurals import counted
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.studies.what_if import Extremes
from mmf.teaching.games import Game, Pairing, Traffic
from mmf.teaching.narration import Narration
from mmf.teaching.notation import edge_names, name, say, sentences, series, walk


def narration(game: Game[Any], answer: Answer | None) -> Narration:
    """Say where a game stands and what to do next, or else why the last press was refused."""
    standing = _standing(game, answer)
    if game.refusal:
        return Narration(standing.title, say("<span class='bad'>{refusal}</span>", refusal=game.refusal))
    return standing


def _standing(game: Game[Any], answer: Answer | None) -> Narration:
    if isinstance(game, Pairing):
        return _unjamming_pairs(game) if game.unjamming else _jamming_pairs(game, answer)
    assert isinstance(game, Traffic)
    if game.unjamming:
        return _unjamming_traffic(game)
    return _jammed_traffic(game, answer) if game.over else _jamming_traffic(game, answer)


def worst_jam_value(extremes: Extremes) -> Markup:
    """Write the value of the worst jam, as in “2”, or its bounds if it is not proved, as in “0 to 2”."""
    if extremes.status == "optimal":
        return say("{}", extremes.value)
    return say("{lower} to {upper}", lower=extremes.lower_bound, upper=extremes.value)


def extremes_in_words(answer: Answer | None) -> Markup:
    """Say what is known of the worst jam, and what the maximum is."""
    if answer is None:
        return say("The worst jam is not known yet.")
    extremes = Extremes.of(answer)
    if answer.status != "optimal":
        sentence = "The worst jam is proved only to lie from {lower} to {value}, and the maximum is {most}."
    elif extremes.value == extremes.most:
        sentence = "It cannot jam below its maximum: any choices end at <b>{value}</b>."
    elif isinstance(answer, FlowAnswer):
        sentence = "The worst jam lets <b>{value}</b> through, and the maximum is <b>{most}</b>."
    elif extremes.value == 1:
        sentence = "The worst jam makes <b>{value}</b> pair, and the maximum is <b>{most}</b>."
    else:
        sentence = "The worst jam makes <b>{value}</b> pairs, and the maximum is <b>{most}</b>."
    return say(sentence, lower=extremes.lower_bound, value=extremes.value, most=extremes.most)


def last_move(game: Game[Any]) -> Markup:
    """Say what the last move sent, or whom it paired."""
    move = game.moves[-1]
    if isinstance(game, Pairing):
        return say("{node} is paired with {mate}.", node=name(move.nodes[0]), mate=name(move.nodes[1]))
    return say("{amount} went along {path}.", amount=move.amount, path=walk(move.nodes))


def why_jammed(game: Traffic, side: frozenset[str]) -> Markup:
    """Say why a full cut lets through what it does. The figure has the sum, and marks the traffic that zigzags."""
    _, backward = game.problem.crossing(side)
    if not any(game.amounts[e] for e in backward):
        return say("Every road to the sink’s side is full, and nothing comes back.")
    return say(
        "Every road to the sink’s side is full. But the <b class='bad'>orange traffic zigzags</b>: it crosses, comes "
        "back and crosses again, so it takes room more than once and arrives only once."
    )


def _beside_extremes(game: Game[Any], answer: Answer | None) -> Markup:
    """Say how a finished game's value compares with the worst jam and the maximum."""
    if answer and answer.status == "optimal" and answer.value < (most := Extremes.of(answer).most):
        if game.value == answer.value:
            return say("<b>No jam is worse</b>, though there is room for {most}.", most=most)
        if game.value == most:
            return say(
                "<b>That is the maximum.</b> Start again, and try to block it with only {least}.", least=answer.value
            )
    return extremes_in_words(answer)


def _is_at_maximum(game: Game[Any], answer: Answer | None) -> bool:
    return answer is not None and game.value == Extremes.of(answer).most


def _jamming_traffic(game: Traffic, answer: Answer | None) -> Narration:
    if game.trail:
        return _under_way(game)
    if game.moves:
        title = say("{value} sent so far", value=game.value)
        return Narration(title, sentences(last_move(game), "Another path still has room."))
    rules = say(
        "Send traffic from {source} to {sink}: press a dashed road, or the stop at its end, until you arrive. What is "
        "sent stays. When no path has room, it is a <b>jam</b>, measured by what gets through.",
        source=name(game.problem.source),
        sink=name(game.problem.sink),
    )
    return Narration(
        "How little traffic can block every path?", sentences(rules, extremes_in_words(answer) if answer else "")
    )


def _under_way(game: Traffic) -> Narration:
    """Say where the path being chosen has got to, and how much room it has."""
    title = say("Your path is at {here}", here=name(game.trail[-1]))
    text = say(
        "{path} has room for {room}. Go on towards {sink}, or press an earlier stop to go back.",
        path=walk(game.trail),
        room=game.room,
        sink=name(game.problem.sink),
    )
    return Narration(title, text)


def _jammed_traffic(game: Traffic, answer: Answer | None) -> Narration:
    text = sentences(why_jammed(game, game.side), _beside_extremes(game, answer))
    title = "Full at {value}" if _is_at_maximum(game, answer) else "Jammed at {value}"
    return Narration(say(title, value=game.value), text)


def _unjamming_traffic(game: Traffic) -> Narration:
    if game.trail:
        return _under_way(game)
    done = _last_rerouting(game) if game.moves else ""
    if game.over:
        title = "The maximum flow: {value}" if game.moves else "This jam is a maximum flow: {value}"
        conclusion = say("So no more can pass: that is a <b>minimum cut</b>.")
        return Narration(say(title, value=game.value), sentences(done, why_jammed(game, game.side), conclusion))
    if game.moves:
        return Narration(say("Up to {value}", value=game.value), sentences(done, "There is another augmenting path."))
    text = say(
        "Now traffic that was sent may change its route. The <b>residual network</b> shows what can change: a green "
        "arrow adds traffic to a road, and an orange one, drawn against the road, takes some off it. Find a path from "
        "{source} to {sink} along these arrows, an <b>augmenting path</b>.",
        source=name(game.problem.source),
        sink=name(game.problem.sink),
    )
    return Narration(say("Jammed at {value}. Can you get more through?", value=game.value), text)


def _last_rerouting(game: Traffic) -> Markup:
    """Say how much more the last augmenting path got through, and where it turned traffic back."""
    move = game.moves[-1]
    against = game.against(move)
    if not against:
        return say("{amount} more got through along {path}.", amount=move.amount, path=walk(move.nodes))
    return say(
        "{amount} more got through along {path}, <b>turning back</b> {amount} on {roads}. "
        "Nobody drives backwards: less goes that way, as the old traffic and the new swap routes.",
        amount=move.amount,
        path=walk(move.nodes),
        roads=series((name(edge_names(game.problem)[e]) for e in against), " and ", 3),
    )


def _jamming_pairs(game: Pairing, answer: Answer | None) -> Narration:
    pairs = counted(len(game.pairs), "pair")
    if game.over:
        title = "Full at {pairs}" if _is_at_maximum(game, answer) else "Jammed at {pairs}"
        reason = "Every other edge touches a node that is paired, so no pair can be added."
        return Narration(say(title, pairs=pairs), sentences(reason, _beside_extremes(game, answer)))
    if game.trail:
        advice = (
            "Press a dashed edge, or the node at its end." if game.ways_on else "No neighbour is free. Try another."
        )
        return Narration(say("Who is {node} paired with?", node=name(game.trail[0])), say(advice))
    if game.moves:
        return Narration(say("{pairs} so far", pairs=pairs), sentences(last_move(game), "Another edge is still free."))
    text = say(
        "Press an edge to pair its two nodes. A node is paired once at most, and a pair that is made stays. "
        "When no pair can be added, it is a <b>jam</b>."
    )
    return Narration(
        "How few pairs can block all others?", sentences(text, extremes_in_words(answer) if answer else "")
    )


def _unjamming_pairs(game: Pairing) -> Narration:
    pairs = counted(len(game.pairs), "pair")
    if game.trail:
        if game.ways_on:
            advice = "{path}. Go on until you reach a free node."
        else:
            advice = "{path} is a dead end. Undo it, or step back."
        title = say("Your path is at {here}", here=name(game.trail[-1]))
        return Narration(title, say(advice, path=walk(game.trail, " – ")))
    done = Markup()
    if game.moves:
        nodes = game.moves[-1].nodes
        made = len(nodes) // 2
        parted = counted(made - 1, "pair")
        done = say("Along {path}, {parted} gave way to {made}.", path=walk(nodes, " – "), parted=parted, made=made)
    if game.over:
        title = say("The maximum matching: {pairs}" if game.moves else "This jam is a maximum: {pairs}", pairs=pairs)
        return Narration(title, sentences(done, "No alternating path joins two free nodes, so no matching is larger."))
    if game.moves:
        return Narration(say("Up to {pairs}", pairs=pairs), sentences(done, "There is another augmenting path."))
    text = say(
        "Now pairs may be parted. Begin at a free node, and take an unpaired edge. If it reaches a paired node, the "
        "path goes on along that pair: an <b>alternating path</b>. If it ends at another free node it is "
        "<b>augmenting</b>, and swapping its edges gains a pair."
    )
    return Narration(say("Jammed at {pairs}. Can you make more?", pairs=pairs), text)
