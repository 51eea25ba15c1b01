"""Work out what each event does to a visitor's state in Explore."""

import re
from dataclasses import replace
from typing import assert_never

from mmf.model.flows import is_in_box
from mmf.model.network import InputError
from mmf.runs import Watched
from mmf.screens.explore import choices, own_point
from mmf.screens.explore import events as on
from mmf.screens.explore.running import timeline, trace_of
from mmf.screens.explore.state import SEED, Method, State, View
from mmf.solvers.rules import RULES
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, Phase, moment_at, position_of
from mmf.teaching.notation import written_for
from mmf.teaching.questions import Attempt, prediction
from mmf.web import question
from mmf.web.events import ClickEdge, ClickNode, Go, Present, Turn, parse_point
from mmf.web.stage import StageEvent

PRESSABLE_SLOTS = "network", "problem", "graph", "reduced"


def after(state: State, event: on.ScreenEvent, runs: Watched) -> State:
    """Return the state that follows an event. If the event's input is bad, that state holds the refusal."""
    state = replace(state, jumped=False, refusal="")
    if isinstance(event, StageEvent):
        return state.after_stage_event(event)
    if isinstance(event, on.Setting):
        return _after_setting(state, event)
    trace = trace_of(state, runs)
    if isinstance(event, on.TalkEvent):
        return _after_talk_event(state, trace, event)
    if trace is None:
        return state
    try:
        with written_for(state.drawing):
            return _after_run_event(state, trace, event)
    except InputError as error:
        return replace(state, refusal=str(error))


def attempt_of(state: State, trace: Trace) -> Attempt | None:
    """Return the attempt at the question that stands before the next step, if one is open."""
    if state.attempt is None:
        return None
    asked = prediction(trace, position_of(trace, state.view.moment) + 1)
    return question.restored(asked, state.attempt) if asked else None


def _after_setting(state: State, event: on.Setting) -> State:
    """Return the state after an event that chooses a run or how it is shown, and so needs no trace."""
    method = state.method
    match event:
        case on.ChooseAlgorithm(algorithm):
            switched = state.switched(method._replace(algorithm=algorithm or method.algorithm))
            return replace(switched, exact=algorithm is None)
        case on.Toggle("early_stop", value):
            return state.switched(method._replace(early_stop=value))
        case on.ChooseRule(rule):
            return state.switched(method.with_rule(rule, state.seed)) if rule in RULES else state
        case on.ChooseSeed(text) if re.fullmatch(SEED, text.strip()):
            return replace(state, seed=int(text)).switched(method.with_rule(method.rule, int(text)))
        case on.ChooseSeed(text):
            return replace(state, refusal=f"The seed must be a whole number of up to 18 digits, not “{text[:24]}”.")
        case on.OpenRun(algorithm, early_stop, rule, seed, own):
            return state.switched(Method(algorithm, early_stop).with_rule(rule, seed), own) if rule in RULES else state
        case on.Toggle("composing", value):
            return replace(state, composing=value)
        case on.Toggle("predicting", value):
            return replace(state, attempt=None).viewing(predicting=value, marked=frozenset())
        case Present(value):
            return state.viewing(presenting=value, tab=None)
        case on.Toggle(setting, value):
            return state.viewing(**{setting: value})
        case on.Enlarge(slot):
            return state.viewing(enlarged=slot)
        case on.LightRoute(slot, index):
            return state.viewing(lit=None if state.view.lit == (slot, index) else (slot, index))
        case on.OpenTab(tab):
            return state.viewing(tab=tab)
        case on.TurnPage(table, text):
            number = text.strip().replace(",", "")
            if not re.fullmatch("[0-9]{1,200}", number):
                return state
            return state.viewing(pages=tuple((dict(state.view.pages) | {table: int(number) - 1}).items()))
        case on.UndoChoice():
            return choices.without_last_choice(state)
        case on.CompareRuns(all_rules):
            return replace(state, comparing=True, all_rules=all_rules)
    assert_never(event)


def _after_talk_event(state: State, trace: Trace | None, event: on.TalkEvent) -> State:
    """Return the state after an event of the talk's row, which then stays open."""
    talk = state.talk
    state = replace(state, composing=True)
    match event:
        case on.TickStep(step, value) if moment := Moment.parse(step):
            return state.with_talk(talk.ticked(moment, value))
        case on.Remark(step, text) if moment := Moment.parse(step):
            return state.with_talk(talk.remarked(moment, text).ticked(moment, bool(text) or moment in talk.steps))
        case on.OpenStep(step) if moment := Moment.parse(step):
            return state.at(moment)
        case on.SuggestTalk() if trace:
            return state.with_talk(talk.suggested(trace))
        case on.UntickAll():
            return state.with_talk(replace(talk, steps=frozenset()))
        case on.ClearRemarks():
            return state.with_talk(replace(talk, remarks={}))
        case on.SwapTalks():
            return replace(state, desk=state.desk.with_other_talk(state.desk.displaced_talk))
    return state


def _after_run_event(state: State, trace: Trace, event: on.RunEvent) -> State:
    """Return the state after a move between steps, an answer to a question, or a press on a figure."""
    positions, here = timeline(state, trace)
    view = replace(state.view, moment=moment_at(trace, positions[here]))
    attempt = attempt_of(state, trace)

    def at(step: int) -> State:
        """Return the state at this index of the timeline, or at the nearer end if it is past one."""
        return state.at(moment_at(trace, positions[max(0, min(step, len(positions) - 1))]))

    match event:
        case Go(to):
            return replace(at(to), jumped=abs(to - here) > 1)
        case Turn(by) if by < 0:
            return at(here if state.attempt else here - 1)
        case Turn():
            side = choices.predicted_side(trace, view, attempt)
            if side and choices.may_trim_by(trace, view, side):
                return choices.with_nodes(state, trace, view.moment, side)
            # A question is about the very next step, so there is none where a talk passes over that.
            asks = view.predicting and not state.attempt and positions[here] + 1 in positions
            if asks and (asked := prediction(trace, positions[here] + 1)):
                return replace(at(here), attempt=question.kept(Attempt(asked)))
            return at(here + 1)
        case on.FollowRule():
            return at(here + 1)
        case on.OpenIteration(number) if 0 <= number <= len(trace.iterations):
            return state.at(Moment(Phase.CUT, number) if number else Moment(Phase.START))
        case on.ChooseVertex(text):
            is_allowed = choices.may_choose_picked(trace, replace(view, picked=parse_point(text)))
            return choices.with_vertex(state, trace, view.moment, parse_point(text)) if is_allowed else state
        case on.TakeCut():
            return choices.with_marked_cut(state, trace, view)
        case ClickNode(slot, i) if slot == "network" and 0 <= i < len(trace.network.nodes):
            return choices.after_node(state, trace, view, trace.network.nodes[i])
        case _ if attempt and isinstance(event, question.QuestionEvent):
            return replace(state, attempt=question.kept(question.after(attempt, event)))
    return replace(state, view=_with_own_point(trace, view, event))


def _with_own_point(trace: Trace, view: View, event: on.RunEvent) -> View:
    """Return the view after an event that picks a vertex or changes a promise. Any other event changes nothing."""
    match event:
        case on.PickVertex(text):
            point = parse_point(text)
            is_fresh = bool(point) and is_in_box(trace.network, point) and point != view.picked
            return replace(view, picked=point if is_fresh else None, road=None, marked=frozenset())
        case ClickEdge(slot, e) if slot in PRESSABLE_SLOTS:
            road = own_point.pressed_road(trace, view, slot, e)
            return view if road is None else own_point.cycled(trace, view, road)
        case on.StepPromise(by) if view.road is not None:
            return own_point.stepped(trace, view, view.road, by)
        case on.TypePromise(road, text) if view.picked is not None and 0 <= road < len(trace.network.edges):
            return own_point.typed(trace, view, road, text)
    return view
