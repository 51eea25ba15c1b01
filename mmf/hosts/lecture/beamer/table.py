"""The frames that end a Beamer file: the table of the run, with a row for the box and for each iteration."""

from collections.abc import Iterable
from math import ceil

from mmf.hosts.lecture.beamer import latex
from mmf.screens.explore.tabs.run_table import RunRow, run_row
from mmf.solvers.tracing import Algorithm, Trace
from mmf.teaching.moments import moment_at, step_count
from mmf.teaching.notation import plain_text, say
from mmf.views.text import width

# These follow \runtable in preamble.tex, which shrinks a table that still turns out too high. Lengths are in points.
ROOM_FOR_ROWS = 180
LINE_HEIGHT = 8
SPACE_BETWEEN_ROWS = 2
FONT_SIZE = 7
ROOM_FOR_CELLS = 426 - 6 * 8  # the text's width, less the gaps between the columns
SHARE_OF_NODES = 0.35  # of the width that the numbers leave; the constraint has the rest
USABLE_SHARE = 0.7  # of a line, since the font is wider than the app's and a name is seldom broken


def frames(trace: Trace) -> str:
    """Write the table of the whole run, over as many frames as it needs."""
    end = moment_at(trace, step_count(trace) - 1)
    rows = [run_row(trace, end, index) for index in range(len(trace.iterations) + 1)]
    headings = RunRow(
        k=say("`k`"),
        nodes="Node" if trace.algorithm == Algorithm.ONE else "Cut",
        constraint="Constraint",
        vertices="Vertices",
        at_minus_infinity=say("At `−∞`"),
        gamma=say("`γ_k`"),
        bounds=say("Bounds on `γ*`"),
    )
    pages = _in_pages(rows, _room_for_words([headings, *rows]))
    written = []
    for number, page in enumerate(pages, 1):
        subtitle = f"{number} of {len(pages)}" if len(pages) > 1 else ""
        lines = [
            rf"\begin{{frame}}{{The run}}{{{subtitle}}}",
            r"  \runtable{",
            rf"    {_row(headings)} \midrule",
            *(f"    {_row(row)}" for row in page),
            "  }",
            r"\end{frame}",
        ]
        written.append("\n".join(lines))
    return "\n\n".join(written)


def _row(cells: Iterable[str]) -> str:
    return " & ".join(map(latex.sentence, cells)) + r" \\"


def _room_for_words(rows: list[RunRow]) -> float:
    """Estimate the width that the columns of numbers leave for the other two."""
    numbers = [(row.k, row.vertices, row.at_minus_infinity, row.gamma, row.bounds) for row in rows]
    taken = sum(max(map(_width, column)) for column in zip(*numbers, strict=True))
    return max(ROOM_FOR_CELLS - 1.1 * taken, ROOM_FOR_CELLS / 4)


def _in_pages(rows: list[RunRow], room_for_words: float) -> list[list[RunRow]]:
    """Share out the rows among frames, by a generous estimate of their heights."""
    pages: list[list[RunRow]] = [[]]
    filled = 0
    for row in rows:
        lines = max(
            _lines(row.nodes, SHARE_OF_NODES * room_for_words),
            _lines(row.constraint, (1 - SHARE_OF_NODES) * room_for_words),
        )
        height = lines * LINE_HEIGHT + SPACE_BETWEEN_ROWS
        if pages[-1] and filled + height > ROOM_FOR_ROWS:
            pages.append([])
            filled = 0
        pages[-1].append(row)
        filled += height
    return pages


def _lines(cell: str, room: float) -> int:
    return ceil(_width(cell) / (USABLE_SHARE * room))


def _width(cell: str) -> float:
    return width(plain_text(cell), FONT_SIZE)
