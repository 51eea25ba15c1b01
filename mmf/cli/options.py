"""Define the options that several commands share, and get the network and the run that they ask for."""

import argparse
from collections.abc import Callable
from typing import Any

from mmf.cli.console import progress, shown
from mmf.cli.links import wanted_run
from mmf.formats import FORMATS
from mmf.formats.samples import load
from mmf.model.budget import TIME_LIMIT, Budget
from mmf.model.network import Problem
from mmf.model.plurals import counted
from mmf.solvers.rules import DEFAULT_RULE, DEFAULT_SEED, RULES
from mmf.solvers.tracing import Trace

AddCommand = Callable[..., argparse.ArgumentParser]  # argparse's `add_parser`


def reading() -> argparse.ArgumentParser:
    """Return a parent parser with the options for reading a file."""
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("--matching", action="store_true", help="ignore directions and find a matching")
    parser.add_argument("--two-way", action="store_true", help="read each undirected edge as a road in both directions")
    parser.add_argument("--source", metavar="NODE", help="default: as the file says")
    parser.add_argument("--sink", metavar="NODE", help="default: as the file says")
    parser.add_argument("--capacity", metavar="NAME", help="the column or attribute; none makes each capacity 1")
    parser.add_argument("--sheet", metavar="NAME", help="of a workbook; default: the first with a network")
    parser.add_argument("--format", metavar="NAME", help=f"default: by content. One of {', '.join(FORMATS)}")
    return parser


def running() -> argparse.ArgumentParser:
    """Return a parent parser with the options for reading a file and for running an algorithm on it."""
    parser = argparse.ArgumentParser(add_help=False, parents=[reading()])
    parser.add_argument("--early-stop", action="store_true", help="stop Algorithm I or II when the bounds meet")
    parser.add_argument("--rule", choices=RULES, help=f"how Algorithm I or II chooses; default: {DEFAULT_RULE}")
    parser.add_argument("--seed", type=int, metavar="N", help=f"for --rule random; default: {DEFAULT_SEED}")
    parser.add_argument(
        "--time-limit", type=seconds, default=TIME_LIMIT, metavar="SECONDS", help="per file; default: %(default)g"
    )
    return parser


def choosing_a_set(variants: int) -> argparse.ArgumentParser:
    """Return a parent parser with the options that choose a set of questions. `variants` is that option's default."""
    parser = argparse.ArgumentParser(add_help=False, parents=[reading()])
    parser.add_argument("file", metavar="FILE", nargs="?", help="the network to ask about; default: random ones")
    parser.add_argument("--seed", type=int, metavar="N", help="the set's number, as in Practice; default: a new one")
    parser.add_argument("--level", type=int, choices=[1, 2, 3], help="default: 1")
    parser.add_argument("--topics", metavar="NAME,…", help="such as blocking-cut,augmenting; default: all")
    parser.add_argument("--edition", metavar="N", help="default: the newest, but 1 for a worksheet of a seed alone")
    parser.add_argument("--variants", type=int, default=variants, metavar="N", help="default: %(default)s")
    return parser


def seconds(text: str) -> float:
    """Parse a time limit, for argparse."""
    try:
        if (number := float(text)) > 0:
            return number
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"“{text}” is not a positive number of seconds")


def reading_options(options: argparse.Namespace) -> dict[str, Any]:
    """Pick out the options for reading a file, as keywords for `load`."""
    names = "format", "matching", "two_way", "source", "sink", "capacity", "sheet"
    return {name: getattr(options, name) for name in names}


def loaded(file: str, options: argparse.Namespace) -> Problem:
    """Load the problem in a file, a sample or a link, with the options for reading."""
    return load(file, **reading_options(options))


def traced(
    file: str, problem: Problem, options: argparse.Namespace, check: Callable[[Trace], None] | None = None
) -> Trace:
    """Run Algorithm I or II as the options ask, showing its progress, and return the trace.

    `check` sees the trace after each iteration, and may raise InputError to end the run early.
    """
    run = wanted_run(file, problem, options.algorithm, options.early_stop, options.rule, options.seed)
    for trace in run.traces(Budget(options.time_limit)):
        if check:
            check(trace)
        lower, upper = trace.bounds[-1]
        iterations = counted(len(trace.iterations), "iteration")
        progress(f"{shown(file)}: {iterations}, {lower} ≤ γ* ≤ {upper}")
    progress(f"{shown(file)}: stopped at {trace.limit}.\n" if trace.limit else "")
    return trace
