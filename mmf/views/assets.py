"""Where the browser's files are. Both libraries come from inside their Python packages, so nothing is downloaded."""

from importlib.util import find_spec
from pathlib import Path


def _package_folder(name: str) -> Path:
    spec = find_spec(name)
    assert spec is not None and spec.origin is not None, f"{name} is not installed"
    return Path(spec.origin).parent


VIS_BUNDLE = _package_folder("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"
PLOTLY_BUNDLE = _package_folder("plotly") / "package_data" / "plotly.min.js"

STATIC = Path(__file__).parent / "static"
THEME = STATIC / "theme.css"
# What a board needs besides the bundles, in the order of loading.
SCRIPTS = tuple(STATIC / f"{name}.js" for name in ("theme", "fitting", "labels", "network", "scene", "figure", "board"))
