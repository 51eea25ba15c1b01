"""Files that a screen offers."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from mmf.model.network import Drawing

# A long file's text. Each piece is made when asked for, so that its progress can be shown and it can be cancelled.
Pieces = Sequence[Callable[[], str]]


class LongFile(NamedTuple):
    pieces: Pieces
    joined: Callable[[Sequence[str]], str | bytes] = "".join


def file_stem(drawing: Drawing) -> str:
    return "-".join(re.findall(r"\w+", drawing.title.lower()))[:60] or "network"
