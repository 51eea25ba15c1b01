"""A figure's SVG as a TikZ picture that can be pasted into any document with `\\usepackage{tikz}`.

Only what `mmf.views` draws is known here. Anything else raises UnknownSvg, and is never left out in silence.
"""

import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path

from mmf.hosts.lecture.beamer import latex
from mmf.views.palette import LIGHT
from mmf.views.svg import XY
from mmf.views.text import width

FONT_SIZE = 10  # points; labels are scaled from this size, which every font has
ROOM_TO_SPARE = 1  # points at that size, by which a label may be wider than in the app
MOST_SUBPATHS = 40  # in one \path, whose time and memory in TeX grow with the square of its length

# The attributes that an element passes on to its children, with the values that SVG begins with.
_INHERITED = {
    "fill": "#000000",
    "fill-opacity": "1",
    "fill-rule": "nonzero",
    "stroke": "none",
    "stroke-opacity": "1",
    "stroke-width": "1",
    "stroke-dasharray": "",
    "stroke-linecap": "butt",
    "font-family": "",
    "font-size": "16",
    "font-weight": "400",
    "text-anchor": "start",
}
_OWN_ATTRIBUTES = {
    "svg": {"width", "height", "viewBox", "stroke-linejoin"},
    "desc": set(),
    "g": {"transform", "opacity"},
    "path": {"d"},
    "polygon": {"points"},
    "rect": {"x", "y", "width", "height", "rx"},
    "circle": {"cx", "cy", "r"},
    "text": {"x", "y", "direction"},
}
_NOT_DRAWN = re.compile("class|role|aria-.*|data-.*")
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_COLOUR_NAMES = {code: f"mmf{name.capitalize()}" for name, code in LIGHT.items()} | {_INHERITED["fill"]: "black"}

# The app placed each label for its own font. A wider font is narrowed to that room, so that nothing overlaps.
_FIT = r"\def\fit#1#2{\sbox0{#2}\ifdim\wd0>#1pt\resizebox{#1pt}{\height}{\strut#2}\else\usebox0\fi}"


class UnknownSvg(ValueError):
    """A figure uses a part of SVG that is not converted."""


class Context(NamedTuple):
    """What an element takes from those that hold it."""

    scale: float  # points for each unit of the figure
    origin: XY  # in the figure's units
    style: Mapping[str, str]

    def length(self, units: float | str) -> str:
        return _rounded(float(units) * self.scale) + "pt"

    def point(self, x: float, y: float) -> str:
        """Write a place in points. No coordinate is then much larger than the page, and TeX can hold them all."""
        left, top = self.origin
        return f"({_rounded((left + x) * self.scale)},{_rounded((top + y) * self.scale)})"


def picture(svg: str, width_in_points: float) -> str:
    """Convert a figure to a picture of this width, with the figure's own proportions."""
    root = fromstring(svg)
    _, _, view_width, view_height = _numbers(root.attrib["viewBox"])
    context = Context(width_in_points / view_width, (0, 0), _INHERITED)
    commands = list(_commands(root, context))
    font = rf"\sffamily\fontsize{{{FONT_SIZE}}}{{{FONT_SIZE}}}\selectfont"
    join = root.get("stroke-linejoin", "miter")
    lines = [
        rf"\begin{{tikzpicture}}[x=1pt, y=-1pt, line join={join}, inner sep=0pt, outer sep=0pt, font={font}]",
        *_colour_definitions(commands),
        _FIT,
        rf"\clip (0,0) rectangle {context.point(view_width, view_height)};",
        *commands,
    ]
    return "\n  ".join(lines) + "\n\\end{tikzpicture}"


def _colour_definitions(commands: list[str]) -> Iterator[str]:
    """Define the colours of the palette that these commands use."""
    used = set(re.findall(r"=(mmf\w+)", " ".join(commands)))
    for code, name in _COLOUR_NAMES.items():
        if name in used:
            yield rf"\definecolor{{{name}}}{{HTML}}{{{code[1:].upper()}}}"


def _commands(element: Element, outer: Context) -> Iterator[str]:
    """Draw an element and all that it holds."""
    tag = _checked_tag(element)
    own_style = {name: value for name, value in element.attrib.items() if name in _INHERITED}
    context = outer._replace(style={**outer.style, **own_style})
    if tag in ("svg", "g"):
        yield from _group(element, context)
    elif tag == "text":
        yield from _text(element, context)
    elif tag != "desc" and element.get("class") != "paper":  # the document has its own paper
        yield from _shape(tag, element, context)


def _checked_tag(element: Element) -> str:
    """Return an element's tag without its namespace. Raises UnknownSvg unless all of the element can be drawn."""
    tag = element.tag.rpartition("}")[2]
    if tag not in _OWN_ATTRIBUTES:
        raise UnknownSvg(f"The element <{tag}> is not converted to TikZ.")
    if len(element) and tag not in ("svg", "g"):
        raise UnknownSvg(f"An element within <{tag}> is not converted to TikZ.")
    for name in element.attrib:
        if name not in _INHERITED and name not in _OWN_ATTRIBUTES[tag] and not _NOT_DRAWN.fullmatch(name):
            raise UnknownSvg(f"The attribute {name} of <{tag}> is not converted to TikZ.")
    return tag


def _group(element: Element, context: Context) -> Iterator[str]:
    """Yield TikZ for a group's children, shifted and with its opacity. Any transform but a translation is refused."""
    transform = element.get("transform", "translate(0 0)")
    translation = re.fullmatch(r"translate\((\S+) (\S+)\)", transform)
    if not translation:
        raise UnknownSvg(f"The transform {transform} is not converted to TikZ.")
    left, top = context.origin
    context = context._replace(origin=(left + float(translation[1]), top + float(translation[2])))
    commands = [command for child in element for command in _commands(child, context)]
    opacity = float(element.get("opacity", 1))
    if opacity == 1:
        yield from commands
    elif opacity > 0:
        yield rf"\begin{{scope}}[opacity={opacity:g}, transparency group]"
        yield from (f"  {command}" for command in commands)
        yield r"\end{scope}"


def _text(element: Element, context: Context) -> Iterator[str]:
    style = context.style
    words = (element.text or "").strip()
    opacity = float(style["fill-opacity"])
    if not words or not opacity:
        return
    is_bold = int(style["font-weight"]) > 500
    options = [
        f"anchor={_ANCHORS[style['text-anchor']]}",
        f"scale={float(style['font-size']) * context.scale / FONT_SIZE:.3f}",
        f"text={_colour(style['fill'])}",
    ]
    if opacity < 1:
        options.append(f"text opacity={opacity:g}")
    # A figure asks for this font where these letters are the paper's symbols.
    label = latex.label(words, variables="XLl" if "Latin symbols" in style["font-family"] else "")
    if is_bold:
        label = rf"\bfseries\boldmath {label}" if "$" in label else rf"\bfseries {label}"
    room = width(words, FONT_SIZE, is_bold) + ROOM_TO_SPARE
    place = context.point(_number(element, "x"), _number(element, "y"))
    yield rf"\node[{', '.join(options)}] at {place} {{\fit{{{room:.1f}}}{{{label}}}}};"


def _shape(tag: str, element: Element, context: Context) -> Iterator[str]:
    options = [*_fill_options(context), *_stroke_options(context)]
    if not options:  # it is there only to be pointed at, or to be animated
        return
    if tag == "rect":
        yield from _rectangle(element, options, context)
    elif tag == "circle":
        centre = context.point(_number(element, "cx"), _number(element, "cy"))
        yield _path(options, f"{centre} circle[radius={context.length(element.attrib['r'])}]")
    else:
        data = element.attrib["d"] if tag == "path" else f"M{element.attrib['points']}Z"
        subpaths = _subpaths(data, context)
        # Holes and translucent overlaps look right only if they are painted at once.
        must_stay_whole = any(option == "even odd rule" or "opacity" in option for option in options)
        at_once = max(1, len(subpaths)) if must_stay_whole else MOST_SUBPATHS
        for first in range(0, len(subpaths), at_once):
            yield _path(options, " ".join(subpaths[first : first + at_once]))


def _rectangle(element: Element, options: list[str], context: Context) -> Iterator[str]:
    x, y = _number(element, "x"), _number(element, "y")
    wide, high = _number(element, "width"), _number(element, "height")
    if wide <= 0 or high <= 0:
        return
    if radius := min(_number(element, "rx"), wide / 2, high / 2):
        options = [*options, f"rounded corners={context.length(radius)}"]
    yield _path(options, f"{context.point(x, y)} rectangle {context.point(x + wide, y + high)}")


def _subpaths(data: str, context: Context) -> list[str]:
    """Convert the data of an SVG path, with an entry for each of its unbroken pieces."""
    pen = RecordingPen()
    parse_path(data, pen)
    subpaths: list[str] = []
    for operation, points in pen.value:
        places = [context.point(*point) for point in points]
        if operation == "moveTo":
            subpaths.append(places[0])
        elif operation == "lineTo":
            subpaths[-1] += f" -- {places[0]}"
        elif operation == "curveTo":
            subpaths[-1] += f" .. controls {places[0]} and {places[1]} .. {places[2]}"
        elif operation == "closePath":
            subpaths[-1] += " -- cycle"
        elif operation != "endPath":
            raise UnknownSvg(f"The path operation {operation} is not converted to TikZ.")
    return subpaths


def _path(options: list[str], course: str) -> str:
    command = rf"\path[{', '.join(options)}] {course};"
    return "\n    ".join(textwrap.wrap(command, 200, break_on_hyphens=False))


def _fill_options(context: Context) -> list[str]:
    style = context.style
    opacity = float(style["fill-opacity"])
    if style["fill"] == "none" or not opacity:
        return []
    options = [f"fill={_colour(style['fill'])}"]
    if opacity < 1:
        options.append(f"fill opacity={opacity:g}")
    if style["fill-rule"] == "evenodd":
        options.append("even odd rule")
    return options


def _stroke_options(context: Context) -> list[str]:
    style = context.style
    opacity = float(style["stroke-opacity"])
    # In PDF a line of no width would still show.
    if style["stroke"] == "none" or not opacity or not float(style["stroke-width"]):
        return []
    options = [f"draw={_colour(style['stroke'])}", f"line width={context.length(style['stroke-width'])}"]
    if opacity < 1:
        options.append(f"draw opacity={opacity:g}")
    if style["stroke-linecap"] != "butt":
        options.append("line cap=round" if style["stroke-linecap"] == "round" else "line cap=rect")
    if dashes := _numbers(style["stroke-dasharray"]):
        if len(dashes) != 2:
            raise UnknownSvg(f"The dashes {style['stroke-dasharray']} are not converted to TikZ.")
        options.append(f"dash pattern=on {context.length(dashes[0])} off {context.length(dashes[1])}")
    return options


def _colour(code: str) -> str:
    """Return the name that a picture defines for a colour of the palette."""
    if code not in _COLOUR_NAMES:
        raise UnknownSvg(f"The paint {code} is not a colour of the palette.")
    return _COLOUR_NAMES[code]


def _number(element: Element, attribute: str) -> float:
    return float(element.get(attribute, 0))


def _numbers(text: str) -> list[float]:
    return [float(number) for number in text.replace(",", " ").split()]


def _rounded(points: float) -> str:
    """Write a number with two decimals at most, and never with an exponent."""
    return f"{points:.2f}".rstrip("0").removesuffix(".")
