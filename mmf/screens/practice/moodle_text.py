"""Our HTML as text that Moodle shows as it is, and that is still whole after a save in Moodle's editor."""

import re
from xml.etree import ElementTree

from markupsafe import Markup, escape

# Users' text is escaped, so every such tag is one of our own formulas.
_FORMULA = re.compile(r"<math .*?</math>")
# This holds a formula and its punctuation on one line, by a style that Moodle does not have.
_TERM = re.compile(r'<span class="term">(\(?<math .*?)</span>')
# Moodle finds formulas, blanks, files, languages and emoticons by these, in anyone's text.
_MOODLE_MARKUP = re.compile(r"[$\\{}\[\]()_@:|]")
_SPACE = "\N{NO-BREAK SPACE}"
_SPACED_SIGNS = {sign: _SPACE + sign + _SPACE for sign in "=<>≤≥∈∉+"} | {",": "," + _SPACE}
# A screen reader passes over the line, and without the label would read X̄ as X.
_OVERLINED = Markup('<span role="img" aria-label="{letter} bar" style="text-decoration: overline">{html}</span>')


def text_element(html: Markup) -> Markup:
    """Wrap HTML in the `<text>` element of Moodle XML. A picture's `src` must name a file of the question."""
    text = _TERM.sub(lambda term: term[1], str(html))
    text = _FORMULA.sub(lambda formula: _plain_html(ElementTree.fromstring(formula[0])), text)
    text = _MOODLE_MARKUP.sub(lambda sign: f"&#{ord(sign[0])};", text)  # this leaves no “]” to end the CDATA
    text = text.replace(' src="', ' src="@@PLUGINFILE@@/')  # only our own attributes have bare quotes
    return Markup(f"<text><![CDATA[{text.strip()}]]></text>")


def _plain_html(element: ElementTree.Element) -> Markup:
    """Turn MathML into italics, subscripts and overlines, since the editor puts each `<math>` on a line of its own."""
    text = element.text or ""
    parts = [_plain_html(child) for child in element]
    match element.tag:
        case "mi" if len(text) == 1 and element.get("mathvariant") != "normal":
            return Markup("<i>{}</i>").format(text)
        case "mi" | "mn":
            return escape(text)
        case "mo":
            return escape(_SPACED_SIGNS.get(text, text))
        case "msub":
            return Markup("{}<sub>{}</sub>").format(*parts)
        case "msup":
            return Markup("{}<sup>{}</sup>").format(*parts)
        case "mover" if element[1].text == "‾":
            return _OVERLINED.format(letter=element[0].text, html=parts[0])
        case "mover":
            return Markup("<i>{}\N{COMBINING CIRCUMFLEX ACCENT}</i>").format(element[0].text)
    return Markup().join(parts)
