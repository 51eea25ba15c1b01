"""`mmf quiz`. The bank is marked by tests/oracles/moodle.py, which sees only what a student would."""

import re
from fractions import Fraction
from html import unescape
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest

from mmf.cli import main
from mmf.screens.practice.moodle_text import text_element
from mmf.screens.practice.sets import SetName
from mmf.teaching.notation import say
from mmf.teaching.questions.spellings import spellings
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
PLAIN_TAGS = {
    "p",
    "b",
    "i",
    "sub",
    "sup",
    "span",
    "small",
    "bdi",
    "br",
    "wbr",
    "img",
    "ol",
    "li",
    "table",
    "tr",
    "th",
    "td",
}
THIRDS = network_of(
    *(("s", "a", "2/3"), ("s", "b", "2/3"), ("a", "b", "1/3"), ("a", "b", "1/3"), ("a", "t", "2/3"), ("b", "t", "2/3"))
)
WAY_BACK = network_of(("s", "a", "1.5"), ("a", "t", "2.5"), ("t", "b", 2), ("b", "s", 3), ("a", "b", 1), ("b", "a", 1))


def link(problem):
    return f"http://127.0.0.1:8501/practice?{urlencode(SetName(1, 1, problem).address)}"


def written(tmp_path, *arguments):
    assert main(["quiz", *map(str, arguments), "-o", str(tmp_path / "bank.xml")]) == 0
    return (tmp_path / "bank.xml").read_text("utf-8")


def check_words(question):
    """They survive Moodle's editor, ask only for what can be done there, and say truly how many choices are right."""
    html = " ".join(text.text or "" for text in question.iter("text"))
    assert set(re.findall(r"<(\w+)", html)) <= PLAIN_TAGS
    assert not re.search(r"(?i)\b(mark|tick|ticked|click|circle|build|find|split|other right)\b", moodle.words(html))
    if question.get("type") == "multichoice":
        right = [choice for choice, gets_the_mark in moodle.marks(question).items() if gets_the_mark]
        assert ("any of them counts" in html) == (len(right) > 1)
        if worked := re.search(r"reaches the sink, by (.+?)\.", moodle.words(html)):
            assert ("not among the choices" in html) == (worked[1] not in right)


def marked(topic, question):
    """The right answers, once every mark has been checked."""
    marks = moodle.marks(question)
    assert moodle.picture(question.find("generalfeedback")) and "<li>" in question.findtext("generalfeedback/text")
    check_words(question)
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


@pytest.mark.parametrize(
    ("value", "right", "wrong"),
    [
        (
            "2",
            ["2", " 2 ", "2.", "2.000", "2,0", "2/1", "4/2", "+2"],
            ["2.05", "20", "12", "-2", "2/3", "2,000", "2 or 3"],
        ),
        (
            "3/2",
            ["1.500", "1,50", "3/ 2", "3 /2", "+3/2", "6/4"],
            ["1.55", "15", "1,500", "3/20", "13/2", "1 1/3", "3"],
        ),
        ("1/2", [".5", "0,500", "+0.50"], ["5", "0.05", "-0.5"]),
        ("2/3", ["2/3", "4/6"], ["0.67", "0.6667", "2"]),
        ("0", ["0", "0.000", "+0"], ["", ".", "10", "0.01"]),
        ("1200", ["1200", "1 200", "1200.00"], ["1.200", "1,200", "12000"]),
        (None, ["− ∞", "–inf", "-INF", "- Infinity", "−\\infty"], ["inf", "+∞", "∞", "--inf", "-inf or 2", "0"]),
    ],
)
def test_moodle_would_take_the_spellings_that_students_use_and_no_wrong_number(value, right, wrong):
    answers = [f'<answer fraction="100"><text>{text}</text></answer>' for text in spellings(value and Fraction(value))]
    question = ElementTree.fromstring(f"<question><usecase>0</usecase>{''.join(answers)}</question>")
    assert [text for text in right + wrong if moodle.gets_the_mark(question, text)] == right
    assert len(answers) < 50  # each is a row in Moodle's editor


def test_a_formula_is_plain_html_with_its_bar_and_its_scripts():
    html = unescape(text_element(say("`l(X̄, X) > γ_k` in `L^{k+1}`, `γ*`, `−∞`"))).replace("\xa0", " ")
    bar = '<span role="img" aria-label="X bar" style="text-decoration: overline"><i>X</i></span>'
    formulas = (
        f"<i>l</i>({bar}, <i>X</i>) > <i>γ</i><sub><i>k</i></sub> in <i>L</i><sup><i>k</i> + 1</sup>, <i>γ</i>*, −∞"
    )
    assert html == f"<text><![CDATA[{formulas}]]></text>"


def test_every_category_names_the_users_network(tmp_path):
    (tmp_path / "old town.csv").write_text("from,to,capacity\nQuay,Mill,2\nMill,Gate,1\n")
    for file, named in (
        (tmp_path / "old town.csv", "“old town”"),
        ("rush-hour", "“Rush hour”"),
        (link(THIRDS), "from s to t"),
    ):
        bank = ElementTree.fromstring(written(tmp_path, file, "--topics", "maximal,gamma", "--variants", 1).encode())
        assert [named in text.text for text in bank.iterfind("question/info/text")] == [True, True]


def test_without_a_file_nothing_speaks_of_this_network(tmp_path, capsys):
    xml = written(tmp_path, "--seed", 1, "--edition", 1, "--topics", "matching", "--variants", 200)
    said = capsys.readouterr()
    assert "of 200, as no other was found" in said.err and "this network" not in said.err + said.out + xml
    assert "--edition 1" in said.out  # without it, the options would give the newest


def test_names_stay_text(tmp_path):
    a, b = "<i>]]>&amp; {1:SA:=x} $$y$$", '_____ \\(z\\) src="@@PLUGINFILE@@/x \x01'
    network = network_of(("s", a, 1), ("s", b, 1), (a, b, 1), (a, "t", 1), (b, "t", 1)).changed(title="a/</text>")
    xml = written(tmp_path, link(network.problem()), "--variants", 1)
    bank = moodle.categories(xml)
    assert not re.search(r"<i>]|<i>&#93;|[{}$]|__|\\\(", xml) and xml.count("@@PLUGINFILE@@") == 2 * len(bank)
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
