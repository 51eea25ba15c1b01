"""Every step's figures as SVG files that need no browser: those of the screen, in the light colours."""

import io
import json
import re
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from mmf.screens.explore import tabs
from mmf.screens.explore.events import Tab
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Phase, length, moment_at
from mmf.web.board import PACKAGE
from mmf.web.files import file_stem
from mmf.web.slots import measured

MARGIN = 10  # as in saving.js
_IN_SLOT = re.compile(r'data-slot="(\w+)"[^>]*>(<svg .*?</svg>)', re.DOTALL)


def of_step(trace: Trace, position: int) -> str:
    """As JSON, by their file names, which sort in the order of the steps."""
    view = View(moment_at(trace, position), live=False)
    with measured(()):
        html = step_panels(trace, view)
        if view.moment.phase == Phase.VIOLATION:
            html += tabs.tab(trace, replace(view, tab=Tab.WHY))
    number = str(position + 1).zfill(len(str(length(trace))))
    stem = f"{file_stem(trace.problem)}-algorithm-{trace.algorithm}-step-{number}-{view.moment}"
    return json.dumps({f"{stem}-{slot}.svg": standalone(svg) for slot, svg in _IN_SLOT.findall(html)})


def zipped(steps: Sequence[str]) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for step in steps:
            for name, svg in json.loads(step).items():
                archive.writestr(name, svg)
    return packed.getvalue()


def standalone(svg: str) -> str:
    """Users' text holds no bare quotation mark, so only our own attributes match."""
    box = re.findall(r'viewBox="0 0 \d+ \d+"', svg)[0]
    width, height = (int(length) + 2 * MARGIN for length in box[:-1].split()[2:])
    size, corner = f'width="{width}" height="{height}"', f'x="-{MARGIN}" y="-{MARGIN}"'
    svg = svg.replace(
        box, f'xmlns="http://www.w3.org/2000/svg" viewBox="-{MARGIN} -{MARGIN} {width} {height}" {size}', 1
    )
    svg = svg.replace("</desc>", f'</desc><rect {corner} {size} fill="var(--mmf-paper)"/>', 1)
    svg = re.sub(r' (data-[a-z]+|class|style)="[^"]*"', "", svg)
    return re.sub(r'(?<= fill=")var\(.*?\)|(?<= stroke=")var\(.*?\)', lambda found: _light()[found[0][4:-1]], svg)


@cache
def _light() -> dict[str, str]:
    theme = (PACKAGE / "web" / "theme.css").read_text("utf-8")
    return dict(reversed(re.findall(r"(--mmf-\w+): (#\w+)", theme)))  # the light ones come first
