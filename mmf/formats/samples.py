"""Find the sample networks and the app's own files, and load a network by a path, a sample's name or a link."""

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
    "rush-hour",  # every page opens on the first
    "diamond",
    "three-edge-fork",
    "three-edge-chain",
    "zigzag",
    "alpine-freight",
    "irrigation",
    "roundabout",
    "two-way-street",
    "halves",
    "fractional-vertex",
)


def sample_files() -> dict[str, Path]:
    """Return each sample's file by the sample's name, in teaching order."""
    files = {path.stem: path for path in sorted((ROOT / "sample_graphs").glob("*.json"))}
    return {name: files[name] for name in (*FIRST, *files)}


@cache
def samples() -> dict[str, Problem]:
    """Return each sample's problem by the sample's name, in teaching order."""
    return {name: load(path) for name, path in sample_files().items()}


def sample_name(drawing: Drawing) -> str:
    """Return the name of the sample that equals this drawing, or an empty text if none does."""
    return next((name for name, sample in samples().items() if sample.parts() == drawing.parts()), "")


def located(file: str | Path) -> Path:
    """Return the file at this path, or if there is none, the file of the sample with this name."""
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
    path = located(file)
    if not os.path.exists(path) and (near := get_close_matches(str(file), sample_files(), n=1, cutoff=0.75)):
        raise InputError(f"There is no file “{file}”. Did you mean the sample “{near[0]}”?")
    return reading.load(path, format=format, **options)


def _as_native_file(address: dict[str, str]) -> bytes:
    if drawing := link.linked_drawing(address):
        return write(drawing, "json").data
    raise InputError(
        "This link holds no network, and nothing is fetched. Copy the whole address from the app, and put it in "
        "double quotes, or the shell ends it at the first “&”. A file on the web must be downloaded first."
    )
