"""Write a drawing as short text for an address. Links outlive releases, so `decode` must read this form for ever.

The text is unpadded URL-safe base64 of a zlib stream, whose checksum shows damage. Inside is one JSON list:

    [directed, names, tails, heads, capacities, source, sink, positions, title, description]

Tails, heads and terminals are places in `names`. A capacity is a whole number or [numerator, denominator]. `positions`
has [x, y] or null for each node, and is empty when no node has one.
"""

import base64
import hashlib
import json
import os
import re
import zlib
from collections.abc import Mapping
from fractions import Fraction
from typing import Any
from urllib.parse import parse_qsl

from mmf.formats.draft import Draft
from mmf.formats.limits import MAX_FILE_BYTES, check_counts, check_size
from mmf.formats.numerals import compact
from mmf.model.network import Drawing, Edge, InputError

VERSION = "1"
OWN_EXERCISES_VERSION = "2"  # a Practice set on a network; release 1 would have ignored its `net`
MAX_LINK_LENGTH = 8000
_DAMAGED = "The link is damaged or cut off. Copy the whole address again, or ask for the file."


def address_in(file: object) -> dict[str, str] | None:
    """Return the parameters, if a link was given in place of a file's name. Nothing is ever fetched.

    >>> address_in("localhost:8501/practice?v=1&seed=7"), address_in("roads.csv")
    ({'v': '1', 'seed': '7'}, None)
    """
    if not isinstance(file, str):
        return None
    if not re.search(r"^\W*https?://|[?&](v|net|seed)=", file) or os.path.exists(file):
        return None
    # Mail wraps a long link, and puts it in angle brackets.
    unwrapped = "".join(file.split()).strip("<>")
    query = unwrapped.partition("?")[2].partition("#")[0]
    return dict(parse_qsl(query.replace("&amp;", "&")))


def check_version(address: Mapping[str, str]) -> None:
    """Raise InputError if the address has a link format that this release does not know."""
    known = (VERSION, OWN_EXERCISES_VERSION) if {"net", "seed"} <= address.keys() else (VERSION,)
    if address.get("v", VERSION) not in known:
        raise InputError("The link is damaged, or was made by a newer version of this app.")


def linked_drawing(address: Mapping[str, str]) -> Drawing | None:
    """Return the drawing in an address, or None if it has none. A bad link raises InputError."""
    if "net" not in address:
        return None
    check_version(address)
    return decode(address["net"])


def parts(drawing: Drawing) -> list[Any]:
    """Return the drawing as the JSON list that this module's docstring describes."""
    index = drawing.index
    positions = [[compact(c) for c in drawing.positions[v]] if v in drawing.positions else None for v in drawing.nodes]
    return [
        int(drawing.directed),
        list(drawing.nodes),
        [index[edge.source] for edge in drawing.edges],
        [index[edge.target] for edge in drawing.edges],
        [c.numerator if c.denominator == 1 else list(c.as_integer_ratio()) for _, _, c in drawing.edges],
        None if drawing.source is None else index[drawing.source],
        None if drawing.sink is None else index[drawing.sink],
        positions if any(positions) else [],
        drawing.title,
        drawing.description,
    ]


def fingerprint(drawing: Drawing) -> str:
    """Return a hash of the nodes, edges and terminals. Kept answers are filed under it, so it may never change."""
    return hashlib.sha256(json.dumps(parts(drawing)[:7]).encode()).hexdigest()[:12]


def encode(drawing: Drawing) -> str:
    """Return the drawing as the text of a link's `net`. Raises InputError if it is too large for one."""
    packed = json.dumps(parts(drawing), ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    text = base64.urlsafe_b64encode(zlib.compress(packed, 9)).decode().rstrip("=")
    if len(text) > MAX_LINK_LENGTH or len(packed) > MAX_FILE_BYTES:
        raise InputError(
            f"This network is too large for a link, whose limit is {MAX_LINK_LENGTH:,} characters. Share it as a file."
        )
    return text


def decode(text: str) -> Drawing:
    """Return the drawing that `encode` made this text of. Raises InputError if the text is damaged."""
    if len(text) > MAX_LINK_LENGTH:
        raise InputError(
            f"The link is too long: it has {len(text):,} characters, and the limit is {MAX_LINK_LENGTH:,}."
        )
    try:
        return from_parts(json.loads(_unpacked(text.strip())))
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError, zlib.error):
        raise InputError(_DAMAGED) from None


def _unpacked(text: str) -> bytes:
    if not re.fullmatch(r"[A-Za-z0-9_-]+=*", text):
        raise InputError(_DAMAGED)
    stream = zlib.decompressobj()
    packed = stream.decompress(base64.urlsafe_b64decode(text + "=="), MAX_FILE_BYTES + 1)
    check_size(len(packed), "Once unpacked, the link")
    if not stream.eof or stream.unused_data:
        raise InputError(_DAMAGED)
    return packed


def from_parts(listed: Any) -> Drawing:
    """Return the drawing that `parts` made this list of. Damaged data may raise nearly any built-in error."""
    directed, names, tails, heads, capacities, source, sink, positions, title, description = listed
    check_counts(nodes=len(names), edges=len(tails))
    "".join([*names, title, description]).encode()  # raises unless all of them are sound text
    node = dict(enumerate(names))
    placed = Draft("")
    for name, position in zip(names, positions, strict=False):
        placed.add_node(name, *position or ())
    ratios = (c if isinstance(c, list) else [c, 1] for c in capacities)
    return Drawing(
        nodes=tuple(names),
        edges=tuple(Edge(node[u], node[v], Fraction(p, q)) for u, v, (p, q) in zip(tails, heads, ratios, strict=True)),
        directed=bool(directed),
        source=None if source is None else node[source],
        sink=None if sink is None else node[sink],
        positions=placed.positions,
        title=title,
        description=description,
    )
