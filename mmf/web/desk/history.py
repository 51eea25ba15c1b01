"""Keep the steps of the user's drawing, for undo and redo."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from mmf.web.desk.sketch import Sketch

MOST_STEPS = 200
MOST_ITEMS = 200_000  # nodes and edges over all steps, which bounds a visitor's memory


class History(NamedTuple):
    """This is the present sketch, with those that undo and redo lead to. Both `past` and `future` are oldest first."""

    present: Sketch
    past: tuple[Sketch, ...] = ()
    future: tuple[Sketch, ...] = ()

    def recorded(self, sketch: Sketch) -> "History":
        """Add the sketch as the present step, and drop what could be redone. One past the limits raises InputError."""
        if sketch.drawing == self.present.drawing and sketch == self.present:
            return self
        past = [*self.past, self.present][-MOST_STEPS:]
        while sum(old.size for old in past) > MOST_ITEMS:
            # Only a step that takes more than its share goes, so that a large drawing pushes out no small one.
            oldest_large = next(i for i, old in enumerate(past) if old.size > MOST_ITEMS // MOST_STEPS)
            del past[oldest_large]
        return History(sketch, tuple(past))

    def undone(self) -> "History":
        """Go back one step, if there is one."""
        if not self.past:
            return self
        return History(self.past[-1], self.past[:-1], (self.present, *self.future))

    def redone(self) -> "History":
        """Go forward one step, if there is one."""
        if not self.future:
            return self
        return History(self.future[0], (*self.past, self.present), self.future[1:])

    def kept(self) -> dict[str, Any]:
        """Return the history as plain data for the browser to keep.

        Each step has a key of its own, so that an edit stores only one step, and one that does not fit costs no other.
        """
        steps = [sketch.kept for sketch in (*self.past, self.present, *self.future)]
        return {"history": [len(self.past), [key for key, _ in steps]], **dict(steps)}

    @classmethod
    def restored(cls, kept: Mapping[str, Any]) -> "History":
        """Rebuild a history from the steps that were kept whole. If the present one is lost, the one before serves."""
        position, keys = kept["history"]
        earlier: list[Sketch] = []
        later: list[Sketch] = []
        for i, key in enumerate(keys[: 2 * MOST_STEPS + 1]):
            with suppress(ValueError, TypeError, LookupError, ExceptionGroup):
                steps = earlier if i <= position else later
                steps.append(Sketch.restored(kept[key]))
        present = earlier.pop() if earlier else Sketch.blank()
        return cls(present, tuple(earlier), tuple(later))
