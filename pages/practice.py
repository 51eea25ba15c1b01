"""Streamlit runs this file to show the Practice page."""

from mmf.hosts.streamlit import navigation
from mmf.web.events import Page

navigation.show(Page.PRACTICE)
