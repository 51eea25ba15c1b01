"""Parse XML into elements, within the limits."""

import re
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError

from mmf.formats.limits import check_counts
from mmf.model.network import InputError

_MAX_ELEMENTS = 300_000


def in_declared_encoding(data: bytes) -> str | None:
    """Decode XML that declares another encoding than Unicode, which Python's parser does for few of them.

    Returns None for any other file, and for one that an editor has plainly saved as UTF-8 since.
    """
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


def parse_xml(text: str) -> Element:
    """Return the root element, with all tags in lower case and without their namespaces."""
    from defusedxml import DefusedXmlException, ElementTree

    check_counts(nodes=len(re.findall(r"<node\s", text)), edges=len(re.findall(r"<edge\s", text)))
    if text.count("<") - text.count("</") > _MAX_ELEMENTS:
        raise InputError(f"The XML has more elements than the limit of {_MAX_ELEMENTS:,}.")
    try:
        # The text is decoded already, whatever its declaration says.
        root: Element = ElementTree.fromstring(re.sub(r"^(\s*)<\?xml[^>]*>", r"\1", text, count=1))
    except DefusedXmlException:
        raise InputError("The XML defines entities. These are refused, since they can grow past any limit.") from None
    except ParseError as error:
        cause = str(error).rpartition(": line")[0]
        if cause in ("no element found", "unclosed token"):
            cause = "it ends too soon, as if cut off"
        raise InputError(f"The XML is broken at line {error.position[0]}: {cause}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].casefold()
    return root


def required(element: Element, attribute: str, number: int) -> str:
    """Return an attribute that the element must have. `number` is its place among its kind, for the refusal."""
    if attribute not in element.attrib:
        raise InputError(f"{element.tag.capitalize()} {number} of the file has no “{attribute}”.")
    return element.attrib[attribute]
