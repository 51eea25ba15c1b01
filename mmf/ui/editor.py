"""One visitor's editor: the history of the sketch, and the state of the screen around it."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from mmf.editing.gestures import edited
from mmf.editing.history import History
from mmf.editing.sketch import Sketch
from mmf.formats.samples import samples
from mmf.model.network import Drawing, InputError
from mmf.ui import address, session
from mmf.views.layout import positions

ROWS_PER_PAGE = 50


@dataclass
class Editor:
    history: History = field(default_factory=lambda: History(Sketch.blank()))
    shared: Drawing | None = None  # the session's drawing, when last seen or set here
    table: str = "edges"
    page: int = 0
    framing: int = 0  # the canvas keeps its scale until this changes
    problem: str = ""
    report: str = ""  # what was read
    request: str = ""  # a dialog to open, or "explore"

    @property
    def sketch(self) -> Sketch:
        return self.history.present

    def load(self, drawing: Drawing, report: str = "") -> None:
        """Put another drawing on the screen. Undo brings the old one back."""
        with suppress(InputError):  # the remarks ask for terminals that cannot be told
            drawing = drawing.problem()
        self.history.record(Sketch.of(drawing))
        self.page, self.problem, self.report = 0, "", report
        self.framing += 1
        self._share()

    def handle(self, event: dict[str, Any]) -> None:
        before = self.sketch
        if not event.get("on_canvas") or "value" in event:
            self.problem = ""  # drawing on does not clear it, or a quick user would never see it
        match event:
            case {"type": "request", "what": what}:
                self.request = what
            case {"type": "table", "table": table, "page": page}:
                self.table, self.page = table, page
            case {"type": "sample", "value": name} if name in samples():
                self.load(samples()[name])
            case {"type": "new"}:
                self.load(Sketch.blank(before.directed).drawing)
            case {"type": "tidy"}:
                self.history.record(replace(before, spots={}))
                self.framing += 1
            case {"type": "undo"}:
                self.history.undo()
            case {"type": "redo"}:
                self.history.redo()
            case _:
                self._edit(event)
        if self.sketch is not before:
            self.report = ""
            self._share()

    def _edit(self, gesture: dict[str, Any]) -> None:
        before = _pinned(self.sketch) if gesture.get("on_canvas") else self.sketch
        try:
            after = edited(before, gesture)
            if after == before:
                return
            if (after.links, after.source, after.sink) != (before.links, before.source, before.sink):
                after = _disowned(after)
            self.history.record(after)
        except InputError as error:
            self.problem = str(error)
            return
        if gesture["type"] in ("add_edge", "connect") and self.table == "edges":
            self.page = (len(after.links) - 1) // ROWS_PER_PAGE

    def _share(self) -> None:
        self.shared = self.sketch.drawing
        session.set_drawing(self.shared)


def _pinned(sketch: Sketch) -> Sketch:
    """Every node fixed where it is shown: an automatic layout would shift under the mouse."""
    return replace(sketch, spots=dict(zip(sketch.names, positions(sketch.drawing).values(), strict=True)))


def _disowned(sketch: Sketch) -> Sketch:
    """Without the reader's notes and a sample's description, which an edit may have made untrue."""
    if any((sample.title, sample.description) == (sketch.title, sketch.description) for sample in samples().values()):
        return replace(sketch, title=f"{sketch.title} (edited)", description="", notes=())
    return replace(sketch, notes=())


def current() -> Editor:
    """The visitor's editor, showing the drawing of the link or the one that another page has chosen since."""
    editor: Editor = st.session_state.setdefault("editor:state", Editor())
    try:
        if linked := address.linked_drawing():
            session.set_drawing(linked)
    except InputError as error:
        editor.problem = str(error)
    drawing = session.drawing()
    if drawing is not None and drawing is not editor.shared:
        first = editor.shared is None
        if first or drawing.changed() != editor.shared:
            editor.load(drawing)
        if first:
            editor.history.past.clear()
        editor.shared = drawing
        session.set_drawing(drawing)
    return editor
