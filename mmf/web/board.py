"""A board is what a screen shows. `board.js` draws it, in the app and in an exported file alike."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, NotRequired, TypedDict

import jinja2
from markupsafe import Markup

from mmf.model import plurals
from mmf.model.budget import TIME_LIMIT
from mmf.teaching import moments, notation
from mmf.web import events, slots

PACKAGE = Path(__file__).parents[1]

# Every template can call these by their names.
_WORDING: tuple[Any, ...] = (
    *(notation.say, notation.maths, notation.plain_text, notation.name, notation.edge_names, notation.short_names),
    *(notation.number, notation.signed, plurals.count, plurals.counted, notation.vertices),
    *(notation.series, notation.walk, notation.total, moments.step_label),
)
_EVENTS = (
    *(events.Page, events.Leave, events.Save, events.CancelRuns, events.RestartRuns),
    *(events.Turn, events.Go, events.ClickNode, events.ClickEdge, events.ChooseSample, events.CloseNotes),
)


class Steps(TypedDict):
    """This is what `player.js` needs to move between steps without asking Python."""

    position: int
    last: int
    marks: list[int]  # where each group of steps begins
    frames: dict[int, str]  # the boards of other steps, by their positions
    asking: bool  # whether Next may bring a question first
    growing: bool  # whether more steps will come
    alone: bool  # whether the frames beside this step are still to be asked for
    played: NotRequired[list[int]]  # the only steps that Play shows


def steps_at(position: int, last: int, marks: Iterable[int] = ()) -> Steps:
    """Describe a position among the steps 0 to `last` for the player, with no other step drawn ahead."""
    return Steps(position=position, last=last, marks=[*marks], frames={}, asking=False, growing=False, alone=False)


class Canvas(TypedDict):
    """This is what `editor-canvas.js` draws: nodes and edges as vis-network takes them."""

    nodes: list[dict[str, Any]]
    edges: list[dict[str, Any]]
    directed: bool
    automatic: bool  # whether the places are a layout's
    framing: int  # the canvas keeps its scale until this changes
    narrow: bool  # whether it is laid out for a phone


class Board(NamedTuple):
    """This is what a screen shows: its HTML, with the data that its scripts need."""

    html: str
    steps: Steps | None = None
    canvas: Canvas | None = None
    presenting: bool = False
    ahead: Iterable[object] = ()  # each turn of a loop over it makes a later board quicker; for an idle host


def render(template: str, **values: Any) -> Markup:
    """Fill in a template, named by its path in the package. It sees `macros.html` as `ui`, and the notation."""
    return Markup(_environment().get_template(template).render(values))


@cache
def _environment() -> jinja2.Environment:
    """Return the one Jinja environment, with the filters and the names that every template may use."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: notation.number(value) if isinstance(value, Fraction) else value,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.filters |= {"encoded": events.encode, "name": notation.name, "number": notation.number}
    environment.globals |= {known.__name__: known for known in (*_WORDING, *_EVENTS, zip, slots.filled)}
    environment.globals["TIME_LIMIT"] = TIME_LIMIT
    environment.globals["ui"] = environment.get_template("web/macros.html").module
    return environment
