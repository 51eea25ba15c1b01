"""Gather the licences of all that the site bundles."""

import json
import re
import tomllib
from importlib.metadata import distribution
from pathlib import Path

from mmf.hosts.site.builder import fetching
from mmf.hosts.site.builder.archives import unzipped
from mmf.web.board import PACKAGE

ABOUT = f"""\
Pyodide {fetching.PYODIDE.version} with CPython, Python libraries, plotly.js, vis-network and fonts.
Pyodide also includes SQLite and liblzma, which are in the public domain."""
_LICENCE = re.compile(r"\.dist-info/.*(LICEN[CS]E|COPYING)", re.IGNORECASE)
_BLANK_NOTICE = re.compile(r"^Copyright \(c\) <year>.*\n+", re.MULTILINE)


def licences() -> str:
    """Return the text of licences.txt, with a heading for each licence or notice."""
    parts = {"What this site bundles": ABOUT, **_from_notices_file()}
    parts["The fonts"] = (PACKAGE / "views/fonts/LICENSE.txt").read_text("utf-8")
    for file in distribution("plotly").files or ():
        if _LICENCE.search(file.as_posix()):
            parts[file.as_posix()] = file.read_text("utf-8")
    for wheel in fetching.wheels():
        for name, data in unzipped(wheel.read_bytes()).items():
            if _LICENCE.search(name):
                parts[name] = data.decode(errors="replace")
    parts |= _in_the_standard_library()
    return "\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text.strip()}\n" for title, text in parts.items())


def _from_notices_file() -> dict[str, str]:
    """Return each licence of notices.toml by its name, after the notices of the parts that are under it."""
    notices = tomllib.loads(Path(__file__).with_name("notices.toml").read_text("utf-8"))
    files = fetching.npm_files(fetching.LICENCE_TEXTS, [f"licenses/{name}.json" for name in notices])
    parts = {}
    for file, data in files.items():
        licence = json.loads(data)
        holders = "".join(f"{part}:\n{notice}\n\n" for part, notice in notices[Path(file).stem].items())
        parts[licence["name"]] = holders + _BLANK_NOTICE.sub("", licence["licenseText"])
    return parts


def _in_the_standard_library() -> dict[str, str]:
    """Return the copyright notices of CPython's own modules. They are comments, which compiling drops."""
    archive = fetching.npm_files(fetching.PYODIDE, ["python_stdlib.zip"])["python_stdlib.zip"]
    parts = {}
    for name, data in unzipped(archive).items():
        comments = re.findall(r"(?:^#.*\n)+", data.decode(errors="replace"), re.MULTILINE)
        if notices := [text for text in comments if re.search(r"copyright.{,6}\d{4}", text, re.IGNORECASE)]:
            parts[f"CPython's {name}"] = re.sub(r"(?m)^#+ ?", "", "\n".join(notices))
    return parts
