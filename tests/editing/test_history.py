from fractions import Fraction

import pytest

from mmf.editing import history as limits
from mmf.editing.history import History
from mmf.editing.sketch import Link, Sketch
from mmf.model.network import InputError


def grown(steps: int) -> History:
    history = History(Sketch.blank())
    for _ in range(steps):
        history.record(history.present.add_node())
    return history


def test_undo_and_redo_stop_at_the_ends():
    history, sizes = grown(2), []
    for move in [history.undo] * 3 + [history.redo] * 3:
        move()
        sizes.append(len(history.present.names))
    assert sizes == [3, 2, 2, 3, 4, 4]


def test_an_edit_ends_redo_unless_it_changes_nothing():
    history = grown(2)
    history.undo()
    history.record(history.present.rename("n0", "s"))
    assert len(history.future) == 1
    history.record(history.present.rename("n0", "well"))
    assert history.future == []


def test_a_sketch_past_the_limits_is_not_recorded():
    history = grown(0)
    with pytest.raises(InputError, match="limit"):
        history.record(history.present.set_edge(None, Link("n0", "n1", Fraction(10**16))))
    assert history == grown(0)


def test_the_oldest_steps_go_when_memory_is_short(monkeypatch):
    monkeypatch.setattr(limits, "MOST_ITEMS", 21)
    assert [len(sketch.names) for sketch in grown(10).past] == [10, 11]
