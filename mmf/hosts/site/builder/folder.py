"""Write the site's folder. A list in it names the files written, and only those are ever replaced or removed."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from mmf.hosts.site.builder.archives import Files
from mmf.model.network import InputError

LIST = "mmf-site.json"  # offline.js reads it too

Save = Callable[[Mapping[Path, bytes]], None]


def earlier_files(folder: Path) -> list[Path]:
    """List the files that an earlier build wrote. Raises InputError unless the folder is new, empty, or a site."""
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        return []
    try:
        listed = json.loads((folder / LIST).read_text("utf-8"))
        files = [(folder / name).resolve() for name in listed["files"]]
    except (OSError, ValueError, LookupError, TypeError):
        raise InputError(f"{folder} holds something that mmf did not write. Give -o a new or empty folder.") from None
    return [file for file in files if folder.resolve() in file.parents]


def identity(folder: Path) -> str:
    """Return the id by which a browser knows the site again, wherever it is served. The first build makes it."""
    listed = json.loads((folder / LIST).read_text("utf-8")) if earlier_files(folder) else {}
    return str(listed.get("id") or uuid4().hex)


def write(folder: Path, files: Files, identity: str, save: Save) -> None:
    """Save the site's files, and only then remove those of an earlier build that are no longer needed."""
    earlier = earlier_files(folder)
    for name in files:
        if (folder / name).exists() and (folder / name).resolve() not in earlier:
            raise InputError(f"mmf did not write {folder / name}, and would overwrite it. Move it away first.")
    listed = json.dumps({"id": identity, "files": sorted(files)}, indent=0).encode()
    save({folder / name: data for name, data in {LIST: listed, **files}.items()})
    for file in set(earlier) - {(folder / name).resolve() for name in files}:
        file.unlink(missing_ok=True)
        with suppress(OSError):
            for parent in file.relative_to(folder.resolve()).parents[:-1]:
                (folder / parent).rmdir()
