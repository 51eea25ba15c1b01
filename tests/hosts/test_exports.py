import re
import sys
import zipfile
from xml.etree import ElementTree

import pypdf
import pytest

import mmf
from mmf.cli import main
from mmf.hosts import lecture, printing
from mmf.teaching.moments import moment_at, step_count
from mmf.teaching.narration import narration
from mmf.teaching.notation import plain_text
from mmf.teaching.talk import Talk
from mmf.web.files import Export, Lecture


def export(name, output):
    return main(["export", str(name), "--algorithm", "2", "-o", str(output)])


def test_slides_are_wide_vector_pages_with_each_steps_words(tmp_path, read_pdf):
    assert export("matching-path", tmp_path / "slides.pdf") == 0
    pages, trace = read_pdf(tmp_path / "slides.pdf"), mmf.trace(mmf.load("matching-path"), 2)
    assert len(pages) == step_count(trace)
    sizes = set()
    for position, page in enumerate(pages):
        assert page.mediabox.width * 9 == page.mediabox.height * 16 and not page.images
        page.extract_text(visitor_text=lambda text, cm, tm, _, size: text.strip() and sizes.add(size * tm[0] * cm[0]))
        heading = plain_text(narration(trace, moment_at(trace, position)).title).partition("γ")[0]
        assert "".join(heading.split()) in "".join(page.extract_text().split())
    assert round(min(sizes), 1) >= 14


def test_many_slides_are_printed_in_parts_with_progress(tmp_path, read_pdf, monkeypatch, capsys):
    monkeypatch.setattr(printing, "PART_CHARACTERS", 150_000)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    output = tmp_path / "slides.pdf"
    assert export("diamond", output) == 0
    numbers = [re.findall(r"(\d+) / 14", page.extract_text()) for page in read_pdf(output)]
    assert numbers == [[str(number)] for number in range(1, 15)]
    assert pypdf.PdfReader(output).metadata.title.endswith("Algorithm II")
    assert len(re.findall(r"printing slides \d+ to \d+ of 14", capsys.readouterr().err)) > 1
    assert list(tmp_path.iterdir()) == [output]


def test_the_zip_holds_every_steps_figures_and_names_stay_text(tmp_path):
    name = 'fill="var(--x)" <a>'
    (tmp_path / "odd.csv").write_text('from,to,capacity\ns,"{0}",2\n"{0}",t,1\n'.format(name.replace('"', '""')))
    assert export(tmp_path / "odd.csv", tmp_path / "figures.zip") == 0
    with zipfile.ZipFile(tmp_path / "figures.zip") as archive:
        files = {file.partition("-step-")[2]: archive.read(file) for file in archive.namelist()}
    assert {file.split("-")[0] for file in files} == set("123456789")
    assert {f"4-1-violation-{slot}.svg" for slot in ("network", "close-up", "whole-run", "why")} <= set(files)
    assert {"1-graph-problem.svg", "6-1-evaluate-vertices.svg", "9-answer-maximum.svg"} <= set(files)
    for svg in files.values():
        assert ElementTree.fromstring(svg).tag == "{http://www.w3.org/2000/svg}svg" and b"var(--mmf" not in svg
    assert name in "".join(ElementTree.fromstring(files["2-start-network.svg"]).itertext())


@pytest.mark.parametrize("remark", ["Ask first.", "Ask the class first, and wait. " * 4])
def test_a_remark_leaves_the_nodes_of_all_slides_in_the_same_places(remark):
    trace = mmf.trace(mmf.load("diamond"), 2)

    def nodes_of_each_slide(remarks):
        talk = Talk.parse("start,1-choose,1-cut", remarks)
        _, *slides = lecture.exported(Lecture(trace, Export.SLIDES, talk)).pieces
        return [re.findall(r"data-node=[^>]*>(<rect [^>]*>)", slide()) for slide in slides]

    before, remarked, after = nodes_of_each_slide(f"1-choose:{remark}")
    assert len(remarked) == 4 and before == remarked == after
    assert remarked != nodes_of_each_slide("")[1]


def test_the_lecture_is_small(tmp_path):
    assert export("rush-hour", tmp_path / "lecture.html") == 0
    assert (tmp_path / "lecture.html").stat().st_size < 1_500_000


def test_too_long_a_run_is_refused_as_soon_as_it_passes_the_limit(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(lecture, "MOST_STEPS", 10)
    assert export("too-large-grid", tmp_path / "lecture.html") == 2
    assert "passes 10 steps" in capsys.readouterr().err and not list(tmp_path.iterdir())
