"""One Streamlit component carries a screen's events in and its boards out.

Streamlit drops quick clicks, and may end a run at any use of the session state. So the browser numbers its events and
repeats those not yet acknowledged, and a session keeps the visit and the count of events in one value.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode
from uuid import uuid4

import streamlit as st
from streamlit.components.v1 import declare_component

from mmf.hosts.streamlit import presence
from mmf.hosts.streamlit.idle import Idle
from mmf.hosts.visit import Shown, Visit
from mmf.model.network import Drawing
from mmf.screens import screen
from mmf.web import assets
from mmf.web.address import Address
from mmf.web.board import PACKAGE
from mmf.web.desk import Desk
from mmf.web.events import Page
from mmf.web.slots import measured

HERE = Path(__file__).parent
first_drawing: Drawing | None = None  # the launcher gives the network to open on
first_addresses: dict[Page, Address] = {}  # or a link's parameters, for a visitor who comes with none

_idle = Idle()
_component = st.components.v2.component("mmf", js=(HERE / "loader.js").read_text("utf-8"), isolate_styles=False)


class Session(NamedTuple):
    """This is what Streamlit keeps for one tab: its visit, and how many of the browser's events have been handled."""

    visit: Visit
    shown: Page  # the page in the browser, which the visit may have left
    name: str  # new with every page, to keep out events meant for an earlier page or server
    assumed: str = ""  # the query that its first board was drawn for
    handled: int = 0

    def unread(self, batch: dict[str, Any] | None) -> list[dict[str, Any]]:
        """Return the events of a batch that are meant for this session and have not been handled yet."""
        if not batch or batch["session"] != self.name:
            return []
        return batch["events"][self.handled - batch["first"] :]


@st.fragment  # an event then reruns this alone, and not the navigation
def show(page: Page) -> None:
    """Handle the browser's new events, and send it the page's board. Then draw ahead, if nobody is waiting."""
    with _idle.answering():
        session = _updated_session(page)
        presence.connected(session.visit.visitor)
        if session.visit.page != page:
            st.switch_page(f"pages/{session.visit.page}.py")
        shown, ahead = session.visit.shown()
        _component(key=page, data=_envelope(session, shown), on_batch_change=lambda: None)
    with measured(*session.visit.slots):
        _idle.offer(ahead)


def _envelope(session: Session, shown: Shown) -> bytes:
    """Return all that the browser is sent, as the bytes of JSON.

    Streamlit would encode a dictionary twice, and search it for tables.
    """
    page = session.shown
    envelope = {
        "bridge": _url(HERE / "bridge.js"),
        "module": _url(assets.module(page)),
        "files": [_url(file) for file in (HERE.parent / "frame.css", *assets.styles(page), *screen(page).scripts)],
        "plotly": _url(assets.plotly_bundle()),
        "session": session.name,
        "acknowledged": session.handled,
        "assumed": session.assumed,
        **shown,
    }
    return json.dumps(envelope).encode()


def _updated_session(page: Page) -> Session:
    """Apply the browser's new events to this tab's session, and store and return the result.

    Streamlit's address serves for a first board, until the browser has sent its own.
    """
    session: Session | None = st.session_state.get("session")
    if session is None:
        address = st.query_params.to_dict()
        visit = Visit(desk=Desk.showing(first_drawing)).at(page, address or first_addresses.get(page, {}))
        session = Session(visit, page, uuid4().hex, urlencode(address))
    batch = st.session_state.get(session.shown, {}).get("batch")
    if batch and session.unread(batch) and batch["first"] == session.handled:
        session = session._replace(visit=session.visit.delivered())
    for message in session.unread(batch):
        visit = session.visit
        try:
            if visit.page == session.shown:
                visit = visit.after(message)
        finally:  # an event that fails is not tried for ever
            session = session._replace(visit=visit, handled=session.handled + 1)
            st.session_state["session"] = session
    if session.shown != page:
        visit = session.visit if session.visit.page == page else session.visit.at(page, {})
        session = Session(visit, page, uuid4().hex)
    st.session_state["session"] = session
    return session


@cache
def _url(file: Path) -> str:
    """Return the address at which Streamlit serves a script or a style sheet."""
    folder = PACKAGE if file.is_relative_to(PACKAGE) else file.parent
    return f"component/{_served(folder)}/{file.relative_to(folder).as_posix()}"


@cache
def _served(folder: Path) -> str:
    """Have Streamlit serve a folder, as an old-style component, and return the name that it is served under.

    Browsers cache its files, so the name changes when they do.
    """
    changed = max(file.stat().st_mtime_ns for pattern in ("*.js", "*.css") for file in folder.rglob(pattern))
    return declare_component(f"{folder.name}-{changed:x}", path=folder).name
