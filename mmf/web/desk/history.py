"""Undo and redo."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from mmf.web.desk.sketch import Sketch

MOST_STEPS = 200
MOST_ITEMS = 200_000  # nodes and edges over all steps, which bounds a visitor's memory


class History(NamedTuple):
    present: Sketch
    past: tuple[Sketch, ...] = ()
    future: tuple[Sketch, ...] = ()

    def recorded(self, sketch: Sketch) -> "History":
        """With this as the present. A sketch past the limits raises InputError."""
        if sketch.drawing == self.present.drawing and sketch == self.present:
            return self
        past = [*self.past, self.present][-MOST_STEPS:]
        while sum(old.size for old in past) > MOST_ITEMS:
            # The oldest of those that take more than their share, so that a large drawing pushes out no small one.
            del past[next(i for i, old in enumerate(past) if old.size > MOST_ITEMS // MOST_STEPS)]
        return History(sketch, tuple(past))

    def undone(self) -> "History":
        return History(self.past[-1], self.past[:-1], (self.present, *self.future)) if self.past else self

    def redone(self) -> "History":
        return History(self.future[0], (*self.past, self.present), self.future[1:]) if self.future else self

    def kept(self) -> dict[str, Any]:
        """Each step under a key of its own, so that an edit stores one step, and one that does not fit is alone."""
        steps = [sketch.kept for sketch in (*self.past, self.present, *self.future)]
        return {"history": [len(self.past), [key for key, _ in steps]], **dict(steps)}

    @classmethod
    def restored(cls, kept: Mapping[str, Any]) -> "History":
        """Of the steps that are there. If the present one is not, the last before it takes its place."""
        position, keys = kept["history"]
        earlier, later = list[Sketch](), list[Sketch]()
        for i, key in enumerate(keys[: 2 * MOST_STEPS + 1]):
            with suppress(ValueError, TypeError, LookupError, ExceptionGroup):
                (earlier if i <= position else later).append(Sketch.restored(kept[key]))
        return cls(earlier[-1] if earlier else Sketch.blank(), tuple(earlier[:-1]), tuple(later))
