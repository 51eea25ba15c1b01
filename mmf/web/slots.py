"""A figure is drawn for the slot that holds it. The browser measures the slots, and the host keeps their sizes."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from typing import NamedTuple
from zlib import crc32

from markupsafe import Markup

from mmf.views.network import NetworkFigure
from mmf.views.svg import Figure, Size
from mmf.web.events import Event

SHORTEST_SIDE = 70
LONGEST_SIDE = 2400
MOST_SLOTS = 40
EVERY_CUT = "every"  # in place of the name of the cut that is switched

Sizes = tuple[tuple[str, tuple[int, int]], ...]  # by the slots' names, in the figures' units


class Slots(NamedTuple):
    """This is what a host knows of the figures on its page."""

    sizes: Sizes = ()
    switched_cut: str = ""  # the name of a cut that the user has pulled apart, or put back if it began apart


current_slots = ContextVar("current_slots", default=Slots())  # noqa: B039


class Measure(Event):
    """The browser has measured these slots."""

    sizes: Mapping[str, tuple[int, int]]

    def added_to(self, sizes: Sizes) -> Sizes:
        """Return the sizes that were known with these new ones, for at most `MOST_SLOTS` slots."""
        latest = list((dict(sizes) | dict(self.sizes)).items())[-MOST_SLOTS:]
        return tuple(sorted(latest))


class SwitchCut(Event):
    """The user pulls a cut apart, or puts it back. No name puts every cut as it began."""

    name: str


class CutSwitch(NamedTuple):
    """This describes the button that pulls a figure's cut apart, or puts it back."""

    event: SwitchCut
    is_apart: bool
    lacks_room: bool  # whether it should be apart, but the names would not fit


class Filled(NamedTuple):
    """This is a figure as it was drawn for its slot."""

    svg: Markup
    size: tuple[int, int]
    version: int  # the browser leaves a figure alone while this stays the same
    cut_switch: CutSwitch | None


@contextmanager
def measured(sizes: Sizes, switched_cut: str = "") -> Iterator[None]:
    """Within this context, draw figures for these sizes of their slots, and with the named cut switched."""
    token = current_slots.set(Slots(sizes, switched_cut))
    try:
        yield
    finally:
        current_slots.reset(token)


def filled(slot: str, figure: Figure, guess: tuple[int, int], may_shrink: bool) -> Filled:
    """Draw a figure for its slot, or for a guess at its size until the browser has measured that."""
    slots = current_slots.get()
    measurement = dict(slots.sizes).get(slot, guess)
    width, height = (max(SHORTEST_SIDE, min(length, LONGEST_SIDE)) for length in measurement)
    size = Size(width, height, may_shrink)
    cut_switch = None
    if isinstance(figure, NetworkFigure) and figure.cut:
        description = repr((figure.drawing.nodes, sorted(figure.cut.tinted)))
        name = f"{slot} {crc32(description.encode(errors='replace'))}"
        is_switched = slots.switched_cut in (name, EVERY_CUT)
        figure = replace(figure, apart=figure.apart != is_switched)
        is_apart = figure.pulled_apart(size) is not None
        event = SwitchCut("" if is_switched else name)
        cut_switch = CutSwitch(event, is_apart, lacks_room=figure.apart and not is_apart)
    svg = figure(size)
    return Filled(svg, measurement, crc32(svg.encode()), cut_switch)
