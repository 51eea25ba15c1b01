"""A set of exercises for paper, or its key, as a page that stands alone."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from mmf.screens.practice.sets import SetName
from mmf.teaching.notation import edge_names, edge_tags, symbols_in, written_for
from mmf.teaching.questions import Attempt
from mmf.views.amounts import plain
from mmf.views.network import NetworkFigure
from mmf.views.svg import Size
from mmf.web import assets, question
from mmf.web.board import render
from mmf.web.events import Page

# A figure has the room for work beside it, unless it takes the whole width.
LOW = Size(480, 330)
TALL = Size(480, 400)
WHOLE_WIDTH = Size(880, 440)
MOST_EDGES_LOW = 9
MOST_EDGES_TALL = 14
LONGEST_LABEL = 10  # letters that still fit in a small figure when a wider font stands in for ours


def worksheet(name: SetName, variants: Sequence[SetName] = (), *, key: bool = False, paper: str = "auto") -> str:
    """Write the page of a set, or of its variants if there are any.

    `paper` is a CSS page size. The same pages fit A4 and Letter.
    """
    styles = [*assets.styles(Page.PRACTICE), Path(__file__).parent / "paper" / "worksheet.css"]
    with written_for(name.problem):
        return render(
            "screens/practice/paper/worksheet.html",
            set=name,
            sheets=((sheet, _cards(sheet, key)) for sheet in variants or [name]),
            numbered=bool(variants),
            key=key,
            paper=paper,
            styles=map(assets.with_fonts, styles),
        )


def _cards(name: SetName, key: bool) -> list[dict[str, Any]]:
    cards = []
    texts_met: list[str] = []
    for asked in name.questions.values():
        cards.append(printed_card(Attempt(asked, solution_shown=key), texts_met))
        texts_met += [asked.title, asked.prompt]
    return cards


def printed_card(attempt: Attempt, texts_met: Sequence[str] = (), own_fonts: bool = True) -> dict[str, Any]:
    """Return a question's card with its figure drawn at a fixed size, for paper or a bank.

    The card spells out the symbols that are not in `texts_met`. Without `own_fonts`, long labels get more room.
    """
    card = question.card(attempt, known=symbols_in(*texts_met))
    if attempt.open and attempt.question.bare:
        drawing = card["drawn"].drawing
        card["drawn"] = plain(drawing, card["drawn"].tagged)
        card["caption"] = "The network" if drawing.directed else "The graph"
    figure = card["drawn"]
    size = _size_for(figure, has_table=bool(attempt.question.form.rows))
    card["wide"] = size == WHOLE_WIDTH
    if not own_fonts and max(len(look.label) for look in figure.edge_looks) > LONGEST_LABEL:
        size = WHOLE_WIDTH
    card["svg"] = figure(size)
    # On the screen, a label that found no room shows under the pointer. Here it is listed below the figure.
    names = edge_names(figure.drawing)
    card["missing"] = [f"{names[e]}: {figure.edge_looks[e].label}" for e in figure.unlabelled(size)]
    return card


def _size_for(figure: NetworkFigure, has_table: bool) -> Size:
    """Return the least size at which the figure has its names in full and at their usual size."""
    edges = len(figure.drawing.edges)
    if edges > MOST_EDGES_TALL:
        return WHOLE_WIDTH
    crowded = edges > MOST_EDGES_LOW or edge_tags(figure.drawing)
    size = TALL if crowded and not has_table else LOW
    if figure.fit(size).key or figure.fit(size).shrunk > 1:
        return WHOLE_WIDTH
    return size
