"""Text and formulas as a lecturer would type them in LaTeX. Users' text stays text, whatever it holds."""

import re
import unicodedata
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from markupsafe import escape

from mmf.model.network import isolated
from mmf.views.svg import NOT_XML

LONGEST_NAME_IN_FORMULA = 30  # letters; a line cannot break within such a name

_ESCAPES = {
    **{letter: "\\" + letter for letter in "{}$&#%_"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "\N{NO-BREAK SPACE}": "~",
    "\N{NARROW NO-BREAK SPACE}": r"\,",
    "\N{LEFT-TO-RIGHT MARK}": "",
    "\N{RIGHT-TO-LEFT MARK}": "",
    "\N{REPLACEMENT CHARACTER}": r"\symbol{65533}",  # LuaTeX takes the letter itself for a fault in the file
}
_SIGNS = {
    "−": "-",
    "∞": r"\infty",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "≈": r"\approx",
    "×": r"\times",
    "→": r"\to",
}
_GREEK = {"γ": r"\gamma", "ξ": r"\xi", "Ξ": r"\Xi", "Δ": r"\Delta", "Σ": r"\Sigma", "Γ": r"\Gamma"}
_IN_MATHS = _SIGNS | _GREEK | {"…": r"\dots", "max": r"\max", "min": r"\min", "{": r"\{", "}": r"\}"}
_ACCENTS = {"‾": r"\bar", "ˆ": r"\hat"}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"

_ISOLATED_NAME = re.compile("\N{FIRST STRONG ISOLATE}(.*?)\N{POP DIRECTIONAL ISOLATE}")
_LONG_WORD = re.compile(r"(\S{30,})")
_PART_OF_LONG_WORD = re.compile(r".{1,12}(?=\w|$)|.{1,12}")
_NUMBER = r"−?(?:∞|\d+(?:[,./]\d+)*)"
_TOKEN = re.compile(
    r"(?P<OPERATOR>\s[=+−≤≥]\s)"
    rf"|(?P<NUMBER>{_NUMBER}|…)"
    r"|(?P<OPENING>\()"
    r"|(?P<CLOSING>\))"
    r"|(?P<WORDS>× 10\w*|\w+|.)",  # a power of ten stays in one piece
    re.DOTALL,
)


class Kind(StrEnum):
    """What a token of a sentence is. Each is one letter, so that a regular expression can find the formulas."""

    SYMBOL = "s"
    NUMBER = "n"
    OPERATOR = "o"
    OPENING = "("
    NAME = "a"
    CLOSING = ")"
    WORDS = "w"


# Terms with operators between them, or else one token. A term is a symbol, a number, or an amount such as l(s→a).
_TERM = r"(?:s\(a\)|s|n)"
_FORMULA_OR_TOKEN = re.compile(rf"(?P<formula>(?:{_TERM}o)+{_TERM}?|s\(a\)|s)|.")


class Token(NamedTuple):
    """A part of a sentence, in LaTeX."""

    kind: Kind
    in_text: str
    in_formula: str = ""


def verbatim(text: str) -> str:
    r"""Write text so that it prints as it was typed.

    >>> print(verbatim(r"50% of $x_1$ & \more"))
    50\% of \$x\_1\$ \& \textbackslash{}more
    """
    written = []
    for i, part in enumerate(_ISOLATED_NAME.split(text)):
        is_isolated = i % 2 == 1
        # A box keeps a name that reads from the right from changing places with its neighbours.
        written.append(rf"\mbox{{{_escaped(part)}}}" if is_isolated else _breakable(part))
    return "".join(written)


def _breakable(text: str) -> str:
    """Escape text, and let a line break within a word that might be longer than the line."""
    written = []
    for i, part in enumerate(_LONG_WORD.split(text)):
        is_long_word = i % 2 == 1
        pieces = _PART_OF_LONG_WORD.findall(part) if is_long_word else [part]
        written.append(r"\allowbreak{}".join(map(_escaped, pieces)))
    return "".join(written)


def _escaped(text: str) -> str:
    written = "".join(map(_escaped_letter, text))
    return re.sub(r"([-,])(?=\1)", r"\1{\\kern0pt}", written)  # TeX would join two of these into a dash or a quote


def _escaped_letter(letter: str) -> str:
    if letter in _ESCAPES:
        return _ESCAPES[letter]
    if letter.isspace():
        return " "
    is_unprintable = unicodedata.category(letter) in ("Cc", "Cs")
    return _ESCAPES["\N{REPLACEMENT CHARACTER}"] if is_unprintable else letter


def label(text: str, variables: str = "") -> str:
    r"""Write plain text whose signs and lone Greek letters are mathematics, which no font of a document can lack.

    `variables` are Latin letters to set as mathematics too.

    >>> print(label("least γ: −∞ in L, ≈2 × 10³⁰", variables="L"))
    least $\gamma$: $-\infty$ in $L$, $\approx$2 $\times$ 10$^{30}$
    """
    signs = "".join(_SIGNS)
    letters = "".join(_GREEK) + variables
    formula = rf"((?:[{signs}]|\b[{letters}]\b|(?<=× 10)[{_SUPERSCRIPTS}]+)+)"
    written = []
    for i, part in enumerate(re.split(formula, text)):
        is_formula = i % 2 == 1
        written.append(f"${_signs_in_maths(part)}$" if is_formula else verbatim(part))
    return "".join(written)


def _signs_in_maths(signs: str) -> str:
    if signs[0] in _SUPERSCRIPTS:
        return "^{" + unicodedata.normalize("NFKC", signs) + "}"
    return _joined([_IN_MATHS.get(sign, sign) for sign in signs])


def sentence(markup: str) -> str:
    r"""Write what `say` wrote. Symbols, numbers and the operators between them are joined into whole formulas.

    >>> from mmf.teaching.notation import name, say
    >>> print(sentence(say("At {}, `γ*` = 9 − 4 = <b>5</b> and `l(X̄, X)` ≤ 7.", name("R&D"))))
    At \textbf{R\&D}, $\gamma^* = 9 - 4 = \mathbf{5}$ and $l(\bar X, X) \le 7$.
    """
    well_formed = NOT_XML.sub("\N{REPLACEMENT CHARACTER}", str(escape(markup))).replace("<wbr>", "")
    return _with_formulas(fromstring(f"<p>{well_formed}</p>")).strip()


def _with_formulas(element: Element) -> str:
    """Write an element's content, with each run of tokens that makes a formula between dollar signs."""
    tokens = list(_tokens_within(element))
    written = []
    for found in _FORMULA_OR_TOKEN.finditer("".join(token.kind for token in tokens)):
        run = tokens[found.start() : found.end()]
        if found["formula"]:
            formula = "".join(token.in_formula for token in run)
            space = " " if run[-1].kind == Kind.OPERATOR else ""  # before a set of names, which stays text
            written.append(f"${formula.strip()}${space}")
        else:
            written.append(run[0].in_text)
    return "".join(written)


def _tokens_within(element: Element) -> Iterator[Token]:
    yield from _tokens_of_text(element.text or "")
    for child in element:
        text = "".join(child.itertext())
        if child.tag == "math":
            yield Token(Kind.SYMBOL, "", _mathml(child))
        elif "name" in child.get("class", "").split():
            yield _name(text)
        elif child.tag == "b":
            kind = Kind.NUMBER if re.fullmatch(_NUMBER, text) else Kind.WORDS
            yield Token(kind, rf"\textbf{{{_with_formulas(child)}}}", rf"\mathbf{{{_number_in_maths(text)}}}")
        else:
            yield from _tokens_within(child)
        yield from _tokens_of_text(child.tail or "")


def _tokens_of_text(text: str) -> Iterator[Token]:
    for found in _TOKEN.finditer(text):
        kind = Kind[str(found.lastgroup)]
        token = found[0]
        if kind == Kind.OPERATOR:
            sign = token.strip()
            yield Token(kind, label(token), f" {_IN_MATHS.get(sign, sign)} ")
        elif token.startswith("−") and kind == Kind.NUMBER:
            yield Token(Kind.SYMBOL, "", _number_in_maths(token))  # a formula even where it stands alone
        else:
            yield Token(kind, label(token), _number_in_maths(token))


def _number_in_maths(number: str) -> str:
    """Write a number for a formula, where a bare comma would be followed by a space."""
    return "".join(_IN_MATHS.get(digit, digit) for digit in number).replace(",", "{,}")


def _name(name: str) -> Token:
    """Write the name of a node or of an edge. Within a formula, a line may break at an edge's arrow."""
    is_isolated = _ISOLATED_NAME.search(name)
    in_text = rf"\textbf{{{verbatim(name if is_isolated else isolated(name))}}}"
    ends = name.split("→")
    if max(map(len, ends)) > LONGEST_NAME_IN_FORMULA:
        return Token(Kind.WORDS, in_text)
    return Token(Kind.NAME, in_text, r" \to ".join(rf"\text{{{verbatim(end)}}}" for end in ends))


def _mathml(element: Element) -> str:
    """Write a formula of `mmf.teaching.mathml`, or a part of one."""
    parts = [_mathml(child) for child in element]
    text = element.text or ""
    match element.tag:
        case "math" | "mrow":
            return _joined(parts).replace("  ", " ")
        case "mover":
            return _joined([_ACCENTS[element[1].text or ""], parts[0]])
        case "msub" | "msup":
            base, script = parts
            place = "_" if element.tag == "msub" else "^"
            return f"{base}{place}{script}" if len(script) == 1 else f"{base}{place}{{{script}}}"
        case "mo" if text == "*":
            return "^*"
        case "mo" if text == ",":
            return ", "
        case "mo" if text in ("=", "≤", "≥"):
            return f" {_IN_MATHS.get(text, text)} "
    return _IN_MATHS.get(text, text)


def _joined(parts: list[str]) -> str:
    """Join parts of a formula, with a space where a letter would lengthen the command before it."""
    formula = ""
    for part in parts:
        needs_space = re.search(r"\\[A-Za-z]+$", formula) and part[:1].isalpha()
        formula += f" {part}" if needs_space else part
    return formula
