"""The address bar holds the drawing (`?v=1&net=…`), so a reload loses nothing and the server stores nothing.

try:
    if linked := linked_drawing():      # in a session's first run only
        session.set_drawing(linked)
except InputError as error:
    problem_message(str(error))
...
publish(drawing, algorithm=2, step=7)   # in every run, since a change of page clears the address
"""

import streamlit as st
from markupsafe import Markup

from mmf.formats import link
from mmf.model.network import Drawing, InputError

VERSION = "1"
_READ = "address:read"


def linked_drawing() -> Drawing | None:
    """The drawing in the address that the session began with, once. A bad link raises InputError.

    Later addresses are the app's own doing, and the browser's copy of them may lag behind the user's edits.
    """
    if st.session_state.get(_READ):
        return None
    text, version = st.query_params.get("net"), st.query_params.get("v", VERSION)
    st.session_state[_READ] = True
    if text is None:
        return None
    if version != VERSION:
        raise InputError("The link is damaged, or was made by a newer version of this app.")
    return link.decode(text)


def publish(drawing: Drawing | None, **other_parameters: object) -> bool:
    """Make the address hold the drawing and the other parameters that are not None, and nothing else.

    False, and an empty address, if the drawing is too large for a link.
    """
    st.session_state[_READ] = True
    try:
        wanted = {"v": VERSION} | ({} if drawing is None else {"net": link.encode(drawing)})
        wanted |= {name: str(value) for name, value in other_parameters.items() if value is not None}
    except InputError:
        wanted = {}
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)
    return bool(wanted)


def problem_message(text: str) -> None:
    """Like `st.error`, which would read a user's names as Markdown."""
    st.html(Markup('<p class="mmf-problem" role="alert">{}</p>').format(text))
