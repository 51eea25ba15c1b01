"""A browser keeps a screen's work as plain data under the screen's own keys, with one key for each thing made."""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

from cattrs.preconf.json import make_converter
from markupsafe import Markup

FORMAT = 2  # a new one needs a reader for this one, as kept_format_1.py is for the last
MOST_BYTES = 8 * 10**6  # of one value, once unpacked
LONGEST_UNPACKED = 500
# What reading may raise when kept work is damaged or made up.
DAMAGED = ValueError, TypeError, LookupError, AttributeError, ArithmeticError, ExceptionGroup

converter = make_converter()
converter.register_unstructure_hook(Fraction, str)
converter.register_structure_hook(Fraction, lambda text, _: Fraction(*map(int, text.split("/"))))
# What comes back from a browser must never count as markup, so the app's own remarks are not kept.
converter.register_unstructure_hook(Markup, lambda _: "")
converter.register_structure_hook(Markup, lambda *_: Markup())


class Kept(NamedTuple):
    """This is one owner's kept work, grouped by how far among the browser's tabs each value reaches."""

    shared: Mapping[str, Any] = {}  # all tabs add to these
    latest: Mapping[str, Any] = {}  # each tab has its own, and a new tab gets those that were changed last
    tab: Mapping[str, Any] = {}  # for a reload of this tab alone

    def named(self, owner: str) -> dict[str, Any]:
        """Return the values by the names under which keeping.js stores them."""
        parts = self._asdict().items()
        return {f"{FORMAT} {owner} {reach} {key}": value for reach, items in parts for key, value in items.items()}

    def unshared(self) -> "Kept":
        """Return this work without the part that all tabs add to."""
        return self._replace(shared={})

    @classmethod
    def among(cls, named: Mapping[str, Any], owner: str) -> "Kept":
        """Pick one owner's work out of all that the browser has stored."""
        parts = []
        for reach in cls._fields:
            prefix = f"{FORMAT} {owner} {reach} "
            parts.append({name.removeprefix(prefix): named[name] for name in named if name.startswith(prefix)})
        return cls(*parts)


def packed(value: Any) -> str:
    """Write a value as JSON, or if that is long, as “z” and its zlib stream in base64."""
    text = json.dumps(value, separators=(",", ":"))
    if len(text) <= LONGEST_UNPACKED:
        return text
    return "z" + b64encode(zlib.compress(text.encode(), 3)).decode()


def unpacked(stored: Mapping[str, str]) -> dict[str, Any]:
    """Read the values that `packed` wrote, and leave out those that are damaged."""
    values = {}
    for name, text in stored.items():
        with suppress(ValueError, RecursionError, zlib.error):
            values[name] = json.loads(inflated(text[1:]) if text.startswith("z") else text)
    return values


def inflated(text: str) -> bytes:
    """Decode a zlib stream in base64, up to the most bytes that one value may have."""
    return zlib.decompressobj().decompress(b64decode(text), MOST_BYTES)
