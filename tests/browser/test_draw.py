import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import Locator, Page, expect

from mmf import formats
from mmf.formats import link
from tests.browser.driving import drag, drawn, settle, visit
from tests.oracles import network_of


@pytest.fixture
def editor(page: Page) -> Page:
    visit(page, "/draw")
    return page


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def edges(page: Page) -> Locator:
    return page.locator('.editor-handles [data-type="edge"]')


def node(page: Page, name: str) -> Locator:
    return page.locator(".editor-handles").get_by_title(name, exact=True)


def node_at(page: Page, name: str) -> tuple[float, float]:
    box = node(page, name).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def on_canvas(page: Page) -> list[tuple[str, ...]]:
    settle(page)
    titles = edges(page).evaluate_all("handles => handles.map(handle => handle.title.replace(/[\u2068\u2069]/g, ''))")
    return [re.fullmatch(r"(.+) → (.+) (\S+)", title).groups() for title in titles]


def in_table(page: Page) -> list[tuple[str, ...]]:
    script = "rows => rows.map(row => [...row.querySelectorAll('input')].map(field => field.value))"
    return [tuple(row) for row in page.locator(".editor tbody tr").evaluate_all(script)]


def upload(page: Page, name: str, text: str) -> None:
    if not page.get_by_role("dialog").count():
        press(page, "Open or paste…")
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def draw_diamond(page: Page, capacities: str = "") -> None:
    """Without ever waiting for the server."""
    s, t = node_at(page, "s"), node_at(page, "t")
    a, b = (((s[0] + t[0]) / 2, s[1] + rise) for rise in (-170, 170))
    page.mouse.click(*a)
    page.mouse.click(*b)
    for i, (tail, head) in enumerate([(s, a), (s, b), (a, b), (a, t), (b, t)]):
        drag(page, tail, head)
        page.keyboard.type(capacities[i : i + 1])
    page.keyboard.press("Enter")


def test_gestures_made_before_the_server_answers_all_arrive(page):
    withheld, servers, holding = [], [], []

    def delay(socket):
        servers.append(socket.connect_to_server())
        socket.on_message(lambda message: withheld.append(message) if holding else servers[-1].send(message))

    page.route_web_socket("**/stream", delay)
    visit(page, "/draw")
    before = node_at(page, "s")
    holding.append(True)
    draw_diamond(page, "23456")
    assert in_table(page) == []
    assert edges(page).count() == 5
    while withheld:
        servers[-1].send(withheld.pop(0))
    holding.clear()

    diamond = [("s", "a", "2"), ("s", "b", "3"), ("a", "b", "4"), ("a", "t", "5"), ("b", "t", "6")]
    assert on_canvas(page) == in_table(page) == diamond
    assert node_at(page, "s") == before
    for keys, left in [("Control+z", 2), ("Control+Shift+z", 5)]:
        for _ in range(6):  # three edges and their capacities
            page.keyboard.press(keys)
        assert on_canvas(page) == diamond[:left]


def test_the_canvas_edits_the_table_and_a_reload_loses_nothing(editor):
    draw_diamond(editor)
    settle(editor)
    x, y = node_at(editor, "a")
    drag(editor, (x, y), (x + 90, y - 40))
    node(editor, "a").click()
    editor.keyboard.type("Mill\n")
    edges(editor).nth(2).click()
    press(editor, "Reverse")
    edges(editor).first.click()
    press(editor, "Delete")
    node(editor, "b").click()
    press(editor, "Source")
    expected = [("s", "b", "1"), ("b", "Mill", "1"), ("Mill", "t", "1"), ("b", "t", "1")]
    assert in_table(editor) == expected
    assert node_at(editor, "Mill") == pytest.approx((x + 90, y - 40), abs=3)

    visit(editor, editor.url)
    assert on_canvas(editor) == expected
    expect(editor.get_by_label("Source", exact=True)).to_have_value("b")
    assert node_at(editor, "Mill")[0] > node_at(editor, "b")[0] + 50


def test_on_a_tablet_a_new_edge_asks_for_its_capacity_and_targets_fit_a_finger(new_page):
    visit(page := new_page(has_touch=True, is_mobile=True, viewport={"width": 1024, "height": 768}), "/draw")
    screen = page.context.new_cdp_session(page)
    for kind, names in ("touchStart", "s"), ("touchMove", "t"), ("touchEnd", ""):
        points = [dict(zip("xy", node_at(page, name), strict=True)) for name in names]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(page.get_by_label("Capacity", exact=True)).to_be_focused()
    page.keyboard.type("7\n")
    assert on_canvas(page) == [("s", "t", "7")]
    sizes = "all => all.flatMap(control => [control.offsetWidth, control.offsetHeight])"
    assert min(page.locator(".editor :is(button, input, select):visible").evaluate_all(sizes)) >= 44


def test_the_table_edits_the_canvas_by_keyboard_and_a_bad_cell_changes_nothing(editor):
    editor.get_by_label("New: From").focus()
    for row in ("s", "a", "4"), ("a", "t", "1/3"):
        for text, key in zip(row, ("Tab", "Tab", "Enter"), strict=True):
            editor.keyboard.type(text)
            editor.keyboard.press(key)
    assert on_canvas(editor) == [("s", "a", "4"), ("a", "t", "1/3")]

    for text in "2.5", "lots":
        editor.get_by_label("Capacity, edge 1").fill(text)
        editor.keyboard.press("Enter")
        assert on_canvas(editor)[0] == in_table(editor)[0] == ("s", "a", "5/2")
    expect(editor.locator(".editor-problem")).to_contain_text("“lots”")

    editor.get_by_label("Reverse edge 2").press("Enter")
    expect(editor.locator(".editor-advice")).to_contain_text("No path leads from “s” to “t”")
    editor.get_by_role("button", name="3 nodes").press("Enter")
    editor.get_by_label("Name, node 3").fill("pump")
    editor.keyboard.press("Enter")
    assert on_canvas(editor) == [("s", "pump", "5/2"), ("t", "pump", "1/3")]


def test_a_bad_file_keeps_the_network_and_a_good_one_is_reported_and_saved(editor):
    editor.get_by_label("Samples").select_option("diamond")
    diamond = on_canvas(editor)
    upload(editor, "bad.csv", "from,to,capacity\ns,a,4\na,t,wide\n")
    expect(editor.get_by_role("dialog")).to_contain_text("line 3")
    assert on_canvas(editor) == diamond

    upload(editor, "wells.csv", "from,to\nx,m\ny,m\nm,z\n")
    press(editor, "Open it")
    advice = editor.locator(".editor-advice")
    expect(advice).to_contain_text("Opened “wells.csv” as a flow network.")
    expect(advice).to_contain_text("No capacities")
    expect(advice).to_contain_text("Cannot tell which node is the source")
    expect(editor.get_by_role("button", name="Explore it")).to_be_disabled()
    editor.get_by_label("Source", exact=True).select_option("y")
    expect(editor.get_by_role("button", name="Explore it")).to_be_enabled()

    press(editor, "Save or share…")
    with editor.expect_download() as download:
        editor.get_by_role("link", name="Download").click()
    saved = formats.load(Path(download.value.path()))
    assert (saved.source, saved.sink, len(saved.edges)) == ("y", "z", 3)


def test_a_damaged_link_is_explained_and_text_that_reads_two_ways_is_asked_about(page):
    visit(page, "/draw?v=1&net=eNotjFEOgDAIQ")
    expect(page.locator(".editor-problem")).to_contain_text("damaged")

    press(page, "Open or paste…")
    page.get_by_label("Or paste text").fill("0 2 3\n0 0 4\n0 0 0")
    press(page, "Read the text")
    expect(page.get_by_role("dialog")).to_contain_text("ambiguous")
    press(page, "matrix")
    press(page, "Open it")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert [capacity for _, _, capacity in on_canvas(page)] == ["2", "3", "4"]


def test_typing_outlasts_a_click_outside_the_preview_and_a_refused_row(editor):
    press(editor, "Open or paste…")
    editor.get_by_label("Or paste text").fill("s,a,4\na,t,3")
    editor.mouse.click(5, 400)
    settle(editor)
    expect(editor.get_by_label("Or paste text")).to_have_value("s,a,4\na,t,3")
    press(editor, "Read the text")
    press(editor, "Open it")

    fields = [editor.get_by_label(f"New: {label}") for label in ("From", "To", "Capacity")]
    for field, text in zip(fields, ("s", "t", "five"), strict=True):
        field.fill(text)
    for _ in range(2):
        editor.keyboard.press("Enter")
        settle(editor)
        assert [field.input_value() for field in fields] == ["s", "t", "five"]
    fields[2].fill("5")
    editor.keyboard.press("Enter")
    assert on_canvas(editor)[-1] == ("s", "t", "5")
    assert [field.input_value() for field in fields] == ["", "", ""]


def test_the_dialogs_refuse_close_and_give_a_link_that_works(editor, new_page):
    dialog = editor.get_by_role("dialog")
    upload(editor, "huge.csv", "s" * (formats.MAX_FILE_BYTES + 1))
    expect(dialog).to_contain_text("larger than the limit of 5 MB")
    editor.keyboard.press("Escape")
    settle(editor)
    expect(dialog).to_have_count(0)
    expect(editor.get_by_role("button", name="Open or paste…")).to_be_focused()

    press(editor, "Random…")
    dialog.get_by_label("Matching graph").check()
    dialog.get_by_label("Edges").fill("300")
    press(editor, "Make it")
    expect(dialog).to_contain_text("choose from 5 to 9 edges")
    expect(dialog.get_by_label("Edges")).to_have_value("300")
    dialog.get_by_label("Edges").fill("6")
    press(editor, "Make it")
    expect(editor.get_by_label("Title")).to_have_value("Random graph (6 nodes, 6 edges, seed 1)")

    press(editor, "Save or share…")
    other = new_page()
    visit(other, dialog.get_by_label("Link").input_value())
    assert len(drawn(other, "graph")["edges"]) == 6
    press(editor, "Close")
    expect(dialog).to_have_count(0)


def test_the_largest_file_gets_tables_that_can_be_edited(editor):
    edges = [{"source": str(i), "target": str(i + 1), "capacity": i % 97 + 1} for i in range(20_000)]
    nodes = [{"id": str(i)} for i in range(20_001)]
    upload(editor, "long.json", json.dumps({"directed": True, "nodes": nodes, "edges": edges}))
    press(editor, "Open it")
    expect(editor.locator(".editor-hint")).to_contain_text("Too large to draw", timeout=60_000)
    expect(editor.locator(".editor-advice")).to_contain_text("too large for a link")
    press(editor, "Previous page")
    press(editor, "Delete edge 20000")
    assert in_table(editor)[-1][:2] == ("19998", "19999")


def test_a_drawn_diamond_steps_to_its_answer_and_a_reload_finds_the_same_step(editor):
    draw_diamond(editor)
    editor.get_by_role("button", name="Explore it").click()
    forwards = editor.get_by_role("button", name="Next", exact=True)
    expect(forwards).to_be_enabled()
    while forwards.is_enabled():
        forwards.click()
        settle(editor)
    narration = editor.locator(".narration")
    expect(narration).to_contain_text("jam at γ* = 1")
    step, told = editor.get_by_label("Step", exact=True).input_value(), narration.inner_text()

    editor.reload()
    expect(editor.get_by_label("Step", exact=True)).to_have_value(step)
    expect(narration).to_have_text(told, use_inner_text=True)
    editor.get_by_role("link", name="Draw").click()
    expect(editor.locator(".editor tbody tr")).to_have_count(5)


def test_names_that_look_like_markup_stay_text_on_draw_and_explore(editor):
    tag, other = "<img src=x>", "*a*</p>$y$"
    rows = [("s", tag, "2"), (tag, other, "5"), (other, tag, "1"), (other, "t", "3")]
    upload(editor, "names.csv", "\n".join(map(",".join, [("from", "to", "capacity"), *rows])))
    press(editor, "Open it")
    expect(editor.locator(".editor-advice")).to_contain_text(f"{tag} → {other} → {tag} is a cycle")
    assert on_canvas(editor) == in_table(editor) == rows
    expect(editor.locator('img[src="x"]')).to_have_count(0)

    editor.get_by_role("button", name="Explore it").click()
    for _ in range(3):  # to the step that names an unbalanced node
        press(editor, "Next")
    assert {node["name"] for node in drawn(editor, "network")["nodes"]} == {"s", tag, other, "t"}
    expect(editor.locator(".narration")).to_contain_text(tag)
    expect(editor.locator('img[src="x"], .katex')).to_have_count(0)


def test_a_long_name_wraps_in_its_cell_and_can_still_be_edited(page):
    name = "Treatment Works Upper Valley North"
    visit(page, f"/draw?v=1&net={link.encode(network_of(('s', name, 1), (name, 't', 1)))}")
    short, long = (page.get_by_label(f"{end}, edge 1", exact=True) for end in ("From", "To"))
    assert long.bounding_box()["height"] > 1.4 * short.bounding_box()["height"]
    long.fill("Works")
    page.keyboard.press("Enter")
    settle(page)
    expect(page.get_by_label("To, edge 1", exact=True)).to_have_value("Works")
