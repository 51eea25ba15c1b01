"""Find room for labels. A box is a row of four numbers: its centre, then half its width and half its height."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mmf.views.svg import XY
from mmf.views.text import LINE, SMALL, width

_TWELFTHS = np.array([0, 6, 1, -1, 5, -5, 2, -2, 4, -4, 3, -3]) * np.pi / 6


class Label(NamedTuple):
    """This lists the places where a label may stand, and what each costs."""

    half: XY
    centres: np.ndarray
    costs: np.ndarray
    needed: bool = False  # such labels choose first

    @property
    def boxes(self) -> np.ndarray:
        """Return the box that the label would take at each of its places."""
        boxes = np.empty((len(self.centres), 4))
        boxes[:, :2] = self.centres
        boxes[:, 2:] = self.half
        return boxes


def half_size(words: str, size: int = SMALL, bold: bool = False, padding: float = 1) -> XY:
    """Return half the width and half the height that a line of text takes."""
    return width(words, size, bold) / 2 + padding, size * LINE / 2


def places_around(box: Sequence[float] | np.ndarray, half: XY, angle: float, gaps: Sequence[float] = (1.5,)) -> Label:
    """List twelve places round a box at each of these gaps from it. The cheapest lies in the direction of `angle`."""
    directions = np.column_stack([np.cos(angle + _TWELFTHS), np.sin(angle + _TWELFTHS)])
    centres = []
    costs = []
    for gap in gaps:
        reach = ((np.add(box[2:], half) + gap) / (np.abs(directions) + 1e-9)).min(axis=1)
        centres.append(box[:2] + directions * reach[:, None])
        costs.append(np.arange(len(directions)) / 6 + gap / 4)
    return Label(half, np.concatenate(centres), np.concatenate(costs))


def overlapping(boxes: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Tell for each box and each of the others whether the two overlap."""
    across = np.abs(boxes[:, None, 0] - others[:, 0]) < boxes[:, None, 2] + others[:, 2]
    return across & (np.abs(boxes[:, None, 1] - others[:, 1]) < boxes[:, None, 3] + others[:, 3])


def placed(labels: Sequence[Label], taken: np.ndarray, room: XY) -> list[XY | None]:
    """Give each label its cheapest centre within the room that overlaps no other label and no `taken` box.

    A label that has none gets None. Needed labels choose first, and then those with the fewest places.
    """
    options = []
    for label in labels:
        boxes = label.boxes[np.argsort(label.costs, kind="stable")]
        inside = ((boxes[:, :2] >= boxes[:, 2:]) & (boxes[:, :2] + boxes[:, 2:] <= room)).all(axis=1)
        options.append(boxes[inside & ~overlapping(boxes, taken).any(axis=1)])
    chosen = np.full((len(labels), 4), np.nan)  # which overlaps nothing
    for i in sorted(range(len(labels)), key=lambda i: (not labels[i].needed, len(options[i]))):
        clashes = overlapping(options[i], chosen)
        if len(free := np.flatnonzero(~clashes.any(axis=1))):
            chosen[i] = options[i][free[0]]
            continue
        for place in np.flatnonzero(clashes.sum(axis=1) == 1)[:8]:  # perhaps the one rival there can move
            rival = int(clashes[place].argmax())
            trial = chosen.copy()
            trial[i] = options[i][place]
            trial[rival] = np.nan
            if len(free := np.flatnonzero(~overlapping(options[rival], trial).any(axis=1))):
                trial[rival] = options[rival][free[0]]
                chosen = trial
                break
    return [None if np.isnan(x) else (x, y) for x, y, _, _ in chosen.tolist()]
