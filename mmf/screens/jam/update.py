"""Work out what each event does to a visitor's state on the Jam page."""

from dataclasses import replace

from mmf.runs import Watched
from mmf.screens.jam import events as on
from mmf.screens.jam.running import scene_of
from mmf.screens.jam.state import State
from mmf.screens.jam.views import VIEWS
from mmf.screens.jam.views.one_road import OneRoad
from mmf.web.desk.sketch import Sketch
from mmf.web.events import Present
from mmf.web.stage import StageEvent


def after(state: State, event: on.ScreenEvent, runs: Watched) -> State:
    """Return the state that follows an event. One that is not about the whole page goes to the view on show."""
    if isinstance(event, StageEvent):
        return state.after_stage_event(event)
    match event:
        case Present(value):
            return replace(state, presenting=value)
        case on.AskForWorst():
            return replace(state, worst_is_revealed=True)
        case _ if state.problem is None:
            return state
        case on.Open(name):
            if name not in VIEWS:
                return state
            return state.showing(state.view_named(name).opened(state.view, scene_of(state, runs)))
        case on.Keep():
            return _with_change_kept(state)
        case on.Unkeep():
            if not state.desk.sketch.is_kept_in_jam:
                return state
            return replace(state.on(state.desk.undone()).showing(OneRoad()), notes_closed=True)
        case _:
            return state.showing(state.view.after(event, scene_of(state, runs)))


def _with_change_kept(state: State) -> State:
    """Make the capacity that is being tried a step of the drawing's history."""
    view = state.view
    if not isinstance(view, OneRoad) or state.problem is None:
        return state
    drawing = view.changed_drawing(state.problem)
    if drawing is None:
        return state
    sketch = Sketch.of(drawing).as_edited(state.desk.sketch)
    changed = state.on(state.desk.edited(sketch, is_kept_in_jam=True))
    return changed.showing(OneRoad(view.edge if drawing.directed else None))
