"""The sample networks, and where the app's own files are."""

import os
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

from mmf.formats import link, reading
from mmf.formats.writing import write
from mmf.model.network import Drawing, InputError, Problem

_PACKAGE = Path(__file__).parents[1]
# A wheel carries app.py, pages/ and sample_graphs/ inside the package; a checkout has them beside it.
ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
FIRST = (
    "diamond",
    "three-edge-fork",
    "three-edge-chain",
    "zigzag",
    "rush-hour",
    "alpine-freight",
    "irrigation",
    "roundabout",
    "two-way-street",
    "halves",
    "fractional-vertex",
)


def sample_files() -> dict[str, Path]:
    """By name, in teaching order."""
    files = {path.stem: path for path in sorted((ROOT / "sample_graphs").glob("*.json"))}
    return {name: files[name] for name in (*FIRST, *files)}


@cache
def samples() -> dict[str, Problem]:
    return {name: load(path) for name, path in sample_files().items()}


def sample_name(drawing: Drawing) -> str:
    """Empty if the drawing is no sample."""
    return next((name for name, sample in samples().items() if sample.parts() == drawing.parts()), "")


def on_offer(own: Drawing | None) -> dict[str, str]:
    """Titles by the samples' names, after that of the user's own network, whose name is empty."""
    titles = {"": f"Yours: {own.title}" if own.title else "Your network"} if own else {}
    return titles | {name: sample.title for name, sample in samples().items()}


def located(file: str | Path) -> Path:
    """The file at this path; or, if there is none, the sample of this name."""
    path = Path(file)
    return path if os.path.isfile(path) else sample_files().get(str(file).removesuffix(".json"), path)


def load(
    file: str | Path,
    *,
    format: str | None = None,
    matching: bool = False,
    two_way: bool = False,
    source: str | None = None,
    sink: str | None = None,
    capacity: str | None = None,
    sheet: str | None = None,
) -> Problem:
    """Read a file in any supported format, a sample by its name, or a link from the app. Raises InputError."""
    options: dict[str, Any] = {
        "matching": matching,
        "two_way": two_way,
        "source": source,
        "sink": sink,
        "capacity": capacity,
        "sheet": sheet,
    }
    if (address := link.address_in(file)) is not None:
        return reading.read(_as_native_file(address), **options).problem()
    if not os.path.exists(path := located(file)) and (near := get_close_matches(str(file), sample_files(), 1, 0.75)):
        raise InputError(f"There is no file “{file}”. Did you mean the sample “{near[0]}”?")
    return reading.load(path, format=format, **options)


def _as_native_file(address: dict[str, str]) -> bytes:
    if drawing := link.linked_drawing(address):
        return write(drawing, "json").data
    raise InputError(
        "This link holds no network, and nothing is fetched. Copy the whole address from the app, and put it in "
        "double quotes, or the shell ends it at the first “&”. A file on the web must be downloaded first."
    )
