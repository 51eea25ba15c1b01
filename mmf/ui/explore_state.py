"""Where a visitor is in Explore. It lasts from page to page."""

from dataclasses import dataclass, field

import streamlit as st

from mmf.network import Drawing
from mmf.teaching.moments import Moment
from mmf.ui import session


@dataclass
class Place:
    drawing: Drawing
    algorithm: int = 1
    moment: Moment = field(default=Moment("graph"))


def prepare(drawing: Drawing, algorithm: int, moment: Moment) -> None:
    """Have Explore open on this run at this moment. Follow it with `st.switch_page("pages/explore.py")`."""
    session.set_drawing(drawing)
    st.session_state["explore:place"] = Place(drawing, algorithm, moment)
