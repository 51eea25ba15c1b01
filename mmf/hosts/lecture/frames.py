"""What a lecture shows at each step. With no Python to measure for, its figures are drawn for two shapes of screen."""

from dataclasses import replace

from markupsafe import Markup

from mmf.screens.explore import events, tabs
from mmf.screens.explore.events import Tab
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Phase, length, moment_at
from mmf.teaching.questions import Attempt, prediction
from mmf.web import question
from mmf.web.board import render
from mmf.web.files import file_stem
from mmf.web.slots import Sizes, measured

# Present's slots at 16:9 and at 4:3.
WIDE: Sizes = (
    ("network", (332, 516)),
    ("shape", (332, 284)),
    ("side", (332, 196)),
    ("tally", (304, 80)),
    ("first", (332, 516)),
    ("second", (332, 516)),
    ("why", (492, 504)),
    ("question", (516, 504)),
)
SQUARE: Sizes = (
    ("network", (364, 292)),
    ("shape", (364, 292)),
    ("side", (364, 184)),
    ("first", (364, 352)),
    ("second", (364, 352)),
    ("why", (360, 504)),
    ("question", (376, 504)),
)


def title(trace: Trace) -> str:
    return f"{trace.problem.title or 'Minimum maximal flow'}: {trace.algorithm.title}"


def view_at(trace: Trace, position: int) -> View:
    return View(moment_at(trace, position), presenting=True, live=False)


def step(trace: Trace, position: int, sizes: Sizes) -> dict[str, str]:
    """A tab is left out where it is still that of the step before."""
    view = view_at(trace, position)
    predicting = replace(view, predicting=True)
    with measured(sizes):
        parts = {"shown": frame(trace, position, view), "predicting": frame(trace, position, predicting)}
        if asked := prediction(trace, position + 1):
            parts["question"] = frame(trace, position, predicting, Attempt(asked))
            parts["solution"] = frame(trace, position, predicting, Attempt(asked).with_solution())
        parts[Tab.BOUNDS] = tabs.tab(trace, replace(view, tab=Tab.BOUNDS))
        if view.moment.phase not in (Phase.CUT, Phase.EVALUATE, Phase.TEST):
            parts[Tab.WHY] = tabs.tab(trace, replace(view, tab=Tab.WHY))
    return dict(parts)


def frame(trace: Trace, position: int, view: View, attempt: Attempt | None = None) -> Markup:
    return render(
        "hosts/lecture/frame.html",
        on=events,
        trace=trace,
        view=view,
        title=title(trace),
        stem=f"{file_stem(trace.problem)}-algorithm-{trace.algorithm}-{view.moment}",
        position=position,
        last=length(trace) - 1,
        card=attempt and question.card(attempt),
        panels="" if attempt else step_panels(trace, view),
    )
