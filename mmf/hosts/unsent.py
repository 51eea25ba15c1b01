"""What was typed into a field and had not been answered when its page went. `frame.js` keeps it for the next page."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mmf.web.events import Page
from mmf.web.kept import DAMAGED, FORMAT, converter

TYPING = f"{FORMAT} all tab typing"  # its name in the browser's storage


@dataclass(frozen=True)
class Typing:
    page: Page
    query: str
    events: list[dict[str, Any]]

    @classmethod
    def among(cls, texts: Mapping[str, str]) -> "Typing | None":
        """Find it in the kept work, or return None if it is not there or is damaged."""
        with suppress(*DAMAGED):
            return converter.loads(texts[TYPING], cls)
        return None
