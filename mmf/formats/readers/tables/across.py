"""Find an edge table that runs across: its headings are in the first column, and each further column is an edge."""

from mmf.formats.attributes import capacity_names
from mmf.formats.numerals import is_number
from mmf.formats.readers.tables.grid import PREAMBLE_ROWS, Grid, Row, usual_width
from mmf.formats.readers.tables.headings import is_index, named_ends, names_partners
from mmf.formats.readers.tables.pasted import edge_in_cell
from mmf.formats.readers.tables.surroundings import has_colon, is_numbers, terminal_line
from mmf.formats.wording import Advice, AmbiguousInput


def transposed_table(grid: Grid) -> Grid | None:
    """Return the table with an edge in each row, if its headings show that it has one in each column."""
    if len(grid.rows) > PREAMBLE_ROWS:
        return None
    rows = _table_rows(grid)
    if len(rows) < 2 or not _starts_with_headings(rows):
        return None
    width = max(row.width for row in rows)
    columns = [Row(f"column {i + 1}", [row.cell(i) for row in rows]) for i in range(width)]
    above = grid.rows[: grid.rows.index(rows[0])]
    below = [row for row in grid.rows[len(above) :] if row not in rows]
    return grid._replace(rows=[*above, *below, *(column for column in columns if column.filled)])


def refuse_unheaded_columns(grid: Grid, advice: Advice) -> None:
    """Raise AmbiguousInput for rows that may hold all the tails, all the heads and all the capacities."""
    if len(grid.rows) > PREAMBLE_ROWS:
        return
    rows = _table_rows(grid)
    if len(rows) not in (2, 3) or rows[0].width < 4 or not all(len(row.filled) == rows[0].width for row in rows):
        return
    without_first = [Row(row.place, row.filled[1:]) for row in rows]
    without_last = [Row(row.place, row.filled[:-1]) for row in rows]
    headed_last = not is_number(rows[-1].filled[-1]) and _could_be_edges(without_last)
    if _could_be_edges(rows) or _could_be_edges(without_first) or headed_last:
        raise AmbiguousInput(
            f"The table from {rows[0].place} on may run across, with an edge in each column. If so, transpose it, or "
            f"start its rows with “from”, “to” and “capacity”. If each row is one edge, {advice.read_as('edges')}.",
            ("edges",),
        )


def _table_rows(grid: Grid) -> list[Row]:
    """Return the rows that are no titles and no lines about the terminals."""
    least_width = 3 if usual_width(grid.rows) > 2 else 2
    return [row for row in grid.rows if row.width >= least_width and not (terminal_line(row) and has_colon(row))]


def _starts_with_headings(rows: list[Row]) -> bool:
    """Tell whether the rows' first cells are the headings of an edge table, and not nodes that have such names."""
    headings = Row("", [row.cells[0] for row in rows])
    others = {cell for row in rows for cell in row.filled[1:]}
    if len(set(headings.cells)) < len(rows) or not others.isdisjoint(headings.filled):
        return False
    capacities = capacity_names(headings.cells)
    if any(is_number(row.filled[-1]) for row in rows if row.cells[0] in capacities):
        edges_in_cells = is_index(headings.cells[0]) and edge_in_cell(rows[0].cell(1))
        return bool(named_ends(headings) or edges_in_cells)
    # Without capacities, it takes whole words, and more columns than a table of edges has.
    ends = named_ends(headings) or ((0, 1) if names_partners(headings) else None)
    if ends is None or named_ends(rows[0]):
        return False
    tails = rows[ends[0]]
    heads = rows[ends[1]]
    return len(tails.cells[0]) > 1 and tails.width == heads.width > 3


def _could_be_edges(rows: list[Row]) -> bool:
    """Tell whether the columns make a network: a tail over a head, or both in one cell, and perhaps a capacity."""
    tails, heads, *capacities = (row.filled for row in rows)
    if not capacities and all(map(edge_in_cell, tails)):
        return all(map(is_number, heads))
    if not all(is_number(cell) for row in capacities for cell in row):
        return False
    if any(tail == head for tail, head in zip(tails, heads, strict=True)):
        return False
    starts = set(tails)
    ends = set(heads)
    if capacities and not (is_numbers(rows[0]) and is_numbers(rows[1])):
        return not starts.isdisjoint(ends) and not all(map(is_number, tails[2:] + heads[2:]))
    # Other tables have this shape too, so the columns must also give one source and one sink.
    return len(starts - ends) == len(ends - starts) == 1 and len(starts) < len(tails)
