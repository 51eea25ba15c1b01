"""Make the Jam page's board for a visitor's state."""

from dataclasses import replace

from markupsafe import escape

from mmf.model.network import InputError
from mmf.model.plurals import counted
from mmf.runs import Watched, jam_request
from mmf.screens.jam import events
from mmf.screens.jam.running import scene_of
from mmf.screens.jam.state import State, address
from mmf.screens.jam.views import VIEWS
from mmf.screens.jam.views.view import Panels
from mmf.teaching.games.words import extremes_in_words
from mmf.teaching.narration import Narration
from mmf.teaching.notation import say, sentences, written_for
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.web import qr_code
from mmf.web.board import Board, render, steps_at
from mmf.web.files import file_stem


def board(state: State, runs: Watched) -> Board:
    """Return what the Jam page shows in this state, with numbers written as the network's own are."""
    with written_for(state.drawing):
        panels = _panels(state, runs)
        html = render(
            "screens/jam/jam.html",
            on=events,
            state=state,
            views=VIEWS.values(),
            panels=panels,
            runs=list(runs.values()),
            u_flows=state.problem and jam_request(state.problem).u_flow,
            notes=state.notes(list(state.problem.notes) if state.problem else []),
            stem=f"{file_stem(state.drawing)}-{state.show}",
            link=address(state),
            code=state.qr_code_page and qr_code.card(state.qr_code_page, address(replace(state, presenting=False))),
        )
    return Board(html, steps_at(panels.step, panels.last_step), presenting=state.presenting)


def _panels(state: State, runs: Watched) -> Panels:
    """Return the panels of the view on show, or words alone if the drawing is not ready or is too large."""
    try:
        problem = state.problem or state.drawing.problem()
    except InputError as error:
        return Panels(Narration("Not ready to jam", escape(str(error))))
    scene = scene_of(state, runs)
    if drawable(problem):
        return state.view.panels(scene)
    limit = say(
        "Past {edges} there is no picture to play on; the command “mmf what-if” takes any size.",
        edges=counted(MAX_DRAWN_EDGES, "edge"),
    )
    return Panels(Narration("Too large to draw", sentences(extremes_in_words(scene.answer), limit)))
