"""What each event does to a visitor's state."""

from dataclasses import replace

from mmf.formats.samples import sample_name, samples
from mmf.runs import Watched
from mmf.screens.jam import events as on
from mmf.screens.jam.running import scene_of
from mmf.screens.jam.state import MOST_UNDONE, State
from mmf.screens.jam.views import VIEWS
from mmf.screens.jam.views.one_road import OneRoad
from mmf.web.events import Present
from mmf.web.qr_code import ShowCode


def after(state: State, event: on.ScreenEvent, runs: Watched) -> State:
    match event:
        case on.ChooseSample(name):
            return state.on(samples().get(name) or state.own or state.drawing)
        case Present(value):
            return replace(state, presenting=value)
        case ShowCode(page):
            return replace(state, code_for=page)
        case on.CloseNotes():
            return replace(state, notes=())
        case on.AskForWorst():
            return replace(state, worst_is_told=True)
        case _ if state.problem is None:
            return state
        case on.Open(name):
            if name not in VIEWS:
                return state
            return state.showing(state.view_named(name).opened(state.view, scene_of(state, runs)))
        case on.Keep():
            return _kept(state)
        case on.Unkeep():
            before = state.on(state.earlier[-1]) if state.earlier else state
            return replace(before.showing(OneRoad()), notes=(), earlier=state.earlier[:-1])
        case _:
            return state.showing(state.view.after(event, scene_of(state, runs)))


def _kept(state: State) -> State:
    """Make the capacity that is being tried a part of the drawing."""
    view = state.view
    if not isinstance(view, OneRoad) or state.problem is None:
        return state
    drawing = view.changed_drawing(state.problem)
    if drawing is None:
        return state
    if sample_name(state.drawing):  # its description tells its answer
        drawing = drawing.changed(title=f"{drawing.title} (edited)", description="")
    earlier = (*state.earlier, state.drawing)[-MOST_UNDONE:]
    changed = state.on(drawing).showing(OneRoad(view.edge if drawing.directed else None))
    return replace(changed, earlier=earlier)
