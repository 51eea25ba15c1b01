"""Print a page of HTML as a PDF, with a Chrome, Chromium or Edge that is already installed. The page sets the paper."""

import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from mmf.model.network import InputError
from mmf.web.files import Pieces

MOST_SECONDS = 600
LOOK_EVERY = 0.1  # seconds between looks at the PDF
PART_CHARACTERS = 3_000_000  # a browser needs some 60 bytes of memory for each

_COMMANDS = "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"
_MAC_APPS = "Google Chrome", "Chromium", "Microsoft Edge"
_WINDOWS_PROGRAMS = "Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-extensions",
    "--no-first-run",
    "--use-mock-keychain",  # or macOS asks for a password
    "--no-pdf-header-footer",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
)


def is_pdf(output: Path) -> bool:
    return output.suffix.lower() == ".pdf"


def browsers_for(output: Path) -> list[str]:
    """List the installed browsers in the order to try them. If there is none, raise InputError with advice."""
    places = list(_COMMANDS)
    for folder in "/Applications", os.path.expanduser("~/Applications"):
        places += [f"{folder}/{app}.app/Contents/MacOS/{app}" for app in _MAC_APPS]
    for variable in "PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA":
        if variable in os.environ:
            places += [os.path.join(os.environ[variable], program) for program in _WINDOWS_PROGRAMS]
    found = {os.path.realpath(program): program for program in map(shutil.which, places) if program}
    if not found:
        raise InputError(
            f"A PDF is printed by Chrome, Chromium or Edge, and none of them was found. {_advice_by_hand(output)}"
        )
    return list(found.values())


def in_parts(pieces: Pieces, report: Callable[[str], None]) -> Iterator[str]:
    """Group slides into pages that are small enough to print, and draw each only when it is asked for.

    The first piece is the head that every page begins with, and each other piece is a slide.
    """
    head = pieces[0]()
    last = len(pieces) - 1
    slides = ""
    first_in_part = 1
    for number in range(1, last + 1):
        report(f"drawing slide {number} of {last}")
        slides += pieces[number]()
        if len(slides) >= PART_CHARACTERS or number == last:
            report(f"printing slides {first_in_part} to {number} of {last}")
            yield head + slides
            slides = ""
            first_in_part = number + 1
    report("writing")


def printed(html: str | Iterable[str], output: Path) -> bytes:
    """Print one page, or several in turn, with the first browser that can. Return the PDF, without writing `output`."""
    texts = [html] if isinstance(html, str) else html
    browsers = browsers_for(output)
    failures = []
    parts: list[Path] = []
    # The page goes beside the output, because a browser from Snap cannot see the system's temporary folder.
    with TemporaryDirectory(prefix="mmf-printing-", dir=output.parent) as folder:
        page = Path(folder, "page.html").resolve()
        for text in texts:
            page.write_text(text, encoding="utf-8")
            parts.append(page.with_name(f"{len(parts)}.pdf"))
            while browsers:
                try:
                    _print(browsers[0], page, parts[-1])
                    break
                except (OSError, subprocess.SubprocessError) as error:
                    failed = browsers.pop(0)
                    failures.append(f"{failed} could not print ({error}).")
            else:
                raise InputError(" ".join([*failures, _advice_by_hand(output)]))
        return _joined(parts) if len(parts) > 1 else parts[0].read_bytes()


def _joined(parts: list[Path]) -> bytes:
    """Join PDFs into one. The tags for screen readers are lost, since pypdf cannot join them."""
    from pypdf import PdfReader, PdfWriter  # late, since the static site lacks it

    whole = PdfWriter()
    for part in parts:
        with PdfReader(part) as reader:
            whole.append(reader)
            whole.add_metadata(reader.metadata or {})
    data = BytesIO()
    whole.write(data)
    return data.getvalue()


def _print(browser: str, page: Path, pdf: Path) -> None:
    """Have the browser print the page, and end it once the PDF is whole: Chrome on macOS may never exit by itself."""
    pdf.write_bytes(b"")
    with TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [browser, *_FLAGS, f"--user-data-dir={profile}", f"--print-to-pdf={pdf}", page.as_uri()]
        if sys.platform == "linux" and os.geteuid() == 0:
            command.insert(1, "--no-sandbox")  # it will not start as root otherwise, as in a container
        with _running(command, profile) as process:
            _wait_for(pdf, process)


def _wait_for(pdf: Path, process: subprocess.Popen[bytes]) -> None:
    """Return once the PDF is whole. Raise SubprocessError if the browser exits without one, or takes too long."""
    deadline = time.monotonic() + MOST_SECONDS
    while not _is_whole(pdf):
        if time.monotonic() > deadline:
            raise subprocess.SubprocessError(f"it did not finish in {MOST_SECONDS} s")
        try:
            _, errors = process.communicate(timeout=LOOK_EVERY)
        except subprocess.TimeoutExpired:
            continue
        if not _is_whole(pdf):  # on a full disk it may leave half a file, and report success
            last_error = errors.decode(errors="replace").strip().rpartition("\n")[2]
            raise subprocess.SubprocessError(last_error or f"exit status {process.returncode}, and no whole PDF")


def _is_whole(pdf: Path) -> bool:
    """Tell whether the file ends with the mark that ends a PDF."""
    try:
        return pdf.read_bytes().rstrip().endswith(b"%%EOF")
    except OSError:  # Windows may lock a file that is being written
        return False


@contextmanager
def _running(command: list[str], scratch: str) -> Iterator[subprocess.Popen[bytes]]:
    """Start a browser with its temporary files in `scratch`. On leaving, end it and the processes that it started."""
    environment = os.environ | {"TMPDIR": scratch}
    environment.pop("__COMPAT_LAYER", None)  # Edge on Windows exits at once if it inherits this
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=environment, start_new_session=True
    ) as process:
        try:
            yield process
        finally:
            if sys.platform != "win32":
                with suppress(OSError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()


def _advice_by_hand(output: Path) -> str:
    """Say how to get the PDF by printing an HTML file from any browser."""
    return f"Write {output.with_suffix('.html')} instead, open it in any browser, and choose Print, then Save as PDF."
