"""Pack the site's Python as archives of bytecode, since compiling it in the browser would triple the start."""

import hashlib
import io
import re
import zlib
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from mmf.hosts.site.builder import fetching

HERE = Path(__file__).parent
PYODIDE_FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip"]
UNUSED = re.compile(
    r"/tests/|\.(pyi|pyd|pxd|h|c|a)$|\.dist-info/|\.data/|^pyvis/(lib|templates)/"
    r"|^networkx/generators/atlas\.dat|^numpy/(f2py|testing|fft|polynomial)/"
    r"|^fontTools/(feaLib|varLib|subset|voltLib|designspaceLib|ufoLib|merge)/"
)

Files = Mapping[str, bytes]  # by their paths, with forward slashes


def runtime(app: Files) -> dict[str, bytes]:
    """Return the files of Pyodide, the compiled libraries and app, and `opening.json`, which the app has drawn.

    The libraries are compiled only once, and then come from the cache.
    """
    pyodide = fetching.npm_files(fetching.PYODIDE, PYODIDE_FILES)
    given = {f"pyodide/{name}": data for name, data in pyodide.items()}
    given["sources/app.zip"] = zipped(app)
    cache_file = _cache_file()
    try:
        compiled = unzipped(cache_file.read_bytes())
    except (FileNotFoundError, BadZipFile, zlib.error):  # a damaged one is made again
        compiled = {}
    if compiled:
        given |= {f"made/{name}": data for name, data in compiled.items()}
    else:
        given["sources/libraries.zip"] = zipped(_library_sources())
        given["sources/python_stdlib.zip"] = pyodide["python_stdlib.zip"]
    made = _made_in_pyodide(given)
    if not compiled:
        with TemporaryDirectory(dir=cache_file.parent) as folder:  # another build may be under way
            draft = Path(folder, cache_file.name)
            draft.write_bytes(zipped({name: made[name] for name in ("libraries.zip", "python_stdlib.zip")}))
            draft.replace(cache_file)
    # Some servers do not know that .mjs is a script.
    return {name.replace(".mjs", ".js"): data for name, data in pyodide.items()} | made


def _cache_file() -> Path:
    """Return where the compiled libraries are cached. The name changes with all that decides their content."""
    recipe = b"".join(file.read_bytes() for file in (fetching.WHEELS, Path(__file__), HERE / "in_pyodide.py"))
    digest = hashlib.sha256(recipe).hexdigest()[:12]
    return fetching.cache() / f"compiled-{fetching.PYODIDE.version}-{digest}.zip"


def _library_sources() -> dict[str, bytes]:
    """Return the files of the pinned wheels, without those that the site never uses."""
    files: dict[str, bytes] = {}
    for wheel in fetching.wheels():
        files |= unzipped(wheel.read_bytes())
    return {name: data for name, data in files.items() if not UNUSED.search(name)}


def _made_in_pyodide(given: Files) -> dict[str, bytes]:
    """Run `in_pyodide.py` on these files, under Node.js, and return the files in its folder `made`."""
    with TemporaryDirectory() as folder:
        for name, data in given.items():
            file = Path(folder, name)
            file.parent.mkdir(exist_ok=True)
            file.write_bytes(data)
        command = [fetching.tool("node"), str(HERE / "in_pyodide.mjs"), folder]
        fetching.run(command, "Node.js could not run Pyodide. It needs version 18 or later.")
        return {file.name: file.read_bytes() for file in Path(folder, "made").iterdir()}


def zipped(files: Files) -> bytes:
    """Return a zip archive of the files. It has no dates, so the same files always give the same bytes."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            archive.writestr(ZipInfo(name), files[name], ZIP_DEFLATED)
    return buffer.getvalue()


def unzipped(data: bytes) -> dict[str, bytes]:
    """Return the files of a zip archive by their paths."""
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}
