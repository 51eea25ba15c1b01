"""Parse DOT text into nodes and edges, as Graphviz builds them.

The grammar is small, and pydot takes milliseconds for each edge and misreads subgraphs at the ends of edges.
"""

import html
import re
from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from mmf.formats.draft import DraftEdge
from mmf.formats.limits import check_counts
from mmf.formats.wording import quoted
from mmf.model.network import InputError

_MAX_TOKENS = 1_000_000
_MAX_COPIES = 3_000_000  # of attributes and of a subgraph's nodes, which a few words can multiply
_MAX_DEPTH = 30
_TOKEN = re.compile(
    r"""(?:\s++|//.*|\#.*|/\*(?s:.*?)\*/)*+
    (?: (?P<word>-?[\w.\x80-\U0010ffff]++) | (?P<mark>->|--|[{}\[\]=;,:+]) | "(?P<string>(?:[^"\\]|\\(?s:.))*+)"
      | <(?P<html>(?:[^<>]|<[^<>]*+>)*+)> | (?P<stray>\S) | \Z)""",
    re.X,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ESCAPES = {"\n": "", '"': '"', "\\": "\\", "n": "\n", "l": "\n", "r": "\n"}


class _Token(NamedTuple):
    kind: str  # "name", "end", or the keyword or mark itself
    text: str
    line: int


@dataclass
class _Subgraph:
    """A subgraph keeps its nodes and its own defaults for when it is opened again."""

    defaults: dict[str, ChainMap[str, str]]  # for "graph", "node" and "edge"
    nodes: set[str] = field(default_factory=set)
    children: dict[str, "_Subgraph"] = field(default_factory=dict)


class DotGraph:
    """Making one parses the first graph in the text, and counts the other graphs."""

    def __init__(self, text: str) -> None:
        self.nodes: dict[str, dict[str, str]] = {}
        self.edges: list[DraftEdge] = []
        self.attributes: dict[str, str] = {}
        self.settings: list[dict[str, str]] = []  # of the graph and its subgraphs, even if later overridden
        self._order: dict[str, int] = {}
        self._known: dict[tuple[object, str | None], DraftEdge] = {}  # by ends and key
        self._copies = 0
        self._tokens = _tokens(text)
        self._next = next(self._tokens)
        self._strict = self._skip("strict")
        self.directed = self._next.kind == "digraph"
        self._take("graph", "digraph")
        self._skip("name")
        self._body([_Subgraph({"graph": ChainMap(self.attributes), "node": ChainMap(), "edge": ChainMap()})])
        self._skip(";")
        if self._next.kind not in ("end", "strict", "graph", "digraph"):
            raise self._syntax_error()
        self.other_graphs = depth = 0
        for token in self._tokens:
            if token.kind == "{":
                if depth == 0:
                    self.other_graphs += 1
                depth += 1
            elif token.kind == "}":
                depth -= 1

    def _skip(self, *kinds: str) -> bool:
        """Pass over the next token if it is of one of these kinds, and tell whether it was."""
        if found := self._next.kind in kinds:
            self._next = next(self._tokens)
        return found

    def _take(self, *kinds: str) -> _Token:
        """Return the next token and pass over it. Raises InputError if it is of none of these kinds."""
        token = self._next
        if not self._skip(*kinds):
            raise self._syntax_error()
        return token

    def _syntax_error(self) -> InputError:
        kind, text, line = self._next
        if kind == "end":
            return InputError(f"The DOT ends at line {line} with a “{{” still open. Is the file cut off?")
        if kind == ("--" if self.directed else "->"):
            return InputError(f"Line {line} has the wrong “{kind}”. A digraph has “->” edges, and a graph “--”.")
        return InputError(
            f"The DOT is broken at line {line}, from {quoted(text)} on. An edge is written like s -> a [capacity=4], "
            "and a subgraph needs braces."
        )

    def _name(self) -> str:
        """Parse a name, which may be several strings joined by “+”."""
        parts = [self._take("name").text]
        while self._skip("+"):
            parts.append(self._take("name").text)
        return "".join(parts)

    def _body(self, path: list[_Subgraph]) -> None:
        """Parse the statements between two braces. `path` runs from the whole graph to the subgraph that they belong
        to.
        """
        if len(path) > _MAX_DEPTH:
            raise InputError(f"At line {self._next.line} the subgraphs are nested past the limit of {_MAX_DEPTH}.")
        self._take("{")
        while not self._skip("}"):
            if (kind := self._next.kind) in ("graph", "node", "edge"):
                self._take(kind)
                if self._next.kind != "[":
                    raise self._syntax_error()
                attributes = self._attribute_lists()
                path[-1].defaults[kind].update(attributes)
                if kind == "graph":
                    self.settings.append(attributes)
            elif not self._skip(";"):
                self._statement(path)

    def _statement(self, path: list[_Subgraph]) -> None:
        """Parse one setting of the graph, one list of nodes, or one chain of edges."""
        line = self._next.line
        name = self._name() if self._next.kind == "name" else None
        if name is not None and self._skip("="):
            self.settings.append({name: self._name()})
            path[-1].defaults["graph"].update(self.settings[-1])
            return
        ends = [self._end(path, name)]
        while self._skip("->" if self.directed else "--"):
            name = self._name() if self._next.kind == "name" else None
            ends.append(self._end(path, name))
        attributes = self._attribute_lists()
        if len(ends) == 1:
            if isinstance(ends[0], list):  # attributes after a subgraph do not reach its nodes
                for node in ends[0]:
                    self._copy(self.nodes[node], attributes)
            return
        # A subgraph stands for the nodes that it has by the end of the statement.
        for tails, heads in pairwise(ends):
            self._count_copies(len(tails) + len(heads) + len(tails) * len(heads))
            for tail, head in product(self._in_order(tails), self._in_order(heads)):
                self._add_edge(DraftEdge(tail, head, {}, f"line {line}"), attributes, path[-1])

    def _end(self, path: list[_Subgraph], name: str | None) -> list[str] | set[str]:
        """Parse one end of an edge, and return its nodes: a list that starts with `name`, or else a subgraph's."""
        if name is None:
            return self._subgraph(path).nodes
        names = [name]
        while self._next.kind in (":", ","):
            mark = self._take(":", ",").kind
            name = self._name()
            if mark == ",":  # after a colon comes a port
                names.append(name)
        for name in names:
            if name not in self.nodes:
                self._order[name] = len(self.nodes)
                self.nodes[name] = {}
                check_counts(nodes=len(self.nodes))
                self._copy(self.nodes[name], *path[-1].defaults["node"].maps)
            for subgraph in path[1:]:
                subgraph.nodes.add(name)
        return names

    def _subgraph(self, path: list[_Subgraph]) -> _Subgraph:
        subgraph = _Subgraph({kind: values.new_child() for kind, values in path[-1].defaults.items()})
        if self._skip("subgraph") and self._next.kind == "name":
            subgraph = path[-1].children.setdefault(self._name(), subgraph)
        self._body([*path, subgraph])
        return subgraph

    def _in_order(self, nodes: list[str] | set[str]) -> list[str]:
        return nodes if isinstance(nodes, list) else sorted(nodes, key=self._order.__getitem__)

    def _attribute_lists(self) -> dict[str, str]:
        attributes = {}
        while self._skip("["):
            while not self._skip("]"):
                name = self._name()
                if self._skip("="):
                    attributes[name] = self._name()
                self._skip(",", ";")
        return attributes

    def _add_edge(self, new: DraftEdge, attributes: dict[str, str], subgraph: _Subgraph) -> None:
        """Add the edge, or update it if it is met again: by its key, or in a strict graph by its ends alone."""
        ends = new[:2] if self.directed else frozenset(new[:2])
        key = attributes.get("key")
        edge = self._known.get((ends, key)) if self._strict or key is not None else None
        if edge is None:
            if self._strict and (ends, None) in self._known:
                return  # Graphviz drops a second edge with a key of its own
            edge = self._known[ends, key] = self._known[ends, None] = new
            self.edges.append(edge)
            check_counts(edges=len(self.edges))
            self._copy(edge.attributes, *subgraph.defaults["edge"].maps)
        self._copy(edge.attributes, attributes)

    def _copy(self, target: dict[str, str], *sources: Mapping[str, str]) -> None:
        """Copy the attributes of the sources into the target. Where they differ, the first source wins."""
        self._count_copies(sum(map(len, sources)))
        for source in reversed(sources):
            target.update(source)

    def _count_copies(self, copies: int) -> None:
        self._copies += copies
        if self._copies > _MAX_COPIES:
            raise InputError(f"At line {self._next.line} the defaults and subgraphs multiply past the limit.")


def _tokens(text: str) -> Iterator[_Token]:
    line = 1
    counted_up_to = 0
    for count, token in enumerate(_TOKEN.finditer(text)):
        if not (kind := token.lastgroup):
            break
        if count > _MAX_TOKENS:
            raise InputError(f"The DOT file has more words and marks than the limit of {_MAX_TOKENS:,}.")
        word = token[kind]
        line += text.count("\n", counted_up_to, token.start(kind))
        counted_up_to = token.start(kind)
        if kind == "stray" and word in '"<':
            raise InputError(f"The DOT is broken at line {line}: {quoted(word)} is never closed. Is the file cut off?")
        if kind == "stray":
            raise InputError(f"The DOT is broken at line {line}: {quoted(word)} is out of place.")
        if kind == "string" and "\\" in word:
            word = re.sub(r"(?s)\\(.)", lambda found: _ESCAPES.get(found[1], found[0]), word)
        elif kind == "html":
            word = html.unescape(re.sub(r"<[^<>]*>", " ", word)).strip()
        is_syntax = kind == "mark" or (kind == "word" and word.lower() in _KEYWORDS)
        yield _Token(word.lower() if is_syntax else "name", word, line)
    yield _Token("end", "", line)
