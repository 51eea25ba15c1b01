import pickle
import subprocess
import sys
import time
from dataclasses import replace
from types import SimpleNamespace

import pytest

import mmf
from mmf.formats import link
from mmf.hosts import visit
from mmf.hosts.site.browser.long_runs import Workers
from mmf.model.generate import Dice, random_network
from mmf.runs import Request, shared
from mmf.runs.run import FAULT
from mmf.runs.shared import Runs
from mmf.web.events import Page
from tests.oracles.u_flows import two_way_grid


def until(holds):
    for _ in range(2400):
        if found := holds():
            return found
        time.sleep(0.05)
    pytest.fail("It never came to hold.")


@pytest.fixture
def endless():
    return Request(mmf.load("too-large-grid"), 2)


def test_visitors_share_one_run():
    runs = Runs()
    assert runs.watch(Request(mmf.load("diamond"), 1), "one") is runs.watch(Request(mmf.load("diamond"), 1), "two")


def test_an_answer_known_beforehand_is_given_until_a_better_one_is_asked_for():
    runs, request = Runs(), Request(mmf.load("rush-hour"), None)
    runs.known[request] = unproved = replace(mmf.solve(request.problem), lower_bound=0)
    assert runs.watch(request, "one").latest is unproved
    runs.forget(request, "one")
    run = runs.watch(request, "one")
    until(lambda: run.ended)
    assert run.latest.lower_bound == 7


@pytest.mark.parametrize("algorithm", [2, None])
def test_a_worker_gives_what_the_visitors_thread_would(monkeypatch, algorithm):
    monkeypatch.setattr(shared, "BRIEF_EDGES", 0)
    run = Runs().watch(Request(mmf.load("rush-hour"), algorithm), "one")
    until(lambda: run.ended)
    assert (run.error, run.process.returncode) == (None, 0)
    assert (run.latest.result if algorithm else run.latest).value == 7
    if algorithm:
        direct = mmf.trace(mmf.load("rush-hour"), 2).iterations
        assert [list(it.vertices()) for it in run.latest.iterations] == [list(it.vertices()) for it in direct]


def test_cancelling_keeps_the_steps_and_spares_other_visitors(endless):
    runs = Runs(time_limit=600)
    run = runs.watch(endless, "one")
    runs.watch(endless, "two")
    until(lambda: run.latest.iterations)
    runs.cancel(endless, "one")
    kept = runs.watch(endless, "one")
    assert kept.ended and kept.latest.iterations and kept.latest.result.status == "limit"
    assert runs.watch(endless, "two") is run and run.process.poll() is None
    runs.leave("two", but=[])
    until(lambda: run.ended)
    assert run.process.returncode != 0
    runs.forget(endless, "one")
    assert not runs.watch(endless, "one").ended
    runs.leave("one", but=[])


def test_a_small_u_flow_needs_no_worker(monkeypatch):
    monkeypatch.setattr(shared, "BRIEF_SECONDS", 600)
    run = Runs().watch(Request(two_way_grid(3), None, u_flow=True), "one")
    assert (run.ended, run.process, run.latest.status) == (True, None, "optimal")


def test_a_long_u_flow_shows_progress_and_keeps_it_when_cancelled():
    runs, request = Runs(time_limit=600), Request(two_way_grid(20), None, u_flow=True)
    run = runs.watch(request, "one")
    until(lambda: run.latest and run.latest.value < run.latest.max_flow)
    runs.cancel(request, "one")
    kept = runs.watch(request, "one")
    assert (kept.ended, kept.error, kept.latest.status) == (True, None, "limit")
    until(lambda: run.ended)


def test_a_worker_that_dies_is_reported(endless):
    run = Runs(time_limit=600).watch(endless, "one")
    until(lambda: run.process).kill()
    until(lambda: run.ended)
    assert "ended from outside" in run.error


def test_a_worker_that_cannot_start_is_reported(endless, monkeypatch):
    def start(*_, **__):
        raise OSError(24, "Too many open files")

    monkeypatch.setattr(subprocess, "Popen", start)
    run = Runs().watch(endless, "one")
    until(lambda: run.ended)
    assert "Too many open files" in run.error


def test_the_cache_forgets_the_run_used_longest_ago():
    runs, requests = Runs(cache_bytes=25_000), [Request(random_network(4, 5, Dice(seed)), 1) for seed in range(3)]
    first, second = (runs.watch(request, "one") for request in requests[:2])
    until(lambda: first.ended and second.ended)
    runs.watch(requests[0], "one")
    until(lambda: runs.watch(requests[2], "one").ended)
    assert runs.watch(requests[0], "one") is first
    assert runs.watch(requests[1], "one") is not second


def test_a_request_can_be_pickled_while_its_network_fills_a_cached_property():
    class Meddling(str):
        """Stands for the other thread: it is pickled among the network's attributes."""

        def __reduce__(self):
            assert network.tails.size
            return str, (str(self),)

    network = mmf.load("diamond").changed(title=Meddling("Roads")).problem()
    back = pickle.loads(pickle.dumps(Request(network, None))).problem
    assert back == network and list(back.tails) == list(network.tails)


def broken(*_):
    raise RuntimeError("dictionary changed size during iteration")


def python_running(code):
    return lambda: subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


@pytest.mark.parametrize(
    ("owner", "name", "fault"),
    [
        (shared, "_try_briefly", broken),
        (shared.threading.Thread, "start", broken),
        (shared.worker.pickle, "dump", broken),
        (shared.worker, "start", python_running("import sys; sys.stdin.buffer.read()")),
        (shared.worker, "start", python_running("print('no pickle')")),
        (shared.worker, "start", python_running("raise MemoryError")),
    ],
    ids=["brief try", "no thread", "pickling", "silent worker", "garbled worker", "crashed worker"],
)
def test_a_failure_is_shown_to_those_who_waited_and_is_not_cached(monkeypatch, owner, name, fault):
    runs, request = Runs(), Request(mmf.load("diamond"), None)
    with monkeypatch.context() as patch:
        patch.setattr(shared, "BRIEF_EDGES", 0)
        patch.setattr(owner, name, fault)
        run = runs.watch(request, "one")
        until(lambda: run.ended)
    assert (run.error, run.latest) == (FAULT, None)
    monkeypatch.setattr(shared, "BRIEF_SECONDS", 600)
    assert runs.watch(request, "one") is run
    assert runs.watch(request, "newcomer").latest.value == 1
    runs.forget(request, "one")
    assert runs.watch(request, "one").latest.value == 1


@pytest.mark.parametrize("last_message", ["failed", "not loaded", SimpleNamespace(to_bytes=lambda: b"no pickle"), None])
def test_a_failure_in_the_static_site_can_be_run_again(monkeypatch, last_message):
    def spawn(_task, receive):
        if last_message is None:
            broken()
        receivers.append(receive)
        return SimpleNamespace(kill=lambda: receive("ended"))

    monkeypatch.setattr(shared, "BRIEF_EDGES", 0)
    runs, request, receivers = Runs(), Request(mmf.load("diamond"), None), []
    workers = Workers(runs, spawn)
    runs.launch = workers.launch
    run = runs.watch(request, "one")
    for receive in receivers:
        receive(last_message)
    assert run.ended and run.failed and run.error and workers.working == 0
    runs.forget(request, "one")
    assert runs.watch(request, "one") is not run


@pytest.mark.parametrize("page", [Page.EXPLORE, Page.JAM, Page.DRAW])
@pytest.mark.parametrize("sample", ["diamond", "two-way-street"])
def test_each_page_shows_a_failure_with_a_way_to_run_again(monkeypatch, page, sample):
    monkeypatch.setattr(visit, "runs", Runs())
    monkeypatch.setattr(shared, "_try_briefly", broken)
    shown, _ = visit.Visit().at(page, {"net": link.encode(mmf.load(sample)), "algorithm": "exact"}).shown()
    assert FAULT in shown["board"]["html"] and "RestartRuns" in shown["board"]["html"]
    assert not shown["running"]
