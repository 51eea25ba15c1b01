"""Do the part of the build that only the site's own Python can do: compile its bytecode, and run the app once."""

import py_compile
import site
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

# These are in Pyodide's own file system.
SOURCES = Path("/work/sources")
MADE = Path("/work/made")


def compile_archive(name: str) -> None:
    """Copy a zip archive from SOURCES to MADE, with each of its Python files compiled to bytecode."""
    source = Path("/tmp/source.py")
    code = Path("/tmp/source.pyc")
    optimize = 0 if name == "app.zip" else 2  # the libraries' docstrings weigh megabytes
    with ZipFile(SOURCES / name) as old, ZipFile(MADE / name, "w") as new:
        for member in old.namelist():
            data = old.read(member)
            if member.endswith(".py"):
                source.write_bytes(data)
                timeless = py_compile.PycInvalidationMode.UNCHECKED_HASH
                py_compile.compile(str(source), str(code), member, True, optimize, timeless)
                member = f"{member}c"
                data = code.read_bytes()
            new.writestr(ZipInfo(member), data, ZIP_DEFLATED)


def main() -> None:
    """Compile every archive, install the app, and have it draw the opening sample into `opening.json`."""
    MADE.mkdir(exist_ok=True)
    for archive in SOURCES.iterdir():
        compile_archive(archive.name)
    for name in "libraries.zip", "app.zip":
        ZipFile(MADE / name).extractall(site.getsitepackages()[0])
    from mmf.hosts.site.browser.answering import opening

    (MADE / "opening.json").write_text(opening(), "utf-8")


if __name__ == "__main__":
    main()
