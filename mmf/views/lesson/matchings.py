"""Chapter 5: a maximal matching is a jam in N̄, which is why the problem is NP-hard."""

from markupsafe import Markup

from mmf.teaching.lesson_matching import Matching, graphs
from mmf.teaching.notation import say
from mmf.views.amounts import legend, line_key, matching_view
from mmf.views.board import Board, emits
from mmf.views.lesson import parts
from mmf.views.lesson.parts import Bar, Chapter, Event, Scene, Section
from mmf.views.network import EdgeLook, NodeLook, network_view


def respond(game: Matching, event: Event) -> Matching:
    match event:
        case {"type": "edge", "slot": "graph", "index": e} if e < len(game.graph.pairs):
            return game.toggled(e)
        case {"type": "edge", "slot": "reduced", "index": e} if (
            0 <= e - len(game.reduction.left) < len(game.graph.pairs)
        ):
            return game.toggled(e - len(game.reduction.left))
        case {"type": "matching-graph", "choice": title} if title in graphs():
            return game.restarted(title)
        case {"type": "matching-restart"}:
            return game.restarted(game.title)
        case {"type": "matching-solution"}:
            return game.with_solution()
    return game


def scene(game: Matching) -> Scene:
    story = parts.paragraphs(
        "A <b>matching</b> is a set of edges that share no node. It is maximal if no edge can join it.",
        "Put a bipartite graph between a source and a sink, with every capacity 1: that is the network `N̄`. Maximal "
        "matchings become jams, and the smallest has exactly `γ*` edges. (Fractions do no better, since the vertices "
        "of `Ξ` are whole here.)",
        "Finding that smallest size is NP-hard, even in bipartite graphs (Yannakakis and Gavril, 1980). A fast method "
        "for `γ*` would find it, just by building `N̄`. So <b>finding `γ*` is NP-hard too</b>.",
    )
    return Scene(say("Why no fast method is known"), story, _stage(game))


def _stage(game: Matching) -> Board:
    graph, solved, hidden = game.graph, game.solved, not game.has_finished
    drawn = matching_view(graph, game.pairs, free=game.free if game.pairs else (), clickable=True)
    titles = {title: parts.ticked(title, game.is_mastered(title)) for title in graphs()}
    flow_view, flow_legend = _as_flow(game)
    html = [
        parts.toolbar(
            parts.switch("Graph", "matching-graph", titles, game.title),
            parts.button("Show a smallest", enabled=not hidden, type="matching-solution"),
            parts.button("Start again", style="primary" * (not game.free), type="matching-restart"),
        ),
        parts.row(
            parts.panel("network", "graph", say("The graph: click its edges"), drawn.legend),
            parts.panel("network", "reduced", say("The same choice as a flow in `N̄`"), flow_legend),
            style="wide-last",
        ),
        _edge_buttons(game),
        parts.bars(
            Bar(say("This matching"), len(game.pairs)),
            [
                Bar(say("Smallest maximal, `γ*`"), solved.value, hidden),
                Bar(say("The maximum"), solved.maximum_matching, hidden),
            ],
            solved.maximum_matching,
        ),
    ]
    return Board(Markup().join(html), networks={"graph": drawn.view, "reduced": flow_view})


def _as_flow(game: Matching) -> tuple[Event, Markup]:
    """Without labels, since every capacity is 1."""
    reduction = game.reduction
    room = reduction.flow(tuple(game.free) if game.pairs else ())
    roles = [
        "full" if x else "room" if free else "plain" for x, free in zip(reduction.flow(game.pairs), room, strict=True)
    ]
    edges = {e: EdgeLook("", role) for e, role in enumerate(roles)}
    nodes = {v: NodeLook("full") for pair in game.pairs for v in pair}
    meanings = {"full": "full", "room": "on a path with room"}
    keys = [line_key(role, meaning) for role, meaning in meanings.items() if role in roles]
    return network_view(reduction.network, edges, nodes, clickable=True), legend([say("every capacity is 1"), *keys])


def _edge_buttons(game: Matching) -> Markup:
    """For the keyboard."""
    buttons = (
        Markup('<button aria-pressed="{}" {}>{}–{}</button>').format(
            str(pair in game.pairs).lower(), emits(type="edge", slot="graph", index=e), *pair
        )
        for e, pair in enumerate(game.graph.pairs)
    )
    return Markup(
        '<div class="lesson-nodes tight" role="group" aria-label="Edges"><span>Or pick</span>{}</div>'
    ).format(Markup().join(buttons))


CHAPTER = Chapter("Matchings", (Section("Matchings", Matching(), respond, scene),))
