"""A page of HTML as a PDF, printed by a Chrome, Chromium or Edge that is already installed. The page sets the paper."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from mmf.model.network import InputError

MOST_SECONDS = 600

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


def browser_for(output: Path) -> str:
    """The program that will print this file. Ask before any long work, so that a refusal is quick."""
    places = list(_COMMANDS)
    for folder in "/Applications", os.path.expanduser("~/Applications"):
        places += [f"{folder}/{app}.app/Contents/MacOS/{app}" for app in _MAC_APPS]
    for variable in "PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA":
        if variable in os.environ:
            places += [os.path.join(os.environ[variable], program) for program in _WINDOWS_PROGRAMS]
    for place in places:
        if found := shutil.which(place):
            return found
    raise InputError(f"A PDF is printed by Chrome, Chromium or Edge, and none of them was found. {_by_hand(output)}")


def save(content: str | bytes, output: Path) -> None:
    """A page is printed if the name ends in .pdf, and anything else is written as it is."""
    try:
        if isinstance(content, bytes):
            output.write_bytes(content)
        elif is_pdf(output):
            _print(content, output)
        else:
            output.write_text(content, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from error


def _print(html: str, output: Path) -> None:
    browser = browser_for(output)
    # The page goes beside the output, because a browser from Snap cannot see the system's temporary folder.
    with (
        TemporaryDirectory(prefix="mmf-printing-", dir=output.parent) as folder,
        TemporaryDirectory(ignore_cleanup_errors=True) as profile,
    ):
        page, printed = Path(folder, "page.html").resolve(), Path(folder, "page.pdf").resolve()
        page.write_text(html, encoding="utf-8")
        command = [browser, *_FLAGS, f"--user-data-dir={profile}", f"--print-to-pdf={printed}", page.as_uri()]
        if sys.platform == "linux" and os.geteuid() == 0:
            command.insert(1, "--no-sandbox")  # it will not start as root otherwise, as in a container
        try:
            done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=MOST_SECONDS)
        except subprocess.TimeoutExpired as error:
            raise InputError(f"{browser} did not finish printing in {MOST_SECONDS} s. {_by_hand(output)}") from error
        if done.returncode or not printed.exists():
            said = done.stderr.strip().rpartition("\n")[2] or f"exit status {done.returncode}"
            raise InputError(f"{browser} could not print ({said}). {_by_hand(output)}")
        printed.replace(output)


def _by_hand(output: Path) -> str:
    return f"Write {output.with_suffix('.html')} instead, open it in any browser, and choose Print, then Save as PDF."
