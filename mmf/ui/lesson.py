"""A visitor's progress through the lesson. It lasts from page to page, and the address holds its chapter."""

import streamlit as st

from mmf.teaching.lesson_run import Run
from mmf.ui import explore_state
from mmf.views.lesson import Progress
from mmf.views.lesson.parts import Event

_PROGRESS, _EVENT = "lesson:progress", "lesson:event"


def handle(event: Event) -> None:
    st.session_state[_PROGRESS] = st.session_state.get(_PROGRESS, Progress()).after(event)
    st.session_state[_EVENT] = event


def progress() -> Progress:
    """The address decides the chapter, except just after an event: the browser's copy of it may then lag behind."""
    current: Progress = st.session_state.get(_PROGRESS, Progress())
    if _EVENT not in st.session_state and "chapter" in st.query_params:
        current = st.session_state[_PROGRESS] = current.at_chapter(st.query_params["chapter"])
    if st.query_params.to_dict() != (address := {"chapter": str(current.chapter)}):
        st.query_params.from_dict(address)
    _leave_if_asked(current, st.session_state.pop(_EVENT, {}))
    return current


def _leave_if_asked(current: Progress, event: Event) -> None:
    match event:
        case {"type": "explore-run"} if isinstance(run := current.state, Run):
            explore_state.prepare(run.trace.problem, run.algorithm, run.moment)
            st.switch_page("pages/explore.py")
        case {"type": "leave", "page": "explore" | "practice" as page}:
            st.switch_page(f"pages/{page}.py")
