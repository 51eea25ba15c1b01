"""Every step's figures as SVG files that need no browser: those of the screen, in the light colours."""

import io
import json
import re
import zipfile
from collections.abc import Sequence
from dataclasses import replace

from mmf.screens.explore import tabs
from mmf.screens.explore.events import Tab
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.teaching.moments import Phase, length, moment_at
from mmf.web.files import Lecture, file_stem
from mmf.web.slots import measured

_IN_SLOT = re.compile(r'data-slot="([\w-]+)"[^>]*>(<svg .*?</svg>)', re.DOTALL)


def of_step(lecture: Lecture, at: int) -> str:
    """As JSON, by their file names, which sort in the order of the steps. A remark is a text file beside them."""
    trace, position = lecture.trace, lecture.positions[at]
    view = View(moment_at(trace, position), live=False)
    with measured(()):
        html = step_panels(trace, view)
        if view.moment.phase == Phase.VIOLATION:
            html += tabs.tab(trace, replace(view, tab=Tab.WHY))
    number = str(position + 1).zfill(len(str(length(trace))))
    stem = f"{file_stem(trace.problem)}-algorithm-{trace.algorithm}-step-{number}-{view.moment}"
    files = {f"{stem}-{slot}.svg": svg for slot, svg in _IN_SLOT.findall(html)}
    remark = lecture.talk.remarks.get(view.moment)
    return json.dumps(files | {f"{stem}-remark.txt": remark + "\n"} if remark else files)


def zipped(steps: Sequence[str]) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for step in steps:
            for name, svg in json.loads(step).items():
                archive.writestr(name, svg)
    return packed.getvalue()
