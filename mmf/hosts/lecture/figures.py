"""Every step's figures as SVG files that need no browser: those of the screen, in the light colours."""

import io
import json
import re
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from markupsafe import Markup

from mmf.screens.explore import tabs
from mmf.screens.explore.events import Tab
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.teaching.moments import Phase, step_count
from mmf.web.files import Lecture
from mmf.web.slots import measured

_IN_SLOT = re.compile(r'data-slot="([\w-]+)"[^>]*>(<svg .*?</svg>)', re.DOTALL)
_HEADING = re.compile(r"<h3>(.*?)</h3>", re.DOTALL)


class Shown(NamedTuple):
    """A figure as a screen shows it."""

    slot: str
    heading: Markup
    svg: str


def figures_in(html: str) -> list[Shown]:
    """Find the figures in a screen's HTML, each with the heading of its card if that has one."""
    shown = []
    for figure in _IN_SLOT.finditer(html):
        card_start = html.rfind("<section", 0, figure.start())
        heading = _HEADING.search(html, card_start, figure.start())
        shown.append(Shown(figure[1], Markup(heading[1] if heading else ""), figure[2]))
    return shown


def files_as_json(lecture: Lecture, index: int) -> str:
    """Write one step's figures, and its remark if it has one, as a JSON object of file names and contents.

    The names sort in the order of the steps.
    """
    trace = lecture.trace
    moment = lecture.moment(index)
    view = View(moment, live=False)
    with measured(()):  # with no sizes, each figure takes the one that its template guesses
        html = step_panels(trace, view)
        if moment.phase == Phase.VIOLATION:
            html += tabs.tab(trace, replace(view, tab=Tab.WHY))
    digits = len(str(step_count(trace)))
    number = str(lecture.positions[index] + 1).zfill(digits)
    stem = f"{lecture.stem}-step-{number}-{moment}"
    files = {f"{stem}-{figure.slot}.svg": figure.svg for figure in figures_in(html)}
    if remark := lecture.talk.remarks.get(moment):
        files[f"{stem}-remark.txt"] = remark + "\n"
    return json.dumps(files)


def zipped(steps: Sequence[str]) -> bytes:
    """Put the files of all steps, each as `files_as_json` wrote them, into one zip archive."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for step in steps:
            for name, content in json.loads(step).items():
                archive.writestr(name, content)
    return packed.getvalue()
