"""Streamlit runs this file to show the Learn page."""

from mmf.hosts.streamlit import navigation
from mmf.web.events import Page

navigation.show(Page.LEARN)
