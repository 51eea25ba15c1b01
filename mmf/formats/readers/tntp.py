"""Read TNTP road networks, as used in traffic assignment."""

import re

from mmf.formats.attributes import capacity_names
from mmf.formats.draft import Draft
from mmf.formats.readers.tables.grid import is_whole
from mmf.formats.wording import quoted
from mmf.model.network import InputError
from mmf.model.plurals import counted

_COLUMNS = ["capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"]  # after the two ends


def read_tntp(text: str) -> Draft:
    """Read a “_net” file into a draft, with its zones."""
    draft = Draft("a TNTP road network")
    names = _COLUMNS
    metadata: dict[str, int] = {}
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if count := re.match(r"(?i)<(NUMBER OF LINKS|FIRST THRU NODE)>\s*+(\d{1,18})\b", line):
            metadata[count[1].upper()] = int(count[2])
        elif line.startswith("<"):
            name, _, value = line[1:].partition(">")
            draft.declare({name: value})
        elif line.startswith("~"):
            separator = "\t" if "\t" in line[2:] else None
            headings = [name.strip() for name in line.strip("~; \t").split(separator, 200)]
            if not draft.edges and capacity_names(headings[2:]) and re.match(r"(?i)init|from|tail", headings[0]):
                names = headings[2:]
        elif line:
            cells = line.partition("~")[0].replace(";", " ").split()
            if len(cells) < 3 or not all(map(is_whole, cells[:2])):
                raise InputError(
                    f"Line {number} should be a link, with two node numbers and a capacity: {quoted(line)}. "
                    "Of the TNTP files, open the one called “_net”."
                )
            unnamed = [f"column {i + 3}" for i in range(len(names), min(len(cells), 200))]
            values = dict(zip(names + unnamed, cells[2:], strict=False))
            draft.add_edge(str(int(cells[0])), str(int(cells[1])), values, f"line {number}")
    promised = metadata.get("NUMBER OF LINKS", len(draft.edges))
    mismatch = f"The metadata promise {counted(promised, 'link')}, but the file has {len(draft.edges):,}."
    if promised > len(draft.edges):
        raise InputError(f"{mismatch} Is it cut off?")
    if promised < len(draft.edges):
        draft.notes.append(mismatch)
    draft.zones = {node for node in draft.nodes if 0 < int(node) < metadata.get("FIRST THRU NODE", 1)}
    return draft
