"""A question's inputs. Whatever can be clicked on the graph is here too, for the keyboard."""

from markupsafe import Markup

from mmf.teaching.notation import number
from mmf.teaching.questions.question import Entry, Form, Question
from mmf.teaching.questions.typed import LONGEST
from mmf.views.board import emits


def form_html(question: Question, entry: Entry, editable: bool) -> Markup:
    form = question.form
    if form.rows:
        inputs = _table(form, entry, () if editable else question.remarks())
    else:
        inputs = _fields(form, entry) if form.fields else _options(form, entry)
    return Markup('<fieldset {}><legend class="muted" {}>{}</legend>{}</fieldset>').format(
        "" if editable else "disabled", "" if editable and form.instruction else "hidden", form.instruction, inputs
    )


def _options(form: Form, entry: Entry) -> Markup:
    option = Markup('<button type="button" aria-pressed="{}" {}><bdi>{}</bdi></button>').format
    buttons = (
        option(str(i in entry.picked).lower(), emits(type="question-pick", index=i), label)
        for i, label in enumerate(form.options)
    )
    return Markup('<div class="question-options">{}</div>').format(Markup().join(buttons))


def _fields(form: Form, entry: Entry) -> Markup:
    several = len(form.fields) > 1
    field = Markup(
        '<label><span>{}</span><input type="text" value="{}" placeholder="{}" maxlength="{}" '
        'autocapitalize="off" spellcheck="false" {}></label>'
    ).format
    fields = (
        field(label, text, "0" if several else "", LONGEST, emits(type="question-type", index=i))
        for i, (label, text) in enumerate(zip(form.fields, entry.typed, strict=True))
    )
    return Markup('<div class="question-fields {}">{}</div>').format("several" * several, Markup().join(fields))


def _table(form: Form, entry: Entry, remarks: tuple[Markup, ...]) -> Markup:
    head = Markup().join(Markup('<th scope="col" title="{0}"><bdi>{0}</bdi></th>').format(c) for c in form.columns)
    rows = Markup()
    for i, (label, row) in enumerate(zip(form.options, form.rows, strict=True)):
        picked, event = i in entry.picked, emits(type="question-pick", index=i)
        rows += Markup(
            '<tr class="{}" {}><th scope="row"><input type="checkbox" aria-label="Vertex {label}" {} {}>{label}</th>'
            '{}<td class="question-remark">{}</td></tr>'
        ).format(
            "picked" * picked,
            "" if remarks else event,
            event,
            "checked" * picked,
            Markup().join(Markup("<td>{}</td>").format(number(x)) for x in row),
            remarks[i] if remarks else "",
            label=label,
        )
    table = Markup(
        '<div class="question-table"><table><thead><tr><td></td>{}<td></td></tr></thead><tbody>{}</tbody></table></div>'
    )
    return table.format(head, rows)
