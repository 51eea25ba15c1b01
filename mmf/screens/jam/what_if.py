"""What if: one edge with another capacity, and every edge closed or doubled."""

from dataclasses import replace
from fractions import Fraction

from markupsafe import Markup

from mmf.runs import Watched
from mmf.screens.jam.curves import Curves
from mmf.screens.jam.events import Column
from mmf.screens.jam.panels import Panels, bars_card, part
from mmf.screens.jam.running import answer_of, findings_of
from mmf.screens.jam.state import State
from mmf.solvers.answer import Answer, FlowAnswer
from mmf.solvers.studies.what_if import Effects, Extremes
from mmf.teaching.games.words import achieves, extremes_in_words, worst
from mmf.teaching.narration import Narration
from mmf.teaching.notation import copy_numbers, edge_names, name, number, say, series, signed
from mmf.views.amounts import jam_view, matching_view, plain
from mmf.views.answers import Card
from mmf.views.games import extreme_bars
from mmf.views.legend import Key
from mmf.views.network import EdgeLook, NetworkFigure


def one_edge(state: State, runs: Watched) -> Panels:
    problem, now, answers = state.problem, answer_of(state, runs), findings_of(state, runs).items
    controls, figure = part("slider", state), _worst_jam(state, now)
    progress = len(answers), len(state.capacities)
    if state.edge is None or now is None or state.slid >= len(answers):
        text = (
            "Press a road, then close it or slide its capacity." if problem.directed else "Press an edge to remove it."
        )
        title = "What if a road were wider, or closed?" if problem.directed else "What if an edge were gone?"
        beside = bars_card("As it is", extreme_bars(Extremes.of(now))) if now else None
        return Panels(
            Narration(title, say("{} {}", text, extremes_in_words(now))), figure, beside, controls, 0, progress
        )

    capacity, changed = state.capacities[state.slid], answers[state.slid]
    before, after, figure = Extremes.of(now), Extremes.of(changed), _worst_jam(state, changed)
    if not capacity:
        closed = EdgeLook("closed" if problem.directed else "removed")
        figure = replace(figure, edges={**figure.edges, state.edge: closed}).marking([state.edge], "violation")
    figure = replace(figure, lit=(state.edge,))
    if problem.directed:
        points = dict(zip(state.capacities, map(Extremes.of, answers), strict=False))
        own = problem.edges[state.edge].capacity
        beside = Card("What gets through, as its capacity changes", Curves(points, state.capacities[-1], own, capacity))
    else:
        own = Fraction(1)
        beside = bars_card(
            "Pairs", extreme_bars(before, " with it") + extreme_bars(Extremes.of(answers[0]), " without")
        )
    return Panels(_one_change(state, own, capacity, now, after), figure, beside, controls, 0, progress)


def every_edge(state: State, runs: Watched) -> Panels:
    problem, answer, found = state.problem, answer_of(state, runs), findings_of(state, runs).items
    progress = len(found), len(problem.edges)
    if answer is None:
        return Panels(Narration("Every change, one at a time", extremes_in_words(None)), plain(problem))
    now, doubling = Extremes.of(answer), problem.directed and state.sort.startswith(Column.DOUBLED)
    changes = {e: effects[doubling] for e, effects in enumerate(found)}
    gains = {e: gain for e, change in changes.items() if (gain := _gain(now, change)) is not None}
    labels = {e: EdgeLook(signed(gains[e]) if e in gains else "?") for e in range(len(problem.edges))}
    meaning = "more or less gets through the worst jam" if problem.directed else "change in the worst jam’s pairs"
    figure = NetworkFigure(problem, labels, keys=[Key(meaning)], clickable=True)
    figure = figure.marking((e for e in gains if gains[e] > 0), "room", "better")
    figure = figure.marking((e for e in gains if gains[e] < 0), "violation", "worse")
    rows = sorted(enumerate(found), key=lambda row: _cell(row[0], row[1], state.sort), reverse=not state.rising)
    table = part("every", state, rows=rows, now=now, worst=worst, gain=_gain, copies=copy_numbers(problem))
    told = _every_change(state, now, gains, doubling)
    return Panels(told, figure, table, part("marking", state, doubling=doubling), 0, progress)


def _worst_jam(state: State, answer: Answer | None) -> NetworkFigure:
    """On the drawing as it is, so that no node moves with the slider."""
    problem = state.problem
    if answer is None:
        figure = plain(problem)
    elif isinstance(answer, FlowAnswer):
        figure = jam_view(answer.network, answer.flow, answer.cut)
    else:
        figure = matching_view(answer.graph, answer.matching)
        left = [e for e in range(len(problem.edges)) if e != state.edge or answer.graph.edges == problem.edges]
        figure = replace(figure, edges=dict(zip(left, figure.edges.values(), strict=True)))
    return replace(figure, drawing=problem, clickable=True)


def _gain(before: Extremes, after: Extremes | None) -> Fraction | None:
    """None unless both worst jams are exact."""
    return after.value - before.value if after and before.status == after.status == "optimal" else None


def _cell(e: int, effects: Effects, column: Column) -> Fraction | int:
    change = effects.doubled if column.startswith(Column.DOUBLED) else effects.closed
    if column == Column.EDGE or change is None:
        return e
    return change.most if column in (Column.CLOSED_MOST, Column.DOUBLED_MOST) else change.value


def _one_change(state: State, own: Fraction, capacity: Fraction, now: Answer, after: Extremes) -> Narration:
    assert state.edge is not None
    before = Extremes.of(now)
    edge, gain = name(edge_names(state.problem)[state.edge]), _gain(before, after)
    if capacity == own:
        text = "The worst jam {}, and the maximum is {}." + " Slide it, or close it." * state.problem.directed
        return Narration(say("{} as it is", edge), say(text, achieves(state.problem, worst(after)), after.most))
    gone = "closed" if state.problem.directed else "removed"
    title = say("{} at {}, not {}", edge, capacity, own) if capacity else say("{} {}", edge, gone)
    text = say(
        "The worst jam {}, {}. The maximum is <b>{}</b>, {}.",
        achieves(state.problem, worst(after)),
        _against(worst(before), worst(after)),
        after.most,
        _against(number(before.most), number(after.most)),
    )
    if gain and gain < 0 and capacity > own:
        text += say(" <b>A wider road makes the jam worse:</b> it lets more traffic take a way that blocks others.")
    elif gain and gain > 0 and capacity < own:
        less = "An edge fewer" if not state.problem.directed else "A narrower road" if capacity else "A closed road"
        why = "it takes away a choice that blocked others"
        if isinstance(now, FlowAnswer) and now.flow[state.edge] and state.edge in now.network.crossing(now.cut)[1]:
            why = "its traffic flowed back to the source’s side, crossed again, and so took the room of others"
        text += say(" <b>{} makes the jam better:</b> {}.", less, why)
    if after.lower_bound == after.most and before.value < before.most:
        text += " Now no choices can jam it below the maximum."
    return Narration(title, text)


def _against(before: str, after: str) -> Markup:
    return say("as before") if before == after else say("instead of {}", before)


def _every_change(state: State, now: Extremes, gains: dict[int, Fraction], doubling: bool) -> Narration:
    def those(gain: Fraction) -> Markup:
        return series((name(edge_names(state.problem)[e]) for e in gains if gains[e] == gain), " or ", 3)

    doing = "Doubling" if doubling else "Closing" if state.problem.directed else "Removing"
    best, least = max([Fraction(), *gains.values()]), min([Fraction(), *gains.values()])
    text = say("As it is, the worst jam {}.", achieves(state.problem, worst(now)))
    if best > 0:
        text += say(" {} {} helps most: it then {}.", doing, those(best), achieves(state.problem, now.value + best))
    elif len(gains) == len(state.problem.edges):
        text += f" {doing} one does not raise that."
    if least < 0:
        text += say(
            " {} {} {} that to {}.",
            doing,
            those(least),
            say("<b>lowers</b>" if doubling else "lowers"),
            now.value + least,
        )
    unknown = len(state.problem.edges) - len(gains)
    aside = (
        f"That leaves out the {unknown} marked “?”, whose effect is not proved."
        if unknown
        else "Pick one in the picture or the table, to see why."
    )
    return Narration(f"{doing} each {'road' if state.problem.directed else 'edge'} in turn", text, aside=aside)
