"""Jam is the page on which a visitor jams a network, sees why it jams, and cures that."""

from mmf.screens import Screen
from mmf.screens.jam.events import ScreenEvent
from mmf.screens.jam.running import wanted_runs
from mmf.screens.jam.screen import board
from mmf.screens.jam.state import PARAMETERS, State, address, kept, restored
from mmf.screens.jam.update import after

SCREEN = Screen(
    events=ScreenEvent,
    parameters=PARAMETERS,
    start=State.start,
    after=after,
    board=board,
    address=address,
    kept=kept,
    restored=restored,
    desk=lambda state, _: state.desk,
    runs=wanted_runs,
)
