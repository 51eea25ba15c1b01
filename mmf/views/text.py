"""Text in a figure, and how much room it takes in the fonts that the app ships."""

import re
import unicodedata
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path

from fontTools.ttLib import TTFont
from markupsafe import Markup

from mmf.teaching.notation import number
from mmf.views.svg import XY, colour, element

FONTS = Path(__file__).with_name("fonts")
NORMAL, SMALL = 16, 14
LINE = 1.15  # a line's height, by the size of its text
BAR = "\u0304"
_SYMBOL = re.compile(rf"((?:[γξΞ]|(?<![\w→])[XLl](?![\w→])){BAR}?)")


def text(
    words: str, at: XY, size: int = SMALL, ink: str = "ink", *, bold: bool = False, halo: bool = False, **more: object
) -> Markup:
    """Centred on `at`, with the paper's symbols in italics. A bar is drawn as a line, since an accent would drift."""
    runs: list[str] = _SYMBOL.split(words)
    for i in range(1, len(runs), 2):
        runs[i] = element(
            "tspan",
            runs[i].rstrip(BAR),
            font_family="'STIX Two Text', 'Times New Roman', serif",
            font_style="italic",
            text_decoration="overline" if BAR in runs[i] else None,
        )
    if halo:
        more |= {"stroke": colour("paper"), "stroke_width": 3, "stroke_opacity": 0.8, "paint_order": "stroke"}
    x, y = float(at[0]), float(at[1] + 0.3 * size)
    return element("text", *runs, x=x, y=y, font_size=size, font_weight=600 if bold else None, fill=colour(ink), **more)


def tick(value: Fraction | None) -> str:
    """Exact if that is short, and marked as rounded if not. The hover is always exact."""
    if len(exact := number(value)) <= 6 or value is None:
        return exact
    return f"≈{float(value):.3g}".replace("e+0", "e").replace("e+", "e").replace("-", "−")


@lru_cache(maxsize=4096)
def width(words: str, size: int = SMALL, bold: bool = False) -> float:
    """Generous for a letter that the fonts lack, since any font may stand in."""
    total = 0.0
    for i, run in enumerate(_SYMBOL.split(words)):
        widths = _widths("italic", "italic-greek") if i % 2 else _widths("maths", "sans-bold" if bold else "sans")
        for letter in run:
            if not unicodedata.combining(letter):
                total += widths.get(ord(letter), 1.3 if ord(letter) > 0x2000 else 0.8)
    return total * size


def wrapped(words: str, room: float, size: int = SMALL) -> list[str]:
    lines: list[str] = []
    for word in words.split():
        if lines and width(f"{lines[-1]} {word}", size) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@cache
def _widths(*names: str) -> dict[int, float]:
    """A later font wins."""
    widths = {}
    for name in names:
        with TTFont(FONTS / f"{name}.woff") as font:
            for code, glyph in font.getBestCmap().items():
                widths[code] = font["hmtx"][glyph][0] / font["head"].unitsPerEm
    return widths
