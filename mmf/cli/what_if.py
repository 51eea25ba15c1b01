"""`mmf what-if` prints what closing and doubling each edge does to the worst jam and the maximum."""

import argparse
import json
import sys
from typing import Any

from mmf.cli.console import DONE, LIMIT_REACHED, progress, shown
from mmf.cli.options import AddCommand, loaded, reading, seconds
from mmf.model.budget import TIME_LIMIT
from mmf.model.decimals import readable
from mmf.model.network import Problem, isolated
from mmf.model.plurals import counted
from mmf.solvers import solve
from mmf.solvers.reports import printable
from mmf.solvers.studies.what_if import Effects, Extremes, effects


def register(add_command: AddCommand) -> None:
    """Add `mmf what-if` to the command line."""
    command = add_command("what-if", parents=[reading()], help="print what closing and doubling each edge does")
    command.add_argument("file", metavar="FILE")
    command.add_argument("--u-flow", action="store_true", help="allow only simple paths, as the Jam page does")
    command.add_argument("--json", action="store_true", help="one JSON object")
    command.add_argument(
        "--time-limit", type=seconds, default=TIME_LIMIT, metavar="SECONDS", help="per change; default: %(default)g"
    )
    command.set_defaults(run=_what_if)


def _what_if(options: argparse.Namespace) -> int:
    """Solve the network with each edge changed, print the results, and return the exit status."""
    problem = loaded(options.file, options)
    now = Extremes.of(solve(problem, u_flow=options.u_flow, time_limit=options.time_limit))
    edges = counted(len(problem.edges), "edge")
    found: list[Effects] = []
    try:
        for effect in effects(problem, options.u_flow, options.time_limit):
            found.append(effect)
            progress(f"{shown(options.file)}: {len(found):,} of {edges}")
    except KeyboardInterrupt:
        _print(problem, now, found, options)
        print(printable(f"{shown(options.file)}: stopped after {len(found):,} of {edges}."), file=sys.stderr)
        raise
    _print(problem, now, found, options)
    return LIMIT_REACHED if "limit" in {now.status, *(effect.status for effect in found)} else DONE


def _print(problem: Problem, now: Extremes, found: list[Effects], options: argparse.Namespace) -> None:
    """Print the effects that were found, which are those of the first edges or of all."""
    progress("")
    if options.json:
        print(json.dumps({"file": options.file, **_as_json(problem, now, found)}), flush=True)
    else:
        lines = [f"{shown(options.file)}:", *_as_text(problem, now, found)]
        print("\n".join(map(printable, lines)), flush=True)


def _as_json(problem: Problem, now: Extremes, found: list[Effects]) -> dict[str, Any]:
    """Return the present extremes and each edge's effects, with the fields that `--json` prints."""

    def written(extremes: Extremes | None) -> dict[str, Any]:
        if extremes is None:
            return {"error": "Doubled, the capacities would pass their limit."}
        status, lower_bound, value, most = extremes
        largest = {"max_flow": str(most)} if problem.directed else {"maximum_matching": int(most)}
        return {"status": status, "value": str(value), "lower_bound": str(lower_bound), **largest}

    edges = []
    for (u, v, capacity), (closed, doubled) in zip(problem.edges, found, strict=False):
        edge = {"source": u, "target": v, "capacity": str(capacity), "closed": written(closed)}
        if problem.directed:
            edge["doubled"] = written(doubled)
        edges.append(edge)
    return written(now) | {"edges": edges, "notes": problem.notes}


def _as_text(problem: Problem, now: Extremes, found: list[Effects]) -> list[str]:
    """Return the lines of a table of each edge's effects, with its heading and the notes from reading."""

    def written(extremes: Extremes | None) -> str:
        if extremes is None:
            return "past the limit"
        _, lower_bound, value, most = extremes
        least = readable(value) if lower_bound == value else f"{readable(lower_bound)} to {readable(value)}"
        return f"{least} ({readable(most)})"

    rows = [["edge", "capacity", "closed", "doubled"] if problem.directed else ["edge", "removed"]]
    for edge, (closed, doubled) in zip(problem.edges, found, strict=False):
        if problem.directed:
            rows.append([str(edge), readable(edge.capacity), written(closed), written(doubled)])
        else:
            rows.append([f"{isolated(edge.source)} – {isolated(edge.target)}", written(closed)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    heading = f"  The worst jam (and the maximum) is now {written(now)}. With one edge changed:"
    return [heading, *table, *(f"  Note: {note}" for note in problem.notes)]
