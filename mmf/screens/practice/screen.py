"""The board that shows a student's state."""

from typing import Any
from urllib.parse import quote

from mmf.formats import link
from mmf.model.network import Problem
from mmf.runs import Watched
from mmf.screens.practice.bank import VARIANTS
from mmf.screens.practice.begun import BegunSet
from mmf.screens.practice.events import ScreenEvent
from mmf.screens.practice.progress import ExerciseSet
from mmf.screens.practice.state import Practice
from mmf.teaching.notation import symbols_in, written_for
from mmf.teaching.questions.attempt import FULL_POINTS
from mmf.teaching.questions.editions import EDITIONS, NEWEST, topic_titles
from mmf.teaching.questions.exercises import LEVELS
from mmf.web import question
from mmf.web.board import Board, render
from mmf.web.events import by_name

_CONSTANTS = {
    **by_name(ScreenEvent),
    "EDITIONS": {edition: edition for edition in EDITIONS},  # with their labels
    "FULL_POINTS": FULL_POINTS,
    "LEVELS": LEVELS,
    "NEWEST": NEWEST,
    "VARIANTS": VARIANTS,
    "topic_titles": topic_titles,
}


def board(practice: Practice, _runs: Watched | None = None) -> Board:
    current = practice.current
    begun_sets = practice.begun_sets
    with written_for(current.name.problem if current else None):
        html = render(
            "screens/practice/practice.html",
            practice=practice,
            current=current,
            begun_sets=begun_sets,
            last_set=_last_set(practice, begun_sets),
            other_network=_other_network(practice),
            **_question_or_summary(current),
            **_CONSTANTS,
        )
    return Board(html)


def _last_set(practice: Practice, begun_sets: list[BegunSet]) -> BegunSet | None:
    """Return the set to keep in sight: the one that was set aside, or else the latest other one that was begun."""
    if practice.set_aside:
        return practice.recorded[practice.set_aside.place_key]
    return next((begun for begun in begun_sets if not practice.is_open(begun.name)), None)


def _other_network(practice: Practice) -> Problem | None:
    """Return the app's open network if the open set is on another given one."""
    in_use = practice.current.name.problem if practice.current else None
    if in_use is None:
        return None
    offered = practice.open_problem
    return offered if offered and link.fingerprint(offered) != link.fingerprint(in_use) else None


def _question_or_summary(current: ExerciseSet | None) -> dict[str, Any]:
    """Return the template's values for the part below the bars."""
    if current is None:
        return {}
    if current.attempt is None:
        # Without the byte order mark, Excel garbles γ and →.
        return {"csv": quote(current.results_csv(), encoding="utf-8-sig")}
    texts_met = [text for earlier in current.seen_earlier for text in (earlier.title, earlier.prompt)]
    return {"card": question.card(current.attempt, known=symbols_in(*texts_met))}
