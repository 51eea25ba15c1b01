"""Make Explore's board for a visitor's state: what its runs have found, and the frames for `player.js`."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any
from weakref import ref

from cachetools import LRUCache, cached
from markupsafe import Markup, escape

from mmf.model import maxflow
from mmf.model.budget import TIME_LIMIT
from mmf.model.matching import NotBipartite
from mmf.model.network import InputError
from mmf.model.plurals import counted
from mmf.runs import Run, Watched, u_flow_request
from mmf.screens.explore import choices, events, panels, tabs, two_answers
from mmf.screens.explore.running import compared_requests, request_of, timeline, trace_of
from mmf.screens.explore.state import State, View, address, followed_address
from mmf.screens.explore.update import attempt_of
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.rules import RULES
from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import Moment, Phase, moment_at, position_of, step_count, step_label
from mmf.teaching.narration import Narration
from mmf.teaching.notation import say, written_for
from mmf.teaching.talk import LONGEST_REMARK
from mmf.teaching.two_answers import after_a_run
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.web import qr_code, question
from mmf.web.board import Board, Steps, render, steps_at
from mmf.web.events import Leave, Page, RestartRuns
from mmf.web.files import Export, file_stem
from mmf.web.slots import current_slots

CACHED_CHARACTERS = 25 * 10**6  # of frames: on small networks, about four for each of a hundred visitors
CHARACTERS_AHEAD = CACHED_CHARACTERS // 3  # over a hundred steps, and too few to push the nearest out again

_drawing = threading.Lock()  # threads that draw together hand the interpreter to and fro, and all end later


def board(state: State, runs: Watched) -> Board:
    """Return what Explore shows in this state, with numbers written as the network's own are."""
    with written_for(state.drawing):
        return _board(state, runs)


def _board(state: State, runs: Watched) -> Board:
    """Return the board of a run's step, of the exact answer, or of whatever stands in the way of those."""
    try:
        run = runs[request_of(state)]
    except NotBipartite as error:
        html = _frame(state, panels.odd_cycle_panels(state.drawing, error))
    except InputError as error:
        narration = Narration("Not ready to run", escape(str(error)))
        html = _frame(state, panels.notice_panels(state.drawing, narration, {"Open it in Draw": Leave(Page.DRAW)}))
    else:
        request = u_flow_request(run.request.problem)
        u_flow = runs.get(request) if request else None
        if trace := trace_of(state, runs):
            return _board_of_step(state, trace, runs, u_flow)
        html = _frame_of_both_answers(state, run, u_flow) if u_flow else _frame_without_steps(state, run)
    return Board(html, presenting=state.view.presenting)


def _draw_ahead(trace: Trace, view: View) -> Iterator[Moment]:
    """Draw the run's steps into the cache, the nearest first, and yield after each, so that a jump finds it there."""
    here = position_of(trace, view.moment)
    characters = 0
    for position in sorted(range(step_count(trace)), key=lambda position: abs(position - here)):
        moment = moment_at(trace, position)
        characters += sum(map(len, _panels_and_tab(trace, view.moved(moment))))
        yield moment
        if characters >= CHARACTERS_AHEAD:
            return


def steps_of(trace: Trace, positions: Sequence[int], here: int = 0) -> Steps:
    """Return what `player.js` needs to move through these positions of a run, with a mark at each new iteration."""
    iterations = [moment_at(trace, position).iteration for position in positions]
    marks = [i for i, iteration in enumerate(iterations) if iteration and iteration != iterations[i - 1]]
    return steps_at(here, len(positions) - 1, marks)


def _frame_without_steps(state: State, run: Run) -> Markup:
    """Write the page with the exact solver's answer, or with what stands in the way of any answer."""
    if run.error:
        ways_on: dict[str, Any] = {"Start again": RestartRuns()}
        if state.choices:
            ways_on["Undo my last choice"] = events.UndoChoice()
        narration = Narration("No answer", escape(run.error))
        return _frame(state, panels.notice_panels(state.drawing, narration, ways_on))
    answer = run.latest
    if not isinstance(answer, Answer):
        text = say(
            "If it reaches {seconds:g} s, it gives the best answer found and a proved bound.", seconds=TIME_LIMIT
        )
        narration = Narration("The solver is at work", text)
        return _frame(state, panels.notice_panels(state.drawing, narration, {}), run)
    return _frame(state, panels.exact_panels(answer, state.view), run, tabs.result(answer, state.view))


def _frame_of_both_answers(state: State, flow: Run, u_flow: Run) -> Markup:
    """Write the page that sets the minimum maximal flow beside the minimum maximal u-flow."""
    below = tabs.result(flow.latest, state.view) if isinstance(flow.latest, FlowAnswer) else ""
    above = two_answers.panels(flow, u_flow, state.view)
    return _frame(state, above, u_flow if flow.ended else flow, below, u_flow=u_flow, presented=False)


def _board_of_step(state: State, trace: Trace, runs: Watched, u_flow: Run | None) -> Board:
    """Return the board of the step on show, with the frames on either side of it once they can be made."""
    run = runs[request_of(state)]
    positions, here = timeline(state, trace)
    talk = state.talk
    others = {name: runs[request] for name, request in compared_requests(state, trace).items()}
    ticked = [moment_at(trace, position) for position in talk.positions(trace) if talk.steps]
    talk_steps = {str(moment): step_label(trace, moment) for moment in ticked if moment in talk.steps}

    def frame(step: int, view: View) -> Markup:
        """Write the whole page for the step that has this index in the timeline."""
        view = replace(view, moment=moment_at(trace, positions[step]))
        if view.presenting:
            view = view.with_remarks(talk)
        if u_flow and view.moment.phase == Phase.ANSWER:
            view = replace(view, note=after_a_run(u_flow.latest if isinstance(u_flow.latest, FlowAnswer) else None))
        above, below = _panels_and_tab(trace, view)
        if others:
            below = tabs.comparison(view, compared=others, shown=state.run_name, all_rules=state.all_rules)
        attempt = attempt_of(state, trace)
        card = question.card(attempt) if attempt else None
        side = choices.predicted_side(trace, view, attempt)
        return _frame(
            replace(state, view=view),
            above,
            run,
            below,
            trace=trace,
            position=step,
            last=len(positions) - 1,
            marks=steps["marks"],
            talk_steps=talk_steps,
            u_flow=u_flow,
            presented=tabs.takes_the_stage(view),
            card=card,
            differs=bool(side),
            may_follow=side and choices.may_trim_by(trace, view, side),
        )

    steps = steps_of(trace, positions, here)
    ready = not state.view.predicting and all(other.ended for other in runs.values())
    steps |= {"asking": state.view.predicting, "growing": not run.ended, "alone": ready and state.jumped}
    if talk.steps and not state.view.presenting:
        steps["played"] = list(talk.positions(trace))
    for beside in (here + 1, here - 1) if ready and not state.jumped else ():
        if 0 <= beside < len(positions):
            steps["frames"][beside] = frame(beside, state.view.moved(moment_at(trace, positions[beside])))
    ahead = _draw_ahead(trace, state.view) if run.ended else ()
    return Board(frame(here, state.view), steps, presenting=state.view.presenting, ahead=ahead)


@cached(
    LRUCache(CACHED_CHARACTERS, lambda parts: sum(map(len, parts))),
    key=lambda trace, view: (ref(trace), view, current_slots.get()),
    condition=threading.Condition(),  # a class that asks for one step together has it drawn once
)
def _panels_and_tab(trace: Trace, view: View) -> tuple[Markup, Markup]:
    """Write one step's panels and its open tab, once for all visitors.

    The cache's key is weak, so that a frame does not keep its run in memory.
    """
    with _drawing, written_for(trace.problem):
        hidden = view.presenting and not tabs.takes_the_stage(view)
        return panels.step_panels(trace, view), Markup() if hidden else tabs.tab(trace, view)


def _notes(state: State, run: Run | None) -> list[str]:
    """List the notes above the words: the user's description, what reading the file noticed, and the limit of size."""
    drawing = state.drawing
    notes = [*drawing.notes, *(run.request.problem.notes if run else ())]
    if drawing.description and not state.desk.sample:  # a sample's tells the answer, and waits for that step
        notes.insert(0, drawing.description)
    if not drawable(drawing):
        limit = counted(MAX_DRAWN_EDGES, "edge")
        notes.append(f"Past {limit} there is no drawing and no stepping: here is the exact solver's answer.")
    return state.notes(notes)


def _frame(state: State, above: str, run: Run | None = None, below: str = "", **values: Any) -> Markup:
    """Write the whole page round the panels `above` the tabs and the tab `below` them."""
    shown = "exact" if state.exact else f"algorithm-{state.method.algorithm}-{state.view.moment}"
    defaults = {"u_flow": None, "card": None, "presented": not drawable(state.drawing)}
    return render(
        "screens/explore/explore.html",
        on=events,
        Export=Export,
        state=state,
        run=run,
        above=above,
        below=below,
        algorithms=Algorithm,
        tabs=tabs.TITLES,
        stem=f"{file_stem(state.drawing)}-{shown}",
        drawable=drawable(state.drawing),
        notes=_notes(state, run),
        link=address(state),
        code=state.qr_code_page and qr_code.card(state.qr_code_page, followed_address(state)),
        RULES=RULES,
        LONGEST_REMARK=LONGEST_REMARK,
        has_cp_sat=maxflow.HAS_ORTOOLS,
        **(defaults | values),
    )
