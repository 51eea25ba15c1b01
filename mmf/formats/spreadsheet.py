"""Keep text from turning into a formula when a spreadsheet opens it."""

import re

# The start of a formula, or of a comment. Apostrophes before one get one more, so that undoing is exact.
_FORMULA = re.compile(r"'*(\s*[=+\-@]|[\t\r\n#%]|//)")


def spreadsheet_text(text: str) -> str:
    """Return the text for a CSV cell, behind an apostrophe if it would be run as a formula.

    >>> spreadsheet_text("=1+1"), spreadsheet_text("depot")
    ("'=1+1", 'depot')
    """
    return "'" + text if _FORMULA.match(text) else text


def original_text(cell: str) -> str:
    """Undo `spreadsheet_text`, by removing the apostrophe that it puts before a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
