"""The one network that a visitor works on. Explore and Draw share it, and it lasts from page to page."""

import streamlit as st

from mmf.model.network import Drawing

_KEY = "session:drawing"
_opening: Drawing | None = None


def open_on(drawing: Drawing) -> None:
    """Have every new visitor start with this drawing."""
    global _opening
    _opening = drawing


def drawing() -> Drawing | None:
    """None until a page has set one."""
    return st.session_state.get(_KEY, _opening)


def set_drawing(drawing: Drawing) -> None:
    st.session_state[_KEY] = drawing
