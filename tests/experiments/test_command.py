import csv
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from fractions import Fraction

import pytest

import mmf
from mmf.cli import main
from mmf.experiments import runs
from mmf.experiments.runs import Instance
from mmf.experiments.workers import run_all
from tests import oracles

FORK = "from,to,capacity\ns,a,1\na,t,2\n"


def rows_of(file):
    with open(file, encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_every_row_is_a_run_that_python_repeats():
    assert main(["experiment", "--edges", "6,9", "--seeds", "2", "-o", "runs.csv"]) == 0
    rows = rows_of("runs.csv")
    assert len({(row["network"], row["algorithm"], row["rule"], row["early_stop"]) for row in rows}) == len(rows) == 64
    for row in rows:
        seed = int(row["seed"])
        network = mmf.random_network(int(row["nodes"]), int(row["edges"]), seed)
        trace = mmf.trace(
            network, row["algorithm"], early_stop=row["early_stop"] == "True", rule=row["rule"], seed=seed
        )
        counts = [2 ** len(network.edges), *(it.vertex_count for it in trace.iterations)]
        assert (row["status"], row["check"]) == ("optimal", "equal")
        assert Fraction(row["value"]) == oracles.least_by_cuts(network)
        assert (int(row["iterations"]), int(row["most_vertices"])) == (len(counts) - 1, max(counts))
    assert not multiprocessing.active_children()


def test_names_stay_text_and_apart(tmp_path):
    (tmp_path / "=1+1.csv").write_text(FORK)
    assert main(["experiment", "=1+1.csv", "=1+1.csv", "matching-path", "-o", "runs.csv", "--report", "runs.html"]) == 0
    assert {row["network"] for row in rows_of("runs.csv")} == {"'=1+1.csv", "'=1+1.csv (2)", "matching-path"}
    assert "48 runs on 3 networks" in (tmp_path / "runs.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("-o mine.csv", "would overwrite it"),
        ("-o runs.csv --report ./mine.csv", "would overwrite it"),
        ("-o runs.csv --report ./runs.csv", "is named twice"),
        ("-o missing/runs.csv", "Cannot write missing"),
        ("-o runs.csv --report missing/runs.html", "Cannot write missing"),
        ("-o runs.csv --report .", "is a folder"),
        ("matching-odd-cycle -o runs.csv", "matching-odd-cycle: The graph is not bipartite"),
    ],
)
def test_a_refusal_comes_before_any_work(tmp_path, capsys, arguments, words):
    (tmp_path / "mine.csv").write_text(FORK)
    assert main(["experiment", "mine.csv", *arguments.split()]) == 2
    assert words in capsys.readouterr().err
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"mine.csv": FORK}


@pytest.mark.parametrize("option", ["--edges=6,,9", "--edges=3", "--seeds=0", "--seeds=many"])
def test_a_bad_number_is_refused(option, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["experiment", option, "-o", "runs.csv"])
    assert "is not a whole number from" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_leaves_whole_rows(request):
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it, as would a child
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, earlier))
    command = [sys.executable, "-m", "mmf", "experiment", "--edges", "6,24", "--seeds", "2", "-o", "runs.csv"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as process:
        while process.poll() is None and not (os.path.exists("runs.csv") and len(rows_of("runs.csv")) >= 32):
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        _, err = process.communicate(timeout=60)  # a worker that lived on would hold the pipes open
    assert (process.returncode, err) == (130, b"")
    assert all(float(row["seconds"]) >= 0 for row in rows_of("runs.csv"))


# The first run goes on for a minute. The other worker does all the rest, and then has none to do.
ONE_LONG_RUN = """
import os, sys, time
from mmf.cli import main
from mmf.experiments import runs, workers

def measured(run, time_limit):
    time.sleep(60 * (run[1] == runs.METHODS[0]))
    return runs.measured(run, time_limit)

workers.measured, os.sched_getaffinity = measured, lambda _: (0, 1)
if __name__ == "__main__":
    sys.exit(main(["experiment", "diamond", "-o", "runs.csv"]))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
@pytest.mark.parametrize("kill", ["kill", "killpg"])
def test_sigterm_ends_busy_and_idle_workers_at_once_and_quietly(tmp_path, kill):
    (tmp_path / "long.py").write_text(ONE_LONG_RUN)
    command = [sys.executable, "long.py"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as process:
        while process.poll() is None and not (os.path.exists("runs.csv") and len(rows_of("runs.csv")) == 15):
            time.sleep(0.05)
        getattr(os, kill)(process.pid, signal.SIGTERM)
        try:
            _, err = process.communicate(timeout=30)
        finally:
            process.kill()
    assert (process.returncode, err) == (143, b"")


def test_the_time_limit_bounds_the_exact_check_too(monkeypatch):
    limits = []
    monkeypatch.setattr(runs, "_exact_answer", lambda problem, seconds: limits.append(seconds) or mmf.solve(problem))
    runs.measured((Instance("diamond", mmf.load("diamond"), 1), runs.METHODS[0]), 0.1)
    assert limits == [0.1]


def test_the_report_of_the_rows_so_far_is_written_after_a_worker_is_killed(tmp_path, monkeypatch, capsys):
    def kill_after_a_row(text):
        for worker in multiprocessing.active_children() if text.startswith("3 of") else ():
            worker.kill()

    monkeypatch.setattr("mmf.cli.experiment.progress", kill_after_a_row)
    assert main(["experiment", "--edges", "6", "--seeds", "9", "-o", "runs.csv", "--report", "runs.html"]) == 2
    out, err = capsys.readouterr()
    assert "Wrote runs.html" in out and "A run was killed" in err
    assert f"{len(rows_of('runs.csv'))} runs on 1 network" in (tmp_path / "runs.html").read_text("utf-8")


def test_a_killed_worker_is_reported():
    def kill_all(_row):
        for worker in multiprocessing.active_children():
            worker.kill()

    with pytest.raises(mmf.InputError, match="A run was killed"):
        run_all([Instance("diamond", mmf.load("diamond"), 1)] * 9, 5, kill_all)
    assert not multiprocessing.active_children()
