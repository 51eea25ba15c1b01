"""Find the files that the browser needs. Both libraries come from their Python packages, so nothing is downloaded."""

import re
from base64 import b64encode
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from mmf.views import palette
from mmf.web.board import PACKAGE
from mmf.web.events import Page


def _package_folder(name: str) -> Path:
    """Return the folder of an installed package, without importing it."""
    spec = find_spec(name)
    assert spec is not None and spec.origin is not None, f"{name} is not installed"
    return Path(spec.origin).parent


VIS_BUNDLE = _package_folder("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"


@cache
def plotly_bundle() -> Path:
    """Return the path of plotly.js. It is found only when asked for, since the static site's Python has no plotly."""
    return _package_folder("plotly") / "package_data" / "plotly.min.js"


def styles(page: Page) -> list[Path]:
    """List the style sheets that a page needs, in the order in which they apply."""
    shared = sorted((PACKAGE / "web").glob("*.css"), reverse=True)  # the theme first
    own = sorted((PACKAGE / "screens" / page).glob("*.css"))
    return [PACKAGE / "views" / "fonts" / "fonts.css", palette.STYLE_SHEET, *shared, *own]


def with_fonts(style: Path) -> str:
    """Return a style sheet's text with its fonts embedded, for a page that stands alone."""

    def inlined(found: re.Match[str]) -> str:
        return f"data:font/woff;base64,{b64encode((style.parent / found[0]).read_bytes()).decode()}"

    return re.sub(r'(?<=url\(")[\w-]+\.woff', inlined, style.read_text("utf-8"))


def module(page: Page) -> Path:
    """Return the script that draws this page's boards: the screen's own if it has one, or else `board.js`."""
    own = PACKAGE / "screens" / page / f"{page}.js"
    return own if own.exists() else PACKAGE / "web" / "board.js"
