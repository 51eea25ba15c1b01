"""Explore is the page on which a visitor steps through Algorithm I or II."""

from mmf.screens import Screen
from mmf.screens.explore.downloads import file
from mmf.screens.explore.events import ScreenEvent
from mmf.screens.explore.running import wanted_runs
from mmf.screens.explore.screen import board
from mmf.screens.explore.state import PARAMETERS, State, address, kept, restored
from mmf.screens.explore.update import after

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
    file=file,
)
