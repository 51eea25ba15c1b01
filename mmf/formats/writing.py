"""Save a drawing in a chosen format."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from mmf.formats.limits import MAX_FILE_BYTES
from mmf.formats.reading import read
from mmf.formats.writers.dimacs import write_dimacs
from mmf.formats.writers.dot import write_dot
from mmf.formats.writers.edge_table import write_csv
from mmf.formats.writers.graphml import write_graphml
from mmf.formats.writers.native import write_json
from mmf.model.network import Drawing, InputError, listed


class Writer(NamedTuple):
    """This describes a format that can be saved: its name on the screen, its file ending and its media type."""

    label: str
    suffix: str
    mime: str


class Saved(NamedTuple):
    """This is the content of a saved file, with notes on what its format could not hold."""

    data: bytes
    notes: tuple[str, ...]  # what the format could not hold


WRITERS = {
    "json": Writer("JSON (native)", ".json", "application/json"),
    "csv": Writer("CSV", ".csv", "text/csv"),
    "graphml": Writer("GraphML", ".graphml", "application/graphml+xml"),
    "dot": Writer("DOT", ".dot", "text/vnd.graphviz"),
    "dimacs": Writer("DIMACS", ".dimacs", "text/plain"),
}
_WRITE: dict[str, Callable[[Drawing], tuple[str, list[str]]]] = {
    "json": write_json,
    "csv": write_csv,
    "graphml": write_graphml,
    "dot": write_dot,
    "dimacs": write_dimacs,
}


def write(drawing: Drawing, format: str) -> Saved:
    """Return the file's content in this format, with a note on whatever would not come back from it."""
    if format not in WRITERS:
        raise InputError(f"Cannot save as “{format}”. The formats are {listed(list(WRITERS))}.")
    if format != "json":  # only the native file keeps a drawing half finished
        with suppress(InputError):
            drawing = drawing.problem()
    text, notes = _WRITE[format](drawing)
    data = text.encode(errors="replace")
    if format != "json" or len(data) > MAX_FILE_BYTES:
        notes = _losses(drawing, data, WRITERS[format].label) + notes
    return Saved(data, tuple(notes))


def _losses(drawing: Drawing, data: bytes, label: str) -> list[str]:
    """Return a note on what the saved file lacks.

    That is found by reading the file back, so that the note cannot fall out of step with the reader.
    """
    try:
        back = read(data)
    except InputError as error:
        return [f"{label} cannot hold this network, and the file will not open here again. {error}"]
    if drawing.source is not None and drawing.sink is not None:
        with suppress(InputError):
            back = back.problem()
    joined = {node for edge in drawing.edges for node in edge[:2]}
    lone = [node for node in drawing.nodes if node not in joined and node not in back.index]
    compared = slice(None if drawing.directed else 2)  # the edges of a matching problem need no capacities
    same_edges = [edge[compared] for edge in back.edges] == [edge[compared] for edge in drawing.edges]
    same_terminals = (back.source, back.sink) == (drawing.source, drawing.sink)
    moved = [
        v for v, place in drawing.positions.items() if v in drawing.index and back.positions.get(v) != tuple(place)
    ]
    losses = {
        f"nodes without edges ({listed(lone)})": bool(lone),
        "some names exactly as they are": not same_edges,
        "which nodes are the source and the sink": drawing.directed and not same_terminals,
        "the positions": bool(moved),
        "the title": back.title != drawing.title,
        "the description": back.description != drawing.description,
    }
    lost = [what for what, is_lost in losses.items() if is_lost]
    return [f"{label} cannot hold {', or '.join(lost)}. The native JSON file keeps everything."] if lost else []
