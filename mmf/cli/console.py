"""Print what a command says besides its results, also where the console's encoding lacks the symbols."""

import codecs
import io
import json
import os
import sys
from collections.abc import Callable

from mmf.formats import link
from mmf.model.network import InputError, MissingTerminals, Problem, TwoSides
from mmf.solvers.reports import printable

# The exit statuses.
DONE = 0
REFUSED = 2
LIMIT_REACHED = 3
_BROKEN_PIPE = 141  # as the shell reports SIGPIPE

_PLAIN = {"→": "->", "γ": "gamma", "≤": "<=", "×": "x", "–": "-", "−": "-", "…": "...", "“": '"', "”": '"', "’": "'"}


def with_output_checked(command: Callable[[], int]) -> int:
    """Run the command and return its exit status. Output that cannot be written is reported without a traceback."""
    sys.stdout = sys.stdout or io.StringIO()  # there is none if the shell has closed it
    try:
        try:
            return command()
        finally:
            print(end="", flush=True)  # at exit, a failure could no longer be reported
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python would try again at exit
        if isinstance(error, BrokenPipeError):  # the reader, such as `head`, has seen enough
            return _BROKEN_PIPE
        cause = error.strerror or error
        message = f"Cannot use {error.filename}: {cause}." if error.filename else f"Cannot write the output: {cause}."
        refuse(None, InputError(message), as_json=False)
        return REFUSED


def spell_out_missing_symbols() -> None:
    """Have standard output and standard error write “->” and the like for symbols that their encoding lacks."""
    codecs.register_error("mmf-plain", _spelled_out)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="mmf-plain")


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    """Replace the characters that could not be encoded. Letters of a name are escaped, which keeps two names apart."""
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_PLAIN.get(c) or c.encode("ascii", "backslashreplace").decode() for c in missing), error.end


def shown(file: str) -> str:
    """Return what to call a FILE argument in a message: its name, or “link” in place of a long address."""
    return file if link.address_in(file) is None else "link"


def progress(text: str) -> None:
    """Show the text on a terminal's last line, in place of the one before. An empty text clears the line."""
    if sys.stderr.isatty():
        print(f"\r\033[K{text}", end="", file=sys.stderr, flush=True)


def print_notes(file: str, problem: Problem) -> None:
    """Print what was assumed in reading the file, on standard error."""
    for note in problem.notes:
        print(printable(f"{shown(file)}: {note}"), file=sys.stderr)


def refuse(file: str | None, error: InputError, as_json: bool) -> None:
    """Print why an input was refused, with the options that would mend a lack of terminals."""
    if isinstance(error, TwoSides):
        message = f"{error} To match them, give --matching. For a flow, name the terminals with --source and --sink."
    elif isinstance(error, MissingTerminals):
        message = f"{error} Name it with --source or --sink."
    else:
        message = str(error)
    progress("")
    if as_json:
        print(json.dumps({"file": file, "error": message}), flush=True)
    else:
        print(printable(f"{shown(file or 'mmf')}: {message}"), file=sys.stderr)
