"""The `mmf` command. Each subcommand has a module, which imports what is slow only when it runs."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version

from mmf.cli import app, experiment, export, quiz, site, solve, what_if, worksheet
from mmf.cli.console import REFUSED, exit_status, refuse, spell_out_missing_symbols
from mmf.formats.samples import sample_files
from mmf.model.network import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    if not arguments or arguments[0].partition("=")[0] in ("--port", "--host", "--no-browser"):
        arguments.insert(0, "app")
    spell_out_missing_symbols()
    return exit_status(lambda: _run(arguments))


def _run(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        return options.run(options)
    except InputError as error:
        refuse(options.file, error, as_json=options.json)
        return REFUSED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mmf",
        description="Minimum maximal flows and matchings. Without a command, mmf opens the app.",
        epilog=f"FILE may be a link from the app, in quotes, or a sample: {', '.join(sample_files())}. "
        "Exit status: 2 if an input was refused, else 3 if a limit was reached, else 0.",
    )
    parser.add_argument("--version", action="version", version=f"mmf {version('minimum-maximal-flow')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    parser.set_defaults(file=None, json=False)
    for module in app, solve, what_if, export, worksheet, quiz, experiment, site:
        module.register(commands.add_parser)
    return parser
