"""Jam: play, explain and cure the jam of a network."""

from mmf.screens import Screen
from mmf.screens.jam.events import ScreenEvent
from mmf.screens.jam.running import wanted_runs
from mmf.screens.jam.screen import board
from mmf.screens.jam.state import PARAMETERS, address, kept, restored, start
from mmf.screens.jam.update import after

SCREEN = Screen(
    events=ScreenEvent,
    parameters=PARAMETERS,
    start=start,
    after=after,
    board=board,
    address=address,
    kept=kept,
    restored=restored,
    drawing=lambda state: state.drawing,
    runs=wanted_runs,
)
