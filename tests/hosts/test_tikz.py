"""The figures as TikZ pictures. CairoSVG's drawing of the same SVG is the independent answer."""

import io
import json
import re
import subprocess
from itertools import pairwise

import cairosvg
import numpy as np
import pytest
from PIL import Image, ImageFilter

import mmf
from mmf.formats.samples import samples
from mmf.hosts.lecture import beamer, figures
from mmf.hosts.lecture.beamer import tikz
from mmf.solvers.surveying import surveyed
from mmf.teaching.talk import Talk
from mmf.views.palette import colour
from mmf.views.polytope.outlines import scatter
from mmf.views.svg import Size, element, svg
from mmf.web.files import Lecture
from tests.oracles import network_of

STEPPED = sorted(set(samples()) - {"matching-odd-cycle", "too-large-grid"})


def svg_files(sample, steps):
    lecture = Lecture(surveyed(mmf.trace(mmf.load(sample), 2)), talk=Talk.parse(steps))
    files = [json.loads(figures.files_as_json(lecture, index)) for index in range(len(lecture.positions))]
    return [content for step in files for content in step.values()]


@pytest.mark.parametrize("algorithm", [1, 2])
@pytest.mark.parametrize("sample", STEPPED)
def test_the_converter_knows_all_that_the_figures_use(sample, algorithm):
    trace = surveyed(mmf.trace(mmf.load(sample), algorithm, early_stop=sample == "rush-hour"))
    lecture = Lecture(trace, talk=Talk().suggested(trace))
    for index in range(len(lecture.positions)):
        pictures = json.loads(beamer.step_as_json(lecture, index))["pictures"]
        assert pictures and all(r"\path" in picture and r"\node" in picture for picture in pictures)


@pytest.mark.parametrize(
    "unknown",
    [
        element("ellipse", rx=2, ry=1),
        element("g", transform="rotate(30)"),
        element("path", d="M0 0Q1 1 2 0"),
        element("path", d="M0 0H9", opacity=0.5),
        element("path", d="M0 0H9", stroke=colour("ink"), stroke_dasharray="1 2 3 4"),
        element("rect", width=2, height=2, fill="url(#hatching)"),
        element("text", element("tspan", "a")),
        element("text", "a", font_style="italic"),
    ],
)
def test_what_the_converter_does_not_know_is_never_dropped_in_silence(unknown):
    with pytest.raises(tikz.UnknownSvg):
        tikz.picture(svg(Size(10, 10), "", "", unknown), 1)


def test_parts_that_do_not_show_are_left_out():
    hit_area = element("circle", r=9, fill_opacity=0)
    moving_dots = element("path", d="M0 0H9", fill="none", stroke=colour("paper"), stroke_opacity=0)
    assert r"\path" not in tikz.picture(svg(Size(10, 10), "", "", hit_area, moving_dots), 1)


def test_a_crowded_network_is_shrunk_to_the_width_of_any_other():
    def width_of_problem(network):
        lecture = Lecture(surveyed(mmf.trace(network, 1)))
        (picture,) = json.loads(beamer.step_as_json(lecture, 0))["pictures"]
        return re.search(r"clip \(0,0\) rectangle \(([\d.]+)", picture)[1]

    long_chain = network_of(*((u, v, 1) for u, v in pairwise(["s", *map(str, range(60)), "t"])))
    assert width_of_problem(long_chain) == width_of_problem(mmf.load("diamond"))


def blurred(image):
    """Two programs smooth their edges differently."""
    return np.array(image.convert("RGB").filter(ImageFilter.BoxBlur(3)), dtype=int)


def test_pasted_into_plain_notes_each_picture_looks_like_its_svg(tmp_path, compile_tex):
    places = np.random.default_rng(0).uniform(0, 400, (4000, 2))
    dots = svg(Size(400, 400), "", "", scatter(places, "kept", 5), scatter(places[::9] + 3, "new", 7))
    labelled = [*svg_files("rush-hour", "1-cut,answer"), str(dots)]
    unlabelled = [re.sub("<text .*?</text>", "", figure) for figure in labelled]  # the fonts differ
    pictures = []
    for figure in *unlabelled, *labelled[:-1]:
        pixels = int(re.search(r'width="(\d+)"', figure)[1])
        pictures.append(tikz.picture(figure, pixels * 72.27 / 144))
    # Each picture goes to the top left corner of a page.
    body = "\n".join(rf"\shipout\vbox{{\kern-1in\hbox{{\kern-1in{picture}}}}}" for picture in pictures)
    notes = rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "notes.tex").write_text(notes, "utf-8")
    pdf = compile_tex(tmp_path / "notes.tex")

    for page, figure in enumerate(unlabelled, 1):
        expected = Image.open(io.BytesIO(cairosvg.svg2png(figure.encode())))
        png = subprocess.check_output(["pdftocairo", "-png", "-singlefile", "-r", "144", "-f", str(page), pdf, "-"])
        printed = Image.open(io.BytesIO(png)).crop((0, 0, *expected.size))
        assert np.abs(blurred(printed) - blurred(expected)).max() < 30, page
    text = subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8")
    assert all(node in text for node in mmf.load("rush-hour").nodes)
