"""`mmf worksheet` writes a Practice set for paper, and its key."""

import argparse
import locale
import os
import re
import sys
from pathlib import Path

from mmf.cli import outputs
from mmf.cli.console import DONE, progress
from mmf.cli.options import AddCommand, choosing_a_set
from mmf.hosts import printing
from mmf.model.plurals import counted

_LETTER_REGIONS = re.compile(r"[_-](US|CA|MX|PH|United States|Canada|Mexico|Philippines)\b")


def register(add_command: AddCommand) -> None:
    """Add `mmf worksheet` to the command line."""
    sheet = add_command("worksheet", parents=[choosing_a_set(1)], help="save a Practice set for paper, and its key")
    sheet.add_argument("-o", "--output", type=Path, required=True, metavar="SHEET.pdf", help="or .html")
    sheet.add_argument("--key", type=Path, metavar="KEY.pdf", help="the worked solutions; or .html")
    sheet.set_defaults(run=_worksheet)


def _worksheet(options: argparse.Namespace) -> int:
    """Write the sheet and any key, say what they hold, and return the exit status."""
    from mmf.cli.sets import options_for, wanted_set  # brings in the figures
    from mmf.screens.practice.variants import sheets
    from mmf.screens.practice.worksheet import worksheet

    files = [file for file in (options.output, options.key) if file]
    outputs.check(files, [".pdf", ".html", ".htm"], [options.file] if options.file else [])
    name = wanted_set(options)
    progress("Choosing the questions")
    variants = sheets(name, options.variants) if options.variants > 1 else []
    pages = {}
    for output in files:
        progress(f"Drawing {output}")
        paper = _paper_size() if printing.is_pdf(output) else "auto"
        pages[output] = worksheet(name, variants, key=output == options.key, paper=paper)
    outputs.write(pages)
    progress("")
    if name.left_out:
        print(name.left_out, file=sys.stderr)
    written = " and ".join(map(str, files))
    questions = counted(len(name.questions), "question")
    if not variants:
        print(f"Wrote {written}: {questions}, from {options_for(name)}.")
        return DONE
    found = counted(len(variants), "variant")
    if len(variants) < options.variants:
        print(f"Only {found} of {options.variants}, as no other was found.", file=sys.stderr)
    print(f"Wrote {written}: {found} of {questions}, from {options_for(name)}.")
    return DONE


def _paper_size() -> str:
    """Return the CSS name of the paper that is used in the user's region."""
    region = os.environ.get("LC_PAPER") or locale.setlocale(locale.LC_CTYPE)
    return "letter" if _LETTER_REGIONS.search(region) else "A4"
