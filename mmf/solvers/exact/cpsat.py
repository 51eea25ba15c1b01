"""Run OR-Tools CP-SAT so that it is exact, repeatable, on time and interruptible."""

import time
from collections.abc import Sequence
from concurrent.futures import Future, wait
from threading import Thread
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver, CpSolverStatus, LinearExprT


class Outcome(NamedTuple):
    """A search ends with the best solution that it found, and a proved lower bound on the cost."""

    values: list[int] | None  # those of the wanted variables, or None if no solution beat the known one
    lower_bound: int


def new_model() -> "CpModel":
    """Return an empty CP-SAT model. The first call imports the library, which is slow."""
    from ortools.sat.python.cp_model import CpModel  # late, because it loads pandas

    return CpModel()


def minimise(
    model: "CpModel",
    cost: "LinearExprT",
    upper_bound: int,
    wanted: Sequence["LinearExprT"],
    deadline: float,
    **parameters: int,
) -> Outcome:
    """Minimise `cost` below `upper_bound`, and return the values of the `wanted` variables with a lower bound.

    The search ends at `deadline` on the monotonic clock. `parameters` are settings of CP-SAT's own.
    The cost must never be negative: a search that stops before it has any bound reports 0, which must be true.
    """
    if upper_bound == 0 or time.monotonic() >= deadline:
        return Outcome(None, 0)
    from ortools.sat.python import cp_model

    # A bare variable, so that the bound can be read as an integer, with no offset or scale to undo.
    objective = model.new_int_var(0, upper_bound - 1, "")
    model.add(objective == cost)
    model.minimize(objective)
    solver = cp_model.CpSolver()
    settings = {
        "cp_model_presolve": False,  # it can lose the optimum, even on a dozen edges with small capacities
        "num_workers": 1,  # the same answer every time
        "absolute_gap_limit": 0,  # the gap is tested in floating point
        "catch_sigint_signal": False,  # its handler would replace Python's, and is not safe in threads
        "root_lp_iterations": 10**9,  # on a large model, a relaxation left unfinished proves no bound at all
        "max_time_in_seconds": max(0.0, deadline - time.monotonic()),
    }
    for name, value in (settings | parameters).items():
        setattr(solver.parameters, name, value)
    status = _solve_interruptibly(solver, model)
    if status == cp_model.MODEL_INVALID:
        raise ArithmeticError(f"CP-SAT refused the model: {solver.solution_info()}")
    if status == cp_model.INFEASIBLE:
        return Outcome(None, upper_bound)
    values = None if status == cp_model.UNKNOWN else [solver.value(variable) for variable in wanted]
    return Outcome(values, max(0, solver.response_proto.inner_objective_lower_bound))


def _solve_interruptibly(solver: "CpSolver", model: "CpModel") -> "CpSolverStatus":
    """Solve the model in a way that Ctrl-C can stop, and return the solver's status.

    Python hears Ctrl-C only while it waits, not inside the search, so the search gets its own thread.
    """
    search: Future[CpSolverStatus] = Future()

    def run_search() -> None:
        """Solve the model unless the search was cancelled, and pass on its status or its error."""
        if search.set_running_or_notify_cancel():
            try:
                search.set_result(solver.solve(model))
            except Exception as error:
                search.set_exception(error)

    try:
        Thread(target=run_search).start()
        while not search.done():
            wait([search], timeout=0.1)
    finally:
        while not (search.cancel() or search.done()):
            solver.stop_search()  # again and again, as a stop that comes just before the start is lost
            wait([search], timeout=0.01)
    return search.result()
