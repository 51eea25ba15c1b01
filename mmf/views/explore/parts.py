"""Small pieces of HTML that the screen is built from."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any

from markupsafe import Markup, escape

from mmf.teaching.notation import count, say
from mmf.views.amounts import Drawn
from mmf.views.board import Board, emits
from mmf.views.polytope import Picture

ROWS_PER_PAGE = 12


def html(*parts: str) -> Markup:
    return Markup().join(parts)


def composed(template: str, *parts: Board | str) -> Board:
    """One board from several, and from text, each in its place in the template."""
    boards = [part for part in parts if isinstance(part, Board)]
    return Board(
        say(template, *(part.html if isinstance(part, Board) else part for part in parts)),
        {name: view for board in boards for name, view in board.networks.items()},
        {name: figure for board in boards for name, figure in board.figures.items()},
    )


@lru_cache(maxsize=512, typed=True)  # most are the same at every step
def button(label: str, title: str = "", *, on: bool | None = None, enabled: bool = True, **event: Any) -> Markup:
    pressed = Markup(f' aria-pressed="{str(on).lower()}"' * (on is not None))
    hint = Markup(' title="{}"').format(title) if title else ""
    return Markup("<button {}{}{}{}>{}</button>").format(
        emits(**event), hint, pressed, " disabled" * (not enabled), label
    )


def select(label: str, options: Iterable[tuple[object, str]], chosen: object, **event: Any) -> Markup:
    entries = (
        f'<option value="{escape(v)}"{" selected" * (v == chosen)}>{escape(text)}</option>' for v, text in options
    )
    listed = Markup("".join(entries))
    return Markup('<select aria-label="{0}" title="{0}" {1}>{2}</select>').format(label, emits(**event), listed)


def network_card(slot: str, title: str, drawn: Drawn) -> Board:
    template = Markup('<section class="card canvas"><h3>{}</h3><div data-network="{}"></div>{}</section>')
    return Board(template.format(title, slot, drawn.legend), networks={slot: drawn.view})


def figure_card(slot: str, title: str, picture: Picture, tools: Markup | str = "") -> Board:
    template = Markup(
        '<section class="card canvas"><header><h3>{}</h3>{}</header><div data-figure="{}"></div>{}'
        '<div class="caption">{}</div></section>'
    )
    return Board(template.format(title, tools, slot, picture.legend, picture.caption), figures={slot: picture.figure})


def row(cells: Iterable[object], attributes: Markup | str = "") -> Markup:
    return Markup(f"<tr {escape(attributes)}>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>")


def table(headings: Iterable[object], rows: Iterable[Markup]) -> Markup:
    head = Markup("".join(f"<th>{escape(heading)}</th>" for heading in headings))
    return Markup('<div class="scrolls"><table><thead><tr>{}</thead><tbody>{}</tbody></table></div>').format(
        head, html(*rows)
    )


def paged(
    name: str, page: int, total: int, headings: Sequence[object], rows: Callable[[range], Iterable[Markup]]
) -> Markup:
    """A table of which only the rows on one page are ever made."""
    last = max(0, total - 1) // ROWS_PER_PAGE
    page = max(0, min(page, last))
    shown = range(page * ROWS_PER_PAGE, min(total, (page + 1) * ROWS_PER_PAGE))
    if not last:
        return table(headings, rows(shown))
    turns = ("Top", 0), ("‹ Earlier", max(0, page - 1)), ("Later ›", min(last, page + 1)), ("Bottom", last)
    # As text, since JavaScript would round a large page number.
    buttons = html(
        *(button(label, enabled=to != page, type="page", table=name, value=str(to + 1)) for label, to in turns)
    )
    pager = Markup(
        '<div class="pager">{}<label>Page <input value="{}" size="5" inputmode="numeric" {}> of {}</label></div>'
    ).format(buttons, page + 1, emits(type="page", table=name), count(last + 1))
    return table(headings, rows(shown)) + pager
