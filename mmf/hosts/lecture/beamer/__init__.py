"""A talk as one Beamer file that a lecturer can edit: a short frame for each step, and then the TikZ pictures."""

import json
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from mmf.hosts.lecture import figures, frames
from mmf.hosts.lecture.beamer import latex, table, tikz
from mmf.screens.explore.panels import step_panels
from mmf.screens.explore.state import View
from mmf.solvers.tracing import Trace
from mmf.teaching.moments import Moment, iteration_at, phase_names, step_label
from mmf.teaching.narration import narration
from mmf.teaching.notation import say, sentences, written_for
from mmf.web.files import Lecture
from mmf.web.slots import measured

PREAMBLE = Path(__file__).with_name("preamble.tex")
POINTS_PER_UNIT = 0.455  # at which Present's figures fill the width of a frame
LONGEST_FOOTLINE = 90  # letters of the title
RIGHT_COLUMN = "reduced", "whole-run", "close-up", "vertices", "bars"  # the slots there, from the top
RIGHT_TO_LEFT = "arabic", "hebrew"  # each is the name of a script in Unicode, and of a language in babel

_SENTENCE_BREAK = re.compile(r"(?<=[.?!]) +")


def step_as_json(lecture: Lecture, index: int) -> str:
    """Write one step's frame and its pictures, as a JSON object for `document`."""
    view = frames.view_at(lecture, index)
    sizes = frames.leaving_room(frames.WIDE, view)
    with measured(sizes):
        shown = figures.figures_in(step_panels(lecture.trace, view))
    pictures = []
    for figure in shown:
        slot_width, _ = dict(sizes)[figure.slot]  # a crowded network is drawn larger, for its slot to shrink it
        picture = tikz.picture(figure.svg, slot_width * POINTS_PER_UNIT)
        pictures.append(f"% picture {view.moment}-{figure.slot}\n{picture}")
    return json.dumps({"frame": _frame(lecture.trace, view, shown), "pictures": pictures})


def document(trace: Trace, steps: Sequence[str]) -> str:
    """Put together the whole file, from the steps as `step_as_json` wrote them."""
    written = [json.loads(step) for step in steps]
    with written_for(trace.problem):
        run_table = table.frames(trace)
    title = frames.title(trace)
    if len(title) > LONGEST_FOOTLINE:
        title = title[: LONGEST_FOOTLINE - 1] + "…"
    parts = [
        rf"\title{{{latex.verbatim(title)}}}",
        r"\begin{document}",
        *(step["frame"] for step in written),
        run_table,
        r"\end{document}",
        *(picture for step in written for picture in step["pictures"]),
    ]
    body = "\n\n".join(parts)
    return f"{PREAMBLE.read_text('utf-8')}\n{_right_to_left_setup(body)}{body}\n"


def _frame(trace: Trace, view: View, shown: list[figures.Shown]) -> str:
    """Write a step's frame: its heading, its words with the lecturer's remark, and the names of its pictures."""
    told = narration(trace, view.moment)
    words = _SENTENCE_BREAK.split(latex.sentence(sentences(told.text, view.note)))  # a line each, for editing
    if view.remark:
        words.append(rf"\remark{{{latex.verbatim(view.remark)}}}")
    left = [figure for figure in shown if figure.slot not in RIGHT_COLUMN]
    right = [figure for slot in RIGHT_COLUMN for figure in shown if figure.slot == slot]
    lines = [
        rf"\begin{{frame}}{{{latex.sentence(told.title)}}}{{{latex.sentence(_subtitle(trace, view.moment))}}}",
        r"  \begin{words}",
        *(f"    {line}" for line in words),
        r"  \end{words}",
        r"  \figures",
        _column(view.moment, left),
        _column(view.moment, right),
        r"\end{frame}",
    ]
    return "\n".join(lines)


def _subtitle(trace: Trace, moment: Moment) -> str:
    """Name a step as the app's bar does, but with its k as a formula."""
    iteration = iteration_at(trace, moment)
    if iteration is None:
        return step_label(trace, moment)
    return say("`k` = {k} · {phase}", k=iteration.k, phase=phase_names(trace)[moment.phase])


def _column(moment: Moment, shown: list[figures.Shown]) -> str:
    panels = [rf"\panel{{{latex.sentence(figure.heading)}}}{{{moment}-{figure.slot}}}" for figure in shown]
    return "    {" + "\n     ".join(panels) + "}"


def _right_to_left_setup(body: str) -> str:
    """Write the lines that make Arabic and Hebrew read from the right, if the file has any such letters."""
    scripts = {unicodedata.name(letter, "").partition(" ")[0].lower() for letter in set(body)}
    languages = [language for language in RIGHT_TO_LEFT if language in scripts]
    if not languages:
        return ""
    lines = ["% Some names read from the right.", r"\usepackage[english, bidi=basic]{babel}"]
    for language in languages:
        lines.append(rf"\babelprovide[onchar=ids fonts]{{{language}}}")
        lines.append(rf"\babelfont[{language}]{{sf}}[Scale=0.86]{{DejaVu Sans}}")
    return "\n".join(lines) + "\n\n"
