"""There is one palette, and it reads in both themes and with colour blindness."""

import re
from itertools import combinations

import numpy as np
import pytest

from mmf.views.palette import LIGHT, STYLE_SHEET
from mmf.views.roads import CASINGS, LINES
from mmf.web.board import PACKAGE

DARK = dict(re.findall(r"--mmf-([a-z]+): (#\w+)", STYLE_SHEET.read_text("utf-8").partition("}")[2]))
themes = pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
BLINDNESS = {
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


def linear(colour):
    channels = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)


def contrast(one, other):
    darker, lighter = sorted(linear(colour) @ (0.2126, 0.7152, 0.0722) + 0.05 for colour in (one, other))
    return lighter / darker


def test_both_themes_have_every_colour_and_no_two_are_the_same():
    assert DARK.keys() == LIGHT.keys() and len(set(LIGHT.values())) == len(LIGHT)


def test_no_other_file_has_a_colour_of_its_own_or_names_one_that_is_missing():
    sources = [
        file for suffix in ("css", "html", "js", "py") for file in PACKAGE.rglob(f"*.{suffix}") if file != STYLE_SHEET
    ]
    for file in sources:
        text = file.read_text("utf-8")
        assert not re.findall(r"#(?!000000)[0-9a-fA-F]{6}\b", text), file  # black is SVG's own default
        assert set(re.findall(r"var\(--mmf-([a-z]+)\)", text)) <= LIGHT.keys(), file


@themes
def test_text_in_any_colour_can_be_read(theme):
    for ink in "ink", "muted", "flow", "wrong", "new":
        assert all(contrast(theme[ink], theme[ground]) >= 4.5 for ground in ("paper", "panel"))
    assert contrast(theme["ink"], theme["picked"]) >= 4.5


@themes
@pytest.mark.parametrize("blindness", BLINDNESS)
def test_traffic_and_what_is_wrong_stay_apart_with_colour_blindness(theme, blindness):
    seen = [(np.array(BLINDNESS[blindness]) @ linear(theme[ink])).clip(0, 1) ** (1 / 2.2) for ink in ("flow", "wrong")]
    assert np.linalg.norm(seen[0] - seen[1]) > 0.4


@pytest.mark.parametrize("strokes", [CASINGS, LINES])
def test_roles_of_different_colours_differ_in_grey_too(strokes):
    for one, other in combinations((strokes[role] for role in ("room", "wrong", "chosen", "leaving")), 2):
        assert one.dashes != other.dashes or abs(one.width - other.width) >= 2
