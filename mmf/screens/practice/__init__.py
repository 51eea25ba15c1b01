"""Practice: exercises from a seed, graded by the mathematics. The address names the set."""

from mmf.screens import Screen
from mmf.screens.practice.downloads import file
from mmf.screens.practice.events import ScreenEvent
from mmf.screens.practice.keeping import kept, restored
from mmf.screens.practice.opening import PARAMETERS, start
from mmf.screens.practice.screen import board
from mmf.screens.practice.state import address
from mmf.screens.practice.update import after

SCREEN = Screen(
    events=ScreenEvent,
    parameters=PARAMETERS,
    start=start,
    after=after,
    board=board,
    address=address,
    kept=kept,
    restored=restored,
    desk=lambda practice, desk: desk.looking_at(practice.open_network) if practice.open_network else desk,
    file=file,
)
