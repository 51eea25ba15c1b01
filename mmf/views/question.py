"""A question as a card: the graph on the left; the prompt, the form and the verdict on the right."""

import re
from collections.abc import Collection, Iterable

from markupsafe import Markup

from mmf.teaching.notation import GLOSSARY
from mmf.teaching.questions.attempt import SLOT, Attempt
from mmf.teaching.questions.question import YES_OR_NO, Solution
from mmf.views.board import Board, emits
from mmf.views.question_form import form_html
from mmf.views.question_picture import picture_view

_NO_FOOTER = Markup()
# With method="dialog", Enter in a field presses Check and the browser submits nothing.
_CARD = Markup("""<div class="question">
<div class="card question-graph"><h3>{caption}</h3><div data-network="{slot}"></div>{legend}</div>
<div class="card question-panel">
<form method="dialog" id="question-{identity}" autocomplete="off">
<h2>{title}</h2><p>{prompt}</p>{form}<div class="question-actions">{actions}</div>
<div class="question-feedback" aria-live="polite">{feedback}</div>{symbols}
</form><div class="question-footer">{footer}</div></div></div>""")


def question_board(attempt: Attempt, *, footer: Markup = _NO_FOOTER, known: Collection[str] = GLOSSARY) -> Board:
    """The card is as high as the CSS variable `--question-height`. Symbols that are not `known` get spelled out."""
    question, verdict = attempt.question, attempt.verdict
    solution = question.solution() if attempt.solution_shown else None
    outcome = solution or verdict
    picture = outcome.witness if outcome else question.picture(attempt.entry)
    drawn = picture_view(picture, clickable=attempt.open and bool(question.form.on_graph))
    feedback = _feedback(attempt, solution)
    html = _CARD.format(
        slot=SLOT,
        caption=picture.caption,
        legend=drawn.legend,
        symbols=_definitions(s for s in symbols_in(question.title + question.prompt + feedback) if s not in known),
        identity=hash(question),
        title=question.title,
        prompt=question.prompt,
        form=form_html(question, solution.entry if solution else attempt.entry, attempt.open),
        actions=_actions(attempt),
        feedback=feedback,
        footer=footer,
    )
    return Board(html, networks={SLOT: drawn.view})


def symbols_in(html: Markup) -> list[str]:
    return list(dict.fromkeys(re.findall(r"<abbr [^>]*>(.+?)</abbr>", html)))


def button(label: str, event: str, *, primary: bool = False, enabled: bool = True, **more: object) -> Markup:
    return Markup('<button type="{}" class="{}" {} {}>{}</button>').format(
        "submit" if event == "question-check" else "button",
        "primary" if primary else "",
        emits(type=event, **more),
        "" if enabled else "disabled",
        label,
    )


def _definitions(symbols: Iterable[str]) -> Markup:
    lines = Markup().join(Markup("<div><dt>{}</dt><dd>{}</dd></div>").format(s, GLOSSARY[s]) for s in symbols)
    return Markup('<dl class="question-symbols">{}</dl>').format(lines)


def _actions(attempt: Attempt) -> Markup:
    """Check keeps its place once it is spent, so that a double click does nothing more."""
    form, right = attempt.question.form, attempt.verdict is not None and attempt.verdict.right
    actions = (
        button("Check", "question-check", primary=attempt.open, enabled=attempt.open)
        + button("Hint", "question-hint", enabled=attempt.open and not attempt.hinted)
        + button("Solution", "question-solution", enabled=not attempt.solution_shown)
    )
    if attempt.open:
        return actions + (button("Clear", "question-clear") if form.several or len(form.fields) > 1 else "")
    return actions + ("" if right or form == YES_OR_NO else button("Try again", "question-again"))


def _feedback(attempt: Attempt, solution: Solution | None) -> Markup:
    notice = Markup('<p class="notice {}"><b>{}</b> {}</p>').format
    if solution:
        steps = Markup().join(map(Markup("<li>{}</li>").format, solution.steps))
        return Markup('<div class="notice question-solution"><b>Solution</b><ol>{}</ol></div>').format(steps)
    if verdict := attempt.verdict:
        return notice(*(("good", "✓ Right.") if verdict.right else ("bad", "✗ Not right.")), verdict.reason)
    message = notice("question-message", "Not checked.", attempt.message) if attempt.message else Markup()
    return message + (notice("question-hint", "Hint.", attempt.question.hint) if attempt.hinted else "")
