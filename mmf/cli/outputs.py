"""Check the files that a command writes before any work, and then write them all whole or not at all."""

import errno
import os
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
from uuid import uuid4

from mmf.formats.samples import located
from mmf.hosts import printing
from mmf.model.network import InputError

_NETWORK_ENDINGS = (
    ".csv .tsv .txt .dat .xlsx .xlsm .xls .ods .json .xml .graphml .gexf .gml .dot .gv .dimacs "
    ".max .asn .gr .col .mtx .g6 .tntp .py .edges .edgelist .net .tgf"
)
_PICTURE_ENDINGS = ".svg .png .jpg .jpeg .gif .webp .avif .bmp .tif .tiff .eps .emf"


def check(outputs: Sequence[Path], endings: Sequence[str], inputs: Sequence[str] = (), others: bool = False) -> None:
    """Raise InputError for an output that cannot be written, would overwrite an input, or has none of the endings.

    With `others`, any further ending will do unless it is that of a network's file or a picture.
    """
    for i, output in enumerate(outputs):
        _check_ending(output, endings, others)
        if any(_same_file(output, located(file)) for file in inputs):
            raise InputError("The output is the input file, and would overwrite it. Give it another name.")
        if any(_same_file(output, earlier) for earlier in outputs[:i]):
            raise InputError(f"{output} is named twice, so one output would overwrite the other.")
        with _refusing_on_failure(output):
            if output.is_dir():
                raise OSError(errno.EISDIR, "It is a folder")
            if output.exists() and not os.access(output, os.W_OK):
                raise OSError(errno.EACCES, "It is read-only")
            if not _is_stream(output):
                TemporaryFile(dir=_real_path(output).parent).close()
        if printing.is_pdf(output):
            printing.browsers_for(output)


def check_folder(folder: Path) -> None:
    """Raise InputError if this folder, which need not exist yet, cannot be filled."""
    with _refusing_on_failure(folder):
        nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
        if nearest == folder and folder.is_file():
            nearest = nearest.parent
        TemporaryFile(dir=nearest).close()


def write(files: Mapping[Path, str | bytes | Iterator[str]]) -> None:
    """Write all the files, or none: no earlier file is touched until all are ready.

    Text for a name that ends in .pdf is an HTML page to print, or several.
    """
    drafts: dict[Path, Path] = {}
    with ExitStack() as cleaning:
        for output, content in files.items():
            with _refusing_on_failure(output):
                if isinstance(content, str) and not printing.is_pdf(output):
                    content = content.encode()
                elif not isinstance(content, bytes):
                    content = printing.printed(content, output)
                if _is_stream(output):
                    output.write_bytes(content)
                else:
                    drafts[output] = _write_draft(_real_path(output), content, cleaning)
        try:
            _put_in_place(drafts)
        except KeyboardInterrupt:  # too late, or some files would be new and some old
            _put_in_place(drafts)
            raise


def _check_ending(output: Path, endings: Sequence[str], others: bool) -> None:
    """Raise InputError unless the output has one of the endings or, with `others`, one that misleads nobody."""
    ending = output.suffix.lower()
    advice = f"Give a name that ends in {' or '.join(endings)}."
    if ending in endings:
        return
    if ending in _NETWORK_ENDINGS.split():
        raise InputError(
            f"“{output.name}” is the name of a network's file, which this command does not write. {advice}"
        )
    if ending in _PICTURE_ENDINGS.split():
        raise InputError(f"“{output.name}” is the name of a picture, which this command does not write. {advice}")
    if not others:
        raise InputError(f"“{output.name}” is no kind of file that this command writes. {advice}")


def _write_draft(target: Path, content: bytes, cleaning: ExitStack) -> Path:
    """Write the content to a temporary file beside the target, where taking its place needs no room on the disk."""
    for folder in reversed(target.parents):
        if not folder.exists():
            cleaning.callback(_remove_if_empty, folder)
            folder.mkdir()
    draft = target.with_name(f"mmf-writing-{uuid4().hex}")
    cleaning.callback(draft.unlink, missing_ok=True)
    draft.write_bytes(content)
    with suppress(OSError):
        shutil.copymode(target, draft)
    return draft


def _put_in_place(drafts: Mapping[Path, Path]) -> None:
    """Move each draft onto its output. One that has been moved already is passed over."""
    for output, draft in drafts.items():
        if draft.exists():
            with _refusing_on_failure(output):
                draft.replace(_real_path(output))


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _real_path(output: Path) -> Path:
    """Return the file that the output names, so that writing it leaves a symbolic link in place."""
    return Path(os.path.realpath(output))


def _is_stream(output: Path) -> bool:
    """Tell whether the output is a device or a pipe, such as /dev/stdout, which must not be replaced."""
    return output.exists() and not output.is_file()


def _same_file(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one.samefile(other)
    return _real_path(one) == _real_path(other)


@contextmanager
def _refusing_on_failure(output: Path) -> Iterator[None]:
    """Turn a failure of the file system into an InputError that names the output."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from error
