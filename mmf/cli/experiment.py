"""`mmf experiment`."""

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
from mmf.solvers.reports import printable

SIZES, SEEDS = [6, 9, 12], 10


def register(add_command: AddCommand) -> None:
    command = add_command("experiment", parents=[reading()], help="compare the algorithms and rules on many networks")
    command.add_argument("files", metavar="FILE", nargs="*", help="default: random networks")
    command.add_argument("--edges", type=_sizes, metavar="N,…", help="sizes of random networks; default: 6,9,12")
    command.add_argument("--seeds", type=_whole, metavar="N", help=f"how many of each size; default: {SEEDS}")
    command.add_argument(
        "--time-limit", type=seconds, default=TIME_LIMIT, metavar="SECONDS", help="per run; default: %(default)g"
    )
    command.add_argument("--report", type=Path, metavar="REPORT.html", help="charts and comparisons")
    command.add_argument("-o", "--output", type=Path, required=True, metavar="RUNS.csv", help="a row for each run")
    command.set_defaults(run=_experiment)


def _whole(text: str, least: int = 1) -> int:
    with suppress(ValueError):
        if least <= int(text) <= 1000:
            return int(text)
    raise argparse.ArgumentTypeError(f"“{text}” is not a whole number from {least} to 1000")


def _sizes(text: str) -> list[int]:
    return sorted({_whole(size, least=4) for size in text.split(",")})


def _experiment(options: argparse.Namespace) -> int:
    reports = [options.report] if options.report else []
    outputs.check([options.output, *reports], [".csv", ".html"], options.files, others=True)
    outputs.check(reports, [".html"], others=True)
    instances, rows = _instances(options), list[Row]()
    try:
        _write_table(instances, rows, options)
    except (KeyboardInterrupt, WorkerKilled):
        _finish(instances, rows, options)
        raise
    return _finish(instances, rows, options)


def _instances(options: argparse.Namespace) -> list[Instance]:
    made = []
    if options.edges or options.seeds or not options.files:
        made = list(random_instances(options.edges or SIZES, options.seeds or SEEDS))
    own, names = [], {instance.name for instance in made}
    for number, file in enumerate(options.files, 1):
        options.file = file  # so that a refusal names it
        if isinstance(problem := loaded(file, options), Graph):
            reduce(problem)  # refuses an odd cycle
        name = printable(shown(file))
        while name in names:
            name += f" ({number})"
        names.add(name)
        own.append(Instance(name, problem, number))
    options.file = None
    return own + made


def _write_table(instances: list[Instance], rows: list[Row], options: argparse.Namespace) -> None:
    def record(row: Row) -> None:
        # A Decimal prints a count of any length, which an integer refuses to.
        writer.writerow(
            row._asdict() | {"network": spreadsheet_text(row.network), "most_vertices": Decimal(row.most_vertices)}
        )
        rows.append(row)
        progress(f"{len(rows)} of {len(instances) * len(METHODS)} runs; the last on {row.network}")

    try:
        with options.output.open("w", buffering=1, encoding="utf-8", newline="") as file:  # a line at a time
            writer = csv.DictWriter(file, Row._fields)
            writer.writeheader()
            progress("Starting")
            run_all(instances, options.time_limit, record)
    except OSError as error:
        raise InputError(f"Cannot write {options.output}: {error.strerror}.") from error


def _finish(instances: list[Instance], rows: list[Row], options: argparse.Namespace) -> int:
    planned, stopped = len(instances) * len(METHODS), sum(row.status == "limit" for row in rows)
    progress("")
    print(f"Wrote {options.output}: {len(rows)} of {planned} runs, of which {stopped} reached a limit.")
    if options.report and rows:
        from mmf.experiments.report import report  # brings in SciPy and plotly

        outputs.write({options.report: report(rows, planned, options.time_limit)})
        print(f"Wrote {options.report}.")
    elif options.report:
        print(f"No run ended, so {options.report} is not written.")
    if wrong := sum(row.check == "differs" for row in rows):
        print(f"{wrong} answers differ from the exact solver's, which is a fault in mmf.", file=sys.stderr)
        return 1
    return LIMIT_REACHED if stopped else DONE
