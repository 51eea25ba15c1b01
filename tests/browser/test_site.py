"""The static site, below a sub-folder of a plain file server. Python is slow to start there, so each test does much."""

import io
import json
import re
from urllib.parse import urlsplit
from xml.etree import ElementTree
from zipfile import ZipFile

from openpyxl import Workbook
from playwright.sync_api import expect

import mmf
from benchmarks.networks import small_cyclic
from mmf.cli import main
from mmf.formats import link
from mmf.formats.samples import samples
from mmf.model.generate import Dice, random_network
from mmf.model.network import Edge
from mmf.solvers.reports import trace_json
from mmf.teaching.questions.editions import exercises
from tests.browser.driving import serving_files, settle, visit
from tests.browser.exploring import button, download, position, press, title
from tests.browser.test_keeping import OLD, answer_the_third_question

IN_WORKER = """async ([code, given]) => {
  const pyodide = await (await import("./python.js")).python;
  return pyodide.runPython(code, {globals: pyodide.toPy({given})});
}"""
SOLVING = """
import json, mmf
from mmf.formats import link
from mmf.solvers.reports import trace_json
problem = link.decode(given).problem()
traces = ["".join(trace_json("", mmf.trace(problem, n, early_stop=n == 2 and len(problem.edges) > 14), False))
          for n in (1, 2)]
json.dumps([traces, mmf.solve(problem).status, str(mmf.solve(problem).value)])
"""
SOLVING_BOTH = """
import mmf
from mmf.formats import link
problem = link.decode(given).problem()
f"{mmf.solve(problem).value} {mmf.solve(problem, u_flow=True).value}"
"""


def go_to(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    settle(page)


def seeded(seed, unit):
    network = random_network(6 + seed % 2, 8 + seed % 4, Dice(seed))
    edges = (Edge(u, v, c * unit + i % 3 * (unit > 1)) for i, (u, v, c) in enumerate(network.edges))
    return network.changed(edges=tuple(edges)).problem()


def test_the_site_gives_the_native_traces_and_exercises(page, site):
    visit(page, f"{site}/learn/")
    problems = [sample for name, sample in samples().items() if name not in ("too-large-grid", "matching-odd-cycle")]
    problems += [seeded(seed, unit) for seed in range(4) for unit in (1, 10**5, 3 * 10**9, 10**13)]
    problems += [random_network(20, 21, Dice(0))]  # past the table of cuts
    for problem in problems:
        traces, status, value = json.loads(page.workers[0].evaluate(IN_WORKER, [SOLVING, link.encode(problem)]))
        for n, theirs in enumerate(traces, 1):
            ours = mmf.trace(problem, n, early_stop=n == 2 and len(problem.edges) > 14)
            assert json.loads(theirs) == json.loads("".join(trace_json("", ours, False)))
        assert (status, value) == ("optimal", str(mmf.solve(problem).value))

    for problem in samples()["roundabout"], samples()["two-way-street"], *map(small_cyclic, range(12)):
        theirs = page.workers[0].evaluate(IN_WORKER, [SOLVING_BOTH, link.encode(problem)])
        assert theirs == f"{mmf.solve(problem).value} {mmf.solve(problem, u_flow=True).value}"

    sets = "(exercises(7, level, edition=edition) for level in (1, 2, 3) for edition in (1, 2))"
    asked = f"[(q.prompt, q.form, q.solution().steps) for each in {sets} for q in each.values()]"
    code = f"from mmf.teaching.questions.editions import exercises\nstr({asked})"
    assert page.workers[0].evaluate(IN_WORKER, [code, None]) == str(eval(asked, {"exercises": exercises}))

    # With some 100,000 vertices in one block, the number of a pair of them passes 32 bits.
    code = "import mmf\nfrom mmf.model.generate import *\n"
    code += "run = mmf.trace(random_network(20, 21, Dice(1)), 2, time_limit=600)"
    counts = page.workers[0].evaluate(IN_WORKER, [f"{code}\nstr([i.vertex_count for i in run.iterations])", None])
    assert counts == str([i.vertex_count for i in mmf.trace(random_network(20, 21, Dice(1)), 2).iterations])


def test_the_site_downloads_the_bank_that_the_command_writes(page, site, tmp_path):
    address = f"{site}/practice/?v=1&seed=7&level=1&topics=augmenting,gamma"
    visit(page, address)
    page.get_by_text("Print", exact=True).click()
    with page.expect_download(timeout=120_000) as download:
        button(page, "Question bank for Moodle").click()
    assert main(["quiz", address, "-o", str(tmp_path / "bank.xml")]) == 0
    ours, theirs = (ElementTree.parse(file) for file in (tmp_path / "bank.xml", download.value.path()))
    for part in "question/questiontext/text", "question/answer/text":
        assert [text.text for text in theirs.iterfind(part)] == [text.text for text in ours.iterfind(part)] != []


def test_the_site_downloads_the_beamer_file_that_the_command_writes(page, site, tmp_path):
    address = f"{site}/explore?v=1&net={link.encode(samples()['diamond'])}&algorithm=2&steps=graph,1-cut,answer"
    visit(page, address)
    saved = download(page, "Beamer")
    assert saved.suggested_filename.endswith("-algorithm-2.tex")
    assert main(["export", address, "-o", str(tmp_path / "talk.tex")]) == 0
    ours, theirs = (file.read_text("utf-8") for file in (tmp_path / "talk.tex", saved.path()))
    assert theirs.split("\n% picture ")[0] == ours.split("\n% picture ")[0]
    assert theirs.count(r"\end{tikzpicture}") == 7


def test_the_opening_steps_without_python_and_python_then_takes_over(page, site, app_url):
    held = []
    page.context.route("**/worker.js", lambda route: held.append(route))
    page.goto(f"{site}/")
    for _ in range(3):
        button(page, "Next").click()
    expect(page.get_by_label("Step", exact=True)).to_have_value("3")
    shown = title(page)
    while not held:
        page.wait_for_timeout(50)
    held[0].continue_()
    settle(page)
    assert (title(page), position(page), page.url.rpartition("=")[2]) == (shown, 3, "1-violation")

    page.get_by_label("Sample").select_option("roundabout")
    press(page, "Exact")
    u_flow = mmf.solve(samples()["roundabout"], u_flow=True)
    expect(page.get_by_text(f"Through traffic: {u_flow.value}", exact=True).first).to_be_visible()

    page.get_by_label("Sample").select_option(label="campus")
    page.keyboard.press("End")
    press(page, "Exact")
    assert title(page) == "Minimum maximal flow: 5"
    press(page, "Algorithm II")
    assert any(name.endswith(".svg") for name in ZipFile(download(page, "Every step").path()).namelist())

    go_to(page, "Draw")
    expect(page).to_have_title("Draw · Minimum maximal flow")
    expect(page.locator('.editor-handles [data-type="edge"]')).to_have_count(2)
    address = page.url.removeprefix(site)
    page.go_back()
    expect(button(page, "Algorithm II")).to_have_attribute("aria-pressed", "true")
    visit(page, app_url + address)
    expect(page.locator('.editor-handles [data-type="edge"]')).to_have_count(2)


def test_a_long_run_shows_its_progress_and_can_be_cancelled_in_a_frame(page, folder, site):
    address = f"{site}/explore?v=1&net={link.encode(samples()['too-large-grid'])}&algorithm=2"
    (folder / "course.html").write_text(f'<iframe src="{address}" width="1300" height="740"></iframe>')
    page.goto(site.replace("course/mmf", "course.html"))
    frame = page.frame_locator("iframe")
    expect(frame.locator(".status")).to_contain_text(re.compile("[1-9] of at most 30 s"), timeout=120_000)
    button(frame, "Next").click()
    expect(frame.get_by_label("Step", exact=True)).to_have_value("1")
    button(frame, "Cancel").click()
    expect(frame.locator(".status")).to_contain_text("Stopped at your request")
    button(frame, "Exact").click()
    expect(frame.locator(".narration h2")).to_contain_text(f": {mmf.solve(samples()['too-large-grid']).value}")


def test_after_one_visit_it_works_offline_with_files_and_has_kept_the_work(page, folder):
    with serving_files(folder) as url:
        visit(page, f"{url}/course/mmf/practice?v=1&seed=1&level=1")
        press(page, "3")
        page.locator(".question input[type=text]").fill("2")
        press(page, "Check")
        page.wait_for_function("navigator.serviceWorker.controller")
    visit(page, f"{url}/course/mmf/learn?chapter=2")
    assert urlsplit(page.url)[2:4] == ("/course/mmf/learn/", "chapter=2&part=bounds")
    go_to(page, "Jam")
    press(page, "What if")
    press(page, "Every road")
    expect(page.locator(".narration")).to_contain_text("helps most: it then lets 10 through")
    go_to(page, "Practice")
    expect(page.locator(".practice-score")).to_have_text("Score 2 of 20")
    page.get_by_text("Print", exact=True).click()
    press(page, "Key, with the solutions")
    expect(page.frame_locator("iframe.mmf-printed").locator("h1")).to_contain_text("Key")

    go_to(page, "Draw")
    book = Workbook()
    for row in ("from", "to", "capacity"), ("s", "Köln", 7), ("Köln", "t", 5):
        book.active.append(row)
    book.save(saved := io.BytesIO())
    press(page, "Open or paste…")
    page.locator("input[type=file]").set_input_files({"name": "a.xlsx", "mimeType": "", "buffer": saved.getvalue()})
    press(page, "Open it")
    press(page, "Save or share…")
    with page.expect_download() as started:
        page.get_by_role("link", name="Download").click()
    assert mmf.load(started.value.path()).edges == (("s", "Köln", 7), ("Köln", "t", 5))
    assert page.get_by_label("Link").input_value().startswith(f"{url}/course/mmf/?v=1&net=")


def test_a_moved_site_keeps_its_work_and_one_cache_and_ignores_foreign_parameters(page, folder, tmp_path):
    (tmp_path / "4").symlink_to(folder / "course" / "mmf")
    with serving_files(tmp_path) as url:
        page.goto(f"{url}/4/mmf-site.json")
        page.evaluate("(old) => localStorage['mmf /3/ draw'] = old", OLD["draw"])  # from an upload with no identity
        visit(page, f"{url}/4/practice/?v=1&seed=1&level=1")
        answer_the_third_question(page)
        page.wait_for_function("navigator.serviceWorker.controller")
        (tmp_path / "4").rename(tmp_path / "elsewhere")
        page.goto(f"{url}/elsewhere/?embed=1")
        expect(page.locator(".explore")).to_be_visible()
        expect(page.locator(".site-starting")).to_be_visible()
        go_to(page, "Practice")
        expect(page.locator(".practice-score")).to_have_text("Score 2 of 20")
        go_to(page, "Draw")
        expect(button(page, "2 edges")).to_be_visible()
        page.wait_for_function("navigator.serviceWorker.controller")
        assert len(page.evaluate("caches.keys()")) == 1


def test_it_is_small_enough_and_ships_its_licences(folder):
    assert sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) <= 31 * 10**6
    text = (folder / "course" / "mmf" / "licences.txt").read_text("utf-8")
    for name in "Mozilla Public License", "PYTHON SOFTWARE FOUNDATION", "NumPy Developers", "Plotly", "Open Font":
        assert name in text
    for holder in "Emscripten authors", "Rich Felker", "Stefan Krah", "Almende", "Mark Adler", "Timothy O'Malley":
        assert re.search(f"Copyright.*{holder}", text)
    assert not re.search("<copyright holders>|<owner>|YEAR by AUTHOR", text)
