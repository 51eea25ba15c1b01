"""`mmf experiment` compares the algorithms and rules on many networks."""

import argparse
import csv
import sys
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

from mmf.cli import outputs
from mmf.cli.console import DONE, LIMIT_REACHED, progress, shown
from mmf.cli.options import AddCommand, loaded, reading, seconds
from mmf.experiments.runs import METHODS, Instance, Row, random_instances
from mmf.experiments.workers import WorkerKilled, run_all
from mmf.formats.spreadsheet import spreadsheet_text
from mmf.model.budget import TIME_LIMIT
from mmf.model.matching import reduce
from mmf.model.network import Graph, InputError
from mmf.model.plurals import counted
from mmf.solvers.reports import printable

DEFAULT_SIZES = [6, 9, 12]
DEFAULT_SEEDS = 10


def register(add_command: AddCommand) -> None:
    """Add `mmf experiment` to the command line."""
    command = add_command("experiment", parents=[reading()], help="compare the algorithms and rules on many networks")
    command.add_argument("files", metavar="FILE", nargs="*", help="default: random networks")
    command.add_argument("--edges", type=_sizes, metavar="N,…", help="sizes of random networks; default: 6,9,12")
    command.add_argument(
        "--seeds", type=_whole_number, metavar="N", help=f"how many of each size; default: {DEFAULT_SEEDS}"
    )
    command.add_argument(
        "--time-limit", type=seconds, default=TIME_LIMIT, metavar="SECONDS", help="per run; default: %(default)g"
    )
    command.add_argument("--report", type=Path, metavar="REPORT.html", help="charts and comparisons")
    command.add_argument("-o", "--output", type=Path, required=True, metavar="RUNS.csv", help="a row for each run")
    command.set_defaults(run=_experiment)


def _whole_number(text: str, least: int = 1) -> int:
    """Parse a whole number from `least` to 1000, for argparse."""
    with suppress(ValueError):
        if least <= int(text) <= 1000:
            return int(text)
    raise argparse.ArgumentTypeError(f"“{text}” is not a whole number from {least} to 1000")


def _sizes(text: str) -> list[int]:
    """Parse numbers of edges between commas, for argparse."""
    return sorted({_whole_number(size, least=4) for size in text.split(",")})


def _experiment(options: argparse.Namespace) -> int:
    """Make all the runs, write their table and report, and return the exit status. A stop keeps the rows so far."""
    reports = [options.report] if options.report else []
    outputs.check([options.output, *reports], [".csv", ".html"], options.files, others=True)
    outputs.check(reports, [".html"], others=True)
    instances = _instances(options)
    rows: list[Row] = []
    try:
        _write_table(instances, rows, options)
    except (KeyboardInterrupt, WorkerKilled):
        _sum_up(instances, rows, options)
        raise
    return _sum_up(instances, rows, options)


def _instances(options: argparse.Namespace) -> list[Instance]:
    """Return the networks to run on: those of the files, each under a name of its own, and then the random ones."""
    random_ones = []
    if options.edges or options.seeds or not options.files:
        random_ones = list(random_instances(options.edges or DEFAULT_SIZES, options.seeds or DEFAULT_SEEDS))
    from_files = []
    names = {instance.name for instance in random_ones}
    for number, file in enumerate(options.files, 1):
        options.file = file  # so that a refusal names it
        problem = loaded(file, options)
        if isinstance(problem, Graph):
            reduce(problem)  # refuses an odd cycle
        name = printable(shown(file))
        while name in names:
            name += f" ({number})"
        names.add(name)
        from_files.append(Instance(name, problem, number))
    options.file = None
    return from_files + random_ones


def _write_table(instances: list[Instance], rows: list[Row], options: argparse.Namespace) -> None:
    """Make the runs, and as each ends, write its row to the table and append it to `rows`."""
    planned = len(instances) * len(METHODS)

    def record(row: Row) -> None:
        cells = row._asdict()
        cells["network"] = spreadsheet_text(row.network)
        cells["most_vertices"] = Decimal(row.most_vertices)  # which prints at any length, as an integer refuses to
        writer.writerow(cells)
        rows.append(row)
        progress(f"{len(rows)} of {planned} runs; the last on {row.network}")

    try:
        with options.output.open("w", buffering=1, encoding="utf-8", newline="") as file:  # a line at a time
            writer = csv.DictWriter(file, Row._fields)
            writer.writeheader()
            progress("Starting")
            run_all(instances, options.time_limit, record)
    except OSError as error:
        raise InputError(f"Cannot write {options.output}: {error.strerror}.") from error


def _sum_up(instances: list[Instance], rows: list[Row], options: argparse.Namespace) -> int:
    """Say how many runs were made, write their report if one is asked for, and return the exit status."""
    planned = len(instances) * len(METHODS)
    stopped = sum(row.status == "limit" for row in rows)
    progress("")
    print(f"Wrote {options.output}: {len(rows)} of {planned} runs, of which {stopped} reached a limit.")
    if options.report and rows:
        from mmf.experiments.report import report  # brings in SciPy and plotly

        outputs.write({options.report: report(rows, planned, options.time_limit)})
        print(f"Wrote {options.report}.")
    elif options.report:
        print(f"No run ended, so {options.report} is not written.")
    if wrong := sum(row.check == "differs" for row in rows):
        answers = counted(wrong, "answer")
        print(f"The exact solver differs from {answers}, which is a fault in mmf.", file=sys.stderr)
        return 1
    return LIMIT_REACHED if stopped else DONE
