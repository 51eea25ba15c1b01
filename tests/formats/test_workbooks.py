"""xlsx: sheets, formulas, merged cells and models beside the edges."""

import io
import zipfile
from fractions import Fraction

import openpyxl
import pytest

from mmf.formats import Options, preview, read
from mmf.model.network import InputError

HEADER = ["from", "to", "capacity"]
EDGES = [("s", "a", 4), ("s", "t", 3), ("a", "t", 3)]


def workbook(merged=(), **sheets):
    book = openpyxl.Workbook()
    for title, table in sheets.items():
        sheet = book.create_sheet(title)
        for row in table:
            sheet.append(row)
        for area in merged:
            sheet.merge_cells(area)
    book.save(data := io.BytesIO())
    return data.getvalue()


def with_results(data, result, *, computed):
    """The workbook with a stored result for each formula, as a spreadsheet leaves it, or else as XlsxWriter does."""
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            part = old.read(name).replace(b"<v />", b"<v></v>").replace(b"<v></v>", b"<v>%d</v>" % result)
            new.writestr(name, part.replace(b'fullCalcOnLoad="1"', b"") if computed else part)
    return file.getvalue()


def test_the_sheet_with_headings_is_found():
    table = [[], [None, "From", "To", "Capacity"], [None, 1.0, "01", 0.1], [None, "01", 2, "1/3"]]
    drawing = read(workbook(Notes=[["made by", "me"]] * 9, Faulty=[["from", "to", "to"], [*"abc"]], Roads=table))
    assert drawing.edges == (("1", "01", Fraction(1, 10)), ("01", "2", Fraction(1, 3)))
    assert any("“Roads” is read" in note and "--sheet" in note for note in drawing.notes)


def test_another_sheet_can_be_chosen_also_after_a_refusal():
    data = workbook(Draft=[HEADER, ["s", "t", "?"]], Roads=[HEADER, *EDGES])
    _, refusal, choices = preview(data, Options())
    assert refusal and (choices.sheet, choices.sheets) == ("Draft", ("Draft", "Roads"))
    assert list(read(data, sheet="roads").edges) == EDGES
    with pytest.raises(InputError, match=r"no sheet “Rails”.*“Roads”"):
        read(data, sheet="Rails")
    with pytest.raises(InputError, match="not a workbook"):
        read("s,t,1", sheet="Roads")


def test_a_matrix_or_an_unsplit_csv():
    matrix = [[None, *"sat"], ["s", None, 4, 3], ["a", 0, 0, 3], ["t"]]
    assert list(read(workbook(Costs=[[None, *"st"], ["s", 0, 9], ["t", 0, 0]], Capacities=matrix)).edges) == EDGES
    assert list(read(workbook(C=[[",".join(map(str, row))] for row in (HEADER, *EDGES)])).edges) == EDGES


@pytest.mark.parametrize(
    "table",
    [
        [HEADER, ["s", "t", "=2*2"]],
        [["from", "to", "lanes"], ["s", "t", "=2*2"]],
        [HEADER, ["s", "a", 1], ["=B2", "t", 1]],
        [[None, *"sat"], ["s", 0, "=2*2", 3], ["a", 0, 0, 3], ["t", 0, 0, 0]],
        [[0, "=2*2", 3, 0], [0, 0, 3, 1], [0, 0, 0, 1], [0, 0, 0, 0]],
    ],
)
def test_a_formula_that_was_never_computed_is_not_0(table):
    for data in workbook(Roads=table), with_results(workbook(Roads=table), 0, computed=False):
        with pytest.raises(InputError, match=r"formula.*never computed"):
            read(data)


@pytest.mark.parametrize(("result", "computed"), [(0, True), (4, True), (4, False)])
def test_a_stored_result_is_read(result, computed):
    data = with_results(workbook(Roads=[HEADER, ["s", "t", "=D1"]]), result, computed=computed)
    assert read(data).edges == (("s", "t", result),)


def test_a_formula_elsewhere_does_not_matter():
    data = workbook(Roads=[[*HEADER, "twice"], *([*edge, "=2*C2"] for edge in EDGES)], Sums=[["all", "=SUM(A1)"]])
    assert list(read(data).edges) == EDGES


@pytest.mark.parametrize(
    ("table", "merged"),
    [
        ([HEADER, ["s", "a", 4], [None, "t", 3], ["a", "t", 3]], ["A2:A3"]),
        ([HEADER, ["s", "a", 4], [None, "t", 3], ["a"]], ["A2:A3", "B3:B4", "C3:C4"]),
        ([[None, *"sat"], ["s", None, 4, 3], ["a"], ["t"]], ["D2:D3"]),
        ([HEADER, [None, None, "t/h"], *EDGES], ["A1:A2", "B1:B2"]),
    ],
)
def test_a_merged_cell_counts_for_each_row(table, merged):
    drawing = read(workbook(merged, Roads=table))
    assert list(drawing.edges) == EDGES
    assert "merged" in drawing.notes[-1]


def test_merging_for_looks_adds_no_edge():
    table = [["Roads"], HEADER, EDGES[0], [], *EDGES[1:]]
    assert list(read(workbook(["A1:C1", "A3:A4", "B3:B4", "C3:C4", "C5:D5"], Roads=table)).edges) == EDGES


@pytest.mark.parametrize(
    ("beside", "below"),
    [
        ([["Node", "Net flow"], ["s", "=D2"], ["a", "=D3"], ["t", "=D4"]], [[], [None, "Maximum flow", "=D2+D3"]]),
        ([[], ["Max flow", 0]], []),
        ([["Node", "Net"]], [[None] * 5 + [node, 0] for node in "sabct"]),
        ([], [[], ["Objective", 7]]),
        ([], [[], ["Node", "In", "Out"], ["s", 0, 7], ["a", "=D2", "=D4"], ["t", 7, 0]]),
    ],
)
def test_a_solver_model_is_passed_over(beside, below):
    table = [[*HEADER, "flow", None], *([*edge, 0, None] for edge in EDGES)]
    for row, more in zip(table, beside, strict=False):
        row += more
    assert list(read(workbook(Model=table + below)).edges) == EDGES
