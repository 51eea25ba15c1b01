"""What a screen shows. `board.js` draws it, in the app and in an exported file alike."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup

from mmf.teaching import moments, notation
from mmf.web import events, slots

PACKAGE = Path(__file__).parents[1]


class Board(NamedTuple):
    html: str
    data: Mapping[str, Any] | None = None  # for the screen's own script


def render(template: str, **values: Any) -> Markup:
    """Fill in a template, named by its path in the package. It sees `macros.html` as `ui`, and the notation."""
    return Markup(_environment().get_template(template).render(values))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.filters |= {"encoded": events.encode, "name": notation.name, "number": notation.number}
    for name in "say", "number", "signed", "count", "counted", "vertices", "name", "series", "walk", "total":
        environment.globals[name] = getattr(notation, name)
    environment.globals |= {
        "maths": notation.maths,
        "plain_text": notation.plain_text,
        "step_label": moments.step_label,
    }
    environment.globals |= {"zip": zip, "Leave": events.Leave, "Page": events.Page, "filled": slots.filled}
    environment.globals["ui"] = environment.get_template("web/macros.html").module
    return environment
