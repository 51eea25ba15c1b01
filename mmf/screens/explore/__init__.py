"""Explore: step through Algorithm I or II."""

from mmf.screens.explore.events import ScreenEvent
from mmf.screens.explore.screen import board
from mmf.screens.explore.state import address, start
from mmf.screens.explore.update import after

__all__ = ["ScreenEvent", "address", "after", "board", "start"]
