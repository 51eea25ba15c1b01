from dataclasses import replace

import pytest

import mmf
from mmf.experiments import runs
from mmf.experiments.charts import growth_chart
from mmf.experiments.comparisons import compare
from mmf.experiments.report import report
from mmf.experiments.runs import METHODS, Instance, measured

BASELINE, OTHER = METHODS[:2]
DIAMOND = Instance("diamond", mmf.load("diamond"), 1)


def row(name, method, **counts):
    return measured((DIAMOND, method), 30)._replace(network=name, **counts)


def test_a_run_at_its_limit_keeps_its_row():
    stopped = measured((DIAMOND, BASELINE), -1)
    assert (stopped.status, stopped.check, stopped.iterations) == ("limit", "within bounds", 0)
    assert stopped.lower_bound <= 1 <= stopped.value


def test_an_answer_that_is_not_the_exact_solvers_is_noticed(monkeypatch):
    answer = mmf.solve(DIAMOND.problem)
    monkeypatch.setattr(runs, "_exact_answer", lambda _, _seconds: replace(answer, flow=answer.maximum, lower_bound=2))
    assert row("diamond", BASELINE).check == "differs"


def test_the_intervals_are_students_and_limits_are_counted():
    rows = [row(name, BASELINE, iterations=5, most_stored=10) for name in "abcd"]
    rows += [row(name, OTHER, iterations=5 + k, most_stored=10 * 2**k) for k, name in enumerate("abc", 1)]
    rows += [row("d", OTHER, limit="a limit"), row("unpaired", OTHER)]
    found = compare(rows[::-1], OTHER, BASELINE)
    half = 4.3027 / 3**0.5  # from a table of t, for 2 degrees of freedom; 1, 2 and 3 have the deviation 1
    assert (found.finished, found.limits) == (3, (1, 0, 0))
    assert (found.iterations.mean, *found.iterations.interval) == pytest.approx((2, 2 - half, 2 + half), 1e-3)
    assert (found.stored.mean, *found.stored.interval) == pytest.approx((4, 4 / 2**half, 4 * 2**half), 1e-3)
    assert not found.iterations.clear
    assert found.vertices == (1, None, False)


def test_the_report_shows_limits_and_keeps_names_as_text():
    rows = [row("</script><b>mine", BASELINE, limit="the time limit", most_vertices=2**20_000)]
    page = report(rows, len(METHODS), 30)
    assert "<b>mine" not in page and "&lt;/script&gt;&lt;b&gt;mine" in page
    assert "1 reached a limit" in page and "interrupted" in page
    assert "<script src" not in page
    dots = growth_chart(rows, "iterations", "", logarithmic=False).data[0]
    assert (dots.y, dots.marker.symbol, dots.text) == ((2,), ("x",), ("&lt;/script&gt;&lt;b&gt;mine",))
