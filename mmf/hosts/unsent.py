"""Read what was being typed into a field when its page went. `frame.js` keeps that for the next page."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mmf.web.events import Page
from mmf.web.kept import DAMAGED, FORMAT, converter

TYPING = f"{FORMAT} all tab typing"  # its name in the browser's storage


@dataclass(frozen=True)
class Typing:
    """These are the events of fields that Python had not yet answered, with the page and place that they came from."""

    page: Page
    query: str
    events: list[dict[str, Any]]

    @classmethod
    def among(cls, texts: Mapping[str, str]) -> "Typing | None":
        """Find the unanswered typing in the kept work, or return None if there is none or it is damaged."""
        with suppress(*DAMAGED):
            return converter.loads(texts[TYPING], cls)
        return None
