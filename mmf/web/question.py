"""Explore and Practice show a question on the same card. This module has its events, and what `question.html` needs."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from mmf.teaching.glossary import GLOSSARY
from mmf.teaching.notation import edge_names, edge_tags, short_names, symbols_in, uses_tags
from mmf.teaching.questions import Attempt
from mmf.teaching.questions.attempt import FirstTry
from mmf.teaching.questions.question import YES_OR_NO, Entry, Question
from mmf.teaching.questions.typed import LONGEST
from mmf.views.question import illustration_view
from mmf.web.events import ClickEdge, ClickNode, Event, by_name
from mmf.web.kept import converter

FIGURE = "question"


class PickOption(Event):
    index: int


class TypeAnswer(Event):
    index: int
    value: str = ""


class ClearAnswer(Event): ...


class CheckAnswer(Event): ...


class ShowHint(Event): ...


class ShowSolution(Event): ...


class TryAgain(Event): ...


QuestionEvent = (
    PickOption | TypeAnswer | ClickNode | ClickEdge | ClearAnswer | CheckAnswer | ShowHint | ShowSolution | TryAgain
)


def after(attempt: Attempt, event: QuestionEvent) -> Attempt:
    """Return the attempt after an event on its card. An event that means nothing here, or now, changes nothing."""
    question = attempt.question
    entry = attempt.entry
    match event:
        case ShowSolution():
            return attempt.with_solution()
        case TryAgain():
            return replace(attempt, verdict=None, solution_shown=False)
        case _ if not attempt.open:
            return attempt
        case ShowHint():
            return replace(attempt, hinted=True)
        case CheckAnswer():
            return attempt.checked()
        case ClearAnswer():
            return attempt.with_entry(question.blank)
        case PickOption(index):
            return attempt.with_entry(question.touched(entry, index))
        case ClickNode(figure, index) | ClickEdge(figure, index) if figure == FIGURE:
            if question.form.on_graph == ("node" if isinstance(event, ClickNode) else "edge"):
                return attempt.with_entry(question.touched(entry, index))
        case TypeAnswer(index, text) if 0 <= index < len(entry.typed):
            return attempt.with_entry(entry.with_text(index, text[: LONGEST + 1]))
    return attempt


def kept(attempt: Attempt) -> dict[str, Any]:
    """Return what the student did in an attempt, as plain data. The verdict is left out, since it follows from that."""
    return {
        "picked": sorted(attempt.entry.picked),
        "typed": list(attempt.entry.typed),
        "latest": attempt.entry.latest,
        "hinted": attempt.hinted,
        "checked": bool(attempt.verdict or attempt.message),
        "solution": attempt.solution_shown,
        "outcome": attempt.outcome and list(attempt.outcome),
    }


def restored(question: Question, data: Any) -> Attempt:
    """Return the attempt that `kept` wrote these data for, or a fresh one if they do not fit the question."""
    try:
        entry = converter.structure([data["picked"], data["typed"], data["latest"]], Entry)
        outcome = converter.structure(data["outcome"], FirstTry) if data["outcome"] else None
        hinted = bool(data["hinted"])
        checked = bool(data["checked"])
        solution_shown = bool(data["solution"])
    except (TypeError, LookupError, ValueError, ExceptionGroup):
        return Attempt(question)
    options = range(max(1, len(question.form.options)))
    if len(entry.typed) != len(question.form.fields) or not {entry.latest, *entry.picked} <= set(options):
        return Attempt(question, outcome=outcome)
    attempt = Attempt(question, None if entry == question.blank else entry, hinted, outcome=outcome)
    if checked:
        attempt = attempt.checked()
    return replace(attempt, solution_shown=solution_shown)


def card(attempt: Attempt, known: Collection[str] = GLOSSARY) -> dict[str, Any]:
    """Return the values that `question.html` needs to show an attempt. It explains the symbols that are not `known`."""
    question = attempt.question
    verdict = attempt.verdict
    solution = question.solution() if attempt.solution_shown else None
    if solution:
        picture = solution.witness
        feedback = "".join(solution.steps)
    elif verdict:
        picture = verdict.witness
        feedback = verdict.reason
    else:
        picture = question.picture(attempt.entry)
        feedback = question.hint if attempt.hinted else ""
    drawing = picture[0]  # its network or its graph
    symbols = symbols_in(question.title, question.prompt, feedback)
    form = question.form
    tagged = bool(form.columns) or form.on_graph == "edge" or uses_tags(question.prompt, feedback)
    clickable = attempt.open and bool(form.on_graph)
    return by_name(QuestionEvent) | {
        "attempt": attempt,
        "id": hash(question),
        "solution": solution,
        "figure": FIGURE,
        "caption": picture.caption,
        "drawn": illustration_view(picture, clickable=clickable, tagged=tagged, tallied=not attempt.open),
        "symbols": {symbol: GLOSSARY[symbol] for symbol in symbols if symbol not in known},
        "may_retry": not (verdict and verdict.right) and question.form != YES_OR_NO,
        "longest": LONGEST,
        "tags": edge_tags(drawing) if drawing.directed else (),  # as the figure has them
        "short": dict(zip(edge_names(drawing), short_names(drawing), strict=True)),
    }
