"""The Explore page: it keeps the visitor's place, the address and the player in step."""

import streamlit as st

from mmf.formats.samples import sample_name, samples
from mmf.model.network import InputError
from mmf.ui import address, component, session
from mmf.ui.explore_events import handle
from mmf.ui.explore_screen import player_data
from mmf.ui.explore_state import KEY, Place


@st.fragment  # a step then reruns this alone, and not the navigation
def show() -> None:
    place = _place()
    page, place.leaving_for = place.leaving_for, ""
    if page in ("draw", "learn"):
        st.switch_page(f"pages/{page}.py")
    place.busy = False
    place.linkable = address.publish(place.drawing, **place.parameters())
    component.mount("player", player_data(place), key="explore", on_event=lambda event: handle(_place(), event))


def _place() -> Place:
    """The visitor's place in the network that they are working on, which a link or another page may have changed."""
    message = ""
    try:
        if linked := address.linked_drawing():
            session.set_drawing(linked)
            st.session_state[KEY] = Place.linked(linked, st.query_params.to_dict())
    except InputError as error:
        message = str(error)
    if (drawing := session.drawing()) is None:
        session.set_drawing(drawing := next(iter(samples().values())))
    place = st.session_state.get(KEY) or Place(drawing)
    if place.drawing is not drawing and place.drawing.parts() != drawing.parts():
        place = place.on(drawing)
    if not sample_name(drawing):
        place.own = drawing
    place.drawing, place.message = drawing, message or place.message
    st.session_state[KEY] = place
    return place
