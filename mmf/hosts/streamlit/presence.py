"""A closed tab gives up its runs. Its connection tells it from a hidden tab, which may also be silent for a minute."""

from threading import Timer

import streamlit as st

from mmf.hosts.visit import runs

GRACE = 4  # seconds, in which a reload or a new connection finds the run still going

_leaving: dict[str, Timer] = {}


def _disconnected(visitor: str) -> None:
    """Take the visitor off their runs in a few seconds, unless they connect again by then."""

    def leave() -> None:
        _leaving.pop(visitor, None)
        runs.leave(visitor, but=[])

    timer = Timer(GRACE, leave)
    _leaving[visitor] = timer
    timer.daemon = True
    timer.start()


@st.cache_resource(scope="session", on_release=_disconnected, show_spinner=False)
def connected(visitor: str) -> str:
    """Note that the visitor is connected, so that they keep their runs.

    This runs once for each connection. When that ends, Streamlit hands the result to `_disconnected`.
    """
    if timer := _leaving.pop(visitor, None):
        timer.cancel()
    return visitor
