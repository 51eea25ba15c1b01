from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from mmf.hosts.streamlit.component import Session
from mmf.hosts.visit import Visit
from mmf.runs.shared import Runs
from mmf.web.events import Page


def test_overlapping_late_and_foreign_batches_give_each_event_once():
    session, seen = Session(Visit(), Page.EXPLORE, "mine"), []
    for name, first, events in (
        ("mine", 0, "ab"),
        ("mine", 0, "abc"),
        ("mine", 0, "a"),
        ("old", 3, "x"),
        ("mine", 2, "cd"),
    ):
        seen += session.unread({"session": name, "first": first, "events": list(events)})
        session = session._replace(handled=len(seen))
    assert seen == list("abcd")


def test_a_message_that_is_no_event_of_this_page_changes_nothing():
    visit = Visit().at(Page.EXPLORE, {})
    for message in (
        {},
        {"type": "Undo"},
        {"type": "Go"},
        {"type": "Go", "position": "x"},
        {"type": "Leave", "page": "x"},
    ):
        assert visit.after(message) is visit


def test_explore_and_draw_share_their_network_and_an_event_leaves_the_old_visit_as_it_was():
    first = Visit().at(Page.EXPLORE, {})
    drawing = first.after({"type": "ChooseSample", "value": "zigzag"}).after({"type": "Leave", "page": "draw"})
    assert (drawing.page, drawing.desk.drawing.title) == (Page.DRAW, "The zigzag")
    assert first.desk.drawing.title == "Rush hour"


def test_a_file_is_delivered_once():
    saving = Visit().at(Page.PRACTICE, {}).after({"type": "Save", "kind": "key"})
    assert saving.shown()[0]["download"]["name"].startswith("key-")
    assert saving.delivered().shown()[0]["download"] is None


def test_drawing_a_board_starts_and_ends_no_run(monkeypatch):
    visit = Visit().at(Page.EXPLORE, {})
    watched = visit.watched()
    monkeypatch.setattr(Runs, "watch", None)
    monkeypatch.setattr(Runs, "leave", None)
    assert visit.screen.board(visit.state, watched).steps["last"] == 28


def test_streamlit_asks_no_outside_host_for_the_machines_address(monkeypatch):
    """It would on a connection from an unknown origin. This fails if Streamlit stops using the name that we replace."""
    asked = []
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "127.0.0.1")
    monkeypatch.setattr("socket.getaddrinfo", lambda host, *_, **__: asked.append(host) or [])
    assert not is_url_from_allowed_origins("http://elsewhere.invalid")
    assert asked == []
    monkeypatch.setattr(net_util, "get_external_ip", lambda: asked.append("replaced"))
    is_url_from_allowed_origins("http://elsewhere.invalid")
    assert asked == ["replaced"]
