"""A piece of a screen as data: HTML with slots, and the networks and figures that go into them.

    Board(
        Markup('<div data-network="flow"></div><button {}>Next</button>').format(emits(type="next")),
        networks={"flow": network_view(network)},
    )

`static/board.js` draws it, in the app (`mmf.ui.component.show`) and in an exported file alike.

- A slot is `<div data-network="name">` or `<div data-figure="name">`. It is 360 px high unless CSS says otherwise,
  and a network's text grows with the slot's font size. A figure is a plain plotly dict, `{"data": …, "layout": …}`,
  in which any string "var(--mmf-token)" stands for a colour of `static/theme.css`. Its `"flat"`, if it has one, is
  drawn in its place where there is no WebGL.
- A click on an element with `data-event` emits that object. An input or a select emits it on a change, with `value`
  added (text, or a bool for a checkbox).
- Slots emit `{"type": "node" | "edge", "slot", "index"}` and `{"type": "point", "slot", "customdata"}`.
- New HTML is patched into the old, so focus, scrolling, a slider being dragged and an opened `<details>` all last.
  Give an element an `id` to have it replaced, not patched, when the id changes.
"""

import json
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup, escape


@dataclass(frozen=True)
class Board:
    html: Markup
    networks: dict[str, dict[str, Any]] = field(default_factory=dict)
    figures: dict[str, dict[str, Any]] = field(default_factory=dict)

    def data(self) -> dict[str, Any]:
        return {"html": str(escape(self.html)), "networks": self.networks, "figures": self.figures}


def emits(**event: Any) -> Markup:
    """The attribute that makes an element emit this event."""
    return Markup('data-event="{}"').format(json.dumps(event))
