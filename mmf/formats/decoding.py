"""From bytes to text, or to the name of what the bytes are instead."""

import codecs
import re
from contextlib import suppress

from mmf.model.network import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FOREIGN = {
    rb"%PDF-": "a PDF document. Copy the table from it and paste that",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0": "an image. Type its edges",
    rb"\xd0\xcf\x11\xe0": "an old Office file (.xls, .doc) or a workbook with a password. Save it as .xlsx or CSV",
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "a compressed archive. Unpack it first",
    rb"\{\\rtf": "a rich text (RTF) document. Save it as plain text",
    rb"\x80[\x02-\x05]|\x93NUMPY|PAR1\x15|MATLAB \d|SQLite format": "a binary data file. Export its edges as CSV",
}
_SAMPLE = 20_000


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    for signature, what in _FOREIGN.items():
        if re.match(signature, data, re.S):
            raise InputError(f"This kind of file is not supported: it is {what}.")
    if encoding := next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide_encoding(data):
        try:
            return data.decode(encoding), []
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(f"The {encoding.upper()} text is damaged or cut off at line {line}.") from None
    if (text := _as_declared(data)) is not None:
        return text, []
    with suppress(UnicodeDecodeError):
        return data.decode(), []
    escaped = data.decode(errors="surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    sample = re.sub(r"[\0-\x7f]+", "", escaped)[:_SAMPLE]
    if 2 * len(stray.findall(sample)) < len(sample) and (first := stray.search(escaped)):
        # A code page would garble every other name, and make two nodes of one.
        line = escaped.count("\n", 0, first.start()) + 1
        raise InputError(f"The file is UTF-8 but for damaged text in line {line}. Type that line again and save it.")
    encoding = _legacy_encoding(data)
    note = f"The file is not UTF-8; it is read as {encoding}. If names look wrong, save it as UTF-8."
    # Escapes keep two names apart even where their bytes mean nothing in this encoding.
    return data.decode(encoding, "backslashreplace"), [note]


def cleaned(text: str) -> str:
    """Text with one kind of line end, and without the marks that programs leave at either end."""
    text = re.sub(r"\r{1,2}\n|\r", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))
    if control := re.search(r"[\x00-\x08\x0e-\x1b]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"This is not a text file, or it is damaged: line {line} has binary data in it.")
    return text


def _as_declared(data: bytes) -> str | None:
    """XML in the encoding that it declares, unless an editor has plainly saved it as UTF-8 since."""
    declared = re.match(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["'](?!(?i:utf))([\w-]+)""", data)
    if not declared or data.isascii():
        return None
    try:
        text = data.decode(declared[1].decode())
    except (LookupError, ValueError):
        return None
    with suppress(UnicodeDecodeError):
        # Only the pairs of bytes of an East Asian encoding pass for UTF-8 by chance, and then as other alphabets.
        if max(data.decode()) > "\u07ff" or len(text) == len(data):
            return None
    return text


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without a byte-order mark shows by the zero half of each ASCII character."""
    start = data[:_SAMPLE].rstrip(b"\0")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _legacy_encoding(data: bytes) -> str:
    # A few accented letters among plain ones are too little for statistics, and nearly always Western European.
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join([word for word in re.split(rb"[\s,;]+", data) if not word.isascii()][:1000])[:_SAMPLE]
    common = ["cp1252", "cp932", "cp1251", "gb18030", "cp1250", "cp949", "big5", "euc_jp", "cp1253", "mac_roman"]
    best = from_bytes(words, cp_isolation=common).best()
    return best.encoding if best else "cp1252"
