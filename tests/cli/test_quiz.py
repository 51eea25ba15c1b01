"""`mmf quiz`. The bank is marked by tests/oracles/moodle.py, which sees only what a student would."""

import re
from fractions import Fraction
from urllib.parse import urlencode

import pytest

from mmf.cli import main
from mmf.screens.practice.sets import SetName
from mmf.teaching.questions.keyed import spellings
from mmf.teaching.questions.typed import is_minus_infinity, typed_number
from tests.oracles import moodle, network_of
from tests.screens.driving import opened, saved

TOPICS = [
    "maximal",
    "blocking-cut",
    "augmenting",
    "balance",
    "gamma",
    "cut",
    "survivors",
    "stop",
    "least-flow",
    "matching",
]
THIRDS = network_of(
    *(("s", "a", "2/3"), ("s", "b", "2/3"), ("a", "b", "1/3"), ("a", "b", "1/3"), ("a", "t", "2/3"), ("b", "t", "2/3"))
)
WAY_BACK = network_of(("s", "a", "1.5"), ("a", "t", "2.5"), ("t", "b", 2), ("b", "s", 3), ("a", "b", 1), ("b", "a", 1))


def link(problem):
    return f"http://127.0.0.1:8501/practice?{urlencode(SetName(1, 1, problem).address)}"


def written(tmp_path, *arguments):
    assert main(["quiz", *map(str, arguments), "-o", str(tmp_path / "bank.xml")]) == 0
    return (tmp_path / "bank.xml").read_text("utf-8")


def marked(topic, question):
    """The right answers, once every mark has been checked."""
    marks = moodle.marks(question)
    assert moodle.picture(question.find("generalfeedback")) and "<li>" in question.findtext("generalfeedback/text")
    if question.get("type") == "shortanswer":
        value = moodle.right_number(topic, question)
        assert ("-inf" if value is None else str(value)) in marks
        for text in marks:
            assert is_minus_infinity(text) if value is None else typed_number(text) == value
        return value
    assert (question.get("type"), question.findtext("single")) == ("multichoice", "true")
    assert marks == {choice: moodle.is_right(topic, question, choice) for choice in marks} and not all(marks.values())
    return tuple(choice for choice in marks if marks[choice])


@pytest.mark.parametrize("seed", range(3))
def test_every_right_answer_gets_the_mark_and_no_wrong_one(tmp_path, seed):
    bank = moodle.categories(written(tmp_path, "--seed", seed, "--level", 1 + seed % 3, "--variants", 4))
    assert list(bank) == TOPICS
    for topic, questions in bank.items():
        assert len({question.findtext("questiontext/text") for question in questions}) == 4
        assert len({marked(topic, question) for question in questions}) > 1


@pytest.mark.parametrize("network", [THIRDS, WAY_BACK], ids=["thirds", "way back"])
def test_on_a_given_network_there_may_be_fewer_variants(tmp_path, capsys, network):
    bank = moodle.categories(written(tmp_path, link(network), "--variants", 3))
    said = capsys.readouterr()
    assert len(bank) >= 7 and "--edition 2" in said.out and "Minimum maximal matching" in said.err
    assert said.err.count("of 3, as no other was found") == sum(len(questions) < 3 for questions in bank.values())
    for topic, questions in bank.items():
        for question in questions:
            marked(topic, question)
            shown = moodle.shown_network(moodle.picture(question.find("questiontext")), topic == "least-flow")[0]
            assert shown.edges == network.edges


@pytest.mark.parametrize("value", ["0", "7", "1200", "3/2", "-3/2", "1/8", "1/20", "2/3", "1000/3", "2401/2"])
def test_a_key_takes_only_spellings_of_its_number(value):
    texts = spellings(Fraction(value))
    assert value in texts and {typed_number(text) for text in texts} == {Fraction(value)}
    assert value.endswith("/3") or str(float(Fraction(value))) in texts


def test_names_stay_text(tmp_path):
    a, b = "<i>]]>&amp; {1:SA:=x} $$y$$", '_____ \\(z\\) src="@@PLUGINFILE@@/x \x01'
    network = network_of(("s", a, 1), ("s", b, 1), (a, b, 1), (a, "t", 1), (b, "t", 1)).changed(title="a/</text>")
    xml = written(tmp_path, link(network.problem()), "--variants", 1)
    bank = moodle.categories(xml)
    assert not re.search(r"<i>|[{}$]|__|\\\(", xml) and xml.count("@@PLUGINFILE@@") == 2 * len(bank)
    assert a in moodle.marks(bank["balance"][0]) and a in moodle.picture(bank["cut"][0].find("questiontext"))
    assert "<text>top/a-text-quiz-1-level-1-edition-2/cut</text>" in xml


def test_practice_downloads_the_same_bank(tmp_path):
    file = saved(opened("practice", {"seed": "8", "level": "2", "topics": "matching"}), "quiz")
    assert file["name"] == "quiz-8-M2-P.xml"
    assert file["text"] == written(tmp_path, "--seed", 8, "--level", 2, "--topics", "matching")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["-o", "bank.csv"], "ends in .xml"),
        (["--edition", "1", "--topics", "augmenting", "-o", "bank.xml"], "no topic of edition 1"),
        (["diamond", "--topics", "matching", "-o", "bank.xml"], "give no question"),
        (["too-large-grid", "-o", "bank.xml"], "No question suits this network"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert main(["quiz", *arguments]) == 2
    assert words in capsys.readouterr().err and not list(tmp_path.iterdir())
