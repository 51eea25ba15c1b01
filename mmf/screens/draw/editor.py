"""The editor is Draw's state: one visitor's desk, and how the screen stands around its open network."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from mmf.model.network import Drawing, InputError, Position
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
    """This holds a visitor's desk, with the state of Draw's canvas, table, dialogs and messages."""

    desk: Desk = field(default_factory=Desk)
    dialogs: Dialogs = field(default_factory=Dialogs)
    table: Table = "edges"
    page: int = 0
    framing: int = 0  # the canvas keeps its scale until this changes
    networks_opened: int = 0  # the table keeps its place until this changes
    is_narrow: bool = False  # whether the canvas is a phone's
    is_pinned: bool = False  # whether a gesture has fixed the nodes where this canvas showed them
    refusal: str = ""  # why the last event could not be carried out
    report: str = ""  # what was read

    @property
    def sketch(self) -> Sketch:
        """This is the open network, ready to be edited."""
        return self.desk.sketch

    @cached_property
    def address(self) -> Address:
        """These are the parameters of a link to the drawing, or none if it is too large for a link."""
        return address_of(self.sketch.drawing)

    @property
    def positions(self) -> dict[str, Position]:
        """These are the nodes' positions on the canvas, by their keys."""
        is_refitted = self.is_narrow and not (self.is_pinned and self.sketch.positions)
        return dict(zip(self.sketch.names, canvas_positions(self.sketch.drawing, is_refitted), strict=True))

    def with_desk(self, desk: Desk) -> "Editor":
        """Show the same network after an edit, an undo or a redo."""
        return self if desk == self.desk else replace(self, desk=desk, report="")

    def on_other_network(self, desk: Desk, report: str = "") -> "Editor":
        """Show another network, freshly framed and with no dialog open."""
        dialogs = self.dialogs.showing(None)
        fresh = Editor(desk, dialogs, self.table, is_narrow=self.is_narrow, report=report)
        return replace(fresh, framing=self.framing + 1, networks_opened=self.networks_opened + 1)

    def loaded(self, drawing: Drawing, report: str = "") -> "Editor":
        """Open a drawing. Undo brings the old one back."""
        with suppress(InputError):  # the advice asks for terminals that cannot be told
            drawing = drawing.problem()
        return self.on_other_network(self.desk.opened(drawing), report)

    def edited(self, gesture: Gesture) -> "Editor":
        """Add the gesture's edit to the history, and turn the table to any edge that it adds."""
        before = self.sketch
        if gesture.on_canvas:  # a layout that was made anew would shift under the mouse
            before = replace(before, positions=self.positions)
        after = edited(before, gesture)
        if after == before:
            return self
        if (after.edges, after.source, after.sink) != (before.edges, before.source, before.sink):
            after = after.as_edited(before)
        editor = replace(self.with_desk(self.desk.edited(after)), is_pinned=self.is_pinned or gesture.on_canvas)
        if isinstance(gesture, AddEdge | Connect) and self.table == "edges":
            return replace(editor, page=(len(after.edges) - 1) // ROWS_PER_PAGE)
        return editor
