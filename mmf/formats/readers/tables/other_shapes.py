"""Refuse tables that would pass for a list of edges, and give another network than their author's."""

import re

from mmf.formats.numerals import is_number
from mmf.formats.readers.tables.grid import Grid, counts_up, usual_width
from mmf.formats.readers.tables.matrix import TWO_MATRICES, is_entry
from mmf.formats.readers.tables.surroundings import is_numbers, terminal_line
from mmf.formats.wording import Advice, adjacency_lists_refusal, sentences
from mmf.model.network import InputError

_OPEN = r"[\[({]"
_CLOSE = r"[\])}]"
_PLAIN = r"[^\[\](){}]"
_FLAT_LIST = re.compile(rf"{_OPEN}({_PLAIN}*+){_CLOSE}")
_LIST_OF_LISTS = re.compile(rf"{_OPEN}(?P<lists>(?:[\s,]*+{_OPEN}{_PLAIN}*+{_CLOSE})*+)[\s,]*+{_CLOSE}")
# A neighbour with its capacity, as in “(a, 4)”, “a:4” or “a(4)”, and a line that lists some after a node.
_NEIGHBOUR = re.compile(rf"{_OPEN} ?['\"]?\w++['\"]?, ?[\d.]++ ?{_CLOSE}|\w++(?::[\d.]++|\([\d.]++\))")
_NEIGHBOURS_LINE = re.compile(rf"\w++(?: ?(?::|,|->|→)|\s)\s*+\[?(?:(?:{_NEIGHBOUR.pattern})[\s,;]*+)++\]?")


def _if_edges(advice: Advice) -> str:
    return f"If each row is one edge, {advice.read_as('edges')}."


def refuse_stacked_matrices(grid: Grid, advice: Advice) -> None:
    """Raise InputError for several squares of numbers, one below another, if the first has zeros on its diagonal."""
    size = usual_width(grid.rows)
    rows = [row for row in grid.rows if row.width == size and (not is_entry(row.cells[0]) or is_number(row.cells[0]))]
    stacked = len(rows) > size > 2 and len(rows) % size == 0
    # Among edges, three zeros may fall on a diagonal by chance.
    checked_rows = rows[:6] if size == 3 else rows[:size]
    if stacked and not any(is_entry(row.cells[i % size]) for i, row in enumerate(checked_rows)):
        raise InputError(sentences(TWO_MATRICES.format(place=rows[size].place), _if_edges(advice)))


def refuse_adjacency_lists(lines: list[str]) -> None:
    """Raise InputError for text that gives each node a list of (neighbour, capacity) pairs, which look like edges."""
    named = [line for line in lines[:200] if _NEIGHBOURS_LINE.fullmatch(line.strip()[:2000])]
    longest = max(named, key=lambda line: len(_NEIGHBOUR.findall(line)), default="")
    if len(named) > 1 and len(_NEIGHBOUR.findall(longest)) > 1:
        raise adjacency_lists_refusal(longest)
    if not lines or not re.match(rf"\s*(\w+ ?= ?)?{_OPEN}", lines[0]):
        return
    found = list(_LIST_OF_LISTS.finditer("\n".join(lines)))
    nested = [match for match in found if match["lists"]]
    if len(found) < 2 or not nested:
        return
    groups = [[row.split(",") for row in _FLAT_LIST.findall(match["lists"])] for match in nested]
    widths = {len(row) for group in groups for row in group}
    # Edges with their capacities may be grouped by their tails, and wider rows are those of two matrices.
    grouped_by_tail = widths == {3} and all(row[0] == group[0][0] for group in groups for row in group)
    if max(widths) <= 3 and not (grouped_by_tail and any(len(group) > 1 for group in groups)):
        raise adjacency_lists_refusal(" ".join(nested[0][0].split()))


def refuse_adjacency_rows(grid: Grid, advice: Advice, *, matching: bool) -> None:
    """Raise InputError for a table that may have one row for each node, with all its neighbours."""
    rows = [row for row in grid.rows if row.width > 1 and not terminal_line(row)]
    tails = [row.cells[0] for row in rows]
    if len(rows) < 2 or len(set(tails)) < len(tails):
        return
    indexed = counts_up(tails)
    names = {cell for row in rows for cell in row.cells[:2] if cell and not is_number(cell)}
    # A name in the third column or later; or, where nodes are numbers, rows of different lengths.
    more_neighbours = [
        row for row in rows if not indexed and names.intersection(row.cells[2:]) and row.cells[0] in names
    ]
    edges = rows if indexed else rows[2:]  # the first two may be counts and terminals
    ragged = all(map(is_numbers, rows)) and len({row.width for row in edges}) > 1
    colons = all(re.match(r"\w+:(\s|$)", tail) for tail in tails) and usual_width(rows) < 4
    headed = re.fullmatch(r"(?i)(neighbou?r|successor)s", rows[0].cells[1])
    if more_neighbours or ragged or colons or headed:
        message = [
            f"These may be adjacency rows, each a node and all its neighbours, as in {(more_neighbours or rows)[0]}.",
            "Write each edge on a line of its own, such as “s, a, 4”.",
            _if_edges(advice),
        ]
        if not matching and not ragged:
            message.append(f"If they are choices in a matching problem, {advice.matching}.")
        raise InputError(sentences(*message))
