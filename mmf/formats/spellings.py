"""Find names that look alike. Those that differ only in how they are encoded are one node, and others get a note."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import zip_longest

from mmf.formats.wording import quoted

# The soft hyphen, the zero-width space, the word joiner, the byte-order mark, and the marks of writing direction.
INVISIBLE = re.compile("[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_SPECIAL_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f]")
_SPECIAL_HYPHEN = re.compile("[\u2010\u2011]")
_OTHER_WIDTH = re.compile("[\u3000\uff00-\uffef]+")
# Cyrillic and Greek letters, dashes and apostrophes, each with the ASCII character that it looks like.
_LOOKALIKES = str.maketrans(
    "АВЕКМНОРСТХІаеорсухіΑΒΕΖΗΙΚΜΝΟΡΤΥΧο–−’‘ʼ", "ABEKMHOPCTXIaeopcyxiABEZHIKMNOPTYXo--'''", "\u200c\u200d\ufe0f"
)


def plain_spelling(name: str) -> str:
    """Return the name composed, in ordinary widths, with plain spaces and hyphens, and without invisible marks."""
    name = INVISIBLE.sub("", name)
    name = _SPECIAL_SPACE.sub(" ", name)
    name = _SPECIAL_HYPHEN.sub("-", name)
    # NFKC only for the widths: on the rest, it would make “x²” into “x2”.
    name = _OTHER_WIDTH.sub(lambda found: unicodedata.normalize("NFKC", found[0]), name)
    return unicodedata.normalize("NFC", name)


def merged_spellings(names: Iterable[str]) -> dict[str, str]:
    """Map each name to the one that stands for all its spellings: the plain one if that occurs, else the first."""
    plain = {name: name if name.isascii() else plain_spelling(name) for name in names}
    taken = {name: name for name in plain if plain[name] == name}
    return {name: taken.setdefault(plain[name], name) for name in plain}


def merging_note(kept: str, twin: str) -> str:
    """Say how two spellings of one node differ, which the reader may well be unable to see."""
    name = quoted(plain_spelling(kept))
    differing = "".join(sorted(set(kept) ^ set(twin)))
    if unicodedata.normalize("NFC", kept) == unicodedata.normalize("NFC", twin):
        return f"{name} is written with different Unicode compositions, and is one node."
    if _OTHER_WIDTH.search(differing):
        return f"{name} is written full-width or half-width too, as {quoted(twin)}, and is one node."
    special = next(c for c in differing + twin + kept if plain_spelling(c) != c)
    return f"{name} is also written with the character {_described(special)}, and is one node."


def lookalike_note(names: Iterable[str]) -> str | None:
    """Return a note on the first two names that may be meant as one, saying how they differ if that is hard to see."""
    seen: dict[str, str] = {}
    seen_by_shape: dict[str, str] = {}
    for name in names:
        spaced = " ".join(name.split())
        twin = seen.setdefault(spaced.casefold().removesuffix("."), name)
        if twin == name:
            twin = seen_by_shape.setdefault(spaced.translate(_LOOKALIKES), name)
        if twin != name:
            return _two_nodes_note(twin, name)
    return None


def _two_nodes_note(first: str, second: str) -> str:
    names = f"{quoted(first)} and {quoted(second)}"
    advice = "If they are one, spell them alike."
    if first.casefold().removesuffix(".") == second.casefold().removesuffix("."):
        return f"{names} are two nodes. {advice}"
    if first.casefold().split() == second.casefold().split():
        return f"{names} are two nodes, since they differ in their spaces, tabs or line breaks. {advice}"
    differing = next(one + other for one, other in zip_longest(first, second, fillvalue="") if one != other)
    return f"{names} are two nodes, since only one has the character {_described(max(differing))}. {advice}"


def _described(character: str) -> str:
    """Name a character as Unicode does, such as “no-break space” (U+00A0)."""
    return f"“{unicodedata.name(character, 'unnamed').lower()}” (U+{ord(character):04X})"
