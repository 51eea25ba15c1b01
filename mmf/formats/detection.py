"""Tell the format of a text by its content."""

import re

from mmf.formats.readers.graph6 import is_graph6
from mmf.formats.readers.unsupported import refuse_unsupported

_COMMENTS = re.compile(r"(?:\s++|//.*|#.*|/\*(?s:.*?)\*/)*+")
_GAP = _COMMENTS.pattern
_NAME = r'(?:-?[\w.\x80-\U0010ffff]++|"(?:[^"\\]|\\.)*+"|<[^<>]*+>)'
_NOT_NODE_LINK = r"""(?!(?s:.*?)["'](nodes|edges|links|arcs|elements|graph) *+["']\s*+:)"""
_DICT_KEY = r"""("[^"]*+"|'[^']*+'|\w++)"""
# Each is matched at the start, after any comments.
_OPENINGS = {
    "mtx": r"%%?MatrixMarket",
    "tntp": r"(~.*+\s++)*+<(NUMBER OF \w+|FIRST THRU NODE)>",
    "gexf": r"(<[?!][^>]*+>\s*+)*+<(\w+:)?gexf",
    "graphml": r"<(\?xml|!--|!DOCTYPE|(\w+:)?graph|svg|html|table)(?!(?s:.*?)<mx(file|GraphModel))",
    "python": rf"(\w++(: [^=\n]++)?\s*+=\s*+)?\{{{_NOT_NODE_LINK}{_GAP}({_DICT_KEY}\s*+:\s*+[{{\[]|\([^()]*+\)\s*+:)",
    "json": r'\{\s*+(["}]|\'?\w+\'?\s*:|\Z)|\[\s*+(\{\s*+"|\]|\Z)',
    "dot": rf"(strict\b{_GAP})?((di)?graph\b{_GAP}{_NAME}?{_GAP}\{{|digraph\b(?![,;\t]))",
    "gml": rf"(\w++\s++{_NAME}\s++){{0,9}}graph\s*+\[",
    "dimacs": r"([c%#].*+\s++)*+(p\s++(max|asn|edges?|col|min|sp|cnf|td|tww?|ds|hs|vc|cep|ocr)\s++\d++[ \t]++\d"
    r"|p\s++[a-z]\w*+([ \t]++\d++){2}[ \t]*+\n(c.*+|\s)*+(e )?\d++[ \t]++\d++[ \t]*+(\n|\Z)|(n \d++ [st]\s++){2})",
}


def detect(text: str) -> str:
    """Return the name of the text's format. Whatever is nothing else is a table, unless it is unsupported."""
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0
    for format, opening in _OPENINGS.items():
        if re.compile(opening, re.I).match(text, start):
            return format
    if is_graph6(text):
        return "graph6"
    refuse_unsupported(text)
    return "csv"


def without_fence(text: str) -> str:
    """Return the text without the Markdown code fence that it was copied with. The lines keep their numbers."""
    if text.lstrip().startswith(("```", "~~~")):
        return re.sub(r"(?m)^ {0,8}(```|~~~)[\w-]* *$", "", text)
    return text
