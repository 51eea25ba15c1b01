"""Telling the format of a text by its content."""

import re

from mmf.model.network import InputError

_COMMENTS = re.compile(r"(?:\s++|//.*|#.*|/\*(?s:.*?)\*/)*+")
_NAME = r'(?:[\w.]++|"[^"]*+")'
# Each is matched at the start, after any comments.
_OPENINGS = {
    "mtx": r"%%?MatrixMarket",
    "graphml": r"<(\?xml|!--|!DOCTYPE|(\w+:)?graph|gexf|svg|html|table|mxfile)",
    "json": r'\{\s*+(["}]|\'?\w+\'?\s*:|\Z)|\[\s*+(\{\s*+"|\]|\Z)',
    "dot": rf"(strict\s++)?(di)?graph\b\s*+{_NAME}?{_COMMENTS.pattern}\{{|(strict\s++)?digraph\b(?![,;\t])",
    "gml": rf"(\w++\s++{_NAME}\s++){{0,9}}graph\s*+\[",
    "dimacs": r"([c%#].*+\s++)*+(p\s++(max|asn|edges?|col|min|sp|cnf)\s++\d++[ \t]++\d|(n \d++ [st]\s++){2})",
}
_UNSUPPORTED = {
    r"\*(vertices|network)\b": "Pajek",
    r"@(nodes|arcs)\b": "LEMON",
    r"LEDA\.GRAPH": "LEDA",
    r"nodedef>": "GDF",
}


def detect(text: str) -> str:
    """The name of the format. Whatever is nothing else is a table."""
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0
    for format, opening in _OPENINGS.items():
        if re.compile(opening, re.I).match(text, start):
            return format
    for opening, what in _UNSUPPORTED.items():
        if re.compile(opening, re.I).match(text, start):
            raise InputError(
                f"This kind of file is not supported: it is in {what} format. Export it as GraphML or CSV."
            )
    return "table"


def without_fence(text: str) -> str:
    """The text without the code fence that it was copied with. The lines keep their numbers."""
    if text.lstrip().startswith(("```", "~~~")):
        return re.sub(r"(?m)^ {0,8}(```|~~~)[\w-]* *$", "", text)
    return text
