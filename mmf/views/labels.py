"""Finding room for labels. A box is a row of four numbers: its centre, then half its width and half its height."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mmf.views.svg import XY
from mmf.views.text import LINE, SMALL, width

_TWELFTHS = np.array([0, 6, 1, -1, 5, -5, 2, -2, 4, -4, 3, -3]) * np.pi / 6


class Label(NamedTuple):
    """The places where a label may stand, and what each costs."""

    half: XY
    centres: np.ndarray
    costs: np.ndarray
    needed: bool = False  # such labels choose first

    @property
    def boxes(self) -> np.ndarray:
        boxes = np.empty((len(self.centres), 4))
        boxes[:, :2], boxes[:, 2:] = self.centres, self.half
        return boxes


def half_size(words: str, size: int = SMALL, bold: bool = False, padding: float = 1) -> XY:
    return width(words, size, bold) / 2 + padding, size * LINE / 2


def around(box: Sequence[float] | np.ndarray, half: XY, angle: float, gaps: Sequence[float] = (1.5,)) -> Label:
    """Places round a box, the cheapest in this direction."""
    directions = np.column_stack([np.cos(angle + _TWELFTHS), np.sin(angle + _TWELFTHS)])
    centres, costs = [], []
    for gap in gaps:
        reach = ((np.add(box[2:], half) + gap) / (np.abs(directions) + 1e-9)).min(axis=1)
        centres.append(box[:2] + directions * reach[:, None])
        costs.append(np.arange(len(directions)) / 6 + gap / 4)
    return Label(half, np.concatenate(centres), np.concatenate(costs))


def overlapping(boxes: np.ndarray, others: np.ndarray) -> np.ndarray:
    """For each box and each of the others, whether they overlap."""
    across = np.abs(boxes[:, None, 0] - others[:, 0]) < boxes[:, None, 2] + others[:, 2]
    return across & (np.abs(boxes[:, None, 1] - others[:, 1]) < boxes[:, None, 3] + others[:, 3])


def placed(labels: Sequence[Label], taken: np.ndarray, room: XY) -> list[XY | None]:
    """The cheapest free centre of each label, or None if it has none. Those with the fewest places choose first."""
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
            rival, trial = int(clashes[place].argmax()), chosen.copy()
            trial[i], trial[rival] = options[i][place], np.nan
            if len(free := np.flatnonzero(~overlapping(options[rival], trial).any(axis=1))):
                chosen, trial[rival] = trial, options[rival][free[0]]
                break
    return [None if np.isnan(x) else (x, y) for x, y, _, _ in chosen.tolist()]
