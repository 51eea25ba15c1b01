"""The stage when there are no steps to show: an odd cycle, a drawing that lacks something, a solver at work."""

from itertools import pairwise

from markupsafe import Markup

from mmf.model.matching import NotBipartite
from mmf.model.network import Drawing, InputError
from mmf.teaching.narration import Narration
from mmf.teaching.notation import counted, say, walk
from mmf.views.amounts import Drawn, legend, line_key, plain
from mmf.views.board import Board
from mmf.views.explore.parts import button, composed, network_card
from mmf.views.explore.stage import story
from mmf.views.network import EdgeLook, NodeLook, drawable, network_view


def notice_stage(drawing: Drawing, told: Narration, offer: Markup | str = "", drawn: Drawn | None = None) -> Board:
    words = story("", told, Markup("<p>{}</p>").format(offer))
    if not drawable(drawing):
        return Board(words)
    card = network_card("network", "The network" if drawing.directed else "The graph", drawn or plain(drawing))
    return composed('<div class="stage wide">{}{}</div>', card, words)


def refusal_stage(drawing: Drawing, error: InputError) -> Board:
    if not isinstance(error, NotBipartite):
        return notice_stage(
            drawing,
            Narration("Not ready to run", say("{}", str(error))),
            button("Open it in Draw", type="leave", page="draw"),
        )
    closed = [*error.cycle, error.cycle[0]]
    pairs = set(map(frozenset, pairwise(closed)))
    edges = {e: EdgeLook(role="violation") for e, edge in enumerate(drawing.edges) if frozenset(edge[:2]) in pairs}
    view = network_view(drawing, edges, dict.fromkeys(error.cycle, NodeLook("violation")))
    text = say(
        "{} is a cycle of {}, an odd number, so the nodes cannot be split into two sides with every edge between "
        "them. Algorithms I and II need those sides to build `N̄`. The exact solver takes any graph.",
        walk(closed, " – "),
        counted(len(error.cycle), "edge"),
    )
    offer = button("Use the exact solver", type="algorithm", value=None)
    drawn = Drawn(view, legend([line_key("violation", "an odd cycle")]))
    return notice_stage(drawing, Narration("This graph is not bipartite", text), offer, drawn)
