from mmf.hosts.streamlit.component import Session
from mmf.hosts.visit import Visit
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
    assert (drawing.page, drawing.states[Page.DRAW].drawing.title) == (Page.DRAW, "The zigzag")
    assert first.drawing.title == "The diamond"
