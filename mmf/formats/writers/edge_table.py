"""Save a drawing as CSV, with one edge in each row."""

import csv
import io
import re

from mmf.formats.numerals import number_text
from mmf.formats.readers.tables.edge_table import TERMINAL_COLUMNS
from mmf.formats.spreadsheet import spreadsheet_text
from mmf.model.network import Drawing


def write_csv(drawing: Drawing) -> tuple[str, list[str]]:
    """Return a plain table, and notes. Terminals get columns only where the reader would not find them by itself."""
    text = io.StringIO()
    if not "".join(drawing.nodes).isascii():
        text.write("\ufeff")  # the byte-order mark makes Excel read UTF-8
    has_odd_names = any(re.search(r"[^\w .-]", node) for node in drawing.nodes)
    table = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL if has_odd_names else csv.QUOTE_MINIMAL)
    header = ["source", "target", "capacity" if drawing.directed else "type"]
    terminals = []
    if _needs_terminal_columns(drawing):
        header += TERMINAL_COLUMNS
        terminals = [spreadsheet_text(drawing.source or ""), spreadsheet_text(drawing.sink or "")]
    table.writerow(header)
    for u, v, capacity in drawing.edges:
        third = number_text(capacity) if drawing.directed else "undirected"
        table.writerow([spreadsheet_text(u), spreadsheet_text(v), third, *terminals])
        terminals = ["" for _ in terminals]  # only the first row names them
    notes = []
    if drawing.directed and any("/" in number_text(edge.capacity) for edge in drawing.edges):
        notes.append("A spreadsheet may take a fraction such as 1/3 for a date; import that column as text.")
    return text.getvalue(), notes


def _needs_terminal_columns(drawing: Drawing) -> bool:
    named_like_terminals = [v for v in drawing.nodes if v.casefold() in ("s", "t", "source", "sink")]
    return drawing.directed and ((drawing.source, drawing.sink) != ("s", "t") or len(named_like_terminals) > 2)
