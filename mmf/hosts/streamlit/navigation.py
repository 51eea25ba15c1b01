"""Declare the pages to Streamlit, and draw the bar that joins them."""

from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from mmf.hosts.streamlit import component
from mmf.hosts.visit import title
from mmf.web.events import HOME, Page

_HERE = Path(__file__).parent
_navigating = ContextVar("navigating", default=False)


def run() -> None:
    """Draw the bar of pages, and run the page that the address names."""
    st.set_page_config(page_icon=_HERE.parent / "icon.svg", layout="wide")
    pages = [
        st.Page(f"pages/{page}.py", title=page.title(), url_path="home" if page == HOME else page, default=page == HOME)
        for page in Page
    ]
    pages.append(st.Page(_to_home, title=HOME.title(), url_path=HOME, visibility="hidden"))
    page = st.navigation(pages, position="top")
    st.html(_HERE / "frame.css")
    with st.container(key="pages", horizontal=True):
        for linked in pages[:-1]:
            st.page_link(linked)
    token = _navigating.set(True)
    try:
        page.run()
    finally:
        _navigating.reset(token)


def show(page: Page) -> None:
    """Show a page's screen, and start the navigation first if that has not run.

    Streamlit skips app.py when a server's first request names a file in pages/.
    """
    if _navigating.get():
        st.set_page_config(page_title=title(page))
        component.show(page)
    else:
        run()


def _to_home() -> None:
    """Send a visitor who has typed the default page's name to `/`, which is its only address."""
    st.switch_page(f"pages/{HOME}.py", query_params=st.query_params.to_dict())
