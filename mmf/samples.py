"""The sample networks, and where the app's own files are."""

import os
from functools import cache
from pathlib import Path

from mmf import formats
from mmf.network import Problem

_PACKAGE = Path(__file__).parent
# A wheel carries app.py, pages/ and sample_graphs/ inside the package; a checkout has them beside it.
ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
FIRST = ("diamond", "three-edge-fork", "three-edge-chain", "zigzag", "rush-hour", "roundabout", "fractional-vertex")


def sample_files() -> dict[str, Path]:
    """By name, in teaching order."""
    files = {path.stem: path for path in sorted((ROOT / "sample_graphs").glob("*.json"))}
    return {name: files[name] for name in (*FIRST, *files)}


@cache
def samples() -> dict[str, Problem]:
    return {name: load(path) for name, path in sample_files().items()}


def located(file: str | Path) -> Path:
    """The file at this path; or, if there is none, the sample of this name."""
    path = Path(file)
    return path if os.path.isfile(path) else sample_files().get(str(file).removesuffix(".json"), path)


def load(
    file: str | Path,
    *,
    format: str | None = None,
    matching: bool = False,
    source: str | None = None,
    sink: str | None = None,
) -> Problem:
    """Read a file in any supported format, or a sample by its name. Raises InputError."""
    return formats.load(located(file), format=format, matching=matching, source=source, sink=sink)
