"""Draw, open and save a network."""

import streamlit as st

from mmf.ui import address, component, files, navigation, session
from mmf.ui.editor import current
from mmf.ui.editor_screen import screen

navigation.enter()

editor = current()
request, editor.request = editor.request, ""
if request == "explore":
    session.set_drawing(editor.sketch.drawing)
    st.switch_page("pages/explore.py")

linked = address.publish(editor.sketch.drawing)
component.mount("editor", screen(editor, linked), key="editor", on_event=editor.handle)
if request in files.DIALOGS:
    files.DIALOGS[request](editor)
