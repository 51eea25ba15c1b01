"""Saving a drawing in a chosen format."""

from collections.abc import Callable
from typing import NamedTuple

from mmf.formats.node_link import write_json
from mmf.network import Drawing, InputError, listed


class Writer(NamedTuple):
    label: str
    suffix: str
    mime: str


class Saved(NamedTuple):
    data: bytes
    notes: tuple[str, ...]  # what the format could not hold


WRITERS = {
    "json": Writer("JSON (native)", ".json", "application/json"),
}
_WRITE: dict[str, Callable[[Drawing], tuple[str, list[str]]]] = {"json": write_json}


def write(drawing: Drawing, format: str) -> Saved:
    if format not in WRITERS:
        raise InputError(f"Cannot save as “{format}”. The formats are {listed(list(WRITERS))}.")
    text, notes = _WRITE[format](drawing)
    return Saved(text.encode(errors="replace"), tuple(notes))
