"""`mmf site` writes the app as static files."""

import argparse
from pathlib import Path

from mmf.cli import outputs
from mmf.cli.console import DONE, print_notes, progress, shown
from mmf.cli.options import AddCommand, loaded, reading


def register(add_command: AddCommand) -> None:
    """Add `mmf site` to the command line."""
    site = add_command("site", parents=[reading()], help="write the app as static files, which need no server")
    site.add_argument("files", metavar="FILE", nargs="*", help="networks to join the samples")
    site.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER")
    site.set_defaults(run=_site)


def _site(options: argparse.Namespace) -> int:
    """Build the static site, with the files' networks among its samples, and return the exit status."""
    from mmf.hosts.site.builder import build

    outputs.check_folder(options.output)
    problems = []
    for file in options.files:
        options.file = file  # so that a refusal names it
        problem = loaded(file, options)
        print_notes(file, problem)
        title = problem.title or Path(shown(file)).stem
        problems.append(problem.changed(title=title).problem())
    options.file = None
    size = build(problems, options.output, progress, outputs.write)
    progress("")
    print(f"Wrote {options.output}: {size / 10**6:.0f} MB. Put it on any web server, or try it with")
    print(f'  python -m http.server --bind 127.0.0.1 --directory "{options.output}"')
    return DONE
