"""Turn the bytes of a file into text."""

import re

import chardet

from mmf.formats.readers.unsupported import binary_file_refusal
from mmf.model.network import InputError

_UNICODE = "ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"
# One for each script. A few names cannot tell two Latin code pages apart: with cp1250, “Genève” becomes “Genčve”.
_CODE_PAGES = "cp1252", "cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "big5"


def decode(data: bytes) -> tuple[str, list[str]]:
    """Return the text in the bytes, and a note if its encoding is a guess. A binary file raises InputError."""
    found = chardet.detect(
        data,
        max_bytes=len(data) or 1,
        prefer_superset=True,
        compat_names=False,
        include_encodings=_UNICODE + _CODE_PAGES,
    )
    encoding = found["encoding"]
    if encoding is None:
        raise binary_file_refusal(found["mime_type"] or "")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"Read as {encoding.upper()}, the text is damaged or cut off at line {line}.") from None
    if encoding in _UNICODE or text.isascii():
        return text, []
    return text, [f"The file is not UTF-8; it is read as {encoding}. If names look wrong, save it as UTF-8."]


def cleaned(text: str) -> str:
    """Return the text with one kind of line end, and without the marks that programs leave at either end."""
    text = re.sub(r"\r{1,2}\n|\r", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))
    if control := re.search(r"[\x00-\x08\x0e-\x1b]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"This is not a text file, or it is damaged: line {line} has binary data in it.")
    return text
