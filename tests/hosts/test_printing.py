import os
import shutil
import sys
from operator import length_hint

import pypdf
import pytest

from mmf import InputError
from mmf.cli import outputs
from mmf.hosts import printing

PAGE = "<meta charset=utf-8><style>@page { size: 16in 9in }</style><p>γ ≤ 7<p style='break-before: page'>two"


def test_a_page_is_printed_on_its_own_paper_with_real_text(tmp_path, read_pdf):
    outputs.write({(output := tmp_path / "a #1 é.PDF"): PAGE})
    pages = read_pdf(output)
    assert [page.extract_text().split() for page in pages] == [["γ", "≤", "7"], ["two"]]
    assert (pages[0].mediabox.width, pages[0].mediabox.height) == (16 * 72, 9 * 72)
    assert list(tmp_path.iterdir()) == [output]


def test_without_a_browser_the_refusal_says_how_to_print_the_html(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    with pytest.raises(InputError, match=r"none of them was found. Write .*sheet\.html instead.*Print"):
        outputs.check([tmp_path / "sheet.pdf"], [".pdf"])
    outputs.write({tmp_path / "sheet.html": PAGE})
    assert (tmp_path / "sheet.html").read_text("utf-8") == PAGE


def test_a_browser_that_fails_leaves_the_earlier_file(tmp_path, monkeypatch):
    monkeypatch.setattr(printing, "browsers_for", lambda _: [sys.executable])  # it knows none of the flags
    (output := tmp_path / "sheet.pdf").write_text("earlier")
    with pytest.raises(InputError, match="could not print"):
        outputs.write({output: PAGE})
    assert output.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [output]


@pytest.mark.skipif(os.name == "nt", reason="It needs a shell.")
def test_where_a_browser_cannot_print_the_next_is_tried(tmp_path, monkeypatch):
    writing = '#!/bin/sh\nfor a; do case $a in --print-to-pdf=*) echo %s > "${a#*=}";; esac; done'
    scripts = {
        "chromium": "no program",
        "chromium-browser": "#!/bin/sh\necho install the snap >&2; exit 1",
        "google-chrome": writing % "half",
        "microsoft-edge": writing % "whole%%EOF",
    }
    for name, script in scripts.items():
        (tmp_path / name).write_text(script)
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(printing, "_MAC_APPS", ())
    assert printing.printed(PAGE, tmp_path / "sheet.pdf") == b"whole%%EOF\n"
    (tmp_path / "microsoft-edge").unlink()
    with pytest.raises(InputError, match=r"chromium could not.*install the snap.*chrome could not.*sheet\.html"):
        printing.printed(PAGE, tmp_path / "sheet.pdf")


@pytest.fixture
def mock_browser(tmp_path, monkeypatch):
    """Makes a shell script the only browser. It finds the PDF's path in $pdf."""
    if os.name == "nt":
        pytest.skip("It needs a shell.")

    def install(script):
        browser = tmp_path / "browser"
        browser.write_text('#!/bin/sh\nfor a; do case $a in --print-to-pdf=*) pdf="${a#*=}";; esac; done\n' + script)
        browser.chmod(0o755)
        monkeypatch.setattr(printing, "browsers_for", lambda _: [str(browser)])

    return install


def test_a_browser_that_stays_open_is_ended_once_its_pdf_is_whole(tmp_path, monkeypatch, mock_browser):
    monkeypatch.setattr(printing, "MOST_SECONDS", 60)
    os.mkfifo(alive := tmp_path / "alive")
    mock_browser(f'exec >"{alive}"; sleep 600 & printf "a%%%%EOFb" >"$pdf"; sleep 0.3; echo c%%EOF >>"$pdf"; wait')
    with open(os.open(alive, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        assert printing.printed(PAGE, tmp_path / "sheet.pdf") == b"a%%EOFbc%%EOF\n"
        os.set_blocking(reader.fileno(), True)
        assert reader.read() == ""  # it ends once none of the browser's processes holds the pipe


def test_a_browser_that_stays_open_with_half_a_pdf_is_given_up(tmp_path, monkeypatch, mock_browser):
    monkeypatch.setattr(printing, "MOST_SECONDS", 0.3)
    mock_browser('echo half >"$pdf"; sleep 600')
    with pytest.raises(InputError, match="did not finish"):
        printing.printed(PAGE, tmp_path / "sheet.pdf")


def test_a_launcher_may_exit_before_its_browser_has_printed(tmp_path, mock_browser):
    mock_browser('(sleep 0.3; echo %%EOF >"$pdf") &')
    assert printing.printed(PAGE, tmp_path / "sheet.pdf") == b"%%EOF\n"


def test_edge_does_not_inherit_the_setting_that_makes_it_exit(tmp_path, monkeypatch, mock_browser):
    monkeypatch.setenv("__COMPAT_LAYER", "RunAsInvoker")
    mock_browser('[ -n "$__COMPAT_LAYER" ] || echo %%EOF >"$pdf"')
    assert printing.printed(PAGE, tmp_path / "sheet.pdf") == b"%%EOF\n"


def test_a_slide_is_drawn_only_when_its_part_is_due(monkeypatch):
    monkeypatch.setattr(printing, "PART_CHARACTERS", 2)
    texts = iter("Habcde")
    parts = printing.in_parts([texts.__next__] * 6, lambda _: None)
    assert (next(parts), length_hint(texts), list(parts)) == ("Hab", 3, ["Hcd", "He"])


def test_a_browser_that_fails_midway_is_not_asked_again(tmp_path, monkeypatch):
    asked = []

    def printing_badly(browser, page, pdf):
        asked.append(browser + (text := page.read_text()))
        if asked[-1] == "a2":
            raise OSError
        writer = pypdf.PdfWriter()
        writer.add_blank_page(int(text), 9)
        writer.write(pdf)

    monkeypatch.setattr(printing, "browsers_for", lambda _: ["a", "b"])
    monkeypatch.setattr(printing, "_print", printing_badly)
    outputs.write({(output := tmp_path / "slides.pdf"): iter("123")})
    assert asked == ["a1", "a2", "b2", "b3"]
    assert [page.mediabox.width for page in pypdf.PdfReader(output).pages] == [1, 2, 3]


@pytest.mark.parametrize(("trouble", "raised"), [(KeyboardInterrupt, KeyboardInterrupt), (OSError, InputError)])
def test_trouble_between_parts_leaves_only_the_earlier_file(tmp_path, monkeypatch, trouble, raised):
    def parts():
        yield PAGE
        raise trouble

    monkeypatch.setattr(printing, "browsers_for", lambda _: ["any"])
    monkeypatch.setattr(printing, "_print", lambda browser, page, pdf: pdf.touch())
    (output := tmp_path / "slides.pdf").write_text("earlier")
    with pytest.raises(raised):
        outputs.write({output: parts()})
    assert {file: file.read_text() for file in tmp_path.iterdir()} == {output: "earlier"}
