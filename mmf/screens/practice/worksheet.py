"""A set of exercises for paper, or its key, as a page that stands alone."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from mmf.screens.practice.sets import SetName
from mmf.teaching.notation import edge_names, edge_tags, symbols_in, written_for
from mmf.teaching.questions import Attempt
from mmf.teaching.questions.exercises import LEVELS
from mmf.views.amounts import plain
from mmf.views.svg import Size
from mmf.web import assets, question
from mmf.web.board import render
from mmf.web.events import Page

BESIDE, TALL, WHOLE_WIDTH = Size(480, 330), Size(480, 400), Size(880, 440)
MOST_LOW = 9  # edges in a figure that needs no more height
MOST_BESIDE = 14  # edges in a figure that has the room for work beside it
LONGEST_LABEL = 10  # letters that still fit in a small figure when a wider font stands in for ours


def worksheet(name: SetName, variants: Sequence[SetName] = (), *, key: bool = False, paper: str = "auto") -> str:
    """The set, or else its variants. `paper` is a CSS page size; the same pages fit A4 and Letter."""
    styles = *assets.styles(Page.PRACTICE), Path(__file__).parent / "paper" / "worksheet.css"
    with written_for(name.problem):
        return render(
            "screens/practice/paper/worksheet.html",
            set=name,
            level=LEVELS[name.level].name.lower(),
            sheets=(_cards(each, key) for each in variants or [name]),
            numbered=bool(variants),
            key=key,
            paper=paper,
            styles=map(assets.with_fonts, styles),
        )


def _cards(name: SetName, key: bool) -> list[dict[str, Any]]:
    cards, met = [], list[str]()
    for asked in name.questions.values():
        cards.append(printed_card(Attempt(asked, solution_shown=key), met))
        met += asked.title, asked.prompt
    return cards


def printed_card(attempt: Attempt, met: Sequence[str] = (), own_fonts: bool = True) -> dict[str, Any]:
    """With its figure at a size of its own. Symbols that are not in the sentences `met` get spelled out."""
    card = question.card(attempt, known=symbols_in(*met))
    if attempt.open and attempt.question.bare:
        drawing = card["drawn"].drawing
        card |= {
            "drawn": plain(drawing, card["drawn"].tagged),
            "caption": "The network" if drawing.directed else "The graph",
        }
    figure = card["drawn"]
    wide = len(figure.drawing.edges) > MOST_BESIDE
    tall = (len(figure.drawing.edges) > MOST_LOW or edge_tags(figure.drawing)) and not attempt.question.form.rows
    size = WHOLE_WIDTH if wide else TALL if tall else BESIDE
    if figure.fit(size).key or figure.fit(size).shrunk > 1:  # the names need more room
        size, wide = WHOLE_WIDTH, True
    if not own_fonts and max(len(look.label) for look in figure.edge_looks) > LONGEST_LABEL:
        size = WHOLE_WIDTH
    # On screen, a label that found no room shows under the pointer.
    missing = [f"{edge_names(figure.drawing)[e]}: {figure.edge_looks[e][0]}" for e in figure.unlabelled(size)]
    return card | {"svg": figure(size), "wide": wide, "missing": missing}
