"""Which attribute or column holds the capacity, and how labels write one."""

import re
import unicodedata
from collections.abc import Iterable

from mmf.formats.numerals import is_number

_CAPACITY = r"capacit(y|ies|e|a|ad|eit|at)|capacidade?|kapazita?e?t|kapa[cs]itet|容量"
# Best first. Each is matched against the whole of a plain name.
_CAPACITY_NAMES = [
    re.compile(pattern)
    for pattern in (
        _CAPACITY,
        r"caps?",
        rf"(?!.*\b(min|minimum|lower|residual|used|remaining|cost)\b)(.* )?(max|edge|arc)?({_CAPACITY}|cap)( .*)?",
        r"upper( ?bound)?|ub",
        r"(edge )?weights?|gewicht|poids|peso",
    )
]


def plain_name(name: str) -> str:
    """A heading without case, accents, punctuation and unit.

    >>> plain_name(" Max_Capacité (t/h) "), plain_name("fromNode")
    ('max capacite', 'from node')
    """
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKD", name[:100]))
    name = "".join(c for c in name.casefold() if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=\w)\s*[(\[].*", "", name)))


def capacity_names(names: Iterable[str]) -> list[str]:
    """Those of the names that say “capacity” most plainly."""
    plain = [(name, plain_name(name)) for name in names]
    for pattern in _CAPACITY_NAMES:
        if found := [name for name, words in plain if pattern.fullmatch(words)]:
            return found
    return []


def label_capacity(label: str) -> str | None:
    """The capacity in an edge's label, where 2/5 is a flow over a capacity.

    >>> [label_capacity(label) for label in ("4", " 2 / 5", "cap=3", "(7)", "Main Street")]
    ['4', '5', '3', '7', None]
    """
    if named := re.search(r"(?i)(?:^[cu]|\bcap|\bcapacity) ?[=:] ?(\S+?)[,;]?(?:\s|$)", label[:500]):
        label = named[1]
    label = label.strip().strip("()[]$")
    parts = [part.strip() for part in label.split("/")]
    return parts[-1] if len(parts) <= 2 and all(map(is_number, parts)) else None
