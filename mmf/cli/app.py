"""`mmf app` serves the app, and opens it in a browser."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from mmf.cli.console import DONE, print_notes
from mmf.cli.options import AddCommand, loaded, reading, reading_options
from mmf.formats import write


def register(add_command: AddCommand) -> None:
    """Add `mmf app` to the command line."""
    app = add_command("app", parents=[reading()], help="open the app in a browser")
    app.add_argument("file", metavar="FILE", nargs="?", help="the network to open on")
    app.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    app.add_argument("--host", default="127.0.0.1", metavar="ADDRESS", help="default: %(default)s, this machine only")
    app.add_argument("--no-browser", action="store_true", help="only print the address")
    app.set_defaults(run=_app)


def _app(options: argparse.Namespace) -> int:
    """Serve the app until it is stopped, and return the exit status."""
    from mmf.hosts.streamlit.launcher import launch  # Streamlit is slow to import, and the other commands do without it

    file = options.file
    with TemporaryDirectory() as folder:
        if file and any(reading_options(options).values()):
            # The app opens a file as it is, so it gets a native one that holds what the options made of it.
            problem = loaded(file, options)
            print_notes(file, problem)
            file = Path(folder, "network.json")
            file.write_bytes(write(problem, "json").data)
        launch(file and str(file), options.host, options.port, open_browser=not options.no_browser)
    return DONE
