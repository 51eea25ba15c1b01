"""`mmf quiz` writes Practice's questions as a question bank for Moodle."""

import argparse
import sys
from pathlib import Path

from mmf.cli import outputs
from mmf.cli.console import DONE, progress
from mmf.cli.options import AddCommand, choosing_a_set
from mmf.model.plurals import counted


def register(add_command: AddCommand) -> None:
    """Add `mmf quiz` to the command line."""
    quiz = add_command("quiz", parents=[choosing_a_set(10)], help="save Practice's questions as a Moodle question bank")
    quiz.add_argument("-o", "--output", type=Path, required=True, metavar="BANK.xml")
    quiz.set_defaults(run=_quiz)


def _quiz(options: argparse.Namespace) -> int:
    """Write the question bank, say what it holds, and return the exit status."""
    from mmf.cli.sets import options_for, wanted_set  # brings in the figures
    from mmf.screens.practice.bank import Bank

    outputs.check([options.output], [".xml"], [options.file] if options.file else [])
    bank = Bank(wanted_set(options, newest=True), options.variants)
    file = bank.file()
    written: list[str] = []
    for piece in file.pieces:
        progress(f"Writing the bank, {len(written) / len(file.pieces):.0%}")
        written.append(piece())
    outputs.write({options.output: file.joined(written)})
    progress("")
    for shortage in filter(None, map(bank.shortage, bank.topics)):
        print(shortage, file=sys.stderr)
    sizes = [len(bank.questions(topic)) for topic in bank.topics if bank.questions(topic)]
    questions = counted(sum(sizes), "question")
    categories = counted(len(sizes), "category", "categories")
    print(f"Wrote {options.output}: {questions} in {categories}, from {options_for(bank.name)}.")
    return DONE
