"""Saving as CSV, with one edge in each row."""

import csv
import io
import re

from mmf.formats.numerals import number_text
from mmf.formats.readers.tables.edge_table import TERMINAL_COLUMNS
from mmf.formats.spreadsheet import spreadsheet_text
from mmf.model.network import Drawing


def write_csv(drawing: Drawing) -> tuple[str, list[str]]:
    """A plain table. Terminals get columns only where the reader would not find them by itself."""
    # The byte-order mark makes Excel read UTF-8.
    text = io.StringIO()
    text.write("" if "".join(drawing.nodes).isascii() else "\ufeff")
    risky = any(re.search(r"[^\w .-]", node) for node in drawing.nodes)
    table = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL)
    plain_terminals = [v for v in drawing.nodes if v.casefold() in ("s", "t", "source", "sink")]
    marked = drawing.directed and ((drawing.source, drawing.sink) != ("s", "t") or len(plain_terminals) > 2)
    table.writerow(
        ["source", "target", "capacity" if drawing.directed else "type", *(TERMINAL_COLUMNS if marked else ())]
    )
    terminals = [spreadsheet_text(node or "") for node in (drawing.source, drawing.sink) if marked]
    for u, v, capacity in drawing.edges:
        third = number_text(capacity) if drawing.directed else "undirected"
        table.writerow([spreadsheet_text(u), spreadsheet_text(v), third, *terminals])
        terminals = [""] * len(terminals)
    fractions = drawing.directed and any("/" in number_text(edge.capacity) for edge in drawing.edges)
    return text.getvalue(), [
        "A spreadsheet may take a fraction such as 1/3 for a date; import that column as text."
    ] * fractions
