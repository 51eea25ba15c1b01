from types import SimpleNamespace

import pytest
from streamlit.runtime.scriptrunner import StopException
from streamlit.runtime.state import SafeSessionState, SessionState

from mmf.ui import component
from mmf.ui.component import Mailbox


@pytest.fixture(autouse=True)
def superseded(monkeypatch) -> SafeSessionState:
    """The session state of a run that Streamlit wants to end."""

    def stop():
        raise StopException

    state = SafeSessionState(SessionState(), stop)
    monkeypatch.setattr(component, "get_script_run_ctx", lambda: SimpleNamespace(session_state=state))
    return state


def test_overlapping_late_and_foreign_batches_give_each_event_once():
    mailbox, seen = Mailbox("mine"), []
    for name, first, events in (
        ("mine", 0, "ab"),
        ("mine", 0, "abc"),
        ("mine", 0, "a"),
        ("old", 3, "x"),
        ("mine", 2, "cd"),
    ):
        mailbox.read({"mailbox": name, "first": first, "events": list(events)}, seen.append)
    assert seen == list("abcd")


def test_a_superseded_run_finishes_its_events_before_it_ends(superseded):
    def store(event):
        superseded[event] = True

    Mailbox("mine").read({"mailbox": "mine", "first": 0, "events": ["a", "b"]}, store)
    assert superseded.filtered_state == {"a": True, "b": True}
    with pytest.raises(StopException):
        store("c")


def test_an_event_whose_handler_fails_is_not_tried_for_ever():
    mailbox, batch = Mailbox("mine"), {"mailbox": "mine", "first": 0, "events": ["bad", "1"]}
    with pytest.raises(ValueError, match="bad"):
        mailbox.read(batch, int)
    assert mailbox.unread(batch) == ["1"]
