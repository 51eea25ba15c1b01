"""A run as a file that needs no server and no network: Explore's own panels, script and styles."""

import gzip
import json
import re
from base64 import b64encode
from collections.abc import Callable
from functools import partial
from pathlib import Path

from mmf.hosts.lecture import figures, frames
from mmf.model.network import InputError
from mmf.screens.explore.screen import steps_of
from mmf.solvers.surveying import surveyed
from mmf.teaching.moments import length, moment_at
from mmf.teaching.notation import written_for
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.web import assets
from mmf.web.board import PACKAGE, render
from mmf.web.events import Page
from mmf.web.files import Export, File, Lecture, Pieces, file_stem
from mmf.web.slots import measured

HERE = Path(__file__).parent
MOST_STEPS = 600
_PART = re.compile('(?=<section|<svg|<div class="card)')
_IMPORT = re.compile(r'(?<= from ")\.[^"]+')


def check_limits(lecture: Lecture) -> None:
    """A run that is still growing can be refused already."""
    if not drawable(lecture.trace.network):
        raise InputError(f"An export draws the network, and the limit for that is {MAX_DRAWN_EDGES} edges.")
    if (len(lecture.talk.steps) or length(lecture.trace)) > MOST_STEPS:
        raise InputError(
            f"This run passes {MOST_STEPS} steps, the most that an export holds. Try the early stop, or choose some."
        )


def exported(lecture: Lecture) -> File:
    """The slides are a page for a browser to print."""
    check_limits(lecture)
    lecture = lecture._replace(trace=surveyed(lecture.trace))
    trace, kind, talk = lecture
    if talk.steps and len(talk.missing(trace)) == len(talk.steps):
        raise InputError("This run has none of the chosen steps.")
    name = f"{file_stem(trace.problem)}-algorithm-{trace.algorithm}.{kind}"

    def written(piece: Callable[[Lecture, int], str], step: int) -> str:
        with written_for(trace.problem):
            return piece(lecture, step)

    def each(piece: Callable[[Lecture, int], str]) -> Pieces:
        return [partial(written, piece, step) for step in range(len(lecture.positions))]

    if kind == Export.FIGURES:
        return File(name, each(figures.of_step), figures.zipped)
    return File(name, [partial(_head, lecture), *each(_slide if kind == Export.SLIDES else _step)])


def _head(lecture: Lecture) -> str:
    return render(
        "hosts/lecture/lecture.html",
        title=frames.title(lecture.trace),
        styles=[assets.with_fonts(file) for file in (*assets.styles(Page.EXPLORE), HERE / "lecture.css")],
        modules=_modules(HERE / "lecture.js") if lecture.kind == Export.PLAYER else None,
        steps=steps_of(lecture.trace, lecture.positions),
    )


def _slide(lecture: Lecture, at: int) -> str:
    view = frames.view_at(lecture, at)
    with measured(frames.leaving_room(frames.WIDE, view)):
        return render("hosts/lecture/slide.html", frame=frames.frame(lecture, at, view))


def _step(lecture: Lecture, at: int) -> str:
    """Its frames share most of their parts. Each is stored once, next to its like, where gzip can see both."""
    shapes = {"wide": frames.step(lecture, at, frames.WIDE), "square": frames.step(lecture, at, frames.SQUARE)}
    parts = sorted({part for shown in shapes.values() for html in shown.values() for part in _PART.split(html)})
    step: dict[str, object] = {"name": str(moment_at(lecture.trace, lecture.positions[at])), "parts": parts}
    for shape, shown in shapes.items():
        step[shape] = {name: [parts.index(part) for part in _PART.split(html)] for name, html in shown.items()}
    packed = gzip.compress(json.dumps(step, ensure_ascii=False).encode(), mtime=0)
    return f'<script class="step" type="application/gzip">{b64encode(packed).decode()}</script>\n'


def _modules(file: Path) -> dict[str, str]:
    """An import map of this module and all that it imports. A data: address has no folder, so each gets a bare name."""
    imported: dict[str, str] = {}

    def renamed(found: re.Match[str]) -> str:
        imported.update(_modules(other := (file.parent / found[0]).resolve()))
        return other.relative_to(PACKAGE.resolve()).as_posix()

    code = b64encode(_IMPORT.sub(renamed, file.read_text("utf-8")).encode()).decode()
    return imported | {file.resolve().relative_to(PACKAGE.resolve()).as_posix(): f"data:text/javascript;base64,{code}"}
