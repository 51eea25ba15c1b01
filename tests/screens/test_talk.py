"""A lecturer's talk, and the rules and their comparison in Explore."""

import re
import zipfile
from urllib.parse import urlencode

import pytest
from markupsafe import Markup

import mmf
from mmf.cli import main
from mmf.formats import link
from mmf.screens.explore import events as on
from mmf.solvers.rules import RULES
from mmf.solvers.tracing import Algorithm
from mmf.teaching.notation import plain_text
from mmf.web.events import ChooseSample, ClickNode, Go, Present, Turn
from tests.screens.driving import address, after, html, opened, shown

RUSH_HOUR = mmf.load("rush-hour")
REMARK = "<i>`γ`</i> {0} & 100%: a|b"


def explore(drawing=RUSH_HOUR, **place):
    return opened("explore", {"v": "1", "net": link.encode(drawing), **{name: str(place[name]) for name in place}})


def talk():
    return after(explore(algorithm=2), on.SuggestTalk(), on.Remark("1-cut", REMARK))


def compared(visit):
    rows = re.findall(r"<tr tabindex[^>]*OpenRun.*?</tr>", html(visit), re.S)
    return [[plain_text(Markup(cell)) for cell in re.findall("<td.*?</td>", row)] for row in rows]


def test_present_keeps_to_the_suggested_steps_and_carries_the_remarks():
    last = len(mmf.trace(RUSH_HOUR, 2).iterations)
    wanted = ["graph", "start", "1-choose", "1-violation", "1-cut", "1-evaluate", f"{last}-test", "complete", "answer"]
    assert address(talk())["steps"] == ",".join(wanted)
    visit = after(opened("explore", address(talk())), Present(True))
    for step in wanted:
        assert address(visit)["step"] == step
        assert bool(re.search('class="remark[^>]*>[^<]', html(visit))) == (step == "1-cut") and "<i>" not in html(visit)
        visit = after(visit, Turn(1))
    assert address(after(visit, Go(4)))["step"] == "1-cut"
    assert shown(talk())["board"]["steps"]["played"] == [0, 1, 2, 3, 4, 5, 5 * last + 1, 5 * last + 2, 5 * last + 3]


def test_a_changed_run_says_which_step_it_lacks_and_keeps_the_remark():
    changed = after(talk(), on.Remark("6-cut", "Look here"), on.ChooseAlgorithm(Algorithm.ONE))
    assert "This run has no step 6-cut, so the talk passes over it. Its remark is kept: “Look here”" in html(changed)
    back = after(opened("explore", address(changed)), on.ChooseAlgorithm(Algorithm.TWO), on.OpenStep("6-cut"))
    assert 'value="Look here"' in html(back) and "has no step" not in html(back)
    assert "steps" not in address(after(back, ChooseSample("diamond")))
    assert address(after(back, ChooseSample("diamond"), ChooseSample("rush-hour")))["steps"]


def test_export_takes_the_talk_from_a_link_or_from_steps(tmp_path, capsys):
    url, figures = f"http://localhost/?{urlencode(address(talk()))}", tmp_path / "talk.zip"
    assert main(["export", url, "--steps", "answer,1-cut", "-o", str(figures)]) == 0
    names = zipfile.ZipFile(figures).namelist()
    assert {re.search(r"step-\d+-(1-cut|answer)", name)[1] for name in names} == {"1-cut", "answer"}
    assert [zipfile.ZipFile(figures).read(name).decode() for name in names if name.endswith("txt")] == [REMARK + "\n"]
    assert main(["export", url, "--algorithm", "1", "-o", str(tmp_path / "talk.html")]) == 0
    assert (tmp_path / "talk.html").read_text().count('class="step" type') == 8
    assert "so the talk passes over it" in capsys.readouterr().err
    for steps, cause in ("9-cut", "has no step 9-cut"), ("1-trim", "“1-trim” names no step"), (",", "names no step"):
        assert main(["export", "diamond", "--algorithm", "1", "--steps", steps, "-o", str(figures)]) == 2
        assert cause in capsys.readouterr().err


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_is_in_the_link_and_gives_the_same_run_on_the_command_line(rule, capsys):
    visit = after(explore(algorithm=2), on.ChooseRule(rule), on.ChooseSeed("7"), on.OpenTab("compare"))
    assert address(visit).get("seed") == ("7" if rule == "random" else None)
    for (name, _, iterations, *_), algorithm, early in zip(compared(visit), "1122", (False, True) * 2, strict=True):
        run = mmf.trace(RUSH_HOUR, algorithm, early_stop=early, rule=rule, seed=7)
        assert int(iterations) == len(run.iterations) and ("early" in name) == early
    main(["trace", f"http://localhost/?{urlencode(address(visit))}"])
    linked = capsys.readouterr().out.partition('"result"')[0]
    main(["trace", "rush-hour", "--algorithm", "2", "--rule", rule, "--seed", "7"])
    assert linked == capsys.readouterr().out.partition('"result"')[0]


def test_a_row_opens_its_run_and_own_choices_keep_theirs():
    chosen = after(explore(mmf.load("diamond"), step="1-violation"), ClickNode("network", 2), on.OpenTab("compare"))
    assert [row[1] for row in compared(chosen)] == ["your choices, then smallest", *["smallest"] * 4]
    other = after(chosen, on.CompareRuns(True), on.OpenRun(Algorithm.TWO, True, "deepest", 1, False))
    assert len(compared(other)) == 17 and {"early": "1", "rule": "deepest"}.items() <= address(other).items()
    assert "choices" not in address(after(other, on.OpenRun(Algorithm.ONE, False, "smallest", 1, False)))
    assert address(after(other, on.OpenRun(Algorithm.ONE, False, "smallest", 1, True))) == address(chosen)


@pytest.mark.parametrize("place", [{"rule": "best"}, {"rule": "random", "seed": "x"}, {"steps": "1-cut,x"}])
def test_a_damaged_link_says_so(place):
    assert re.search("is damaged at|names no step", html(explore(**place)))


def test_the_seed_of_a_rule_names_no_set_of_exercises(tmp_path):
    url = f"http://localhost/?{urlencode(address(explore(mmf.load('diamond'), rule='random', seed=3)))}"
    assert main(["worksheet", url, "--topics", "maximal", "-o", str(tmp_path / "sheet.html")]) == 0
