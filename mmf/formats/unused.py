"""Name all that a file holds beyond the network, with a warning where it would change the problem."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import NamedTuple

from mmf.formats.attributes import plain_name
from mmf.formats.capacity_choice import Column
from mmf.formats.draft import Draft, DraftEdge
from mmf.formats.options import Options
from mmf.formats.wording import JOIN_TERMINALS, quoted, sentences, shortened
from mmf.model.network import Drawing, MissingTerminals, listed

Values = dict[str, DraftEdge | str | None]  # of one attribute, each with the first edge or node that has it

_MOST_NAMES = 20
_TAKEN = {
    "edges": {"id", "key", "networkx_key"},
    "nodes": {"x", "y", "pos"},
    "file": {"source", "sink", "target", "title", "description"},
}
_NO = r"0+[.,]?0*|false|no?|none|nein|non|-"
_YES = r"1(\.0)?|true|y(es)?|x|ja|oui|si"
_ONE_WAY = rf"{_YES}|forward|one[ _-]?way|directed|to|-*>|→"
_TWO_WAY = r"(two|2|both)[ _-]?(ways?|directions)|bi[ _-]?dir\w*|undirected|duplex|双方向|双向"
_TWO_WAY_VALUE = re.compile(rf"(?i)\b({_TWO_WAY})\b|^(both|mutual|<[-=]*>|↔)$")


class _Feature(NamedTuple):
    """This is something that other flow problems have and ours lacks. Its warning has a place for the {finding}."""

    warning: str
    remedy: str


_DIRECTION = _Feature(
    "Warning: {finding} may make edges two-way or reverse them, but is ignored.",
    "Write each direction as an edge of its own.",
)
_LOWER_BOUND = _Feature(
    "Warning: {finding} may give lower bounds, but is ignored.",
    "Here any edge may be empty; lower bounds need another solver.",
)
_NODE_CAPACITY = _Feature(
    "Warning: {finding} may give node capacities, but is ignored.",
    "Split such a node in two, joined by an edge of that capacity.",
)
_SUPPLY = _Feature(
    "Warning: {finding} may give supplies or demands, but is ignored.",
    "Make them the capacities of edges from the source and to the sink.",
)
_CLOSED = _Feature(
    "Warning: {finding} may close parts of the network, but is ignored.", "Remove those parts from the file."
)
# Words in an attribute's plain name, which for nodes starts with “node”, and the values that change nothing.
# The first row that has the name decides.
_SIGNS = [
    (_NODE_CAPACITY, r"\b(node|vert[ei]).*([ck]apa[csz]i|\bcaps?\b|容量|throughput|limit|max ?flow|upper)", "inf|∞"),
    (_SUPPLY, r"suppl(y|ies)|demand|balance|excess|angebot|bedarf|需要|供給", _NO),
    (_DIRECTION, rf"{_TWO_WAY}|\b(both|mutual|symmetric|revers|rev\b|back(ward|\b))", _NO),
    (_DIRECTION, r"one ?way|direct(ed|ion)|\b(dir|oriented|arrows?|sens|sentido)\b|richtung|方向|向き", _ONE_WAY),
    (_LOWER_BOUND, r"\blower|\b(lb|low|lo)\b|^l$|^(cap\w* |flow )?min(imum|\b|flow|cap|dest)|^required|下限", _NO),
    (_CLOSED, r"\b(closed|blocked|disabled)$", _NO),
    (_CLOSED, r"\b(open|active|enabled)$", _YES),
]


def unused_notes(draft: Draft, columns: dict[str, Column], drawing: Drawing, options: Options) -> list[str]:
    """Return the notes and warnings on what was not used. `columns` are the edges' attributes that gave no capacity."""
    parts = []
    findings: dict[_Feature, str] = {}
    for owner, attributes in _by_owner(draft, columns).items():
        names = [name for name in attributes if name.casefold() not in _TAKEN[owner]]
        if names:
            shortened_names = [shortened(name) for name in names]
            parts.append(f"{listed(shortened_names, _MOST_NAMES)} of the {owner}")
        for name in names:
            for feature, text in _features(f"node {name}" if owner == "nodes" else name, attributes[name]):
                findings.setdefault(feature, f"{quoted(name)} {_place(attributes[name][text])}")
    for line in draft.passed_over:
        if re.match(r"(nodes?|vertex|vertices)\b|\w+$", plain_name(line)):  # a heading, and not just any title
            for feature, _ in _features(line, [line]):
                findings.setdefault(feature, f"the heading {quoted(line)}")
    notes = [f"Not used: {'; '.join(parts)}."] if parts else []
    for feature, finding in findings.items():
        if drawing.directed or feature in (_NODE_CAPACITY, _CLOSED):
            notes.append(sentences(feature.warning.format(finding=finding), feature.remedy))
    if drawing.directed:
        notes += _other_terminals(draft, drawing, options)
    return notes


def _by_owner(draft: Draft, columns: dict[str, Column]) -> dict[str, dict[str, Values]]:
    """Return the values of each attribute, under “edges”, “nodes” or “file”."""
    owners: dict[str, dict[str, Values]] = {owner: defaultdict(dict) for owner in _TAKEN}
    for name, column in columns.items():
        for i, text in column.items():
            owners["edges"][name].setdefault(text, draft.edges[i])
    for node, name, text in _node_values(draft):
        owners["nodes"][name].setdefault(text, node)
    for name, text in draft.declarations:
        owners["file"][name][text] = None
    return owners


def _node_values(draft: Draft) -> Iterator[tuple[str, str, str]]:
    """Yield each node with an attribute's name and value, but for those that only give the node its name."""
    for own_id, attributes in draft.node_attributes.items():
        node = draft.ids.get(own_id, own_id)
        for name, text in attributes.items():
            is_its_name = name.casefold() in ("label", "name", "key") and " ".join(text.split()) in (own_id, node)
            if name != "id" and not is_its_name:
                yield node, name, text


def _place(holder: DraftEdge | str | None) -> str:
    if holder is None:
        return "in the file"
    return f"at the node {quoted(holder)}" if isinstance(holder, str) else f"at the edge {holder}"


def _features(name: str, values: Collection[str]) -> Iterator[tuple[_Feature, str]]:
    """Yield each feature of another problem that the attribute may state, with the first value that says so."""
    if not name.startswith("node ") and (text := next(filter(_TWO_WAY_VALUE.search, values), None)):
        yield _DIRECTION, text
    for feature, words, harmless in _SIGNS:
        if re.search(words, plain_name(name)):
            if text := next((text for text in values if not re.fullmatch(harmless, text, re.I)), None):
                yield feature, text
            return


def _other_terminals(draft: Draft, drawing: Drawing, options: Options) -> Iterator[str]:
    """Yield a warning for each role that the file also gives to a node which is not taken as that terminal."""
    with suppress(MissingTerminals):
        drawing = drawing.problem() if drawing.nodes else drawing
    for role, words, chosen, taken in (
        ("source", r"(is ?)?sources?", options.source, drawing.source),
        ("sink", r"(is ?)?(sink|target)s?", options.sink, drawing.sink),
    ):
        marked = _marked(draft, words)
        others = [node for node in marked if node not in (drawing.source, drawing.sink)]
        if others and (len(marked) > 1 or chosen is None):
            if taken is None:
                warning = f"Warning: the file marks {listed(others)} as a {role}, but that is not used."
            else:
                warning = (
                    f"Warning: the file marks {listed(others)} as a {role}, "
                    f"but {quoted(taken)} is taken as the only one."
                )
            yield sentences(warning, f"To choose, {options.advice.terminals}.", JOIN_TERMINALS)


def _marked(draft: Draft, role: str) -> list[str]:
    """Return the nodes that the file gives this role, as in “sources: a, b”, “type=source” or “source=true”."""
    nodes = []
    for name, text in draft.declarations:
        if re.search(rf"\b{role}(\b|\d|node)", plain_name(name)):
            nodes += draft.nodes_in(text)
    for node, name, text in _node_values(draft):
        flagged = re.fullmatch(role, plain_name(name)) and re.fullmatch(_YES, text, re.I)
        if flagged or re.fullmatch(role, text, re.I):
            nodes.append(node)
    return [node for node in dict.fromkeys(nodes) if node in draft.nodes]
