"""The one Streamlit component: it shows a `Board`, or runs a script of your own.

    show(board, key="lesson", on_event=handle)
    mount("player", data, key="player", on_event=handle)

`mount("player", …)` loads `player.js` from `mmf/ui/static/` or `mmf/views/static/`, any `player-*.js` beside it
first, and every .css file of both folders. At each change of data it calls `mmf.player.render(root, data, emit)`,
and `mmf.player.dispose(root)`, if there is one, when the component has left the page.

- `root` is the same `<div class="mmf">` every time. `mmf.board.render(root, board, emit)` draws a board in it.
- `emit(event)` sends an object to `on_event`, which runs before the script does: once per event and in order, however
  quick the user is. Several events may share one rerun, so let the handler read the state anew each time.
- `emit.pending()` lists the events whose effect `data` does not show yet. `root` has `data-pending` meanwhile.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock
from typing import Any
from uuid import uuid4

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.runtime.scriptrunner import get_script_run_ctx

from mmf.views import assets
from mmf.views.board import Board

STATIC = Path(__file__).parent / "static"
_FOLDERS = {
    "ui": STATIC,
    "views": assets.STATIC,
    "vis": assets.VIS_BUNDLE.parent,
    "plotly": assets.PLOTLY_BUNDLE.parent,
}

Handler = Callable[[dict[str, Any]], None]

_component = st.components.v2.component(
    "mmf", js=Path(__file__).with_name("loader.js").read_text(encoding="utf-8"), isolate_styles=False
)


@dataclass
class Mailbox:
    """Counts the events handled. Its name keeps out those that the browser meant for an earlier session."""

    name: str = field(default_factory=lambda: uuid4().hex)
    handled: int = 0
    lock: Lock = field(default_factory=Lock)  # a superseded run and its successor overlap

    def unread(self, batch: dict[str, Any] | None) -> list[dict[str, Any]]:
        if not batch or batch["mailbox"] != self.name:
            return []
        return batch["events"][self.handled - batch["first"] :]

    def read(self, batch: dict[str, Any] | None, on_event: Handler | None) -> None:
        with self.lock, _uninterrupted():
            for event in self.unread(batch):
                try:
                    if on_event:
                        on_event(event)
                finally:
                    self.handled += 1


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Streamlit ends a superseded run at its next use of the session state, which would leave an event half handled."""
    context = get_script_run_ctx()
    assert context is not None, "events are handled within a run"
    attributes = vars(context.session_state)
    check = attributes.get("_yield_callback")
    attributes["_yield_callback"] = lambda: None
    try:
        yield
    finally:
        attributes["_yield_callback"] = check


def show(board: Board, *, key: str, on_event: Handler | None = None) -> None:
    mount("board", board.data(), key=key, on_event=on_event)


def mount(script: str, data: dict[str, Any], *, key: str, on_event: Handler | None = None) -> None:
    mailbox = st.session_state.setdefault(f"{key}:mailbox", Mailbox())
    served = _serve_folders()

    def url(file: Path) -> str:
        return f"component/{served[file.parent]}/{file.name}?{int(file.stat().st_mtime)}"

    envelope = {
        "script": script,
        "files": [url(file) for file in _files(script)],
        "plotly": url(assets.PLOTLY_BUNDLE),
        "mailbox": mailbox.name,
        "acknowledged": mailbox.handled,
        "content": data,
    }
    state = _component(
        key=key, data=envelope, on_batch_change=lambda: mailbox.read(st.session_state[key].get("batch"), on_event)
    )
    if mailbox.unread(state.get("batch")):  # the run that got the batch ended early, and its callback is spent
        mailbox.read(state["batch"], on_event)
        st.rerun()


def _serve_folders() -> dict[Path, str]:
    """Declaring a folder as an old-style component makes Streamlit serve its files, which the browser then caches."""
    return {folder: declare_component(name, path=folder).name for name, folder in _FOLDERS.items()}


def _files(script: str) -> list[Path]:
    patterns = "*.css", f"{script}-*.js", f"{script}.js"
    own = [file for pattern in patterns for folder in (assets.STATIC, STATIC) for file in sorted(folder.glob(pattern))]
    return list(dict.fromkeys([assets.THEME, assets.VIS_BUNDLE, *assets.SCRIPTS, STATIC / "bridge.js", *own]))
