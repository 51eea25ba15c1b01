"""Printing on consoles whose encoding lacks the mathematical symbols, as Windows' code pages do."""

import codecs
import io
import sys

_PLAIN = {"→": "->", "γ": "gamma", "≤": "<=", "×": "x", "–": "-", "−": "-", "…": "...", "“": '"', "”": '"', "’": "'"}


def spell_out_missing_symbols() -> None:
    codecs.register_error("mmf-plain", _spelled_out)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="mmf-plain")


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    """Letters of a name are escaped, which keeps two names apart."""
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_PLAIN.get(c) or c.encode("ascii", "backslashreplace").decode() for c in missing), error.end
