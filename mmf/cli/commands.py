"""The `mmf` command."""

import argparse
import json
import os
import sys
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path

from mmf.cli.console import spell_out_missing_symbols
from mmf.cli.links import solver_for, wanted_run
from mmf.formats import FORMATS, link
from mmf.formats.samples import load, located, sample_files
from mmf.model.budget import TIME_LIMIT, Budget
from mmf.model.network import InputError, MissingTerminals, Problem
from mmf.solvers import solve
from mmf.solvers.answer import Answer
from mmf.solvers.reports import answer_json, answer_text, printable, trace_json
from mmf.solvers.tracing import Trace, growing_trace

DONE, REFUSED, LIMIT_REACHED = 0, 2, 3
MOST_LISTED_NUMBERS = 10**8  # with --vertices; about 500 MB of JSON


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if not arguments or arguments[0].partition("=")[0] in ("--port", "--host", "--no-browser"):
        arguments.insert(0, "app")
    spell_out_missing_symbols()
    options = _parser().parse_args(arguments)
    try:
        return options.run(options)
    except InputError as error:
        _refuse(options.file, error, as_json=options.run is _trace)
        return REFUSED
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mmf",
        description="Minimum maximal flows and matchings. Without a command, mmf opens the app.",
        epilog=f"FILE may be a link from the app, in quotes, or a sample: {', '.join(sample_files())}. "
        "Exit status: 2 if an input was refused, else 3 if a limit was reached, else 0.",
    )
    parser.add_argument("--version", action="version", version=f"mmf {version('minimum-maximal-flow')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    reading = argparse.ArgumentParser(add_help=False)
    reading.add_argument("--matching", action="store_true", help="ignore directions and find a matching")
    reading.add_argument("--source", metavar="NODE", help="default: as the file says")
    reading.add_argument("--sink", metavar="NODE", help="default: as the file says")
    reading.add_argument("--capacity", metavar="NAME", help="the column or attribute; none makes each capacity 1")
    reading.add_argument("--sheet", metavar="NAME", help="of a workbook; default: the first with a network")
    reading.add_argument("--format", metavar="NAME", help=f"default: by content. One of {', '.join(FORMATS)}")
    shared = argparse.ArgumentParser(add_help=False, parents=[reading])
    shared.add_argument("--early-stop", action="store_true", help="stop Algorithm I or II when the bounds meet")
    shared.add_argument(
        "--time-limit", type=_seconds, default=TIME_LIMIT, metavar="SECONDS", help="per file; default: %(default)g"
    )

    app = commands.add_parser("app", help="open the app in a browser")
    app.add_argument("file", metavar="FILE", nargs="?", help="the network to open on")
    app.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    app.add_argument("--host", default="127.0.0.1", metavar="ADDRESS", help="default: %(default)s, this machine only")
    app.add_argument("--no-browser", action="store_true", help="only print the address")
    app.set_defaults(run=_app)

    answer = commands.add_parser("solve", parents=[shared], help="print the answer for each file")
    answer.add_argument("files", metavar="FILE", nargs="+")
    answer.add_argument("--algorithm", choices=["1", "2", "exact"], help="default: exact")
    answer.add_argument(
        "--u-flow", action="store_true", help="allow only simple paths from source to sink, as on roads"
    )
    answer.add_argument("--json", action="store_true", help="one JSON object per line")
    answer.set_defaults(run=_solve)

    trace = commands.add_parser("trace", parents=[shared], help="print every iteration as JSON")
    export = commands.add_parser("export", parents=[shared], help="save a run as a lecture, slides or figures")
    for command, run in (trace, _trace), (export, _export):
        command.add_argument("file", metavar="FILE")
        command.add_argument("--algorithm", choices=["1", "2"], help="needed unless FILE is a link that names it")
        command.set_defaults(run=run)
    trace.add_argument("--vertices", action="store_true", help="list every vertex with its γ")
    export.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUTPUT", help="LECTURE.html, SLIDES.pdf or FIGURES.zip"
    )

    sheet = commands.add_parser("worksheet", parents=[reading], help="save a Practice set for paper, and its key")
    sheet.add_argument("file", metavar="FILE", nargs="?", help="the network to ask about; default: random ones")
    sheet.add_argument("--seed", type=int, metavar="N", help="the set's number, as in Practice; default: a new one")
    sheet.add_argument("--level", type=int, choices=[1, 2, 3], help="default: 1")
    sheet.add_argument("-o", "--output", type=Path, required=True, metavar="SHEET.pdf", help="or .html")
    sheet.add_argument("--key", type=Path, metavar="KEY.pdf", help="the worked solutions; or .html")
    sheet.set_defaults(run=_worksheet)

    site = commands.add_parser("site", parents=[reading], help="write the app as static files, which need no server")
    site.add_argument("files", metavar="FILE", nargs="*", help="networks to join the samples")
    site.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER")
    site.set_defaults(run=_site, file=None)
    return parser


def _seconds(text: str) -> float:
    try:
        if (seconds := float(text)) > 0:
            return seconds
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"“{text}” is not a positive number of seconds")


def _app(options: argparse.Namespace) -> int:
    from mmf.hosts.streamlit.launcher import launch  # Streamlit is slow to import, and the other commands do without it

    launch(options.file, options.host, options.port, open_browser=not options.no_browser)
    return DONE


def _site(options: argparse.Namespace) -> int:
    from mmf.hosts.site.build import build

    problems = []
    for file in options.files:
        options.file = file  # so that a refusal names it
        problem = _load(file, options)
        problems.append(problem.changed(title=problem.title or Path(_shown(file)).stem).problem())
    options.file = None
    size = build(problems, options.output, _progress)
    _progress("")
    print(f"Wrote {options.output}: {size / 10**6:.0f} MB. Put it on any web server, or try it with")
    print(f'  python -m http.server --bind 127.0.0.1 --directory "{options.output}"')
    return DONE


def _solve(options: argparse.Namespace) -> int:
    refused = limited = False
    for file in options.files:
        try:
            answer = _answer(file, _load(file, options), options)
        except InputError as error:
            _refuse(file, error, options.json)
            refused = True
            continue
        _progress("")
        print(json.dumps(answer_json(file, answer)) if options.json else answer_text(_shown(file), answer), flush=True)
        limited |= answer.status == "limit"
    return REFUSED if refused else LIMIT_REACHED if limited else DONE


def _answer(file: str, problem: Problem, options: argparse.Namespace) -> Answer:
    _progress(f"{_shown(file)}: solving")
    algorithm = options.algorithm or ("exact" if options.u_flow else solver_for(file))
    if algorithm == "exact" or options.u_flow:
        return solve(
            problem,
            algorithm,
            u_flow=options.u_flow,
            early_stop=options.early_stop,
            time_limit=options.time_limit,
        )
    result = _run(file, problem, options).result
    assert result is not None
    return result


def _trace(options: argparse.Namespace) -> int:
    trace = _run(options.file, _load(options.file, options), options)
    listed = sum(iteration.vertex_count for iteration in trace.iterations) * len(trace.network.edges)
    if options.vertices and listed > MOST_LISTED_NUMBERS:
        raise InputError(
            f"Listing these vertices passes the limit of {MOST_LISTED_NUMBERS:,} numbers. Omit --vertices."
        )
    sys.stdout.writelines(trace_json(options.file, trace, options.vertices))
    return DONE if trace.finished else LIMIT_REACHED


def _export(options: argparse.Namespace) -> int:
    from mmf.hosts import lecture, printing  # brings in every figure
    from mmf.screens.explore.events import Export

    problem, output = _load(options.file, options), options.output
    _protect(options.file, output)
    kind = {".pdf": Export.SLIDES, ".zip": Export.FIGURES}.get(output.suffix.lower(), Export.LECTURE)
    if kind == Export.SLIDES:
        printing.browser_for(output)
    trace, written = _run(options.file, problem, options, lecture.check_limits), list[str]()
    pieces, joined = lecture.exported(trace, kind)
    for piece in pieces:
        _progress(f"{_shown(options.file)}: drawing, {len(written) / len(pieces):.0%}")
        written.append(piece())
    _progress(f"{_shown(options.file)}: writing")
    printing.save(joined(written), output)
    _progress("")
    print(f"Wrote {options.output}." + (f" The run stopped at {trace.limit}." if trace.limit else ""))
    return DONE if trace.finished else LIMIT_REACHED


def _worksheet(options: argparse.Namespace) -> int:
    from mmf.cli.worksheets import wanted_set, write_worksheet  # brings in the figures

    address, problem = link.address_in(options.file) or {}, None
    if options.file is not None and ("net" in address or "seed" not in address):
        problem = _load(options.file, options)
        for output in filter(None, (options.output, options.key)):
            _protect(options.file, output)
    _progress("Writing the worksheet")
    name = wanted_set(options.file, problem, options.seed, options.level)
    written = write_worksheet(name, options.output, options.key)
    _progress("")
    print(written)
    return DONE


def _load(file: str, options: argparse.Namespace) -> Problem:
    names = "format", "matching", "source", "sink", "capacity", "sheet"
    return load(file, **{name: getattr(options, name) for name in names})


def _run(
    file: str, problem: Problem, options: argparse.Namespace, check: Callable[[Trace], None] | None = None
) -> Trace:
    run = wanted_run(file, problem, options.algorithm, options.early_stop)
    assert run.algorithm
    for trace in growing_trace(problem, run.algorithm, run.early_stop, Budget(options.time_limit), dict(run.choices)):
        if check:
            check(trace)
        lower, upper = trace.bounds[-1]
        _progress(f"{_shown(file)}: {len(trace.iterations)} iterations, {lower} ≤ γ* ≤ {upper}")
    _progress(f"{_shown(file)}: stopped at {trace.limit}.\n" if trace.limit else "")
    return trace


def _protect(file: str, output: Path) -> None:
    if os.path.exists(output) and os.path.exists(located(file)) and output.samefile(located(file)):
        raise InputError("The output is the input file, and would overwrite it. Give it another name.")


def _shown(file: str) -> str:
    return file if link.address_in(file) is None else "link"


def _progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\033[K{text}", end="", file=sys.stderr, flush=True)


def _refuse(file: str | None, error: InputError, as_json: bool) -> None:
    message = f"{error} Name it with --source or --sink." if isinstance(error, MissingTerminals) else str(error)
    _progress("")
    if as_json:
        print(json.dumps({"file": file, "error": message}), flush=True)
    else:
        print(printable(f"{_shown(file or 'mmf')}: {message}"), file=sys.stderr)
