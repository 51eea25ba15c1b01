"""Pull a cut apart, so that the nodes stand on either side of one straight line."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from mmf.model.budget import MOST_VISITORS
from mmf.views.arranging import Arranging
from mmf.views.cuts import Cut
from mmf.views.fitting import MOST_ARRANGED_EDGES, MOST_ARRANGED_NODES, Fitted
from mmf.views.labels import half_size
from mmf.views.palette import colour
from mmf.views.svg import XY, element, path
from mmf.views.text import NORMAL, SMALL, text, width

HEADING = 24  # the height above the nodes in which the sides are named
MARGIN = 10
CLEAR_OF_LINE = 24  # between a node and the line


class Apart(NamedTuple):
    """This is a network's layout with its cut pulled apart."""

    fit: Fitted
    line: float  # where the line stands, from the left
    tinted_is_left: bool

    def parts(self, cut: Cut) -> Iterator[Markup]:
        """Draw the tinted side and the line. A fence goes all round its side."""
        whole_width, height = self.fit.room
        left = 1.0 if self.tinted_is_left else self.line
        right = self.line if self.tinted_is_left else whole_width - 1.0
        side = {"x": left, "y": 1, "width": right - left, "height": height - 2}
        if cut.is_fence:
            yield element("rect", **side, rx=14, **cut.stroke.attributes | {"fill": colour("band")})
        else:
            yield element("rect", **side, fill=colour("band"))
            yield cut.stroke.along(path([(self.line, 0), (self.line, height)]))

    def headings(self, cut: Cut) -> Iterator[tuple[Markup, XY, XY]]:
        """Name the two sides. Each name comes with its centre and half its size, for other labels to avoid."""
        sides = [(self.tinted_is_left, 0, self.line), (not self.tinted_is_left, self.line, self.fit.room[0])]
        for is_tinted, left, right in sides:
            name, short_name = cut.names_of_side(is_tinted)
            if not name:
                continue
            if width(name, SMALL, bold=True) > right - left - 8:
                name = short_name
            size = NORMAL if width(name, NORMAL, bold=True) < right - left - 8 else SMALL
            centre = (left + right) / 2, HEADING / 2 + 3
            yield text(name, centre, size, bold=True), centre, half_size(name, size, bold=True)


@lru_cache(maxsize=MOST_VISITORS)
def pulled_apart(fit: Fitted, is_tinted: tuple[bool, ...], tinted_is_left: bool) -> Apart | None:
    """Move the nodes to the two sides of a line, or return None if their names and labels would not fit there."""
    is_left = np.array(is_tinted) == tinted_is_left
    if len(fit.boxes) > MOST_ARRANGED_NODES or len(fit.ends) > MOST_ARRANGED_EDGES:
        return None
    if is_left.all() or not is_left.any():
        return None
    line = _line_position(fit, is_left)
    arranging = _arranging(fit, is_left, line)
    if (arranging.bounds[0] > arranging.bounds[1]).any():
        return None
    # Each side is tried as one column and as two, first as it is and then improved.
    starts = [_columns(fit, is_left, arranging, counts) for counts in product((1, 2), repeat=2)]
    starts.sort(key=arranging.cost)
    for improving, start in product((False, True), starts):
        if not improving and arranging.cost(start) > 0.5 + _allowed_crossings(fit):
            continue
        moved = replace(fit, centres=replace(arranging, home=start).improved(start) if improving else start)
        if moved.faults < 0.05 and _only_the_cut_crosses(moved, is_left, line):
            return Apart(moved, line, tinted_is_left)
    return None


def _allowed_crossings(fit: Fitted) -> float:
    """Return how many crossings a layout may have, since they are hard to avoid on many edges."""
    return max(0, len(fit.ends) - 9) / 3


def _line_position(fit: Fitted, is_left: np.ndarray) -> float:
    """Return how far from the left the line stands. The side with more nodes gets more of the width."""
    share = (is_left.sum() + 2) / (len(is_left) + 4)
    return round(fit.room[0] * min(max(share, 0.33), 0.67))


def _arranging(fit: Fitted, is_left: np.ndarray, line: float) -> Arranging:
    """Set up the search for a layout in which each node keeps to its own side of the line."""
    halves = fit.nodes[:, 2:].copy()
    loops = fit.ends[:, 0] == fit.ends[:, 1]
    needs = halves.copy()
    needs[fit.ends[loops, 0]] += 24
    least = np.column_stack([np.where(is_left, MARGIN, line + CLEAR_OF_LINE), np.full(len(halves), HEADING + 4)])
    most_x = np.where(is_left, line - CLEAR_OF_LINE, fit.room[0] - MARGIN)
    most = np.column_stack([most_x, np.full(len(halves), fit.room[1] - MARGIN)])
    bounds = np.array([least + needs, most - needs])
    labels = np.reshape([half_size(words, fit.label_size, True, 3) for words in fit.widest_labels], (-1, 2))
    pulls = np.full(len(halves), 0.002)
    return Arranging(fit.centres, halves, fit.ends[~loops], labels[~loops], bounds, pulls, forwards=np.zeros(2))


def _columns(fit: Fitted, is_left: np.ndarray, arranging: Arranging, counts: tuple[int, ...]) -> np.ndarray:
    """Stack each side's nodes from top to bottom, in the order in which they stood along the flow."""
    along = np.ptp(fit.centres, axis=0).argmax()
    least, most = arranging.bounds
    shares = np.zeros((len(is_left), 2))
    for on_left, count in zip((True, False), counts, strict=True):
        nodes = sorted(np.flatnonzero(is_left == on_left), key=lambda v: (fit.centres[v, along], *fit.centres[v]))
        for row, v in enumerate(nodes):
            outwards = 0.6 if count == 1 else float(row % 2 != on_left)
            shares[v, 0] = 1 - outwards if on_left else outwards
            shares[v, 1] = row / (len(nodes) - 1) if len(nodes) > 1 else 0.5
    centres = least + shares * (most - least)
    centres[:, 1] = least[:, 1].max() + shares[:, 1] * (most[:, 1].min() - least[:, 1].max())  # so that rows are level
    for on_left, count in zip((True, False), counts, strict=True):
        if count == 1:
            centres[is_left == on_left, 0] = centres[is_left == on_left, 0].mean()
    return centres.clip(least, most)


def _only_the_cut_crosses(fit: Fitted, is_left: np.ndarray, line: float) -> bool:
    """Tell whether every road between two nodes of one side keeps to that side, however it bends."""
    tails, heads = is_left[fit.ends].T
    strays = ((fit.road_boxes[..., 0] < line) != tails[:, None]).any(axis=1)
    return not (strays & (tails == heads)).any()
