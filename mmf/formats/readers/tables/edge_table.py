"""A table with one edge in each row."""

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
from mmf.formats.wording import Advice
from mmf.model.network import InputError

# Comment lines would trip pandas, so a saved table has its terminals in columns of their own.
TERMINAL_COLUMNS = {"network source": "source", "network sink": "sink"}
_DIRECTED = {
    "type": {"directed": True, "undirected": False},
    "directed": {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False},
}


def read_edge_table(grid: Grid, columns: Columns, options: Options) -> Draft:
    draft = Draft("an edge table", separator=grid.separator, notes=list(columns.notes))
    draft.likely_capacities = [name for name in columns.likely_capacities if name not in TERMINAL_COLUMNS]
    if columns.doubtful_header:
        draft.settle_header(columns.doubtful_header.text, options)
    draft.states_direction = False
    names = columns.names
    unnamed = [f"column {i + 1}" for i in range(len(names), max((row.width for row in columns.body), default=0))]
    others = [(i, name) for i, name in enumerate(names + unnamed) if i not in (columns.tail, columns.head)][:200]
    kind = next((name for _, name in others if plain_name(name) in ("type", "directed")), None)
    capacities = [names.index(name) for name in capacity_names(names) or draft.likely_capacities]
    body, model = _split_model(columns, capacities)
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
        directed = _DIRECTED[plain_name(kind)].get(values[kind].casefold()) if kind else None
        if kind and directed is not None:
            del values[kind]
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


def _split_model(columns: Columns, capacities: list[int]) -> tuple[list[Row], list[Row]]:
    """Set aside the objective and the constraints that a Solver sheet has below its last edge."""
    body, tail, head = columns.body, columns.tail, columns.head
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
    """As on each page of a printed table, or under headings that are merged over a row of units."""
    if not columns.header or any(row.cell(i) != columns.header.cell(i) for i in (columns.tail, columns.head)):
        return False
    under_merged = row is columns.body[0] and not any(map(is_number, row.cells))
    return row.cells == columns.header.cells or under_merged


def _settle_sides(draft: Draft, columns: Columns, advice: Advice, *, matching: bool) -> None:
    """To be matched, 1 in one column and 1 in the other may be one node or two."""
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
    """Whether a row among the edges is a row of units, a total, a footnote or a line about the terminals."""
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
    width = len(columns.names)
    # A remark in a column without a heading is harmless. A number there is half of one that a comma has split.
    if row.width > width and (
        not columns.header
        or (row.width > len(columns.header.cells) and row.cells[width])
        or is_number(row.cells[width])
    ):
        mark = {",": "a comma", " ": "a space"}.get(separator)
        advice = f" Put quotation marks round a cell with {mark} in it." if mark else ""
        raise InputError(f"There are {row.width} cells in {row}, but the table has {width} columns.{advice}")
    tail, head = row.cell(columns.tail), row.cell(columns.head)
    if columns.tail == columns.head:
        tail, head = edge_in_cell(tail) or ("", "")
    if not tail or not head:
        raise InputError(f"An edge needs two nodes, but {row} lacks one.")
    if any("\n" in name and separator and separator in name for name in (tail, head)):
        raise InputError(f"A name in {row.place} runs over several lines. Is a quotation mark missing?")
    return original_text(tail), original_text(head)
