"""Read graph6, with networkx as the decoder. Each line is an undirected graph, with nodes numbered from 0."""

import math
import re

from mmf.formats.draft import Draft
from mmf.formats.limits import check_counts
from mmf.formats.readers.networkx_graphs import draft_of
from mmf.model.network import InputError

_HEADER = ">>graph6<<"
_ZERO = ord("?")  # each character holds six bits, counted from this one


def is_graph6(text: str) -> bool:
    """Tell whether the text is graph6.

    Any word has the right characters, so the first line must also be as long as its count of nodes requires.
    """
    if not re.fullmatch(r"\s*+[?-~]{2,}+(\n[?-~]*+)*+\s*+", text):
        return text.startswith(_HEADER)
    line = text.split(maxsplit=1)[0]
    if line[0] == "~":  # the count of nodes takes several characters
        return True
    pairs_of_nodes = math.comb(ord(line[0]) - _ZERO, 2)
    return len(line) - 1 == math.ceil(pairs_of_nodes / 6)


def read_graph6(text: str) -> Draft:
    """Read the first graph into a draft."""
    import networkx as nx

    line, *others = text.strip().removeprefix(_HEADER).split() or [""]
    broken = InputError("The graph6 line is broken: its characters do not fit its count of nodes. Is it cut off?")
    if not re.fullmatch(r"[?-~]+", line):
        raise broken
    check_counts(edges=sum((ord(c) - _ZERO).bit_count() for c in line[4:].replace("?", "")))
    try:
        draft = draft_of(nx.from_graph6_bytes(line.encode()), "graph6")
    except (nx.NetworkXError, IndexError):
        raise broken from None
    draft.note_other_graphs(len(others))
    return draft
