"""`mmf export` saves a run as a lecture, as slides, as a Beamer file or as figures."""

import argparse
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from mmf.cli import outputs
from mmf.cli.console import DONE, LIMIT_REACHED, print_notes, progress, shown
from mmf.cli.links import wanted_talk
from mmf.cli.options import AddCommand, loaded, running, traced
from mmf.hosts import printing
from mmf.model.network import InputError
from mmf.model.plurals import counted
from mmf.solvers.reports import printable
from mmf.solvers.tracing import Trace
from mmf.teaching.talk import Talk


def register(add_command: AddCommand) -> None:
    """Add `mmf export` to the command line."""
    export = add_command(
        "export", parents=[running()], help="save a run as a lecture, slides, a Beamer file or figures"
    )
    export.add_argument("file", metavar="FILE")
    export.add_argument("--algorithm", choices=["1", "2"], help="needed unless FILE is a link that names it")
    export.add_argument(
        "--steps", metavar="STEP,…", help="only these, such as 1-cut,answer; default: the link's, or all"
    )
    export.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUTPUT",
        help="LECTURE.html, SLIDES.pdf, TALK.tex (Beamer) or FIGURES.zip",
    )
    export.set_defaults(run=_export)


def _export(options: argparse.Namespace) -> int:
    """Run the algorithm, write the kind of file that the output's ending names, and return the exit status."""
    from mmf.hosts import lecture  # brings in every figure
    from mmf.web.files import Export, Lecture

    output = options.output
    kinds = {f".{kind}": kind for kind in Export}
    outputs.check([output], list(kinds), [options.file], others=True)
    problem = loaded(options.file, options)
    print_notes(options.file, problem)
    kind = kinds.get(output.suffix.lower(), Export.PLAYER)
    talk = wanted_talk(options.file, options.steps)
    trace = traced(options.file, problem, options, lambda so_far: lecture.check_limits(Lecture(so_far, kind, talk)))
    _report_missing_steps(trace, talk, are_required=bool(options.steps))
    file = lecture.exported(Lecture(trace, kind, talk))

    def report(doing: str) -> None:
        progress(f"{shown(options.file)}: {doing}")

    if kind == Export.SLIDES:
        outputs.write({output: printing.in_parts(file.pieces, report)})
    else:
        texts = _texts_of_pieces(file.pieces, report)
        report("writing")
        outputs.write({output: file.joined(texts)})
    progress("")
    print(f"Wrote {output}. The run stopped at {trace.limit}." if trace.limit else f"Wrote {output}.")
    return DONE if trace.finished else LIMIT_REACHED


def _report_missing_steps(trace: Trace, talk: Talk, are_required: bool) -> None:
    """Warn of each step of the talk that the run lacks, or raise InputError if the steps are required."""
    missing = talk.missing(trace)
    if missing and are_required:
        iterations = counted(len(trace.iterations), "iteration")
        raise InputError(f"This run has no step {missing[0]}. It has {iterations}.")
    for sentence in talk.missing_in_words(trace):
        print(printable(sentence), file=sys.stderr)


def _texts_of_pieces(pieces: Sequence[Callable[[], str]], report: Callable[[str], None]) -> list[str]:
    """Make the text of each piece of a file, and report the share that is done."""
    texts: list[str] = []
    for piece in pieces:
        report(f"drawing, {len(texts) / len(pieces):.0%}")
        texts.append(piece())
    return texts
