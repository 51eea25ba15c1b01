"""The HTML page of a lecture or of its slides: a head with all styles and scripts, and then a piece for each step."""

import gzip
import json
import re
from base64 import b64encode
from pathlib import Path

from mmf.hosts.lecture import frames
from mmf.screens.explore.screen import steps_of
from mmf.web import assets
from mmf.web.board import PACKAGE, render
from mmf.web.events import Page
from mmf.web.files import Export, Lecture
from mmf.web.slots import measured

HERE = Path(__file__).parent
_START_OF_PART = re.compile('(?=<section|<svg|<div class="card)')
_RELATIVE_IMPORT = re.compile(r'(?<= from ")\.[^"]+')


def head(lecture: Lecture) -> str:
    """Write all that comes before the steps. Slides need no scripts."""
    style_sheets = [*assets.styles(Page.EXPLORE), HERE / "lecture.css"]
    return render(
        "hosts/lecture/lecture.html",
        title=frames.title(lecture.trace),
        styles=[assets.with_fonts(file) for file in style_sheets],
        modules=_import_map(HERE / "lecture.js") if lecture.kind == Export.PLAYER else None,
        steps=steps_of(lecture.trace, lecture.positions),
    )


def slide(lecture: Lecture, index: int) -> str:
    """Write one step as a slide to print."""
    view = frames.view_at(lecture, index)
    with measured(frames.leaving_room(frames.WIDE, view)):
        return render("hosts/lecture/slide.html", frame=frames.frame(lecture, index, view))


def packed_step(lecture: Lecture, index: int) -> str:
    """Write all the frames of one step, for both shapes of screen, as compressed data for `lecture.js`.

    The frames share most of their parts. So each part is stored once, and a frame is a list of their numbers.
    """
    frames_by_shape = {
        "wide": frames.frames_of_step(lecture, index, frames.WIDE),
        "square": frames.frames_of_step(lecture, index, frames.SQUARE),
    }
    distinct_parts: set[str] = set()
    for named_frames in frames_by_shape.values():
        for html in named_frames.values():
            distinct_parts.update(_START_OF_PART.split(html))
    parts = sorted(distinct_parts)  # so that similar ones are neighbours, where gzip can see both

    def numbered(html: str) -> list[int]:
        return [parts.index(part) for part in _START_OF_PART.split(html)]

    step: dict[str, object] = {"name": str(lecture.moment(index)), "parts": parts}
    for shape, named_frames in frames_by_shape.items():
        step[shape] = {name: numbered(html) for name, html in named_frames.items()}
    packed = gzip.compress(json.dumps(step, ensure_ascii=False).encode(), mtime=0)
    return f'<script class="step" type="application/gzip">{b64encode(packed).decode()}</script>\n'


def _import_map(script: Path) -> dict[str, str]:
    """Return this script and all that it imports as data: addresses, by their paths in the package.

    Such an address has no folder, so each relative import is changed to that path.
    """
    addresses: dict[str, str] = {}

    def follow(relative_import: re.Match[str]) -> str:
        imported = script.parent / relative_import[0]
        addresses.update(_import_map(imported))
        return _path_in_package(imported)

    code = _RELATIVE_IMPORT.sub(follow, script.read_text("utf-8"))
    addresses[_path_in_package(script)] = f"data:text/javascript;base64,{b64encode(code.encode()).decode()}"
    return addresses


def _path_in_package(file: Path) -> str:
    return file.resolve().relative_to(PACKAGE.resolve()).as_posix()
