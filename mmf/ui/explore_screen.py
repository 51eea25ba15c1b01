"""What Explore shows for a visitor's place: it finds the run, and puts the frames together for the player."""

import threading
from dataclasses import replace
from typing import Any
from weakref import ref

from cachetools import LRUCache, cached
from markupsafe import Markup

from mmf.model.network import InputError
from mmf.runs import Run
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import length, moment_at, position_of
from mmf.teaching.narration import Narration
from mmf.teaching.notation import counted, say
from mmf.ui.explore_runs import request_of, runs, watch
from mmf.ui.explore_state import COPIED, Place
from mmf.views.board import Board
from mmf.views.explore import toolbar
from mmf.views.explore.bounds import VARIANTS, bounds_tab
from mmf.views.explore.parts import button, composed, html
from mmf.views.explore.result import result_tab
from mmf.views.explore.stage import PARKED_POLYTOPE, exact_stage, stage
from mmf.views.explore.transport import presenter_button, timeline, transport
from mmf.views.explore.unstepped import notice_stage, refusal_stage
from mmf.views.explore.vertices import edges_tab, vertices_tab
from mmf.views.explore.view import View
from mmf.views.explore.why import why_tab
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.views.question import question_board

MOST_CACHED_FRAMES = 128
COMPARED_UNASKED = 14  # edges


def player_data(place: Place) -> dict[str, Any]:
    """For `player.js`. The runs that this screen does not show are left."""
    watched: list[Run] = []
    try:
        request = request_of(place)
    except InputError as error:
        data = _still(place, refusal_stage(place.drawing, error), _status(place))
    else:
        watched.append(run := watch(place, request))
        data = (
            _stepping(place, run, watched)
            if isinstance(run.latest, Trace) and not run.error
            else _unstepped(place, run)
        )
    runs.leave(place.visitor, but=[run.request for run in watched])
    data |= {"flat": place.view.flat, "busy": place.busy}
    if download := place.download:
        text = {"text": "".join(download.written)} if download.ready else {}
        data["download"] = {"id": download.id, "name": download.name, "type": download.type} | text
        data["busy"] |= not download.ready
    return data


def _still(
    place: Place, scene: Board, status: Markup, options: Markup | str = "", below: Board | str = ""
) -> dict[str, Any]:
    board = toolbar.screen(_controls(place), status, html(options, _edit(), presenter_button()), scene, below)
    return {"position": 0, "last": 0, "frames": {0: board.data()}}


def _unstepped(place: Place, run: Run) -> dict[str, Any]:
    """The exact solver's answer, or what stands in the way of any answer."""
    drawing, answer = place.drawing, run.latest
    if run.error:
        offer = button("Start again", type="restart") + (
            button("Undo my choices", type="unchoose") if place.choices else ""
        )
        return _still(place, notice_stage(drawing, Narration("No answer", say("{}", run.error)), offer), _status(place))
    if answer is None or isinstance(answer, Trace):
        text = say("If it reaches {:g} s, it gives the best answer found and a proved bound.", runs.time_limit)
        return _still(place, notice_stage(drawing, Narration("The solver is at work", text)), _status(place, run))
    scene = exact_stage(answer) if drawable(drawing) else Board(Markup())
    return _still(
        place, scene, _status(place, run), toolbar.download_menu(scene, False), result_tab(answer, place.view)
    )


def _stepping(place: Place, run: Run, watched: list[Run]) -> dict[str, Any]:
    trace = run.latest
    assert isinstance(trace, Trace)
    position, controls, status = position_of(trace, place.view.moment), _controls(place), _status(place, run)
    options = html(
        toolbar.checkbox(
            "Early stop", "This project's extension: stop when the bounds meet", place.early_stop, "early"
        ),
        toolbar.checkbox("Predict first", "Ask a question before each step is revealed", place.predicting, "predict"),
        _edit(),
    )
    compared: dict[tuple[int, bool], Trace | None] = {}
    if place.view.tab == "bounds" and (place.comparing or len(trace.network.edges) <= COMPARED_UNASKED):
        for algorithm, early_stop in VARIANTS:
            watched.append(
                other := watch(place, run.request._replace(algorithm=algorithm, early_stop=early_stop, choices=()))
            )
            compared[algorithm, early_stop] = other.latest if isinstance(other.latest, Trace) else None

    def frame(at: int, view: View) -> dict[str, Any]:
        view = replace(view, moment=moment_at(trace, at))
        scene, panel = _stage_and_panel(trace, view)
        below: Board | Markup = toolbar.tabs(view.tab, panel or bounds_tab(trace, view, compared))
        if place.attempt:
            card = question_board(place.attempt, footer=button("Reveal the step", type="next"))
            scene, below = (
                composed('<div class="asked">{}{}</div>', card, PARKED_POLYTOPE),
                Markup(),
            )  # the tabs would tell
        more = html(options, toolbar.download_menu(scene, True), presenter_button())
        return toolbar.screen(
            controls + transport(trace, at, telling=not place.predicting), status, more, scene, below
        ).data()

    frames = {position: frame(position, place.view)}
    if position + 1 < length(trace) and not place.predicting and not place.busy:
        frames[position + 1] = frame(position + 1, place.view.moved(moment_at(trace, position + 1)))
    return {"position": position, "frames": frames, "asking": place.predicting, **timeline(trace)}


@cached(LRUCache(MOST_CACHED_FRAMES), key=lambda trace, view: (ref(trace), view), lock=threading.Lock())
def _stage_and_panel(trace: Trace, view: View) -> tuple[Board, Board | None]:
    """Shared between visitors. The key is weak, so that a frame does not keep its run in memory."""
    if view.tab == "result":
        waiting = Board(say('<p class="notice">The result comes when the run has ended.</p>'))
        return stage(trace, view), result_tab(trace.result, view, trace.reduction) if trace.result else waiting
    panel = {"vertices": vertices_tab, "edges": edges_tab, "why": why_tab}.get(view.tab)
    return stage(trace, view), panel(trace, view) if panel else None


def _controls(place: Place) -> Markup:
    switch = toolbar.algorithm_switch(None if place.exact else place.algorithm) if drawable(place.drawing) else ""
    return toolbar.network_menu(place.drawing, place.own) + switch


def _edit() -> Markup:
    edit = button("Edit", "Change this network in Draw, or open another", type="leave", page="draw")
    return edit + button("Copy link", "A link to this network, algorithm and step", type="copy")


def _status(place: Place, run: Run | None = None) -> Markup:
    """The one thing most worth saying."""
    drawing, trace = place.drawing, run.latest if run and isinstance(run.latest, Trace) else None
    line = Markup('<span class="{0}" title="{1}">{1}</span>').format
    progress = Markup('<progress value="{:.2f}"></progress>').format
    exact = button("Exact answer", type="algorithm", value=None) if trace else ""
    if place.message:
        return line("" if place.message in COPIED.values() else "bad", place.message)
    if place.download and not place.download.ready:
        return html(
            progress(place.download.share), line("", "Preparing the download…"), button("Cancel", type="abandon")
        )
    if run and not run.ended:
        done = f"{counted(len(trace.iterations), 'iteration')} ready to view, " if trace else ""
        doing = (
            f"{done}{run.seconds:.0f} of at most {runs.time_limit:g} s"
            if run.started
            else f"{done}waiting for its turn"
        )
        return html(
            progress(run.seconds / runs.time_limit),
            line("", f"Running: {doing}."),
            button("Cancel", type="cancel"),
            exact,
        )
    if trace and trace.limit:
        early = "" if place.early_stop else button("Try the early stop", type="early", value=True)
        stopped = f"Stopped at {trace.limit}, after {counted(len(trace.iterations), 'iteration')}."
        return html(line("bad", stopped), exact, early, button("Run again", type="restart"))
    if place.choices and not place.exact:
        return line("", f"This run follows {counted(len(place.choices), 'choice')} of yours.") + button(
            "Undo", type="unchoose"
        )
    size = "" if drawing.notes else f"{counted(len(drawing.nodes), 'node')}, {counted(len(drawing.edges), 'edge')}."
    if not drawable(drawing):
        size += f" Past {MAX_DRAWN_EDGES} edges there is no drawing and no stepping: here is the exact solver's answer."
    assumed = drawing.notes + (place.problem.notes if run else ())
    return line(
        "muted", " ".join([drawing.description or size, *assumed, "It is too large for a link." * (not place.linkable)])
    )
