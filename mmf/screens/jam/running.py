"""The runs that a state shows, and what they have found."""

from collections.abc import Iterator

from mmf.model.network import Problem
from mmf.runs import Request, Watched, jam_request
from mmf.screens.jam.state import State
from mmf.screens.jam.views.view import Scene, View
from mmf.solvers.answer import Answer
from mmf.solvers.studies import Findings
from mmf.views.network import drawable


def wanted_runs(state: State, _runs: Watched) -> Iterator[Request]:
    if state.problem is None:
        return
    yield jam_request(state.problem)
    if request := _study_request(state.problem, state.view):
        yield request


def scene_of(state: State, runs: Watched) -> Scene:
    """Gather what the view on show is told about the page. The drawing must be ready to be jammed."""
    assert state.problem is not None
    answer = runs[jam_request(state.problem)].latest
    request = _study_request(state.problem, state.view)
    findings = runs[request].latest if request else None
    return Scene(
        state.problem,
        answer if isinstance(answer, Answer) else None,
        findings if isinstance(findings, Findings) else Findings(()),
        state.worst_is_told,
        can_unkeep=state.desk.sketch.is_kept_in_jam,
    )


def _study_request(problem: Problem, view: View) -> Request | None:
    shared_problem = jam_request(problem).problem
    study = view.study(shared_problem) if drawable(problem) else None
    return Request(shared_problem, None, study=study) if study else None
