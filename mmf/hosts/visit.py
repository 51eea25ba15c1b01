"""One visitor's way through the app: each screen's state, and the network that Explore and Draw share."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import Any, cast

from mmf.hosts import lecture
from mmf.model.network import Drawing
from mmf.screens import Screen
from mmf.screens.explore.downloads import saving_lecture
from mmf.screens.explore.events import SaveLecture
from mmf.web.address import Address
from mmf.web.events import Leave, Page, decode


def screen(page: Page) -> Screen:
    return cast(Screen, import_module(f"mmf.screens.{page}"))


@dataclass(frozen=True)
class Visit:
    page: Page | None = None
    states: Mapping[Page, Any] = field(default_factory=dict)
    drawing: Drawing | None = None

    def at(self, page: Page, address: Address) -> "Visit":
        return self._with(page, screen(page).start(address, self.states.get(page), self.drawing))

    def after(self, message: Mapping[str, Any]) -> "Visit":
        """After an event on the current page, as the browser sent it."""
        assert self.page is not None
        current, state = screen(self.page), self.states[self.page]
        match decode(message, current.ScreenEvent | Leave | SaveLecture):
            case None:
                return self
            case Leave(page, address):
                return self.at(page, address)
            case SaveLecture():
                return self._with(self.page, saving_lecture(state, lecture.pieces))
            case event:
                return self._with(self.page, current.after(state, event))

    def _with(self, page: Page, state: Any) -> "Visit":
        drawing = getattr(state, "drawing", None) or self.drawing
        return replace(self, page=page, states={**self.states, page: state}, drawing=drawing)
