"""Work that the second release kept, with the results files that it wrote for the same answers."""

import csv
import json
from pathlib import Path
from urllib.parse import urlencode

import pytest

from mmf.screens.practice.sets import SetName
from tests.screens.driving import Tab

KEPT = json.loads((Path(__file__).parent / "kept-work-1.json").read_text("utf-8"))


def migrated(page):
    """From the storage that the migration leaves."""
    storage = Tab(page, {page: KEPT["storage"][page]}).storage
    assert page not in storage
    return storage


@pytest.fixture(scope="module")
def answers():
    return migrated("practice")


@pytest.mark.parametrize("old", KEPT["sets"], ids=lambda old: "{v}-{seed}-{level}".format(**old["address"]))
def test_every_answer_and_score_is_there(answers, old):
    current = Tab("practice", answers, urlencode(old["address"])).visit.state.current
    old_rows, rows = (list(csv.reader(text.splitlines())) for text in (old["results"], current.results_csv()))
    assert [row[: len(old_rows[0])] for row in rows] == old_rows  # later columns name the set
    assert current.position == old["position"]


def test_every_set_with_an_answer_is_listed_with_its_score(answers):
    practice = Tab("practice", answers).visit.state
    listed = {begun.name: begun.score(practice.answers) for begun in practice.begun_sets}
    for old in KEPT["sets"]:
        points = sum(int(row["points"]) for row in csv.DictReader(old["results"].splitlines()))
        assert listed[SetName.read(old["address"])] == points


def test_the_last_set_opens(answers):
    assert Tab("practice", answers).visit.state.current.name.address == KEPT["sets"][0]["address"]


def test_finished_parts_of_the_lesson_stay_finished():
    progress = Tab("learn", migrated("learn")).visit.state
    assert {"jam", "bounds", "matchings"} <= progress.done
    assert [progress.finished(chapter) for chapter in range(1, 7)] == [True, False, False, False, True, False]
    assert progress.chapter == 5


def test_the_drawing_has_its_undo_and_redo():
    history = Tab("draw", migrated("draw")).visit.desk.history
    assert [len(sketch.edges) for sketch in (*history.past, history.present, *history.future)] == [0, 1, 2, 3]
    assert [f"{edge} {edge.capacity}" for edge in history.present.drawing.edges] == ["s → Köln 1/3", "s → b 1/3"]
