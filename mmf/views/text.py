"""Write text in a figure, and measure how much room it takes in the fonts that the app ships."""

import re
import unicodedata
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path

from fontTools.ttLib import TTFont
from markupsafe import Markup

from mmf.teaching.notation import number
from mmf.views.palette import colour
from mmf.views.svg import FONTS, XY, element, path

FOLDER = Path(__file__).with_name("fonts")
NORMAL = 16
SMALL = 14
LINE = 1.15  # a line's height, by the size of its text
BAR = "\u0304"
_ITALICS = {"Latin symbols": "XLl", "Greek symbols": "γξ"}  # the letters that each of these fonts has


def text(
    words: str,
    at: XY,
    size: int = SMALL,
    ink: str = "ink",
    *,
    bold: bool = False,
    halo: bool = False,
    anchor: str = "middle",
) -> Markup:
    """Write one line of text, whose middle is at the height of `at`. The paper's symbols are in italics.

    A bar over a letter and a halo are drawn as shapes, which every program shows alike.
    """
    fonts = _italic_fonts(words)
    if re.search("[−∞≤≥≈≠→]", words):
        # CairoSVG tries only the first font, and a system's default may lack these signs. fonts.css maps it to ours.
        fonts = ["DejaVu Sans", *fonts]
    bold = bold and not _lacks_bold(words)
    look = {"font_size": size, "font_weight": 600 if bold else None, "fill": colour(ink)}
    look["font_family"] = "".join(f"'{font}', " for font in fonts) + FONTS if fonts else None
    x, y = map(float, at)
    whole = width(words, size, bold)
    left = x - whole * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    baseline = y + 0.3 * size
    parts = []
    if halo:
        plate = {"x": left - 1, "y": y - size / 2, "width": whole + 2, "height": size, "rx": 4}
        parts.append(element("rect", **plate, fill=colour("paper"), fill_opacity=0.8))
    if BAR not in words:
        return Markup().join([*parts, element("text", words, x=x, y=baseline, text_anchor=anchor, **look)])
    # The pieces hang on the barred letter, so that a wider font pushes them away from it.
    up_to_bar, _, after = words.partition(BAR)
    before = up_to_bar[:-1]
    letter = up_to_bar[-1:]
    start = left + whole - width(letter + after, size, bold)
    end = start + width(letter, size)
    top = baseline - size * (0.82 if letter.isupper() else 0.86)
    space = width(" ", size)
    pieces = (
        (before.rstrip(), start - space if before.endswith(" ") else start, "end"),
        (letter, (start + end) / 2, "middle"),
        (after.lstrip(), end + space if after.startswith(" ") else end, "start"),
    )
    for piece, place, side in pieces:
        if piece:
            parts.append(element("text", piece, x=place, y=baseline, text_anchor=side, **look))
    bar = path([(min(start + 0.1 * size, end - 0.3 * size), top), (end + 0.06 * size, top)])
    return element("g", *parts, element("path", d=bar, stroke=colour(ink), stroke_width=size / 15), class_="barred")


def _lacks_bold(words: str) -> bool:
    """Tell whether our bold font lacks one of these letters. A system's font would stand in, and may be much wider."""
    regular = _widths("sans-latin-ext", "sans-cyrillic")
    bold = _widths("sans-bold")
    return any(letter.isalpha() and ord(letter) in regular and ord(letter) not in bold for letter in words)


@lru_cache(maxsize=4096)
def _italic_fonts(words: str) -> list[str]:
    """Return the italic fonts that this text needs: those whose letters occur in it, and never within a word."""
    fonts = []
    for font, letters in _ITALICS.items():
        if re.search(f"[{letters}]", words) and not re.search(rf"[\w→][{letters}]|[{letters}][\w→]", words):
            fonts.append(font)
    return fonts


def tick(value: Fraction | None) -> str:
    """Write a number for an axis: exactly if that is short, and otherwise rounded, after “≈”."""
    if len(exact := number(value)) <= 6 or value is None:
        return exact
    return f"≈{float(value):.3g}".replace("e+0", "e").replace("e+", "e").replace("-", "−")


@lru_cache(maxsize=4096)
def width(words: str, size: int = SMALL, bold: bool = False) -> float:
    """Return the width of a line of text, in the figure's units."""
    upright = _widths("maths", "sans-latin-ext", "sans-cyrillic", "sans-bold" if bold else "sans")
    italic = "".join(_ITALICS[font] for font in _italic_fonts(words))
    total = 0.0
    for letter in words:
        widths = _widths("italic", "italic-greek") if letter in italic else upright
        if unicodedata.category(letter) not in ("Mn", "Cf"):
            total += widths.get(ord(letter)) or _guessed_width(letter)
    return total * size


def _guessed_width(letter: str) -> float:
    """Guess the width at size 1 of a letter that our fonts lack. The guess is generous, since any font may stand in."""
    if is_wide(letter):
        return 1.05 if letter.isalpha() else 1.3
    return {"AL": 0.6, "R": 0.6}.get(unicodedata.bidirectional(letter), 0.66 if letter.islower() else 0.8)


def is_wide(letter: str) -> bool:
    """Tell whether a letter is as wide as a Chinese character."""
    return unicodedata.east_asian_width(letter) in "WF"


def wrapped(words: str, room: float, size: int = SMALL, anywhere: bool = True) -> list[str]:
    """Break text between words into lines that fit the room. With `anywhere`, Chinese and Japanese break too."""
    pieces = [""]
    for letter in " ".join(words.split()):
        last = pieces[-1][-1:]
        if last and (letter == " " or (anywhere and _breaks_before(letter) and is_wide(last))):
            pieces.append("")
        pieces[-1] += letter
    lines: list[str] = []
    for piece in filter(None, pieces):
        if lines and width(lines[-1] + piece, size) <= room:
            lines[-1] += piece
        else:
            lines.append(piece.lstrip())
    return lines


def _breaks_before(letter: str) -> bool:
    """Tell whether a line of Chinese or Japanese may begin with this letter."""
    return unicodedata.name(letter, "").startswith(("CJK UNIFIED", "HIRAGANA LETTER", "KATAKANA LETTER"))


@cache
def _widths(*names: str) -> dict[int, float]:
    """Read each letter's width at size 1 from these fonts, by its code. Where several have it, the last one counts."""
    widths = {}
    for name in names:
        with TTFont(FOLDER / f"{name}.woff") as font:
            for code, glyph in font.getBestCmap().items():
                widths[code] = font["hmtx"][glyph][0] / font["head"].unitsPerEm
    return widths
