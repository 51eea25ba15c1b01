import os
import re
import shutil
import subprocess
from pathlib import Path

import pypdf
import pytest

from mmf import InputError
from mmf.hosts import printing


@pytest.fixture
def read_pdf():
    """Gives a file's pages. A test that takes this needs a browser to print with."""
    try:
        printing.browsers_for(Path("any.pdf"))
    except InputError:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed.")
    return lambda file: pypdf.PdfReader(file).pages


@pytest.fixture
def compile_tex():
    """Gives the PDF of a LaTeX file, and fails on an error, a missing letter or an overfull box."""
    if not (shutil.which("lualatex") and shutil.which("pdftotext")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("LuaLaTeX or Poppler is not installed.")

    def compiled(file):
        command = ["lualatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", file.name]
        status = subprocess.run(command, cwd=file.parent, capture_output=True).returncode
        log = file.with_suffix(".log").read_text("utf-8", errors="replace")
        assert status == 0, log[-2000:]
        assert re.findall(r"Missing character.*|Overfull.*", log) == []
        return file.with_suffix(".pdf")

    return compiled
