"""Read the palette's colours, by the names that `palette.css` gives them."""

import re
from pathlib import Path

STYLE_SHEET = Path(__file__).with_name("palette.css")


def _light_theme() -> dict[str, str]:
    """Read the light theme's colours, which are the style sheet's first block."""
    light_block = STYLE_SHEET.read_text("utf-8").partition("}")[0]
    return dict(re.findall(r"--mmf-([a-z]+): (#[0-9a-f]{6})", light_block))


LIGHT = _light_theme()


def colour(name: str) -> str:
    """Return a colour of the light theme.

    Other programs know no CSS variables, so a figure holds these colours, and the page swaps them in the dark theme.
    """
    return LIGHT[name]
