"""A node's box fits its name, which wraps between words and is never cut short."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from mmf.model.network import isolated
from mmf.views.palette import colour
from mmf.views.svg import XY, Stroke, element, rectangle
from mmf.views.text import LINE, SMALL, is_wide, width, wrapped

RADIUS = 17  # of the circle round a name of a letter or two
LETTER = 19  # the size of such a name
WIDE_ENOUGH = 5.6  # times the size of the text; a longer line wraps if it can
LONGEST_UNBROKEN = 15  # letters of Chinese or Japanese, unless the box must be narrow

NODE_ROLES = {  # the outline and the fill
    "plain": (Stroke("ink", 1.5), "paper"),
    "wrong": (Stroke("wrong", 5), "paper"),
    "chosen": (Stroke("ink", 3.5), "picked"),
    "matched": (Stroke("flow", 2), "flow"),
}


class NodeLook(NamedTuple):
    """This says how a node is marked at one step."""

    role: str = "plain"  # a key of NODE_ROLES
    badge: str = ""  # a short text beside the node


class NodeBox(NamedTuple):
    """This is a node's box, with the lines into which its name is broken."""

    lines: tuple[str, ...]
    size: int
    caption: str  # “source” or “sink”, within the box
    half: XY

    @property
    def is_circle(self) -> bool:
        return self.half == (RADIUS, RADIUS)


@lru_cache(maxsize=4096)
def node_box(name: str, terminal: str, size: int, narrow: bool = False) -> NodeBox:
    """Make the box that fits a node's name. `terminal` is “source”, “sink” or empty, and is written in the box.

    A name of a letter or two gets a circle, though a source or a sink only if it is called s or t.
    """
    if width(name, LETTER) <= 25 and (not terminal or name.rstrip("′") in ("s", "t", "S", "T")):
        return NodeBox((name,), LETTER, "", (RADIUS, RADIUS))
    anywhere = narrow or any(len(word) > LONGEST_UNBROKEN for word in name.split())
    longest_word = max((width(word, size) for word in wrapped(name, 0, size, anywhere)), default=0)
    room = max(WIDE_ENOUGH * size, longest_word, width(name, size) / (3.6 if is_wide(name[:1] or " ") else 2.4))
    lines = tuple(wrapped(name, room, size, anywhere))
    wide = max(width(terminal), *(width(line, size) for line in lines), 0)
    caption_size = SMALL if terminal else 0
    high = LINE * (len(lines) * size + caption_size)
    return NodeBox(lines, size, terminal, (wide / 2 + 7, high / 2 + 4.5))


def drawn_node(box: NodeBox, centre: XY, look: NodeLook, is_terminal: bool) -> Iterator[Markup]:
    """Draw a node's box, and the lines of its name."""
    outline, fill = NODE_ROLES[look.role]
    if is_terminal:
        outline = outline._replace(width=max(outline.width, 3))
    yield rectangle(centre, box.half, rx=RADIUS if box.is_circle else 9, **outline.attributes | {"fill": colour(fill)})
    name_ink = "paper" if look.role == "matched" else "ink"
    rows = [(line, box.size, name_ink) for line in box.lines]
    if box.caption:
        rows.append((box.caption, SMALL, "muted" if fill == "paper" else name_ink))
    x, y = centre
    top = y - LINE * sum(size for _, size, _ in rows) / 2
    for line, size, ink in rows:
        direction = "rtl" if isolated(line) != line else None
        baseline = top + (LINE / 2 + 0.3) * size
        yield element("text", line, x=x, y=baseline, font_size=size, fill=colour(ink), direction=direction)
        top += LINE * size
