"""`mmf solve` prints the answer for each file, and `mmf trace` prints every iteration of one run."""

import argparse
import json
import sys

from mmf.cli.console import DONE, LIMIT_REACHED, REFUSED, progress, refuse, shown
from mmf.cli.links import solver_for
from mmf.cli.options import AddCommand, loaded, running, traced
from mmf.model.network import InputError, Problem
from mmf.solvers import solve
from mmf.solvers.answer import Answer
from mmf.solvers.reports import answer_json, answer_text, trace_json
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED

MOST_LISTED_NUMBERS = 10**8  # with --vertices; about 500 MB of JSON


def register(add_command: AddCommand) -> None:
    """Add `mmf solve` and `mmf trace` to the command line."""
    answer = add_command("solve", parents=[running()], help="print the answer for each file")
    answer.add_argument("files", metavar="FILE", nargs="+")
    answer.add_argument("--algorithm", choices=["1", "2", "exact"], help="default: exact")
    answer.add_argument(
        "--u-flow", action="store_true", help="allow only simple paths from source to sink, as on roads"
    )
    answer.add_argument("--json", action="store_true", help="one JSON object per line")
    answer.set_defaults(run=_solve)

    trace = add_command("trace", parents=[running()], help="print every iteration as JSON")
    trace.add_argument("file", metavar="FILE")
    trace.add_argument("--algorithm", choices=["1", "2"], help="needed unless FILE is a link that names it")
    trace.add_argument("--vertices", action="store_true", help="list every vertex with its γ")
    trace.set_defaults(run=_trace, json=True)


def _solve(options: argparse.Namespace) -> int:
    """Print the answer for each file, or why it is refused, and return the exit status."""
    refused = False
    limited = False
    for file in options.files:
        try:
            answer = _answer(file, loaded(file, options), options)
        except InputError as error:
            refuse(file, error, options.json)
            refused = True
            continue
        progress("")
        text = json.dumps(answer_json(file, answer)) if options.json else answer_text(shown(file), answer)
        print(text, flush=True)
        if answer.status == "limit":
            limited = True
    if refused:
        return REFUSED
    return LIMIT_REACHED if limited else DONE


def _answer(file: str, problem: Problem, options: argparse.Namespace) -> Answer:
    """Solve one file's problem by the method that the options, or else its link, ask for."""
    progress(f"{shown(file)}: solving")
    algorithm = options.algorithm or ("exact" if options.u_flow else solver_for(file))
    if algorithm == "exact" or options.u_flow:
        return solve(
            problem,
            algorithm,
            u_flow=options.u_flow,
            early_stop=options.early_stop,
            rule=options.rule or DEFAULT_RULE,
            seed=DEFAULT_SEED if options.seed is None else options.seed,
            time_limit=options.time_limit,
        )
    result = traced(file, problem, options).result
    assert result is not None
    return result


def _trace(options: argparse.Namespace) -> int:
    """Print every iteration of the run as JSON, and return the exit status."""
    problem = loaded(options.file, options)
    trace = traced(options.file, problem, options)
    numbers_listed = sum(iteration.vertex_count for iteration in trace.iterations) * len(trace.network.edges)
    if options.vertices and numbers_listed > MOST_LISTED_NUMBERS:
        raise InputError(
            f"Listing these vertices passes the limit of {MOST_LISTED_NUMBERS:,} numbers. Omit --vertices."
        )
    sys.stdout.writelines(trace_json(options.file, trace, options.vertices))
    return DONE if trace.finished else LIMIT_REACHED
