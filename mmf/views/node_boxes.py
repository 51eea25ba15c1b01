"""A node's box fits its name, which wraps between words and is never cut short."""

from functools import lru_cache
from typing import NamedTuple

from mmf.views.svg import XY
from mmf.views.text import LINE, SMALL, is_wide, width, wrapped

RADIUS, LETTER = 17, 19  # of the circle round a name of a letter or two, and the size of that name
WIDE_ENOUGH = 5.6  # times the size of the text; a longer line wraps if it can
LONGEST_UNBROKEN = 15  # letters of Chinese or Japanese, unless the box must be narrow


class NodeBox(NamedTuple):
    lines: tuple[str, ...]
    size: int
    caption: str  # “source” or “sink”, within the box
    half: XY

    @property
    def is_circle(self) -> bool:
        return self.half == (RADIUS, RADIUS)


@lru_cache(maxsize=4096)
def node_box(name: str, terminal: str, size: int, narrow: bool = False) -> NodeBox:
    """Only the usual letters for the terminals stay circles, with that word beside them."""
    if width(name, LETTER) <= 25 and (not terminal or name.rstrip("′") in ("s", "t", "S", "T")):
        return NodeBox((name,), LETTER, "", (RADIUS, RADIUS))
    anywhere = narrow or any(len(word) > LONGEST_UNBROKEN for word in name.split())
    longest_word = max((width(word, size) for word in wrapped(name, 0, size, anywhere)), default=0)
    room = max(WIDE_ENOUGH * size, longest_word, width(name, size) / (3.6 if is_wide(name[:1] or " ") else 2.4))
    lines = tuple(wrapped(name, room, size, anywhere))
    wide = max(width(terminal), *(width(line, size) for line in lines), 0)
    high = LINE * (len(lines) * size + SMALL * bool(terminal))
    return NodeBox(lines, size, terminal, (wide / 2 + 7, high / 2 + 4.5))
