"""Export a run as a file that needs no server and no network, made from Explore's own words and figures."""

from collections.abc import Callable
from functools import partial

from mmf.hosts.lecture import beamer, figures, page
from mmf.model.network import InputError
from mmf.solvers.surveying import surveyed
from mmf.teaching.moments import step_count
from mmf.teaching.notation import written_for
from mmf.views.network import MAX_DRAWN_EDGES, drawable
from mmf.web.files import Export, File, Lecture, Pieces

MOST_STEPS = 600


def check_limits(lecture: Lecture) -> None:
    """Raise InputError if the network or the run is too large to export. The run need not have ended."""
    if not drawable(lecture.trace.network):
        raise InputError(f"An export draws the network, and the limit for that is {MAX_DRAWN_EDGES} edges.")
    steps = len(lecture.talk.steps) or step_count(lecture.trace)
    if steps > MOST_STEPS:
        raise InputError(
            f"This run passes {MOST_STEPS} steps, the most that an export holds. Try the early stop, or choose some."
        )


def exported(lecture: Lecture) -> File:
    """Return the lecture's file, whose pieces are yet to be written. For a PDF it is a page for a browser to print."""
    check_limits(lecture)
    lecture = lecture._replace(trace=surveyed(lecture.trace))
    trace, kind, talk = lecture
    if talk.steps and len(talk.missing(trace)) == len(talk.steps):
        raise InputError("This run has none of the chosen steps.")
    name = f"{lecture.stem}.{kind}"
    if kind == Export.FIGURES:
        return File(name, _for_each_step(lecture, figures.files_as_json), figures.zipped)
    if kind == Export.BEAMER:
        return File(name, _for_each_step(lecture, beamer.step_as_json), partial(beamer.document, trace))
    write_step = page.slide if kind == Export.SLIDES else page.packed_step
    return File(name, [partial(page.head, lecture), *_for_each_step(lecture, write_step)])


def _for_each_step(lecture: Lecture, write: Callable[[Lecture, int], str]) -> Pieces:
    """Return a piece of the file for each step, which writes its numbers as the network's capacities are written."""

    def piece(index: int) -> str:
        with written_for(lecture.trace.problem):
            return write(lecture, index)

    return [partial(piece, index) for index in range(len(lecture.positions))]
