"""The Beamer file: its frames, its words and its table. test_tikz.py has its pictures."""

import re
import subprocess
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest
from markupsafe import Markup

import mmf
from mmf.cli import main
from mmf.hosts import lecture
from mmf.hosts.lecture.beamer import latex
from mmf.teaching.glossary import GLOSSARY
from mmf.teaching.notation import name, say, total
from mmf.teaching.talk import Talk
from mmf.web.files import Export, Lecture
from tests.oracles import network_of
from tests.oracles.named import named_network


def beamer_file(trace, steps, remarks=""):
    file = lecture.exported(Lecture(trace, Export.BEAMER, Talk.parse(steps, remarks)))
    return file.joined([piece() for piece in file.pieces])


def frames(source):
    return re.findall(r"^\\begin\{frame\}.*?^\\end\{frame\}", source, re.DOTALL | re.MULTILINE)


def pages(pdf):
    text = subprocess.check_output(["pdftotext", "-raw", "-enc", "UTF-8", pdf, "-"], encoding="utf-8")
    return [without_spaces(page) for page in text.split("\f")[:-1]]


def without_spaces(text):
    return "".join(text.split())


def test_the_command_writes_short_frames_for_just_the_chosen_steps_and_then_the_table(tmp_path):
    output = tmp_path / "talk.TEX"
    assert main(["export", "rush-hour", "--algorithm", "2", "--steps", "1-violation,answer", "-o", str(output)]) == 0
    source = output.read_text("utf-8")
    violation, answer, *table = frames(source)
    assert violation.startswith(r"\begin{frame}{Find a violated cut}{$k = 0$ · find a cut}")
    assert r"$l(\bar X, X) = " in violation and r"\panel{The chosen vertex, and its cut}" in violation
    assert rf"$\gamma^* = {mmf.solve(mmf.load('rush-hour')).value}$" in answer
    assert table and all(frame.startswith(r"\begin{frame}{The run}") for frame in table)
    assert max(violation.count("\n"), answer.count("\n")) < 15
    talk, pictures = source.split("\\end{document}")
    assert "tikzpicture" not in talk
    asked_for = re.findall(r"\\panel.*\{([\w-]+)\}", violation + answer)
    assert sorted(asked_for) == sorted(re.findall(r"^% picture (.*)", pictures, re.MULTILINE))
    assert len(asked_for) == 6


@pytest.mark.parametrize(
    ("sentence", "written"),
    [
        (say("So `γ_k` = `−∞`."), r"So $\gamma_k = -\infty$."),
        (say("{} ≤ `γ*` ≤ {}", Fraction(1, 2), 3), r"$1/2 \le \gamma^* \le 3$"),
        (say("`L^{k+1}`, `γ̂` and `ξ̄`"), r"$L^{k+1}$, $\hat\gamma$ and $\bar\xi$"),
        (say("`0 ≤ l ≤ c` has 1,024 vertices"), r"$0 \le l \le c$ has 1,024 vertices"),
        (
            say("It sends {}, not {}.", total([Fraction(1), Fraction(2)]), Fraction(-3)),
            "It sends $1 + 2 = 3$, not $-3$.",
        ),
        (say("`l`({}) ≤ 1", name("a_1→b")), r"$l(\text{a\_1} \to \text{b}) \le 1$"),
        (say("Node {} is full.", name("1 + 1 = γ")), r"Node \textbf{1 + 1 = γ} is full."),
        (say("{}, {}", name("طنطا"), name("دمياط")), r"\textbf{\mbox{طنطا}}, \textbf{\mbox{دمياط}}"),
        ("≈33,000", r"$\approx$33,000"),
        ("about 1.3 × 10³⁰", r"about 1.3 $\times$ 10$^{30}$"),
        (Markup("a &lt;b&gt; &amp; c"), r"a \textless{}b\textgreater{} \& c"),
    ],
)
def test_a_sentence_is_written_as_a_lecturer_would_type_it(sentence, written):
    assert latex.sentence(sentence) == written


def test_every_symbol_of_the_glossary_becomes_a_formula_in_plain_latex():
    for symbol in GLOSSARY:
        assert re.fullmatch(r"\$[ -~]+\$", latex.sentence(say(f"`{symbol}`"))), symbol


def test_the_table_has_every_iteration_once_over_several_frames():
    trace = mmf.trace(named_network(2, 8, 11), 2)
    _, *table = frames(beamer_file(trace, "graph"))
    rows = [line.split(" & ") for frame in table for line in frame.splitlines() if re.match(r" +\d+ & ", line)]
    assert len(table) > 1
    assert [(int(row[0]), int(row[3].replace(",", ""))) for row in rows] == [
        (iteration.k, iteration.vertex_count) for iteration in trace.iterations
    ]


def test_numbers_are_decimals_where_the_capacities_are():
    trace = mmf.trace(network_of(("s", "a", "7.5"), ("a", "t", "2.5")), 2)
    violation, table = frames(beamer_file(trace, "1-violation"))
    assert "= 7.5$" in violation and r"\le 2.5$" in table


def test_it_compiles_and_awkward_names_and_remarks_print_as_they_were_typed(tmp_path, compile_tex):
    names = [r"\input{x} 5%", "R&D $a_b^c$", "#1 ~<|>", "\"a\"--'b'?`", "Тверь γ é"]
    edges = [("s", names[0], 3), *((u, v, 4 + i) for i, (u, v) in enumerate(pairwise([*names, "t"]))), ("s", "طنطا", 1)]
    network = replace(network_of(*edges), title=r"\end{frame} & 100%")
    remark = r"Is $\gamma^*$ 50% of #2? } { ^^5c ,, --- \\ ~ ✓"
    long_word = "W" * 140
    source = beamer_file(
        mmf.trace(network, 2), "graph,1-cut,answer", f"graph:{remark}\n1-cut:{long_word}\nanswer:\x01\x7f"
    )
    (file := tmp_path / "my talk é.tex").write_text(source, "utf-8", newline="\r\n")
    problem, trim, _, *table = pages(compile_tex(file))
    for typed in *names, remark, network.title:
        assert without_spaces(typed) in problem
    for typed in names:
        assert without_spaces(typed) in "".join(table)
    assert long_word in trim


def test_a_matching_compiles_and_its_figures_make_room_for_added_words(tmp_path, compile_tex):
    source = beamer_file(mmf.trace(mmf.load("matching-jobs"), 2), "graph,1-violation")
    added = r"Recall that \[ \gamma^* = \min_{l \in L} \gamma(l). \] " + "Some more words. " * 20
    (file := tmp_path / "talk.tex").write_text(source.replace("  \\end{words}", added + "\\end{words}"), "utf-8")
    printed = pages(compile_tex(file))
    assert len(printed) == len(frames(source))
    assert "Recallthat" in printed[1] and "promisedout" in printed[1]
