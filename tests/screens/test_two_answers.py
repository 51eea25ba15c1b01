"""Explore where the flow and the u-flow can differ."""

import json
import time
from fractions import Fraction

import pytest
from markupsafe import Markup

import mmf
from mmf.hosts import lecture
from mmf.model.flows import complete
from mmf.screens.explore import events as on
from mmf.solvers.answer import FlowAnswer
from mmf.teaching import two_answers
from mmf.teaching.notation import plain_text
from mmf.views.lit_routes import routes_view
from mmf.web.address import address_of
from mmf.web.events import CancelRuns, RestartRuns
from mmf.web.files import Export, Lecture
from tests.oracles import network_of
from tests.oracles.u_flows import two_way_grid
from tests.screens import driving
from tests.screens.driving import after, html, saved


def opened(network, **parameters):
    return driving.opened(
        "explore", address_of(mmf.load(network) if isinstance(network, str) else network, **parameters)
    )


def text(visit):
    return plain_text(Markup(html(visit)))


@pytest.mark.parametrize(
    ("network", "flow", "u_flow", "why"),
    [
        ("two-way-street", "0", "1", "because the flow sends 1 round a → b → a"),
        ("halves", "1", "3/2", "That takes up room"),
        (network_of(("t", "s", 1)), "−1", "0", "sends 1 back along t → s"),
        (network_of(*((u, v, 1) for u, v in ("sa", "sb", "ab", "ba", "at", "bt"))), "2", "2", "they agree"),
    ],
)
def test_both_answers_are_named_with_the_reason(network, flow, u_flow, why):
    shown = text(opened(network, algorithm="exact"))
    assert f"Any flow: {flow}" in shown and f"Through traffic: {u_flow}" in shown and why in shown


def test_the_last_step_gives_the_u_flow_only_where_it_can_differ():
    assert "can jam at 3/2" in text(opened("halves", algorithm=1, step="answer"))
    assert "Through traffic" not in text(opened("halves", algorithm=1, step="complete"))
    for parameters in {"algorithm": 1, "step": "answer"}, {"algorithm": "exact"}:
        assert "Through traffic" not in text(opened("diamond", **parameters))


def test_bounds_that_overlap_claim_no_difference():
    network = mmf.load("halves")
    unproved = FlowAnswer(network, complete(network, mmf.solve(network).maximum), Fraction(0))
    assert "not yet" in two_answers.comparison(unproved, mmf.solve(network, u_flow=True))
    assert two_answers.worst_jam_value(unproved) == "0 to 2"


def test_a_loop_is_marked_and_a_lit_route_is_alone():
    def marked(figure, role):
        return {"".join(figure.drawing.edges[e][:2]) for e, look in figure.edges.items() if look.role == role}

    assert marked(routes_view(mmf.solve(mmf.load("roundabout"))), "wrong") == {"ab", "bc", "ca"}
    answer = mmf.solve(mmf.load("halves"), u_flow=True)
    (short,) = (route for route in answer.paths if len(route.edges) == 3)
    assert marked(routes_view(answer, short), "chosen") == {"sa", "ac", "ct"}


def test_names_stay_text():
    network = network_of(("s", "<evil>", 1), ("<evil>", "b", 1), ("b", "<evil>", 1), ("b", "t", 1))
    assert "<evil" not in html(after(opened(network, algorithm="exact"), on.LightRoute("first", 0)))


def test_the_u_flow_can_be_saved():
    text(visit := opened("halves", algorithm="exact"))
    assert json.loads(saved(visit, "u-flow")["text"])["value"] == "3/2"


def test_cancel_ends_both_runs_and_keeps_the_best_so_far():
    visit = opened(two_way_grid(9), algorithm="exact")
    while "proved only to lie" not in (shown := visit.shown()[0])["board"]["html"]:
        assert shown["running"] and "<progress" in shown["board"]["html"]
        time.sleep(0.05)
    assert not after(visit, CancelRuns()).shown()[0]["running"]
    assert "proved only to lie" in html(visit) and "Run again" in html(visit)
    assert after(visit, RestartRuns()).shown()[0]["running"]
    after(visit, CancelRuns())


def test_a_run_that_was_cut_short_and_an_export_give_the_u_flow_too():
    visit = opened(two_way_grid(4), algorithm=2, step="answer", present=1)
    visit.shown()
    assert "The run stopped at your request" in text(after(visit, CancelRuns()))
    assert "(a u-flow), can jam at" in text(visit)
    _, pieces, _ = lecture.exported(Lecture(mmf.trace(mmf.load("roundabout"), 1), Export.SLIDES))
    assert "(a u-flow), can jam at 3" in plain_text(Markup(pieces[-1]()))
