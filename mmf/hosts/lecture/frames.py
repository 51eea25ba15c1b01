"""What a lecture shows at each step. With no Python to measure for, its figures are drawn for two shapes of screen."""

from dataclasses import replace

from markupsafe import Markup

from mmf.model.budget import Budget
from mmf.runs import u_flow_request
from mmf.screens.explore import events, tabs
from mmf.screens.explore.events import Tab
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.screen import steps_of
from mmf.screens.explore.state import View
from mmf.solvers.answer import FlowAnswer
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Phase
from mmf.teaching.questions import Attempt, prediction
from mmf.teaching.two_answers import after_a_run
from mmf.views.polytope.caching import cached_per_object
from mmf.web import question
from mmf.web.board import render
from mmf.web.files import Lecture
from mmf.web.slots import EVERY_CUT, Sizes, measured

# Present's slots, as measured at 1280 × 720 and at 800 × 600. A figure drawn for more room would shrink its text.
WIDE: Sizes = (
    ("problem", (928, 400)),
    ("graph", (452, 376)),
    ("reduced", (452, 376)),
    ("network", (528, 376)),
    ("whole-run", (376, 128)),
    ("close-up", (376, 216)),
    ("vertices", (376, 216)),
    ("bars", (376, 216)),
    ("why", (504, 364)),
    ("question", (468, 456)),
)
SQUARE: Sizes = (
    ("problem", (736, 416)),
    ("graph", (356, 392)),
    ("reduced", (356, 392)),
    ("network", (416, 392)),
    ("whole-run", (292, 132)),
    ("close-up", (292, 224)),
    ("vertices", (292, 224)),
    ("bars", (292, 224)),
    ("why", (392, 376)),
    ("question", (364, 488)),
)
# The height that each line of a remark takes from a slot. Two figures above each other share it, and a question has
# the screen to itself.
REMARK_LINE = 18
SHARES_OF_REMARK_LINE = {"whole-run": 7, "close-up": 11, "vertices": 11, "bars": 11, "question": 0}
LETTERS_IN_REMARK_LINE = 60  # as in web/stage.html
U_FLOW_SECONDS = 2  # past that, the last step gives its bounds


def title(trace: Trace) -> str:
    """Name a run by its network and its algorithm."""
    return f"{trace.problem.title or 'Minimum maximal flow'}: {trace.algorithm.title}"


def view_at(lecture: Lecture, index: int) -> View:
    """Return the view in which Present shows one of the lecture's steps."""
    moment = lecture.moment(index)
    note = _u_flow_note(lecture.trace) if moment.phase == Phase.ANSWER else ""
    return View(moment, presenting=True, live=False, note=note).with_remarks(lecture.talk)


def leaving_room(sizes: Sizes, view: View) -> Sizes:
    """Lower the slots by the height of the talk's longest remark, so that the figures stay put from step to step."""
    if not view.room_for_remark:
        return sizes
    lines = 2 if view.room_for_remark > LETTERS_IN_REMARK_LINE else 1
    return tuple(
        (slot, (width, height - lines * SHARES_OF_REMARK_LINE.get(slot, REMARK_LINE)))
        for slot, (width, height) in sizes
    )


@cached_per_object
def _u_flow_note(trace: Trace) -> str:
    """Say what the worst u-flow is, on a network where that can differ from the answer."""
    request = u_flow_request(trace.problem)
    if not request:
        return ""
    *_, u_flow = request.outcomes(Budget(U_FLOW_SECONDS))
    return after_a_run(u_flow if isinstance(u_flow, FlowAnswer) else None)


def frames_of_step(lecture: Lecture, index: int, sizes: Sizes) -> dict[str, str]:
    """Write every frame and tab that the lecture can show at one step, by the names that `lecture.js` asks for."""
    trace = lecture.trace
    view = view_at(lecture, index)
    why = replace(view, tab=Tab.WHY)
    sizes = leaving_room(sizes, view)
    with measured(sizes):
        frames: dict[str, str] = {"shown": frame(lecture, index, view)}
        frames |= _frames_of_predict(lecture, index, view)
        frames[Tab.RUN] = tabs.tab(trace, replace(view, tab=Tab.RUN))
        # The later steps of an iteration reuse this tab, unless the talk has left out the step before them.
        follows_gap = lecture.positions[index] - 1 not in lecture.positions
        if view.moment.phase == Phase.VIOLATION or (tabs.takes_the_stage(why) and follows_gap):
            frames[Tab.WHY] = tabs.tab(trace, why)
    with measured(sizes, EVERY_CUT):
        if _has_cut_button(frames["shown"]):
            frames["shown-switched"] = frame(lecture, index, view)
        if _has_cut_button(frames.get(Tab.WHY, "")):
            frames["why-switched"] = tabs.tab(trace, why)
    return frames


def _frames_of_predict(lecture: Lecture, index: int, view: View) -> dict[str, str]:
    """Write the step as Predict shows it, and the question on the next step if the lecture has that step."""
    predicting = replace(view, predicting=True)
    frames: dict[str, str] = {"predicting": frame(lecture, index, predicting)}
    next_position = lecture.positions[index] + 1
    if next_position in lecture.positions and (asked := prediction(lecture.trace, next_position)):
        frames["question"] = frame(lecture, index, predicting, Attempt(asked))
        frames["solution"] = frame(lecture, index, predicting, Attempt(asked).with_solution())
    return frames


def _has_cut_button(html: str) -> bool:
    """Tell whether a figure here has the button that pulls its cut apart or puts it back."""
    return 'class="pull"' in html


def frame(lecture: Lecture, index: int, view: View, attempt: Attempt | None = None) -> Markup:
    """Write one whole screen: the bar of buttons, with the step's words and figures or else a question."""
    trace = lecture.trace
    return render(
        "hosts/lecture/frame.html",
        on=events,
        trace=trace,
        view=view,
        title=title(trace),
        stem=f"{lecture.stem}-{view.moment}",
        position=index,
        marks=steps_of(trace, lecture.positions)["marks"],
        has_cut=tabs.takes_the_stage(replace(view, tab=Tab.WHY)),
        last=len(lecture.positions) - 1,
        card=attempt and question.card(attempt),
        panels="" if attempt else step_panels(trace, view),
    )
