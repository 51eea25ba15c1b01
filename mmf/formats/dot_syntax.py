"""From DOT text to statements.

pydot knows the grammar, but takes milliseconds for each edge, and twice as long for each level of braces. So it is
given an outline: each run of plain statements (`a -> b [key=value]`, `a [key=value]`) is one placeholder in it, and
each word is replaced by its number among the tokens, which also keeps the order and the lines.
"""

import html
import re
import threading
from collections.abc import Iterator
from typing import Any, NamedTuple

from mmf.formats.limits import check_counts
from mmf.formats.wording import quoted
from mmf.model.network import InputError

MAX_OUTLINE_WORK = 12_000  # tokens, each counted double for every level of braces round it
_MAX_TOKENS = 1_000_000
_TOKEN = re.compile(
    r"""(?:\s++|//.*|\#.*|/\*(?s:.*?)\*/)*+
    (?: (?P<word>-?[\w.\x80-\U0010ffff]++) | (?P<mark>->|--|[{}\[\]=;,:])
      | (?P<string>"(?:[^"\\]|\\(?s:.))*+"(?:\s*+\+\s*+"(?:[^"\\]|\\(?s:.))*+")*+)
      | <(?P<html>(?:[^<>]|<[^<>]*+>)*+)> | (?P<stray>\S) | \Z)""",
    re.X,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
# Patterns over the tokens' shapes: w is a word, k a keyword, > either edge operator, and a mark is itself.
_END = r"w(?:[:,]w)*+"  # nodes, with or without ports
_PLAIN = re.compile(rf"({_END}(?:>{_END})*+)((?:\[(?:w(?:=w)?[,;]?)*+\])*+)(?![>=:,\[]);?+")
_OTHER = re.compile(r"\[[^\]]*+\]?|[k>=:,]w(?:[:>]w)*+|.")
_LOCK = threading.Lock()  # pydot's parser is shared, and each visitor has a thread


class Statement(NamedTuple):
    """Nodes or edges with their attributes, the defaults for “node”, “edge” or “graph”, or a block in braces."""

    kind: str  # "chain", "block" or one of those three
    ends: list["str | Statement"]  # a chain's nodes and blocks, or a block's statements
    attributes: dict[str, str]
    line: int = 0


class DotSource:
    def __init__(self, text: str) -> None:
        self.words: list[str] = []
        self.lines: list[int] = []
        self.runs: dict[int, list[Statement]] = {}
        self.shape = "".join(self._tokens(text))
        check_counts(edges=self.shape.count(">"))

    def _tokens(self, text: str) -> Iterator[str]:
        line, seen, arrows = 1, 0, 0
        for token in _TOKEN.finditer(text):
            if not (kind := token.lastgroup):
                return
            word, start = token[kind], token.start(kind)
            line, seen = line + text.count("\n", seen, start), start
            shape = "w"
            if kind == "mark":
                shape = word if len(word) == 1 else ">"
                if shape == ">":
                    check_counts(edges=(arrows := arrows + 1))
            elif kind == "string":
                word = _unquoted(word)
            elif kind == "html":
                word = html.unescape(re.sub(r"<[^<>]*>", " ", word)).strip()
            elif kind == "stray":
                cause = "is never closed. Is the file cut off?" if word in '"<' else "is out of place."
                raise InputError(f"The DOT is broken at line {line}: {quoted(word)} {cause}")
            elif word.lower() in _KEYWORDS:
                shape, word = "k", word.lower()
            self.words.append(word)
            self.lines.append(line)
            if len(self.words) > _MAX_TOKENS:
                raise InputError(f"The DOT file has more words and marks than the limit of {_MAX_TOKENS:,}.")
            yield shape

    def graphs(self) -> list[tuple[str, bool, Statement]]:
        """For each graph: “graph” or “digraph”, whether it is strict, and its block."""
        from pydot.dot_parser import graphparser
        from pyparsing import ParseBaseException

        outline = self._outline()
        try:
            with _LOCK:
                parsed = graphparser.parse_string("\n".join(piece for _, piece in outline), parse_all=True)
        except ParseBaseException as error:
            at = outline[min(error.lineno, len(outline)) - 1][0] if outline else None
            where = "" if at is None else f" at line {self.lines[at]}, from {quoted(self.words[at])} on"
            raise InputError(f"The DOT is broken{where}. An edge is written like: s -> a [capacity=4];") from None
        return [(graph.get_type(), graph.get_strict(), self._block(graph.obj_dict)) for graph in parsed]

    def _outline(self) -> list[tuple[int, str]]:
        outline: list[tuple[int, str]] = []
        run: list[Statement] | None = None
        at = depth = work = 0
        while at < len(self.shape):
            if depth and (found := _PLAIN.match(self.shape, at)):
                if run is None:
                    run = self.runs[at] = []
                    outline.append((at, f"r{at};"))
                run.append(self._plain(found))
            elif found := _OTHER.match(self.shape, at):
                run = None
                depth = max(0, depth + (found[0] == "{") - (found[0] == "}"))
                work += len(found[0]) << max(0, depth - 1)
                if work > MAX_OUTLINE_WORK:
                    raise InputError(
                        f"At line {self.lines[at]} the DOT file passes the limit on subgraphs, their nesting and "
                        "default statements. Write plain edges such as: s -> a [capacity=4];"
                    )
                for i in range(*found.span()):
                    if self.shape[i] != ";" or found[0] == ";":  # pydot takes no semicolons between attributes
                        outline.append((i, f"w{i}" if self.shape[i] == "w" else self.words[i]))
            assert found
            at = found.end()
        if depth:
            raise InputError(f"The DOT ends at line {self.lines[-1]} with a “{{” still open. Is the file cut off?")
        return outline

    def _plain(self, found: re.Match[str]) -> Statement:
        shape, words, start = self.shape, self.words, found.start()
        groups: list[list[str]] = [[words[start]]]
        for i in range(start + 1, found.end(1), 2):
            if shape[i] == ">":
                groups.append([])
            if shape[i] != ":":
                groups[-1].append(words[i + 1])
        ends: list[str | Statement] = [
            nodes[0] if len(nodes) == 1 else Statement("block", [Statement("chain", [v], {}) for v in nodes], {})
            for nodes in groups
        ]
        attributes = {words[i - 1]: words[i + 1] for i in range(*found.span(2)) if shape[i] == "="}
        return Statement("chain", ends, attributes, self.lines[start])

    def _block(self, graph: Any) -> Statement:
        items = [
            (item["sequence"], kind, item)
            for kind in ("nodes", "edges", "subgraphs")
            for group in graph[kind].values()
            for item in group
        ]
        statements: list[str | Statement] = [Statement("graph", [], self._attributes(graph))]
        for _, kind, item in sorted(items, key=lambda entry: entry[0]):
            if kind == "subgraphs":
                statements.append(self._block(item))
            elif kind == "nodes" and item["name"] in _KEYWORDS:
                statements.append(Statement(item["name"], [], self._attributes(item)))
            elif kind == "nodes" and item["name"].startswith("r"):
                statements += self.runs[_number(item["name"])]
            else:
                points = item["points"] if kind == "edges" else [item["name"]]
                ends = [self.words[_number(p)] if isinstance(p, str) else self._block(p) for p in points]
                line = next((self.lines[_number(p)] for p in points if isinstance(p, str)), 0)
                statements.append(Statement("chain", ends, self._attributes(item), line))
        return Statement("block", statements, {})

    def _attributes(self, item: Any) -> dict[str, str]:
        return {self.words[_number(k)]: self.words[_number(v)] for k, v in item["attributes"].items() if v}


def _number(placeholder: str) -> int:
    return int(placeholder[1:].partition(":")[0])


def _unquoted(text: str) -> str:
    if "\\" not in text and text.count('"') == 2:
        return text[1:-1]
    joined = "".join(re.findall(r'"((?:[^"\\]|\\.)*+)"', text, re.S))
    escapes = {"\n": "", '"': '"', "\\": "\\", "n": "\n", "l": "\n", "r": "\n"}
    return re.sub(r"\\(.)", lambda found: escapes.get(found[1], found[0]), joined, flags=re.S)
