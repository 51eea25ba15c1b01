"""Explore and Jam have this in common: the choice of a network, its notes, a damaged link, and the QR code."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Self

from mmf.formats.samples import samples
from mmf.model.network import Drawing, InputError
from mmf.web.address import Address, linked_drawing
from mmf.web.desk import Desk
from mmf.web.events import ChooseSample, CloseNotes
from mmf.web.qr_code import ShowCode

StageEvent = ChooseSample | CloseNotes | ShowCode


@dataclass(frozen=True)
class StageState(ABC):
    """This is the state of a screen that shows the desk's open network on the stage."""

    desk: Desk
    refusal: str = ""
    notes_closed: bool = False
    qr_code_page: str = ""  # the page's address, while its QR code shows

    @property
    def drawing(self) -> Drawing:
        """Return the network that is shown."""
        assert self.desk.drawing is not None
        return self.desk.drawing

    @classmethod
    def start(cls, address: Address, earlier: Self | None, desk: Desk) -> Self:
        """Open the network and the place that a link names, or else the desk's network, or else the first sample."""
        if desk.is_chosen and desk.drawing:
            desk = desk.opened(desk.drawing)
        else:
            desk = replace(desk, looked_at=next(iter(samples().values())))
        state = earlier or cls(desk)
        try:
            linked = linked_drawing(address)
        except InputError as error:
            return replace(state.on(desk), refusal=str(error))
        if linked is None:
            return state.on(desk)
        state = state.on(desk.opened(linked))
        try:
            return state.at_link(address)
        except InputError as error:
            return replace(state.at_beginning(), refusal=str(error))

    def on(self, desk: Desk) -> Self:
        """Take another desk. If its network is another too, the screen goes to that one, with the same settings."""
        assert desk.drawing is not None
        if desk.drawing.parts(notes=()) == self.drawing.parts(notes=()):
            return replace(self, desk=desk)
        return replace(self.on_other_network(desk), refusal="", notes_closed=False)

    def after_stage_event(self, event: StageEvent) -> Self:
        """Return the state after the user has chosen a network, closed the notes, or shown or hidden the QR code."""
        match event:
            case ChooseSample(name):
                return self.on(self.desk.chosen(name))
            case CloseNotes():
                return replace(self, refusal="", notes_closed=True)
            case ShowCode(page):
                return replace(self, qr_code_page=page)

    def notes(self, about_network: list[str]) -> list[str]:
        """Return what stands above the words: a refusal if there is one, or else the notes until they are closed."""
        if self.refusal:
            return [self.refusal]
        return [] if self.notes_closed else list(dict.fromkeys(about_network))

    @abstractmethod
    def on_other_network(self, desk: Desk) -> Self:
        """Return the state in which the screen shows this desk, whose network is not the present one."""

    @abstractmethod
    def at_link(self, address: Address) -> Self:
        """Go to the place that an address names. Raises InputError if one of its parameters is damaged."""

    @abstractmethod
    def at_beginning(self) -> Self:
        """Go to the first thing that the screen shows of its network."""
