"""Draw is the screen that edits, opens and saves the network that Explore steps through."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal

from mmf import formats
from mmf.formats.samples import samples
from mmf.model.network import InputError
from mmf.runs import Request, Watched, jam_request
from mmf.screens import Screen
from mmf.screens.draw import dialogs
from mmf.screens.draw.advice import advice
from mmf.screens.draw.canvas import canvas_data
from mmf.screens.draw.dialogs import DialogEvent, MakeRandom, SaveAs, ShowDialog
from mmf.screens.draw.editor import ROWS_PER_PAGE, Editor, Table
from mmf.screens.draw.gestures import EditEdge, EditNode, Gesture
from mmf.screens.draw.opening import Accept, Opening, Read, SetDirected, SetHeader, SetOption
from mmf.teaching.games.words import extremes_in_words
from mmf.teaching.notation import written_for
from mmf.views import network
from mmf.views.amounts import plain
from mmf.web import assets
from mmf.web.address import Address, linked_drawing
from mmf.web.board import Board, render
from mmf.web.desk import Desk
from mmf.web.events import Event, by_name


class Command(Event):
    """The user presses one of the editor's plain buttons. “dismiss” closes a refusal."""

    name: Literal["new", "tidy", "undo", "redo", "dismiss"]


class OpenSample(Event):
    value: str = ""


class ShowTable(Event):
    """The user turns to a page of the table of edges or of nodes."""

    table: Table
    page: int = 0


class FitCanvas(Event):
    """The browser says whether the canvas is as narrow as a phone's, and the drawing is fitted to it again."""

    narrow: bool


ScreenEvent = FitCanvas | Command | OpenSample | ShowTable | Gesture | DialogEvent


def start(address: Address, earlier: Editor | None = None, desk: Desk | None = None) -> Editor:
    """Show the drawing of the link, or else the desk's."""
    editor = earlier or Editor()
    desk = desk or editor.desk
    refusal = ""
    linked = None
    try:
        linked = linked_drawing(address)
    except InputError as error:
        refusal = str(error)
    if desk.history and not desk.is_chosen:  # the sample that another page opens on does not hide the user's drawing
        desk = replace(desk, looked_at=None)
    desk = replace(desk, is_chosen=desk.drawing is not None)
    if desk.drawing is not editor.desk.drawing:
        editor = editor.on_other_network(desk)
    editor = replace(editor, desk=desk, dialogs=editor.dialogs.showing(None))
    if linked and not desk.is_open(linked):
        editor = editor.loaded(linked)
    return replace(editor, refusal=refusal)


def after(editor: Editor, event: ScreenEvent, _runs: Watched | None = None) -> Editor:
    """Return the editor after an event. If that is refused, the drawing stays as it was and the editor says why."""
    if isinstance(event, FitCanvas):
        return replace(editor, is_narrow=event.narrow, framing=editor.framing + 1)
    # Drawing on does not clear a refusal, or a quick user would never see it.
    typed = isinstance(event, EditNode | EditEdge) and event.value
    if typed or not (isinstance(event, Gesture) and event.on_canvas):
        editor = replace(editor, refusal="")
    try:
        return _carry_out(editor, event)
    except InputError as error:
        return replace(editor, refusal=str(error))


def _carry_out(editor: Editor, event: ScreenEvent) -> Editor:
    """Return the editor after an event, or raise InputError if the event asks for what cannot be done."""
    desk = editor.desk
    forms = editor.dialogs
    match event:
        case Command("new"):
            return editor.on_other_network(desk.with_blank())
        case Command("tidy"):
            tidied = editor.with_desk(desk.edited(replace(editor.sketch, positions={})))
            return replace(tidied, framing=editor.framing + 1, is_pinned=False)
        case Command("undo"):
            return editor.with_desk(desk.undone())
        case Command("redo"):
            return editor.with_desk(desk.redone())
        case OpenSample(name) if name in samples():
            return editor.loaded(samples()[name])
        case ShowTable(table, page):
            return replace(editor, table=table, page=page)
        case ShowDialog(dialog):
            random = replace(forms.random, kind="flow" if editor.sketch.directed else "matching")
            return replace(editor, dialogs=replace(forms.showing(dialog), random=random))
        case SaveAs(format):
            return replace(editor, dialogs=replace(forms, save_format=format))
        case MakeRandom(seed=seed):
            try:
                problem = event.problem()
            except InputError as error:  # the form keeps what was asked for
                return replace(editor, dialogs=replace(forms, random=event), refusal=str(error))
            following = replace(event, seed=(seed + 1) % 10**9)
            return replace(editor, dialogs=replace(forms, random=following)).loaded(problem)
        case Read():
            opening = forms.opening.reading(event) if forms.opening else Opening(event)
            return replace(editor, dialogs=replace(forms, opening=opening))
        case SetOption() | SetDirected() | SetHeader() if forms.opening:
            return replace(editor, dialogs=replace(forms, opening=forms.opening.choosing(event)))
        case Accept(text) if forms.opening:
            opening = forms.opening.with_text(text)
            drawing = opening.preview.drawing
            if not drawing:
                return replace(editor, dialogs=replace(forms, opening=opening))
            return editor.loaded(drawing, report=opening.report(drawing))
    return editor.edited(event) if isinstance(event, Gesture) else editor


def wanted_runs(editor: Editor, _runs: Watched) -> Iterator[Request]:
    """Yield the request for the drawing's worst jam, if it is ready to be solved and small enough to draw."""
    drawing = editor.sketch.drawing
    if drawing.edges and network.drawable(drawing):
        with suppress(InputError):
            yield jam_request(drawing.problem())


def board(editor: Editor, runs: Watched | None = None) -> Board:
    """Return what Draw shows: its HTML, and the data for its canvas unless the drawing is too large for that."""
    drawing = editor.sketch.drawing
    values: dict[str, Any] = by_name(ScreenEvent) | {
        "editor": editor,
        "advice": advice(drawing),
        "run": next(iter((runs or {}).values()), None),
        "extremes_in_words": extremes_in_words,
        "samples": {name: sample.title or name for name, sample in samples().items()},
        "ROWS_PER_PAGE": ROWS_PER_PAGE,
        "network": network,
        "plain": plain,
        "formats": formats,
        "dialogs": dialogs,
    }
    previewed = editor.dialogs.opening.preview.drawing if editor.dialogs.opening else None
    with written_for(previewed or drawing):
        html = render("screens/draw/draw.html", **values)
        if not network.drawable(drawing):
            return Board(html)
        return Board(html, canvas=canvas_data(editor.sketch, editor.positions, editor.framing, editor.is_narrow))


def address(editor: Editor) -> Address:
    """Return the parameters of a link to the drawing, or none if it is too large for a link."""
    return editor.address


SCREEN = Screen(
    events=ScreenEvent,
    parameters=("v", "net"),
    start=start,
    after=after,
    board=board,
    address=address,
    desk=lambda editor, _: editor.desk,
    runs=wanted_runs,
    scripts=(assets.VIS_BUNDLE,),
)
