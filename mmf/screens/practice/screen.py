"""The board that shows a student's state."""

from urllib.parse import quote

from mmf.runs import Watched
from mmf.screens.practice.bank import VARIANTS
from mmf.screens.practice.events import ScreenEvent
from mmf.screens.practice.sets import SEED_DIGITS
from mmf.screens.practice.state import Practice
from mmf.teaching.notation import symbols_in, written_for
from mmf.teaching.questions.attempt import FULL_POINTS
from mmf.teaching.questions.editions import EDITIONS, topic_titles
from mmf.teaching.questions.exercises import LEVELS
from mmf.web import question
from mmf.web.board import Board, render
from mmf.web.events import by_name


def board(practice: Practice, _runs: Watched | None = None) -> Board:
    with written_for(practice.current.name.problem if practice.current else None):
        return Board(_html(practice))


def _html(practice: Practice) -> str:
    values = by_name(ScreenEvent) | {"LEVELS": LEVELS, "FULL_POINTS": FULL_POINTS, "SEED_DIGITS": SEED_DIGITS}
    values |= {"topic_titles": topic_titles, "editions": {n: n for n in EDITIONS}, "VARIANTS": VARIANTS}
    current = practice.current
    if current and current.attempt:
        met = (text for earlier in current.seen_earlier for text in (earlier.title, earlier.prompt))
        values["card"] = question.card(current.attempt, known=symbols_in(*met))
    elif current:
        values["csv"] = quote(current.results_csv(), encoding="utf-8-sig")  # without the mark, Excel garbles γ and →
    return render("screens/practice/practice.html", current=current, practice=practice, **values)
