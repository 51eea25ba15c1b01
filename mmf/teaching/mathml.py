"""Turn a formula into MathML Core.

It is given as the paper prints it: `l(X̄, X) ≤ c(X, X̄)`, `γ_k`, `L^{k+1}`, `γ*`.
"""

import re
from html import escape

from mmf.teaching.glossary import GLOSSARY

# A combining accent drifts off its letter in most fonts, so each is set over it as a sign of its own.
_ACCENTS = {"\u0304": "‾", "\u0302": "ˆ"}
_UPRIGHT = "ΓΔΞΣ"
# These symbols of the glossary have several atoms but one tip, as γ(l) and −∞ do.
_COMPOUNDS = "|".join(re.escape(symbol) for symbol in GLOSSARY if symbol[0] in "(−Δ" or "(" in symbol)
_ATOM = re.compile(
    r"(?P<letter>max|min|[^\W\d_])(?P<accent>[\u0302\u0304])?(?P<star>\*)?"
    r"(?:(?P<place>[_^])(?P<script>\{.+?\}|max|\w))?"
    r"|(?P<number>\d+(?:/\d+)?|∞)|(?P<sign>\S)"
)
_TERM = re.compile(f"{_COMPOUNDS}|{_ATOM.pattern}")


def mathml(formula: str, explained: bool = True) -> str:
    """Write a formula as a `<math>` element.

    If `explained`, each symbol of the glossary can take the focus, and has its meaning as a tip.
    """
    formula = formula.replace("ₖ", "_k")
    terms = []
    for term in _TERM.finditer(formula):
        row = _row(term[0])
        if explained and term[0] in GLOSSARY:
            row = f'<mrow data-tip="{escape(GLOSSARY[term[0]])}" tabindex="0">{row}</mrow>'
        terms.append(row)
    as_plain_text = formula.replace("_k", "ₖ").replace("{", "(").replace("}", ")")
    return f'<math alttext="{escape(as_plain_text)}">{"".join(terms)}</math>'


def _row(text: str) -> str:
    """Write a part of a formula as one element."""
    atoms = [_atom(found) for found in _ATOM.finditer(text)]
    return atoms[0] if len(atoms) == 1 else f"<mrow>{''.join(atoms)}</mrow>"


def _atom(found: re.Match[str]) -> str:
    """Write a number, a sign, or a letter with its accent, star and script."""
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
        script = _row(found["script"].strip("{}"))
        atom = f"<{tag}>{atom}{script}</{tag}>"
    return atom
