"""Find where an edge table starts, and what each of its columns holds."""

from collections import Counter
from typing import NamedTuple

from mmf.formats.attributes import capacity_names
from mmf.formats.numerals import is_number, is_number_or_formula
from mmf.formats.options import Options
from mmf.formats.readers.tables.grid import PREAMBLE_ROWS, Grid, Row, counts_up, is_whole, usual_width
from mmf.formats.readers.tables.headings import (
    is_choice,
    is_chooser,
    is_further_neighbour,
    is_index,
    may_be_capacity,
    named_ends,
    names_partners,
)
from mmf.formats.readers.tables.pasted import edge_in_cell
from mmf.formats.readers.tables.surroundings import has_colon, is_numbers, terminal_line
from mmf.formats.wording import quoted
from mmf.model.network import InputError


class Columns(NamedTuple):
    """This is an edge table taken apart: the rows above it, its header, its body, and the meaning of its columns."""

    above: list[Row]
    header: Row | None
    body: list[Row]
    names: list[str]  # one for each column
    tail: int
    head: int  # the same column as the tail, where an edge is written in one cell
    notes: tuple[str, ...] = ()
    likely_capacities: tuple[str, ...] = ()  # where no heading names the capacity
    doubtful_header: Row | None = None  # a first row that may be a header or an edge


def named_columns(grid: Grid) -> Columns | None:
    """Return the columns, if a header says plainly that this is an edge table."""
    rows = grid.rows
    for i, row in enumerate(rows[:PREAMBLE_ROWS]):
        ends = named_ends(row)
        if not ends and not _names_a_capacity(row):
            continue
        body = rows[i + 1 :]
        width = usual_width(body)
        if grid.separator == " " and body and width != row.width:
            if width == row.width + 1 and counts_up([below.cells[0] for below in body]):
                row = Row(row.place, ["", *row.cells])  # R and pandas print no heading over the index
                ends = named_ends(row)
            elif ends != (0, 1) or not capacity_names(row.cells[2:3]):
                continue  # a title
        if body and _is_fuller_header(body[0], row):
            continue
        if ends and row.width == 2 and _recurs(row, rows):
            return None  # an edge between nodes called u and v, or source and sink
        if columns := _from_header(rows[:i], row, body, ends):
            return columns
    width = usual_width(rows)
    for comment in reversed(grid.comments[:PREAMBLE_ROWS]):
        if comment.width == width and (ends := named_ends(comment)):
            above, body = _split_preamble(rows)
            return _from_header(above, comment, body, ends)
    return None


def _names_a_capacity(row: Row) -> bool:
    return 2 <= row.width <= 200 and bool(capacity_names(row.cells)) and not any(map(is_number, row.cells))


def _is_fuller_header(below: Row, row: Row) -> bool:
    """Tell whether the row below a would-be header is a better one, so that the first is only a title."""
    return bool(named_ends(below)) and (not named_ends(row) or len(below.filled) > len(row.filled))


def _recurs(row: Row, rows: list[Row]) -> bool:
    """Tell whether one of the row's first two cells is also a node in another row."""
    names = {cell for cell in row.cells[:2] if cell}
    return any(names.intersection(other.cells[:2]) for other in rows if other.cells != row.cells)


def _from_header(above: list[Row], header: Row, body: list[Row], ends: tuple[int, int] | None) -> Columns | None:
    """Return the columns under this header, or None if it turns out to be none.

    `ends` are the columns of the tail and the head. Without them, the first two that are no capacity are taken.
    """
    names = header.cells[: header.width]
    notes = []
    capacities = capacity_names(names)
    if ends is None:
        others = [i for i, name in enumerate(names) if name not in capacities]
        with_both_ends = [i for i in others if body and is_index(names[i]) and edge_in_cell(body[0].cell(i))]
        if len(others) > 2 and is_index(names[others[0]]):
            others = others[1:]
        if with_both_ends:
            ends = with_both_ends[0], with_both_ends[0]
        elif len(others) >= 2:
            ends = others[0], others[1]
            notes.append(f"The edges are taken to run from {quoted(names[ends[0]])} to {quoted(names[ends[1]])}.")
        elif usual_width(body) == len(names) and _is_mostly_numbers(body, names.index(capacities[0])):
            raise InputError(f"The header in {header} needs a column for each end of an edge, such as “from” and “to”.")
        else:
            return None
    for name in (names[i] for i in ends if names[i] and not names_partners(header)):
        if names.count(name) > 1:
            raise InputError(f"Two columns in {header.place} are called {quoted(name)}. Rename one of them.")
    if further := next(filter(is_further_neighbour, names), None):
        raise InputError(f"The column {quoted(further)} makes these adjacency rows. Give each edge a row of its own.")
    repeats = Counter(names)
    names = [name if name and repeats[name] == 1 else f"{name} column {i + 1}".strip() for i, name in enumerate(names)]
    likely = [
        name
        for i, name in enumerate(names)
        if i not in ends and may_be_capacity(header.cells[i]) and _is_mostly_numbers(body, i)
    ]
    return Columns(above, header, body, names, *ends, tuple(notes), tuple(likely))


def _is_mostly_numbers(body: list[Row], column: int) -> bool:
    sample = body[:200]
    return 2 * sum(is_number_or_formula(row.cell(column)) for row in sample) >= len(sample) > 0


def unnamed_columns(grid: Grid, options: Options) -> Columns:
    """Return the columns by their order, which is tail, head and capacity, where no known heading names them."""
    above, body = _split_preamble(grid.rows)
    if not body:
        raise InputError(
            f"No edges were found: {grid.rows[0]} is not one. Write each on a line, such as “s, a, 4” for an edge from "
            "s to a with capacity 4."
        )
    first, *rest = body
    width = usual_width(body)
    matching = options.directed is False
    # Between spaces, any comment of a few words would pass for a header.
    header_in_comment = (matching or grid.separator != " ") and any(row.width == width for row in grid.comments)
    doubtful_header = first if _may_be_header(first, rest, matching) and not header_in_comment else None
    if _is_header(first, rest, width) or (doubtful_header and options.header):
        indexed = width > 2 and is_index(first.cells[0]) and (width > 3 or counts_up([row.cells[0] for row in rest]))
        start = 1 if indexed else 0
        columns = _from_header(above, first, rest, (start, start + 1))
        assert columns
        note = f"The header is {first}, with the ends of each edge first."
        ruled_out = None if _is_header(first, rest, width) else first
        return columns._replace(notes=(note, *columns.notes), doubtful_header=ruled_out)
    notes = []
    if not any(map(is_numbers, above)) and _is_count_line(first, rest):
        above = [*above, first]
        body = rest
        doubtful_header = None
    elif width == 2 and _is_mostly_numbers(body, 1) and all(edge_in_cell(row.cells[0]) for row in body):
        return Columns(above, None, body, ["edge", "capacity"], 0, 0, ("The first column is taken as both ends.",))
    elif doubtful_header:
        notes.append(f"The first edge is {first}. If that is a title or a header, {options.advice.header}.")
    start = 0
    if width > 3 and _has_index(body):
        start = 1
        notes.append("The first column is taken to number or name the edges.")
    names = [f"column {i + 1}" for i in range(width)]
    if width == start + 3 and not matching:
        names[-1] = "capacity"
    likely_capacities = tuple(names[start + 2 : start + 3])
    return Columns(above, None, body, names, start, start + 1, tuple(notes), likely_capacities, doubtful_header)


def _may_be_header(first: Row, rest: list[Row], matching: bool) -> bool:
    """Tell whether the first row could be a header as well as an edge, since no other edge meets it."""
    if len(rest) < (1 if matching else 2) or first.width < 2:
        return False
    return first.cells[:3] == ["0", "1", "2"] or not _recurs(first, rest)  # pandas writes the header 0,1,2


def _split_preamble(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Return the rows above the table, and its body.

    The body starts at the first row of the usual width, or at an odd one that looks like a faulty edge.
    """
    for i in range(2, min(5, len(rows))):
        if _are_counts(rows[:i], rows[i:]):
            return rows[:i], rows[i:]
    width = usual_width(rows)
    names = {cell for row in rows if row.width == width for cell in row.cells[:2]}
    for i, row in enumerate(rows):
        if row.width < 2 or (terminal_line(row) and (has_colon(row) or row.cells[0] not in names)):
            continue
        if row.width == width:
            starts = not (width > 2 and _is_title(row, rows[i + 1 : i + 2]))
        elif row.width == 2:
            starts = any(cell in names and not is_number(cell) for cell in row.cells[:2])
        else:
            names_then_numbers = not is_numbers(row) and all(map(is_number, row.cells[2 : row.width]))
            known_nodes = [cell for cell in row.cells if cell in names and not is_number(cell)]
            starts = names_then_numbers or 2 * len(known_nodes) > row.width
        if starts:
            return rows[:i], rows[i:]
    return rows, []


def _are_counts(above: list[Row], body: list[Row]) -> bool:
    """Tell whether several lines hold counts and terminals, though some of them may be as wide as the edges."""
    cells = [cell for row in above for cell in row.filled]
    count = str(len(body))
    if not len(above) < len(cells) <= 4 or not all(map(is_whole, cells)):
        return False
    if above[-1].filled == [count]:
        return True
    ends = {cell for row in body for cell in row.cells[:2]}
    if len(cells) < 4 or cells[1] != count or not all(map(is_whole, ends)) or not ends.issuperset(cells[2:]):
        return False
    highest = max(map(int, ends))
    return int(cells[0]) >= highest and (len(above) > 2 or len(body) > highest)


def _is_title(row: Row, following: list[Row]) -> bool:
    """Tell whether the row is words above a line of counts, and so cannot be the header."""
    wordy = not any(map(is_number, row.cells))
    return wordy and any(below.width < 3 and is_numbers(below) for below in following)


def _is_header(first: Row, rest: list[Row], width: int) -> bool:
    """Tell whether the first row is a header, by its words and by the numbers below them."""
    if first.cells[:4] == ["", "0", "1", "2"]:  # a data frame without names
        return True
    if not rest or first.width != width or any(map(is_number, first.cells)) or _recurs(first, rest):
        return False
    return (
        names_partners(first)
        or (is_chooser(first.cells[0]) and is_choice(first.cells[1]) and not is_choice(rest[0].cell(1)))
        or any(_is_mostly_numbers(rest, i) and (i > 1 or _is_mostly_numbers(rest, 1 - i)) for i in range(min(width, 9)))
    )


def _is_count_line(first: Row, rest: list[Row]) -> bool:
    """Tell whether a row as wide as the edges holds the numbers of nodes and edges, or a count and the terminals.

    Raises InputError if it could as well be an edge.
    """
    ends = {cell for row in rest for cell in row.cells[:2]}
    if not (len(rest) > 2 and is_numbers(first) and all(first.cells[:2]) and all(map(is_whole, ends))):
        return False
    first_number, second_number = map(int, first.cells[:2])
    edges = len(rest)
    nodes = len(ends)
    highest_node = max(map(int, ends))
    may_count_both = second_number == edges and first_number >= max(highest_node, nodes)
    may_name_terminals = (
        first.width == 3 and first_number > highest_node and len(ends.intersection(first.cells[1:])) == 2
    )
    if may_count_both and first.width != 3 and second_number > highest_node:
        return True
    if may_name_terminals and first_number == edges > nodes:
        return True
    if (may_count_both and (first_number == nodes or first.width != 3)) or (
        may_name_terminals and first_number == nodes
    ):
        raise InputError(
            f"It is ambiguous whether {first} is an edge or counts the nodes and edges. If it counts them, remove it; "
            "otherwise put a header such as “from to” or “from to capacity” above it."
        )
    return False


def _has_index(body: list[Row]) -> bool:
    """Tell whether the first column only numbers or names the edges. Raises InputError if that is in doubt."""
    firsts = [row.cells[0] for row in body]
    if not _is_mostly_numbers(body, 2) and _is_mostly_numbers(body, 3):
        return True
    marked = _is_mostly_numbers(body, 1) and not any(map(is_number, firsts))  # as in “e 1 2 5”
    if len(body) > 1 and _is_mostly_numbers(body, 3) and (counts_up(firsts) or marked):
        raise InputError(
            f"It is ambiguous whether the first column of {body[0]} is a node or only marks the row. Add a header "
            "such as “id, from, to, capacity” or “from, to, capacity, cost”."
        )
    return False
