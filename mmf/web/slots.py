"""A figure is drawn for the slot that holds it. The browser measures the slots, and the host keeps their sizes."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple
from zlib import crc32

from markupsafe import Markup

from mmf.views.svg import Figure, Size
from mmf.web.events import Event

LEAST, MOST, MOST_SLOTS = 70, 2400, 40

Sizes = tuple[tuple[str, tuple[int, int]], ...]  # by the slots' names, in the figures' units

current_sizes = ContextVar[Sizes]("current_sizes", default=())


class Measure(Event):
    sizes: Mapping[str, tuple[int, int]]

    def added_to(self, sizes: Sizes) -> Sizes:
        return tuple(sorted(list((dict(sizes) | dict(self.sizes)).items())[-MOST_SLOTS:]))


class Filled(NamedTuple):
    svg: Markup
    size: tuple[int, int]
    version: int  # the browser leaves a figure alone while this stays the same


@contextmanager
def measured(sizes: Sizes) -> Iterator[None]:
    token = current_sizes.set(sizes)
    try:
        yield
    finally:
        current_sizes.reset(token)


def filled(slot: str, figure: Figure, guess: tuple[int, int], may_shrink: bool) -> Filled:
    size = dict(current_sizes.get()).get(slot, guess)
    width, height = (max(LEAST, min(length, MOST)) for length in size)
    svg = figure(Size(width, height, may_shrink))
    return Filled(svg, size, crc32(svg.encode()))
