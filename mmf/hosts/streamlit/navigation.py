"""The pages, and the bar that joins them."""

from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from mmf.hosts.streamlit import component
from mmf.hosts.visit import title
from mmf.web.events import Page

_HERE = Path(__file__).parent
_navigating = ContextVar("navigating", default=False)


def run() -> None:
    st.set_page_config(page_icon=_HERE.parent / "icon.svg", layout="wide")
    pages = [
        st.Page("pages/explore.py", title="Explore", url_path="home", default=True),
        st.Page("pages/draw.py", title="Draw"),
        st.Page("pages/learn.py", title="Learn"),
        st.Page("pages/practice.py", title="Practice"),
        st.Page(_to_explore, title="Explore", url_path="explore", visibility="hidden"),
    ]
    page = st.navigation(pages, position="top")
    st.html(_HERE / "frame.css")
    token = _navigating.set(True)
    try:
        page.run()
    finally:
        _navigating.reset(token)


def show(page: Page) -> None:
    """Streamlit skips app.py when a server's first request names a file in pages/. Then the page starts it."""
    if _navigating.get():
        st.set_page_config(page_title=title(page))
        component.show(page)
    else:
        run()


def _to_explore() -> None:
    """The default page lives at `/` only, and `/explore` is what people type."""
    st.switch_page("pages/explore.py", query_params=st.query_params.to_dict())
