"""The Practice screen: a bar with the set and the score, above a question or the summary."""

from dataclasses import replace
from urllib.parse import quote

from markupsafe import Markup

from mmf.teaching.notation import counted
from mmf.teaching.questions.attempt import FULL_POINTS, Attempt
from mmf.teaching.questions.exercises import LEVELS
from mmf.teaching.questions.practice import SEED_DIGITS, Practice
from mmf.views.board import Board, emits
from mmf.views.question import button, question_board, symbols_in

_RESULTS = {"right": ("✓", "right"), "wrong": ("✗", "wrong"), "shown": ("○", "solution shown")}
_RULE = f"The first check counts: {FULL_POINTS} points, or {FULL_POINTS - 1} after a hint."

_SCREEN = Markup("""<div class="practice"><div class="practice-bar">
<div class="practice-set"><span role="group" aria-label="Level">{levels}</span>
<label title="The same number and level give everyone the same exercises, and so does this page's address.">Set
<input type="text" inputmode="numeric" maxlength="{digits}" value="{seed}" {typed}></label>{new}</div>
<nav aria-label="Questions">{steps}</nav>
<span class="practice-score" role="status" title="{rule}">Score <b>{score}</b> of {full}</span>
</div><p class="notice bad" role="alert" {quiet}>{message}</p>{body}</div>""")

_SUMMARY = Markup("""<div class="card practice-summary"><h2>{score} of {full} points</h2><p>{outcome}</p>
<table><thead><tr><th>Question</th><th>Your answer</th><th>Result</th><th>Points</th></tr></thead>
<tbody>{rows}</tbody></table>
<div class="question-actions">
<a download="{file}" href="data:text/csv;charset=utf-8,{csv}">Download the results (CSV)</a>{onwards}</div>
<p class="muted">{rule} To give a class this set, send them this page's address. It holds the exercises, not your
answers. Those last until you reload or close the tab.</p></div>""")


def practice_board(practice: Practice, message: str = "") -> Board:
    body = _question(practice, practice.current) if practice.current else Board(_summary(practice))
    level = Markup('<button title="{}" aria-pressed="{}" {}>{}</button>').format
    levels = (
        level(about.description, str(n == practice.link.level).lower(), emits(type="level", level=n), about.name)
        for n, about in LEVELS.items()
    )
    html = _SCREEN.format(
        levels=Markup().join(levels),
        digits=SEED_DIGITS,
        seed=practice.link.seed,
        typed=emits(type="seed"),
        new=button("New set", "new"),
        steps=Markup().join(_step(practice, position) for position in range(len(practice.attempts) + 1)),
        rule=_RULE,
        score=practice.score,
        full=practice.full_score,
        quiet="" if message else "hidden",
        message=message,
        body=body.html,
    )
    return replace(body, html=html)


def damaged_link_board(message: str) -> Board:
    html = Markup(
        '<p class="notice bad" role="alert">{} Ask for the link again, or practise on a set of your own.</p>{}'
    )
    return Board(html.format(message, button("Start a new set", "new", primary=True)))


def _step(practice: Practice, position: int) -> Markup:
    label, title, result = "Summary", "Your results", ""
    if position < len(practice.attempts):
        attempt = practice.attempts[position]
        label, title = str(position + 1), attempt.question.topic
        if attempt.mark:
            sign, words = _RESULTS[result := attempt.mark.result]
            label, title = f"{label} {sign}", f"{title}: {words}"
    return Markup('<button class="{}" title="{}" aria-current="{}" {}>{}</button>').format(
        result, title, "step" if position == practice.position else "false", emits(type="go", position=position), label
    )


def _question(practice: Practice, attempt: Attempt) -> Board:
    position, last = practice.position, practice.position + 1 == len(practice.attempts)
    footer = Markup('<span class="muted">{}</span>{}{}').format(
        _earned(attempt),
        button("Back", "back", enabled=position > 0),
        button("Summary" if last else "Next", "next", primary=attempt.done),
    )
    known = {
        s for earlier in practice.seen_earlier for s in symbols_in(earlier.question.title + earlier.question.prompt)
    }
    return question_board(attempt, footer=footer, known=known)


def _earned(attempt: Attempt) -> str:
    if attempt.mark is None:
        return _RULE
    again = " Trying again does not change that." if attempt.open else ""
    return f"{attempt.mark.points} of {FULL_POINTS} points for this question.{again}"


def _summary(practice: Practice) -> Markup:
    link, left = practice.link, practice.unanswered
    missed = [str(i) for i, a in enumerate(practice.attempts, start=1) if a.mark and not a.mark.points]
    outcome = f"Set {link.seed}, {LEVELS[link.level].name.lower()}."
    if left:
        outcome += f" {counted(len(left), 'question is', 'questions are')} still open."
    if missed:
        outcome += f" Worth another look: {', '.join(missed)}. Click a row to go there."
    elif not left:
        outcome += " Every answer was right."
    onwards = button("Go to the first open question", "go", primary=True, position=left[0]) if left else Markup()
    onwards += button("Try a new set", "new", primary=not left)
    if not left and not missed and link.level + 1 in LEVELS:
        onwards += button("Try the next level", "level", level=link.level + 1)
    return _SUMMARY.format(
        score=practice.score,
        full=practice.full_score,
        outcome=outcome,
        rows=Markup().join(_row(position, attempt) for position, attempt in enumerate(practice.attempts)),
        file=f"practice-{link.seed}-level-{link.level}.csv",
        csv=quote(practice.results_csv(), encoding="utf-8-sig"),  # without the mark, Excel garbles γ and →
        onwards=onwards,
        rule=_RULE,
    )


def _row(position: int, attempt: Attempt) -> Markup:
    mark = attempt.mark
    result = " ".join(_RESULTS[mark.result]) + ", with a hint" * mark.hinted if mark else "open"
    return Markup('<tr tabindex="0" {}><td>{}. {}</td><td>{}</td><td class="{}">{}</td><td>{}</td></tr>').format(
        emits(type="go", position=position),
        position + 1,
        attempt.question.topic,
        mark.answer if mark else "",
        mark.result if mark else "muted",
        result,
        mark.points if mark else "",
    )
