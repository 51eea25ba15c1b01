"""A table with one edge in each row."""

import csv
import io
import re

from mmf.formats.attributes import plain_name
from mmf.formats.draft import Draft
from mmf.formats.numerals import is_number, number_text
from mmf.formats.spreadsheet import original_text, spreadsheet_text
from mmf.formats.tables.columns import Columns
from mmf.formats.tables.grid import Grid, Row
from mmf.formats.tables.headings import is_total
from mmf.formats.tables.pasted import edge_in_cell
from mmf.formats.tables.surroundings import has_colon, is_numbers, read_surroundings, terminal_line
from mmf.model.network import Drawing, InputError


def read_edge_table(grid: Grid, columns: Columns) -> Draft:
    draft = Draft("an edge table", separator=grid.separator, notes=list(columns.notes))
    names = [name or f"column {i + 1}" for i, name in enumerate(columns.names)]
    others = [(i, name) for i, name in enumerate(names) if i not in (columns.tail, columns.head)][:200]
    outside = list(columns.above)
    directions: dict[bool, Row] = {}
    kind = next((i for i, name in others if plain_name(name) in ("type", "directed")), None)
    for i, row in enumerate(columns.body):
        if columns.header and row.cells == columns.header.cells:
            continue  # repeated on each page
        if _is_outside(row, columns, first=i == 0, last=i >= len(columns.body) - 2):
            outside.append(row)
            continue
        tail, head = _ends(row, columns, grid.separator)
        draft.add_edge(tail, head, {name: row.cell(column) for column, name in others}, row.place)
        if kind is not None:
            directions.setdefault(_is_directed(names[kind], row.cell(kind)), row)
    if False in directions and True in directions:
        raise InputError(f"The table mixes directed edges with undirected ones, as in {directions[False]}.")
    draft.directed = False not in directions
    read_surroundings(draft, outside, grid.comments)
    for comment in grid.comments:
        if comment.width == len(names) and any(cell in draft.nodes for cell in comment.cells):
            draft.notes.append(f"Comments are passed over, though {comment} looks like an edge.")
            break
    return draft


def _is_directed(heading: str, cell: str) -> bool:
    if plain_name(heading) == "directed":
        return cell.casefold() not in ("false", "no", "0")
    return cell.casefold() != "undirected"


def _is_outside(row: Row, columns: Columns, *, first: bool, last: bool) -> bool:
    """Whether a row among the edges is a row of units, a total, a footnote or a line about the terminals."""
    filled = row.filled
    ends = row.cell(columns.tail), row.cell(columns.head)
    if not all(ends) and is_total(filled[0]):
        return True
    if not any(ends):
        return last or (first and not any(map(is_number, filled)))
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
        not columns.header or row.width > len(columns.header.cells) or is_number(row.cells[width])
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


def write_csv(drawing: Drawing) -> tuple[str, list[str]]:
    """A plain table. Terminals get comment lines only where the reader would not find them by itself."""
    # The byte-order mark makes Excel read UTF-8.
    text = io.StringIO()
    text.write("" if "".join(drawing.nodes).isascii() else "\ufeff")
    risky = any(re.search(r"[^\w .-]", node) for node in drawing.nodes)
    table = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL)
    plain_terminals = [v for v in drawing.nodes if v.casefold() in ("s", "t", "source", "sink")]
    if drawing.directed and ((drawing.source, drawing.sink) != ("s", "t") or len(plain_terminals) > 2):
        terminals = ("# source", drawing.source), ("# sink", drawing.sink)
        table.writerows((role, spreadsheet_text(node)) for role, node in terminals if node is not None)
    table.writerow(["source", "target", "capacity" if drawing.directed else "type"])
    for u, v, capacity in drawing.edges:
        table.writerow(
            [spreadsheet_text(u), spreadsheet_text(v), number_text(capacity) if drawing.directed else "undirected"]
        )
    fractions = drawing.directed and any("/" in number_text(edge.capacity) for edge in drawing.edges)
    return text.getvalue(), [
        "A spreadsheet may take a fraction such as 1/3 for a date; import that column as text."
    ] * fractions
