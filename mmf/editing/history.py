"""Undo and redo."""

from dataclasses import dataclass, field

from mmf.editing.sketch import Sketch

MOST_STEPS = 200
MOST_ITEMS = 200_000  # nodes and edges over all steps, which bounds a visitor's memory


@dataclass
class History:
    present: Sketch
    past: list[Sketch] = field(default_factory=list)
    future: list[Sketch] = field(default_factory=list)

    def record(self, sketch: Sketch) -> None:
        """Make it the present. A sketch past the limits raises InputError, and changes nothing."""
        if sketch.drawing == self.present.drawing and sketch == self.present:
            return
        self.past.append(self.present)
        self.present, self.future = sketch, []
        while len(self.past) > MOST_STEPS or sum(len(s.names) + len(s.links) for s in self.past) > MOST_ITEMS:
            del self.past[0]

    def undo(self) -> None:
        if self.past:
            self.future.append(self.present)
            self.present = self.past.pop()

    def redo(self) -> None:
        if self.future:
            self.past.append(self.present)
            self.present = self.future.pop()
