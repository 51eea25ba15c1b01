from fractions import Fraction

import pytest

from mmf.model.network import Edge, InputError
from mmf.web.desk import history as limits
from mmf.web.desk.history import History
from mmf.web.desk.sketch import Sketch


def grown(steps: int) -> History:
    history = History(Sketch.blank())
    for _ in range(steps):
        history = history.recorded(history.present.add_node())
    return history


def test_undo_and_redo_stop_at_the_ends():
    history, sizes = grown(2), []
    for move in [History.undone] * 3 + [History.redone] * 3:
        history = move(history)
        sizes.append(len(history.present.names))
    assert sizes == [3, 2, 2, 3, 4, 4]


def test_an_edit_ends_redo_unless_it_changes_nothing():
    history = grown(2)
    history = history.undone()
    history = history.recorded(history.present.rename("n0", "s"))
    assert len(history.future) == 1
    history = history.recorded(history.present.rename("n0", "well"))
    assert history.future == ()


def test_a_sketch_past_the_limits_is_not_recorded():
    history = grown(0)
    with pytest.raises(InputError, match="limit"):
        history = history.recorded(history.present.set_edge(None, Edge("n0", "n1", Fraction(10**16))))
    assert history == grown(0)


def test_the_oldest_steps_go_when_memory_is_short(monkeypatch):
    monkeypatch.setattr(limits, "MOST_ITEMS", 21)
    assert [len(sketch.names) for sketch in grown(10).past] == [10, 11]
