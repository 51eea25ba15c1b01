"""Read a table with one edge in each row."""

from mmf.formats.attributes import capacity_names, plain_name
from mmf.formats.draft import Draft
from mmf.formats.numerals import is_number, is_number_or_formula
from mmf.formats.options import Options
from mmf.formats.readers.tables.choice_rows import warn_of_further_choices
from mmf.formats.readers.tables.columns import Columns
from mmf.formats.readers.tables.grid import Grid, Row, is_whole
from mmf.formats.readers.tables.headings import is_total, side_names, starts_model
from mmf.formats.readers.tables.pasted import edge_in_cell
from mmf.formats.readers.tables.surroundings import has_colon, is_numbers, read_surroundings, terminal_line
from mmf.formats.spreadsheet import original_text
from mmf.formats.wording import Advice, sentences
from mmf.model.network import InputError

# Comment lines would trip pandas, so a saved table has its terminals in columns of their own.
TERMINAL_COLUMNS = {"network source": "source", "network sink": "sink"}
_QUOTING_ADVICE = {
    ",": "Put quotation marks round a cell with a comma in it.",
    " ": "Put quotation marks round a cell with a space in it.",
}
_DIRECTED = {
    "type": {"directed": True, "undirected": False},
    "directed": {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False},
}


def read_edge_table(grid: Grid, columns: Columns, options: Options) -> Draft:
    """Read the table's body into a draft, and then the titles, counts and terminals that stand around it."""
    draft = Draft("an edge table", separator=grid.separator, notes=list(columns.notes))
    draft.likely_capacities = [name for name in columns.likely_capacities if name not in TERMINAL_COLUMNS]
    if columns.doubtful_header:
        draft.settle_header(columns.doubtful_header.text, options)
    draft.states_direction = False
    names = columns.names
    unnamed = [f"column {i + 1}" for i in range(len(names), max((row.width for row in columns.body), default=0))]
    others = [(i, name) for i, name in enumerate(names + unnamed) if i not in (columns.tail, columns.head)][:200]
    direction_column = next((name for _, name in others if plain_name(name) in ("type", "directed")), None)
    capacities = [names.index(name) for name in capacity_names(names) or draft.likely_capacities]
    body, model = _split_off_solver_model(columns, capacities)
    outside = list(columns.above)
    for i, row in enumerate(body):
        if _repeats_header(row, columns):
            continue
        if _is_outside(row, columns, capacities, first=i == 0, last=i >= len(body) - 2):
            outside.append(row)
            continue
        values = {name: row.cell(column) for column, name in others}
        for heading, role in TERMINAL_COLUMNS.items():
            if terminal := original_text(values.pop(heading, "")):
                draft.describe({role: terminal})
        directed = (
            _DIRECTED[plain_name(direction_column)].get(values[direction_column].casefold())
            if direction_column
            else None
        )
        if direction_column and directed is not None:
            del values[direction_column]
            draft.states_direction = True
        draft.add_edge(*_ends(row, columns, grid.separator), values, row.place, directed is not False)
    for terminal in filter(None, (draft.source, draft.sink)):
        draft.add_node(terminal)  # it may have no edges
    read_surroundings(draft, outside + model, grid.comments, options.advice)
    if draft.directed and not options.directed:
        _settle_sides(draft, columns, options.advice, matching=options.directed is False)
    if options.directed is False:
        warn_of_further_choices(draft)
    for comment in grid.comments:
        if comment.width == len(names) and any(cell in draft.nodes for cell in comment.cells):
            draft.notes.append(f"Comments are passed over, though {comment} looks like an edge.")
            break
    return draft


def _split_off_solver_model(columns: Columns, capacities: list[int]) -> tuple[list[Row], list[Row]]:
    """Return the rows of the edges, and apart from them the objective and constraints that a Solver sheet has below."""
    body = columns.body
    tail = columns.tail
    head = columns.head
    numbered = bool(body) and any(is_number(row.cell(head)) for row in body[:2])

    def is_edge(row: Row) -> bool:
        has_ends = row.cell(tail) and row.cell(head) and (numbered or not is_number_or_formula(row.cell(head)))
        return bool(has_ends) and any(is_number_or_formula(row.cell(i)) for i in capacities)

    end = next((i + 1 for i in reversed(range(len(body))) if is_edge(body[i])), 0)
    nodes = {row.cell(i) for row in body[:end] for i in (tail, head) if not is_number(row.cell(i))} - {""}
    for i, row in enumerate(body[end:], end):
        if columns.header and end and starts_model(row) and nodes.isdisjoint((row.cell(tail), row.cell(head))):
            return body[:i], body[i:]
    return body, []


def _repeats_header(row: Row, columns: Columns) -> bool:
    """Tell whether the row repeats the header, as on each page of a printed table or under merged headings."""
    if not columns.header or any(row.cell(i) != columns.header.cell(i) for i in (columns.tail, columns.head)):
        return False
    under_merged = row is columns.body[0] and not any(map(is_number, row.cells))
    return row.cells == columns.header.cells or under_merged


def _settle_sides(draft: Draft, columns: Columns, advice: Advice, *, matching: bool) -> None:
    """Decide whether a number that stands in both columns is one node or two, and note how to get the other reading."""
    shared = {edge.source for edge in draft.edges} & {edge.target for edge in draft.edges}
    if not shared or not all(map(is_whole, draft.nodes)):
        return
    sides = columns.header and side_names(columns.header, columns.tail, columns.head)
    if sides and not matching:
        draft.notes.append(f"A number is the same node in both columns. To match them as two sides, {advice.matching}.")
    elif sides:
        draft.separate_sides(*sides)
        draft.notes.append("By their headings, the columns are two sides, numbered apart. If not, head them “u, v”.")
    elif matching:
        draft.notes.append(
            "A number is the same node in both columns. If they are two sides numbered apart, head them “worker, job”."
        )


def _is_outside(row: Row, columns: Columns, capacities: list[int], *, first: bool, last: bool) -> bool:
    """Tell whether a row among the edges is a row of units, a total, a footnote or a line about the terminals."""
    filled = row.filled
    ends = row.cell(columns.tail), row.cell(columns.head)
    if not all(ends) and is_total(filled[0]):
        return True
    if not any(ends):
        beside = bool(capacities) and not any(map(row.cell, capacities))  # part of another table
        return last or beside or (first and not any(map(is_number, filled)))
    if terminal_line(row) and has_colon(row):
        return True
    if len(filled) == 1 and columns.tail != columns.head:
        return len(filled[0].split()) > 3 and not is_number(filled[0].split()[-1])
    # Exercises may end on “source sink”. Only after counts, which then prove that no edge is lost.
    counts = sum(len(above.filled) for above in columns.above if is_numbers(above))
    return last and counts == 2 and len(filled) == 2 < len(columns.names) and is_numbers(row) and not columns.header


def _ends(row: Row, columns: Columns, separator: str) -> tuple[str, str]:
    """Return the tail and the head in a row. Raises InputError if it lacks one, or has more cells than the table."""
    width = len(columns.names)
    if row.width > width and not _ends_in_remark(row, columns):
        cause = f"There are {row.width} cells in {row}, but the table has {width} columns."
        raise InputError(sentences(cause, _QUOTING_ADVICE.get(separator, "")))
    tail = row.cell(columns.tail)
    head = row.cell(columns.head)
    if columns.tail == columns.head:
        tail, head = edge_in_cell(tail) or ("", "")
    if not tail or not head:
        raise InputError(f"An edge needs two nodes, but {row} lacks one.")
    if any("\n" in name and separator and separator in name for name in (tail, head)):
        raise InputError(f"A name in {row.place} runs over several lines. Is a quotation mark missing?")
    return original_text(tail), original_text(head)


def _ends_in_remark(row: Row, columns: Columns) -> bool:
    """Tell whether the cells past the last heading are a harmless remark, and no part of a cell that was split."""
    if not columns.header:
        return False
    first_extra = row.cells[len(columns.names)]
    spills_over = row.width > len(columns.header.cells) and first_extra
    return not spills_over and not is_number(first_extra)
