"""The editor's dialogs: open or paste, make a random problem, save or share."""

import re
from typing import Any
from urllib.parse import urlencode, urljoin, urlsplit

import streamlit as st

from mmf import formats
from mmf.formats import link
from mmf.model.generate import problem_with_gap
from mmf.model.network import InputError
from mmf.ui.address import VERSION, problem_message
from mmf.ui.editor import Editor

_ADVICE = {
    "with --format edges or --format matrix": "below",
    "give --matching": "switch to “Matching graph”",
    "give --source and --sink": "name the source and the sink under “Options” when opening it",
}


@st.dialog("Open or paste", width="medium")
def open_dialog(editor: Editor) -> None:
    file = st.file_uploader(
        "An edge table or a capacity matrix (CSV, text, xlsx), JSON, GraphML, GML, DOT, DIMACS or Matrix Market",
        max_upload_size=formats.MAX_FILE_BYTES >> 20,
    )
    with st.form("paste", border=False):
        text = st.text_area("Or paste text", placeholder="from, to, capacity\ns, a, 4\na, t, 3")
        pasted = st.form_submit_button("Read the text", type="primary")
    outcome = st.container()
    with st.expander("Options"):
        columns = st.columns(3)
        options = {
            "format": columns[0].selectbox("Format", formats.FORMATS, index=None, placeholder="by the content"),
            "source": columns[1].text_input("The source’s name").strip() or None,
            "sink": columns[2].text_input("The sink’s name").strip() or None,
            "matching": st.checkbox("Read it as a matching graph"),
        }
    # Whichever came last is read, also when an answer to a question reruns the dialog.
    upload = file and file.file_id
    if pasted:
        st.session_state["files:superseded"] = upload
    with outcome:
        if text.strip() and upload in (None, st.session_state.get("files:superseded")):
            _read(editor, text, "", options)
        elif file is not None:
            _read(editor, file.getvalue(), file.name, options)


def _read(editor: Editor, data: bytes | str, name: str, options: dict[str, Any]) -> None:
    """Load the input and close the dialog; or say what is wrong, and ask for the format if that would settle it."""
    try:
        drawing = formats.read(data, name=name, **options)
    except InputError as error:
        problem_message(_without_flags(str(error)))
        choices = error.formats if isinstance(error, formats.AmbiguousInput) and not options["format"] else ()
        if choices and (format := st.radio("Read it as", choices, index=None, horizontal=True)):
            _read(editor, data, name, options | {"format": format})
        return
    kind = "a flow network" if drawing.directed else "a matching graph"
    report = f"Opened “{name}” as {kind}." if name else f"Opened the text as {kind}."
    editor.load(drawing.changed(notes=tuple(map(_without_flags, drawing.notes))), report)
    st.rerun()


def _without_flags(text: str) -> str:
    """The readers give their advice in the command line's terms."""
    for flags, words in _ADVICE.items():
        text = text.replace(flags, words)
    return text


@st.dialog("A random problem")
def random_dialog(editor: Editor) -> None:
    st.caption("Its answer is always below the maximum. The same three numbers give everyone the same problem.")
    last = st.session_state.get("files:random", (6, 9, 0))
    with st.form("random", border=False):
        kinds = ["Flow network", "Matching graph"]
        kind = st.radio("Kind", kinds, index=int(not editor.sketch.directed), horizontal=True)
        columns = st.columns(3)
        nodes = columns[0].number_input("Nodes", 4, 100, last[0])
        edges = columns[1].number_input("Edges", 3, 400, last[1])
        seed = columns[2].number_input("Seed", 0, 10**9, (last[2] + 1) % 10**9)
        if not st.form_submit_button("Make it", type="primary"):
            return
    try:
        editor.load(problem_with_gap(nodes, edges, seed, matching=kind == kinds[1]))
    except InputError as error:
        problem_message(str(error))
    else:
        st.session_state["files:random"] = nodes, edges, seed
        st.rerun()


@st.dialog("Save or share", width="medium")
def save_dialog(editor: Editor) -> None:
    drawing = editor.sketch.drawing
    format = st.radio("Format", formats.WRITERS, format_func=lambda name: formats.WRITERS[name].label, horizontal=True)
    try:
        saved, writer = formats.write(drawing, format), formats.WRITERS[format]
    except InputError as error:
        problem_message(str(error))
    else:
        for note in saved.notes:
            st.text(note)
        stem = "-".join(re.findall(r"\w+", drawing.title.lower()))[:60] or "network"
        st.download_button("Download", saved.data, stem + writer.suffix, writer.mime, type="primary", on_click="ignore")
    try:
        query = urlencode({"v": VERSION, "net": link.encode(drawing)})
    except InputError as error:
        st.text(str(error))
    else:
        st.caption("This link opens it in Explore. The whole network is in the link; nothing is stored.")
        if urlsplit(str(st.context.url)).hostname in ("127.0.0.1", "localhost", "::1"):
            st.caption("Its address is local, so it opens only where someone runs the app themselves.")
        st.code(urljoin(st.context.url or "", f"./?{query}"), language=None)


DIALOGS = {"open": open_dialog, "random": random_dialog, "save": save_dialog}
