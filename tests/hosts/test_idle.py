from contextlib import nullcontext

import pytest

from mmf.hosts.streamlit.idle import Idle
from mmf.screens.explore import events, panels, screen
from mmf.web.events import Go
from mmf.web.slots import current_slots, measured
from tests import oracles
from tests.screens.driving import after, opened, shown


def test_a_request_interrupts_idle_work_after_the_piece_at_hand():
    idle, done = Idle(), []

    def work():
        for piece in range(5):
            with idle.answering() if piece == 2 else nullcontext():
                done.append(piece)
            yield

    idle.offer(work())
    idle.thread.join()
    assert done == [0, 1, 2]


def test_a_busy_server_drops_work_and_an_idle_one_does_it_for_the_callers_sizes():
    idle, seen, sizes = Idle(), [], (("shape", (200, 100)),)
    with idle.answering():
        idle.offer(map(seen.append, ["while busy"]))
        assert idle.thread is None
    with measured(sizes):
        idle.offer(seen.append(current_slots.get().sizes) for _ in "a")
    idle.thread.join()
    assert seen == [sizes]


def test_a_jump_finds_its_step_drawn_ahead(monkeypatch):
    visit = opened("explore", drawing=oracles.network_of(("s", "idle", 7), ("idle", "t", 3), ("s", "t", 2)))
    last = shown(visit)["board"]["steps"]["last"]
    assert len(list(visit.shown()[1])) == last + 1
    monkeypatch.setattr(panels, "step_panels", lambda *_: pytest.fail("The step was drawn again."))
    assert shown(after(visit, Go(last)))["board"]["steps"]["position"] == last


def test_drawing_ahead_starts_at_the_current_step_and_ends_at_its_share_of_the_cache(monkeypatch):
    visit = after(opened("explore"), Go(4))
    monkeypatch.setattr(screen, "CHARACTERS_AHEAD", 1)
    assert list(visit.shown()[1]) == [visit.state.view.moment]


def test_nothing_is_drawn_ahead_where_there_are_no_steps():
    triangle = opened("explore", drawing=oracles.graph_of(("a", "b"), ("b", "c"), ("c", "a")))
    exact = after(opened("explore"), events.ChooseAlgorithm(None))
    assert [*triangle.shown()[1], *exact.shown()[1]] == []
