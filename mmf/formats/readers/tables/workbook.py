"""Choose the sheet of an xlsx workbook that holds the network, and read it."""

from contextlib import suppress

from mmf.formats.attributes import capacity_names
from mmf.formats.draft import Draft
from mmf.formats.options import Choices, Options
from mmf.formats.readers.tables.layout import is_labelled, read_grid
from mmf.formats.readers.tables.xlsx import Sheet, read_sheets
from mmf.formats.wording import RECALCULATE, quoted, sentences
from mmf.model.network import InputError, listed

_MOST_HIDDEN = 8  # rows and columns that a note names


def read_workbook(data: bytes, options: Options, choices: Choices) -> Draft:
    """Read the chosen sheet, or else the likeliest, with notes on what a spreadsheet may keep out of sight."""
    sheets = read_sheets(data)
    choices.sheets = tuple(sheets)
    title = _likeliest_sheet(sheets, options) if options.sheet is None else _sheet_called(options.sheet, sheets)
    choices.sheet = title
    others = [name for name, sheet in sheets.items() if name != title and sheet.visible]
    unasked = others and options.sheet is None
    advice = f"For another sheet ({listed(others)}), {options.advice.sheet}." if unasked else ""
    grid, formulas, merged, _, hidden = sheets[title]
    hidden_note = _hidden_note(hidden) if hidden else ""
    never_computed = f"The formula in {next(iter(formulas.values()))} was never computed." if formulas else ""
    try:
        draft = read_grid(grid, options)
        if name := next((node for node in draft.nodes if node in formulas), None):
            raise InputError(f"The name {quoted(name)} is no text. {RECALCULATE}")
    except InputError as error:
        error.args = (sentences(f"Sheet {quoted(title)}: {error}", never_computed, hidden_note, advice),)
        raise
    if advice:
        draft.notes.append(f"The sheet {quoted(title)} is read. {advice}")
    for name, sheet in sheets.items():
        if name != title:
            draft.passed_over.append(" ".join(sheet.grid.rows[0].filled[:9]))  # it may head a table of the nodes
            if not sheet.visible:
                draft.declare({f"hidden sheet {name}": name})
    if hidden_note:
        draft.notes.append(hidden_note)
    if merged:
        draft.notes.append(f"A merged cell, such as {merged[0]}, counts for each row and column that it spans.")
    if never_computed:
        draft.notes.append(f"{never_computed} It is not taken for 0.")
    return draft


def _hidden_note(places: list[str]) -> str:
    more = f" and {len(places) - _MOST_HIDDEN:,} more" if len(places) > _MOST_HIDDEN else ""
    return (
        f"Warning: what is hidden or filtered out is read like the rest: {', '.join(places[:_MOST_HIDDEN])}{more}. "
        "To leave it out, delete it, or copy the visible cells to another sheet."
    )


def _sheet_called(wanted: str, sheets: dict[str, Sheet]) -> str:
    for title in sheets:
        if title.strip().casefold() == wanted.strip().casefold():
            return title
    raise InputError(f"There is no sheet {quoted(wanted)} with anything on it. The sheets are {listed(list(sheets))}.")


def _likeliest_sheet(sheets: dict[str, Sheet], options: Options) -> str:
    """Return the title of a sheet with a network's headings, preferring one called “capacity”; else that of the
    longest.
    """
    grids = {title: sheet.grid for title, sheet in sheets.items() if sheet.visible}
    if not sheets:
        raise InputError("The workbook is empty.")
    if not grids:
        raise InputError(f"The workbook is empty, but for hidden sheets. {options.advice.hidden_sheet}")
    for title in *capacity_names(grids), *grids:
        with suppress(InputError):  # a fault on one sheet must not hide a network on another
            if is_labelled(grids[title]):
                return title
    return max(grids, key=lambda title: sum(row.width > 1 for row in grids[title].rows))
