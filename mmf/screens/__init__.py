"""One folder for each page. A screen imports no host and no other screen, and offers what `Screen` lists."""

from typing import Any, Protocol

from mmf.model.network import Drawing
from mmf.web.address import Address
from mmf.web.board import Board


class Screen(Protocol):
    """A state is immutable, so a host may apply an event to it again, or throw the result away."""

    ScreenEvent: Any  # the union of its events

    def start(self, address: Address, earlier: Any = None, drawing: Drawing | None = None) -> Any:
        """The state on arriving, given the one that the visitor left here and the network that they work on."""

    def after(self, state: Any, event: Any) -> Any: ...

    def board(self, state: Any) -> Board: ...

    def address(self, state: Any) -> Address: ...
