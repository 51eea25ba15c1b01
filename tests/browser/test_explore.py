import csv
import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

import mmf
from mmf.model.generate import Dice, random_network
from mmf.screens.explore.state import point_text
from mmf.teaching.moments import moment_at, step_count
from tests.browser.driving import click_edge, click_node, drawn, illegible, settle, visit, words
from tests.browser.exploring import (
    button,
    download,
    edges_across_cut,
    edges_in_role,
    explore,
    from_menu,
    keys,
    labels,
    nodes_in_role,
    press,
    title,
)


@pytest.mark.parametrize("sample", ["diamond", "matching-path"])
def test_both_algorithms_step_to_the_answer(page, sample):
    visit(page, "/")
    page.get_by_label("Sample").select_option(sample)
    for algorithm, name in (1, "Algorithm I"), (2, "Algorithm II"):
        press(page, name)
        trace = mmf.trace(mmf.load(sample), algorithm)
        for step in range(1, step_count(trace)):
            press(page, "Next")
            phase, number = moment_at(trace, step)
            iteration = trace.iterations[number - 1]
            if phase == "violation":
                assert labels(page) == [f"{x}/1" for x in iteration.separated]
                if algorithm == 1:
                    assert nodes_in_role(page, "network", "wrong") == iteration.nodes
                else:
                    ends = {(u, v) for u, v, _ in trace.network.edges if len({u, v} & iteration.nodes) == 1}
                    assert edges_across_cut(page, "network") == ends
            if phase == "evaluate":
                spots = set(page.locator("[data-vertex]").evaluate_all("dots => dots.map(dot => dot.dataset.vertex)"))
                assert spots == {point_text(vertex.point) for vertex in iteration.vertices()}
                assert "least γ" in words(page.locator(".pseudocode [aria-current=step]"))
        expect(page.get_by_role("button", name="Next")).to_be_disabled()
        if sample == "diamond":
            assert title(page) == "Minimum maximal flow: 1"
            assert edges_in_role(page, "network", "leaving") == {("s", "a"), ("b", "t")}
            assert edges_in_role(page, "network", "entering") == {("a", "b")}
            assert "1 + 1 = 2, but 1 flows back: 2 − 1 = 1" in words(page.locator(".narration"))
            assert labels(page, "maximum") == ["1/1", "1/1", "0/1", "1/1", "1/1"]
        else:
            assert title(page) == "Minimum maximal matching: 1"
            assert edges_in_role(page, "network", "full") == {("b", "c")}
            assert edges_in_role(page, "maximum", "full") == {("a", "b"), ("c", "d")}


def test_a_pick_in_the_table_shows_the_reason(page):
    explore(page, "diamond", algorithm=2, step="1-evaluate", tab="vertices")
    page.locator(".panel tbody tr").first.click()
    settle(page)
    assert "γ = −∞" in words(page.locator(".narration"))
    assert edges_in_role(page, "network", "entering") == {("s", "b"), ("a", "b")}
    press(page, "Later ›")
    page.locator(".panel tbody tr").last.click()
    settle(page)
    assert "γ = 2" in words(page.locator(".narration"))
    assert len(edges_in_role(page, "network", "leaving")) == 2
    assert "At most 1 + 1 = 2 can leave X" in words(page.locator(".narration"))


def test_choices_change_the_run_and_stay_in_the_link(page, new_page):
    explore(page, "zigzag", algorithm=1, step="1-violation")
    click_node(page, "network", "d")
    settle(page)
    assert nodes_in_role(page, "network", "wrong") == {"d"}
    keys(page, *["ArrowRight"] * 3)
    settle(page)
    mark = page.locator('[data-slot="vertices"] [data-tip^="γ = −∞"]').nth(2)
    chosen = mark.get_attribute("data-vertex")
    mark.click()
    press(page, "Choose this vertex next")
    assert [label.split("/")[0] for label in labels(page)] == chosen.split(",")
    visit(other := new_page(), page.url)
    assert labels(other) == labels(page)
    expect(other.get_by_text("follows 2 choices")).to_be_visible()
    from_menu(other, "Options", "Last step")
    assert (title(other), title(page)) == ("Minimum maximal flow: 1", "Choose a vertex of least γ")


def test_tabs_downloads_and_a_trip_to_another_page(page):
    explore(page, "diamond", algorithm=2, step="1-cut")
    press(page, "Why this cut")
    assert all(len({"a", "T"} & set(ends)) == 1 for ends in edges_across_cut(page, "why") or [()])
    assert "Σl = 5" in words(page.locator(".panel"))
    press(page, "Compare")
    expect(page.locator(".panel tbody tr").last).to_have_text(re.compile(r"early stop\s*smallest\s*132\d+\s*1"))
    rows = list(csv.reader(download(page, "CSV").path().read_text(encoding="utf-8-sig").splitlines()))
    assert (len(rows), rows[0][2]) == (1 + 24, "s→a")
    address = page.url
    for name in "Learn", "Explore":
        page.get_by_role("link", name=name).click()
        page.wait_for_url(lambda url, name=name: ("learn" in url) == (name == "Learn"))
        settle(page)
    expect(page).to_have_url(address)
    assert title(page) == "Trim the polytope"


def test_predict_first_asks_before_it_shows(page):
    explore(page, "diamond", step="1-choose")
    from_menu(page, "Options", "Predict first")
    press(page, "Next")
    assert page.locator(".step").inner_text() == "k = 1 · choose" and drawn(page, "question")
    expect(page.locator(".narration")).to_have_count(0)
    press(page, "Reveal the step")
    assert title(page) == "Find a node out of balance"


def test_an_odd_cycle_is_shown_and_the_exact_solver_offered(page):
    explore(page, "matching-odd-cycle")
    assert nodes_in_role(page, "network", "wrong") == {"a", "b", "c"}
    press(page, "Use the exact solver")
    expect(page.locator(".narration h2")).to_have_text("Minimum maximal matching: 2", timeout=60_000)


def test_a_long_run_can_be_viewed_and_cancelled(page):
    explore(page, "too-large-grid", algorithm=2)
    expect(page.locator(".status")).to_contain_text("iterations ready to view", timeout=60_000)
    press(page, "Next")
    press(page, "Next")
    assert title(page) == "Fill every edge"
    press(page, "Cancel")
    expect(page.locator(".status")).to_contain_text("Stopped at")
    from_menu(page, "Options", "Last step")
    assert title(page).startswith("Best maximal flow found")
    expect(button(page, "Exact answer")).to_be_visible()


def test_a_network_too_large_to_draw_gets_its_answer_and_tables(page):
    explore(page, network := random_network(402, 401, Dice(1)))
    least = min(network.capacities)  # it is a path
    expect(page.get_by_role("heading", name=f"Minimum maximal flow: {least}").first).to_be_visible(timeout=60_000)
    expect(page.locator("[data-slot]")).to_have_count(0)
    expect(page.get_by_text("of 34")).to_be_visible()
    press(page, "Present")
    expect(page.locator(".narration")).to_contain_text(f"Minimum maximal flow: {least}")
    expect(page.get_by_text("Why it is maximal")).to_be_visible()


def test_damaged_links_get_a_message(page):
    explore(page, "zigzag", step="sideways")
    expect(page.locator(".notes")).to_contain_text("damaged at “step”")
    assert len(labels(page, "problem")) == 9
    explore(page, "zigzag", choices="1:0,0,0,0,0,0,0,0,0:")
    assert "not a vertex that the algorithm may take" in words(page.locator(".narration"))
    press(page, "Undo my last choice")
    assert title(page) == "Choose a vertex of least γ"
    visit(page, "/?v=1&net=eNotTdEKwyAM")
    expect(page.locator(".notes")).to_contain_text("link")
    press(page, "Close")
    expect(page.locator(".notes")).to_have_count(0)


def test_a_link_of_version_1_opens_on_the_same_screen(page):
    net = "eNotizEOACAMAv_CzNDa5zQM-gX9fyTGXCA3QCcbG8R0lnMgdjCYZtjdpljPP_Kg2CJ8gS4n7A8r"
    visit(page, f"/explore?v=1&net={net}&algorithm=2&step=2-violation&choices=0:1,1,1,1,1:0.1.3")
    assert "X̄ = {a} must send out l(X̄, X) = 1 + 1 = 2" in words(page.locator(".narration"))
    assert labels(page) == ["0/1", "0/1", "1/1", "1/1", "0/1"]


def test_looking_elsewhere_loses_neither_the_place_nor_the_network(page):
    explore(page, random_network(4, 5, Dice(3)), step="1-cut")
    mine = labels(page)
    for _ in range(2):
        from_menu(page, "Options", "Early stop")
    assert (title(page), labels(page)) == ("Trim the polytope", mine)
    for choice in "The zigzag", "Your network":
        page.get_by_label("Sample").select_option(label=choice)
        settle(page)
    assert [label.split("/")[-1] for label in labels(page, "problem")] == [label.split("/")[1] for label in mine]


def test_a_talk_is_ticked_played_and_presented(page):
    explore(page, "diamond", algorithm=2, step="1-cut")
    from_menu(page, "Share", "Choose the steps for a talk…")
    page.get_by_label("Your remark").fill("<b>Look</b>")
    press(page, "Next")
    press(page, "Next")
    page.get_by_label("Show this step").check()
    settle(page)
    assert "steps=1-cut%2C1-test&" in page.url
    press(page, "Play")
    expect(page.locator(".step")).to_have_text("k = 0 · trim")
    expect(page.locator(".step")).to_have_text("k = 0 · stop?")
    expect(page.locator("[data-playing]")).to_have_count(0)
    press(page, "Present")
    press(page, "Back")
    expect(page.locator(".remark")).to_have_text("<b>Look</b>")
    expect(button(page, "Back")).to_be_disabled()
    press(page, "QR code")
    expect(page.locator(".qr-code")).to_contain_text("Only this machine")


def test_next_takes_every_click_of_a_quick_hand(page):
    explore(page, "diamond", step="start")
    button(page, "Next").click(click_count=4)
    settle(page)
    assert "step=1-evaluate" in page.url


def test_a_promise_is_changed_by_quick_presses_by_typing_and_by_keys(page):
    explore(page, "rush-hour", step="start", present=1)
    before = labels(page)
    edge = drawn(page, "network")["edges"][0]
    page.mouse.click(edge["x"], edge["y"], click_count=2)
    settle(page)
    assert re.search(r"point=(\d+)", page.url)[1] == "2"
    page.get_by_label("Its promise").fill("3/2")
    keys(page, "Enter")
    settle(page)
    assert "point=3%2F2" in page.url and illegible(page) == []
    press(page, "Return to the step")
    assert labels(page) == before
    page.locator('[data-slot="network"]').focus()
    keys(page, "ArrowDown", "Enter")  # one press, from the step's own 0
    expect(page.get_by_label("Its promise")).to_have_value("1")


def test_a_cut_of_ones_own_drives_the_run(page):
    explore(page, "diamond", algorithm=2, step="1-violation")
    assert edges_across_cut(page, "network") == {("s", "a"), ("a", "b"), ("a", "t")}
    click_node(page, "network", "b")
    settle(page)
    press(page, "Trim by this cut")
    assert edges_across_cut(page, "network") == {("s", "b"), ("a", "b"), ("b", "t")}
    click_edge(page, "network", 0)
    expect(page.get_by_label("Its promise")).to_be_visible()


def test_a_remark_is_kept_however_its_field_is_left_unless_by_escape(page):
    explore(page, "diamond", step="start", steps="start")
    remark = page.get_by_label("Your remark")
    remark.fill("By a key")
    keys(page, "PageDown")
    settle(page)
    remark.fill("Cancelled")
    keys(page, "Escape", "PageDown")
    settle(page)
    remark.fill("By a reload")
    page.reload()
    settle(page)
    press(page, "Next")
    remark.fill("By a link")
    for name, screen in ("Learn", ".lesson"), ("Explore", ".explore"):
        page.get_by_role("link", name=name).click()
        expect(page.locator(screen)).to_be_visible()
    settle(page)
    assert parse_qs(urlsplit(page.url).query)["remarks"] == ["start:By a key\n1-violation:By a reload\n1-cut:By a link"]


def test_escape_closes_the_qr_code_before_it_ends_present(page):
    explore(page, "diamond", present=1)
    press(page, "QR code")
    keys(page, "Escape")
    expect(page.locator(".qr-code")).to_have_count(0)
    expect(button(page, "Exit")).to_be_visible()
