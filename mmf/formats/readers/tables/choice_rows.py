"""Read rows of choices, each of which has a name, such as a student's, and then all that it may be paired with."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from mmf.formats.attributes import plain_name
from mmf.formats.draft import Draft
from mmf.formats.numerals import is_number
from mmf.formats.options import Options
from mmf.formats.readers.tables.grid import PREAMBLE_ROWS, Grid, Row, counts_up, is_whole
from mmf.formats.readers.tables.headings import (
    is_choice,
    is_chooser,
    is_index,
    is_ordinal,
    is_side,
    names_partners,
    without_rank,
)
from mmf.formats.readers.tables.surroundings import read_surroundings
from mmf.formats.readers.tables.ticks import says_no
from mmf.formats.spreadsheet import original_text
from mmf.formats.wording import quoted
from mmf.model.network import InputError, listed

_LIST_SEPARATOR = re.compile(r"[,;|\n]")
_SAMPLE = 200  # rows by which a header is judged


class ChoiceTable(NamedTuple):
    """This is a table cut down to rows that each hold a name and then its choices, with what stood around them."""

    outside: list[Row]
    header: Row | None
    rows: list[Row]
    notes: list[str]


def headed_choices(grid: Grid) -> ChoiceTable | None:
    """Return the rows of choices, if a header such as “student, choice 1, choice 2” shows that they are."""
    for i, header in enumerate(grid.rows[:PREAMBLE_ROWS]):
        body = grid.rows[i + 1 :]
        if _has_shape_of_header(header) and (columns := _choice_columns(header, grid.rows[:i], body[:_SAMPLE])):
            return _under_header(grid.rows[:i], header, body, columns)
    return None


def unheaded_choices(grid: Grid, options: Options) -> ChoiceTable | None:
    """Return the rows of choices, if colons or the names in the later columns show that they are."""
    if options.directed is not False:
        return None
    start = next((i for i, row in enumerate(grid.rows) if row.width > 1 or re.search(r": *\S", row.cells[0])), 0)
    above = grid.rows[:start]
    rows = grid.rows[start:]
    if len(rows) > 1 and all(re.match(r"[^:]+:(\s|$|\D)", row.cells[0]) for row in rows):
        return ChoiceTable(above, None, _split_at_colons(rows, grid.separator), [])
    names = [row.cells[0] for row in rows]
    later = {cell for row in rows for cell in row.cells[2:] if not says_no(cell)}
    earlier = {cell for row in rows for cell in row.cells[:2]}
    if len(set(names)) < len(names) or later.isdisjoint(earlier):
        return None
    # The later columns may also be capacities, or ranks, or with the second column the two ends of a numbered edge.
    if any(map(is_number, later)) or any(map(is_ordinal, later)) or counts_up(names) or counts_up(names[1:]):
        return None
    if names_partners(Row("", [without_rank(cell) for cell in rows[0].cells[1:]])) and _may_be_header(
        rows[0], rows[1:]
    ):
        return None
    return ChoiceTable(above, None, rows, [])


def read_choices(grid: Grid, table: ChoiceTable, options: Options) -> Draft:
    """Read the rows as a matching problem, with an edge for each choice. A row without any is a node too."""
    draft = Draft("rows of choices", notes=list(table.notes))
    rows = table.rows
    if table.header is None and _may_be_header(rows[0], rows[1:]):
        if draft.settle_header(rows[0].text, options):
            rows = rows[1:]
        else:
            draft.notes.append(f"The first row of choices is {rows[0]}. If that is a header, {options.advice.header}.")
    names = {row.cells[0] for row in rows}
    choices = {cell for row in rows for cell in row.cells[1:] if not says_no(cell)}
    numbered_apart = any(map(is_whole, names & choices))
    prefix = "choice " if numbered_apart else ""
    if numbered_apart:
        draft.notes.append("The rows and their choices are two sides, numbered apart.")
    _check_names(rows)
    for row in rows:
        name = original_text(row.cells[0])
        draft.add_node(name)
        for choice in dict.fromkeys(row.cells[1:]):
            if choice in choices:
                draft.add_edge(name, prefix + original_text(choice), {}, row.place)
    draft.notes.append("Each choice is a pair that is allowed; their order plays no part.")
    read_surroundings(draft, table.outside, grid.comments, options.advice, node_count_only=True)
    draft.directed = False
    return draft


def warn_of_further_choices(draft: Draft) -> None:
    """Add a warning to a table that was read as edges, if its other cells may hold more pairs."""
    if found := next(_further_choices(draft), None):
        cell, place = found
        draft.notes.append(
            f"Warning: {quoted(cell)} in {place} may hold a further choice, but each row is read as one pair. To read "
            "every choice, give each a column, headed “name, choice 1, choice 2”, and leave the format to the content."
        )


def _further_choices(draft: Draft) -> Iterator[tuple[str, str]]:
    """Yield each cell of an edge table that looks like a choice or a list of them, with its place."""
    heads = {edge.target for edge in draft.edges}
    listed_heads = Counter(part.strip() for head in heads for part in _LIST_SEPARATOR.split(head))
    one_row_each = len({edge.source for edge in draft.edges}) == len(draft.edges)
    for edge in draft.edges:
        parts = _LIST_SEPARATOR.split(edge.target)
        if one_row_each and len(parts) > 1 and any(listed_heads[part.strip()] > 1 for part in parts):
            yield edge.target, edge.place
        for heading, cell in edge.attributes.items():
            is_name = not is_number(cell)
            unheaded = heading.startswith("column ") and (is_name or cell in heads)
            if (is_name and cell in heads) or (one_row_each and (unheaded or is_choice(heading))):
                yield cell, edge.place


def _check_names(rows: list[Row]) -> None:
    places: dict[str, str] = {}
    for row in rows:
        name = row.cells[0]
        if not name:
            raise InputError(f"The choices in {row} have no name before them.")
        if name in places:
            raise InputError(
                f"{quoted(name)} has choices in {places[name]} and in {row.place}. If that is one name, put them all "
                "in one row; if it is two, spell them apart."
            )
        places[name] = row.place


def _may_be_header(first: Row, rest: list[Row]) -> bool:
    return {cell for row in rest for cell in row.cells}.isdisjoint(first.filled)


def _has_shape_of_header(row: Row) -> bool:
    """Tell whether a row has only words, or only ranks after a heading such as “student”."""
    if not 2 <= row.width <= 200:
        return False
    return not any(map(is_number, row.cells)) or (is_chooser(row.cells[0]) and counts_up(row.cells[1 : row.width]))


def _under_header(above: list[Row], header: Row, body: list[Row], columns: list[int]) -> ChoiceTable:
    notes = [f"The header is {header}."]
    others = [i for i in range(header.width) if i not in columns]
    name_column = _name_column(header, others)
    outside = list(above)
    rows = []
    for row in body:
        choices = [row.cell(i) for i in columns]
        if len(columns) == 1:
            choices = [choice.strip() for choice in _LIST_SEPARATOR.split(choices[0])]
        if len(row.filled) == 1 and len(row.text.split()) > 3:  # a footnote
            outside.append(row)
        else:
            rows.append(Row(row.place, [row.cell(name_column), *choices]))
    if len(columns) == 1:
        notes.append(f"Each cell under {quoted(header.cells[columns[0]])} is read as a list of choices.")
    if unused := [header.cells[i] for i in others if i != name_column and header.cells[i]]:
        notes.append(f"The names are those under {quoted(header.cells[name_column])}. Not used: {listed(unused)}.")
    return ChoiceTable(outside, header, rows, notes)


def _choice_columns(header: Row, above: list[Row], body: list[Row]) -> list[int]:
    """Return the columns that hold choices, or nothing if this row is no header of choices."""
    headed = [i for i in _headed_as_choices(header) if _holds_choices(header, i, body)]
    cells = {cell for row in above + body for cell in row.filled}
    if len(headed) in (0, header.width) or any(
        header.cells[i] in cells and not is_whole(header.cells[i]) for i in headed
    ):
        return []
    columns = list(headed)
    for i in range(headed[0], max((row.width for row in body), default=0)):
        if not header.cell(i) and i - 1 in columns:  # under a heading that spans several columns
            columns.append(i)
    if len(columns) == 1:
        # With a single choice in each row, it is a plain table of edges.
        return columns if any(_LIST_SEPARATOR.search(row.cell(columns[0])) for row in body) else []
    # Numbers beside names are ranks or capacities.
    kinds = {is_number(row.cell(i)) for row in body for i in columns if not says_no(row.cell(i))}
    return sorted(columns) if len(kinds) == 1 else []


def _headed_as_choices(header: Row) -> Iterator[int]:
    """Yield the columns with a heading such as “choice 1”, “projects”, “2nd”, or “shift 1” beside “shift 2”."""
    first, *headings = header.cells[: header.width]
    if is_choice(first) and any(map(is_chooser, headings)) and any(map(is_choice, headings)):  # the names come later
        yield 0
    stems = [without_rank(heading) for heading in headings]
    for i, (heading, stem) in enumerate(zip(headings, stems, strict=True), 1):
        if is_choice(heading) or (is_side(stem) and stem.endswith("s")):
            yield i
        elif heading and stems.count(stem) > 1 and stem != without_rank(first):
            # Beside an index, “node 1, node 2” and “student 1, student 2” are the two ends of an edge.
            may_be_ends = is_index(first) or len(stem) < 3 or names_partners(Row("", [stem]))
            if is_chooser(first) or not may_be_ends:
                yield i


def _holds_choices(header: Row, column: int, body: list[Row]) -> bool:
    """Tell whether the cells under a heading are things that are chosen, and not ranks or ratings of one thing."""
    heading = header.cells[column]
    cells = [row.cell(column) for row in body if row.cell(column)]
    if "0" in cells or any(map(is_ordinal, cells)):
        return False
    if any(map(is_number, cells)):
        is_lettered = re.search(r" [a-e]$", plain_name(heading))
        return (is_choice(heading) or is_side(heading)) and not is_lettered and "[" not in heading
    # In a table without a header, “Project 1” stands above “Project 2”.
    return is_chooser(header.cells[0]) or without_rank(heading) not in map(without_rank, cells)


def _name_column(header: Row, candidates: list[int]) -> int:
    """Return the column that says whose choices a row holds. A heading such as “student” counts before the order."""
    named = [i for i in candidates if is_chooser(header.cells[i])]
    return (named or candidates)[0]


def _split_at_colons(rows: list[Row], separator: str) -> list[Row]:
    """Cut rows such as “Noor: Bridges, Sensors” into the name and the choices."""
    texts = [(separator or ",").join(row.filled) for row in rows]
    has_separators = any(_LIST_SEPARATOR.search(text) for text in texts)
    split = []
    for row, text in zip(rows, texts, strict=True):
        name, _, rest = text.partition(":")
        choices = _LIST_SEPARATOR.split(rest) if has_separators else rest.split()
        split.append(Row(row.place, [cell.strip() for cell in (name, *choices)]))
    return split
