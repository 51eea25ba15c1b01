import shutil
import sys

import pytest

from mmf import InputError
from mmf.hosts import printing

PAGE = "<meta charset=utf-8><style>@page { size: 16in 9in }</style><p>γ ≤ 7<p style='break-before: page'>two"


def test_a_page_is_printed_on_its_own_paper_with_real_text(tmp_path, read_pdf):
    printing.save(PAGE, output := tmp_path / "a #1 é.PDF")
    pages = read_pdf(output)
    assert [page.extract_text().split() for page in pages] == [["γ", "≤", "7"], ["two"]]
    assert (pages[0].mediabox.width, pages[0].mediabox.height) == (16 * 72, 9 * 72)
    assert list(tmp_path.iterdir()) == [output]


def test_without_a_browser_the_refusal_says_how_to_print_the_html(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    with pytest.raises(InputError, match=r"none of them was found. Write .*sheet\.html instead.*Print"):
        printing.save(PAGE, tmp_path / "sheet.pdf")
    printing.save(PAGE, tmp_path / "sheet.html")
    assert (tmp_path / "sheet.html").read_text("utf-8") == PAGE


def test_a_browser_that_fails_leaves_the_earlier_file(tmp_path, monkeypatch):
    monkeypatch.setattr(printing, "browser_for", lambda _: sys.executable)  # it knows none of the flags
    (output := tmp_path / "sheet.pdf").write_text("earlier")
    with pytest.raises(InputError, match="could not print"):
        printing.save(PAGE, output)
    assert output.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [output]


@pytest.mark.parametrize("name", ["sheet.pdf", "sheet.html"])
def test_a_missing_folder_is_named(tmp_path, monkeypatch, name):
    monkeypatch.setattr(printing, "browser_for", lambda _: sys.executable)
    with pytest.raises(InputError, match=r"Cannot write .*nowhere"):
        printing.save(PAGE, tmp_path / "nowhere" / name)
