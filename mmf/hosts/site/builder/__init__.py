"""Build the static site: a page for each address, and beside them one folder, named for its content, with all else."""

import hashlib
import json
from collections.abc import Callable, Sequence
from pathlib import Path

from mmf.formats.samples import sample_files, sample_name, samples
from mmf.formats.writing import write
from mmf.hosts.site.browser import answers
from mmf.hosts.site.builder import archives, fetching, folder
from mmf.hosts.site.builder.licences import licences
from mmf.hosts.visit import title
from mmf.model.network import InputError, Problem
from mmf.screens import screen
from mmf.web import assets
from mmf.web.board import PACKAGE, render
from mmf.web.events import HOME, Page

BROWSER = PACKAGE / "hosts" / "site" / "browser"
SERVED = ".js", ".css", ".woff", ".svg"
LEFT_OUT = "bundled/", "cli/", "experiments/", "hosts/streamlit/", "hosts/site/builder/"


def build(problems: Sequence[Problem], output: Path, report: Callable[[str], None], save: folder.Save) -> int:
    """Write the site into `output`, with these problems among its samples, and return its size in bytes.

    `report` is told what is being done, and `save` writes the files.
    """
    try:
        identity = folder.identity(output)
        fetching.tool("node")
        report("Solving the samples")
        app = _package() | _samples(problems)
        report("Fetching and compiling, which takes a minute the first time")
        files = _site(app, identity)
        folder.write(output, files, identity, save)
    except OSError as error:
        raise InputError(f"Cannot use {error.filename or output}: {error.strerror}.") from error
    return sum(map(len, files.values()))


def _package() -> dict[str, bytes]:
    """Return the files of mmf that the site needs, by their paths."""
    files = {}
    for file in PACKAGE.rglob("*.*"):
        name = file.relative_to(PACKAGE).as_posix()
        if file.suffix in (".py", ".html", ".tex", *SERVED) and not name.startswith(LEFT_OUT):
            files[f"mmf/{name}"] = file.read_bytes()
    return files


def _samples(problems: Sequence[Problem]) -> dict[str, bytes]:
    """Return the files of the samples and of these further problems, and one with all their answers, by their paths."""
    named = dict(samples())
    files = {name: file.read_bytes() for name, file in sample_files().items()}
    for number, problem in enumerate(problems):
        if not sample_name(problem):
            name = f"yours-{number:04}"  # so they are listed last, in the order given
            named[name] = problem
            files[name] = write(problem, "json").data
    solved = {name: answers.solved(problem) for name, problem in named.items()}
    bundled = {f"mmf/bundled/sample_graphs/{name}.json": data for name, data in files.items()}
    return bundled | {f"mmf/bundled/{answers.FILE}": json.dumps(solved, default=str).encode()}


def _site(app: dict[str, bytes], identity: str) -> dict[str, bytes]:
    """Return every file of the site by its path, given the app's own files and the site's identity."""
    libraries = assets.plotly_bundle(), *(file for page in Page for file in screen(page).scripts)
    inner = {name: data for name, data in app.items() if name.endswith(SERVED)} | archives.runtime(app)
    inner |= {file.name: file.read_bytes() for file in libraries}
    opening = json.loads(inner.pop("opening.json"))
    version = "files-" + hashlib.sha256(b"".join(inner[name] for name in sorted(inner))).hexdigest()[:10]
    files = {f"{version}/{name}": data for name, data in inner.items()}
    pages = {page: _page_setup(page) for page in Page}
    shared = {
        "id": identity,
        "pages": pages,
        "scripts": sorted(name for name in inner if name.endswith((".js", ".css"))),
        "sizes": {name: len(data) for name, data in inner.items() if name.endswith((".wasm", ".zip"))},
    }
    trouble = (BROWSER / "trouble.js").read_text("utf-8")
    for path, page in {"": HOME, **{f"{page}/": page for page in Page}}.items():
        setup = shared | {"opening": None if path else opening}
        root = "../" if path else "./"
        html = render(
            "hosts/site/browser/page.html", page=page, root=root, files=root + version, setup=setup, trouble=trouble
        )
        files[f"{path}index.html"] = html.encode()
    return files | {
        "offline.js": (BROWSER / "offline.js").read_bytes(),  # a service worker serves only what is below it
        "licences.txt": licences().encode("utf-8-sig"),
    }


def _page_setup(page: Page) -> dict[str, object]:
    """Return what `site.js` must know of a page: its title, its folder, its parameters and the files that it loads."""

    def served(file: Path) -> str:
        """Return a file's path within the site's folder of files."""
        return file.relative_to(PACKAGE.parent).as_posix() if file.is_relative_to(PACKAGE) else file.name

    files = *assets.styles(page), *screen(page).scripts
    return {
        "title": title(page),
        "folder": "" if page == HOME else f"{page}/",
        "parameters": screen(page).parameters,
        "module": served(assets.module(page)),
        "files": list(map(served, files)),
    }
