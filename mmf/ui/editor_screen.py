"""The editor's screen as data for `static/editor.js`: toolbar, canvas, tables and remarks."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from markupsafe import Markup

from mmf.editing.remarks import Remark, remarks
from mmf.editing.sketch import Sketch
from mmf.formats.samples import samples
from mmf.formats.wording import counted
from mmf.model.network import Drawing, Edge
from mmf.ui.editor import ROWS_PER_PAGE, Editor
from mmf.views.board import emits
from mmf.views.network import MAX_DRAWN_EDGES, MAX_DRAWN_NODES, drawable, network_view

_SCREEN = Markup("""
<div class="editor {state}">
  <div class="editor-toolbar">{toolbar}</div>
  <div class="editor-stage card">
    <div data-network="editor"></div>
    <div class="editor-tools">{tools}</div>
    <p class="editor-hint">{hint}</p>
    <div class="editor-problem" role="alert">{problem}</div>
  </div>
  <div class="editor-side">
    <div class="editor-settings">{settings}</div>
    <div class="editor-tables card">{tables}</div>
    <div class="editor-remarks" role="status">{remarks}</div>
  </div>
</div>""")


def screen(editor: Editor, linked: bool) -> dict[str, Any]:
    """`linked` says whether the address holds the drawing."""
    sketch, drawing = editor.sketch, editor.sketch.drawing
    found = remarks(drawing)
    if not linked:
        found.append(Remark("This is too large for a link, so a reload would lose it. Save it as a file."))
    html = _SCREEN.format(
        toolbar=_toolbar(ready=not any(remark.blocking for remark in found)),
        tools=_tools(editor),
        hint=_hint(drawing),
        state="too-large" if not drawable(drawing) else "" if drawing.edges else "empty",
        problem=_problem(editor.problem),
        settings=_settings(drawing),
        tables=_tables(editor),
        remarks=_remarks(editor, found),
    )
    if not drawable(drawing):
        return {"html": str(html), "canvas": None}
    canvas = {
        "view": network_view(drawing) | {"stretch": 1},
        # How a node and an edge look until the server has answered.
        "blank": network_view(Drawing(nodes=(" ",), edges=(Edge(" ", " "),), directed=drawing.directed)),
        "keys": {"node": list(sketch.names), "edge": list(sketch.links)},
        "directed": drawing.directed,
        "automatic": not sketch.spots,
        "framing": editor.framing,
    }
    return {"html": str(html), "canvas": canvas}


def _joined(parts: Iterable[Markup]) -> Markup:
    return Markup("").join(parts)


def _button(label: str, attributes: str = "", *, enabled: bool = True, **event: Any) -> Markup:
    return Markup("<button {} {} {}>{}</button>").format(
        emits(**event), Markup(attributes), "" if enabled else "disabled", label
    )


def _pressed(pressed: bool) -> str:
    return f'aria-pressed="{str(pressed).lower()}"'


def _field(label: str, value: object, attributes: str = "", **event: Any) -> Markup:
    return Markup('<input aria-label="{}" value="{}" autocomplete="off" spellcheck="false" {} {}>').format(
        label, value, Markup(attributes), emits(**event)
    )


def _options(prompt: str, choices: dict[str, str], chosen: str | None = None) -> Markup:
    option = Markup('<option value="{}" {}>{}</option>')
    return option.format("", "hidden", prompt) + _joined(
        option.format(value, "selected" if value == chosen else "", label) for value, label in choices.items()
    )


def _toolbar(ready: bool) -> Markup:
    titles = {name: sample.title or name for name, sample in samples().items()}
    return _joined(
        [
            _button("New", 'title="Start empty"', type="new"),
            Markup('<select aria-label="Samples" {}>{}</select>').format(
                emits(type="sample"), _options("Samples", titles)
            ),
            _button("Random…", type="request", what="random"),
            _button("Open or paste…", type="request", what="open"),
            _button("Save or share…", type="request", what="save"),
            _button("Explore it →", 'class="primary"', enabled=ready, type="request", what="explore"),
        ]
    )


def _tools(editor: Editor) -> Markup:
    history, visible = editor.history, drawable(editor.sketch.drawing)
    return _joined(
        [
            _button("Undo", 'title="Ctrl+Z"', enabled=bool(history.past), type="undo"),
            _button("Redo", 'title="Ctrl+Shift+Z"', enabled=bool(history.future), type="redo"),
            _button("Tidy", 'title="Lay the nodes out afresh"', enabled=visible, type="tidy"),
            _button("Fit", 'title="Bring all into view. Ctrl+wheel zooms."', enabled=visible, type="fit"),
        ]
    )


def _hint(drawing: Drawing) -> Markup:
    if not drawable(drawing):
        return Markup(
            "Too large to draw: the canvas takes {} edges and {} nodes. The tables, saving and Explore still work."
        ).format(MAX_DRAWN_EDGES, MAX_DRAWN_NODES)
    return Markup(
        "<span><b>Click</b> empty space to add a node.</span> "
        "<span><b>Drag</b> a node onto another to join them{}, or elsewhere to move it.</span> "
        "<span><b>Click</b> a node or an edge to change it.</span>"
    ).format(" (then type the capacity)" if drawing.directed else "")


def _settings(drawing: Drawing) -> Markup:
    kinds = Markup('<div class="editor-switch">{}{}</div>').format(
        _button("Flow network", _pressed(drawing.directed), type="kind", directed=True),
        _button("Matching graph", _pressed(not drawing.directed), type="kind", directed=False),
    )
    title = _field("Title", drawing.title, 'placeholder="Title" maxlength="120"', type="title")
    if not drawing.directed:
        return kinds + title
    return kinds + title + _terminal(drawing, "source", drawing.source) + _terminal(drawing, "sink", drawing.sink)


def _terminal(drawing: Drawing, role: str, name: str | None) -> Markup:
    if len(drawing.nodes) > MAX_DRAWN_NODES:
        control = _field(role.title(), name or "", 'placeholder="a node’s name"', type="terminal", role=role)
    else:
        control = Markup('<select aria-label="{}" {}>{}</select>').format(
            role.title(), emits(type="terminal", role=role), _options("choose", {v: v for v in drawing.nodes}, name)
        )
    return Markup('<label class="{}">{} {}</label>').format("bad" if name is None else "", role.title(), control)


def _tables(editor: Editor) -> Markup:
    sketch = editor.sketch
    sizes = {"edges": len(sketch.links), "nodes": len(sketch.names)}
    last = max(0, sizes[editor.table] - 1) // ROWS_PER_PAGE
    page = min(editor.page, last)
    tabs = _joined(
        _button(counted(size, name[:-1]), _pressed(name == editor.table), type="table", table=name, page=0)
        for name, size in sizes.items()
    )
    if last:
        tabs += Markup('<span class="muted">page {} of {}</span>').format(page + 1, last + 1)
        for sign, name, target in ("‹", "Previous", page - 1), ("›", "Following", page + 1):
            turn = {"type": "table", "table": editor.table, "page": target % (last + 1)}
            tabs += _button(sign, f'aria-label="{name} page"', enabled=True, **turn)
    table = _edge_table if editor.table == "edges" else _node_table
    columns, rows = table(sketch, page * ROWS_PER_PAGE)
    return Markup(
        '<div class="editor-tabs">{tabs}</div>'
        '<div class="editor-rows" id="editor-{table}-{page}-{framing}">'  # a new id scrolls back to the top
        "<table><thead><tr>{heads}<td></td></tr></thead><tbody>{rows}</tbody></table></div>"
        '<form id="editor-add-{table}" data-adds="{adds}">{fields}<button>Add</button></form>'
    ).format(
        tabs=tabs,
        heads=_joined(Markup("<th>{}</th>").format(label) for label in columns.values()),
        rows=rows,
        table=editor.table,
        page=page,
        framing=editor.framing,
        adds=f"add_{editor.table[:-1]}",
        fields=_joined(
            Markup('<input name="{0}" placeholder="{1}" aria-label="New: {1}" autocomplete="off" {2}>').format(
                name, label.lower(), "required" if name in ("tail", "head") else ""
            )
            for name, label in columns.items()
        ),
    )


def _row(key: str, fields: list[Markup], buttons: list[Markup]) -> Markup:
    cells = _joined(Markup("<td>{}</td>").format(cell) for cell in (*fields, _joined(buttons)))
    return Markup('<tr data-key="{}">{}</tr>').format(key, cells)


def _icon(sign: str, label: str, **event: Any) -> Markup:
    return _button(sign, Markup('aria-label="{0}" title="{0}"').format(label), **event)


def _edge_table(sketch: Sketch, first: int) -> tuple[dict[str, str], Markup]:
    columns = {"tail": "From", "head": "To", "capacity": "Capacity"}
    if not sketch.directed:
        columns = {"tail": "One end", "head": "Other end"}
    rows = []
    for number, (key, link) in islice(enumerate(sketch.links.items(), 1), first, first + ROWS_PER_PAGE):
        values = {"tail": sketch.names[link.tail], "head": sketch.names[link.head], "capacity": link.capacity}
        fields = [_field(f"{columns[part]}, edge {number}", values[part], type=part, edge=key) for part in columns]
        reverse = [_icon("⇄", f"Reverse edge {number}", type="reverse", edge=key)] if sketch.directed else []
        rows.append(_row(key, fields, [*reverse, _icon("×", f"Delete edge {number}", type="delete", edge=key)]))
    return columns, _joined(rows)


def _node_table(sketch: Sketch, first: int) -> tuple[dict[str, str], Markup]:
    return {"name": "Name"}, _joined(
        _row(
            key,
            [_field(f"Name, node {number}", name, type="rename", node=key)],
            [_icon("×", f"Delete node {number}", type="delete", node=key)],
        )
        for number, (key, name) in islice(enumerate(sketch.names.items(), 1), first, first + ROWS_PER_PAGE)
    )


def _problem(text: str) -> Markup:
    notice = Markup('<p class="notice bad"><span>{}</span>{}</p>')
    return notice.format(text, _icon("×", "Dismiss", type="dismiss")) if text else Markup()


def _remarks(editor: Editor, found: list[Remark]) -> Markup:
    lines = [("good", editor.report)]
    lines += [("bad" if editor.sketch.links else "", remark.text) for remark in found if remark.blocking]
    lines += [("", " ".join(editor.sketch.notes))]
    lines += [("", remark.text) for remark in found if not remark.blocking]
    return _joined(Markup('<p class="notice {}">{}</p>').format(*line) for line in lines if line[1])
