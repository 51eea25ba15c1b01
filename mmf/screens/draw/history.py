"""Undo and redo."""

from typing import Any, NamedTuple

from mmf.screens.draw.sketch import Sketch

MOST_STEPS = 200
MOST_ITEMS = 200_000  # nodes and edges over all steps, which bounds a visitor's memory
MOST_KEPT_ITEMS = 30_000  # in the browser, besides the present step


class History(NamedTuple):
    present: Sketch
    past: tuple[Sketch, ...] = ()
    future: tuple[Sketch, ...] = ()

    def recorded(self, sketch: Sketch) -> "History":
        """With this as the present. A sketch past the limits raises InputError."""
        if sketch.drawing == self.present.drawing and sketch == self.present:
            return self
        past = (*self.past, self.present)[-MOST_STEPS:]
        while sum(len(old.names) + len(old.edges) for old in past) > MOST_ITEMS:
            past = past[1:]
        return History(sketch, past)

    def undone(self) -> "History":
        return History(self.past[-1], self.past[:-1], (self.present, *self.future)) if self.past else self

    def redone(self) -> "History":
        return History(self.future[0], (*self.past, self.present), self.future[1:]) if self.future else self

    def unstructured(self) -> list[Any]:
        """Plain data for the browser to keep. Of a large drawing, only the nearest steps."""
        steps = MOST_KEPT_ITEMS // max(
            1 + len(s.names) + len(s.edges) for s in (self.present, *self.past, *self.future)
        )
        past, future = self.past[max(0, len(self.past) - steps) :], self.future[:steps]
        return [len(past), [sketch.unstructured for sketch in (*past, self.present, *future)]]

    @classmethod
    def structured(cls, data: Any) -> "History":
        position, steps = data
        sketches = tuple(map(Sketch.structured, steps[: 2 * MOST_STEPS + 1]))
        return cls(sketches[position], sketches[:position], sketches[position + 1 :])
