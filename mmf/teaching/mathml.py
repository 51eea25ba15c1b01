"""A formula, written as the paper prints it, as MathML Core: `l(X̄, X) ≤ c(X, X̄)`, `γ_k`, `L^{k+1}`, `γ*`."""

import re
from html import escape

from mmf.teaching.glossary import GLOSSARY

# A combining accent drifts off its letter in most fonts, so each is set over it as a sign of its own.
_ACCENTS = {"\u0304": "‾", "\u0302": "ˆ"}
_UPRIGHT = "ΓΔΞΣ"
_COMPOUNDS = "|".join(re.escape(symbol) for symbol in GLOSSARY if symbol[0] in "(−Δ" or "(" in symbol)
_ATOM = re.compile(
    r"(?P<letter>max|min|[^\W\d_])(?P<accent>[\u0302\u0304])?(?P<star>\*)?"
    r"(?:(?P<place>[_^])(?P<script>\{.+?\}|max|\w))?"
    r"|(?P<number>\d+(?:/\d+)?|∞)|(?P<sign>\S)"
)
_TERM = re.compile(f"{_COMPOUNDS}|{_ATOM.pattern}")


def mathml(formula: str, explained: bool = True) -> str:
    """If `explained`, each symbol of the glossary can take the focus, and has its meaning as a tip."""
    formula, terms = formula.replace("ₖ", "_k"), []
    for found in _TERM.finditer(formula):
        if explained and found[0] in GLOSSARY:
            terms.append(f'<mrow data-tip="{escape(GLOSSARY[found[0]])}" tabindex="0">{_row(found[0])}</mrow>')
        else:
            terms.append(_row(found[0]))
    written = formula.replace("_k", "ₖ").replace("{", "(").replace("}", ")")
    return f'<math alttext="{escape(written)}">{"".join(terms)}</math>'


def _row(text: str) -> str:
    atoms = [_atom(found) for found in _ATOM.finditer(text)]
    return atoms[0] if len(atoms) == 1 else f"<mrow>{''.join(atoms)}</mrow>"


def _atom(found: re.Match[str]) -> str:
    if found["number"]:
        return f"<mn>{found[0]}</mn>"
    if found["sign"]:
        return f'<mo stretchy="false">{found[0]}</mo>' if found[0] in "()" else f"<mo>{escape(found[0])}</mo>"
    letter = found["letter"]
    atom = f'<mi mathvariant="normal">{letter}</mi>' if letter in _UPRIGHT else f"<mi>{letter}</mi>"
    if found["accent"]:
        atom = f'<mover accent="true">{atom}<mo>{_ACCENTS[found["accent"]]}</mo></mover>'
    if found["star"]:
        atom = f'<mrow>{atom}<mo lspace="0" rspace="0">*</mo></mrow>'
    if found["script"]:
        tag = "msub" if found["place"] == "_" else "msup"
        atom = f"<{tag}>{atom}{_row(found['script'].strip('{}'))}</{tag}>"
    return atom
