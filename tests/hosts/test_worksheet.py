"""`mmf worksheet`, from the command to the paper."""

import re
from urllib.parse import urlencode

import pytest
from markupsafe import Markup

from mmf.cli import main
from mmf.formats.samples import samples
from mmf.screens import practice
from mmf.screens.practice.events import TypeSet
from mmf.screens.practice.sets import SetName
from mmf.screens.practice.worksheet import worksheet
from tests.oracles import network_of


def written(tmp_path, *arguments):
    sheet, key = tmp_path / "sheet.html", tmp_path / "key.html"
    assert main(["worksheet", *arguments, "-o", str(sheet), "--key", str(key)]) == 0
    return sheet.read_text("utf-8"), key.read_text("utf-8")


def described(html):
    """Each figure's edges and amounts, as a screen reader gets them."""
    return re.findall(r"<desc>(.*?)</desc>", html)


@pytest.mark.parametrize("problem", [None, samples()["zigzag"]])
def test_paper_and_screen_ask_the_same(tmp_path, problem):
    name = SetName(24505, 2, problem)
    sheet, key = written(tmp_path, *["zigzag"] * bool(problem), "--seed", "24505", "--level", "2")
    assert written(tmp_path, f"http://127.0.0.1:8501/practice?{urlencode(name.address)}") == (sheet, key)
    for i, question in enumerate(name.questions.values()):
        state = practice.start(name.address | {"question": str(i + 1)})
        assert question.prompt in sheet
        if question.form.on_graph != "edge":  # those are bare on paper
            assert described(practice.board(state).html) == [described(sheet)[i]]
        assert all(step in key and step not in sheet for step in question.solution().steps)


def test_the_key_answers_every_question_before_working_it():
    key = worksheet(SetName(1, 1, samples()["rush-hour"]), key=True)
    answers = re.findall(r'<p class="answer">.*?<b>(.+?)</b>', key)
    assert len(answers) == key.count("<section>") and answers[-1].startswith("7,")


@pytest.mark.parametrize(("region", "width"), [("de_DE.UTF-8", 595), ("en_US.UTF-8", 612)])
def test_ten_questions_take_five_pages_of_either_paper(tmp_path, monkeypatch, read_pdf, region, width):
    monkeypatch.setenv("LC_PAPER", region)
    assert main(["worksheet", "--seed", "2", "--level", "3", "-o", str(tmp_path / "sheet.pdf")]) == 0
    pages = read_pdf(tmp_path / "sheet.pdf")
    assert [round(float(page.mediabox.width)) for page in pages] == [width] * 5
    assert "Mark a violated cut" in " ".join(pages[1].extract_text().split())


def test_variants_differ_and_each_has_its_key(tmp_path, capsys):
    sheet, key = written(tmp_path, "--seed", "4", "--topics", "augmenting, maximal", "--variants", "3")
    assert "3 variants of 2 questions, from --seed 4 --level 1 --edition 2 --topics" in capsys.readouterr().out
    assert len(set(described(sheet))) == 6
    for i, (asked, solved) in enumerate(zip(sheet.split("<header>")[1:], key.split("<header>")[1:], strict=True), 1):
        assert asked.count(f"Variant {i}<") == solved.count(f"Variant {i}<") == 3
        assert re.findall(r"\w→\w \d/\d", asked) == re.findall(r"\w→\w \d/\d", solved) != []


def test_only_the_key_has_the_variants_codes_and_each_opens_its_variant(tmp_path):
    sheet, key = written(tmp_path, "--seed", "31415", "--topics", "maximal", "--variants", "3")
    codes = re.findall(r"Set <b>(.+?)</b>", key)
    assert codes[0] == "31415-E2-M" and not any(code in sheet for code in codes)
    for code, figure in zip(codes, described(sheet), strict=True):
        assert described(practice.board(practice.after(practice.start({}), TypeSet(code))).html) == [figure]


def test_fewer_variants_are_written_where_no_more_differ(tmp_path, capsys):
    sheet, _ = written(tmp_path, "diamond", "--topics", "least-flow", "--variants", "3")
    assert sheet.count("<header>") == 1 and "Only 1 variant of 3" in capsys.readouterr().err


def test_questions_that_cost_too_much_are_left_out_and_named(tmp_path, capsys):
    edges = [edge for v in "stabcdefghi" for edge in ((v, "hub", 2), ("hub", v, 3))]
    name = SetName(1, 1, network_of(*edges, ("s", "hub", 1), ("t", "hub", 1)))
    sheet, key = written(tmp_path, f"http://127.0.0.1:8501/practice?{urlencode(name.address)}")
    assert "left out" not in sheet  # that is for the teacher
    for told in key, capsys.readouterr().err, practice.board(practice.start(name.address)).html:
        assert "left out, as too much work on this network: Surviving vertices, Stopping test." in told


def test_names_stay_text_and_no_number_is_lost_in_a_crowd():
    evil = "<evil>"
    network = network_of(*[("s", evil, 10**9 + i) for i in range(12)], (evil, "t", 7)).changed(title=evil).problem()
    sheet, key = (worksheet(SetName(1, 1, network), key=key) for key in (False, True))
    assert "<evil" not in sheet + key
    last = Markup(re.sub(r"<desc>.*?</desc>", "", sheet.rpartition("<section>")[2])).striptags()
    assert all(str(capacity) in last for capacity in network.capacities)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["too-large-grid", "-o", "sheet.html"], "No question suits this network"),
        (["-o", "sheet.html", "--key", "key.docx"], ".pdf or .html"),
        (["-o", "sheet.html", "--key", "./sheet.html"], "would overwrite"),
        (["--topics", "cut,cuts", "-o", "sheet.html"], "“cuts” is no topic"),
        (["--edition", "3", "-o", "sheet.html"], "from 1 to 2"),
        (["--variants", "0", "-o", "sheet.html"], "from 1 to 200"),
        (["diamond", "--topics", "matching", "-o", "sheet.html"], "give no question"),
        (["--seed", "-1", "-o", "sheet.html"], "whole number"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert main(["worksheet", *arguments]) == 2
    assert words in capsys.readouterr().err and not list(tmp_path.iterdir())
