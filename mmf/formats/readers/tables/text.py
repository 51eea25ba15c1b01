"""Turn text into a grid, by finding its separator and cutting the lines at it."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from mmf.formats.limits import check_counts
from mmf.formats.readers.tables.grid import COMMENT, PREAMBLE_ROWS, Grid, Row, make_grid, usual_width
from mmf.formats.readers.tables.headings import named_ends
from mmf.formats.readers.tables.other_shapes import refuse_adjacency_lists
from mmf.formats.readers.tables.pasted import Lines, arrow_rows, pasted_rows
from mmf.formats.readers.unsupported import refuse_source_code
from mmf.model.network import MAX_EDGES, InputError

_SEPARATORS = "\t;,|"  # a tab or a semicolon beats the comma, which may then be a decimal mark
_SPACES = " "  # as a separator: any white space
_GAPS = "  "  # as a separator: a tab, or two spaces or more
_WORD = re.compile(r'"([^"]*)"(?!\S)|([^ \t]+)')
_MAX_LINE = 200_000
_LONG_LINE = re.compile(rf"(?m)^.{{{_MAX_LINE + 1}}}")
_END = "\0"  # stays a row of its own unless a quotation is open


def text_grid(text: str) -> Grid:
    """Cut the text into rows and cells. Raises InputError past the limits, and for text that is no table."""
    # Only a nested list has reason to be one long line.
    if (long := _LONG_LINE.search(text)) and not re.match(r"\s*(\w+ ?= ?)?[\[({]", long[0]):
        line = text.count("\n", 0, long.start()) + 1
        raise InputError(f"Line {line} is longer than the limit of {_MAX_LINE:,} characters.")
    if hint := re.match(r'(?i)\s*"?sep=([^"\n])"?[,;\t ]*\n', text):
        blank_lines = "\n" * hint[0].count("\n")  # so that the lines keep their numbers
        return make_grid(_delimited_rows(blank_lines + text[hint.end() :], hint[1]), hint[1])
    numbered = ((number, line.rstrip("\n")) for number, line in enumerate(io.StringIO(text), 1))
    lines = list(islice((pair for pair in numbered if pair[1].strip(" \t,;")), 3 * MAX_EDGES + 1))
    check_counts(edges=(len(lines) + 2) // 3)
    refuse_adjacency_lists([line for _, line in lines if not COMMENT.match(line.lstrip())])
    if rows := pasted_rows(lines):
        return make_grid(rows)
    refuse_source_code(lines)
    sample = [pair for pair in lines if not COMMENT.match(pair[1].lstrip())][:200] or lines[:200]
    separator = _separator_of_header(sample)
    if separator is None and (rows := arrow_rows(lines) or _rows_of_single_cells(lines)):
        return make_grid(rows)
    separator = separator or _likeliest_separator(sample)
    if separator in (_SPACES, _GAPS) or (separator == "\t" and _tabs_only_align(sample)):
        return make_grid(_split_rows(lines, _GAPS if separator == _GAPS else _SPACES), _SPACES)
    return make_grid(_delimited_rows(text, separator), separator)


def _delimited_rows(text: str, separator: str) -> Iterator[Row]:
    lines = chain(map(_without_remark, io.StringIO(text)), [_END])
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")
    start = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells != [_END]:
                    raise InputError(f"A quotation mark in line {start} is never closed. Is the file cut off?")
            elif any(cells):
                yield Row(f"line {start}", cells)
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"A cell in line {start} is longer than the limit. Is a quotation mark missing?") from None


def _without_remark(line: str) -> str:
    """Remove a comment that follows a line's last number, and a lone quotation mark from a line of comment."""
    if "# " not in line:
        return line
    if line.startswith("# "):
        return line.replace('"', "") if line.count('"') % 2 else line
    return re.sub(r'(?<=\d) ++# [^",;\t\n]*+$', "", line)


def _split_rows(lines: Lines, separator: str) -> Iterator[Row]:
    for number, line in lines:
        if re.search(r"[^-=_+\s]", line):  # not a rule under the header
            yield Row(f"line {number}", _cells(line, separator))


def _cells(line: str, separator: str) -> list[str]:
    """Cut one line into cells. For the separators of CSV this is only good enough to choose between them."""
    if separator not in (_SPACES, _GAPS):
        unquoted = re.sub(r'"[^"]*"', lambda found: found[0][1:-1].replace(separator, " "), line)
        return [cell.strip() for cell in unquoted.split(separator)]
    line = re.sub(r"(?<=\w[ \t])[ \t]*+(#|//) .*", "", line).strip().removesuffix(";")
    if separator == _GAPS:
        return re.split(r"\s{2,}|\t", line)
    if '"' in line or "\u202f" in line:
        return [quoted or bare for quoted, bare in _WORD.findall(line)]
    return line.split()


def _sample_rows(sample: Lines, separator: str) -> list[Row]:
    return [Row("", _cells(line[:20_000], separator)) for _, line in sample]


def _separator_of_header(sample: Lines) -> str | None:
    """Return the separator with which some line is a header that names an edge's ends, if there is one."""
    arrows = any("->" in line for _, line in sample)
    for separator in _SEPARATORS if arrows else (*_SEPARATORS, _SPACES, _GAPS):
        rows = _sample_rows(sample[: PREAMBLE_ROWS + 20], separator)
        for i, row in enumerate(rows[:PREAMBLE_ROWS]):
            width = usual_width(rows[i + 1 :]) if named_ends(row) else 0
            # A title such as “Roads from s to t” has the words of a header, but not the width.
            if width > 1 and (separator in _SEPARATORS or width == row.width):
                return separator
    return None


def _likeliest_separator(sample: Lines) -> str:
    """Return the separator that cuts the most lines into several cells, or else single or double spaces."""
    sample = [pair for pair in sample if not re.fullmatch(r"\s*+\d++\s*+\d*+\s*+", pair[1])] or sample  # without counts
    words = _sample_rows(sample, _SPACES)
    decimal_commas = usual_width(words) > 2 and all(
        re.fullmatch(r"[-+\d.]+(,[\d.]+)?|[^,]*", cell) for row in words[len(words) // 2 :] for cell in row.cells[:99]
    )
    shares = {
        separator: sum(len(row.filled) > 1 for row in _sample_rows(sample, separator)) / len(sample)
        for separator in _SEPARATORS
        if sample and not (separator == "," and decimal_commas)
    }
    best = max(shares, key=shares.__getitem__, default=_SPACES)
    if shares.get(best, 0) >= 0.5:
        return best
    gaps = _sample_rows(sample, _GAPS)
    return _GAPS if _have_one_width(gaps) and gaps[0].width > 1 and not _have_one_width(words) else _SPACES


def _have_one_width(rows: list[Row]) -> bool:
    return len({row.width for row in rows}) == 1


def _tabs_only_align(sample: Lines) -> bool:
    """Tell whether tabs are doubled or mixed with spaces to line up columns, rather than being one to a cell."""
    tabbed = _sample_rows(sample, "\t")
    return (
        len({len(row.cells) for row in tabbed}) > 1
        and not _have_one_width(tabbed)
        and _have_one_width(_sample_rows(sample, _SPACES))
    )


def _rows_of_single_cells(lines: Lines) -> Iterator[Row] | None:
    """Return the rows of a table that has each cell on a line of its own, as one copied from Word or a PDF may."""
    cells = [line.strip() for _, line in lines]
    if len(cells) < 6 or named_ends(Row("", cells[:3])) != (0, 1):
        return None
    width = 3 if any(map(str.isdigit, cells[5])) and not any(map(str.isdigit, cells[2])) else 2
    return (Row(f"line {lines[i][0]}", cells[i : i + width]) for i in range(0, len(cells), width))
