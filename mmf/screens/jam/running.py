"""Say which runs a state of Jam needs, and gather what they have found."""

from collections.abc import Iterator

from mmf.model.network import Problem
from mmf.runs import Request, Watched, jam_request
from mmf.screens.jam.state import State
from mmf.screens.jam.views.view import Scene, View
from mmf.solvers.answer import Answer
from mmf.solvers.studies import Findings
from mmf.views.network import drawable


def wanted_runs(state: State, _runs: Watched) -> Iterator[Request]:
    """Yield the requests for the worst jam, and for the study of the view on show if it has one."""
    if state.problem is None:
        return
    yield jam_request(state.problem)
    if request := _study_request(state.problem, state.view):
        yield request


def scene_of(state: State, runs: Watched) -> Scene:
    """Gather what the view on show may know about the page. The drawing must be ready to be jammed."""
    assert state.problem is not None
    answer = runs[jam_request(state.problem)].latest
    request = _study_request(state.problem, state.view)
    findings = runs[request].latest if request else None
    return Scene(
        state.problem,
        answer if isinstance(answer, Answer) else None,
        findings if isinstance(findings, Findings) else Findings(()),
        state.worst_is_revealed,
        can_unkeep=state.desk.sketch.is_kept_in_jam,
    )


def _study_request(problem: Problem, view: View) -> Request | None:
    """Return the request for a view's study, or None if it has none or the network is too large to draw."""
    shared_problem = jam_request(problem).problem
    study = view.study(shared_problem) if drawable(problem) else None
    return Request(shared_problem, None, study=study) if study else None
