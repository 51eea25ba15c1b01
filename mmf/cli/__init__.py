"""This is the `mmf` command. Each subcommand has a module, which imports what is slow only when it runs."""

import sys
from collections.abc import Sequence

from mmf.cli.stopping import stoppable


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, by default that of this process, and return its exit status."""

    def command() -> int:
        from mmf.cli.commands import run  # only here, so that Ctrl-C during the slow imports is caught too

        return run(list(sys.argv[1:] if arguments is None else arguments))

    return stoppable(command)
