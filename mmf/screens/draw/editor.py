"""One visitor's editor: their desk, and the state of the screen around its open network."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from mmf.model.network import Drawing, InputError
from mmf.screens.draw.canvas import canvas_positions
from mmf.screens.draw.dialogs import Dialogs
from mmf.screens.draw.gestures import AddEdge, Connect, Gesture, edited
from mmf.web.address import Address, address_of
from mmf.web.desk import Desk
from mmf.web.desk.sketch import Sketch

ROWS_PER_PAGE = 50

Table = Literal["edges", "nodes"]


@dataclass(frozen=True)
class Editor:
    desk: Desk = field(default_factory=Desk)
    dialogs: Dialogs = field(default_factory=Dialogs)
    table: Table = "edges"
    page: int = 0
    framing: int = 0  # the canvas keeps its scale until this changes
    loads: int = 0  # and the table its place until this does
    problem: str = ""
    report: str = ""  # what was read

    @property
    def sketch(self) -> Sketch:
        return self.desk.sketch

    @cached_property
    def address(self) -> Address:
        return address_of(self.sketch.drawing)

    def with_desk(self, desk: Desk) -> "Editor":
        """Show the same network after an edit, an undo or a redo."""
        return self if desk == self.desk else replace(self, desk=desk, report="")

    def on_other_network(self, desk: Desk, report: str = "") -> "Editor":
        """Show another network, freshly framed and with no dialog open."""
        dialogs = self.dialogs.showing(None)
        return Editor(desk, dialogs, self.table, framing=self.framing + 1, loads=self.loads + 1, report=report)

    def loaded(self, drawing: Drawing, report: str = "") -> "Editor":
        """Open a drawing. Undo brings the old one back."""
        with suppress(InputError):  # the advice asks for terminals that cannot be told
            drawing = drawing.problem()
        return self.on_other_network(self.desk.opened(drawing), report)

    def edited(self, gesture: Gesture) -> "Editor":
        before = _pinned(self.sketch) if gesture.on_canvas else self.sketch
        after = edited(before, gesture)
        if after == before:
            return self
        if (after.edges, after.source, after.sink) != (before.edges, before.source, before.sink):
            after = after.as_edited(before)
        editor = self.with_desk(self.desk.edited(after))
        if isinstance(gesture, AddEdge | Connect) and self.table == "edges":
            return replace(editor, page=(len(after.edges) - 1) // ROWS_PER_PAGE)
        return editor


def _pinned(sketch: Sketch) -> Sketch:
    """Fix every node where it is shown, since an automatic layout would shift under the mouse."""
    return replace(sketch, positions=dict(zip(sketch.names, canvas_positions(sketch.drawing), strict=True)))
