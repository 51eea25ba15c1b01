"""Parse the command line, and run the subcommand that it names."""

import argparse
from importlib.metadata import version

from mmf.cli import app, experiment, export, quiz, site, solve, what_if, worksheet
from mmf.cli.console import REFUSED, refuse, spell_out_missing_symbols, with_output_checked
from mmf.formats.samples import sample_files
from mmf.model.network import InputError


def run(arguments: list[str]) -> int:
    """Run the subcommand that the arguments name, by default `app`, and return its exit status."""
    if not arguments or arguments[0].partition("=")[0] in ("--port", "--host", "--no-browser"):
        arguments.insert(0, "app")
    spell_out_missing_symbols()
    return with_output_checked(lambda: _parse_and_run(arguments))


def _parse_and_run(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        return options.run(options)
    except InputError as error:
        refuse(options.file, error, as_json=options.json)
        return REFUSED


def _parser() -> argparse.ArgumentParser:
    """Return the parser of the whole command line, with every subcommand."""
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
