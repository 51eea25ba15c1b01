"""Chapter 1: jam the network. Maximal against maximum."""

from markupsafe import Markup

from mmf.teaching.lesson import sample_network
from mmf.teaching.lesson_jam import NETWORKS, Jam
from mmf.teaching.notation import say, walk
from mmf.views.amounts import amount_labels, legend, line_key
from mmf.views.board import Board
from mmf.views.lesson import parts
from mmf.views.lesson.parts import Bar, Chapter, Event, Scene, Section
from mmf.views.network import EdgeLook, NodeLook, network_view

_MEANINGS = {"chosen": "your path", "room": "you can go here", "flow": "in use", "full": "full"}


def respond(jam: Jam, event: Event) -> Jam:
    match event:
        case {"type": "node", "slot": "jam", "index": i} if i < len(jam.network.nodes):
            return jam.to_node(jam.network.nodes[i])
        case {"type": "edge", "slot": "jam", "index": e} if e < len(jam.network.edges):
            return jam.along(e)
        case {"type": "jam-network", "choice": sample} if sample in NETWORKS:
            return jam.restarted(sample)
        case {"type": "jam-restart"}:
            return jam.restarted(jam.sample)
        case {"type": "jam-solution"}:
            return jam.with_solution()
    return jam


def scene(jam: Jam) -> Scene:
    story = parts.paragraphs(
        "A maximum flow algorithm repairs a bad choice by taking flow back. Traffic cannot: a car that is on the road "
        "stays there. Iri (1994) called this <b>uncontrollable flow</b>.",
        "Such a flow grows until nothing can be added. Then it is <b>maximal</b>: a jam. It need not be "
        "<b>maximum</b>, the largest there is.",
        "How little can a jammed network deliver? That is the <b>minimum maximal flow</b> problem. "
        "Its answer, the value of the worst jam, is written `γ*` (gamma star).",
    )
    return Scene(say("Maximal is not maximum"), story, _stage(jam))


def _stage(jam: Jam) -> Board:
    network, flow, solved = jam.network, jam.flow, jam.solved
    roles = {e: "full" if x == network.capacities[e] else "flow" if x else "plain" for e, x in enumerate(flow)}
    roles |= dict.fromkeys(jam.ways_on, "room") | dict.fromkeys(jam.trail, "chosen")
    edges = {e: EdgeLook(label, roles[e]) for e, label in enumerate(amount_labels(network, flow))}
    nodes = {} if jam.jammed else dict.fromkeys(jam.visited, NodeLook("chosen"))
    keys = [line_key(role, meaning) for role, meaning in _MEANINGS.items() if role in roles.values()]
    titles = {sample: parts.ticked(sample_network(sample).title, jam.is_mastered(sample)) for sample in NETWORKS}
    hidden = not jam.has_jammed
    html = [
        parts.toolbar(
            parts.switch("Network", "jam-network", titles, jam.sample),
            parts.button("Show a worst jam", enabled=jam.has_jammed, type="jam-solution"),
            parts.button("Start again", style="primary" * jam.jammed, type="jam-restart"),
        ),
        parts.row(parts.panel("network", "jam", _sent(jam), legend([say("flow / capacity"), *keys])), style="large"),
        _node_buttons(jam),
        parts.bars(
            Bar(say("This flow"), jam.value),
            [Bar(say("The worst jam, `γ*`"), solved.value, hidden), Bar(say("The maximum"), solved.max_flow, hidden)],
            solved.max_flow,
        ),
    ]
    return Board(Markup().join(html), networks={"jam": network_view(network, edges, nodes, clickable=True)})


def _sent(jam: Jam) -> Markup:
    paths = [say("<span class='term'>{} along {}</span>", route.amount, walk(route.nodes, "→")) for route in jam.sent]
    return say("Sent: {}", Markup(", ").join(paths) or "nothing yet")


def _node_buttons(jam: Jam) -> Markup:
    """For the keyboard. Every node keeps its button, so the focus is never lost."""
    ahead = {jam.network.edges[e].target for e in jam.ways_on}
    buttons = (
        parts.button(v, style="ahead" * (v in ahead), type="node", slot="jam", index=i)
        for i, v in enumerate(jam.network.nodes)
    )
    return Markup('<div class="lesson-nodes" role="group" aria-label="Next node"><span>Or go to</span>{}</div>').format(
        Markup().join(buttons)
    )


CHAPTER = Chapter("Jams", (Section("Jams", Jam(), respond, scene),))
