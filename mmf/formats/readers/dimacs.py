"""Read DIMACS files: maximum flow (p max), assignment (p asn) and plain graphs (p edge, and PACE's .gr)."""

import io
import json
from contextlib import suppress
from itertools import takewhile

from mmf.formats.draft import Draft
from mmf.formats.limits import check_counts
from mmf.formats.wording import JOIN_TERMINALS, quoted
from mmf.model.network import InputError
from mmf.model.plurals import counted

# The format has only numbered nodes. Names, positions and the title travel in comments that start like this.
EXTRA_PREFIX = "c mmf "
_ORDER = "cutwidth and order"  # which “p ocr” may give, the latter as one node on each line
_KINDS = {"max": "DIMACS maximum flow", "asn": "DIMACS assignment"}
_KINDS |= dict.fromkeys(("edge", "edges", "col"), "DIMACS graph")
# Any other is a plain graph, since PACE coins a new word each year.
_OTHER_PROBLEMS = "min", "sp", "cnf", "wcnf", "hs", "htd"


def read_dimacs(text: str) -> Draft:
    """Read DIMACS text into a draft, and check it against the counts in its problem line."""
    draft = None
    node_count = promised_edges = 0
    extras = []
    for number, line in enumerate(io.StringIO(text), 1):
        if line.startswith(EXTRA_PREFIX):
            extras.append(line.removeprefix(EXTRA_PREFIX))
        words = line.split(maxsplit=8)
        if not words or words[0].startswith(("c", "C", "#", "%", "//")):
            continue
        letter, *fields = takewhile(lambda word: not word.startswith(("#", "//")), words)
        try:
            if letter.lower() == "p" and draft is None:
                draft, node_count, promised_edges = _read_problem_line(fields)
            elif draft is None:
                raise InputError("a problem line such as “p max 4 5” must come first.")
            elif _is_count(letter) and not fields and _ORDER in dict(draft.declarations):
                continue
            elif letter.lower() == "a" and "PACE" in draft.kind and len(fields) > 2:
                raise InputError("an arc with a capacity needs a problem line such as “p max 4 5”.")
            elif _is_count(letter) and not draft.directed:  # PACE puts no letter before an edge
                _read_edge_or_node(draft, "e", [letter, *fields], node_count, f"line {number}")
            else:
                _read_edge_or_node(draft, letter.lower(), fields, node_count, f"line {number}")
        except InputError as error:
            raise InputError(f"Line {number} ({quoted(line.strip())}): {error}") from None
    if draft is None:
        raise InputError("A DIMACS file needs a problem line such as “p max 4 5”, and this has none.")
    _check_edge_count(draft, promised_edges)
    _number_nodes(draft, node_count)
    _restore_extras(draft, extras)
    return draft


def _read_problem_line(fields: list[str]) -> tuple[Draft, int, int]:
    """Return an empty draft, and the numbers of nodes and of edges, from the words that follow “p”."""
    cutwidth = None
    if fields[:1] == ["ocr"] and len(fields) > 3 and all(map(_is_count, fields[1:3])):  # it counts each side
        cutwidth = "".join(fields[4:])
        fields = ["ocr", str(int(fields[1]) + int(fields[2])), fields[3]]
    if len(fields) != 3 or not all(map(_is_count, fields[1:])):
        raise InputError("the problem line should be like “p max 4 5”, with the numbers of nodes and edges.")
    kind = fields[0].lower()
    node_count = int(fields[1])
    promised_edges = int(fields[2])
    if kind in _OTHER_PROBLEMS:
        raise InputError(f"DIMACS problems of the kind {quoted(kind)} are not supported, only flows and graphs.")
    check_counts(nodes=node_count, edges=promised_edges)
    draft = Draft(f"a {_KINDS.get(kind, 'PACE graph')} file", directed=kind == "max")
    draft.declare({_ORDER: cutwidth})
    return draft, node_count, promised_edges


def _is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 100


def _read_edge_or_node(draft: Draft, letter: str, fields: list[str], node_count: int, place: str) -> None:
    """Add what one line after the problem line says to the draft: an edge, a terminal or a node's weight."""

    def node(word: str) -> str:
        if not _is_count(word) or int(word) > node_count:
            raise InputError(f"the nodes are numbered 1 to {node_count}, and {quoted(word)} is none of them.")
        return str(int(word))

    if letter in ("a", "e"):
        if draft.directed and len(fields) != 3:
            raise InputError("an edge needs two nodes and a capacity, and no more.")
        if len(fields) not in (2, 3):
            raise InputError("an edge needs two nodes, and no more.")
        draft.add_edge(node(fields[0]), node(fields[1]), {"capacity": "".join(fields[2:])}, place)
    elif letter == "n" and draft.directed:
        role = {"s": "source", "t": "sink"}.get("".join(fields[1:]).lower())
        if role is None:
            raise InputError("a terminal is written like “n 1 s” or “n 4 t”.")
        if getattr(draft, role) not in (None, node(fields[0])):
            raise InputError(f"there is a second {role}, but a network has only one. {JOIN_TERMINALS}")
        setattr(draft, role, node(fields[0]))
    elif letter != "n":
        raise InputError("a DIMACS line starts with c, p, n, a or e.")
    elif fields[1:]:
        draft.describe_node(fields[0], {"weight": fields[1]})


def _check_edge_count(draft: Draft, promised_edges: int) -> None:
    found = len(draft.edges)
    mismatch = f"The problem line promises {counted(promised_edges, 'edge')}, but the file has {found:,}."
    counted_from_both_ends = not draft.directed and 2 * found == promised_edges and "PACE" not in draft.kind
    if found < promised_edges and not counted_from_both_ends:
        raise InputError(f"{mismatch} Is it cut off?")
    if found != promised_edges:
        draft.notes.append(mismatch)


def _number_nodes(draft: Draft, node_count: int) -> None:
    """Give the draft all the promised nodes in order, also those without edges. They count from 0 if 0 is used."""
    used = {*draft.nodes, draft.source, draft.sink}
    if {"0", str(node_count)} <= used:
        raise InputError(
            f"The problem line promises {counted(node_count, 'node')}, but both 0 and {node_count} are used."
        )
    first = 0 if "0" in used else 1
    draft.nodes = dict.fromkeys(map(str, range(first, first + node_count)))


def _restore_extras(draft: Draft, extras: list[str]) -> None:
    """Take the names, positions, title and description from the comments that this app saves."""
    names = {}
    for extra in extras:
        with suppress(ValueError, TypeError, RecursionError):  # after all, it is only a comment
            key, value, *position = json.loads(extra)
            if not isinstance(value, str):
                continue
            if key in ("title", "description"):
                draft.describe({key: value})
            elif str(key) in draft.nodes:
                names[str(key)] = value
                draft.add_node(str(key), *position)
    draft.rename(names)
