"""Streamlit runs this file to show the Jam page."""

from mmf.hosts.streamlit import navigation
from mmf.web.events import Page

navigation.show(Page.JAM)
